// Tells when two fields' names look like one name.
import type { Budget } from "../../base/budget.ts";
import { groupBy } from "../../base/groups.ts";
import { nearMisses } from "../../base/suggest.ts";

/** Looking for typos compares each name with every other, so it is done only among few. */
const MOST_SEARCHED = 32;

/** For each wanted name, the one given name that looks like it and like no other. */
export function lookAlikes(wanted: readonly string[], given: readonly string[], budget: Budget): Map<string, string> {
  budget.spend(4 * (wanted.length + given.length));
  const byLetters = groupBy(given, lettersOf);
  const isFew = Math.max(wanted.length, given.length) <= MOST_SEARCHED;
  const pairs = wanted.flatMap((name): [string, string][] => {
    const [alike, another] = byLetters.get(lettersOf(name)) ?? (isFew ? nearMisses(name, given, budget) : []);
    return alike === undefined || another !== undefined || areCounterparts(name, alike) ? [] : [[name, alike]];
  });
  return new Map([...groupBy(pairs, ([, alike]) => alike).values()].filter(({ length }) => length === 1).flat());
}

/** `F0_min` and `F0_max`, or `load1` and `load2`, look alike because they are two different things. */
export function areCounterparts(a: string, b: string): boolean {
  const [first, second] = [lettersOf(a), lettersOf(b)];
  const blanked = (name: string): string => name.replace(/min|max|\d+/g, "#");
  return first !== second && blanked(first) === blanked(second);
}

/** The same for `bolt_count`, `boltCount` and `Bolt count`. */
function lettersOf(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}
