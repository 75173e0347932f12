// Checks annotations: finds each unit, format, brand or meaning that the target asks for and the source does not promise.
//
// Annotations rule no value out, so the solver cannot see them. This walks the two sets side by side instead.
import { LIMITS } from "../base/limits.ts";
import * as sets from "../sets/build.ts";
import { isStructurallyEqual, isTriviallySubset } from "../sets/equality.ts";
import { ARRAY, OBJECT, STRING } from "../sets/kinds.ts";
import { conditionsOf, lowerUnevaluated, withCases } from "../sets/lower.ts";
import type { Annotation, Each, Every, Fields, PrefixItems, SetUnion, Unevaluated, ValueSet } from "../sets/set.ts";
import { conjuncts, insidesOf, kindBounds, operandsOf, resolved } from "../sets/structure.ts";
import { memberAt, membersMeeting } from "../sets/unions.ts";
import { type AnnotationMismatch, compareAnnotation, isContradiction } from "./compare-annotation.ts";
import { branchesOf, type Descent, type Location, narrowed, type Projector } from "./locations.ts";

export type UnmetAnnotation = AnnotationMismatch & {
  readonly location: Location;
  /** The annotation is on the names of the object's fields, as under `propertyNames`. */
  readonly isOfNames?: true;
  /** It stands in one of several members of a union that could each take the value. */
  readonly hasAlternatives?: true;
};

export class AnnotationChecker {
  readonly #projector: Projector;
  readonly #annotated = new Map<ValueSet, boolean>();
  /** The pairs of sets whose annotations are all met. A pair in progress is assumed to be one, which ends recursion. */
  readonly #passed = new Set<string>();
  readonly #failed = new Map<string, { readonly location: Location; readonly unmet: readonly UnmetAnnotation[] }>();
  readonly #trail: string[] = [];

  constructor(projector: Projector) {
    this.#projector = projector;
  }

  /** Gives the unmet annotations at and below a location. The caller drops those that no whole value reaches. */
  visit(location: Location, target: ValueSet): UnmetAnnotation[] {
    const { budget } = this.#projector;
    if (
      kindBounds(location.source).possible === 0 ||
      isTriviallySubset(location.source, target, budget) ||
      !this.#hasAnnotation(target)
    )
      return [];
    const pair = `${resolved(location.source).memo.id} ${resolved(target).memo.id}`;
    if (this.#passed.has(pair)) return [];
    const failed = this.#failed.get(pair);
    if (failed)
      return failed.unmet.map((unmet) => ({
        ...unmet,
        location: this.#moved(unmet.location, failed.location, location),
      }));
    this.#passed.add(pair);
    const since = this.#trail.push(pair) - 1;
    const unmet = budget.nested(() => this.#against(location, target), 4);
    // A pair below may have passed only because this one was assumed to, so those results are dropped.
    if (unmet.length > 0) for (const passed of this.#trail.splice(since)) this.#passed.delete(passed);
    if (unmet.length > 0) this.#failed.set(pair, { location, unmet });
    return unmet;
  }

  /** Moves a remembered location to a new parent: with `from` at `a` and `to` at `b`, `a.x.y` becomes `b.x.y`. */
  #moved({ source, step }: Location, from: Location, to: Location): Location {
    if (!step || step === from.step) return { ...to, source };
    // These steps count toward the depth limit, or remembered paths could grow without end.
    const above = this.#projector.budget.nested(() => this.#moved(step.from, from, to), 4);
    return { source, step: { ...step, from: above } };
  }

  #against(location: Location, target: ValueSet): UnmetAnnotation[] {
    const { budget } = this.#projector;
    const [given, taken] = [kindBounds(location.source).possible, kindBounds(target).possible];
    if ((given & taken) === 0) return [];
    const within = given & ~taken ? narrowed(location, sets.ofKinds(taken)) : location;
    const own = conjuncts(within.source, budget);
    const unmetIn = (rule: ValueSet): UnmetAnnotation[] => {
      budget.spend(own.length >> 2);
      return this.#hasAnnotation(rule) &&
        !own.some((promise) => rule.op !== "annotation" && isStructurallyEqual(promise, rule, budget))
        ? this.#byRule(within, rule)
        : [];
    };
    const rules = conjuncts(target, budget);
    // Two brands are two things, so how their parts differ is of no interest.
    const ofBrands = budget.nested(() => gathered(rules.filter(isBrand), unmetIn));
    if (ofBrands.some(isContradiction)) return ofBrands;
    return [...ofBrands, ...budget.nested(() => gathered(rules, (rule) => (isBrand(rule) ? [] : unmetIn(rule))))];
  }

  #byRule(location: Location, rule: ValueSet): UnmetAnnotation[] {
    switch (rule.op) {
      case "annotation":
        return this.#annotation(narrowed(location, sets.ofKinds(rule.kinds)), rule);
      case "or":
      case "one":
        return this.#union(location, rule, (taken) => sets.or(taken.map((at) => memberAt(rule, at))));
      case "if":
        return gathered(branchesOf(rule), ([when, branch]) =>
          this.#ifInhabited(narrowed(location, when), (met) => this.#against(met, branch)),
        );
      case "unevaluated":
        return this.#unevaluated(location, rule);
      case "count":
        return this.#parts(location, { op: "each", memo: rule.memo, from: 0, value: rule.value });
      case "every":
        return rule.role === "names" ? this.#names(location, rule) : this.#parts(location, rule);
      case "fields":
      case "prefix":
      case "each":
        return this.#parts(location, rule);
      default:
        return [];
    }
  }

  #annotation(location: Location, wanted: Annotation): UnmetAnnotation[] {
    return this.#ifInhabited(location, () => {
      const cases = this.#projector.split(location, (choice) => this.#hasAnnotation(choice));
      if (cases) return gathered(cases, (one) => this.#annotation(one, wanted));
      const mismatch = compareAnnotation(location.source, wanted, this.#projector);
      return mismatch ? [{ ...mismatch, location }] : [];
    });
  }

  #parts(location: Location, rule: Fields | Every | PrefixItems | Each): UnmetAnnotation[] {
    const kind = rule.op === "fields" || rule.op === "every" ? OBJECT : ARRAY;
    if ((kindBounds(location.source).possible & kind) === 0) return [];
    return gathered(this.#projector.partsOf(location, rule), (part) => this.#inside(location, part, part.target));
  }

  /**
   * Descends into a field or an item. The source's unions are split first, so each annotation stays with its own
   * member.
   */
  #inside(location: Location, step: Descent, target: ValueSet): UnmetAnnotation[] {
    const projector = this.#projector;
    const inner = projector.inside(location, step);
    if (isTriviallySubset(inner.source, target, projector.budget) || !this.#hasAnnotation(target)) return [];
    const cases = projector.split(location, (choice) => this.#hasAnnotation(projector.project(choice, step.key)));
    if (!cases) return this.visit(inner, target);
    return gathered(cases, (one) => this.#ifInhabited(one, () => this.#inside(one, step, target)));
  }

  #names(location: Location, { keys }: Every): UnmetAnnotation[] {
    const rules = conjuncts(location.source, this.#projector.budget);
    const promised = rules.flatMap((rule) =>
      rule.op === "every" && rule.role === "names" ? namesAllowedBy(rule.keys) : [],
    );
    const unmet = this.visit({ source: sets.and([sets.ofKinds(STRING), ...promised]) }, namesAllowedBy(keys));
    return unmet.map((annotation) => ({ ...annotation, location, isOfNames: true }));
  }

  /**
   * Under `unevaluated*`, a value needs every `anyOf` member that evaluates one of its fields, even if another member
   * accepts the value too. So the annotations of each such member count.
   */
  #unevaluated(location: Location, rule: Unevaluated): UnmetAnnotation[] {
    const lowered = lowerUnevaluated(rule, this.#projector.budget);
    const ofRest = this.#hasAnnotation(lowered) ? this.#against(location, lowered) : [];
    if (rule.isBranch || !rule.cases.some(({ condition }) => this.#hasAnnotation(condition))) return ofRest;
    // If unevaluated fields carry annotations too, leaving a field unevaluated must not avoid a member's annotation.
    const without = this.#hasAnnotation(rule.value) ? { ...rule, value: sets.NOTHING } : rule;
    const takenBy = (taken: readonly number[]): ValueSet =>
      withCases(
        without,
        taken.flatMap((at) => rule.cases[at] ?? []),
      );
    return [...ofRest, ...this.#union(narrowed(location, sets.ofKinds(rule.kind)), conditionsOf(rule), takenBy)];
  }

  /**
   * Checks against a union of the target. Members are tried from the fewest unmet annotations to the most, and one
   * counts only if some value is accepted by none before it. `takenBy` gives the values that some members accept.
   */
  #union(location: Location, union: SetUnion, takenBy: (taken: readonly number[]) => ValueSet): UnmetAnnotation[] {
    const projector = this.#projector;
    const { budget } = projector;
    const meeting = membersMeeting(
      union,
      kindBounds(location.source).possible,
      conjuncts(location.source, budget),
      budget,
    );
    if (meeting.some((at) => isTriviallySubset(location.source, takenBy([at]), budget))) return [];
    const cases =
      meeting.length > 1
        ? projector.split(location, (choice) => choice.op !== "if" || this.#hasAnnotation(choice))
        : undefined;
    if (cases) return gathered(cases, (one) => this.#ifInhabited(one, () => this.#union(one, union, takenBy)));
    const tried = meeting.map((at) => {
      const member = memberAt(union, at);
      const taken = meeting.length > 1 ? narrowed(location, sets.valuesOnly(member)) : location;
      const unmet = this.#hasAnnotation(member) ? this.#ifInhabited(taken, () => this.#against(taken, member)) : [];
      return { at, unmet, gravity: unmet.length === 0 ? 0 : unmet.some(({ cause }) => cause !== "unpromised") ? 2 : 1 };
    });
    const asked: number[] = [];
    return gathered(
      tried.sort((a, b) => a.gravity - b.gravity),
      ({ at, unmet }) => {
        if (unmet.length > 0) budget.spend(asked.length);
        const isNeeded =
          unmet.length > 0 && projector.ask(location.source, memberAt(union, at), sets.not(takenBy(asked)));
        asked.push(at);
        return isNeeded ? unmet.map((one) => (meeting.length > 1 ? { ...one, hasAlternatives: true } : one)) : [];
      },
    );
  }

  #ifInhabited(location: Location, find: (location: Location) => UnmetAnnotation[]): UnmetAnnotation[] {
    if (!this.#projector.ask(location.source)) return [];
    return this.#projector.budget.nested(() => find(location), 2);
  }

  /** Whether an annotation occurs anywhere in the set. One under a negation does not count. */
  #hasAnnotation(whole: ValueSet): boolean {
    const known = this.#annotated.get(whole);
    if (known !== undefined) return known;
    const cameFrom = new Map<ValueSet, ValueSet | undefined>([[whole, undefined]]);
    for (const set of cameFrom.keys()) {
      this.#projector.budget.spend(3);
      if (set.op === "annotation" || this.#annotated.get(set)) {
        for (let step: ValueSet | undefined = set; step; step = cameFrom.get(step)) this.#annotated.set(step, true);
        return true;
      }
      for (const part of this.#annotated.has(set) ? [] : assertedParts(set))
        if (!cameFrom.has(part)) cameFrom.set(part, set);
    }
    for (const set of cameFrom.keys()) this.#annotated.set(set, false);
    return false;
  }
}

export function isBrand(rule: ValueSet): boolean {
  return rule.op === "annotation" && rule.about === "brand";
}

function assertedParts(set: ValueSet): readonly ValueSet[] {
  if (set.op === "not" || (set.op === "count" && set.side === "max")) return [];
  if (set.op === "if") return [set.met, set.unmet];
  if (set.op === "unevaluated") {
    const items = [set, ...set.cases].flatMap(({ evaluated }) => evaluated.itemsIn);
    return [set.value, ...items, ...(set.isBranch ? [] : operandsOf(set))];
  }
  if (set.op === "every") return [set.role === "names" ? namesAllowedBy(set.keys) : set.value];
  const operands = operandsOf(set);
  return operands.length > 0 ? operands : insidesOf(set);
}

function namesAllowedBy(refused: ValueSet): ValueSet {
  return refused.op === "not" ? refused.part : sets.not(refused);
}

/** A `flatMap` with a cap. Past the cap only wrong units and brands are kept, since they alone can refuse the connection. */
function gathered<Item>(items: Iterable<Item>, find: (item: Item) => readonly UnmetAnnotation[]): UnmetAnnotation[] {
  const all: UnmetAnnotation[] = [];
  for (const item of items)
    for (const unmet of find(item))
      if (all.length <= (isContradiction(unmet) ? 2 : 1) * LIMITS.problems) all.push(unmet);
  return all;
}
