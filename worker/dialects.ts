// Loads a dialect, or the adapters' code, when a request first needs it. Only the default dialect is part of start-up.
import { mecapy } from "../shared/dialects/mecapy/index.ts";
import type { Dialect, DialectFactory, DialectName } from "../shared/scope/dialect.ts";
import type { WorkflowDialects } from "../shared/workflow/scopes.ts";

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

let adapterEngine: ReturnType<WorkflowDialects["adapters"]> | undefined;

class NotLoaded extends Error {
  readonly load: () => Promise<unknown>;

  constructor(load: () => Promise<unknown>) {
    super();
    this.load = load;
  }
}

function lacking(load: () => Promise<unknown>): never {
  throw new NotLoaded(load);
}

async function loadAdapters(): Promise<void> {
  adapterEngine = await import("../shared/adapters/engine.ts");
}

const dialects: WorkflowDialects = Object.assign(
  (name: DialectName = "mecapy") => loaded.get(name) ?? lacking(async () => loaded.set(name, await LOADERS[name]())),
  { adapters: () => adapterEngine ?? lacking(loadAdapters) },
);

/** Only the operation knows which code a request needs. It is pure, so it is simply run again after a part is loaded. */
export function withDialects<Request, Result>(
  operation: (request: Request, dialects: WorkflowDialects) => Result,
  request: Request,
): Result | Promise<Result> {
  try {
    return operation(request, dialects);
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    return error.load().then(() => withDialects(operation, request));
  }
}
