// The keywords of each draft, and what each takes.

/**
 * A schema without `$schema` is `UNSTATED`. It is read as 2020-12, and older spellings are accepted where they are
 * unambiguous.
 */
export type Draft = 4 | 6 | 7 | 2019 | 2020 | typeof UNSTATED;
export const UNSTATED = 9999;

export type KeywordShape =
  | "schema"
  | "schemas"
  | "schemasByName"
  | "items"
  | "dependencies"
  | "namesByName"
  | "names"
  | "types"
  | "value"
  | "values"
  | "number"
  | "exclusive"
  | "step"
  | "count"
  | "flag"
  | "text"
  | "pattern"
  | "reference"
  /** Schemas that count only where they are referred to. */
  | "definitions"
  /** It identifies a schema or says how to read it, and has its own handling. */
  | "core"
  | "metadata";

export interface Keyword {
  readonly shape: KeywordShape;
  readonly since: Draft;
  readonly until: Draft;
  /** Its schemas apply to the value itself, and not to a field or an item. */
  readonly inPlace: boolean;
}

const IN_PLACE = new Set("allOf anyOf oneOf not if then else dependentSchemas dependencies".split(" "));

const ROWS: readonly (readonly [KeywordShape, string, since?: Draft, until?: Draft])[] = [
  ["schema", "not additionalProperties"],
  ["schema", "additionalItems", 4, 2019],
  ["schema", "contains propertyNames", 6],
  ["schema", "if then else", 7],
  ["schema", "unevaluatedProperties unevaluatedItems", 2019],
  ["schemas", "allOf anyOf oneOf"],
  ["schemas", "prefixItems", 2020],
  ["schemasByName", "properties patternProperties"],
  ["schemasByName", "dependentSchemas", 2019],
  ["items", "items"],
  ["dependencies", "dependencies", 4, 7],
  ["namesByName", "dependentRequired", 2019],
  ["names", "required"],
  ["types", "type"],
  ["value", "const", 6],
  ["values", "enum"],
  ["number", "minimum maximum"],
  ["exclusive", "exclusiveMinimum exclusiveMaximum"],
  ["step", "multipleOf"],
  ["count", "minLength maxLength minItems maxItems minProperties maxProperties"],
  ["count", "minContains maxContains", 2019],
  ["flag", "uniqueItems"],
  ["text", "format x-unit x-brand"],
  ["pattern", "pattern"],
  ["reference", "$ref"],
  ["reference", "$recursiveRef", 2019, 2019],
  ["reference", "$dynamicRef", 2020],
  ["definitions", "$defs definitions"],
  ["core", "nullable", UNSTATED, UNSTATED],
  ["core", "$schema $id id $anchor $dynamicAnchor $recursiveAnchor $vocabulary x-by-nullable"],
  ["metadata", "title description default examples example deprecated readOnly writeOnly $comment"],
  ["metadata", "contentEncoding contentMediaType"],
];

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  ROWS.flatMap(([shape, names, since = 4, until = 2020]) =>
    names.split(" ").map((name) => [name, { shape, since, until, inPlace: IN_PLACE.has(name) }] as const),
  ),
);

export function isInDraft({ since, until }: Keyword, draft: Draft): boolean {
  return draft === UNSTATED || (draft >= since && draft <= until);
}

const DRAFT_URI =
  /^(?:https?:\/\/)?json-schema\.org\/(?:draft-0([467])|draft\/(2019)-09|draft\/(2020)-12)\/(?:hyper-)?schema#?$/;

export function draftOf(uri: unknown): Draft | undefined {
  const found = typeof uri === "string" ? DRAFT_URI.exec(uri) : null;
  return found ? (Number(found[1] ?? found[2] ?? found[3]) as Draft) : undefined;
}

/** The number of a draft before 4, if the URI names one. */
export function unreadDraftOf(uri: unknown): string | undefined {
  return typeof uri === "string" ? /^(?:https?:\/\/)?json-schema\.org\/draft-0([0-3])\//.exec(uri)?.[1] : undefined;
}

/** Whether the key is a keyword that constrains values. `title` and `$defs` do not. */
export function asserts(key: string): boolean {
  const shape = KEYWORDS.get(key)?.shape;
  return shape !== undefined && shape !== "metadata" && shape !== "core" && shape !== "definitions";
}

export function draftName(draft: Draft): string {
  return `draft ${draft === 2019 ? "2019-09" : draft > 2019 ? "2020-12" : draft}`;
}
