// Keeps a suggestion from getting around a brand.
//
// What a step makes has no brand, and so is only `checked` against any. Taking a mask apart and building it again would
// pass it off as an image.
import { LIMITS } from "../../base/limits.ts";
import type { Comparison } from "../../scope/dialect.ts";
import type { Plan } from "../plan.ts";

/** Whether the plan opens a value of one brand, while the target wants another that the result does not promise. */
export function swapsBrand(plan: Plan, comparison: Comparison): boolean {
  if (!comparison.prover) return false;
  const wanted = comparison.findings.flatMap((finding) =>
    finding.cause === "unpromised" && finding.wanted.about === "brand" ? finding.wanted.name : [],
  );
  // A list that is full may have left such a finding out.
  const isFull = comparison.findings.length > LIMITS.problems;
  if (wanted.length === 0 && !isFull) return false;
  return brandsOpenedBy(plan).some((brand) => isFull || wanted.some((other) => other !== brand));
}

function brandsOpenedBy({ steps }: Plan): string[] {
  return steps.flatMap(({ action, input }) => {
    if (action.kind === "wrap" || action.kind === "default") return [];
    const inner = action.kind === "each" ? [action.plan] : action.kind === "build" ? [...action.fields.values()] : [];
    return [...input.shape.brands, ...inner.flatMap(brandsOpenedBy)];
  });
}
