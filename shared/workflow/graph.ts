// Reads a workflow's request into nodes and wires, ready to be judged.
import type { Budget } from "../base/budget.ts";
import type { Functions, Library } from "./library.ts";
import { type Node, resolveNodes } from "./nodes.ts";
import { RepeatedWarnings } from "./repeated-warnings.ts";
import { Faults, Warnings } from "./report.ts";
import { checkWorkflowShape, type WorkflowRequest } from "./request.ts";
import type { WorkflowDialects } from "./scopes.ts";
import { type Traced, traceWires } from "./trace.ts";

export interface Graph extends Functions {
  readonly nodes: ReadonlyMap<string, Node>;
  readonly traced: Traced;
  readonly strict: boolean;
  /** The faults found while reading it. */
  readonly faults: Faults;
  readonly warnings: Warnings;
}

export function readGraph(
  request: WorkflowRequest,
  dialects: WorkflowDialects,
  budget: Budget,
  library: Library,
): Graph {
  // Later steps use the request as it was sent, since checking its shape drops the unknown keys that get a warning.
  checkWorkflowShape(request);
  const functions = library(request, dialects, budget);
  const [faults, warnings] = [new Faults(budget), new Warnings(budget)];
  const repeated = new RepeatedWarnings(request.nodes, warnings);
  for (const { file, path } of functions.table.files) repeated.add(file, path);
  const nodes = resolveNodes(request, functions, faults);
  const traced = traceWires(request.edges ?? [], nodes, functions.scopes, faults);
  return { ...functions, nodes, traced, strict: request.strict ?? false, faults, warnings };
}
