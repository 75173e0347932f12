// Joins the walk, the words and the counterexample into the answer to "can this feed that?".
import type { Problem, ProblemReport } from "../base/problems.ts";
import { plural } from "../base/words.ts";
import { type Counterexample, findCounterexample } from "../compare/counterexample.ts";
import { type Finding, type Fit, fitOf, type Relation } from "../compare/findings.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import { explain, withPlace } from "./findings.ts";

export interface CoreVerdict extends ProblemReport {
  readonly compatibility: "ALLOWED" | "REFUSED";
  /** One sentence, never empty. It names the field when the cause is nested. */
  readonly reason: string;
  /** The two types, normalized. */
  readonly source: string;
  readonly target: string;
  readonly fit: Fit;
  /** A small value that is valid for the source and not for the target. */
  readonly counterexample?: Counterexample;
}

export const MAY_BE_ABSENT = "The source is optional and may give nothing, but the target is required";

const LONGEST_PAIR_NAMED = 80;

/** One end of a connection. */
export interface Side {
  readonly type: Type;
  /** Its normalized spelling. */
  readonly text: string;
}

export function verdictOf(source: Side, target: Side, relation: Relation, scope: Scope, strict: boolean): CoreVerdict {
  const fit = fitOf(relation.rank);
  const problems = relation.findings.map((finding) => explain(finding, scope, strict));
  const verdict: { -readonly [Key in keyof CoreVerdict]: CoreVerdict[Key] } = {
    compatibility: isRefused(fit, strict) ? "REFUSED" : "ALLOWED",
    reason: reasonAgainst(problems, relation.truncated, relation.findings) ?? reasonFor(fit, source, target),
    source: source.text,
    target: target.text,
    fit,
    problems,
  };
  if (relation.truncated) verdict.truncated = true;
  const counterexample =
    problems.length > 0 && findCounterexample(source.type, target.type, relation.findings, scope.budget);
  if (counterexample) verdict.counterexample = counterexample;
  return verdict;
}

export function isRefused(fit: Fit, strict: boolean): boolean {
  return fit === "incompatible" || (strict && fit === "checked");
}

/** The gravest problem with its place, and how many others there are. `findings` are what the problems were made from. */
export function reasonAgainst(
  problems: readonly Problem[],
  truncated: boolean,
  findings: readonly Finding[] = [],
): string | undefined {
  const at = Math.max(
    problems.findIndex(({ code }) => code !== "narrowing"),
    0,
  );
  const gravest = problems[at];
  if (!gravest) return undefined;
  const reason = withPlace(gravest, findings[at]);
  if (problems.length === 1) return reason;
  return `${reason} (and ${truncated ? "over " : ""}${plural(problems.length - 1, "more problem")})`;
}

export function reasonFor(fit: Fit, { text: source, type }: Side, { text: target, type: other }: Side): string {
  const isSchema = type.kind === "schema" || other.kind === "schema";
  if (source.length + target.length > LONGEST_PAIR_NAMED || isSchema)
    return fit === "identical" ? "Both sides are the same type" : "The target takes whatever the source gives";
  if (fit !== "identical") return `${target} takes every ${source}`;
  return source === target ? `Both sides are ${source}` : `${source} and ${target} are the same type`;
}
