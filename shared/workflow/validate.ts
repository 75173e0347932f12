// Checks a whole graph: its nodes, its wires, its values and its cycles.

import { cycleThrough, stronglyConnected } from "../base/graph.ts";
import { shorten } from "../base/words.ts";
import type { Scope } from "../scope/scope.ts";
import { gatherFunctions } from "./functions.ts";
import { judgeWires } from "./judge-wires.ts";
import { findMixedUnits } from "./mixed-units.ts";
import { type Node, resolveNodes } from "./nodes.ts";
import { Faults, Warnings, type WorkflowReport } from "./report.ts";
import type { WorkflowRequest } from "./request.ts";
import { findUnknownKeys } from "./unread.ts";
import { checkValues, findUnknownInputs } from "./values.ts";
import { traceWires } from "./wires.ts";

/** The request's shape must be checked already. */
export function checkWorkflow(request: WorkflowRequest, requestScope: Scope): WorkflowReport {
  const faults = new Faults(requestScope.budget);
  const warnings = new Warnings(requestScope.budget);
  const library = gatherFunctions(request, requestScope, warnings);
  const { scope } = library;
  const nodes = resolveNodes(request, library, faults);
  findUnknownKeys(request, nodes, scope, warnings);
  const traced = traceWires(request.edges ?? [], nodes, scope, faults);
  const wires = judgeWires(traced, scope, request.strict ?? false, faults, warnings);
  findMixedUnits(wires, scope, warnings);
  checkValues(request, nodes, wires, scope, faults);
  findUnknownInputs(request.inputs, nodes, scope, warnings);
  findCycles(nodes, faults);
  const valid = Object.values(faults.lists).every((list) => list.length === 0);
  return { valid, ...faults.lists, ...warnings.report() };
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
