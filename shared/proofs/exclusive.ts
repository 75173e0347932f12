// Whether one value can have two annotations, each of which a different target asks for.
import type { Budget } from "../base/budget.ts";
import { ofKinds } from "../sets/build.ts";
import { Solver } from "../sets/solver/solver.ts";
import { isDefinite } from "../sets/solver/witness.ts";
import type { Unit } from "../units/unit.ts";
import { compareUnits, isContradiction } from "./compare-annotation.ts";
import type { AnnotationFinding } from "./findings.ts";

export type Unpromised = AnnotationFinding & { readonly cause: "unpromised" };

/** The answer only gives a warning, so it is not worth a long search. */
const STEPS_TO_DECIDE = 100_000;

/** When in doubt, it can have both. */
export function areExclusive({ wanted, values }: Unpromised, other: Unpromised | Unit, budget: Budget): boolean {
  const decide = (): boolean => {
    const solver = new Solver(budget);
    const rival = "symbol" in other ? { about: "unit", name: other.symbol, unit: other } : other.wanted;
    // Two cases of a source's union may rightly be used in two ways.
    if (wanted.about !== rival.about || ("values" in other && !isDefinite(solver.find([values, other.values]))))
      return false;
    if (wanted.about === "brand") return wanted.name !== rival.name;
    const mismatch = wanted.about === "unit" && compareUnits(wanted, rival, budget);
    if (mismatch) return isContradiction(mismatch);
    if (!wanted.wellFormed || !("kinds" in rival) || !rival.wellFormed) return false;
    return !solver.find([ofKinds(wanted.kinds & rival.kinds), wanted.wellFormed, rival.wellFormed]);
  };
  return budget.attempt(Math.min(STEPS_TO_DECIDE, budget.left / 4), decide) ?? false;
}
