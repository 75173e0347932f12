// What an editor learns about a port, and what is suggested for a wire from one field.
import { expect, test } from "vitest";
import { checkEdges, describePorts, validateWorkflow } from "../../../shared/index.ts";
import { call, generic, having, input, inUnit, objectOf, signature, wire } from "../../support/graphs.ts";
import { errorsOf } from "../../support/helpers.ts";

const of = (type, more = {}, dialect = "mecapy") =>
  describePorts({
    dialect,
    nodes: [input("a", type)],
    ports: [{ node_key: "a", side: "outputs", port: "value", ...more }],
  }).results[0];

test.for([
  ["mecapy", "Length[mm]", { type: "Length[mm]", required: true, kinds: ["number"], unit: "mm", parts: [] }],
  ["mecapy", "Boolean", { kinds: ["boolean"] }],
  ["mecapy", 'literal["8.8", "10.9"]', { kinds: ["string"], choices: ["8.8", "10.9"] }],
  ["mecapy", "Torsor", { kinds: ["object"], parts: ["force", "moment"] }],
  ["mecapy", "Force3", { kinds: ["array"], parts: [0, 1, 2] }],
  ["mecapy", '{"__proto__": Force}', { parts: ["__proto__"] }],
  ["facet", 'string(enum=["a", "b"]) | null', { kinds: ["null", "string"], choices: ["a", "b", null] }],
  ["facet", "embedding<size=1000>", { parts: [] }],
  ["xelf", "<rec id:int name?:str>", { parts: ["id", "name"] }],
  ["json-schema", { anyOf: [{ const: 1 }, { enum: [1, "x"] }, { type: "null" }] }, { choices: [1, "x", null] }],
  ["json-schema", { enum: [1, 2, 3], minimum: 2 }, { choices: [2, 3] }],
  ["json-schema", { minimum: 2 }, { kinds: ["number"] }],
  ["json-schema", objectOf({ a: true, never: false }, []), { parts: ["a"] }],
])("%s: %j is described", ([dialect, type, expected]) => {
  expect(of(type, {}, dialect)).toMatchObject(expected);
});

test.for([
  ["json-schema", { anyOf: [{ const: 1 }, { type: "string" }] }],
  ["facet", 'string(enum=["a"]) | int'],
])("%s: a union with an open case has no choices", ([dialect, type]) => {
  expect(of(type, {}, dialect)).not.toHaveProperty("choices");
});

test("a path leads to a part, and one that the port lacks is named", () => {
  expect(of("Torsor", { path: ["force", 2] })).toMatchObject({ type: "Force", unit: "N", required: true });
  expect(of("<rec id:int name?:str>", { path: ["name"] }, "xelf").required).toBe(false);
  expect(of("Torsor", { path: ["forse"] }).detail).toMatchObject([
    { type: "not_found", msg: 'The output a.value has no field "forse"', hint: "Did you mean force?" },
  ]);
  expect(of("Torsor", { path: [-1] }).detail[0].loc).toEqual(["body", "ports", 0, "path", 0]);
  expect(of("Torsor", { port: "x" }).detail[0].type).toBe("not_found");
  expect(errorsOf(() => of("Torsor", { side: "in" }))[0].loc).toEqual(["body", "ports", 0, "side"]);
});

test("a generic port has the type that it took, and a scattered one is a list", () => {
  const function_versions = { id: generic({ T: null }, { a: "T" }, { value: "T" }), f: signature({ x: "Torsor" }) };
  const { results } = describePorts({
    function_versions,
    nodes: [input("t", "Torsor"), call("id", "id"), having("f", "f", {}, ["x"])],
    edges: [wire("t", "id.a")],
    ports: [
      { node_key: "id", side: "outputs", port: "value" },
      { node_key: "f", side: "inputs", port: "x" },
    ],
  });
  expect(results).toMatchObject([{ parts: ["force", "moment"] }, { type: "list[Torsor]", parts: [] }]);
});

test.for([
  ["Length[mm]", [{ convert: "m" }], "× 0.001"],
  ["Torsor", [{ pick: "force" }], ".force"],
  ["Torsor", [{ pick: "force" }, { pick: 2 }, { convert: "kN" }], ".force[2] × 0.001"],
  ["Temperature[°C]", [{ convert: "°F" }], "× 1.8 + 32"],
  ["Temperature", [{ convert: "°C" }], "− 273.15"],
  ["Force[lbf]", [{ convert: "N" }], "× ≈4.44822"],
  ["list[Length]", [{ each: [{ convert: "mm" }] }], "each(× 1000)"],
  [
    "{d: Length, p: Force}",
    [{ build: { d: [{ pick: "d" }, { convert: "mm" }], f: [{ pick: "p" }] } }],
    "{d × 1000, f: .p}",
  ],
  ["list[Force]", [{ pick: 0 }, { default: 0 }, { wrap: "list" }], "[0] or 0 in a list"],
  ["Pressure", [{ as: "Stress" }], ""],
])("on %s, %j is written %s", ([type, adapter, shorthand]) => {
  expect(of(type, { adapter }).shorthand).toBe(shorthand);
});

test("an adapter that cannot apply, or that is put on an input, is an error", () => {
  expect(of("Force", { adapter: [{ convert: "m" }] }).detail[0].loc).toEqual([
    "body",
    "ports",
    0,
    "adapter",
    0,
    "convert",
  ]);
  const ports = [{ node_key: "f", side: "inputs", port: "x", adapter: [{ wrap: "list" }] }];
  const request = { function_versions: { f: signature({ x: "Force" }) }, nodes: [call("f", "f")], ports };
  expect(describePorts(request).results[0].detail[0].msg).toContain("starts from an output");
});

test.for([
  ["mecapy", "{least: Force, most: Force}", "Force[kN]", "Force"],
  ["json-schema", objectOf({ least: inUnit("N"), most: inUnit("N") }), inUnit("kN"), inUnit("N")],
])("%s: with keep_adapters, what is suggested goes on from the picked field", ([dialect, range, kilo, newtons]) => {
  const graph = {
    dialect,
    function_versions: { press: signature({ x: kilo }), scale: signature({ x: newtons }, { value: kilo }) },
    nodes: [input("range", range), call("press", "press")],
  };
  const edge = { ...wire("range", "press.x"), adapter: [{ pick: "most" }] };
  const ask = (candidate, keep_adapters) =>
    checkEdges({ ...graph, suggest: true, keep_adapters, candidates: [candidate] }).results[0];
  const { adapters, via } = ask(edge, true);
  expect(adapters.map(({ steps }) => steps)).toEqual([[{ pick: "most" }, { convert: "kN" }]]);
  expect(via).toEqual([[{ function: "scale", input: "x", output: "value" }]]);
  expect(validateWorkflow({ ...graph, edges: [{ ...edge, adapter: adapters[0].steps }] }).valid).toBe(true);
  expect(ask(edge, false)).toMatchObject({ adapters: [{}, {}], via: [] });
  expect(ask({ ...edge, adapter: [{ pick: "none" }] }, true)).toMatchObject({ adapters: [], via: [] });
});
