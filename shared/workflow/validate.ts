// Checks a whole graph: its nodes, its wires and its cycles.

import { cycleThrough, stronglyConnected } from "../base/graph.ts";
import { LIMITS } from "../base/limits.ts";
import { problemReport } from "../base/problems.ts";
import { placed, shorten } from "../base/words.ts";
import { fitOf, type Relation } from "../compare/findings.ts";
import { relate } from "../compare/relate.ts";
import { explain } from "../explain/findings.ts";
import { isRefused, reasonAgainst } from "../explain/verdict.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import { ConflictFinder } from "./conflicts.ts";
import { gatherFunctions } from "./functions.ts";
import { type Node, resolveNodes } from "./nodes.ts";
import { Faults, type WorkflowReport, type WorkflowWarning } from "./report.ts";
import type { WorkflowRequest } from "./request.ts";
import { describeEnd, traceWires, type Wire } from "./wires.ts";

export function checkWorkflow(request: WorkflowRequest, requestScope: Scope): WorkflowReport {
  const library = gatherFunctions(request, requestScope);
  const { scope } = library;
  const faults = new Faults(scope.budget);
  const nodes = resolveNodes(request, library, faults);
  const wires = traceWires(request.edges ?? [], nodes, scope, faults);
  const warnings = judgeWires(wires, scope, request.strict ?? false, faults);
  findCycles(nodes, faults);
  return { valid: Object.values(faults.lists).every((list) => list.length === 0), ...faults.lists, ...warnings };
}

function judgeWires(
  wires: readonly Wire[],
  scope: Scope,
  strict: boolean,
  faults: Faults,
): Pick<WorkflowReport, "warnings" | "truncated"> {
  const relations = new Map<Type, Map<Type, Relation>>();
  const finder = new ConflictFinder(scope);
  const narrowings: WorkflowWarning[] = [];
  for (const wire of wires) {
    const { source, target, edge, index } = wire;
    const known = relations.get(source) ?? new Map<Type, Relation>();
    const relation = known.get(target) ?? relate(source, target, scope.dialect.rules, scope.budget);
    relations.set(source, known.set(target, relation));
    const [first] = relation.findings;
    if (!first) continue;
    const ends = `${describeEnd(edge.source_node_key, edge.source_port)} → ${describeEnd(edge.target_node_key, edge.target_port)}`;
    if (isRefused(fitOf(relation.rank), strict)) {
      const problems = relation.findings.map((finding) => explain(finding, scope, strict));
      const reason = reasonAgainst(problems, relation.truncated) ?? "";
      const hint = problems.find(({ severity }) => severity === "error")?.hint;
      faults.add(
        "subtyping_violations",
        { edge: index, message: `${ends}: ${reason}`, reason, ...problemReport(problems, relation.truncated) },
        hint,
      );
      continue;
    }
    finder.note(wire, relation.findings);
    if (narrowings.length > LIMITS.problems) continue;
    const problem = explain(first, scope, false);
    const others = relation.findings.length > 1 ? ` (and ${relation.findings.length - 1} more)` : "";
    narrowings.push({ ...problem, message: `${ends}: ${placed(problem.path, problem.message)}${others}`, edge: index });
  }
  // Conflicts say more than narrowings do, so they keep their places when the list is full.
  const conflicts = finder.conflicts.slice(0, LIMITS.problems);
  const warnings = [...narrowings.slice(0, LIMITS.problems - conflicts.length), ...conflicts];
  return warnings.length < narrowings.length + finder.conflicts.length ? { warnings, truncated: true } : { warnings };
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
