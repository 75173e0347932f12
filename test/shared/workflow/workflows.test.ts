import { expect, test } from "vitest";
import { validateWorkflow } from "../../../shared/index.ts";
import { call, chain, input, signature, wire } from "../../support/graphs.ts";
import { errorsOf, example } from "../../support/helpers.ts";

const function_versions = {
  scale: signature({ force: "Force" }, { out: "Force" }),
  span: signature({ length: "Length" }),
  sum: signature({ terms: "dict[str, Force]" }),
  untyped: null,
};
/** The report's lists that are not empty. */
const found = (nodes, edges, more = {}) =>
  Object.fromEntries(
    Object.entries(validateWorkflow({ function_versions, nodes, edges, ...more })).filter(
      ([, list]) => list.length > 0,
    ),
  );
const [load, more, a, b, sum] = [
  input("load", "Force"),
  input("more", "Force"),
  call("a", "scale"),
  call("b", "scale"),
  call("sum", "sum"),
];
const fed = wire("load", "a.force");

test("the example is valid, and with its reach in metres it is not", () => {
  const workflow = {
    ...JSON.parse(example("bracket.workflow.json")),
    manifests: [example("bracket.mecapy.yml")],
    inputs: {},
  };
  expect(validateWorkflow(workflow)).toMatchObject({ valid: true, warnings: [] });
  workflow.nodes[1].input_spec.type_expr = "Length";
  expect(validateWorkflow(workflow)).toMatchObject({
    valid: false,
    subtyping_violations: [{ edge: 1, problems: [{ conversion: { factor: 1000 } }] }],
  });
});

test.each([
  ["cycles", { nodes: ["b", "a", "b"] }, [b, a], [wire("a.out", "b.force"), wire("b.out", "a.force")]],
  ["cycles", { nodes: ["a", "a"] }, [a], [wire("a.out", "a.force")]],
  ["unconnected_function_inputs", { node_key: "a", port: "force" }, [a], []],
  ["invalid_input_node_types", { node_key: "load" }, [input("load", "Forse"), a], [fed]],
  ["subtyping_violations", { edge: 0 }, [input("load", "Mass"), a], [fed]],
  ["subtyping_violations", { edge: 0 }, [input("load", "Float"), a], [fed], { strict: true }],
  [
    "subtyping_violations",
    { edge: 1 },
    [load, input("more", "Mass"), sum],
    [wire("load", "sum.terms"), wire("more", "sum.terms")],
  ],
  ["duplicate_target_ports", { port: "force" }, [load, more, a], [fed, wire("more", "a.force"), fed]],
  [
    "duplicate_target_ports",
    { port: "terms" },
    [load, more, sum],
    [wire("load", "sum.terms"), wire("more", "sum.terms", "load")],
  ],
  ["unknown_source_ports", { edge: 0 }, [load, a], [wire("load.out", "a.force")]],
  ["unknown_target_ports", { edge: 1 }, [load, a], [fed, wire("load", "a.constructor")]],
  ["unknown_nodes", { edge: 0, node_key: "load" }, [a], [fed]],
  ["unknown_function_versions", { node_key: "a" }, [load, call("a", "toString")], [fed]],
  ["duplicate_node_keys", { node_key: "load" }, [load, load, load], []],
  ["missing_io_spec", { node_key: "a" }, [load, call("a", "untyped"), b], [fed, wire("a.any", "b.force")]],
  [
    "missing_required_inputs",
    { node_key: "toString" },
    [input("toString", "Force"), input("g", "Float", { default: 9.81 })],
    [],
    { inputs: {} },
  ],
  ["invalid_input_values", { problems: [{ code: "wrong_type" }] }, [load], [], { inputs: { load: "15 kN" } }],
  ["invalid_input_values", { node_key: "load" }, [input("load", "Force", { default: "x" })], []],
  ["warnings", { code: "narrowing", edge: 0 }, [input("load", "Float"), a], [fed]],
])("%s alone holds %j", (list, entry, nodes, edges, options) => {
  const lists = found(nodes, edges, options);
  expect(Object.keys(lists)).toEqual([list]);
  expect(lists[list]).toMatchObject([{ ...entry, message: expect.stringMatching(/\S/) }]);
});

test("one aliased edge gives one entry of a dict", () =>
  expect(found([load, sum], [wire("load", "sum.terms", "wind")])).toEqual({}));

test.each([
  ["Float", "Force", "Length", [[]]],
  ["Float", "Length[mm]", "Length", [[]]],
  ["{a: Float, b: Float}", "{a: Force, b: Mass}", "{a: Force, b: Time}", [["b"]]],
  ["list[Float]", "Force3", "Moment3", [["*"]]],
  ["File", "File[pdf]", "File[step]", [[]]],
  ["Numeric", "Float", "Force", []],
  ["Numeric", "Integer", "Float", []],
  ["{a: Float, b: Float}", "{a: Force, b: Float}", "{a: Float, b: Time}", []],
])("%s used as %s and as %s conflicts at %j", (source, x, y, paths) => {
  const { warnings } = found([input("v", source), call("f", "f")], [wire("v", "f.x"), wire("v", "f.y")], {
    function_versions: { f: signature({ x, y }) },
  });
  expect(warnings.filter(({ code }) => code === "conflicting_uses").map(({ path }) => path)).toEqual(paths);
});

test("two manifests may declare one name only if they agree", () => {
  const manifest = (name, unit) =>
    `name: ${name}\ntypes: {K: {parent: Float, unit: ${unit}}}\nfunctions: {f: {inputs: {k: {type: K}}, outputs: {k: {type: K}}}}`;
  const graph = {
    nodes: [input("k", "K"), call("a", "a/f"), call("b", "b/f")],
    edges: [wire("k", "a.k"), wire("a.k", "b.k")],
  };
  expect(validateWorkflow({ ...graph, manifests: [manifest("a", "N/mm"), manifest("b", "kN/m")] }).valid).toBe(true);
  expect(
    errorsOf(() => validateWorkflow({ ...graph, manifests: [manifest("a", "N/mm"), manifest("b", "N/m")] })),
  ).toMatchObject([{ type: "invalid_declaration" }]);
});

test("a broken manifest is an error that gives its place", () => {
  expect(errorsOf(() => validateWorkflow({ nodes: [], manifests: ["name: x\nfunctions: 3"] }))).toMatchObject([
    { type: "invalid_manifest", loc: ["body", "manifests", 0], line: 2 },
  ]);
});

test("a cycle through every node of the largest graph is found", () => {
  const graph = chain(5000);
  graph.nodes[0] = call("n0", "step");
  graph.edges.push(wire("n4999", "n0.force"));
  expect(validateWorkflow(graph).cycles.map(({ nodes }) => nodes.length)).toEqual([5001]);
});
