// Generates schemas that use $ref, unevaluated*, contains, formats, nullable and units together, and values for them.
import * as fc from "fast-check";

const one = fc.constantFrom;
const NAMES = ["a", "b", "tag"];
const name = one(...NAMES);
const merged = (parts) => Object.assign({}, ...parts);
const keyword = (key, values) => values.map((value) => ({ [key]: value }));
const perhaps = (part, odds = 3) => fc.oneof({ weight: odds, arbitrary: one({}) }, { weight: 1, arbitrary: part });
const all = (...parts) => fc.tuple(...parts).map(merged);
const byName = (part) => fc.dictionary(name, part, { minKeys: 1, maxKeys: 2, noNullPrototype: true });
const list = (part) => fc.array(part, { minLength: 1, maxLength: 3 });

export const FORMATS = ["date", "uuid", "uri", "uri-reference", "int32", "int64"];
export const PRIMITIVES = [
  ...[null, null, true, 0, 1, 1.5, 3, 2 ** 31, "a", "b", "c", "", "12", "2147483648", " "],
  ...["2020-01-31", "2020-02-31", "a:b", "00000000-0000-4000-8000-000000000000"],
];
const primitive = one(...PRIMITIVES);
const valuesTo = (depth) =>
  depth === 0
    ? primitive
    : fc.oneof(
        primitive,
        fc.array(valuesTo(depth - 1), { maxLength: 2 }),
        fc.dictionary(one(...NAMES, "d"), valuesTo(depth - 1), { maxKeys: 2, noNullPrototype: true }),
        fc.dictionary(name, valuesTo(depth - 1), { maxKeys: 2, noNullPrototype: true }),
      );
export const COMBINED_VALUES = valuesTo(2);

const unit = keyword("x-unit", one("mm", "m"));
const nullable = perhaps(one({ nullable: true }), 5);
const leaf = fc.oneof(
  fc.boolean(),
  all(
    keyword("type", one("number", "integer")),
    perhaps(unit, 1),
    perhaps(keyword("format", one("int32", "int64"))),
    perhaps(keyword("maximum", one(1, 2 ** 31 - 1))),
    nullable,
  ),
  all(
    one({ type: "string" }),
    perhaps(keyword("format", one(...FORMATS)), 1),
    perhaps(keyword("minLength", one(1, 2))),
    nullable,
  ),
  all(
    perhaps(keyword("type", one("string", "number")), 1),
    keyword("enum", fc.uniqueArray(primitive, { minLength: 1, maxLength: 3 })),
    perhaps(one({ nullable: true }), 1),
  ),
  one({ type: "null" }),
);

/** `inPlace` are the references that lead back to no schema through which they are reached. */
function schemasTo(depth, inPlace) {
  if (depth === 0) return leaf;
  const part = schemasTo(depth - 1, inPlace);
  const below = schemasTo(depth - 1, []);
  const closes = (key) => keyword(key, fc.oneof(one(false), one(false), below));
  const closed = perhaps(
    fc.oneof(closes("unevaluatedProperties"), closes("unevaluatedProperties"), closes("unevaluatedItems")),
    1,
  );
  const reference = (targets) => all(keyword("$ref", one(...targets)), closed, nullable);
  const inner = fc.oneof(leaf, leaf, below, reference(["#", "#/$defs/p", "#/$defs/q"]));
  const object = all(
    perhaps(one({ type: "object" }), 1),
    keyword("properties", byName(inner)),
    perhaps(keyword("required", fc.uniqueArray(name, { minLength: 1, maxLength: 1 }))),
    perhaps(keyword("additionalProperties", inner), 4),
  );
  const array = all(
    perhaps(one({ type: "array" }), 1),
    fc.oneof(keyword("items", inner), keyword("prefixItems", list(inner)), keyword("contains", inner)),
    perhaps(unit, 6),
  );
  const member = fc.oneof(object, object, array, part, ...(inPlace.length > 0 ? [reference(inPlace)] : []));
  const tagged = fc.array(fc.tuple(object, fc.boolean()), { minLength: 3, maxLength: 3 }).map((members) =>
    members.map(([own, isRequired], at) => ({
      ...own,
      properties: { ...own.properties, tag: { const: "abc"[at] } },
      ...(isRequired && { required: ["tag"] }),
    })),
  );
  const logic = fc.oneof(
    ...["anyOf", "anyOf", "oneOf", "allOf"].map((key) => keyword(key, list(member))),
    ...["anyOf", "oneOf"].map((key) => keyword(key, tagged)),
    keyword("not", member),
    all(keyword("if", member), keyword("then", member), perhaps(keyword("else", member), 1)),
    keyword("dependentSchemas", byName(member)),
  );
  return fc.oneof(
    member,
    all(
      member.map((own) => ({ ...own })),
      closed,
    ),
    all(logic, closed, nullable),
    all(logic, object, closed),
  );
}

export const COMBINED_SCHEMAS = fc
  .tuple(schemasTo(2, ["#/$defs/p", "#/$defs/q"]), schemasTo(1, ["#/$defs/q"]), schemasTo(1, []))
  .map(([root, p, q]) => {
    // A definition that nothing uses would take most of the small changes that make a pair.
    const uses = (name, ...schemas) => JSON.stringify(schemas).includes(`$defs/${name}`);
    const $defs = { ...(uses("p", root, q) && { p }), ...(uses("q", root, p) && { q }) };
    return { ...(root === false ? { not: {} } : root), $defs };
  });
