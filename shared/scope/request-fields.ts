// The fields that requests share.
import * as v from "valibot";
import { isRecord } from "../base/json.ts";
import { described, userKeyed } from "../base/request.ts";
import { listOf } from "../base/words.ts";
import { DIALECT_NAMES, type DialectName } from "./dialect.ts";

/** A string, or the dialect's object form. */
export type TypeExpression = string | { readonly [key: string]: unknown };

/** Named declarations. Their form is the dialect's. */
export type Declarations = { readonly [name: string]: unknown };

export const typeExpression: v.GenericSchema<TypeExpression> = /* @__PURE__ */ described(
  (value) => typeof value === "string" || isRecord(value),
  "a type expression, as text or an object",
  { type: ["string", "object"], description: "A type expression: text, or the dialect's object form." },
);

/**
 * A JSON Schema may also be `true` or `false`. The TypeScript type omits that, so as not to break programs that read
 * requests.
 */
export const portType: v.GenericSchema<TypeExpression> = described(
  (value) => typeof value === "string" || typeof value === "boolean" || isRecord(value),
  "a type expression, as text or an object",
  { type: ["string", "object", "boolean"], description: "A type expression, or a JSON Schema." },
);

// Valibot's own picklist and boolean would add to every small import.
function dialectName(description: string): v.GenericSchema<DialectName> {
  const expected = listOf(DIALECT_NAMES.map((name) => `"${name}"`));
  const isDialect = (value: unknown): boolean => DIALECT_NAMES.some((name) => name === value);
  return described(isDialect, expected, { enum: DIALECT_NAMES, type: "string", description });
}

function flag(description: string): v.GenericSchema<boolean> {
  return described((value) => typeof value === "boolean", "true or false", { type: "boolean", description });
}

export const dialect = v.nullish(dialectName("The type system. The default is mecapy."));
export const sideDialect = v.nullish(dialectName("Its own type system. The default is the request's."));
export const strict = v.nullish(flag("Refuse what would need a check at run time."));
export const lenient = v.nullish(flag("Leave a constraint to a check at run time."));
export const types = v.nullish(userKeyed("Named declarations for this request alone."));
