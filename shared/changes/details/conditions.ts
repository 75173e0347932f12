// Compares the keywords whose meaning depends on those beside them, such as `if`, `not` and `patternProperties`.
import { listOf } from "../../base/words.ts";
import { type Assertions, HIDDEN, type Normalized } from "../../dialects/json-schema/normalized.ts";
import { type OutlinePair, siteOfKeyword } from "./difference.ts";
import { type Outline, ownKeywordsOf } from "./outline.ts";

const CONDITIONS = ["not", "if", "then", "else", "propertyNames", "contains", "dependentSchemas", "patternProperties"];
/** These apply to items or fields, and the others to the value itself. */
const OF_PARTS = ["contains", "patternProperties"];
const COUNTS = ["minContains", "maxContains"] as const;
const NEIGHBOURLY = [...CONDITIONS, ...COUNTS, "unevaluatedProperties", "unevaluatedItems"];

export function compareConditions({ old, next, target, outlines, differences, inner }: OutlinePair): void {
  const changed: string[] = [];
  for (const keyword of CONDITIONS) {
    const [was, is] = [schemasUnder(old, keyword), schemasUnder(next, keyword)];
    if (was.size !== is.size || [...is.keys()].some((key) => !was.has(key))) changed.push(keyword);
    else
      for (const [key, schema] of is) {
        const pair = {
          old: outlines.of([was.get(key) ?? true]),
          next: outlines.of([schema]),
          ...(OF_PARTS.includes(keyword) && { step: "*" }),
        };
        inner.push({ ...pair, isTied: keyword !== "patternProperties" });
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
export function isRegrouped({ old, next }: OutlinePair): boolean {
  const parts = [...old.parts, ...next.parts];
  const isNeighbourly = (part: Assertions): boolean =>
    NEIGHBOURLY.some((key) => Object.hasOwn(part, key)) ||
    (part[HIDDEN] !== undefined && part.additionalProperties !== undefined);
  const layoutOf = (part: Assertions): unknown[] => [
    ownKeywordsOf(part).sort(),
    Object.keys(part.properties ?? {}).sort(),
    part.prefixItems?.length,
    (part.allOf?.length ?? 0) + (part.$ref ? 1 : 0),
  ];
  const isLink = (part: Assertions): boolean => Object.keys(part).length === 1 && part.$ref !== undefined;
  const [was, is] = parts.some(isNeighbourly)
    ? [old, next].map((one) => JSON.stringify(one.parts.filter((part) => !isLink(part)).map(layoutOf)))
    : [];
  return was !== is;
}
