// The names that one version has and the other lacks, and which of them may be one thing renamed.
import type { Budget } from "../base/budget.ts";
import { nearMisses } from "../base/suggest.ts";

export interface NameChanges {
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** A hint is not worth a search that would spend the whole budget. */
const MOST_PAIRS = 1024;

export function nameChanges(old: ReadonlyMap<string, unknown>, next: ReadonlyMap<string, unknown>): NameChanges {
  return {
    removed: [...old.keys()].filter((name) => !next.has(name)),
    added: [...next.keys()].filter((name) => !old.has(name)),
  };
}

/** Guesses the new name of something removed: a similar name or, if one went and one came, that one if it `isAlike`. */
export function renamedTo(
  name: string,
  { removed, added }: NameChanges,
  isAlike: (added: string) => boolean,
  budget: Budget,
): string | undefined {
  const pairs = removed.length * added.length;
  if (pairs > MOST_PAIRS) return undefined;
  const [respelt] = nearMisses(name, added, budget);
  const words = wordsOf(name, budget);
  const [extended, another] = added.filter((one) => sharesAnEnd(words, wordsOf(one, budget)));
  return respelt ?? (another === undefined ? extended : undefined) ?? (pairs === 1 ? added.find(isAlike) : undefined);
}

/** `timeout_ms` and `timeoutMs` both give " timeout ms ". */
function wordsOf(name: string, budget: Budget): string {
  const parted = budget.spendOn(name).replace(/([a-z\d])([A-Z])/g, "$1 $2");
  return ` ${parted
    .toLowerCase()
    .split(/[\s_.-]+/)
    .join(" ")} `;
}

/** Whether one name is the other, with more words before or after it. */
function sharesAnEnd(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return long.startsWith(short) || long.endsWith(short);
}
