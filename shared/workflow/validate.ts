// Checks a whole graph: its nodes, its wires, its values and its cycles.

import type { Budget } from "../base/budget.ts";
import { cycleThrough, stronglyConnected } from "../base/graph.ts";
import { LIMITS } from "../base/limits.ts";
import { checkCount, checkRequest } from "../base/request.ts";
import { shorten } from "../base/words.ts";
import type { Dialects } from "../scope/dialect.ts";
import { openScope } from "../scope/scope.ts";
import { bindGenerics } from "./bind.ts";
import { gatherFunctions, type StandIn } from "./functions.ts";
import { judgeWires } from "./judge-wires.ts";
import { findMixedUnits } from "./mixed-units.ts";
import { type Node, resolveNodes } from "./nodes.ts";
import { Faults, Warnings, type WorkflowReport } from "./report.ts";
import { WorkflowRequest } from "./request.ts";
import { Scopes } from "./scopes.ts";
import { findUnknownKeys } from "./unread.ts";
import { checkValues, findUnknownInputs } from "./values.ts";
import { traceWires } from "./wires.ts";

export function checkWorkflow(
  request: WorkflowRequest,
  dialects: Dialects,
  budget: Budget,
  standIn?: StandIn,
): WorkflowReport {
  for (const field of ["nodes", "manifests", "tools"]) checkCount(request, field, LIMITS.workflowNodes);
  checkCount(request, "edges", LIMITS.workflowEdges);
  // The request goes on as it was sent, since its unknown keys are worth a warning.
  const { dialect, types } = checkRequest(WorkflowRequest, request);
  const scopes = new Scopes(openScope(dialects(dialect ?? undefined), types, budget), dialects);
  const [faults, warnings] = [new Faults(budget), new Warnings(budget)];
  const library = gatherFunctions(request, scopes, warnings, standIn);
  const nodes = resolveNodes(request, library, scopes, faults);
  findUnknownKeys(request, nodes, scopes.of(), warnings);
  const { wires: bound, resolved } = bindGenerics(traceWires(request.edges ?? [], nodes, budget, faults), scopes);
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
