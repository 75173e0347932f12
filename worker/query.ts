// Reads a request's address into the input of an operation.
import { parseJson } from "../shared/text/json-text.ts";

const BOOLEANS: ReadonlyMap<string, boolean> = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

/** A query has only text, so the flags are read as booleans, and `types` and object forms as JSON. */
export function queryOf(url: URL, route: string): unknown {
  const query: Record<string, unknown> = { ...Object.fromEntries(url.searchParams), ...parameterOf(url, route) };
  const { strict, lenient, types, source, target } = query;
  for (const [flag, text] of Object.entries({ strict, lenient }))
    if (typeof text === "string") query[flag] = BOOLEANS.get(text.toLowerCase()) ?? text;
  if (typeof types === "string") query.types = parseJson(types, ["query", "types"]);
  for (const [side, text] of Object.entries({ source, target })) {
    const dialect = query[`${side}_dialect`] ?? query.dialect;
    if ((dialect === "facet" || dialect === "xelf") && typeof text === "string" && text.startsWith("{"))
      query[side] = parseJson(text, ["query", side]);
  }
  return query;
}

/**
 * A route's one parameter is its last segment. Hono's own list would also have the parameters of an app that mounts
 * this one.
 */
function parameterOf({ pathname }: URL, route: string): Record<string, string> {
  const name = /:(\w+)$/.exec(route)?.[1];
  if (name === undefined) return {};
  const segment = pathname.split("/").findLast(Boolean) ?? "";
  try {
    return { [name]: decodeURIComponent(segment) };
  } catch {
    return { [name]: segment };
  }
}
