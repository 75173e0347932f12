// What can be told of a set without looking for its values.
import type { Budget } from "../base/budget.ts";
import { ARRAY, BOOLEAN, EVERY_KIND, type Kinds, kindOf, NULL, NUMBER, OBJECT, STRING } from "./kinds.ts";
import type { Link, Listed, Notes, Rule, ValueSet } from "./set.ts";

export function resolved(set: ValueSet): Exclude<ValueSet, Link> {
  let target = set;
  while (target.op === "link") target = target.target();
  return target;
}

/** Its notes, with `may` and `sure` filled in. */
export function reach(set: ValueSet): Notes {
  const { notes } = set;
  if (notes.may < 0) [notes.may, notes.sure] = reachOf(set);
  return notes;
}

function reachOf(set: ValueSet): [may: Kinds, sure: Kinds] {
  switch (set.op) {
    case "kinds":
      return [set.kinds, set.kinds];
    case "listed":
      return reachOfListed(set);
    case "link": {
      const { may, sure } = reach(resolved(set));
      return [may, sure];
    }
    case "not": {
      const { may, sure } = reach(set.part);
      return [EVERY_KIND & ~sure, EVERY_KIND & ~may];
    }
    case "if": {
      const [test, met, unmet] = [reach(set.condition), reach(set.met), reach(set.unmet)];
      return [(test.may & met.may) | (~test.sure & unmet.may), (~test.may | met.sure) & (test.sure | unmet.sure)];
    }
    case "and": {
      let [may, sure] = [EVERY_KIND, EVERY_KIND];
      for (const part of set.parts) {
        may &= reach(part).may;
        sure &= part.notes.sure;
      }
      return [may, sure];
    }
    case "or":
    case "one": {
      let [may, sure, mayTwice, sureTwice] = [0, 0, 0, 0];
      for (const part of set.parts) {
        mayTwice |= may & reach(part).may;
        sureTwice |= sure & part.notes.sure;
        may |= part.notes.may;
        sure |= part.notes.sure;
      }
      return set.op === "or" ? [may, sure] : [may & ~sureTwice, sure & ~mayTwice];
    }
    default:
      return [EVERY_KIND, EVERY_KIND & ~kindsRuled(set)];
  }
}

function reachOfListed({ primitives, containers }: Listed): [Kinds, Kinds] {
  let may = 0;
  for (const value of primitives.keys()) may |= kindOf(value);
  for (const value of containers.values()) may |= kindOf(value);
  return [may, (may & NULL) | (primitives.has(true) && primitives.has(false) ? BOOLEAN : 0)];
}

/** The kinds of value that a rule can refuse. */
export function kindsRuled(rule: Rule): Kinds {
  switch (rule.op) {
    case "bound":
    case "multiple":
      return NUMBER;
    case "matching":
      return STRING;
    case "size":
    case "leftovers":
      return rule.kind;
    case "fields":
    case "required":
    case "every":
      return OBJECT;
    case "has":
      return containerOf(rule.key);
    case "claim":
      return 0;
    default:
      return ARRAY;
  }
}

export function containerOf(key: string | number): Kinds {
  return typeof key === "string" ? OBJECT : ARRAY;
}

/** The sets that all apply, with no "and" and no link among them. */
export function conjuncts(whole: ValueSet, budget: Budget): readonly ValueSet[] {
  const set = resolved(whole);
  if (set.op !== "and") return [set];
  if (!set.notes.conjuncts) {
    const found = new Set<ValueSet>();
    for (const part of set.parts) for (const conjunct of conjuncts(part, budget)) found.add(conjunct);
    set.notes.conjuncts = [...found];
  }
  budget.spend(set.notes.conjuncts.length);
  return set.notes.conjuncts;
}

/** The sets that it applies to the value itself. */
export function operandsOf(set: ValueSet): readonly ValueSet[] {
  switch (set.op) {
    case "and":
    case "or":
    case "one":
      return set.parts;
    case "not":
      return [set.part];
    case "if":
      return [set.condition, set.met, set.unmet];
    case "link":
      return [set.target()];
    case "leftovers":
      return set.cases.map(({ condition }) => condition);
    default:
      return [];
  }
}

/** The sets that it applies to items, to fields or to their names. */
export function insidesOf(set: ValueSet): readonly ValueSet[] {
  switch (set.op) {
    case "prefix":
      return set.items;
    case "fields":
      return [...set.fields.values()];
    case "each":
    case "count":
    case "has":
      return [set.value];
    case "every":
      return [set.keys, set.value];
    case "leftovers":
      return [set.value, ...[set, ...set.cases].flatMap(({ cover }) => [...cover.keys, ...cover.itemsIn])];
    default:
      return [];
  }
}

/** Every set that may apply to the value itself, in any branch. */
export function mentionedIn(sets: readonly ValueSet[], budget: Budget, evenNegated = true): ValueSet[] {
  const found = new Set(sets);
  for (const set of found) {
    budget.spend(2);
    if (evenNegated || set.op !== "not") for (const operand of operandsOf(set)) found.add(operand);
  }
  return [...found];
}
