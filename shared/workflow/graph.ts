// Reads a workflow's request into nodes and wires, ready to be judged.
import type { Budget } from "../base/budget.ts";
import { refuse } from "../base/errors.ts";
import type { Path } from "../base/json.ts";
import { quote } from "../base/words.ts";
import type { Side } from "../documents/signature.ts";
import type { Functions, Library } from "./library.ts";
import { lacksPort, type Node, resolveNodes } from "./nodes.ts";
import { RepeatedWarnings } from "./repeated-warnings.ts";
import { Faults, Warnings } from "./report.ts";
import { checkWorkflowShape, type WorkflowRequest } from "./request.ts";
import type { WorkflowDialects } from "./scopes.ts";
import { type Traced, traceWires } from "./trace.ts";
import { type NodePort, portAt } from "./wires.ts";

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

/** Throws, at `loc`, for a port that has no known type. */
export function knownPort({ nodes }: Graph, key: string, side: Side, name: string, loc: Path): NodePort {
  const node = nodes.get(key) ?? refuse("not_found", loc, `No node has the key ${quote(key)}`);
  if (!node.signature || node.broken) refuse("not_found", loc, `The ports of ${quote(key)} have no known types`);
  return portAt(node, side, name) ?? refuse("not_found", loc, lacksPort(node, side, name));
}
