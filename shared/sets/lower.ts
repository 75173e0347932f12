// Says in simpler rules what the solver has no method of its own for.
import type { Budget } from "../base/budget.ts";
import { isRecord, type Json } from "../base/json.ts";
import * as sets from "./build.ts";
import { ARRAY, OBJECT } from "./kinds.ts";
import type { Cover, Leftovers, Listed, ValueSet } from "./set.ts";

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

/** Splits on the first case, and leaves the others for when they are reached. */
export function lowerLeftovers(set: Leftovers, budget: Budget): ValueSet {
  if (set.notes.lowered) return set.notes.lowered;
  budget.spend(20 + set.cases.length + set.cover.keys.length + set.cover.itemsIn.length);
  const [first, ...cases] = set.cases;
  set.notes.lowered = first
    ? sets.conditional(
        first.condition,
        sets.leftovers({ ...set, cases, cover: joinCovers([set.cover, first.cover]) }),
        sets.leftovers({ ...set, cases }),
      )
    : uncovered(set, set.cover);
  return set.notes.lowered;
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
