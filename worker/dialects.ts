// Loads a dialect when a request first names it. Only the default is part of start-up.
import { isRecord } from "../shared/base/json.ts";
import { mecapy } from "../shared/dialects/mecapy/index.ts";
import type { Dialect, Dialects } from "../shared/scope/dialect.ts";

const LOADERS: ReadonlyMap<unknown, () => Promise<Dialect>> = new Map([
  ["facet", async () => (await import("../shared/dialects/facet/index.ts")).facet],
  ["xelf", async () => (await import("../shared/dialects/xelf/index.ts")).xelf],
]);

const loaded = new Map<unknown, Dialect>([["mecapy", mecapy]]);

const dialects: Dialects = (name = "mecapy") => {
  const dialect = loaded.get(name);
  if (!dialect) throw new Error(`The dialect ${name} was used before it was loaded`);
  return dialect;
};

/** Runs an operation once the dialect that its request names is there. An unknown name is the operation's to refuse. */
export function withDialects<Request, Result>(
  operation: (request: Request, dialects: Dialects) => Result,
  request: Request,
): Result | Promise<Result> {
  const name = isRecord(request) ? request.dialect : undefined;
  const load = loaded.has(name) ? undefined : LOADERS.get(name);
  if (!load) return operation(request, dialects);
  return load().then((dialect) => {
    loaded.set(name, dialect);
    return operation(request, dialects);
  });
}
