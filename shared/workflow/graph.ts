// Reads a workflow's request into nodes and wires, ready to be judged.
import type { Budget } from "../base/budget.ts";
import type { Signature } from "../documents/signature.ts";
import { scopeFor } from "../scope/scope.ts";
import { gatherFunctions, type StandIn } from "./functions.ts";
import { type Node, resolveNodes } from "./nodes.ts";
import { Faults, Warnings } from "./report.ts";
import { checkWorkflowShape, type WorkflowRequest } from "./request.ts";
import type { WorkflowDialects } from "./scopes.ts";
import { GraphScopes } from "./scopes.ts";
import { type Traced, traceWires } from "./trace.ts";

export interface Graph {
  readonly scopes: GraphScopes;
  /** By `function_version_id`, whether or not a node uses them. */
  readonly functions: ReadonlyMap<string, Signature>;
  readonly nodes: ReadonlyMap<string, Node>;
  readonly traced: Traced;
  /** The faults found while reading it. */
  readonly faults: Faults;
  readonly warnings: Warnings;
}

export function readGraph(
  request: WorkflowRequest,
  dialects: WorkflowDialects,
  budget: Budget,
  standIn?: StandIn,
): Graph {
  // Later steps use the request as it was sent, since checking its shape drops the unknown keys that get a warning.
  const scopes = new GraphScopes(
    scopeFor(checkWorkflowShape(request), dialects, budget),
    dialects,
    request.lenient ?? false,
  );
  const [faults, warnings] = [new Faults(budget), new Warnings(budget)];
  const table = gatherFunctions(request, scopes, warnings, standIn);
  const nodes = resolveNodes(request, table, scopes, faults);
  return {
    scopes,
    functions: table.functions,
    nodes,
    traced: traceWires(request.edges ?? [], nodes, budget, faults),
    faults,
    warnings,
  };
}
