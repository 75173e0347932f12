// Checks the value of a keyword that holds no schema.
import type { Budget } from "../../base/budget.ts";
import { isRecord, type Json, type Path } from "../../base/json.ts";
import { didYouMean, nearMisses } from "../../base/suggest.ts";
import { describeValue, listOf, quote } from "../../base/words.ts";
import {
  ARRAY,
  BOOLEAN,
  EVERY_KIND,
  FRACTION,
  INTEGER,
  type Kinds,
  kindOf,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
} from "../../sets/kinds.ts";
import type { KeywordShape } from "./keywords.ts";

export interface KeywordError {
  readonly msg: string;
  readonly hint?: string | undefined;
  /** From the keyword's value to the part that is wrong. */
  readonly path?: Path;
}

export const TYPES: ReadonlyMap<unknown, Kinds> = new Map(
  Object.entries({
    null: NULL,
    boolean: BOOLEAN,
    integer: INTEGER,
    number: NUMBER,
    string: STRING,
    array: ARRAY,
    object: OBJECT,
  }),
);

/** The narrowest `type` that allows all these kinds. */
export function typeKeyword(kinds: Kinds): string | string[] {
  const needless = kinds & FRACTION ? "integer" : "number";
  const names = [...TYPES].flatMap(([name, own]) => (own & kinds && name !== needless ? String(name) : []));
  return names.length === 1 ? names.join() : names;
}

const COMMON_MISTAKES: ReadonlyMap<unknown, string> = new Map(
  Object.entries({
    int: "integer",
    float: "number",
    double: "number",
    str: "string",
    bool: "boolean",
    list: "array",
    dict: "object",
  }),
);

export function expected(keyword: string, wanted: string, found: unknown, hint?: string): KeywordError {
  const given = Array.isArray(found) && found.length === 0 ? "an empty array" : describeValue(found);
  return { msg: `${keyword} must be ${wanted}, but is ${given}`, hint };
}

/** The kinds that a `type` keyword allows. */
export function kindsOfType(type: string | readonly string[] | undefined): Kinds {
  if (typeof type !== "object") return TYPES.get(type) ?? EVERY_KIND;
  return type.reduce((kinds, name) => kinds | (TYPES.get(name) ?? 0), 0);
}

export function keywordError(
  keyword: string,
  shape: KeywordShape,
  value: unknown,
  budget: Budget,
): KeywordError | undefined {
  const unless = (isRight: boolean, wanted: string): KeywordError | undefined =>
    isRight ? undefined : expected(keyword, wanted, value);
  switch (shape) {
    case "types":
      return typesError(value, budget);
    case "names":
      return namesError(keyword, value, budget);
    case "values":
      return unless(Array.isArray(value) && isJson(value, budget), "an array of JSON values");
    case "value":
      return unless(isJson(value, budget), "a JSON value");
    case "count":
      return unless(Number.isInteger(value) && Number(value) >= 0, "a whole number from 0");
    case "step":
      return unless(Number.isFinite(value) && Number(value) > 0, "a number above 0");
    case "flag":
      return unless(typeof value === "boolean", "true or false");
    case "number":
    case "exclusive":
      return unless(Number.isFinite(value), "a number");
    default:
      return unless(typeof value === "string", "text");
  }
}

function namesError(keyword: string, value: unknown, budget: Budget): KeywordError | undefined {
  const hint =
    typeof value === "boolean" ? 'List the name in the "required" of the object that has this property.' : undefined;
  if (!Array.isArray(value)) return expected(keyword, "an array of names", value, hint);
  budget.spend(2 * value.length);
  const at = value.findIndex((name) => typeof name !== "string");
  return at < 0 ? undefined : { ...expected(`Each name in ${keyword}`, "text", value[at]), path: [at] };
}

function typesError(value: unknown, budget: Budget): KeywordError | undefined {
  if (TYPES.has(value)) return undefined;
  if (!Array.isArray(value) || value.length === 0) return typeError(value, budget);
  budget.spend(value.length);
  const at = value.findIndex((name) => !TYPES.has(name));
  return at < 0 ? undefined : { ...typeError(value[at], budget), path: [at] };
}

function typeError(value: unknown, budget: Budget): KeywordError {
  const names = Array.from(TYPES.keys(), String);
  if (typeof value !== "string")
    return expected(
      "type",
      "the name of a type, or an array of them",
      value,
      value === null ? 'Write "null" in quotes.' : undefined,
    );
  const mistake = COMMON_MISTAKES.get(value);
  return {
    msg: `There is no type ${quote(value)}: the types are ${listOf(names, "and")}`,
    hint: didYouMean(mistake ? [mistake] : nearMisses(value, names, budget)),
  };
}

export function isJson(value: unknown, budget: Budget): value is Json {
  budget.spend();
  if (Array.isArray(value)) return value.every((item) => isJson(item, budget));
  if (!isRecord(value)) return kindOf(value) !== 0;
  return typeof value.toJSON !== "function" && Object.values(value).every((part) => isJson(part, budget));
}
