// Checks a whole graph: its nodes, its wires, its values and its cycles.
import { Budget } from "../base/budget.ts";
import { INCOMPATIBLE } from "../compare/findings.ts";
import { BoundGraph } from "./bound-graph.ts";
import { findCycles } from "./cycles.ts";
import { type Graph, readGraph } from "./graph.ts";
import { judgeWires } from "./judge-wires.ts";
import { ownFunctions } from "./library.ts";
import { findMixedUnits } from "./mixed-units.ts";
import type { InputFault, WorkflowReport } from "./report.ts";
import type { WorkflowRequest } from "./request.ts";
import type { WorkflowDialects } from "./scopes.ts";
import { Suggester } from "./suggestions.ts";
import { findUnknownKeys } from "./unread.ts";
import { findUnknownInputs, RunValues } from "./values.ts";

export function validateWorkflow(
  request: WorkflowRequest,
  dialects: WorkflowDialects,
  budget = new Budget(),
  library = ownFunctions(),
): WorkflowReport {
  const graph = readGraph(request, dialects, budget, library);
  const { scopes, nodes, strict, faults, warnings } = graph;
  findUnknownKeys(request, graph);
  const bound = new BoundGraph(graph);
  const resolved = bound.binder.resolved();
  const wires = judgeWires(bound.binder.wires, scopes, strict, faults, warnings);
  for (const node of nodes.values()) for (const found of bound.inputFaultsOf(node)) tell(found, graph);
  findMixedUnits(wires, budget, warnings);
  new RunValues(request).check(nodes, wires, faults);
  findUnknownInputs(request.inputs, nodes, budget, warnings);
  findCycles(nodes, faults);
  if (request.suggest) {
    const suggest = new Suggester(bound).forEdges();
    faults.lists.subtyping_violations = faults.lists.subtyping_violations.map((fault) => ({
      ...fault,
      ...suggest(fault.edge),
    }));
  }
  const valid = Object.values(faults.lists).every((list) => list.length === 0);
  return { valid, ...faults.lists, resolved, ...warnings.report() };
}

function tell({ list, rank, fault, hint }: InputFault, { strict, faults, warnings }: Graph): void {
  const { problems = [], reason: _reason, truncated: _truncated, path: _part, ...about } = fault;
  const [{ code = "narrowing", path = [] } = {}] = problems;
  const errors = problems.map((one) => ({ ...one, severity: "error" as const }));
  if (rank === INCOMPATIBLE) faults.add(list, fault, hint);
  else if (strict) faults.add(list, { ...fault, problems: errors }, hint);
  else warnings.addNarrowing(() => ({ code, path, ...about, ...(hint && { hint }) }));
}
