import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { checkConnection, diff } from "../../../shared/index.ts";
import { digestOf } from "../../../shared/internal.ts";
import {
  APIS,
  api,
  asComponent,
  documentOf,
  generatedApi,
  graphApi,
  inlined,
  json,
  operation,
  parameter,
  ref,
  reordered,
} from "../../support/apis.ts";
import { listOf, objectOf } from "../../support/graphs.ts";
import { example, unlessRefused } from "../../support/helpers.ts";
import { SCHEMAS, schemaPairs } from "../../support/schemas.ts";

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 28),
  numRuns: Number(process.env.FUZZ_RUNS ?? 300),
};
const [string, integer] = [{ type: "string" }, { type: "integer" }];
const changesOf = (old, next, more) =>
  diff({ old, new: next, ...more }).changes.map(({ level, code }) => `${level} ${code}`);
const query = (schema, more) => ({ parameters: [parameter("q", "query", schema, more)] });
const answers = (responses) => ({ responses });
const NOT_COMPARED = ["risky not_compared"];

test("the manual's change has its value, its line and the wire that it breaks", () => {
  const workflows = [JSON.parse(example("depot.workflow.json"))];
  const { changes, broken } = diff({
    old: example("depot.v1.openapi.yaml"),
    new: example("depot.v2.openapi.yaml"),
    workflows,
  });
  const added = {
    code: "value_added",
    path: ["state"],
    schema: "Part",
    line: 57,
    counterexample: { value: "retired" },
  };
  expect(changes).toMatchObject([
    { function: "addPart", status: "201", media_types: ["application/json"], details: [added] },
    { function: "getPart", route: "GET /parts/{id}", details: [added] },
    {
      function: "sendParcel",
      counterexample: { value: { note: "aaaaaaaaa" } },
      details: [{ code: "constraint_changed", line: 44 }],
    },
  ]);
  expect(broken).toMatchObject([{ code: "invalid_input_values", node_key: "send" }]);
  expect(digestOf(changes).map(({ uses }) => uses[0].operations)).toEqual([["sendParcel"], ["addPart", "getPart"]]);
});

test.each([
  [{}, query(string), ["compatible port_added"]],
  [{}, query(string, { required: true }), ["breaking port_added"]],
  [{}, query({ ...string, default: "a" }, { required: true }), ["risky port_added"]],
  [query(string), {}, ["breaking port_removed"]],
  [
    query(string),
    { parameters: [parameter("q", "header", string)] },
    ["breaking port_removed", "compatible port_added"],
  ],
  [query(string), query(string, { style: "form", explode: true, deprecated: false, description: "Q" }), []],
  [query(string), query(string, { explode: false }), NOT_COMPARED],
  [query({ ...integer, default: 1 }), query({ ...integer, default: 2 }), ["risky default_changed"]],
  [
    query(integer, { description: "In mm" }),
    query(integer, { description: "In inches" }),
    ["risky unit_in_description"],
  ],
  [{}, { parameters: [parameter("Authorization", "header", string, { required: true })] }, NOT_COMPARED],
  [
    { takes: objectOf({ a: listOf(objectOf({})) }) },
    { takes: objectOf({ a: listOf(objectOf({ b: string }, [])) }) },
    ["compatible type_changed"],
  ],
  [
    { takes: { additionalProperties: string } },
    { takes: { properties: { b: integer }, additionalProperties: string } },
    ["breaking type_changed"],
  ],
  [{ takes: objectOf({ a: string }, []) }, { takes: objectOf({}) }, ["risky type_changed"]],
  [{ takes: objectOf({ a: {} }, []) }, { takes: objectOf({}) }, ["risky type_changed"]],
  [{ gives: objectOf({}) }, { gives: objectOf({ a: {} }, []) }, ["compatible type_changed"]],
  [{ gives: objectOf({ a: { writeOnly: true } }) }, { gives: objectOf({ a: {} }) }, ["risky type_changed"]],
  [
    { gives: { oneOf: [string], discriminator: { propertyName: "a" } } },
    { gives: { oneOf: [string], discriminator: { propertyName: "b" } } },
    NOT_COMPARED,
  ],
  [{ gives: string }, { gives: { ...string, nullable: true } }, NOT_COMPARED],
  [{ gives: string }, { gives: { ...string, title: "T", examples: ["a"] }, summary: "S", tags: ["t"] }, []],
  [answers({ 200: json(string) }), answers({ 201: json(string) }), [...NOT_COMPARED, ...NOT_COMPARED]],
  [
    answers({ 200: json(string) }),
    answers({ 200: json(string), 202: json(integer) }),
    ["breaking type_changed", ...NOT_COMPARED],
  ],
  [
    answers({ 200: json(string) }),
    answers({ 200: json(string), 204: {} }),
    ["breaking required_changed", ...NOT_COMPARED],
  ],
  [answers({ 200: json(string) }), answers({ 200: {} }), ["breaking port_removed", ...NOT_COMPARED]],
  [answers({ 404: json(string) }), answers({ 404: json(integer) }), ["breaking type_changed"]],
  [
    answers({ 200: { headers: { ETag: { schema: string } } } }),
    answers({ 200: { headers: { etag: { schema: string } } } }),
    [],
  ],
  [
    answers({ 200: { content: { "a/b": { itemSchema: string } } } }),
    answers({ 200: { content: { "a/b": { itemSchema: integer } } } }),
    ["breaking type_changed"],
  ],
  [answers({ 200: {} }), answers({ 200: { links: { next: { operationId: "f" } } } }), NOT_COMPARED],
  [{}, { security: [] }, []],
  [{ security: [{ a: ["x"] }] }, { security: [{ a: ["x", "y"] }] }, NOT_COMPARED],
  [{}, { servers: [{ url: "/v2" }] }, NOT_COMPARED],
  [{}, { operationId: "g" }, NOT_COMPARED],
  [{}, { "x-rate": 1 }, NOT_COMPARED],
])("%j to %j", (old, next, changes) => expect(changesOf(api(old), api(next))).toEqual(changes));

describe("what lies behind a name", () => {
  const hook = { post: operation({ takes: ref("S") }) };
  const parent = { ...objectOf({ kind: string }), discriminator: { propertyName: "kind" } };
  test.each([
    ["a callback's schema", (S) => api({ callbacks: { done: { "{$url}": hook } } }, { S })],
    [
      "a field named description in one",
      (S) => api({ callbacks: { done: { "{$url}": hook } } }, { S: objectOf({ description: S }) }),
    ],
    ["a webhook's", (S) => api({}, { S }, { webhooks: { done: hook } })],
    [
      "a child that only a discriminator reaches",
      (S) => api({ gives: ref("P") }, { P: parent, C: { allOf: [ref("P"), objectOf({ a: S })] } }),
    ],
    [
      "a security scheme",
      ({ type }) => api({}, {}, { security: [{ k: [] }], components: { securitySchemes: { k: { type } } } }),
    ],
    ["the servers", ({ type }) => api({}, {}, { servers: [{ url: type }] })],
  ])("%s", (_, make) => expect(changesOf(make(string), make(integer))).toEqual(NOT_COMPARED));
});

test("the same text means something else in another version of OpenAPI", () => {
  const [old, next] = ["3.0.3", "3.1.0"].map((openapi) =>
    api({ takes: { ...ref("N"), maximum: 5 } }, { N: integer }, { openapi }),
  );
  expect(changesOf(old, next)).toEqual(["breaking type_changed"]);
  expect(
    changesOf(
      api({ gives: { ...string, nullable: true } }, {}, { openapi: "3.0.3" }),
      api({ gives: { type: ["string", "null"] } }),
    ),
  ).toEqual([]);
});

test("operations are paired by method and path", () => {
  const at = (path, name) =>
    documentOf({ [path]: { get: operation({ operationId: "f", parameters: [parameter(name, "path", string)] }) } });
  expect(changesOf(at("/p/{a}", "a"), at("/p/{b}", "b"))).toEqual(NOT_COMPARED);
  expect(diff({ old: at("/p/{a}", "a"), new: at("/q/{a}", "a") }).changes[0]).toMatchObject({
    code: "function_removed",
    hint: expect.stringContaining("GET /q/{a}"),
  });
});

describe("faults", () => {
  const faulty = (takes, gives) => api({ takes, gives });
  test("one that stays as it was is a warning, and the rest is compared", () => {
    const report = diff({ old: faulty({ type: "file" }, string), new: faulty({ type: "file" }, integer) });
    expect(report).toMatchObject({
      changes: [{ level: "breaking", side: "output" }],
      warnings: [{ file: "old" }, { file: "new" }],
    });
  });

  test.each([
    [faulty({ type: "file" }), faulty({ type: "file", maxLength: 1 })],
    [faulty(string), faulty(ref("Gone"))],
    [faulty({ $ref: "gone.json" }), faulty({ $ref: "gone.json" })],
    [api(query(string)), api({ parameters: [{ $ref: "gone.json" }] })],
    [api(), documentOf({ "/f": { $ref: "gone.json" } })],
  ])("what cannot be seen is never taken to be unchanged: %#", (old, next) =>
    expect(changesOf(old, next)).toEqual(NOT_COMPARED),
  );
});

test("each version has its own neighbours", () => {
  const document = api({ gives: { $ref: "s.yaml#/S" } });
  const [old_types, new_types] = ["string", "integer"].map((type) => ({
    "s.yaml": `required: true\nS:\n  type: ${type}`,
  }));
  expect(diff({ old: document, new: document, old_types, new_types }).changes).toMatchObject([
    { level: "breaking", details: [{ file: "s.yaml", line: 3 }] },
  ]);
});

test("a change to a schema that hundreds of operations share is listed once", () => {
  const entries = digestOf(diff({ old: generatedApi(200), new: generatedApi(200, 2) }).changes);
  expect(entries.filter(({ code }) => code === "value_added")).toMatchObject([
    { uses: [{ operations: expect.objectContaining({ length: 600 }) }] },
  ]);
  expect(entries).toHaveLength(21);
});

test.each([
  ["a body", (schema) => schema, []],
  ["an optional field", (schema) => objectOf({ b: schema }, []), ["b"]],
])("an edit to %s that no value fits is a risk, and never no change", (_, around, path) => {
  const [old, next] = [70, 60].map((maxLength) => {
    const closed = objectOf({ name: { ...string, maxLength } }, ["name"], { additionalProperties: false });
    return api({ takes: around({ allOf: [closed, objectOf({ terms: string })] }) });
  });
  const details = [{ code: "constraint_changed", path: [...path, "name"], hint: expect.stringMatching(/^No value/) }];
  expect(diff({ old, new: next }).changes).toMatchObject([{ level: "risky", details }]);
  expect(diff({ old, new: reordered(old) }).level).toBe("none");
});

test.each([
  ["type_changed", { a: string }, { a: integer }],
  ["field_added", {}, { a: string }],
  ["field_removed", { a: string }, {}],
])("%s is a risk in a field that another part of an allOf forbids", (code, ...versions) => {
  const [old, next] = versions.map((own) =>
    api({ gives: { allOf: [{ additionalProperties: false }, objectOf(own, [])] } }),
  );
  expect(diff({ old, new: next }).changes).toMatchObject([{ level: "risky", details: [{ code, path: ["a"] }] }]);
});

test("once what changed in a very wide union is accepted, no doubt of its proof is left", () => {
  const accept = [{ code: "value_added" }, { code: "constraint_changed" }];
  expect(diff({ old: graphApi(307, 1), new: graphApi(307, 2), accept }).level).toBe("compatible");
});

describe("properties", () => {
  test.each([
    ["reordered", reordered],
    ["saved as YAML", (document) => stringify(document, { aliasDuplicateObjects: false })],
    ["inlined", inlined],
    ["inlined and reordered", (document) => reordered(inlined(document))],
  ])("a document never differs from itself when it is %s", async (_, rewrite) => {
    const property = fc.property(APIS, fc.boolean(), (document, swaps) => {
      const [old, next] = swaps ? [rewrite(document), document] : [document, rewrite(document)];
      fc.pre(diff({ old: document, new: document }).warnings.every(({ code }) => code === "unknown_keyword"));
      expect(diff({ old, new: next }).changes).toEqual([]);
    });
    await fc.assert(property, RUNS);
  });

  test("a change to what an operation takes or gives never gives none, and a proven break is one", async () => {
    const places = fc.constantFrom(
      ["input", { takes: ref("S") }],
      ["input", query(ref("S"))],
      ["output", { gives: listOf(ref("S")) }, listOf],
      ["output", answers({ 500: { headers: { A: { schema: ref("S") } } } })],
    );
    const property = fc.property(schemaPairs(SCHEMAS), places, (pair, [side, own, around = (schema) => schema]) => {
      const [source, target] = (side === "input" ? pair : pair.toReversed()).map((schema) => ({
        ...around({ $ref: "#/$defs/S" }),
        $defs: { S: JSON.parse(JSON.stringify(schema).replaceAll('"#"', '"#/$defs/S"')) },
      }));
      const { fit, problems } = unlessRefused(() => checkConnection({ dialect: "json-schema", source, target }));
      fc.pre(problems.every(({ code }) => code !== "undecided"));
      const [old, next] = pair.map((schema) => api(own, { S: asComponent(schema, "S") }));
      const { level } = diff({ old, new: next });
      expect(level === "none").toBe(level === "none" && fit === "identical");
      expect(level === "breaking").toBe(fit === "incompatible");
    });
    await fc.assert(property, { ...RUNS, numRuns: 3 * RUNS.numRuns });
  });

  test("a change to anything else that an operation requires never gives none", async () => {
    const edits = fc.constantFrom(
      (own) => ({ ...own, parameters: [...(own.parameters ?? []), parameter("new", "query", string)] }),
      (own) => ({ ...own, security: [{ other: [] }] }),
      (own) => ({ ...own, servers: [{ url: "/other" }] }),
      (own) => ({
        ...own,
        requestBody: own.requestBody ? { ...own.requestBody, required: !own.requestBody.required } : json(string),
      }),
      (own) => ({ ...own, responses: { ...own.responses, 418: {} } }),
      (own) => ({ ...own, callbacks: { ...own.callbacks, other: { "{$url}": { get: {} } } } }),
    );
    const property = fc.property(APIS, edits, (old, edit) => {
      const [path, item] = Object.entries(old.paths)[0];
      fc.pre(item.post !== undefined);
      expect(
        diff({ old, new: { ...old, paths: { ...old.paths, [path]: { ...item, post: edit(item.post) } } } }).level,
      ).not.toBe("none");
    });
    await fc.assert(property, RUNS);
  });
});
