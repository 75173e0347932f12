// The index that the search loads when it is first opened.
import { searchIndex } from "../lib/search-index.ts";

export async function GET(): Promise<Response> {
  return Response.json(await searchIndex());
}
