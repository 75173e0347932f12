import { type } from "arktype";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import * as z from "zod";
import { checkConnection, diff } from "../../../shared/index.ts";
import { formatPath } from "../../../shared/internal.ts";
import { inUnit, listOf, objectOf, signature, times } from "../../support/graphs.ts";
import { errorsOf, unlessRefused } from "../../support/helpers.ts";
import { SCHEMAS, schemaPairs } from "../../support/schemas.ts";

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 28),
  numRuns: Number(process.env.FUZZ_RUNS ?? 1000),
};
const [string, integer, nothing] = [{ type: "string" }, { type: "integer" }, { type: "null" }];
const closed = (properties, required) => objectOf(properties, required, { additionalProperties: false });
const tool = (inputSchema, more) => [{ name: "f", inputSchema, ...more }];
const detailsOf = (old, next, more) =>
  diff({ old, new: next, ...more }).changes.flatMap(({ details }) =>
    details.map(({ level, code, path }) => `${level} ${code} ${formatPath(path)}`.trim()),
  );
const tagged = (...cases) => ({ oneOf: cases.map(([kind, a]) => closed({ kind: { const: kind }, a })) });
const BEYOND_PROOF = [
  { oneOf: [{ pattern: "^(a)\\1" }, { minLength: 2 }] },
  { oneOf: [{ pattern: "(b)\\1$" }, { maxLength: 9 }] },
  { not: { pattern: "(c)\\1" } },
  { not: { pattern: "(d)\\1" } },
];
const withRests = (beside, alone) => ({
  allOf: [{ patternProperties: { "^a": true }, additionalProperties: beside }, { additionalProperties: alone }],
});

test.each([
  [closed({ a: string }), closed({ a: string, b: integer }, ["a"]), ["compatible field_added b"]],
  [closed({ a: string }), closed({ b: string }), ["breaking field_removed a", "breaking field_added b"]],
  [objectOf({ a: string }, []), objectOf({ a: string }), ["breaking required_changed a"]],
  [{ enum: [1, 2] }, { enum: [2, 3] }, ["breaking value_removed", "compatible value_added"]],
  [{ const: 1 }, { enum: [1, 2] }, ["compatible value_added"]],
  [
    listOf({ ...string, maxLength: 5, minLength: 1 }),
    listOf({ ...string, maxLength: 4 }),
    ["breaking constraint_changed [*]", "compatible constraint_changed [*]"],
  ],
  [inUnit("mm"), inUnit("m"), ["breaking type_changed"]],
  [string, { anyOf: [string, nothing] }, ["compatible type_changed"]],
  [{ anyOf: [string, integer] }, string, ["breaking value_removed"]],
  [
    tagged(["x", string], ["y", string]),
    tagged(["y", integer], ["z", string], ["x", string]),
    ["breaking type_changed a", "compatible value_added"],
  ],
  [
    {
      oneOf: [
        { ...integer, maximum: 0 },
        { ...integer, minimum: 1 },
      ],
    },
    {
      oneOf: [
        { ...integer, maximum: 1 },
        { ...integer, minimum: 1 },
      ],
    },
    ["breaking type_changed", "compatible constraint_changed"],
  ],
  [{ not: { enum: [1] } }, { not: { enum: [1, 2] } }, ["breaking value_added"]],
  [
    { allOf: [{ items: true }, { unevaluatedItems: true }] },
    { allOf: [{ items: true }, { unevaluatedItems: string }] },
    ["breaking type_changed [*]"],
  ],
  [{ allOf: BEYOND_PROOF }, { allOf: BEYOND_PROOF.toReversed() }, []],
  [
    withRests(string, { maxLength: 1 }),
    withRests({ maxLength: 1 }, string),
    [
      "breaking constraint_changed [*]",
      "breaking type_changed [*]",
      "compatible type_changed [*]",
      "compatible constraint_changed [*]",
    ],
  ],
  [
    objectOf({ a: string }, [], { propertyNames: { enum: ["a"] } }),
    objectOf({ a: integer }, [], { propertyNames: { enum: ["a", "b"] } }),
    ["breaking type_changed a", "compatible value_added"],
  ],
  [{ prefixItems: [string, string] }, { prefixItems: [string, integer] }, ["breaking type_changed [1]"]],
  [objectOf({ ["__proto__"]: string }), objectOf({ ["__proto__"]: integer }), ["breaking type_changed __proto__"]],
  [
    { allOf: [objectOf({ a: string }), objectOf({ b: string })] },
    objectOf({ b: integer, a: string }),
    ["breaking type_changed b"],
  ],
])("%j to %j", (old, next, details) => expect(detailsOf(old, next)).toEqual(details));

test("a shared schema has a detail at each path, on the line of its keyword", () => {
  const text = (kind) =>
    stringify(
      {
        ...objectOf({ a: { $ref: "#/$defs/S" }, b: { $ref: "#/$defs/S" }, self: { $ref: "#" } }, []),
        $defs: { S: { title: "S", type: kind } },
      },
      { aliasDuplicateObjects: false },
    );
  const line = text("integer").split("\n").length - 1;
  expect(diff({ old: text("string"), new: text("integer") }).changes[0]).toMatchObject({
    line,
    details: expect.arrayContaining(
      ["a", "b"].map((name) => expect.objectContaining({ path: [name], line, schema: "S" })),
    ),
  });
});

test.each([
  ["timeout", "timeout_ms"],
  ["userId", "user_id"],
  ["colour", "color"],
])("%s looks renamed to %s, among other new fields", (old, next) => {
  const [{ details }] = diff({
    old: closed({ [old]: integer }),
    new: closed({ other: integer, [next]: integer }),
  }).changes;
  expect(details[0]).toMatchObject({ code: "field_removed", hint: expect.stringContaining(next) });
});

test("a manifest's details lead into its declarations", () => {
  const manifest = (d, more) =>
    stringify({
      name: "p",
      types: { Bolt: { type: { d, ...more } } },
      functions: { f: signature({ a: "list[Bolt]" }) },
    });
  expect(
    diff({ old: manifest("Length[mm]"), new: manifest("Length", { p: "Mass" }) }).changes[0].details,
  ).toMatchObject([
    { code: "type_changed", path: ["*", "d"], line: 5 },
    { code: "field_added", path: ["*", "p"], line: 6 },
  ]);
});

describe("tools", () => {
  const codesOf = (old, next) => diff({ old, new: next }).changes.map(({ level, code }) => `${level} ${code}`);
  const withDefault = (value) => objectOf({ a: objectOf({ n: { ...integer, default: value } }, []) });
  const hints = (annotations) => tool({}, { annotations });
  test.each([
    [tool(withDefault(1)), tool(withDefault(2)), ["risky default_changed"]],
    [tool({ default: {} }), tool({ default: { a: 1 } }), ["risky default_changed"]],
    [tool(objectOf({})), tool(objectOf({ a: { ...string, default: "" } })), ["risky port_added"]],
    [
      tool(objectOf({})),
      tool(objectOf({ a: { ...string, default: "" }, b: string })),
      ["breaking port_added", "risky port_added"],
    ],
    [hints({ readOnlyHint: true }), hints(), ["risky annotation_changed"]],
    [
      hints({ destructiveHint: false, openWorldHint: false }),
      hints({ destructiveHint: true }),
      ["risky annotation_changed", "risky annotation_changed"],
    ],
    [hints({ readOnlyHint: true, destructiveHint: false }), hints({ readOnlyHint: true }), []],
    [hints(), hints({ readOnlyHint: true }), []],
  ])("%j to %j", (old, next, changes) => expect(codesOf(old, next)).toEqual(changes));

  test("a function with the same ports looks renamed", () => {
    const list = (...names) => names.map(([name, port]) => ({ name, inputSchema: objectOf({ [port]: string }) }));
    expect(
      diff({ old: list(["fetch", "url"]), new: list(["sum", "n"], ["download", "url"]) }).changes[0].hint,
    ).toContain("download");
  });

  test("a file that both versions refer to can differ between them", () => {
    const list = tool(objectOf({ a: { $ref: "a.json" } }));
    expect(diff({ old: list, new: list, types: { "a.json": string }, new_types: { "a.json": integer } }).level).toBe(
      "breaking",
    );
    expect(errorsOf(() => diff({ old: list, new: list })).map(({ hint }) => hint)).toEqual([
      expect.stringContaining("old_types"),
      expect.stringContaining("new_types"),
    ]);
  });
});

test("Zod's and ArkType's schemas are read as the side that they are on", () => {
  const [old, next] = [z.object({ a: z.string().default("") }), z.object({ a: z.string() })];
  expect(
    ["input", "output"].map((role) =>
      diff({ old, new: next, role }).changes.some(({ code }) => code === "type_changed"),
    ),
  ).toEqual([true, false]);
  expect(detailsOf(type({ a: "string" }), type({ a: "number" }))).toEqual(["breaking type_changed a"]);
});

describe("accept", () => {
  const job = (states, more) => closed({ state: { enum: states }, n: integer, ...more });
  const run = (next, ...accept) => diff({ old: job(["on"]), new: next, role: "output", accept });
  const grown = job(["on", "off"]);

  test.each([
    [{ code: "value_added" }, "none"],
    [{ code: "type_changed" }, "none"],
    [{ path: ["state"], reason: "Why not" }, "none"],
    [{ path: "state" }, "none"],
    [{ code: "value_added", path: ["n"] }, "breaking"],
    [{ code: "value_added", function: "f" }, "breaking"],
  ])("%j gives %s", (rule, level) => {
    const { changes, warnings, ...report } = run(grown, rule);
    expect([report.level, changes[0].accepted, warnings.length]).toEqual(
      level === "none" ? [level, true, 0] : [level, undefined, 1],
    );
  });

  test("what is left of a change decides how it counts", () => {
    const report = run(job(["on", "off"], { n: { ...integer, format: "int32" } }), { code: "value_added" });
    expect(report.changes[0].accepted).toBe(true);
    const old = job(["on"], { n: { ...integer, format: "int32" } });
    expect(diff({ old, new: grown, role: "output", accept: [{ code: "value_added" }] })).toMatchObject({
      level: "risky",
      bump: "minor",
      changes: [{ level: "breaking" }],
    });
  });

  test("a rule for enums does not hide a new null, or a compatible change", () => {
    expect(run(job(["on"], { n: { anyOf: [integer, nothing] } }), { code: "value_added" }).level).toBe("breaking");
    expect(run(job(["on"], { n: { ...integer, minimum: 0 } }), { code: "value_added" }).level).toBe("compatible");
  });

  test("a rule for one path does not cover the paths that are too many to list", () => {
    const doubling = (values) => ({
      $ref: "#/$defs/0",
      $defs: Object.fromEntries(
        times(13, (i) => [
          i,
          i === 12
            ? { enum: values }
            : objectOf({ a: { $ref: `#/$defs/${i + 1}` }, b: { $ref: `#/$defs/${i + 1}` } }, []),
        ]),
      ),
    });
    const request = { old: doubling([1, 2]), new: doubling([1]) };
    const listed = diff(request).changes[0].details.map(({ path }) => ({ path }));
    expect([listed, [{ code: "value_removed" }]].map((accept) => diff({ ...request, accept }).level)).toEqual([
      "breaking",
      "none",
    ]);
  });

  test.each([
    [{}],
    [{ reason: "Any" }],
    [{ code: null }],
    [{ code: "value_added", fuction: "f" }],
    ["value_added"],
    [{ path: [null] }],
  ])("%j is no rule", (rule) => {
    expect(errorsOf(() => run(grown, rule))[0].loc.slice(0, 3)).toEqual(["body", "accept", 0]);
  });
});

describe("properties", () => {
  const startsWith = (path, prefix) =>
    prefix.length <= path.length && prefix.every((key, at) => [key, "*"].includes(path[at]) || key === "*");

  test("the level is the proof's, some detail has it, and every problem lies at a detail", async () => {
    const property = fc.property(schemaPairs(SCHEMAS), ([old, next]) => {
      const { changes } = unlessRefused(() => diff({ old, new: next }));
      const { fit, problems } = checkConnection({ dialect: "json-schema", source: old, target: next });
      fc.pre(problems.every(({ code }) => code !== "undecided"));
      expect(changes[0]?.level).toBe({ safe: "compatible", checked: "risky", incompatible: "breaking" }[fit]);
      for (const { level, details, problems: own } of changes) {
        expect(details[0].level).toBe(level);
        const grave = details.filter((detail) => detail.level !== "compatible");
        expect(
          own.filter(
            ({ path }) => !grave.some((detail) => startsWith(path, detail.path) || startsWith(detail.path, path)),
          ),
        ).toEqual([]);
      }
    });
    await fc.assert(property, RUNS);
  });

  test("the same keywords, spread in another way over an allOf, give no change only if they mean the same", async () => {
    const leaf = fc.constantFrom(string, integer, { maxLength: 1 }, { minimum: 1 }, false);
    const one = (keyword, value = leaf) => value.map((own) => [keyword, own]);
    const under = (name) => leaf.map((own) => ({ [name]: own }));
    const families = [
      [
        one("properties", under("a")),
        one("patternProperties", under("^b")),
        one("additionalProperties"),
        one("unevaluatedProperties"),
      ],
      [
        one("prefixItems", fc.tuple(leaf)),
        one("items"),
        one("contains"),
        one("minContains", fc.nat(2)),
        one("unevaluatedItems"),
      ],
      [one("if"), one("then"), one("else"), one("not"), one("oneOf", fc.tuple(leaf, leaf))],
    ];
    const placed = (family) =>
      fc.array(fc.tuple(fc.oneof(...family), fc.nat(2), fc.nat(2)), { minLength: 2, maxLength: 5 });
    const property = fc.property(fc.oneof(...families.map(placed)), (keywords) => {
      const [old, next] = [1, 2].map((version) => {
        const partOf = (at) =>
          Object.fromEntries(keywords.filter((own) => own[version] === at).map(([entry]) => entry));
        return { ...partOf(0), allOf: [partOf(1), partOf(2)] };
      });
      const { fit, problems } = checkConnection({ dialect: "json-schema", source: old, target: next });
      fc.pre(problems.every(({ code }) => code !== "undecided"));
      const level = { identical: "none", safe: "compatible", checked: "risky", incompatible: "breaking" }[fit];
      expect(diff({ old, new: next }).level).toBe(level);
    });
    await fc.assert(property, RUNS);
  });

  test("accepting an enum's growth hides no break beside it", async () => {
    const property = fc.property(schemaPairs(SCHEMAS), (pair) => {
      const [old, next] = pair.map((schema) =>
        JSON.parse(JSON.stringify(schema).replaceAll('"#"', '"#/properties/a"')),
      );
      const around = (a, values) => closed({ a, s: { enum: values } }, []);
      const alone = unlessRefused(() => diff({ old: around(old, [1]), new: around(next, [1]), role: "output" }));
      const beside = diff({
        old: around(old, [1]),
        new: around(next, [1, 2]),
        role: "output",
        accept: [{ code: "value_added", path: ["s"] }],
      });
      fc.pre(alone.level === "breaking");
      expect(beside.level).toBe("breaking");
    });
    await fc.assert(property, RUNS);
  });
});
