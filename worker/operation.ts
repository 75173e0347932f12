// One row of the route table, and how its code is loaded.
import type { WorkflowDialects } from "../shared/workflow/scopes.ts";
import { withDialects } from "./dialects.ts";

export interface Operation<Input = never, Result = unknown> {
  readonly summary: string;
  /** Checks its own input. A GET is given its address too. */
  readonly run: (input: Input, url?: URL) => Result;
  /** The body may be a file's own bytes, and the answer is a report on that file. */
  readonly takesFile?: boolean;
  /** For an answer that is not always a 200. */
  readonly statusOf?: (result: never, input: Input) => number;
  /** The answer may change from one moment to the next, so it is neither cached nor rate-limited. */
  readonly live?: boolean;
}

export interface Route {
  readonly get?: Operation;
  readonly post?: Operation;
}

/** An operation that the first request for it compiles. It keeps the function and not its promise, which belongs to that request. */
export function lazy<Input, Result>(
  load: () => Promise<(input: Input, dialects: WorkflowDialects) => Result>,
): (input: Input) => Promise<Result> {
  let operation: ((input: Input) => Result) | undefined;
  return async (input) => {
    operation ??= (await import("./engines.ts")).withEngines(await load());
    return withDialects(operation, input);
  };
}
