// Makes sets, and leaves out what says nothing.
import type { Budget } from "../base/budget.ts";
import type { Json, Primitive } from "../base/json.ts";
import { once } from "../base/once.ts";
import { canonicalText } from "./canonical.ts";
import { EVERY_KIND, type Kinds } from "./kinds.ts";
import type { Language } from "./patterns/language.ts";
import { type Claim, type Every, type Leftovers, type Members, Notes, type Side, type ValueSet } from "./set.ts";

const OF_KINDS: ValueSet[] = [];
const NO_CONTAINERS: ReadonlyMap<string, Json> = new Map();

export function ofKinds(kinds: Kinds): ValueSet {
  OF_KINDS[kinds] ??= { op: "kinds", notes: new Notes(), kinds };
  return OF_KINDS[kinds];
}

export const ANYTHING: ValueSet = ofKinds(EVERY_KIND);
export const NOTHING: ValueSet = ofKinds(0);

export function and(sets: readonly ValueSet[]): ValueSet {
  if (sets.includes(NOTHING)) return NOTHING;
  const parts = sets.includes(ANYTHING) ? sets.filter((set) => set !== ANYTHING) : sets;
  return parts.length > 1 ? { op: "and", notes: new Notes(), parts } : (parts[0] ?? ANYTHING);
}

/** `and`, for parts that leave no value outside `wider`. What takes all of that is then known to take these. */
export function cutFrom(wider: ValueSet, parts: readonly ValueSet[]): ValueSet {
  const notes = new Notes();
  notes.wider = wider;
  return { op: "and", notes, parts };
}

export function or(sets: readonly ValueSet[]): ValueSet {
  return sets.includes(ANYTHING) ? ANYTHING : union("or", sets);
}

export function exactlyOne(sets: readonly ValueSet[]): ValueSet {
  return union("one", sets);
}

function union(op: "or" | "one", sets: readonly ValueSet[]): ValueSet {
  const parts = sets.filter((set) => set !== NOTHING);
  return parts.length > 1 ? { op, notes: new Notes(), parts } : (parts[0] ?? NOTHING);
}

export function not(part: ValueSet): ValueSet {
  if (part.op === "kinds") return ofKinds(EVERY_KIND & ~part.kinds);
  part.notes.negation ??= { op: "not", notes: new Notes(), part };
  return part.notes.negation;
}

/** The same values without their claims, which count for nothing under a negation. */
export function valuesOnly(set: ValueSet): ValueSet {
  return not(not(set));
}

export function conditional(condition: ValueSet, met: ValueSet, unmet: ValueSet): ValueSet {
  return met === unmet ? met : { op: "if", notes: new Notes(), condition, met, unmet };
}

export function link(make: () => ValueSet): ValueSet {
  return { op: "link", notes: new Notes(), target: once(make) };
}

export function listed(values: Iterable<Json>, budget: Budget): ValueSet {
  const primitives = new Set<Primitive>();
  let containers: Map<string, Json> | undefined;
  for (const value of values) {
    budget.spend(2);
    if (typeof value !== "object" || value === null) primitives.add(value);
    else containers = (containers ?? new Map()).set(canonicalText(value, budget), value);
  }
  return { op: "listed", notes: new Notes(), primitives, containers: containers ?? NO_CONTAINERS };
}

export function named(names: Members<string>): ValueSet {
  return names.size === 0
    ? NOTHING
    : { op: "listed", notes: new Notes(), primitives: names, containers: NO_CONTAINERS };
}

export function bound(side: Side, limit: number, exclusive = false): ValueSet {
  return { op: "bound", notes: new Notes(), side, limit, exclusive };
}

export function multipleOf(step: number): ValueSet {
  return { op: "multiple", notes: new Notes(), step };
}

export function size(kind: Kinds, side: Side, limit: number): ValueSet {
  return side === "min" && limit === 0 ? ANYTHING : { op: "size", notes: new Notes(), kind, side, limit };
}

export function sized(kind: Kinds, length: number): ValueSet {
  return and([ofKinds(kind), size(kind, "min", length), size(kind, "max", length)]);
}

export function matching(language: Language): ValueSet {
  return { op: "matching", notes: new Notes(), language };
}

export function prefix(items: readonly ValueSet[]): ValueSet {
  return items.length === 0 ? ANYTHING : { op: "prefix", notes: new Notes(), items };
}

export function each(value: ValueSet, from = 0): ValueSet {
  return value === ANYTHING ? ANYTHING : { op: "each", notes: new Notes(), from, value };
}

export function count(value: ValueSet, side: Side, limit: number): ValueSet {
  return side === "min" && limit === 0 ? ANYTHING : { op: "count", notes: new Notes(), value, side, limit };
}

export function unique(): ValueSet {
  return { op: "unique", notes: new Notes() };
}

export function rectangular(): ValueSet {
  return { op: "rectangular", notes: new Notes() };
}

export function fields(byName: ReadonlyMap<string, ValueSet>, isOpen = false): ValueSet {
  return { op: "fields", notes: new Notes(), fields: byName, isOpen };
}

export function required(names: Iterable<string>): ValueSet {
  const distinct = new Set(names);
  return distinct.size === 0 ? ANYTHING : { op: "required", notes: new Notes(), names: distinct };
}

export function every(keys: ValueSet, value: ValueSet, role: Every["role"], field?: string): ValueSet {
  // A rule for some fields also names them, even if it takes any value.
  const isIdle = keys === NOTHING || (value === ANYTHING && role !== "some");
  return isIdle ? ANYTHING : { op: "every", notes: new Notes(), keys, value, role, field };
}

export function has(key: string | number, value: ValueSet): ValueSet {
  return { op: "has", notes: new Notes(), key, value };
}

export function leftovers({ kind, cover, cases, value, isBranch }: Omit<Leftovers, "op" | "notes">): ValueSet {
  return value === ANYTHING ? ANYTHING : { op: "leftovers", notes: new Notes(), kind, cover, cases, value, isBranch };
}

export function claim({ about, name, kinds, unit, example, wellFormed }: Omit<Claim, "op" | "notes">): ValueSet {
  return { op: "claim", notes: new Notes(), about, name, kinds, unit, example, wellFormed };
}
