// Locates mismatches, once the solver has found that the target refuses some value of the source.
//
// It walks down the target's rules, and asks the solver at each one for a value of the source that breaks it. So every
// mismatch has its own witness. The walk only explains a verdict, and never decides one.
import { LIMITS } from "../base/limits.ts";
import * as sets from "../sets/build.ts";
import { NO, truthOf } from "../sets/contains.ts";
import { ARRAY, BOOLEAN, CONTAINER, EACH_KIND, type Kinds, NULL, NUMBER, OBJECT, STRING } from "../sets/kinds.ts";
import { lowerUnevaluated } from "../sets/lower.ts";
import type { Each, Every, Fields, PrefixItems, Required, SetUnion, ValueSet } from "../sets/set.ts";
import type { Witness } from "../sets/solver/witness.ts";
import { conjuncts, kindBounds, resolved } from "../sets/structure.ts";
import { memberAt, membersMeeting, requires } from "../sets/unions.ts";
import { branchesOf, type Location, type Member, namesIn, narrowed, type Projector } from "./locations.ts";

export type MismatchCause =
  | { readonly cause: "kind_mismatch"; readonly kinds: Kinds }
  | { readonly cause: "constraint"; readonly rule: ValueSet }
  | { readonly cause: "no_member" | "several_members"; readonly union: SetUnion }
  | { readonly cause: "missing_field"; readonly name: string }
  | { readonly cause: "extra_field" | "unnamed_field"; readonly part: Member; readonly rule: ValueSet };

/** What must hold at one location: the source's values there are all in `target`. */
export interface Obligation {
  readonly location: Location;
  readonly target: ValueSet;
}

export type Mismatch = MismatchCause & {
  readonly obligation: Obligation;
  /** The obligation's location, narrowed to the case of a union in which the mismatch occurs. */
  readonly location: Location;
  /** A whole value of the source that shows the mismatch. */
  readonly witness: Witness;
};

const KIND_GROUPS: readonly Kinds[] = [NUMBER, STRING, BOOLEAN, OBJECT, ARRAY, NULL];

/** A bound, a length, a pattern, an enum or the like. An item too many is a matter of length. */
export function isConstraint(mismatch: MismatchCause): boolean {
  return mismatch.cause === "constraint" || (mismatch.cause === "extra_field" && typeof mismatch.part.key === "number");
}

export class MismatchFinder {
  readonly mismatches: Mismatch[] = [];
  readonly #projector: Projector;
  readonly #target: ValueSet;
  /** Set when every mismatch is known to lie in an undeclared value. An unnamed field is then reported whole. */
  readonly #stopsAtUnnamed: boolean;
  /** Set if constraints may be excused. However many there are, the walk must then go on to any other mismatch. */
  readonly #passesConstraints: boolean;
  /** The pairs of sets that have no mismatch. */
  readonly #passed = new Set<string>();
  readonly #underway: string[] = [];
  /** The pairs and the union cases visited so far. */
  readonly #entered = new Set<string>();
  #isRecursive = false;
  /** The mismatches that were met and not listed. */
  #unlisted = 0;
  #counted = 0;

  constructor(projector: Projector, target: ValueSet, stopsAtUnnamed: boolean, passesConstraints: boolean) {
    this.#projector = projector;
    this.#target = target;
    this.#stopsAtUnnamed = stopsAtUnnamed;
    this.#passesConstraints = passesConstraints;
  }

  visit(location: Location, target: ValueSet): void {
    const local = this.#isFull ? undefined : this.#projector.ask(location.source, sets.not(target));
    const pair = local && `${idOf(location.source)} ${idOf(target)}`;
    if (
      !pair ||
      this.#passed.has(pair) ||
      this.#isRepeated(`${pair} ${location.step?.segment}`, this.#underway.includes(pair))
    )
      return;
    this.#underway.push(pair);
    const before = this.#told;
    const obligation = { location, target };
    this.#projector.budget.nested(() => this.#against(obligation, location, target), 4);
    if (local.doubt && this.#told === before)
      this.#add({ cause: "constraint", rule: target, obligation, location, witness: local });
    if (this.#told === before) this.#passed.add(pair);
    this.#underway.pop();
  }

  get #isFull(): boolean {
    return this.#counted > LIMITS.problems;
  }

  #add(mismatch: Mismatch): void {
    if (this.#isUnlisted(mismatch)) this.#unlisted++;
    else this.mismatches.push(mismatch);
    if (!this.#passesConstraints || !isConstraint(mismatch)) this.#counted++;
  }

  #isUnlisted(cause: MismatchCause): boolean {
    return this.#passesConstraints && isConstraint(cause) && this.mismatches.length > LIMITS.problems;
  }

  get #told(): number {
    return this.mismatches.length + this.#unlisted;
  }

  /** A recursive schema has endless paths to each mismatch, so only the first one is reported. */
  #isRepeated(way: string, isUnderway = false): boolean {
    this.#isRecursive ||= isUnderway;
    const isNew = this.#entered.size < this.#entered.add(this.#projector.budget.spendOn(way)).size;
    const isRepeated = isUnderway || (this.#isRecursive && !isNew);
    if (isRepeated) this.#unlisted++;
    return isRepeated;
  }

  /** Reports all the kinds that the target lacks as one mismatch, and checks the other kinds rule by rule. */
  #against(obligation: Obligation, location: Location, target: ValueSet): void {
    const [given, taken] = [kindBounds(location.source).possible, kindBounds(target).possible];
    const operand = EACH_KIND.filter(
      (kind) => kind & given & ~taken && this.#projector.ask(location.source, sets.ofKinds(kind)),
    );
    const kinds = operand.reduce((all, kind) => all | kind, 0);
    if (kinds) this.#note(obligation, location, sets.ofKinds(kinds), { cause: "kind_mismatch", kinds });
    if ((given & taken) === 0) return;
    const within = given & ~taken ? narrowed(location, sets.ofKinds(taken)) : location;
    this.#projector.budget.nested(() => {
      for (const rule of conjuncts(target, this.#projector.budget))
        if (given & taken & ~kindBounds(rule).certain && !this.#isFull) this.#byRule(obligation, within, rule);
    });
  }

  #byRule(obligation: Obligation, location: Location, rule: ValueSet): void {
    switch (rule.op) {
      case "or":
      case "one":
        for (const kinds of KIND_GROUPS)
          if (kinds & kindBounds(location.source).possible)
            this.#union(obligation, narrowed(location, sets.ofKinds(kinds)), rule);
        return;
      case "if":
        for (const [when, branch] of branchesOf(rule)) this.#ifFailing(obligation, narrowed(location, when), branch);
        return;
      case "unevaluated":
        this.#ifFailing(obligation, location, lowerUnevaluated(rule, this.#projector.budget));
        return;
      case "required":
        this.#required(obligation, location, rule);
        return;
      case "fields":
      case "every":
      case "prefix":
      case "each":
        this.#parts(obligation, location, rule);
        return;
      default: {
        const negated = rule.op === "not" ? conjuncts(rule.part, this.#projector.budget) : [];
        const name = negated.find((part) => part.op === "every")?.field;
        this.#note(
          obligation,
          location,
          sets.not(rule),
          name === undefined ? { cause: "constraint", rule } : { cause: "missing_field", name },
        );
      }
    }
  }

  #ifFailing(obligation: Obligation, location: Location, target: ValueSet): void {
    if (this.#projector.ask(location.source, sets.not(target))) this.#against(obligation, location, target);
  }

  #required(obligation: Obligation, location: Location, { names }: Required): void {
    const rules = conjuncts(location.source, this.#projector.budget);
    this.#projector.budget.spend(names.size * rules.length);
    for (const name of names)
      if (!requires(rules, name))
        this.#note(obligation, location, sets.not(sets.has(name, sets.ANYTHING)), { cause: "missing_field", name });
  }

  #parts(obligation: Obligation, location: Location, rule: Fields | Every | PrefixItems | Each): void {
    const container = sets.ofKinds(rule.op === "fields" || rule.op === "every" ? OBJECT : ARRAY);
    if ((kindBounds(location.source).possible & kindBounds(container).possible) === 0) return;
    const names = this.#stopsAtUnnamed ? namesIn(location.source, this.#projector.budget) : undefined;
    for (const part of this.#projector.partsOf(location, rule)) {
      const inner = this.#projector.inside(location, part);
      const isUnnamed =
        typeof part.key === "string" && names?.has(part.key) === false && inner.source === sets.ANYTHING;
      if (!isUnnamed && kindBounds(part.target).possible !== 0) this.visit(inner, part.target);
      else if (inner.source !== sets.NOTHING) {
        const wrong = sets.and([container, sets.has(part.key, sets.not(part.target))]);
        this.#note(obligation, location, wrong, { cause: isUnnamed ? "unnamed_field" : "extra_field", part, rule });
      }
    }
  }

  #union(obligation: Obligation, location: Location, union: SetUnion): void {
    const projector = this.#projector;
    if (this.#isFull || !projector.ask(location.source, sets.not(union))) return;
    const kinds = kindBounds(location.source).possible;
    const members = membersMeeting(union, kinds, conjuncts(location.source, projector.budget), projector.budget).map(
      (at) => memberAt(union, at),
    );
    const cases =
      members.length > 1 && kinds & CONTAINER ? projector.split(location, ({ op }) => op !== "if") : undefined;
    projector.budget.nested(() => {
      for (const one of cases ?? []) this.#union(obligation, one, union);
    });
    if (
      cases ||
      (kinds & CONTAINER &&
        this.#isRepeated(`${idOf(union)}: ${conjuncts(location.source, projector.budget).map(idOf)}`))
    )
      return;

    const anyMember = union.op === "or" ? union : sets.or(members);
    if (union.op === "one" && members.length > 1)
      this.#note(obligation, location, sets.and([anyMember, sets.not(union)]), { cause: "several_members", union });
    const before = this.#told;
    const meant = members.length > 1 ? this.#likeliest(location, members) : members[0];
    if (meant)
      this.#against(obligation, members.length > 1 ? narrowed(location, sets.not(anyMember)) : location, meant);
    if (this.#told === before) this.#note(obligation, location, sets.not(anyMember), { cause: "no_member", union });
  }

  /**
   * Guesses which member the source was meant for: the only one that it overlaps, or else the one with most field names
   * in common.
   */
  #likeliest({ source }: Location, members: readonly ValueSet[]): ValueSet | undefined {
    const projector = this.#projector;
    if ((kindBounds(source).possible & CONTAINER) === 0) return undefined;
    const overlapping = members.filter((member) => projector.ask(source, member));
    if (overlapping.length === 1) return overlapping[0];
    const own = namesIn(source, projector.budget);
    const [best, second] = (overlapping.length > 0 ? overlapping : members)
      .map((member) => ({ member, names: [...namesIn(member, projector.budget)] }))
      .map(({ member, names }) => ({
        member,
        score: names.filter((name) => own.has(name)).length ** 2 / (names.length || 1),
      }))
      .sort((a, b) => b.score - a.score);
    return best && best.score > (second?.score ?? 0) ? best.member : undefined;
  }

  /**
   * Records a mismatch, if some whole value of the source is `wrong` at this location and the whole target refuses it.
   */
  #note(obligation: Obligation, location: Location, wrong: ValueSet, cause: MismatchCause): void {
    const projector = this.#projector;
    let witness = this.#isFull ? undefined : projector.ask(location.source, wrong);
    // One that will not be listed needs no whole value.
    if (witness && !witness.doubt && !this.#isUnlisted(cause)) {
      const whole = projector.reached(location, wrong);
      if (location.step) witness = projector.ask(whole);
      if (witness && !witness.doubt && truthOf(this.#target, witness.value, projector.budget) !== NO)
        witness = projector.ask(whole, sets.not(this.#target));
    }
    if (witness) this.#add({ ...cause, obligation, location, witness });
  }
}

function idOf(set: ValueSet): number {
  return resolved(set).memo.id;
}
