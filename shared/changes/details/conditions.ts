// Compares the keywords whose meaning depends on those beside them, such as `if`, `not` and `patternProperties`.
import { listOf } from "../../base/words.ts";
import { type Assertions, HIDDEN, type Normalized } from "../../dialects/json-schema/normalized.ts";
import { type OutlinePair, siteOfKeyword } from "./difference.ts";
import { type Outline, ownKeywordsOf } from "./outline.ts";

const CONDITIONS = ["not", "if", "then", "else", "propertyNames", "contains", "dependentSchemas", "patternProperties"];
const RESTS = [
  ["additionalProperties", "unevaluatedProperties"],
  ["items", "unevaluatedItems"],
] as const;
/** A wider schema under one of these never makes the whole narrower. */
const MONOTONE = ["patternProperties", ...RESTS.flat()];
/** These apply to items or fields, and the others to the value itself. */
const OF_PARTS = ["contains", ...MONOTONE];
const COUNTS = ["minContains", "maxContains"] as const;
const NEIGHBOURLY = [...CONDITIONS, ...COUNTS, "unevaluatedProperties", "unevaluatedItems"];

export function compareConditions({ old, next, target, outlines, differences, inner }: OutlinePair): void {
  const changed: string[] = [];
  for (const keyword of [...CONDITIONS, ...separateRestsOf(old)]) {
    const [was, is] = [schemasUnder(old, keyword), schemasUnder(next, keyword)];
    if (was.size !== is.size || [...is.keys()].some((key) => !was.has(key))) changed.push(keyword);
    else
      for (const [key, schema] of is) {
        const pair = {
          old: outlines.of([was.get(key) ?? true]),
          next: outlines.of([schema]),
          ...(OF_PARTS.includes(keyword) && { step: "*" }),
        };
        inner.push({ ...pair, isTied: !MONOTONE.includes(keyword) });
      }
  }
  for (const key of COUNTS) {
    const [was, is] = [old, next].map(({ parts }) => parts.flatMap((part) => part[key] ?? []).join());
    if (was !== is) changed.push(key);
  }
  if (changed.length > 0)
    differences.push({
      code: "type_changed",
      message: `What ${listOf(changed, "and")} ${changed.length > 1 ? "ask" : "asks"} has changed`,
      site: siteOfKeyword(next, ...changed),
      rule: target.body,
    });
}

/**
 * The rules of `target` that a change under one of these keywords can affect. Under `unevaluated*` that is all of them,
 * since each keyword helps to decide what is left over.
 */
export function tiedRulesOf(target: Outline, source: Outline): Normalized {
  if (hasUnevaluated(target, source)) return target.body;
  const isTied = ([keyword]: [string, unknown]): boolean =>
    NEIGHBOURLY.includes(keyword) && !MONOTONE.includes(keyword);
  return { allOf: target.parts.map((part) => Object.fromEntries(Object.entries(part).filter(isTied))) };
}

export function hasUnevaluated(...outlines: readonly Outline[]): boolean {
  return outlines.some(({ parts }) =>
    parts.some((part) => (part.unevaluatedProperties ?? part.unevaluatedItems) !== undefined),
  );
}

/**
 * The rules for the other fields, or the other items, are compared together. Beside patterns or `unevaluated*`, several
 * of them each apply to different ones, so they are compared one by one too.
 */
function separateRestsOf({ parts }: Outline): string[] {
  const count = (keyword: string): number => parts.filter((part) => Object.hasOwn(part, keyword)).length;
  const isSeparate = ([plain, unevaluated]: readonly [string, string]): boolean =>
    count(plain) + count(unevaluated) > 1 && count(unevaluated) + count("patternProperties") > 0;
  return RESTS.filter(isSeparate).flat();
}

/** Whether a part has keywords that are paired with the other version's by the order of the parts. */
function isPairedInOrder(part: Assertions): boolean {
  return [...NEIGHBOURLY, "additionalProperties", "anyOf", "oneOf"].some((key) => Object.hasOwn(part, key));
}

/** Puts the old parts in the order of the new ones. Under `unevaluated*` the order shows their nesting, and stays. */
export function aligned(pair: OutlinePair): OutlinePair {
  const { old, next, source, matcher } = pair;
  const [was, is] = [old.parts.filter(isPairedInOrder), next.parts.filter(isPairedInOrder)];
  if (was.length < 2 || hasUnevaluated(old, next)) return pair;
  const ordered = matcher.inOrderOf(was, is).reverse();
  const moved = { ...old, parts: old.parts.map((part) => (isPairedInOrder(part) && ordered.pop()) || part) };
  return { ...pair, old: moved, ...(source === old ? { source: moved } : { target: moved }) };
}

function schemasUnder({ parts }: Outline, keyword: string): Map<string, Normalized> {
  const values = parts.flatMap((part) => (Object.hasOwn(part, keyword) ? [Reflect.get(part, keyword)] : []));
  const isByName = keyword === "dependentSchemas" || keyword === "patternProperties";
  return new Map(
    values.flatMap((value, at) =>
      (isByName ? Object.entries<Normalized>(value) : [["", value]]).map(([name, schema]) => [`${at} ${name}`, schema]),
    ),
  );
}

/**
 * Whether the same keywords may mean something else because they are grouped in another way. `additionalProperties`
 * alone is not such a keyword, since each named field is compared with all the rules that apply to it.
 */
export function isRegrouped(pair: OutlinePair): boolean {
  const parts = [...pair.old.parts, ...pair.next.parts];
  const isNeighbourly = (part: Assertions): boolean =>
    NEIGHBOURLY.some((key) => Object.hasOwn(part, key)) ||
    (part[HIDDEN] !== undefined && part.additionalProperties !== undefined);
  if (!parts.some(isNeighbourly)) return false;
  const { old, next } = aligned(pair);
  const isNested = hasUnevaluated(old, next);
  const layoutOf = (part: Assertions): unknown[] => [
    ownKeywordsOf(part).sort(),
    Object.keys(part.properties ?? {}).sort(),
    part.prefixItems?.length,
    isNested && (part.allOf?.length ?? 0) + (part.$ref ? 1 : 0),
  ];
  const isLink = (part: Assertions): boolean => Object.keys(part).length === 1 && part.$ref !== undefined;
  const counts = (part: Assertions): boolean => (isNested ? !isLink(part) : isPairedInOrder(part));
  const [was, is] = [old, next].map((one) => JSON.stringify(one.parts.filter(counts).map(layoutOf)));
  return was !== is;
}
