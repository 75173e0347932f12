// Finds adapters by following the two types side by side, as coercion inference does.
//
// The search only proposes. Each proposal is typed and compared as a user's own adapter would be, so a poor one is
// dropped and never offered. Each pair of shapes is searched once.
import type { Budget } from "../../base/budget.ts";
import { ADAPTER_LIMITS } from "../../base/limits.ts";
import { INCOMPATIBLE, NARROWED, type Rank, SAFE } from "../../compare/findings.ts";
import type { Compare } from "../../scope/comparisons.ts";
import type { Typed } from "../../scope/scope.ts";
import { ARRAY, CONTAINER, EVERY_KIND, NULL, OBJECT } from "../../sets/kinds.ts";
import { partOf, slotsOf } from "../parts.ts";
import type { Plan } from "../plan.ts";
import { mayLack } from "../rules/pick.ts";
import type { Shape } from "../shape.ts";
import { ifApplicable } from "../step-error.ts";
import { planOf } from "../type-steps.ts";
import { swapsBrand } from "./brands.ts";
import { objectProposals } from "./objects.ts";
import {
  afterTaking,
  effectsUnder,
  followedBy,
  isLossless,
  MOST_OPTIONS,
  type Option,
  orDefault,
  type Proposal,
  UNCHANGED,
} from "./proposal.ts";
import { quantityProposals } from "./quantities.ts";

const DOUBTS: readonly string[] = ["undecided", "unknown_unit", "ambiguous_unit"];

export class AdapterSearch {
  readonly #compare: Compare;
  readonly #strict: boolean;
  readonly #budget: Budget;
  /** By target, and then by source. */
  readonly #found = new Map<Shape, Map<Shape, readonly Option[]>>();
  #depth = 0;

  constructor(compare: Compare, strict: boolean, budget: Budget) {
    this.#compare = compare;
    this.#strict = strict;
    this.#budget = budget;
  }

  /** Best first. If the source fits as it is, the only option has no steps. */
  readonly options = (source: Shape, target: Shape): readonly Option[] => {
    this.#budget.spend(10);
    const known = this.#found.get(target) ?? new Map<Shape, readonly Option[]>();
    const earlier = known.get(source);
    if (earlier || this.#depth > ADAPTER_LIMITS.depth) return earlier ?? [];
    // A pair that is met again inside itself has no adapter, since steps cannot recurse.
    this.#found.set(target, known.set(source, []));
    this.#depth++;
    const options = (ifApplicable(() => this.#find(source, target)) ?? []).sort(byMerit).slice(0, MOST_OPTIONS);
    this.#depth--;
    known.set(source, options);
    return options;
  };

  /** The fit of what a plan gives, or `undefined` if it is refused or in doubt. */
  rankOf(plan: Plan, target: Typed): Rank | undefined {
    const comparison = this.#compare(plan.output.shape.typed, target);
    const { rank, findings } = comparison;
    const isRefused = rank === INCOMPATIBLE || (this.#strict && rank >= NARROWED) || swapsBrand(plan, comparison);
    return isRefused || findings.some(({ cause }) => DOUBTS.includes(cause)) ? undefined : rank;
  }

  #find(source: Shape, target: Shape): Option[] {
    const passing = (proposals: readonly Proposal[]): Option[] =>
      proposals.flatMap((proposal) => this.#checked(proposal, source, target) ?? []);
    const plain = passing([UNCHANGED]);
    if (plain.length > 0) return plain;
    // A unit on a whole object would be lost with any step that looks inside it.
    const isOpaque = (source.kinds & OBJECT) !== 0 && source.unit !== undefined;
    const forms = [target, ...target.members()];
    const whole = distinct([
      ...forms.flatMap((form) => this.#firstOf(quantityProposals(source, form, this.#budget), source, target)),
      ...passing(isOpaque ? [] : forms.flatMap((form) => this.#containerProposals(source, form))),
      ...passing(this.#withDefaults(source, target)),
    ]);
    if (isOpaque || whole.some((option) => option.isSafe && isLossless(option))) return whole;
    return [...whole, ...this.#ofParts(source, target)];
  }

  #firstOf(proposals: readonly Proposal[], source: Shape, target: Shape): Option[] {
    for (const proposal of proposals) {
      const option = this.#checked(proposal, source, target);
      if (option) return [option];
    }
    return [];
  }

  #containerProposals(source: Shape, target: Shape): Proposal[] {
    const wanted = target.meantKinds & CONTAINER ? ifApplicable(() => target.elements()) : undefined;
    return [
      ...(wanted ? this.#mapped(source, target, wanted) : []),
      ...objectProposals(source, target, this.options, this.#budget),
      ...(wanted && target.meantKinds & ARRAY && target.meantKinds !== EVERY_KIND ? this.#wrapped(source, wanted) : []),
    ];
  }

  #mapped(source: Shape, target: Shape, wanted: Shape): Proposal[] {
    const shared = source.kinds & target.kinds;
    const each = shared & ARRAY ? "element" : shared & OBJECT && source.hasFreeKeys ? "entry" : undefined;
    const element = each && ifApplicable(() => source.elements());
    if (!each || !element) return [];
    return this.options(element, wanted).flatMap((option): Proposal[] => {
      const [first, second] = option.steps;
      if (!first) return [];
      if ("convert" in first && !second && source.isVector && source.length !== undefined) return [option];
      const effects = effectsUnder(["*"], option).map((effect) => ({ ...effect, each }) as const);
      const skips = option.mayBeAbsent ? [{ verb: "skips", at: ["*"], each, rest: "that gives nothing" } as const] : [];
      return [{ steps: [{ each: option.steps }], effects: [...effects, ...skips] }];
    });
  }

  /** What starts with a pick is found among the parts. */
  #wrapped(source: Shape, element: Shape): Proposal[] {
    return this.options(source, element).flatMap((option) =>
      option.steps[0] && "pick" in option.steps[0]
        ? []
        : followedBy(option, { wrap: "list" }, { verb: "wraps", rest: "in a list", isLossless: true }),
    );
  }

  /** No value is ever made up, so this needs the target's own default. */
  #withDefaults(source: Shape, target: Shape): Proposal[] {
    const fallback = source.kinds & NULL && !(target.kinds & NULL) ? target.ownDefault : undefined;
    if (fallback === undefined) return [];
    return this.options(source.withoutNull(), target).map((option) => orDefault(option, fallback));
  }

  /** A part's options have passed the check, and taking the part first changes only whether there is a value. */
  #ofParts(source: Shape, target: Shape): Option[] {
    const { length } = source;
    // Of a list of any length, only the first element is worth offering, and only where one value is wanted.
    const count = length ?? (target.meantKinds & ARRAY ? 0 : 1);
    const elements = Array.from({ length: Math.min(count, MOST_OPTIONS) }, (_, index) => partOf(source, index) ?? []);
    return [...slotsOf(source).map(([, part]) => part), ...elements.flat()].flatMap((part) =>
      this.options(part.shape, target).flatMap((option) => {
        // That would rename any field to any other.
        if (option.effects.some(({ nests, at }) => nests && at.length === 0)) return [];
        // A schema without a `type` takes any value of a kind that it does not speak of.
        if (option.steps.length === 0 && target.kinds === EVERY_KIND && !(part.shape.kinds & target.meantKinds))
          return [];
        const mayBeAbsent = option.mayBeAbsent || mayLack(source, part);
        const hasDefault = option.steps.some((step) => "default" in step);
        return { ...option, ...afterTaking(part.key, option), mayBeAbsent: mayBeAbsent && !hasDefault };
      }),
    );
  }

  #checked(proposal: Proposal, source: Shape, target: Shape): Option | undefined {
    this.#budget.spend(4 + proposal.effects.length);
    return ifApplicable(() => {
      const plan = planOf(proposal.steps, { shape: source, mayBeAbsent: false }, this.#budget);
      const { shape, mayBeAbsent } = plan.output;
      // Only xelf lets a value of one kind feed another, so elsewhere this saves a comparison.
      if (!(shape.kinds & target.kinds) && target.typed.scope.dialect.deliver === undefined) return undefined;
      const rank = this.rankOf(plan, target.typed);
      return rank === undefined
        ? undefined
        : { steps: proposal.steps, effects: proposal.effects, isSafe: rank <= SAFE, mayBeAbsent };
    });
  }
}

/** Lossless before a choice, sure before checked, and then fewer choices before more. */
function byMerit(a: Option, b: Option): number {
  const choicesIn = ({ effects }: Option): number =>
    effects.reduce((count, { isLossless, taken }) => count + (isLossless ? 0 : (taken?.length ?? 1)), 0);
  const isSure = ({ isSafe, mayBeAbsent }: Option): number => Number(isSafe && !mayBeAbsent);
  return Number(isLossless(b)) - Number(isLossless(a)) || isSure(b) - isSure(a) || choicesIn(a) - choicesIn(b);
}

/** Two members of a union may call for the same steps. */
function distinct(options: readonly Option[]): Option[] {
  return options.length < 2
    ? [...options]
    : [...new Map(options.map((option) => [JSON.stringify(option.steps), option])).values()];
}
