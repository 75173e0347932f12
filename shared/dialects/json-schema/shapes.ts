// Checks the value of a keyword that holds no schema.
import type { Budget } from "../../base/budget.ts";
import { isRecord, type Json, type Path } from "../../base/json.ts";
import { didYouMean, nearMisses } from "../../base/suggest.ts";
import { describeValue, listOf, quote } from "../../base/words.ts";
import { ARRAY, BOOLEAN, INTEGER, type Kinds, kindOf, NULL, NUMBER, OBJECT, STRING } from "../../sets/kinds.ts";
import type { Shape } from "./keywords.ts";

export interface Misshape {
  readonly msg: string;
  readonly hint?: string | undefined;
  /** From the keyword's value to the fault. */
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

const HABITS: ReadonlyMap<unknown, string> = new Map(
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

export function expected(keyword: string, wanted: string, found: unknown, hint?: string): Misshape {
  const given = Array.isArray(found) && found.length === 0 ? "an empty array" : describeValue(found);
  return { msg: `${keyword} must be ${wanted}, but is ${given}`, hint };
}

export function misshapeOf(keyword: string, shape: Shape, value: unknown, budget: Budget): Misshape | undefined {
  const unless = (isRight: boolean, wanted: string): Misshape | undefined =>
    isRight ? undefined : expected(keyword, wanted, value);
  switch (shape) {
    case "types":
      return typesFault(value, budget);
    case "names":
      return namesFault(keyword, value, budget);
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

function namesFault(keyword: string, value: unknown, budget: Budget): Misshape | undefined {
  const hint =
    typeof value === "boolean" ? 'List the name in the "required" of the object that has this property.' : undefined;
  if (!Array.isArray(value)) return expected(keyword, "an array of names", value, hint);
  budget.spend(2 * value.length);
  const at = value.findIndex((name) => typeof name !== "string");
  return at < 0 ? undefined : { ...expected(`Each name in ${keyword}`, "text", value[at]), path: [at] };
}

function typesFault(value: unknown, budget: Budget): Misshape | undefined {
  if (TYPES.has(value)) return undefined;
  if (!Array.isArray(value) || value.length === 0) return typeFault(value, budget);
  budget.spend(value.length);
  const at = value.findIndex((name) => !TYPES.has(name));
  return at < 0 ? undefined : { ...typeFault(value[at], budget), path: [at] };
}

function typeFault(value: unknown, budget: Budget): Misshape {
  const names = Array.from(TYPES.keys(), String);
  if (typeof value !== "string")
    return expected(
      "type",
      "the name of a type, or an array of them",
      value,
      value === null ? 'Write "null" in quotes.' : undefined,
    );
  const habit = HABITS.get(value);
  return {
    msg: `There is no type ${quote(value)}: the types are ${listOf(names, "and")}`,
    hint: didYouMean(habit ? [habit] : nearMisses(value, names, budget)),
  };
}

export function isJson(value: unknown, budget: Budget): value is Json {
  budget.spend();
  if (Array.isArray(value)) return value.every((item) => isJson(item, budget));
  if (!isRecord(value)) return kindOf(value) !== 0;
  return typeof value.toJSON !== "function" && Object.values(value).every((part) => isJson(part, budget));
}
