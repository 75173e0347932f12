// Puts the findings of a proof in words. Only JSON Schema imports this folder, so the other dialects load none of it.
import type { Budget } from "../../base/budget.ts";
import { CappedList } from "../../base/problems.ts";
import { INCOMPATIBLE } from "../../compare/findings.ts";
import type { Proof, ProofFinding, Undecided } from "../../proofs/findings.ts";
import { Projector } from "../../proofs/locations.ts";
import { stepsForProof } from "../../proofs/prove.ts";
import type { ProblemText, WordedFinding } from "../../scope/dialect.ts";
import { Solver } from "../../sets/solver/solver.ts";
import type { Doubt } from "../../sets/solver/witness.ts";
import { wordAnnotation } from "./annotations.ts";
import { sidesOf, wordMismatch, wordUndeclared } from "./mismatches.ts";

const DOUBTS: Readonly<Record<Doubt & string, string>> = {
  out_of_work: "the schemas take more work to compare than a request may do",
  hard_patterns: "the patterns here take more work than a request may do",
  too_large: "the values here are too large to tell apart",
  too_precise: "only a number with more digits than a double holds could differ",
  long_rows: "the rows here are too long to compare",
  unconfirmed: "the value that the solver found does not bear it out",
};
const OBSTACLES = {
  backreference: "has a backreference",
  lookahead_in_lookbehind: "looks ahead from inside a lookbehind",
  no_pattern: "no pattern describes",
};
const DOUBT_PREFIXES = {
  annotations: "its units and formats were not all compared, since ",
  wrong_unit: "the units differ, if a value gets here, but ",
  wrong_brand: "the brands differ, if a value gets here, but ",
};
const NULLABLE_HINT =
  'There nullable adds null only to the type beside it, and an enum, a $ref or an allOf may still refuse it. Add null to the enum, or write an anyOf with {"type": "null"}.';
/** Describing a mismatch walks the sets again. The rest of the budget is for the answer itself. */
const SHARE_FOR_MISMATCHES = 0.6;

/** Lists the refusals first, and findings that read the same only once. */
export function wordProof({ findings }: Proof, namesKeywords: boolean, budget: Budget): CappedList<WordedFinding> {
  const projector = new Projector(new Solver(budget));
  const ofMismatches = new Map<ProofFinding, Omit<ProblemText, "path">>();
  budget.attempt(stepsForProof(budget) * SHARE_FOR_MISMATCHES, () => {
    for (const finding of findings) {
      if ("obligation" in finding) {
        const words = wordMismatch(finding, projector, namesKeywords);
        ofMismatches.set(finding, finding.isUndeclared ? wordUndeclared(words, finding, budget, namesKeywords) : words);
      } else if (finding.cause === "undecided" && typeof finding.about === "object")
        ofMismatches.set(finding, { ...wordDoubt(finding, budget), ...sidesOf(finding.about, budget) });
    }
  });

  const distinct = new Map<string, WordedFinding>();
  for (const finding of findings) {
    const { rank, path, container } = finding;
    let words: ProblemText = { path, ...(ofMismatches.get(finding) ?? wordOther(finding, namesKeywords, budget)) };
    if (finding.isExcused) words = { ...words, code: "narrowing" };
    if (finding.needsStrictNullable) {
      const message = `${words.message}, for a validator that keeps to OpenAPI 3.0`;
      words = { ...words, code: "narrowing", message, hint: NULLABLE_HINT };
    }
    distinct.set(JSON.stringify([path, words.message]), { rank, words, container });
  }
  const listed = new CappedList<WordedFinding>();
  for (const one of [...distinct.values()].sort((a, b) => b.rank - a.rank)) listed.add(one, one.rank === INCOMPATIBLE);
  return listed;
}

/** Also words a mismatch that there was no budget left to describe. */
function wordOther(finding: ProofFinding, namesKeywords: boolean, budget: Budget): Omit<ProblemText, "path"> {
  if (finding.cause === "undecided") return wordDoubt(finding, budget);
  if (finding.cause === "unmappable") return { code: finding.error.type, message: finding.error.msg };
  if ("wanted" in finding) {
    const words = wordAnnotation(finding, namesKeywords);
    return finding.isOfNames ? { ...words, message: `${words.message}, in the names of fields` } : words;
  }
  const code = finding.isUndeclared ? "narrowing" : "constraint";
  return { code, message: "The source has values that the target does not take" };
}

function wordDoubt({ doubt, about }: Undecided, budget: Budget): Omit<ProblemText, "path"> {
  const why =
    typeof doubt === "string"
      ? DOUBTS[doubt]
      : `a string that ${doubt.wording}, which ${OBSTACLES[doubt.obstacle(budget) ?? "no_pattern"]}, is beyond the solver`;
  return {
    code: "undecided",
    message: `Portgauge cannot tell whether every value fits: ${typeof about === "string" ? DOUBT_PREFIXES[about] : ""}${why}`,
    hint: "Write both sides alike here, which is always decided, or check the values at run time.",
  };
}
