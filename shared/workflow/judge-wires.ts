// Judges each wire: whether its source's type fits, and whether its source is sure to give a value.
import { type Problem, problemReport } from "../base/problems.ts";
import { INCOMPATIBLE, type Rank, type Relation } from "../compare/findings.ts";
import { explain, withPlace } from "../explain/findings.ts";
import { MAY_BE_ABSENT, reasonAgainst } from "../explain/verdict.ts";
import { ANY, type Type } from "../model/type.ts";
import { ConflictFinder } from "./conflicts.ts";
import type { Faults, Warnings } from "./report.ts";
import type { Scopes } from "./scopes.ts";
import { describeSource, describeTarget, type Wire } from "./wires.ts";

const MOST_REMARKS = 4;

/** Gives the wires whose types can fit, strictness aside. */
export function judgeWires(
  wires: readonly Wire[],
  scopes: Scopes,
  strict: boolean,
  faults: Faults,
  warnings: Warnings,
): Wire[] {
  const finder = new ConflictFinder(warnings);
  const possible: Wire[] = [];
  for (const wire of wires) {
    const { source, target, index, clashes = false } = wire;
    const relation = scopes.relate(source, target);
    const { rank, findings, truncated } = relation;
    const canFit = rank !== INCOMPATIBLE && !clashes;
    if (canFit) possible.push(wire);
    const mayBeAbsent = wire.mayBeAbsent && canFit;
    const [first] = findings;
    if (canFit && !first && !mayBeAbsent) continue;
    if (strict || !canFit) {
      const { problems, reason, hint } = caseAgainst(wire, relation, strict);
      faults.add(
        "subtyping_violations",
        { edge: index, message: messageOf(wire, reason), reason, ...problemReport(problems, truncated) },
        aliasHint(wire, rank, scopes) ?? hint,
      );
      continue;
    }
    finder.note(wire, findings);
    warnings.addNarrowing(() => {
      const problem = first ? explain(first, source.scope, false) : absence(wire, false);
      const more = findings.length + Number(mayBeAbsent) - 1;
      const others = more > 0 ? ` (and ${more} more)` : "";
      return { ...problem, message: messageOf(wire, withPlace(problem, first) + others), edge: index };
    });
  }
  return possible;
}

/** Why a wire is refused, or only `checked`. */
export function caseAgainst(
  wire: Wire,
  { rank, findings, truncated }: Relation,
  strict: boolean,
): { problems: Problem[]; reason: string; hint: string | undefined } {
  const { source, clashes = false } = wire;
  const problems = findings.map((finding) => explain(finding, source.scope, strict || clashes));
  if (wire.mayBeAbsent && rank !== INCOMPATIBLE && !clashes) problems.push(absence(wire, strict));
  const reason = reasonAgainst(problems, truncated, findings) ?? "Its types do not go together";
  return { problems, reason, hint: problems.find(({ severity }) => severity === "error")?.hint };
}

/** With where each generic name's type came from. */
export function withRemarks({ remarks }: Wire, reason: string): string {
  return [reason, ...(remarks?.().slice(0, MOST_REMARKS) ?? [])].join(". ");
}

function messageOf(wire: Wire, reason: string): string {
  return `${describeSource(wire.edge)} → ${describeTarget(wire.edge)}: ${withRemarks(wire, reason)}`;
}

function absence({ from, to, source, target }: Wire, strict: boolean): Problem {
  const mend = from.isInput ? "Give the input a default or make it required" : "Make the output required";
  return {
    ...{ severity: strict ? "error" : "warning", code: "narrowing", path: [] },
    message: MAY_BE_ABSENT,
    source: source.scope.print(source.type),
    target: target.scope.print(target.type),
    hint: `${mend}, or ${to.signature?.schemas ? "let the tool do without it" : "give the target required: false"}.`,
  };
}

/** An alias is all that tells one entry of a dict from the whole of it. */
function aliasHint({ source, to, port, isEntry, clashes }: Wire, rank: Rank, scopes: Scopes): string | undefined {
  if (rank !== INCOMPATIBLE || port.kind !== "dict" || clashes) return undefined;
  const { element } = port;
  const entry = element.kind === "variable" ? (element.constraint ?? ANY) : element;
  const other: Type = !isEntry ? entry : entry === element ? port : { ...port, element: entry };
  if (scopes.rankOf(source, { type: other, scope: to.scope }) === INCOMPATIBLE) return undefined;
  return isEntry
    ? "The source is a whole dict: to give it as one, make this the port's only edge, without an alias."
    : "To give this value as one entry of the dict, give the edge an alias.";
}
