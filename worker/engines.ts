// Loads the adapters' code or OpenAPI's when a request first needs it, as `dialects.ts` does a dialect's.
import type { DialectName } from "../shared/scope/dialect.ts";
import type { WorkflowDialects } from "../shared/workflow/scopes.ts";
import { dialects, lacking } from "./dialects.ts";

function onDemand<Engine>(load: () => Promise<Engine>): () => Engine {
  let engine: Engine | undefined;
  const keep = async (): Promise<void> => {
    engine = await load();
  };
  return () => engine ?? lacking(keep);
}

const engines: WorkflowDialects = Object.assign((name?: DialectName) => dialects(name), {
  adapters: onDemand(() => import("../shared/adapters/engine.ts")),
  openApi: onDemand(() => import("../shared/openapi/index.ts")),
});

export function withEngines<Request, Result>(
  operation: (request: Request, dialects: WorkflowDialects) => Result,
): (request: Request) => Result {
  return (request) => operation(request, engines);
}
