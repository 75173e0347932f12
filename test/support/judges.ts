// Judges values by other people's validators, under each way of reading the keywords on which validators differ.
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import { Ajv2020 } from "ajv/dist/2020.js";
import { fullFormats } from "ajv-formats/dist/formats.js";
import { PRIMITIVES } from "./combined-schemas.ts";

const ADDRESS = "urn:portgauge:judged";
const ONE = ["items", "contains", "additionalProperties", "unevaluatedProperties", "unevaluatedItems", "then", "else"];
const LISTS = ["anyOf", "oneOf", "allOf", "prefixItems"];
const MAPS = ["properties", "dependentSchemas"];
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, part]) => [key, change(part)]));

/** Alone in a member of a union, `nullable` is how some generators write null. */
const asMember = (schema) => (schema.nullable && Object.keys(schema).length === 1 ? { type: "null" } : schema);

/** Whether ajv-formats takes the value. It has no opinion of an integer in a string, so that is read as its number. */
export function hasFormat(format, value) {
  const entry = fullFormats[format];
  const test = entry.validate ?? entry;
  if (entry.type === "number")
    return typeof value === "string"
      ? /^-?\d+$/.test(value) && test(Number(value))
      : typeof value !== "number" || test(value);
  return typeof value !== "string" || (test instanceof RegExp ? test.test(value) : test(value));
}

/** A sound yes holds whatever a unit says of values, so each unit stands for some half of them here. */
const UNITS = { mm: { not: { enum: [1, 3, "a"] } }, m: { not: { enum: [0, 1.5, 2 ** 31, "b"] } } };

/** Plain 2020-12, with `nullable` as authors mean it or as OpenAPI 3.0 defines it, and formats and units left out or asserted. */
function inPlainForm(root, { nullable, asserts }) {
  const rewrite = (schema, isAsserted) => {
    if (typeof schema === "boolean") return schema;
    const { format, "x-unit": unit, nullable: isNullable, $defs: _, ...own } = schema;
    const inner = (part) => rewrite(part, isAsserted);
    const unasserted = (part) => rewrite(part, false);
    for (const key of ONE) if (key in own) own[key] = inner(own[key]);
    for (const key of LISTS)
      if (key in own)
        own[key] = own[key].map((part) => inner(["anyOf", "oneOf"].includes(key) ? asMember(part) : part));
    for (const key of MAPS) if (key in own) own[key] = mapValues(own[key], inner);
    // A promise under a negation or in a condition is not made.
    for (const key of ["not", "if"]) if (key in own) own[key] = unasserted(own[key]);
    if (own.$ref) own.$ref = `#/$defs/${isAsserted ? "asserted_" : ""}${own.$ref.split("/")[2] ?? "root"}`;
    const more = [
      ...(isAsserted && format
        ? [{ not: { enum: [...new Set(PRIMITIVES)].filter((value) => !hasFormat(format, value)) } }]
        : []),
      ...(isAsserted && unit ? [{ not: { not: { $ref: `#/$defs/${unit}` } } }] : []),
      ...(isAsserted && own.oneOf ? [{ not: { not: { oneOf: schema.oneOf.map(unasserted) } } }] : []),
    ];
    if (more.length > 0) own.allOf = [...(own.allOf ?? []), ...more];
    if (!isNullable) return own;
    if (own.type) own.type = [...new Set([own.type, "null"])];
    return nullable === "as meant" ? { anyOf: [own, { type: "null" }] } : own;
  };
  const named = Object.entries({ p: true, q: true, ...root.$defs, root });
  const $defs = Object.fromEntries([
    ...named.map(([name, schema]) => [name, rewrite(schema, false)]),
    ...named.flatMap(([name, schema]) => (asserts ? [[`asserted_${name}`, rewrite(schema, true)]] : [])),
    ...Object.entries(UNITS).map(([unit, rule]) => [unit, { ...rule, items: { $ref: `#/$defs/${unit}` } }]),
  ]);
  return { $ref: `#/$defs/${asserts ? "asserted_" : ""}root`, $defs };
}

/**
 * Gives true, false, or nothing where Ajv cannot judge. It is wrong on some uses of `unevaluated*`, as beside
 * `contains`, so its word counts only where Hyperjump's validator says the same.
 */
export async function judgeOf(schema, reading) {
  const plain = inPlainForm(schema, reading);
  const byAjv = new Ajv2020({ strict: false, meta: false, validateSchema: false, code: { optimize: false } }).compile(
    plain,
  );
  registerSchema(plain, ADDRESS, "https://json-schema.org/draft/2020-12/schema");
  const byHyperjump = await validate(ADDRESS).finally(() => unregisterSchema(ADDRESS));
  return (value) => {
    try {
      const isValid = byAjv(value);
      return isValid === byHyperjump(value).valid ? isValid : undefined;
    } catch (error) {
      // Its bookkeeping for `unevaluated*` throws on some schemas.
      if (error instanceof TypeError || error instanceof ReferenceError) return undefined;
      throw error;
    }
  };
}
