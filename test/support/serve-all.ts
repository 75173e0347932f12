// Serves the built site and worker, once for all the tests that call them.
import { serve } from "../../cli/tasks/serve.ts";

export default async function setup(project) {
  const server = await serve(0);
  project.provide("origin", server.url);
  return server.close;
}
