// Keywords that mean something together: unevaluated* beside references and unions, and nullable beside what refuses null.
import { describe, expect, test } from "vitest";
import { checkConnection, diff, validateWorkflow } from "../../../../shared/index.ts";
import { call, generic, input, signature, times, wire } from "../../../support/graphs.ts";

const dialect = "json-schema";
const check = (source, target, more) => checkConnection({ dialect, source, target, ...more });
const string = { type: "string" };

test.each([
  { anyOf: [{ type: "null" }, { properties: { next: { $ref: "#", unevaluatedProperties: false } } }] },
  { contains: { $ref: "#", unevaluatedItems: false } },
  { if: { items: { $ref: "#", unevaluatedItems: false } } },
])("%j, which leads back to itself from under unevaluated*, gets a verdict", (schema) =>
  expect([check(schema, true).compatibility, check(schema, string).fit]).toEqual(["ALLOWED", "incompatible"]),
);

describe("200 members under unevaluatedProperties are decided", () => {
  const member = (at, more) => ({
    properties: { tag: { const: `t${at}` }, [`p${at}`]: { ...string, ...more } },
    required: ["tag"],
  });
  test.each([
    ["oneOf", (count) => ({ oneOf: times(count, member) })],
    ["anyOf", (count) => ({ anyOf: times(count, member) })],
    ["formats", (count) => ({ anyOf: times(count, (at) => member(at, { format: "date" })) })],
    [
      "references",
      (count) => ({ oneOf: times(count, (at) => ({ $ref: `#/$defs/${at}` })), $defs: { ...times(count, member) } }),
    ],
    ["a shared base", (count) => ({ allOf: [{ properties: { id: string } }, { oneOf: times(count, member) }] })],
    [
      "a tag that only the top requires",
      (count) => ({ required: ["tag"], oneOf: times(count, (at) => ({ ...member(at), required: [] })) }),
    ],
    [
      "unions in the members",
      (count) => ({
        oneOf: times(count, (at) => ({
          ...member(at),
          anyOf: [{ properties: { x: string } }, { properties: { y: string } }],
        })),
      }),
    ],
  ])("%s", (_, make) => {
    const [fewer, more] = [200, 201].map((count) => ({ type: "object", ...make(count), unevaluatedProperties: false }));
    expect(check(fewer, more)).toMatchObject({ fit: "safe", problems: [] });
    expect(check(more, fewer)).toMatchObject({ fit: "incompatible", counterexample: { value: { tag: "t200" } } });
  });
});

test.each([
  [
    "members without a tag",
    "unevaluatedProperties",
    (at) => ({ type: "object", properties: { [`p${at}`]: string }, required: [`p${at}`] }),
  ],
  ["tuples", "unevaluatedItems", (at) => ({ type: "array", prefixItems: [{ const: at }, string], minItems: 1 })],
])("so are 40 %s under %s", (_, keyword, member) => {
  const [fewer, more] = [40, 41].map((count) => ({ oneOf: times(count, member), [keyword]: false }));
  expect([check(fewer, more).fit, check(more, fewer).fit]).toEqual(["safe", "incompatible"]);
});

test("a field that its member does not evaluate is told at its place", () => {
  const tagged = (last) => ({
    type: "object",
    oneOf: ["a", "b", "c", "d"].map((tag) => ({
      properties: { tag: { const: tag }, [tag === "d" ? last : tag]: string },
      required: ["tag"],
    })),
    unevaluatedProperties: false,
  });
  expect(check(tagged("x"), tagged("y")).problems).toMatchObject([{ code: "extra_field", path: ["x"] }]);
});

describe("a nullable on which validators disagree", () => {
  const $defs = { s: string };
  const DISPUTED = [
    { ...string, enum: ["a"], nullable: true },
    { $ref: "#/$defs/s", nullable: true, $defs },
    { allOf: [string], nullable: true },
    { oneOf: [string, { type: "integer" }], nullable: true },
  ];

  test.each(DISPUTED)("%j may give null, and takes it only as checked", (schema) => {
    expect(check({ type: "null" }, schema)).toMatchObject({
      fit: "checked",
      problems: [{ code: "narrowing", hint: expect.stringContaining("anyOf") }],
    });
    expect(check(schema, { not: { type: "null" } })).toMatchObject({
      fit: "incompatible",
      counterexample: { value: null },
    });
    expect([check(schema, schema).fit, check({ const: "a" }, schema).fit]).toEqual(["identical", "safe"]);
  });

  test.each([
    { ...string, nullable: true },
    { ...string, enum: ["a", null], nullable: true },
    { allOf: [{ type: ["string", "null"] }], nullable: true },
  ])("%j takes null for every validator", (schema) => expect(check({ type: "null" }, schema).fit).toBe("safe"));

  test("counts under a negation, in a diff, from another dialect and through a generic name", () => {
    const [disputed] = DISPUTED;
    expect(check({ not: disputed }, { not: { type: "null" } }).fit).toBe("checked");
    expect(diff({ old: { enum: ["a", null] }, new: disputed }).level).toBe("risky");
    expect(check("null", disputed, { source_dialect: "facet" }).fit).toBe("checked");
    const report = validateWorkflow({
      function_versions: {
        wrap: generic({ T: null }, { a: "T" }, { value: "list[T]" }),
        use: { dialect, ...signature({ a: { items: { not: { type: "null" } } } }) },
      },
      nodes: [input("i", { not: disputed }, { dialect }), call("w", "wrap"), call("u", "use")],
      edges: [wire("i", "w.a"), wire("w", "u.a")],
    });
    expect(report.warnings).toMatchObject([{ code: "narrowing", edge: 1 }]);
  });
});

describe("what only an unnamed field shows is never a refusal", () => {
  test("in an object of many recursive fields", () => {
    const recursive = (count) => ({
      type: "object",
      properties: Object.fromEntries(times(count, (at) => [`p${at}`, { $ref: "#" }])),
    });
    expect(check(recursive(40), recursive(41)).problems[0].code).toBe("narrowing");
  });

  test("when the named fields are beyond the solver", () => {
    const source = { type: "object", properties: { a: { ...string, pattern: "^(a+)\\1$" } } };
    const verdict = check(source, { properties: { a: { pattern: "^(aa)+$" }, b: string } });
    expect(verdict).toMatchObject({
      fit: "checked",
      problems: [{ code: "undecided", path: ["a"] }],
      counterexample: {},
    });
  });
});

test.each([
  [{ type: "array", items: string }, { items: { type: "integer" } }, /^In each element: /],
  [{ type: "object", additionalProperties: string }, { additionalProperties: { type: "integer" } }, /^In each field: /],
  [{ type: "object", properties: {} }, { additionalProperties: false }, /^The source is open/],
])("%j into %j has words for its own kind", (source, target, reason) =>
  expect(check(source, target).reason).toMatch(reason),
);
