// Gives the changes that were found their lines, applies the rules that accept some, and sums them up.
import type { Budget } from "../base/budget.ts";
import type { Locator } from "../text/data.ts";
import { type Acceptance, countedLevelOf } from "./accept.ts";
import {
  type BrokenFault,
  type Change,
  type ChangeDetail,
  type DiffReport,
  type Found,
  type FoundDetail,
  LEVELS,
  worstOf,
} from "./change.ts";
import { placesOfSites, schemaNameAt } from "./site.ts";

const STEPS_PER_CHANGE = 30;

export function reportOn(
  found: readonly Found[],
  broken: readonly BrokenFault[],
  placesOf: Locator | undefined,
  acceptance: Acceptance,
  budget: Budget,
): Omit<DiffReport, "warnings"> {
  // Operations that share a schema share its list of details too.
  const lists = new Set(found.flatMap(({ details }) => (details ? [details] : [])));
  const places = placesOfSites([...found, ...[...lists].flat().map(({ site }) => site)], placesOf);
  const finish = ({ site, hint, isFreeField: _free, isUnsent: _unsent, ...detail }: FoundDetail): ChangeDetail => {
    const schema = schemaNameAt(site);
    return { ...detail, ...(hint && { hint }), ...(schema !== undefined && { schema }), ...places.get(site) };
  };
  const finished = new Map(Array.from(lists, (list) => [list, distinct(worstFirst(list).map(finish))]));
  const changes = worstFirst(found).map((one): Change => {
    const { at: _at, within: _within, hint, details: list, isPartial = false, ...change } = one;
    const details = list && finished.get(list);
    const length = [change, ...(details ?? [])].reduce((sum, { message }) => sum + message.length, 0);
    budget.spend(STEPS_PER_CHANGE + ((length + (change.function?.length ?? 0) + (change.port?.length ?? 0)) >> 1));
    const whole = {
      ...change,
      ...places.get(one),
      problems: change.problems ?? [],
      ...(hint && { hint }),
      ...(details && { details }),
    };
    return acceptance.apply(whole, isPartial);
  });
  const level =
    broken.length > 0 ? "breaking" : (worstOf(changes.flatMap((change) => countedLevelOf(change) ?? [])) ?? "none");
  return { level, bump: level === "breaking" ? "major" : level === "none" ? level : "minor", changes, broken };
}

function worstFirst<Item extends Pick<Change, "level">>(items: readonly Item[]): Item[] {
  return LEVELS.flatMap((level) => items.filter((item) => item.level === level));
}

/** Several cases of a union may lead to one schema at one path. */
function distinct(details: readonly ChangeDetail[]): ChangeDetail[] {
  const seen = new Set<string>();
  return details.filter(({ path, message, schema, file, line, column }) => {
    const identity = JSON.stringify([path, message, schema, file, line, column]);
    return !seen.has(identity) && seen.add(identity);
  });
}
