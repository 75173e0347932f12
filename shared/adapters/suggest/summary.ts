// Says in one sentence what an adapter does.
import { groupBy } from "../../base/groups.ts";
import { formatPath, listOf } from "../../base/words.ts";
import type { Effect } from "./proposal.ts";

const MOST_CLAUSES = 6;

/** "Converts d and p from mm to m, and drops As." */
export function summaryOf(effects: readonly Effect[]): string {
  const alike = groupBy(
    effects,
    ({ verb, rest, at, each }) => `${verb}\n${rest}\n${at.length === 0}${at[0] === "*" && each}`,
  );
  const all = [...alike.values()];
  // If some must go unsaid, the choices are said first, since those are what a person confirms.
  const said =
    all.length > MOST_CLAUSES ? all.toSorted(([a], [b]) => Number(!b.isLossless) - Number(!a.isLossless)) : all;
  const clauses = said.slice(0, MOST_CLAUSES).map(clauseOf);
  if (all.length > MOST_CLAUSES) clauses.push(`makes further changes`);
  const last = clauses.pop() ?? "copies its fields into a new object";
  const sentence = clauses.length === 0 ? last : `${clauses.join(", ")}, and ${last}`;
  return `${sentence.charAt(0).toUpperCase()}${sentence.slice(1)}.`;
}

function clauseOf(effects: readonly [Effect, ...Effect[]], index: number): string {
  const [{ verb, rest, at, each }] = effects;
  const inEach = at[0] === "*" && each !== undefined;
  const places = [...new Set(effects.map((effect) => formatPath(effect.at.slice(Number(inEach)))))];
  const parts = listOf(places.filter(Boolean), "and");
  const whole = inEach ? `each ${each}` : index === 0 ? "the value" : "it";
  const subject = parts === "" ? whole : inEach ? `${parts} in ${whole}` : parts;
  return [verb, subject, rest].filter(Boolean).join(" ");
}
