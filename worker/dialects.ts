// Loads a dialect when a request first names it. Only the default is part of start-up.
import { isRecord } from "../shared/base/json.ts";
import { mecapy } from "../shared/dialects/mecapy/index.ts";
import type { Dialect, Dialects } from "../shared/scope/dialect.ts";

const LOADERS: ReadonlyMap<unknown, () => Promise<Dialect>> = new Map([
  ["facet", async () => (await import("../shared/dialects/facet/index.ts")).facet],
  ["xelf", async () => (await import("../shared/dialects/xelf/index.ts")).xelf],
  ["json-schema", async () => (await import("../shared/dialects/json-schema/index.ts")).jsonSchema],
]);

const loaded = new Map<unknown, Dialect>([["mecapy", mecapy]]);

const dialects: Dialects = (name = "mecapy") => {
  const dialect = loaded.get(name);
  if (!dialect) throw new Error(`The dialect ${name} was used before it was loaded`);
  return dialect;
};

/** Runs an operation once the dialects that its request names are there. An unknown name is the operation's to refuse. */
export function withDialects<Request, Result>(
  operation: (request: Request, dialects: Dialects) => Result,
  request: Request,
): Result | Promise<Result> {
  const missing = isRecord(request) ? namesIn(request).filter((name) => !loaded.has(name) && LOADERS.has(name)) : [];
  if (missing.length === 0) return operation(request, dialects);
  return Promise.all(missing.map((name) => LOADERS.get(name)?.())).then((all) => {
    for (const dialect of all) if (dialect) loaded.set(dialect.name, dialect);
    return operation(request, dialects);
  });
}

function namesIn(request: Record<string, unknown>): unknown[] {
  const own = request.dialect ?? "mecapy";
  const [source, target] = [request.source_dialect ?? own, request.target_dialect ?? own];
  return [own, source, target, source === target ? own : "json-schema"];
}
