import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConnection, validateManifest, validateWorkflow } from "../../../shared/index.ts";
import { listFaults } from "../../../shared/workflow/report.ts";
import { TYPES } from "../../support/arbitraries.ts";
import { call, generic, genericChain, input, signature, times, wire } from "../../support/graphs.ts";
import { errorsOf, example } from "../../support/helpers.ts";

const larger = generic({ T: "Float" }, { a: "T", b: "T" }, { value: "T" });

/** Feeds each input of `f` from a source of its own, and its output `value` into `sink`, if that is given. */
function feed(f, sources, sink, more = {}) {
  const ports = Object.keys(f.inputs);
  return validateWorkflow({
    function_versions: { f, sink: signature({ in: sink ?? "any" }) },
    nodes: [
      ...sources.map((type, i) => (type.node_key ? type : input(`s${i}`, type))),
      call("f", "f"),
      ...(sink ? [call("sink", "sink")] : []),
    ],
    edges: [...sources.map((_, i) => wire(`s${i}`, `f.${ports[i]}`)), ...(sink ? [wire("f", "sink.in")] : [])],
    ...(!sink && { function_versions: { f } }),
    ...more,
  });
}

const refusedEdges = (report) => listFaults(report).map(({ edge }) => edge);

describe("a name takes its type from the edges", () => {
  test.each([
    [["Length[mm]", "Length[mm]"], "Length[mm]"],
    [["Force", "Float"], "Float"],
    [["Float", "Force"], "Float"],
  ])("%j gives %s", (sources, T) => {
    expect(feed(larger, sources)).toMatchObject({ valid: true, resolved: { f: { T } } });
  });

  test("a later edge may take both of two rivals", () => {
    const three = generic({ T: null }, { a: "T", b: "T", c: "T" });
    expect(feed(three, ["Force", "Length", "Float"])).toMatchObject({ valid: true, resolved: { f: { T: "Float" } } });
  });

  test.each([
    ["list[T]", "list[Length[mm]]", "Length[mm]"],
    ["{v: list[T]}", "{v: list[Mass]}", "Mass"],
    ["dict[str, T]", "dict[str, Force]", "Force"],
    ["{force: T, moment: Moment3}", "Torsor", "Force3"],
  ])("%s from %s", (pattern, source, T) => {
    expect(feed(generic({ T: null }, { a: pattern }), [source]).resolved).toEqual({ f: { T } });
  });

  test("millimetres are caught at the far end of a chain, which names where they came from", () => {
    const graph = genericChain(4, "Length[mm]", "T");
    const { subtyping_violations: refused } = validateWorkflow({
      function_versions: { ...graph.function_versions, sink: signature({ in: "Length" }) },
      nodes: [call("sink", "sink"), ...graph.nodes.toReversed()],
      edges: [wire("n3", "sink.in"), ...graph.edges.toReversed()],
    });
    expect(refused).toMatchObject([{ edge: 0, problems: [{ conversion: { factor: 0.001 } }] }]);
    expect(refused[0].message).toContain("T is Length[mm], from n0.value by way of n2.value");
  });

  test("each node binds its own", () => {
    const { resolved } = validateWorkflow({
      function_versions: { same: generic({ T: null }, { a: "T" }) },
      nodes: [input("a", "Force"), input("b", "String"), call("__proto__", "same"), call("y", "same")],
      edges: [wire("a", "__proto__.a"), wire("b", "y.a")],
    });
    expect(Object.entries(resolved)).toEqual([
      ["__proto__", { T: "Force" }],
      ["y", { T: "String" }],
    ]);
  });

  test.each(["mecapy", "facet"])("in %s, a pass-through node changes no verdict", async (dialect) => {
    const same = generic({ T: null }, { a: "T" }, { value: "T" });
    const property = fc.property(TYPES[dialect], TYPES[dialect], ({ text: source }, { text: target }) => {
      const direct = checkConnection({ dialect, source, target, strict: true }).compatibility === "ALLOWED";
      expect(feed(same, [source], target, { dialect, strict: true }).valid).toBe(direct);
    });
    await fc.assert(property, { seed: 15, numRuns: 500 });
  });
});

describe("a fault is reported once", () => {
  test.each([
    [["Force", "Length"], "siblings"],
    [["Length[mm]", "Length"], "unit_mismatch"],
  ])("%j do not go together, and nothing further down is judged", (sources, code) => {
    const report = feed(larger, sources, "String");
    expect(listFaults(report)).toMatchObject([{ edge: 1, problems: [{ code }] }]);
    expect(listFaults(report)[0].message).toContain("from s0.value");
    expect(report.resolved).toEqual({});
  });

  test("a type that does not fit the bound", () => {
    const report = feed(larger, ["String", "Force"], "Mass");
    expect(refusedEdges(report)).toEqual([0]);
    expect(listFaults(report)[0].message).toContain("T must fit Float");
  });

  test("a name with no edge", () => {
    expect(listFaults(feed(generic({ T: null }, { a: "T" }, { value: "T" }), [], "Mass"))).toMatchObject([
      { port: "a" },
    ]);
  });

  test("a cycle", () => {
    const graph = genericChain(3, "Force", "list[T]");
    const report = validateWorkflow({ ...graph, edges: [wire("n1", "n2.a"), wire("n2", "n1.a")] });
    expect([listFaults(report).length, report.cycles.length, report.resolved]).toEqual([1, 1, {}]);
  });

  test("the entries of one dict", () => {
    const report = validateWorkflow({
      function_versions: { sum: generic({ T: "Float" }, { all: "dict[str, T]" }) },
      nodes: [input("a", "Length[mm]"), input("b", "Length[mm]"), input("c", "Length"), call("f", "sum")],
      edges: ["a", "b", "c"].map((key) => wire(key, "f.all")),
    });
    expect(refusedEdges(report)).toEqual([2]);
  });
});

describe("in other dialects", () => {
  test("FACET", () => {
    const first = generic({ T: "int | float" }, { a: "list<T>" }, { value: "T | null" });
    const report = feed(first, ["list<int(min=0)>"], "int", { dialect: "facet" });
    expect([report.resolved, refusedEdges(report)]).toEqual([{ f: { T: "int(min=0)" } }, [1]]);
  });

  test("xelf's variables", () => {
    const first = signature({ a: "list|@1" }, { value: "@1" });
    expect(feed(first, ["list|int"], "num", { dialect: "xelf" })).toMatchObject({
      valid: true,
      resolved: { f: { "@1": "int" } },
    });
    expect(refusedEdges(feed(first, ["list|int"], "str", { dialect: "xelf" }))).toEqual([1]);
    expect(refusedEdges(feed(signature({ a: "@1|num" }), ["str"], undefined, { dialect: "xelf" }))).toEqual([0]);
  });

  test("a schema's unit passes through a MecaPy function", () => {
    const source = input("s0", { type: "number", "x-unit": "mm" }, { dialect: "json-schema" });
    const wrap = generic({ T: null }, { a: "T" }, { value: "list[T]" });
    expect(feed(wrap, [source], "list[Length[mm]]").valid).toBe(true);
    expect(listFaults(feed(wrap, [source], "list[Length]"))).toMatchObject([
      { problems: [{ conversion: { factor: 0.001 } }] },
    ]);
  });
});

describe("a declaration", () => {
  test.each([
    [generic({ T: null }, { a: "Force" }, { value: "T" }), /Only outputs use T/],
    [generic({ Force: null }, { a: "Force" }), /would hide the type Force/],
    [generic({ list: null }, { a: "Force" }), /would hide/],
    [generic({ T: null, U: "list[T]" }, { a: "T", b: "U" }), /A bound cannot use a generic name/],
    [generic({ "a b": null }, { a: "Force" }), /cannot be a generic name/],
    [{ dialect: "xelf", ...signature({ a: "int" }, { b: "@1" }) }, /Only outputs use @1/],
    [{ dialect: "xelf", ...generic({ T: null }, { a: "int" }) }, /write @1 in the ports/],
  ])("%j is refused", (f, msg) => {
    expect(errorsOf(() => validateWorkflow({ nodes: [], function_versions: { f } }))).toMatchObject([
      { type: "invalid_declaration", msg: expect.stringMatching(msg) },
    ]);
  });

  test("in a manifest it is shown with its bound, and a faulty one at its line", () => {
    const text = example("bracket.v2.mecapy.yml");
    expect(validateManifest({ text }).functions.larger).toMatchObject({
      generics: { T: "Float" },
      outputs: { result: { type: "T" } },
    });
    expect(validateManifest({ text: text.replace("T: Float", "T: Flaot") }).problems).toMatchObject([
      { code: "unknown_type", line: 56, column: 20 },
    ]);
  });
});

describe("size", () => {
  test("the longest chain needs no recursion along it", () => {
    const graph = genericChain(5000, "Length[mm]", "T");
    expect(validateWorkflow({ ...graph, nodes: graph.nodes.toReversed() }).resolved.n4999).toEqual({ T: "Length[mm]" });
  });

  test.each(["list[T]", "{a: T, b: T}"])("a type that grows as %s at each node meets a limit", (output) => {
    expect(errorsOf(() => validateWorkflow(genericChain(200, "Force", output)))).toMatchObject([
      { type: "limit", loc: ["body", "nodes", expect.any(Number)] },
    ]);
  });

  test("thousands of edges may give one name", () => {
    const { resolved } = validateWorkflow({
      function_versions: { sum: generic({ T: null }, { all: "dict[str, T]" }) },
      nodes: [call("f", "sum"), ...times(4000, (i) => input(`n${i}`, i === 3999 ? "Float" : "Force"))],
      edges: times(4000, (i) => wire(`n${i}`, "f.all")),
    });
    expect(resolved).toEqual({ f: { T: "Float" } });
  });
});
