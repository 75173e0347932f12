// Tools as nodes: their inputs as a whole, outputs that are no objects, and lists with names.
import { describe, expect, test } from "vitest";
import { checkEdges, diff, validateTools, validateWorkflow } from "../../../shared/index.ts";
import { listFaults } from "../../../shared/internal.ts";
import { call, having, input, objectOf, wire } from "../../support/graphs.ts";
import { errorsOf } from "../../support/helpers.ts";

const [text, integer] = [{ type: "string" }, { type: "integer" }];
const tool = (name, inputSchema, outputSchema) => ({ name, inputSchema, outputSchema });
const faultsOf = (request) => listFaults(validateWorkflow(request));

describe("a tool's inputs", () => {
  const ports = objectOf({ id: integer, url: text, size: { type: "number" } }, []);
  const either = { ...ports, oneOf: [{ required: ["id"] }, { required: ["url"] }] };
  const inCases = { type: "object", oneOf: [objectOf({ id: integer }), objectOf({ url: text })] };
  const bounded = {
    ...ports,
    dependentSchemas: { url: { properties: { id: { maximum: 5 }, size: { "x-unit": "mm" } } } },
  };
  const SOURCES = [
    input("id", integer),
    input("ids", { type: "array", items: integer }),
    input("maybe", integer, { required: false }),
    input("m", "Length", { dialect: "mecapy" }),
  ];
  const graph = (schema, values, edges = [], scatter) => ({
    dialect: "json-schema",
    tools: [[tool("t", schema)]],
    nodes: [...SOURCES, having("t", "t", values, scatter)],
    edges,
  });

  test.for([
    ["one of two", graph(either, { id: 1 })],
    ["one of two, by an edge", graph(either, {}, [wire("id", "t.id")])],
    ["one of two, for each element", graph(either, {}, [wire("ids", "t.id")], ["id"])],
    ["a field that only a case names", graph(inCases, { url: "" })],
    ["a value in the unit of its case", graph(bounded, { url: "", size: 1 })],
  ])("may be %s", ([, request]) => {
    expect(validateWorkflow({ ...request, strict: true })).toMatchObject({ valid: true, warnings: [] });
  });

  const [open, refused] = ["unconnected_function_inputs", "subtyping_violations"];
  test.for([
    ["neither", graph(either, {}), { code: open, hint: "Give it id, or else url." }],
    ["both", graph(either, { url: "" }, [wire("id", "t.id")]), { code: refused }],
    [
      "one without the other",
      graph({ ...ports, dependentRequired: { id: ["url"] } }, { id: 1 }),
      { code: open, port: "url" },
    ],
    [
      "none, where its only case needs one",
      graph({ anyOf: [objectOf({ id: integer }), { type: "null" }] }, {}),
      { code: open, port: "id" },
    ],
    ["too few", graph({ ...ports, minProperties: 1 }, {}), { code: refused }],
    ["an edge past a bound", graph(bounded, { url: "" }, [wire("id", "t.id")]), { code: refused, edge: 0 }],
    ["an element past a bound", graph(bounded, { url: "", id: [1, 9] }, [], ["id"]), { code: refused, port: "id" }],
    [
      "another unit, leniently",
      { ...graph(bounded, { url: "" }, [wire("m", "t.size")]), lenient: true },
      { code: refused, edge: 0 },
    ],
    [
      "a typed element past a bound, leniently",
      { ...graph(bounded, { url: "", id: [1, 9] }, [], ["id"]), lenient: true },
      { code: refused },
    ],
    ["a wrong value, which is told once", graph(either, { id: "1" }), { code: "invalid_input_values" }],
  ])("are at fault with %s", ([, request, fault]) => {
    expect(faultsOf(request)).toMatchObject([{ node_key: "t", ...fault }]);
  });

  test.for([
    ["a source that may give nothing", graph(either, {}, [wire("maybe", "t.id")])],
    ["a bound, leniently", { ...graph(bounded, { url: "" }, [wire("id", "t.id")]), lenient: true }],
  ])("narrow with %s", ([, request]) => {
    expect(validateWorkflow(request)).toMatchObject({ valid: true, warnings: [{ code: "narrowing", edge: 0 }] });
  });

  test("refuse a candidate that is one too many, and allow one that asks for a further input", () => {
    const judge = (request) => checkEdges({ ...request, candidates: [wire("id", "t.id")] }).results[0].compatibility;
    expect(
      [graph(either, { url: "" }), graph(either, {}), graph({ ...ports, dependentRequired: { id: ["url"] } }, {})].map(
        judge,
      ),
    ).toEqual(["REFUSED", "ALLOWED", "ALLOWED"]);
  });
});

test.for([
  [{ type: "array" }, ["result"]],
  [{ type: "string", properties: { a: text } }, ["result"]],
  [{ anyOf: [objectOf({ a: text }), { type: "null" }] }, ["result"]],
  [{ type: "object" }, []],
  [{ properties: { a: text } }, ["a"]],
  [{ minProperties: 1 }, []],
])("the output schema %j gives the outputs %j", ([schema, names]) => {
  expect(Object.keys(validateTools({ text: [tool("t", {}, schema)] }).functions.t.outputs)).toEqual(names);
});

test("a change to a result is one change", () => {
  const [old, next] = [text, integer].map((items) => [tool("t", {}, { type: "array", items })]);
  expect(diff({ old, new: next }).changes).toMatchObject([{ code: "type_changed", level: "breaking", port: "result" }]);
});

describe("lists with names", () => {
  const list = (name, query = text) => ({
    name,
    tools: [tool("search", objectOf({ query })), tool(`only_${name}`, {})],
  });
  const tools = [list("web"), list("code", integer)];
  const nodes = [
    having("a", "web/search", { query: "" }),
    having("b", "code/search", { query: 1 }),
    call("c", "only_web"),
  ];

  test("offer each tool under the list's name, and under its own where that is clear", () => {
    expect(faultsOf({ tools, nodes })).toEqual([]);
    expect(faultsOf({ tools: [list("web"), list("news")], nodes: [having("a", "search", { query: "" })] })).toEqual([]);
    expect(faultsOf({ tools, nodes: [call("a", "search")] })).toMatchObject([
      { code: "unknown_function_versions", hint: 'Write "web/search" or "code/search".' },
    ]);
    expect(validateTools({ text: JSON.stringify(tools[0]) }).name).toBe("web");
  });

  test.for([["web"], [undefined]])("may not differ from a list named %s", ([name]) => {
    expect(errorsOf(() => validateWorkflow({ tools: [list("web"), list(name, integer)], nodes: [] }))).toMatchObject([
      { type: "invalid" },
    ]);
  });

  test.for([["web"], [undefined]])("are each replaced alone in a diff of lists named %s", ([name]) => {
    const [old, next] = [list("web"), list("web", { type: "null" })].map((version) => ({ ...version, name }));
    expect(diff({ old, new: next, workflows: [{ tools, nodes }] }).broken).toMatchObject([
      { code: "invalid_input_values", node_key: "a" },
    ]);
  });
});
