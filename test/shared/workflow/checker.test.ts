import { expect, test } from "vitest";
import { createChecker, validateWorkflow } from "../../../shared/index.ts";
import { call, chain, having, input, objectOf, signature, times, wire } from "../../support/graphs.ts";
import { errorsOf, example } from "../../support/helpers.ts";

const definitions = () => ({
  dialect: "json-schema",
  types: { Id: { type: "integer", minimum: 1, minimun: 0 } },
  manifests: ["name: wall\nfunctions:\n  moment:\n    inputs:\n      load: {type: Force, unit: kN}\n"],
  tools: [example("store.v1.tools.json")],
  function_versions: { get: signature({ id: { $ref: "Id" } }, { value: objectOf({ id: { $ref: "Id" } }) }) },
});
const graph = {
  nodes: [
    input("id", { $ref: "Id" }),
    input("n", { type: "integer" }),
    call("get", "get"),
    having("find", "find_bolt", { thread: 1 }),
    call("m", "wall/moment"),
  ],
  edges: [wire("id", "get.id"), wire("n", "m.load")],
};

test("it gives the report of validateWorkflow, with the warnings about its files, each time", () => {
  const checker = createChecker(definitions());
  const expected = validateWorkflow({ ...definitions(), ...graph });
  expect(expected.warnings.map(({ code }) => code)).toEqual(expect.arrayContaining(["unknown_key", "unknown_keyword"]));
  expect(times(3, () => checker.validateWorkflow(graph))).toEqual([expected, expected, expected]);
});

test("it throws the errors of its functions at once, even of one that no node uses", () => {
  expect(errorsOf(() => createChecker({ function_versions: { f: signature({ a: "Froce" }) } }))).toMatchObject([
    { type: "unknown_type", loc: ["body", "function_versions", "f", "inputs", "a", "type"] },
  ]);
  expect(errorsOf(() => createChecker(null))).toMatchObject([{ type: "invalid" }]);
});

test("it keeps the functions as they were given, even behind a proxy", () => {
  const given = definitions();
  const checker = createChecker({ ...given, types: new Proxy(given.types, {}) });
  const before = checker.validateWorkflow(graph);
  given.types.Id.type = "string";
  given.function_versions.get.inputs.id.type = false;
  expect(checker.validateWorkflow(graph)).toEqual(before);
});

test("it refuses a graph that brings functions of its own", () => {
  const checker = createChecker(definitions());
  expect(errorsOf(() => checker.validateWorkflow({ nodes: [], types: { Id: true } }))).toMatchObject([
    { loc: ["body", "types"] },
  ]);
  expect(checker.validateWorkflow({ nodes: [], manifests: [], dialect: "json-schema" }).valid).toBe(true);
});

test("lenient and strict hold for each graph that does not set them", () => {
  const checker = createChecker({ ...definitions(), lenient: true });
  const fitWith = (options) =>
    checker.checkEdges({ ...graph, ...options, candidates: [wire("n", "get.id")] }).results[0].fit;
  expect([fitWith({}), fitWith({ lenient: false })]).toEqual(["checked", "incompatible"]);
});

test("each call has its own budget, also after one that ran out", () => {
  const { function_versions, ...long } = chain(5000);
  const checker = createChecker({ function_versions });
  const heavy = { nodes: [having("n", "step", Object.fromEntries(times(200_000, (i) => [`p${i}`, 1])))] };
  expect(errorsOf(() => checker.validateWorkflow(heavy))).toMatchObject([{ type: "limit" }]);
  expect(times(3, () => checker.validateWorkflow(long).valid)).toEqual([true, true, true]);
});
