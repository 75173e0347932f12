// Judges the change of one type: an input must take all that it took, and an output may give only what it gave.
import { problemReport } from "../base/problems.ts";
import { findCounterexample } from "../compare/counterexample.ts";
import { IDENTICAL, INCOMPATIBLE, type Relation, SAFE } from "../compare/findings.ts";
import { relate } from "../compare/relate.ts";
import type { Side } from "../documents/signature.ts";
import { explain } from "../explain/findings.ts";
import { reasonAgainst } from "../explain/verdict.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { Found } from "./change.ts";
import { inVersionWords } from "./words.ts";

export type Judged = Pick<Found, "level" | "problems" | "truncated" | "counterexample"> & {
  /** What a message says after the name of the port. */
  readonly reason: string;
};

const SAME: Relation = { rank: IDENTICAL, findings: [], truncated: false };

export function harmless(side: Side): Judged {
  return {
    level: "compatible",
    reason: side === "inputs" ? "It takes all that it took" : "It gives only what it gave",
  };
}

/** Nothing, if the two are one type. */
export function judgeChange(old: Type, next: Type, side: Side, scope: Scope): Judged | undefined {
  const { budget, dialect } = scope;
  const [source, target] = side === "inputs" ? [old, next] : [next, old];
  // A schema may be too hard to prove equal even to itself.
  const isSameText = old.kind === "schema" && next.kind === "schema" && old.text(budget) === next.text(budget);
  const { rank, findings, truncated } = isSameText ? SAME : relate(source, target, dialect.rules, budget);
  if (rank === IDENTICAL) return undefined;
  if (rank === SAFE) return harmless(side);
  const isRisky = rank !== INCOMPATIBLE && dialect.name === "json-schema";
  const problems = findings.map((finding) => explain(finding, scope, !isRisky));
  const counterexample = findCounterexample(source, target, findings, budget);
  return {
    level: isRisky ? "risky" : "breaking",
    reason: inVersionWords(reasonAgainst(problems, truncated, findings) ?? "", side),
    ...problemReport(problems, truncated),
    ...(counterexample && { counterexample }),
  };
}
