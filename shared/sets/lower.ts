// Says in simpler rules what the solver has no method of its own for.
import type { Budget } from "../base/budget.ts";
import { groupBy } from "../base/groups.ts";
import { isRecord, type Json } from "../base/json.ts";
import * as sets from "./build.ts";
import { ARRAY, OBJECT } from "./kinds.ts";
import { type Cover, type Leftovers, type Listed, Notes, type Union, type ValueSet } from "./set.ts";
import { taggedOf } from "./unions.ts";

/** The listed arrays and objects, each by its parts. */
export function lowerListed(set: Listed, budget: Budget): ValueSet {
  set.notes.lowered ??= sets.or(Array.from(set.containers.values(), (value) => onlyThis(value, budget)));
  return set.notes.lowered;
}

function onlyThis(value: Json, budget: Budget): ValueSet {
  budget.spend(20);
  if (Array.isArray(value))
    return sets.and([sets.sized(ARRAY, value.length), sets.prefix(value.map((item) => onlyThis(item, budget)))]);
  if (!isRecord(value)) return sets.listed([value], budget);
  const byName = new Map(Object.entries(value).map(([name, part]) => [name, onlyThis(part, budget)]));
  const size = sets.size(OBJECT, "max", byName.size);
  return sets.and([sets.ofKinds(OBJECT), sets.required(byName.keys()), sets.fields(byName), size]);
}

/** Splits the cases once, and leaves the rest for when they are reached. */
export function lowerLeftovers(set: Leftovers, budget: Budget): ValueSet {
  if (set.notes.lowered) return set.notes.lowered;
  budget.spend(20 + set.cases.length + set.cover.keys.length + set.cover.itemsIn.length);
  set.notes.lowered = splitByTag(set, budget) ?? splitByMember(set, budget) ?? splitOnFirst(set);
  return set.notes.lowered;
}

export function withCases(set: Leftovers, cases: Leftovers["cases"]): ValueSet {
  return sets.leftovers({ ...set, cases, isBranch: true });
}

/** A union with one member for each case, in their order. */
export function conditionsOf({ cases }: Leftovers): Union {
  return { op: "or", notes: new Notes(), parts: cases.map(({ condition }) => condition) };
}

function splitOnFirst(set: Leftovers): ValueSet {
  const [first, ...cases] = set.cases;
  if (!first) return uncovered(set, set.cover);
  return sets.conditional(
    first.condition,
    withCases({ ...set, cover: joinCovers([set.cover, first.cover]) }, cases),
    withCases(set, cases),
  );
}

/**
 * Where one field's value tells the cases apart, each value keeps only its own cases.
 * Splitting on one case after another would try every combination of them.
 */
function splitByTag(set: Leftovers, budget: Budget): ValueSet | undefined {
  const { kind, cases } = set;
  if (kind !== OBJECT || cases.length < 3) return undefined;
  const tagged = taggedOf(conditionsOf(set), budget);
  // A value without the tag would keep all those cases together, which the members of a `oneOf` never do.
  if (!tagged || tagged.optional.some((at) => cases[at]?.alternative)) return undefined;
  const { tag, byValue, others, optional } = tagged;
  const keeping = (...groups: (readonly number[])[]): ValueSet => {
    const kept = [...new Set(groups.flat())].sort((a, b) => a - b).flatMap((at) => cases[at] ?? []);
    budget.spend(20 + kept.length);
    // With no case fewer, the same split would come again.
    return kept.length < cases.length ? withCases(set, kept) : splitOnFirst(set);
  };
  const hasTag = sets.and([sets.ofKinds(OBJECT), sets.required([tag])]);
  const tagIn = (values: Iterable<unknown>): ValueSet => sets.listed(values as Iterable<Json>, budget);
  const withTag = (value: ValueSet, rule: ValueSet): ValueSet =>
    sets.and([hasTag, sets.fields(new Map([[tag, value]])), rule]);
  return sets.or([
    ...Array.from(byValue, ([value, own]) => withTag(tagIn([value]), keeping(own, others))),
    withTag(sets.not(tagIn(byValue.keys())), keeping(others)),
    sets.and([sets.not(hasTag), keeping(optional, others)]),
  ]);
}

/**
 * A value meets exactly one member of a `oneOf`, so each member keeps only its own cases, tagged or not.
 * The result is exact for the values of that `oneOf`, which stands beside this rule and refuses all others.
 */
function splitByMember(set: Leftovers, budget: Budget): ValueSet | undefined {
  const union = set.cases.find(({ alternative }) => alternative)?.alternative?.union;
  if (union === undefined) return undefined;
  const own = set.cases.filter(({ alternative }) => alternative?.union === union);
  const byMember = groupBy(own, ({ alternative }) => alternative?.member ?? sets.NOTHING);
  const others = set.cases.filter(({ alternative }) => alternative?.union !== union);
  const branches = Array.from(byMember, ([member, cases]) => {
    budget.spend(20 + cases.length + others.length);
    const met = cases.filter(({ condition }) => condition === member).map(({ cover }) => cover);
    const open = cases.flatMap(({ condition, cover }) => (condition === member ? [] : { condition, cover }));
    return sets.and([member, withCases({ ...set, cover: joinCovers([set.cover, ...met]) }, [...open, ...others])]);
  });
  return sets.or([...branches, sets.and([sets.not(sets.or([...byMember.keys()])), withCases(set, others)])]);
}

/** The rule for what `cover` leaves over. */
export function uncovered({ kind, value }: Pick<Leftovers, "kind" | "value">, cover: Cover): ValueSet {
  if (kind === OBJECT) return sets.every(sets.not(sets.or(cover.keys)), value, "rest");
  if (cover.firstItems === Infinity) return sets.ANYTHING;
  return sets.each(sets.or([value, ...cover.itemsIn]), cover.firstItems);
}

export function joinCovers(covers: readonly Cover[]): Cover {
  return {
    keys: covers.flatMap(({ keys }) => keys),
    firstItems: covers.reduce((most, { firstItems }) => Math.max(most, firstItems), 0),
    itemsIn: covers.flatMap(({ itemsIn }) => itemsIn),
  };
}
