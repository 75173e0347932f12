import { describe, expect, test } from "vitest";
import { checkEdges, createChecker, validateTools, validateWorkflow } from "../../../shared/index.ts";
import { listFaults } from "../../../shared/internal.ts";
import { api, documentOf, generatedApi, json, operation, parameter, ref } from "../../support/apis.ts";
import { call, having, input, objectOf, times, wire } from "../../support/graphs.ts";
import { example } from "../../support/helpers.ts";

const [string, integer] = [{ type: "string" }, { type: "integer" }];
const read = (text, types) => validateTools({ text, types });
const portsOf = (document, side) => read(document).functions.f[side];
const faultsOf = (document, nodes, edges) => listFaults(validateWorkflow({ tools: [document], nodes, edges }));
const takes = (document, body) => faultsOf(document, [having("n", "f", { body })]).length === 0;
const v30 = { openapi: "3.0.3" };

test("the manual's workflow is valid, by an id and by a route, and a checker agrees", () => {
  const [tools, graph] = [[example("depot.v1.openapi.yaml")], JSON.parse(example("depot.workflow.json"))];
  expect(validateWorkflow({ ...graph, tools })).toMatchObject({ valid: true, warnings: [] });
  const candidates = [{ ...graph.edges[1], adapter: [{ pick: "length" }] }];
  const { results } = checkEdges({ ...graph, tools, candidates });
  expect(results).toMatchObject([{ compatibility: "REFUSED", reason: expect.stringContaining("0.001") }]);
  expect(createChecker({ tools }).checkEdges({ ...graph, candidates }).results).toEqual(results);
});

test("an operation is listed once, by its id if it has one", () => {
  const item = {
    get: operation({ operationId: "a" }),
    query: operation(),
    additionalOperations: { COPY: operation() },
  };
  const { functions, openapi } = read(documentOf({ "/x/{id}": item }, {}, { openapi: "3.2.0" }));
  expect(Object.keys(functions).sort()).toEqual(["COPY /x/{id}", "QUERY /x/{id}", "a"]);
  expect([functions.a.route, openapi]).toEqual(["GET /x/{id}", "3.2.0"]);
});

describe("inputs", () => {
  test.each([
    [
      [parameter("id", "path"), parameter("id", "query")],
      ["path.id", "query.id", "body"],
    ],
    [[parameter("body", "query")], ["query.body", "body"]],
    [
      [parameter("__proto__", "cookie"), parameter("Authorization", "header")],
      ["__proto__", "body"],
    ],
    [
      [parameter("id", "path"), parameter("id", "query"), parameter("query.id", "header")],
      ["path.id", "query.id", "header.query.id", "body"],
    ],
  ])("the parameters %j", (parameters, names) =>
    expect(Object.keys(portsOf(api({ parameters, takes: true }), "inputs"))).toEqual(names),
  );

  test("an operation's parameter overrides its path's, a header in any letter case", () => {
    const shared = [parameter("X-Key", "header", string), parameter("id", "path", integer)];
    const post = operation({
      operationId: "f",
      parameters: [parameter("x-key", "header", integer, { required: true })],
    });
    expect(portsOf(documentOf({ "/{id}": { parameters: shared, post } }), "inputs")).toEqual({
      "x-key": { type: '{"type":"integer"}', required: true, description: null },
      id: { type: '{"type":"integer"}', required: true, description: null },
    });
  });

  test.each([
    [["text/plain", "application/vnd.a+json", "Application/JSON; charset=utf-8"], 2],
    [["text/plain", "multipart/form-data"], 1],
    [["text/plain"], 0],
  ])("of the media types %j, the body is number %i", (types, index) => {
    const content = Object.fromEntries(types.map((type, at) => [type, { schema: { const: at } }]));
    expect(portsOf(api({ requestBody: { content } }), "inputs").body).toMatchObject({
      type: `{"const":${index}}`,
      required: false,
    });
  });
});

test("the outputs join the successful answers", () => {
  const headers = (required) => ({ ETag: { schema: string, required }, "Content-Type": { schema: string } });
  const outputs = (responses) => portsOf(api({ responses }), "outputs");
  const two = {
    200: { ...json(string), headers: headers(true) },
    "2xx": { ...json(integer), headers: headers(true) },
    404: json(false),
  };
  expect(outputs(two)).toMatchObject({
    body: { type: JSON.stringify({ anyOf: [string, integer] }), required: true },
    ETag: { required: true },
  });
  expect(outputs({ ...two, 204: {} })).toMatchObject({ body: { required: false }, ETag: { required: false } });
  expect(outputs({ 200: { content: { "text/plain": { schema: string } } }, default: json(string) })).toEqual({});
});

describe("read-only and write-only fields", () => {
  const id = { ...integer, readOnly: true };
  const schemas = { Id: id, Base: objectOf({ id: integer }), Marked: objectOf({ id }, []) };
  test.each([
    ["plainly", objectOf({ id })],
    ["in a closed object", objectOf({ id }, ["id"], { additionalProperties: false })],
    ["under unevaluatedProperties", { allOf: [objectOf({ id })], unevaluatedProperties: false }],
    ["behind a reference", objectOf({ id: ref("Id") })],
    ["required by a sibling", { allOf: [ref("Marked"), { required: ["id"] }] }],
    ["marked by a sibling", { allOf: [ref("Base"), { properties: { id: { readOnly: true } } }] }],
    ["required by a case", { ...objectOf({ id }, []), anyOf: [ref("Base")] }],
  ])("one that is marked %s need not be sent, and may be", (_, schema) => {
    expect([{}, { id: 1 }].map((body) => takes(api({ takes: schema }, schemas), body))).toEqual([true, true]);
  });

  test("a shared schema keeps the field where nothing marks it", () => {
    const marked = { allOf: [ref("Base"), { properties: { id: { readOnly: true } } }] };
    const document = api({ takes: objectOf({ a: marked, b: ref("Base") }) }, schemas);
    expect(
      [
        { a: {}, b: { id: 1 } },
        { a: {}, b: {} },
      ].map((body) => takes(document, body)),
    ).toEqual([true, false]);
  });

  test("cases that only a write-only field tells apart are all still given", () => {
    const secret = (name) => objectOf({ [name]: { ...string, writeOnly: true } }, [name]);
    const document = api({
      gives: { oneOf: [secret("a"), secret("b")] },
      parameters: [parameter("n", "query", integer)],
    });
    expect(faultsOf(document, [call("a", "f"), call("b", "f")], [wire("a.body", "b.n")])).toMatchObject([
      { code: "subtyping_violations" },
    ]);
  });
});

test.each([
  [{ ...string, nullable: true }, null, true, false],
  [{ ...ref("N"), maximum: 5 }, 9, true, false],
  [{ ...ref("N"), nullable: true }, null, false, false],
  [{ ...integer, minimum: 1, exclusiveMinimum: true }, 2, true, false],
  [{ ...integer, minimum: 1, exclusiveMinimum: true }, 1, false, false],
])("%j takes %j in 3.0: %s, and in 3.1: %s", (schema, value, old, modern) => {
  expect([v30, {}].map((version) => takes(api({ takes: schema }, { N: integer }, version), value))).toEqual([
    old,
    modern,
  ]);
});

describe("a fault spoils only the operations that use it", () => {
  const beside = (bad, schemas, more) =>
    documentOf(
      { "/f": { get: operation({ operationId: "f", gives: string }) }, "/g": { post: { operationId: "g", ...bad } } },
      schemas,
      more,
    );
  const loop = {
    components: { parameters: { A: { $ref: "#/components/parameters/B" }, B: { $ref: "#/components/parameters/A" } } },
  };
  test.each([
    [beside(operation({ takes: objectOf({ a: ref("Bad") }) }), { Bad: { type: "strng" } }), /type/],
    [beside(operation({ gives: ref("Gone") })), /leads to nothing/],
    [beside(operation({ takes: ref("A") }), { A: ref("B"), B: ref("A") }), /back to itself/],
    [beside(operation({ takes: { $ref: "https://example.com/a.json" } })), /No schema here/],
    [beside({ parameters: [{ $ref: "#/components/parameters/A" }] }, {}, loop), /circle/],
    [beside({ parameters: [{ name: "a", in: "body" }] }), /"in" of "a"/],
    [beside({ parameters: [{ name: "a", in: "query", type: "string" }] }), /not read here/],
    [beside({ requestBody: [] }), /is an object/],
  ])("%#", (document, cause) => {
    const text = JSON.stringify(document, null, 1);
    const { valid, functions, problems } = read(text);
    expect([valid, Object.keys(functions)]).toEqual([false, ["f"]]);
    expect(problems[0]).toMatchObject({ message: expect.stringMatching(cause), line: expect.any(Number) });
    expect(faultsOf(text, [call("a", "f")])).toEqual([]);
    expect(faultsOf(text, [call("a", "POST /g")])).toMatchObject([
      { code: "missing_io_spec", message: expect.stringMatching(/cannot be read: .*line \d+/) },
    ]);
  });

  test("one in an error's answer, or in an unused schema, spoils none", () => {
    const document = api({ responses: { 404: json(ref("Gone")) } }, { Unused: { type: 1 } });
    expect(read(document)).toMatchObject({ valid: false, problems: [{}, {}], functions: { f: {} } });
  });

  test("operations that share an id are known by their routes", () => {
    const get = operation({ operationId: "f" });
    expect(Object.keys(read(documentOf({ "/a": { get }, "/b": { get } })).functions)).toEqual(["GET /a", "GET /b"]);
  });
});

test.each([
  ['swagger: "2.0"\npaths: {}', /Swagger 2.0/],
  ["openapi: 4.0.0\npaths: {}", /Only OpenAPI 3.0/],
  ["openapi: 3.0\npath: {}", /needs paths/],
  ["openapi: 3.1.0\npaths: []", /must be an object/],
])("%j is refused whole", (text, message) => {
  const report = read(text);
  expect(report).toMatchObject({
    valid: false,
    problems: [{ message: expect.stringMatching(message), line: expect.any(Number) }],
  });
  expect(report.openapi).toBeUndefined();
});

test("a file in types need not be a schema, and is read by the document's rules", () => {
  const types = {
    "shared.yaml":
      "Page: {name: page, in: query, required: true, schema: {$ref: '#/N', maximum: 5}}\nN: {type: integer}",
  };
  const { valid, functions } = read(api({ parameters: [{ $ref: "shared.yaml#/Page" }] }, {}, v30), types);
  expect([valid, functions.f.inputs.page.required]).toEqual([true, true]);
  expect(functions.f.inputs.page.type).not.toContain("maximum");
});

test("two APIs may share a route, and names tell them apart", () => {
  const named = (name, gives) =>
    documentOf({ "/health": { get: operation({ gives }) } }, {}, name ? { "x-name": name } : {});
  const faults = (names, id) =>
    listFaults(
      validateWorkflow({
        tools: [named(names[0], string), named(names[1], integer)],
        nodes: [input("x", "Float"), ...(id ? [call("n", id)] : [])],
      }),
    );
  expect([faults([]), faults(["a", "b"], "b/GET /health")]).toEqual([[], []]);
  expect(faults([], "GET /health")).toMatchObject([
    { code: "unknown_function_versions", hint: expect.stringContaining("x-name") },
  ]);
});

test("the library takes a document past the limit of a request", () => {
  const text = JSON.stringify(generatedApi(700), null, 1);
  expect(text.length).toBeGreaterThan(2 * 2 ** 20);
  expect(Object.keys(read(text).functions)).toHaveLength(2100);
  expect(faultsOf(text, [having("n", "get699", { id: 1 })])).toEqual([]);
});

test("where each operation reaches the whole document, types that find no room keep their references", () => {
  const schemas = Object.fromEntries(times(1500, (i) => [`S${i}`, objectOf({ next: ref(`S${(i + 1) % 1500}`) }, [])]));
  const paths = Object.fromEntries(times(1500, (i) => [`/p${i}`, { get: operation({ gives: ref(`S${i}`) }) }]));
  const { valid, functions } = read(documentOf(paths, schemas));
  expect([valid, functions["GET /p0"].outputs.body.abridged]).toEqual([true, undefined]);
  expect(functions["GET /p1499"].outputs.body).toMatchObject({ type: JSON.stringify(ref("S1499")), abridged: true });
});
