// Checks a whole graph: its nodes, its wires, its values and its cycles.

import type { Budget } from "../base/budget.ts";
import { cycleThrough, stronglyConnected } from "../base/graph.ts";
import { shorten } from "../base/words.ts";
import type { Dialects } from "../scope/dialect.ts";
import { bindGenerics } from "./bind.ts";
import type { StandIn } from "./functions.ts";
import { readGraph } from "./graph.ts";
import { judgeWires } from "./judge-wires.ts";
import { findMixedUnits } from "./mixed-units.ts";
import type { Node } from "./nodes.ts";
import type { Faults, WorkflowReport } from "./report.ts";
import type { WorkflowRequest } from "./request.ts";
import { findUnknownKeys } from "./unread.ts";
import { checkValues, findUnknownInputs } from "./values.ts";

export function checkWorkflow(
  request: WorkflowRequest,
  dialects: Dialects,
  budget: Budget,
  standIn?: StandIn,
): WorkflowReport {
  const { scopes, nodes, traced, faults, warnings } = readGraph(request, dialects, budget, standIn);
  findUnknownKeys(request, nodes, scopes.of(), warnings);
  const { wires: bound, resolved } = bindGenerics(traced, scopes);
  const wires = judgeWires(bound, scopes, request.strict ?? false, faults, warnings);
  findMixedUnits(wires, budget, warnings);
  checkValues(request, nodes, wires, faults);
  findUnknownInputs(request.inputs, nodes, budget, warnings);
  findCycles(nodes, faults);
  const valid = Object.values(faults.lists).every((list) => list.length === 0);
  return { valid, ...faults.lists, resolved, ...warnings.report() };
}

function findCycles(nodes: ReadonlyMap<string, Node>, faults: Faults): void {
  const successorsOf = (node: Node): Node[] => node.successors;
  const cycles = stronglyConnected(nodes.values(), successorsOf).flatMap((group) => {
    const first = group.reduce((earliest, node) => (node.index < earliest.index ? node : earliest));
    const path = cycleThrough(first, group, successorsOf);
    return path ? [{ first, keys: path.map(({ key }) => key) }] : [];
  });
  for (const { first, keys } of cycles.sort((a, b) => a.first.index - b.first.index)) {
    const shown = keys.length > 12 ? [...keys.slice(0, 10), "…", first.key] : keys;
    faults.add("cycles", {
      node_key: first.key,
      nodes: keys,
      message: `These nodes form a cycle: ${shown.map(shorten).join(" → ")}`,
    });
  }
}
