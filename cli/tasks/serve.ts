// Serves the built site and worker on the Workers runtime, configured from wrangler.toml.
import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { unstable_getMiniflareWorkerOptions } from "wrangler";
import { BUNDLE, workerModules } from "./bundle.ts";
import { ROOT } from "./tools.ts";

export interface Server {
  readonly url: string;
  readonly close: () => Promise<void>;
}

/** Port 0 takes any free one. */
export async function serve(port: number): Promise<Server> {
  const { modulesRules: _unbundled, ...worker } = unstable_getMiniflareWorkerOptions(
    join(ROOT, "wrangler.toml"),
  ).workerOptions;
  const modules = workerModules().map((name) => ({ type: "ESModule" as const, path: join(BUNDLE, name) }));
  const workers = [{ ...worker, name: "portgauge", modules, modulesRoot: BUNDLE }];
  const runtime = new Miniflare(convertV4MiniflareOptions({ host: "127.0.0.1", port, cf: false, workers }));
  return { url: (await runtime.ready).origin, close: () => runtime.dispose() };
}
