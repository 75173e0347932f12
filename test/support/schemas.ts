// Generates JSON Schemas and values over one small vocabulary, so that values often stand at a schema's edges.
import * as fc from "fast-check";

const one = fc.constantFrom;
const NAMES = ["a", "b", "c", "ab"];
const PATTERNS = ["^a", "b$", "^[ab]+$", "^a{2,3}$", "\\d", "^(?!a)", "^.?$", "a|^b", "(?<!a)b", "^(a|b)\\1$"];
const name = one(...NAMES);
const number = one(-1, 0, 0.5, 1, 1.5, 2, 3, 4, 6);
const primitive = fc.oneof(number, one("", "a", "b", "aa", "ab", "ba", "aaa", "1", "\n", "😀"), one(true, false, null));
const byName = (part, keys = name) => fc.dictionary(keys, part, { maxKeys: 3, noNullPrototype: true });
const valuesTo = (depth) =>
  depth === 0
    ? primitive
    : fc.oneof(
        primitive,
        fc.array(valuesTo(depth - 1), { maxLength: 3 }),
        byName(valuesTo(depth - 1), one(...NAMES, "d")),
      );

export const VALUES = valuesTo(2);

const keyword = (key, values) => values.map((value) => ({ [key]: value }));
const type = one("null", "boolean", "integer", "number", "string", "array", "object");
const merged = (parts) => Object.assign({}, ...parts);
const some = (parts, maxLength) => fc.array(fc.oneof(...parts), { minLength: 1, maxLength }).map(merged);
const sizes = (...keys) => keys.map((key) => keyword(key, fc.nat(3)));
const typed = (typeName, parts) =>
  fc.tuple(one({ type: typeName }, { type: typeName }, {}), some(parts, 3)).map(merged);

const NUMBERS = [
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"].map((key) => keyword(key, number)),
  keyword("multipleOf", one(0.5, 1, 2, 3)),
];
const STRINGS = [...sizes("minLength", "maxLength"), keyword("pattern", one(...PATTERNS))];
const LEAVES = [
  fc.boolean(),
  keyword("type", fc.oneof(type, fc.uniqueArray(type, { minLength: 1, maxLength: 3 }))),
  keyword("const", valuesTo(1)),
  keyword("enum", fc.uniqueArray(valuesTo(1), { minLength: 1, maxLength: 4, selector: JSON.stringify })),
  typed("integer", NUMBERS),
  typed("number", NUMBERS),
  typed("string", STRINGS),
];

function schemasTo(depth, further) {
  if (depth === 0) return fc.oneof(...LEAVES);
  const part = schemasTo(depth - 1, further);
  const inner = fc.oneof({ weight: 9, arbitrary: part }, { weight: 1, arbitrary: one({ $ref: "#" }) });
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const names = fc.uniqueArray(name, { maxLength: 2 });
  const arrays = [
    ...[keyword("items", inner), keyword("prefixItems", list(inner)), keyword("uniqueItems", one(true))],
    ...sizes("minItems", "maxItems"),
    ...(further
      ? [keyword("contains", inner), keyword("unevaluatedItems", inner), ...sizes("minContains", "maxContains")]
      : []),
  ];
  const objects = [
    ...[keyword("properties", byName(inner)), keyword("properties", byName(inner)), keyword("required", names)],
    ...[keyword("additionalProperties", inner), keyword("patternProperties", byName(inner, one(...PATTERNS)))],
    ...[keyword("propertyNames", typed("string", STRINGS)), ...sizes("minProperties", "maxProperties")],
    ...[keyword("dependentRequired", byName(names)), keyword("dependentSchemas", byName(part))],
    ...(further ? [keyword("unevaluatedProperties", inner)] : []),
  ];
  const logic = [
    ...["allOf", "anyOf", "oneOf"].map((key) => keyword(key, list(part))),
    keyword("not", part),
    fc
      .tuple(part, part, part)
      .map((parts) => Object.fromEntries(["if", "then", "else"].map((key, at) => [key, parts[at]]))),
  ];
  const mixed = fc.tuple(fc.oneof(...logic), some([...arrays, ...objects], 2)).map(merged);
  return fc.oneof(
    part,
    typed("array", arrays),
    typed("object", objects),
    typed("object", objects),
    some(logic, 2),
    mixed,
  );
}

/** Without `contains` and `unevaluated*`, on some of which Ajv is wrong. */
export const PLAIN_SCHEMAS = schemasTo(3, false);
export const SCHEMAS = schemasTo(3, true);

/** The schema with one keyword, at any depth, dropped or one number changed. Two random schemas rarely come close. */
export function neighbourOf(schema) {
  return fc.tuple(fc.nat(), fc.boolean()).map(([choice, drops]) => {
    let parts = 0;
    JSON.stringify(schema, (_, part) => ++parts && part);
    let left = choice % parts;
    const text = JSON.stringify(schema, function (key, part) {
      if (left-- !== 0 || key === "") return part;
      return typeof part === "number" && !drops ? part + 1 : Array.isArray(this) ? part : undefined;
    });
    return JSON.parse(text);
  });
}

export function schemaPairs(schemas) {
  return fc
    .tuple(schemas, fc.boolean())
    .chain(([first, swaps]) =>
      fc
        .oneof(neighbourOf(first), neighbourOf(first), schemas)
        .map((second) => (swaps ? [second, first] : [first, second])),
    );
}
