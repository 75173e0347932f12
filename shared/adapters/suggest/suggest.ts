// The adapters to offer for a refused wire.
import type { Budget } from "../../base/budget.ts";
import { ifReadable } from "../../base/errors.ts";
import { type Fit, fitOf, NARROWED, type Rank, worse } from "../../compare/findings.ts";
import { isRefused } from "../../explain/verdict.ts";
import type { Compare } from "../../scope/comparisons.ts";
import type { Flow, Shape } from "../shape.ts";
import { StepError } from "../step-error.ts";
import type { AdapterStep } from "../steps.ts";
import { adapt } from "../type-steps.ts";
import { isLossless, orDefault } from "./proposal.ts";
import { AdapterSearch } from "./search.ts";
import { summaryOf } from "./summary.ts";

export interface Adapter {
  readonly steps: readonly AdapterStep[];
  /** One sentence. */
  readonly summary: string;
  /** How the adapted value fits the target. */
  readonly fit: Fit;
  /** It only converts or wraps, and keeps every field under its name. Any other is a choice for a person to confirm. */
  readonly lossless: boolean;
}

interface Question {
  readonly source: Flow;
  readonly target: Shape;
  /** The target cannot do without a value. */
  readonly isRequired: boolean;
}

export function adaptersFor(
  { source, target, isRequired }: Question,
  compare: Compare,
  strict: boolean,
  budget: Budget,
): Adapter[] {
  const search = new AdapterSearch(compare, strict, budget);
  return search.options(source.shape, target).flatMap((option): Adapter[] => {
    const fallback = isRequired && (option.mayBeAbsent || source.mayBeAbsent) ? target.ownDefault : undefined;
    const proposal = fallback === undefined ? option : orDefault(option, fallback);
    // The whole adapter is checked once more, exactly as it will be when it is sent back.
    const adapted = proposal.steps.length > 0 && ifReadable(() => adapt(proposal.steps, source, [], budget));
    if (!adapted || adapted instanceof StepError) return [];
    const byTypes = search.rankOf(adapted.plan, target.typed);
    const rank: Rank | undefined =
      byTypes !== undefined && isRequired && adapted.plan.output.mayBeAbsent ? worse(byTypes, NARROWED) : byTypes;
    if (rank === undefined || isRefused(fitOf(rank), strict)) return [];
    budget.spendOn(JSON.stringify(proposal.steps));
    return [
      { steps: proposal.steps, summary: summaryOf(proposal.effects), fit: fitOf(rank), lossless: isLossless(proposal) },
    ];
  });
}
