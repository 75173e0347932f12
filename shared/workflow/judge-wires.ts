// Judges each wire: whether its source's type fits, and whether its source is sure to give a value.
import { type Problem, problemReport } from "../base/problems.ts";
import { placed } from "../base/words.ts";
import { INCOMPATIBLE, type Rank, type Relation } from "../compare/findings.ts";
import { rankOf, relate } from "../compare/relate.ts";
import { explain } from "../explain/findings.ts";
import { reasonAgainst } from "../explain/verdict.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import { MAY_BE_ABSENT } from "./absence.ts";
import { ConflictFinder } from "./conflicts.ts";
import type { Faults, Warnings } from "./report.ts";
import { describeEnd, type Wire } from "./wires.ts";

/** Gives the wires whose types can fit, strictness aside. */
export function judgeWires(
  wires: readonly Wire[],
  scope: Scope,
  strict: boolean,
  faults: Faults,
  warnings: Warnings,
): Wire[] {
  const relations = new Map<Type, Map<Type, Relation>>();
  const finder = new ConflictFinder(scope, warnings);
  const possible: Wire[] = [];
  for (const wire of wires) {
    const { source, target, edge, index } = wire;
    const known = relations.get(source) ?? new Map<Type, Relation>();
    const relation = known.get(target) ?? relate(source, target, scope.dialect.rules, scope.budget);
    relations.set(source, known.set(target, relation));
    const { rank, findings, truncated } = relation;
    if (rank !== INCOMPATIBLE) possible.push(wire);
    const mayBeAbsent = wire.mayBeAbsent && rank !== INCOMPATIBLE;
    const [first] = findings;
    if (!first && !mayBeAbsent) continue;
    const ends = `${describeEnd(edge.source_node_key, edge.source_port)} → ${describeEnd(edge.target_node_key, edge.target_port)}`;
    if (strict || rank === INCOMPATIBLE) {
      const problems = findings.map((finding) => explain(finding, scope, strict));
      if (mayBeAbsent) problems.push(absence(wire, scope, strict));
      const reason = reasonAgainst(problems, truncated) ?? "";
      const hint = aliasHint(wire, rank, scope) ?? problems.find(({ severity }) => severity === "error")?.hint;
      faults.add(
        "subtyping_violations",
        { edge: index, message: `${ends}: ${reason}`, reason, ...problemReport(problems, truncated) },
        hint,
      );
      continue;
    }
    finder.note(wire, findings);
    warnings.addNarrowing(() => {
      const problem = first ? explain(first, scope, false) : absence(wire, scope, false);
      const more = findings.length + Number(mayBeAbsent) - 1;
      const others = more > 0 ? ` (and ${more} more)` : "";
      return { ...problem, message: `${ends}: ${placed(problem.path, problem.message)}${others}`, edge: index };
    });
  }
  return possible;
}

function absence({ from, source, target }: Wire, scope: Scope, strict: boolean): Problem {
  return {
    ...{ severity: strict ? "error" : "warning", code: "narrowing", path: [] },
    message: MAY_BE_ABSENT,
    source: scope.print(source),
    target: scope.print(target),
    hint: from.isInput
      ? "Give the input a default or make it required, or give the target required: false."
      : "Give the target required: false, or make the output required.",
  };
}

/** An alias is all that tells one entry of a dict from the whole of it. */
function aliasHint({ source, target, port }: Wire, rank: Rank, scope: Scope): string | undefined {
  if (rank !== INCOMPATIBLE || port.kind !== "dict") return undefined;
  const isEntry = target !== port;
  if (rankOf(source, isEntry ? port : port.element, scope.dialect.rules, scope.budget) === INCOMPATIBLE)
    return undefined;
  return isEntry
    ? "The source is a whole dict: to give it as one, make this the port's only edge, without an alias."
    : "To give this value as one entry of the dict, give the edge an alias.";
}
