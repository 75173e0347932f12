// Finds what a mistyped name was meant to be.
import type { Budget } from "./budget.ts";
import { listOf, quoteUnlessIdentifier } from "./words.ts";

const MOST_SUGGESTIONS = 3;
const LONGEST_NAME = 64;
const STEPS_PER_SEARCH = 20_000;

/** The candidates closest to `name`, if any is close. Case costs nothing. A very long search finds none. */
export function nearMisses(name: string, candidates: Iterable<string>, budget: Budget): string[] {
  if (name.length > LONGEST_NAME) return [];
  return budget.attempt(STEPS_PER_SEARCH, (allowance) => closest(name, candidates, allowance)) ?? [];
}

export function didYouMean(suggestions: readonly string[]): string | undefined {
  return suggestions.length === 0 ? undefined : `Did you mean ${listOf(suggestions.map(quoteUnlessIdentifier))}?`;
}

function closest(name: string, candidates: Iterable<string>, budget: Budget): string[] {
  const typed = name.toLowerCase();
  let tolerance = typed.length < 3 ? 0 : typed.length < 6 ? 1 : 2;
  let best: string[] = [];
  for (const candidate of candidates) {
    budget.spend();
    if (candidate === name || Math.abs(candidate.length - typed.length) > tolerance) continue;
    budget.spend((typed.length * candidate.length) >> 4);
    const distance = editDistance(typed, candidate.toLowerCase());
    if (distance < tolerance) [best, tolerance] = [[], distance];
    if (distance === tolerance) best.push(candidate);
  }
  return best.slice(0, MOST_SUGGESTIONS);
}

/** Counts insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last: number[] = [];
  for (let j = 0; j <= b.length; j++) last.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitution = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? (beforeLast[j - 2] ?? 0) + 1 : substitution;
      row.push(Math.min((last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, substitution, swap));
    }
    beforeLast = last;
    last = row;
  }
  return last[b.length] ?? 0;
}
