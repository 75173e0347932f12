// Compares the keywords that hold no schema: `type`, `enum`, bounds, patterns and the like.
import { listOf, shorten } from "../../base/words.ts";
import { typeKeyword } from "../../dialects/json-schema/keyword-values.ts";
import { type Assertions, BY_NULLABLE } from "../../dialects/json-schema/normalized.ts";
import { canonicalText } from "../../sets/canonical.ts";
import { valuesAre } from "../words.ts";
import { type OutlinePair, siteOfKeyword } from "./difference.ts";
import { kindsInWords } from "./members.ts";
import type { Outline } from "./outline.ts";

/** The keywords of one group state one rule between them. */
const CONSTRAINTS: readonly (readonly (keyof Assertions & string)[])[] = [
  ["minimum", "exclusiveMinimum"],
  ["maximum", "exclusiveMaximum"],
  ["multipleOf"],
  ["minLength"],
  ["maxLength"],
  ["pattern"],
  ["format"],
  ["minItems"],
  ["maxItems"],
  ["uniqueItems"],
  ["minProperties"],
  ["maxProperties"],
  ["dependentRequired"],
];
/** These are no constraints, so that a rule which accepts those never hides another unit. */
const MEANINGS = [["x-unit"], ["x-brand"], [BY_NULLABLE]] as const;

/** Gives false if the two have no kind of value in common, so that nothing else about them is worth saying. */
export function compareKinds({ old, next, source, target, differences }: OutlinePair): boolean {
  const [was, is] = [old.kinds, next.kinds];
  // Two lists of values say all by themselves, and a list that comes or goes says what its kinds would.
  const isTold = (old.values && next.values) || (old.values ? (was & ~is) === 0 : next.values && (is & ~was) === 0);
  if (was === is || (isTold && was && is)) return was !== 0;
  const isHarmless = (source.kinds & ~target.kinds) === 0;
  differences.push({
    code: "type_changed",
    message: `The type went from ${kindsInWords(old)} to ${kindsInWords(next)}`,
    site: siteOfKeyword(next, "type"),
    rule: isHarmless ? undefined : target.kinds !== 0 && { type: typeKeyword(target.kinds) },
  });
  return (was & is) !== 0;
}

export function compareValues({ old, next, source, target, differences }: OutlinePair): void {
  if (!old.values && !next.values) return;
  const site = siteOfKeyword(next, "enum", "const");
  const rule = target.values && { enum: [...target.values.values()] };
  const spell = (texts: readonly string[]): string => listOf(texts.map(shorten), "and");
  if (!old.values || !next.values) {
    const listed = spell([...((old.values ?? next.values)?.keys() ?? [])]);
    const message = old.values ? `It is no longer limited to ${listed}` : `It is now limited to ${listed}`;
    differences.push({ code: "constraint_changed", message, site, rule });
    return;
  }
  for (const [own, other, code, fate] of [
    [old, next, "value_removed", "gone"],
    [next, old, "value_added", "new"],
  ] as const) {
    const texts = [...(own.values?.keys() ?? [])].filter((text) => !other.values?.has(text));
    const message = valuesAre(texts.map(shorten), fate);
    if (texts.length > 0) differences.push({ code, message, site, rule: own === source ? rule : undefined });
  }
}

export function compareConstraints({ old, next, target, differences, budget }: OutlinePair): void {
  const present = new Set([...old.parts, ...next.parts].flatMap(Object.keys));
  for (const group of [...CONSTRAINTS, ...MEANINGS]) {
    if (!group.some((key) => present.has(key))) continue;
    const rulesOf = ({ parts }: Outline): [string, unknown][] =>
      parts.flatMap((part) =>
        group.flatMap((key) =>
          part[key] === undefined || part[key] === false ? [] : [[key, part[key]] as [string, unknown]],
        ),
      );
    const spell = (outline: Outline): string[] =>
      [...new Set(rulesOf(outline).map(([key, value]) => `${key}: ${canonicalText(value, budget)}`))].sort();
    const [was, is] = [spell(old), spell(next)];
    if (was.join() === is.join()) continue;
    const [before, after] = [was, is].map((texts) => listOf(texts.map(shorten), "and"));
    const rules = rulesOf(target).map(([key, value]) => ({ [key]: value }));
    differences.push({
      code: CONSTRAINTS.includes(group) ? "constraint_changed" : "type_changed",
      message: !before
        ? `The rule ${after} is new`
        : !after
          ? `The rule ${before} is gone`
          : `The rule ${before} is now ${after}`,
      site: siteOfKeyword(next, ...group),
      rule: rules.length > 0 ? { allOf: rules } : undefined,
    });
  }
}
