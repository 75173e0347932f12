// What the search has assumed about a value of one kind: plain rules, and choices that are still to be made.
import type { Budget } from "../../base/budget.ts";
import { ANYTHING, fields, has, not, ofKinds, prefix, size } from "../build.ts";
import { ARRAY, CONTAINER, type Kinds, STRING } from "../kinds.ts";
import { lowerLeftovers, lowerListed } from "../lower.ts";
import { hashOf, isSame } from "../same.ts";
import type { Has, Listed, Union, ValueSet } from "../set.ts";
import { reach, resolved } from "../shape.ts";
import { hasMemberLike } from "../unions.ts";
import type { Literal } from "./witness.ts";

/** A literal that can be met in more than one way. */
export interface Choice extends Literal {
  /** For a union that must not hold: the one member that may. */
  readonly except?: number;
  isMade: boolean;
}

export type Mark = readonly [assumed: number, rules: number, choices: number];

export class Clause {
  readonly kind: Kinds;
  /** For the solver of the kind. */
  readonly rules: Literal[] = [];
  readonly choices: Choice[] = [];
  readonly #assumed: Literal[] = [];
  readonly #budget: Budget;

  constructor(kind: Kinds, budget: Budget) {
    this.kind = kind;
    this.#budget = budget;
  }

  mark(): Mark {
    return [this.#assumed.length, this.rules.length, this.choices.length];
  }

  undo([assumed, rules, choices]: Mark): void {
    while (this.#assumed.length > assumed) this.#assumed.pop();
    while (this.rules.length > rules) this.rules.pop();
    while (this.choices.length > choices) this.choices.pop();
  }

  /** The rules that hold. */
  met(): ValueSet[] {
    this.#budget.spend(this.rules.length);
    return this.rules.flatMap(({ set, holds }) => (holds ? set : []));
  }

  /** The shortest list that the value must be in. */
  list(): Listed | undefined {
    let shortest: Listed | undefined;
    for (const { set, holds } of this.rules)
      if (holds && set.op === "listed" && (!shortest || set.primitives.size < shortest.primitives.size)) shortest = set;
    return shortest;
  }

  /** Whether a set that is written alike is assumed to hold, or not to. */
  knows(whole: ValueSet): boolean | undefined {
    const set = resolved(whole);
    if (set.op === "not") {
      const known = this.knows(set.part);
      return known === undefined ? known : !known;
    }
    const hash = hashOf(set);
    this.#budget.spend(1 + (this.#assumed.length >> 3));
    for (const literal of this.#assumed)
      if (literal.set.notes.hash === hash && isSame(literal.set, set, this.#budget)) return literal.holds;
    return undefined;
  }

  /** False if that plainly contradicts what is assumed already. */
  assume(whole: ValueSet, holds: boolean): boolean {
    const set = resolved(whole);
    if (set.op === "not") return this.assume(set.part, !holds);
    this.#budget.spend(3);
    const { may, sure, wider } = reach(set);
    if ((may & this.kind) === 0) return !holds;
    // A format gives an example for a string.
    const mayGiveExample = holds && this.kind === STRING && (set.op === "and" || set.op === "claim");
    if (sure & this.kind && !mayGiveExample) return holds;
    const known = this.knows(set);
    if (known !== undefined) return known === holds;
    if (holds && (this.#isRuledOut(set) || (wider && this.#isRuledOut(wider)))) return false;
    const isWider = holds && wider ? this.knows(wider) : undefined;
    if (isWider === false) return false;
    this.#assumed.push({ set, holds });
    if (!this.#unfold(set, holds)) return false;
    // It follows from what was just unfolded, so its own rules would add nothing.
    if (holds && wider && !isWider) this.#assumed.push({ set: wider, holds });
    return true;
  }

  /** Assumes that no member holds, but for one. */
  excludeOthers(set: Union, except: number): void {
    this.choices.push({ set, holds: false, except, isMade: false });
  }

  #isRuledOut(set: ValueSet): boolean {
    this.#budget.spend(this.choices.length >> 2);
    return this.choices.some(
      ({ set: union, holds }) => !holds && union.op === "or" && hasMemberLike(union, set, this.#budget),
    );
  }

  #unfold(set: ValueSet, holds: boolean): boolean {
    switch (set.op) {
      case "and":
      case "or":
      case "one":
        return this.#unfoldParts(set, set.parts, holds);
      case "if": {
        const { may, sure } = reach(set.condition);
        const isMet = sure & this.kind ? true : may & this.kind ? this.knows(set.condition) : false;
        return isMet === undefined ? this.#defer(set, holds) : this.assume(isMet ? set.met : set.unmet, holds);
      }
      case "listed":
        return holds || !(this.kind & CONTAINER)
          ? this.#add(set, holds)
          : this.assume(lowerListed(set, this.#budget), false);
      case "leftovers":
        return set.cases.length > 0 ? this.#defer(set, holds) : this.assume(lowerLeftovers(set, this.#budget), holds);
      case "has":
        return holds ? this.#add(set, true) : this.assume(opposite(set), true);
      case "rectangular":
        if (!holds && !(this.assume(has(0, ofKinds(ARRAY)), true) && this.assume(size(ARRAY, "min", 2), true)))
          return false;
        return this.#defer(set, holds);
      case "fields":
      case "required":
      case "prefix":
        return holds ? this.#add(set, true) : this.#defer(set, false);
      default:
        return this.#add(set, holds);
    }
  }

  #unfoldParts(set: ValueSet, parts: readonly ValueSet[], holds: boolean): boolean {
    if (set.op === "and" && holds) return parts.every((part) => this.assume(part, true));
    this.#budget.spend(parts.length >> 2);
    const isAll = set.op === "and";
    const [sole, another] = firstTwo(parts, (part) => (isAll ? ~reach(part).sure : reach(part).may) & this.kind);
    if (sole && !another) return this.assume(sole, holds);
    const isMember = ({ set: known, holds }: Literal): boolean =>
      holds && set.op === "or" && hasMemberLike(set, known, this.#budget);
    if (set.op === "or") this.#budget.spend(this.#assumed.length);
    return set.op === "or" && this.#assumed.some((known) => known.set !== set && isMember(known))
      ? holds
      : this.#defer(set, holds);
  }

  #add(set: ValueSet, holds: boolean): true {
    this.rules.push({ set, holds });
    return true;
  }

  #defer(set: ValueSet, holds: boolean): true {
    this.choices.push({ set, holds, isMade: false });
    return true;
  }
}

function firstTwo(parts: readonly ValueSet[], matters: (part: ValueSet) => number): ValueSet[] {
  const found: ValueSet[] = [];
  for (const part of parts) if (matters(part) && found.push(part) === 2) break;
  return found;
}

function opposite({ key, value }: Has): ValueSet {
  if (typeof key === "string") return fields(new Map([[key, not(value)]]));
  return prefix([...new Array<ValueSet>(key).fill(ANYTHING), not(value)]);
}
