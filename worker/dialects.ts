// Loads a dialect when a request first needs it. Only the default dialect is part of start-up.
import { mecapy } from "../shared/dialects/mecapy/index.ts";
import type { Dialect, DialectFactory, DialectName, Dialects } from "../shared/scope/dialect.ts";

/** For a dialect that keeps no state, and so serves every request. */
function always(dialect: Dialect): DialectFactory {
  return () => dialect;
}

const LOADERS: Readonly<Record<DialectName, () => Promise<DialectFactory>>> = {
  mecapy: async () => always(mecapy),
  facet: async () => always((await import("../shared/dialects/facet/index.ts")).facet),
  xelf: async () => always((await import("../shared/dialects/xelf/index.ts")).xelf),
  "json-schema": async () => (await import("../shared/dialects/json-schema/index.ts")).jsonSchema,
};

const loaded = new Map<DialectName, DialectFactory>([["mecapy", always(mecapy)]]);

class NotLoaded extends Error {
  readonly load: () => Promise<unknown>;

  constructor(load: () => Promise<unknown>) {
    super();
    this.load = load;
  }
}

export function lacking(load: () => Promise<unknown>): never {
  throw new NotLoaded(load);
}

export const dialects: Dialects = (name = "mecapy") =>
  loaded.get(name) ?? lacking(async () => loaded.set(name, await LOADERS[name]()));

/** Only the operation knows which code a request needs. It is pure, so it is simply run again after a part is loaded. */
export function withDialects<Request, Result>(
  operation: (request: Request, dialects: Dialects) => Result,
  request: Request,
): Result | Promise<Result> {
  try {
    return operation(request, dialects);
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    return error.load().then(() => withDialects(operation, request));
  }
}
