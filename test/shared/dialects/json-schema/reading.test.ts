import { expect, test } from "vitest";
import {
  checkConnection,
  getCatalog,
  parseType,
  toJsonSchema,
  validateValue,
} from "../../../../shared/entries/json-schema.ts";
import { errorsOf } from "../../../support/helpers.ts";

const inDraft = (draft, schema) => ({
  $schema:
    draft < 2019
      ? `http://json-schema.org/draft-0${draft}/schema#`
      : `https://json-schema.org/draft/${draft === 2019 ? "2019-09" : "2020-12"}/schema`,
  ...schema,
});
const plain = (type, types) => JSON.parse(parseType({ type, types }).type);
const takes = (type, value, types) => validateValue({ type, value, types }).valid;
const integer = { type: "integer" };

test.each([
  [{ ...integer, title: "N", "x-own": 1, examples: [1] }, integer],
  [
    { items: [integer], additionalItems: false },
    { prefixItems: [integer], items: false },
  ],
  [
    { minimum: 0, exclusiveMinimum: true, maximum: 9, exclusiveMaximum: false },
    { exclusiveMinimum: 0, maximum: 9 },
  ],
  [{ dependencies: { a: ["b"], c: integer } }, { dependentRequired: { a: ["b"] }, dependentSchemas: { c: integer } }],
  [{ ...integer, nullable: true }, { type: ["integer", "null"] }],
  [{ enum: [1], nullable: true }, { anyOf: [{ enum: [1] }, { type: "null", "x-by-nullable": true }] }],
  [{ oneOf: [integer, { nullable: true }] }, { oneOf: [integer, { type: "null" }] }],
  [
    { $ref: "#/components/a~1b", components: { "a/b": integer } },
    { $ref: "#/$defs/a~1b", $defs: { "a/b": integer } },
  ],
  [
    inDraft(7, { $ref: "#x", minimum: 1, definitions: { n: { $id: "#x", ...integer } } }),
    { $ref: "#/$defs/n", $defs: { n: integer } },
  ],
  [inDraft(4, { const: 1, maximum: 1, exclusiveMaximum: true }), { exclusiveMaximum: 1 }],
  ["\ufefftype: integer\r\nenum: [1, '2', 1.0e1]\r\n", { ...integer, enum: [1, "2", 10] }],
  ['{"const": "e\u0301"}', { const: "e\u0301" }],
  ["false", false],
])("%j is read as %j", (type, expected) => expect(plain(type)).toEqual(expected));

test.each([
  [{ properties: { a: { type: "int" } } }, "invalid_schema", ["properties", "a", "type"], /integer/],
  [{ properties: { a: { required: true } } }, "invalid_schema", ["properties", "a", "required"], /object that has/],
  [{ anyOf: [{}, "string"] }, "invalid_schema", ["anyOf", 1], /"type": "string"/],
  [inDraft(2020, { items: [integer] }), "invalid_schema", ["items"], /prefixItems/],
  [{ pattern: "(?P<a>x)" }, "invalid_schema", ["pattern"], /named group/],
  [{ $defs: { unused: { minLength: -1 } } }, "invalid_schema", ["$defs", "unused", "minLength"]],
  [{ anyOf: [{ not: { $ref: "#" } }] }, "invalid_schema", ["anyOf", 0, "not", "$ref"]],
  [{ $ref: "#/$defs/Bolt", $defs: { bolt: {} } }, "unknown_type", ["$ref"], /bolt/],
  [{ $ref: "https://example.com/a.json" }, "unknown_type", ["$ref"], /Nothing is fetched/],
  [{ $ref: "a", $defs: { x: { $id: "a", ...integer }, y: { $id: "a" } } }, "invalid_schema", ["$ref"], /own/],
  [{ description: "x".repeat(2 ** 20) }, "limit", []],
])("bad schema %#", (type, kind, path, hint) => {
  expect(errorsOf(() => parseType({ type }))).toMatchObject([
    { type: kind, loc: ["body", "type", ...path], ...(hint && { hint: expect.stringMatching(hint) }) },
  ]);
});

test.each([
  ["allOf:\n  - {}\n  - type: strng\n", 3, 11],
  ['{"allOf": [{},\n  {"type": "strng"}]}', 2, 12],
  ['{"type": "string",\n}', 2, 1],
  ['{ // a note\n"type": "string"}', 1, 3],
  ['{type:"string"}', 1, 2],
  ["{minimum: 1, // a note\n type: string}", 2, 8],
])("a fault in the text %j has its line and column", (type, line, column) => {
  expect(errorsOf(() => parseType({ type }))).toMatchObject([{ type: "invalid_schema", line, column }]);
});

test("a keyword that is not read is a warning, even under strict, and other keys are annotations", () => {
  const source = inDraft(7, { requierd: ["a"], prefixItems: [integer], note: "n", "x-minimun": 1, discriminator: {} });
  const verdict = checkConnection({ source, target: true, strict: true });
  expect(verdict).toMatchObject({ compatibility: "ALLOWED", fit: "identical", reason: "Both sides are the same type" });
  expect(verdict.problems.map(({ severity, code, path }) => [severity, code, ...path].join(" "))).toEqual([
    "warning unknown_keyword requierd",
    "warning unknown_keyword prefixItems",
  ]);
});

test("declared schemas are found by name or by $id, and may refer to one another", () => {
  const types = {
    "parts/bolt.json": { properties: { nut: { $ref: "nut.json" }, size: { $ref: "urn:size" } } },
    "parts/nut.json": "properties: {bolt: {$ref: ./bolt.json}}",
    size: { $id: "urn:size", ...integer, title: "Size" },
  };
  const bolt = { $id: "https://example.com/root", $ref: "parts/bolt.json" };
  expect([1, "1"].map((size) => takes(bolt, { nut: { bolt: { size } } }, types))).toEqual([true, false]);
  expect(plain(bolt, types)).toEqual({ $ref: "parts/bolt.json" });
  const { schema } = toJsonSchema({ type: bolt, types });
  expect([schema.$defs.size, takes(schema, { nut: { bolt: { size: "1" } } })]).toEqual([
    { ...integer, title: "Size" },
    false,
  ]);
  expect(getCatalog({ types }).types.at(-1)).toMatchObject({ name: "size", expression: '{"$ref":"size"}', example: 1 });
});

test("a fault in a declared schema is told once, where it is", () => {
  const types = { a: { $ref: "b" }, b: { minimum: "1" } };
  expect(errorsOf(() => parseType({ type: true, types })).map(({ loc }) => loc)).toEqual([
    ["body", "types", "b", "minimum"],
  ]);
});

test("a dynamic reference ends at the outermost anchor", () => {
  const types = { list: { items: { $dynamicRef: "#item" }, $defs: { any: { $dynamicAnchor: "item" } } } };
  const integers = { $ref: "list", $defs: { item: { $dynamicAnchor: "item", ...integer } } };
  expect([integers, plain(integers, types), { $ref: "list" }].map((type) => takes(type, ["a"], types))).toEqual([
    false,
    false,
    true,
  ]);
});

test.each([
  ["^[\\w-.]+\\@\\-{$", "a-.@-{", "a,@-{"],
  ["^[^\\000-\\037\\177]$", " ", "\x7f"],
  ["^.$", "😀", "\n"],
  ["^(a+)+$", "aa", `${"a".repeat(5000)}!`],
  ["^(?<x>[ab])\\k<x>\\b", "aa b", "aab"],
  ["(?<!\\$)\\d$", "a1", "$1"],
])("the pattern %s", (pattern, good, bad) =>
  expect([takes({ pattern }, good), takes({ pattern }, bad)]).toEqual([true, false]),
);

test("a user's key is an ordinary key", () => {
  const type = JSON.parse(
    '{"properties": {"__proto__": {"type": "integer"}}, "required": ["toString"], "__proto__": 1}',
  );
  expect(validateValue({ type, value: JSON.parse('{"__proto__": "a"}') }).problems.map(({ path }) => path)).toEqual([
    ["toString"],
    ["__proto__"],
  ]);
  expect(toJsonSchema({ type }).schema).toEqual(type);
  expect(
    JSON.stringify(
      checkConnection({ source: { required: ["toString"], type: "object" }, target: type }).counterexample,
    ),
  ).toContain("__proto__");
});

const warningsOf = (type) =>
  validateValue({ dialect: "json-schema", type, value: {} }).problems.filter(({ severity }) => severity === "warning");

test.each([
  [{ tools: [{ name: "a" }] }, ["tools"], /takes any value.*a tool list/],
  [{ openapi: "3.1.0", info: {}, paths: {} }, ["openapi"], /takes any value.*an OpenAPI document/],
  ["name: p\ntypes: {}\nfunctions: {f: {}}", ["name"], /takes any value.*a manifest/],
  [{ title: "Parts", $defs: { a: true } }, ["$defs"], /takes any value.*\$ref/],
  [{ colour: "red" }, ["colour"], /takes any value/],
  [{ id: { type: "string" } }, ["id"], /under properties/],
  [{ type: "object", description: { type: "string" } }, ["description"], /under properties/],
  [{ items: { street: { enum: ["a"] } } }, ["items", "street"], /under properties/],
  [{ $schema: "http://json-schema.org/draft-03/schema#", divisibleBy: 2, minimum: 0 }, ["$schema"], /draft 3/],
])("%j is warned of", (type, path, words) =>
  expect(warningsOf(type).map((warning) => [warning.path, `${warning.message} ${warning.hint}`])).toContainEqual([
    path,
    expect.stringMatching(words),
  ]),
);

test.each([
  {},
  { title: "Any", "x-owner": { type: "string" } },
  { type: "object", default: { type: "string" } },
  { items: { note: "anything" } },
  { $schema: "http://json-schema.org/draft-07/schema#", type: "object", $defs: { description: "Parts" } },
  { $schema: "https://json-schema.org/draft/2020-12/schema", type: "object", definitions: "none" },
])("%j is read without a warning", (type) => expect(warningsOf(type)).toEqual([]));
