// Generic names in JSON Schema, and names that take their type from no edge.
import { expect, test } from "vitest";
import { validateWorkflow } from "../../../shared/index.ts";
import { listFaults } from "../../../shared/internal.ts";
import { call, generic, having, input, into, listOf, objectOf, signature, wire } from "../../support/graphs.ts";
import { errorsOf } from "../../support/helpers.ts";

const dialect = "json-schema";
const [T, text, integer, nothing] = [{ $ref: "T" }, { type: "string" }, { type: "integer" }, { type: "null" }];
const treeOf = (value) => objectOf({ value, children: listOf({ $ref: "#" }) }, ["value"]);
const mm = { type: "number", "x-unit": "mm" };

/** A source, a generic node, and a sink. A type that is text is MecaPy's. */
function through({ source, takes, gives = T, sink = true, bound = null, values, more }) {
  const dialectOf = (type) => (typeof type === "string" ? "mecapy" : dialect);
  return {
    dialect,
    function_versions: {
      g: { dialect: dialectOf(takes), ...generic({ T: bound }, { a: takes }, { value: gives }) },
      sink: { dialect: dialectOf(sink), ...signature({ x: sink }) },
    },
    nodes: [input("s", source ?? true, { dialect: dialectOf(source) }), having("g", "g", values), call("sink", "sink")],
    edges: [wire("g", "sink.x"), ...(source ? [wire("s", "g.a")] : [])],
    ...more,
  };
}
const faultsOf = (parts) => listFaults(validateWorkflow(through(parts)));

test.for([
  ["the whole", T, text],
  ["the items", listOf(T), listOf(text)],
  ["a field of an item", listOf(objectOf({ a: T })), listOf(objectOf({ a: text, b: integer }))],
  ["the values of a dict", { type: "object", additionalProperties: T }, { type: "object", additionalProperties: text }],
  ["an item of a tuple", { prefixItems: [integer, T] }, { type: "array", prefixItems: [integer, text] }],
  ["what is not null", { anyOf: [T, nothing] }, { type: ["string", "null"] }],
  ["one or many", { anyOf: [T, listOf(T)] }, { anyOf: [text, listOf(text), listOf(text)] }],
  ["a definition", { $ref: "#/$defs/a", $defs: { a: listOf(T) } }, listOf(text)],
  ["a part of an allOf", { allOf: [{ type: "object" }, objectOf({ a: T })] }, objectOf({ a: text })],
  ["the values of a tree", treeOf(T), treeOf(text)],
  ["the items of a list that may be null", { anyOf: [listOf(T), nothing] }, { anyOf: [listOf(text), nothing] }],
])("a name stands for %s", ([, takes, source]) => {
  expect(validateWorkflow(through({ source, takes, sink: text }))).toMatchObject({
    valid: true,
    warnings: [],
    resolved: { g: { T: '{"type":"string"}' } },
  });
  expect(faultsOf({ source, takes, sink: integer })).toMatchObject([{ edge: 0 }]);
});

test("a name is filled in at every depth of a recursive output, with its unit and its brand", () => {
  const parts = { source: { ...mm, "x-brand": "Gap" }, takes: T, gives: treeOf(T) };
  const codesInto = (leaf) =>
    faultsOf({ ...parts, sink: objectOf({ children: listOf(objectOf({ value: leaf })) }, []) }).map(
      ({ problems }) => problems[0].code,
    );
  expect([parts.source, { ...mm, "x-unit": "m" }, { "x-brand": "Span" }].map(codesInto)).toEqual([
    [],
    ["unit_mismatch"],
    ["brand_mismatch"],
  ]);
});

test("keywords beside the name, and its bound, still hold", () => {
  expect(faultsOf({ source: integer, takes: { ...T, minimum: 0 } })).toMatchObject([{ edge: 1 }]);
  expect(faultsOf({ source: listOf(text), takes: listOf(T), bound: { type: "number" } })).toMatchObject([
    { edge: 1, message: expect.stringContaining("T must fit") },
  ]);
});

test("a type of another dialect keeps its identity, also through an adapter", () => {
  expect(faultsOf({ source: "list[Stress]", takes: listOf(T), sink: "Pressure" })).toMatchObject([
    { problems: [{ code: "siblings" }] },
  ]);
  const request = through({ source: "{d: Length[mm]}", takes: T, gives: listOf(T), sink: "list[Length]" });
  const withSteps = (each) =>
    validateWorkflow({ ...request, edges: request.edges.with(0, { ...request.edges[0], adapter: [{ each }] }) });
  expect(withSteps([{ pick: "d" }, { convert: "m" }])).toMatchObject({ valid: true, warnings: [] });
  expect(withSteps([{ pick: "d" }]).subtyping_violations).toMatchObject([
    { problems: [{ conversion: { factor: 0.001 } }] },
  ]);
});

test("a name is its function's own, and hides no declared schema", () => {
  expect(errorsOf(() => validateWorkflow(through({ takes: T, sink: T })))).toMatchObject([{ type: "unknown_type" }]);
  expect(errorsOf(() => validateWorkflow(through({ takes: T, more: { types: { T: text } } })))).toMatchObject([
    { type: "invalid_declaration" },
  ]);
});

test.for([
  ["its value", { takes: listOf(T), values: { a: ["a", "b"] }, sink: text }, 0],
  ["its value, and not the sink's", { takes: listOf(T), values: { a: ["a", 1] }, sink: text }, 1],
  ["the kind of its value, and not that value alone", { takes: T, values: { a: 1 }, sink: { const: 1 } }, 1],
  ["its value in MecaPy", { takes: "T", gives: "T", values: { a: "a" }, sink: "Force" }, 1],
  [
    "its bound, in whose unit the value is",
    { takes: "T", gives: "T", bound: "Length", values: { a: 1 }, sink: "Length[mm]" },
    1,
  ],
  ["nothing, for an empty list", { takes: listOf(T), gives: listOf(T), values: { a: [] }, sink: listOf(text) }, 0],
  ["a list all the same", { takes: listOf(T), gives: listOf(T), values: { a: [] }, sink: text }, 1],
  ["anything, if nothing would leave an output without values", { takes: listOf(T), values: { a: [] }, sink: text }, 1],
])("with no edge, a name takes the type of %s", ([, parts, count]) => {
  expect(faultsOf(parts).map(({ edge }) => edge)).toEqual(Array(count).fill(0));
});

test("a name whose optional input has no edge does not let the edges out of its node pass unjudged", () => {
  const request = through({ takes: listOf(T), gives: listOf(T), sink: integer });
  request.function_versions.g.inputs.a.required = false;
  expect(listFaults(validateWorkflow(request))).toMatchObject([{ code: "subtyping_violations", edge: 0 }]);
});

test("a name waits for a part that is still open, and one that edges feed in parts takes its bound", () => {
  const open = through({ takes: objectOf({ a: T, b: text }), sink: integer });
  const withEdge = (request, ...path) => ({
    ...request,
    nodes: request.nodes.with(0, input("s", text)),
    edges: [...request.edges, into("s", "g.a", ...path)],
  });
  expect(listFaults(validateWorkflow(withEdge(open, "b")))).toMatchObject([{ path: ["a"] }]);
  const bound = objectOf({ b: text });
  expect(validateWorkflow(withEdge(through({ takes: T, bound, sink: bound }), "b"))).toMatchObject({
    valid: true,
    warnings: [],
  });
  expect(validateWorkflow(withEdge(through({ takes: T, sink: objectOf({ b: integer }) }), "b")).valid).toBe(false);
});
