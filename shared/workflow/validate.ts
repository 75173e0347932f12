// Checks a whole graph: its nodes, its wires, its values and its cycles.
import { Budget } from "../base/budget.ts";
import { bindGenerics } from "./bind.ts";
import { findCycles } from "./cycles.ts";
import type { StandIn } from "./functions.ts";
import { readGraph } from "./graph.ts";
import { judgeWires } from "./judge-wires.ts";
import { findMixedUnits } from "./mixed-units.ts";
import type { WorkflowReport } from "./report.ts";
import type { WorkflowRequest } from "./request.ts";
import type { WorkflowDialects } from "./scopes.ts";
import { Suggester } from "./suggestions.ts";
import { findUnknownKeys } from "./unread.ts";
import { findUnknownInputs, RunValues } from "./values.ts";

export function validateWorkflow(
  request: WorkflowRequest,
  dialects: WorkflowDialects,
  budget = new Budget(),
  standIn?: StandIn,
): WorkflowReport {
  const graph = readGraph(request, dialects, budget, standIn);
  const { scopes, nodes, traced, faults, warnings } = graph;
  const strict = request.strict ?? false;
  findUnknownKeys(request, nodes, scopes.of(), warnings);
  const { wires: bound, resolved } = bindGenerics(traced, scopes);
  const wires = judgeWires(bound, scopes, strict, faults, warnings);
  findMixedUnits(wires, budget, warnings);
  new RunValues(request).check(nodes, wires, faults);
  findUnknownInputs(request.inputs, nodes, budget, warnings);
  findCycles(nodes, faults);
  // A diff checks many workflows on one budget, and has no use for suggestions.
  if (request.suggest && !standIn) {
    const suggest = new Suggester(graph, strict).forEdges();
    faults.lists.subtyping_violations = faults.lists.subtyping_violations.map((fault) => ({
      ...fault,
      ...suggest(fault.edge),
    }));
  }
  const valid = Object.values(faults.lists).every((list) => list.length === 0);
  return { valid, ...faults.lists, resolved, ...warnings.report() };
}
