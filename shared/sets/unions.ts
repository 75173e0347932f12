// Finds the members of a union that matter, by their tags or listed values, without trying each.
import type { Budget } from "../base/budget.ts";
import { addToGroup } from "../base/groups.ts";
import { isRecord, type Primitive } from "../base/json.ts";
import { BOOLEAN, CONTAINER, type Kinds, kindOf, NULL, OBJECT, Unbuilt } from "./kinds.ts";
import { hashOf, isSame } from "./same.ts";
import type { Members, Union, ValueSet } from "./set.ts";
import { conjuncts, reach, resolved } from "./shape.ts";

/** Members by their positions. */
interface Sorted {
  readonly byValue: ReadonlyMap<unknown, readonly number[]>;
  /** Those that list no values. */
  readonly others: readonly number[];
}

export interface Tagged extends Sorted {
  readonly tag: string;
  /** Those of `byValue` that may leave the tag out. */
  readonly optional: readonly number[];
}

interface Index {
  readonly all: readonly number[];
  plain?: Sorted;
  tagged?: Tagged | null;
  byHash?: ReadonlyMap<unknown, readonly number[]>;
}

const FEW_MEMBERS = 3;
const indexes = new WeakMap<Union, Index>();

/** The members that may hold `value`. */
export function membersFor(union: Union, value: unknown, budget: Budget): readonly number[] {
  const index = indexOf(union);
  if (index.all.length <= FEW_MEMBERS || value instanceof Unbuilt || Array.isArray(value)) return index.all;
  if (!isRecord(value)) {
    index.plain ??= sortMembers(union, ~CONTAINER, (member) => valuesOf(member, budget), budget);
    return joined([index.plain.byValue.get(value), index.plain.others]);
  }
  const tagged = taggedOf(union, budget);
  if (!tagged) return index.all;
  if (!Object.hasOwn(value, tagged.tag)) return joined([tagged.optional, tagged.others]);
  const tag = value[tagged.tag];
  return tag instanceof Unbuilt ? index.all : joined([tagged.byValue.get(tag), tagged.others]);
}

/** The members that may share a value of `kinds` with all of `rules`. */
export function membersMeeting(union: Union, kinds: Kinds, rules: readonly ValueSet[], budget: Budget): number[] {
  const tagged = kinds === OBJECT ? taggedOf(union, budget) : undefined;
  const tags = tagged && tagsIn(rules, tagged.tag, budget);
  let members = indexOf(union).all;
  if (tagged && tags) {
    const untagged = requires(rules, tagged.tag) ? undefined : tagged.optional;
    members = joined([...Array.from(tags.keys(), (tag) => tagged.byValue.get(tag)), tagged.others, untagged]);
  }
  budget.spend(members.length + (tags?.size ?? 0));
  return members.filter((at) => reach(memberAt(union, at)).may & kinds);
}

/** Whether one member is written as `set` is. */
export function hasMemberLike(union: Union, set: ValueSet, budget: Budget): boolean {
  const index = indexOf(union);
  index.byHash ??= sortMembers(union, ~0, (member) => new Set([hashOf(resolved(member))]), budget).byValue;
  const alike = index.byHash.get(hashOf(set)) ?? [];
  budget.spend(alike.length);
  return alike.some((at) => isSame(set, memberAt(union, at), budget));
}

export function memberAt({ parts }: Union, at: number): ValueSet {
  return parts[at] as ValueSet;
}

/** The field whose value tells all the members apart, if there is one, and the members for each value. */
export function tagOf(union: Union, budget: Budget): { tag: string; members: Sorted["byValue"] } | undefined {
  const tagged = taggedOf(union, budget);
  return tagged?.others.length === 0 ? { tag: tagged.tag, members: tagged.byValue } : undefined;
}

/** A list that has every value of the set, if it plainly has few and none is an array or an object. */
export function valuesOf(set: ValueSet, budget: Budget): Members<Primitive> | undefined {
  const { may } = reach(set);
  if ((may & ~(NULL | BOOLEAN)) === 0) return new Set([null, true, false].filter((value) => kindOf(value) & may));
  if (may & CONTAINER) return undefined;
  for (const rule of conjuncts(set, budget)) {
    if (rule.op === "listed") return rule.primitives;
    if (rule.op !== "or" && rule.op !== "one") continue;
    const values = new Set<Primitive>();
    const isListed = rule.parts.every((part) => {
      const own = valuesOf(part, budget);
      budget.spend(2 + (own?.size ?? 0));
      for (const value of own?.keys() ?? []) values.add(value);
      return own;
    });
    if (isListed) return values;
  }
  return undefined;
}

export function tagsIn(rules: readonly ValueSet[], tag: string, budget: Budget): Members<Primitive> | undefined {
  let fewest: Members<Primitive> | undefined;
  for (const rule of rules) {
    const set = rule.op === "fields" ? rule.fields.get(tag) : rule.op === "has" && rule.key === tag && rule.value;
    const values = set && valuesOf(set, budget);
    if (values && (!fewest || values.size < fewest.size)) fewest = values;
  }
  return fewest;
}

export function requires(rules: readonly ValueSet[], name: string): boolean {
  return rules.some((rule) => (rule.op === "required" ? rule.names.has(name) : rule.op === "has" && rule.key === name));
}

function indexOf(union: Union): Index {
  let index = indexes.get(union);
  if (!index) {
    index = { all: [...union.parts.keys()] };
    indexes.set(union, index);
  }
  return index;
}

/** The members by the value of the field that best tells them apart. Null if no field does. */
export function taggedOf(union: Union, budget: Budget): Tagged | null {
  const index = indexOf(union);
  if (index.tagged !== undefined) return index.tagged;
  const tag = likeliestTag(union, budget);
  if (tag === undefined) index.tagged = null;
  else {
    const sorted = sortMembers(union, OBJECT, (member) => tagsIn(conjuncts(member, budget), tag, budget), budget);
    const optional = index.all.filter((at) => !requires(conjuncts(memberAt(union, at), budget), tag));
    index.tagged = { ...sorted, tag, optional };
  }
  return index.tagged;
}

/** The field that most members give a value that no earlier member does. */
function likeliestTag({ parts }: Union, budget: Budget): string | undefined {
  const seen = new Map<string, Set<unknown>>();
  let [tag, most]: [string | undefined, number] = [undefined, 1];
  for (const rule of parts.flatMap((member) => conjuncts(member, budget))) {
    for (const [name, set] of rule.op === "fields" ? rule.fields : []) {
      budget.spend(3);
      const [first] = valuesOf(set, budget)?.keys() ?? [];
      if (first === undefined) continue;
      const firsts = seen.get(name) ?? new Set();
      seen.set(name, firsts.add(first));
      if (firsts.size > most) [tag, most] = [name, firsts.size];
    }
  }
  return tag;
}

function sortMembers(
  union: Union,
  kinds: Kinds,
  valuesIn: (member: ValueSet) => Members<Primitive> | undefined,
  budget: Budget,
): Sorted {
  const byValue = new Map<unknown, number[]>();
  const others: number[] = [];
  for (const [at, member] of union.parts.entries()) {
    if ((reach(member).may & kinds) === 0) continue;
    const values = valuesIn(member);
    budget.spend(4 + 2 * (values?.size ?? 0));
    if (!values) others.push(at);
    for (const value of values?.keys() ?? []) addToGroup(byValue, value, at);
  }
  return { byValue, others };
}

function joined(lists: readonly (readonly number[] | undefined)[]): readonly number[] {
  const filled = lists.filter((list): list is readonly number[] => Boolean(list?.length));
  return filled.length > 1 ? [...new Set(filled.flat())].sort((a, b) => a - b) : (filled[0] ?? []);
}
