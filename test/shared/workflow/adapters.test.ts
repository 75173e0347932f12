// Adapters on a workflow's edges, and what is suggested for a refused one.
import { describe, expect, test } from "vitest";
import { checkEdges, diff, validateWorkflow } from "../../../shared/index.ts";
import { listFaults } from "../../../shared/workflow/report.ts";
import { call, generic, input, objectOf, signature, times, wire } from "../../support/graphs.ts";

const function_versions = {
  span: signature({ x: "Length" }),
  push: signature({ x: "Force" }),
  all: signature({ x: "dict[str, Float]" }),
  thread: signature({ x: "literal['M6', 'M8']" }),
  spare: { inputs: { x: { type: "Force", required: false } } },
  relay: generic({ T: null }, { x: "T" }, { value: "T" }),
  box: generic({ T: null }, { x: "T" }, { value: "{held: T, n: Integer}" }),
  larger: generic({ T: "Float" }, { a: "T", b: "T" }, { value: "T" }),
  first: generic({ T: null }, { x: "list[T]" }, { value: "T" }),
};
const pick = (...keys) => keys.map((key) => ({ pick: key }));
const toMetres = [{ convert: "m" }];
const adapted = (from, to, adapter, alias) => ({ ...wire(from, to, alias), adapter });

/** Each function that an edge names gets a node of its own name. */
function graph(inputs, edges, more) {
  const called = new Set(
    edges.flatMap((edge) => [edge.source_node_key, edge.target_node_key]).filter((key) => key in function_versions),
  );
  const nodes = [
    ...Object.entries(inputs).map(([key, type]) => input(key, ...[type].flat())),
    ...Array.from(called, (key) => call(key, key)),
  ];
  return { function_versions, nodes, edges, ...more };
}

function outcome(...parts) {
  const report = validateWorkflow(graph(...parts));
  return [
    ...listFaults(report).map(({ code, problems }) => `${code} ${problems?.[0].code}`),
    ...report.warnings.map(({ code }) => code),
  ];
}

test.each([
  ["converts", { i: "Length[mm]" }, [adapted("i", "span.x", toMetres)], {}, []],
  ["is empty", { i: "Length[mm]" }, [adapted("i", "span.x", [])], {}, ["subtyping_violations unit_mismatch"]],
  [
    "is no list",
    { i: "Length" },
    [adapted("i", "span.x", { convert: "m" })],
    {},
    ["subtyping_violations invalid_adapter"],
  ],
  ["may give nothing", { i: "list[Force]" }, [adapted("i", "push.x", pick(0))], {}, ["narrowing"]],
  [
    "may give nothing, strictly",
    { i: "list[Force]" },
    [adapted("i", "push.x", pick(0))],
    { strict: true },
    ["subtyping_violations narrowing"],
  ],
  [
    "may give nothing to an optional port",
    { i: "list[Force]" },
    [adapted("i", "spare.x", pick(0))],
    { inputs: { i: [] } },
    [],
  ],
  [
    "gives nothing for the run value",
    { i: "list[Force]" },
    [adapted("i", "push.x", pick(0))],
    { inputs: { i: [] } },
    ["invalid_input_values absent", "narrowing"],
  ],
  [
    "fills in for an optional input",
    { i: ["Force", { required: false }] },
    [adapted("i", "push.x", [{ default: 0 }])],
    { strict: true },
    [],
  ],
  [
    "picks a good run value",
    { i: "{t: String}" },
    [adapted("i", "thread.x", pick("t"))],
    { inputs: { i: { t: "M6" } } },
    ["narrowing"],
  ],
  [
    "picks a bad run value",
    { i: "{t: String}" },
    [adapted("i", "thread.x", pick("t"))],
    { inputs: { i: { t: "M9" } } },
    ["invalid_input_values not_allowed", "narrowing"],
  ],
  [
    "picks from a generic output",
    { i: "Length[mm]" },
    [wire("i", "box.x"), adapted("box", "span.x", [...pick("held"), ...toMetres])],
    {},
    [],
  ],
  [
    "picks the wrong unit from one",
    { i: "Length[mm]" },
    [wire("i", "box.x"), adapted("box", "span.x", pick("held"))],
    {},
    ["subtyping_violations unit_mismatch"],
  ],
  [
    "converts a part of another dialect",
    { i: [objectOf({ d: { type: "number", "x-unit": "mm" } }), { dialect: "json-schema" }] },
    [wire("i", "box.x"), adapted("box", "span.x", [{ build: { a: pick("held") } }, ...pick("a", "d"), ...toMetres])],
    { strict: true, inputs: { i: { d: 1 } } },
    [],
  ],
  [
    "is faulty, and binds no name",
    { i: "Force" },
    [adapted("i", "relay.x", pick("d")), wire("relay", "span.x")],
    {},
    ["subtyping_violations invalid_adapter"],
  ],
  [
    "brings entries to one unit",
    { a: "Length[mm]", b: "Length" },
    [adapted("a", "all.x", toMetres), wire("b", "all.x")],
    {},
    [],
  ],
  [
    "brings them to two",
    { a: "Length", b: "Length" },
    [adapted("a", "all.x", [{ convert: "mm" }]), wire("b", "all.x")],
    {},
    ["mixed_units"],
  ],
  [
    "uses two fields in two ways",
    { i: "{a: Float, b: Float}" },
    [adapted("i", "push.x", pick("a")), adapted("i", "span.x", pick("b"))],
    {},
    ["narrowing", "narrowing"],
  ],
  [
    "uses one field in two ways",
    { i: "{a: Float, b: Float}" },
    [adapted("i", "push.x", pick("a")), adapted("i", "span.x", [{ build: { c: pick("a") } }, ...pick("c")])],
    {},
    ["narrowing", "narrowing", "conflicting_uses"],
  ],
])("an adapter that %s", (_, inputs, edges, more, expected) => {
  expect(outcome(inputs, edges, more)).toEqual(expected);
});

test("a faulty adapter is told at its step, and a generic name takes the adapted type", () => {
  const report = validateWorkflow(
    graph({ i: "Torsor" }, [adapted("i", "push.x", pick("force", 3)), adapted("i", "relay.x", pick("force"))]),
  );
  expect(report.subtyping_violations).toMatchObject([{ edge: 0, problems: [{ path: ["adapter", 1, "pick"] }] }]);
  expect(report.resolved).toEqual({ relay: { T: "Force3" } });
});

test("a diff lists the adapter that a change breaks, and not one that still converts", () => {
  const manifest = (type) => `name: p\nfunctions:\n  f:\n    outputs:\n      o: {type: "${type}"}\n`;
  const edges = [adapted("f.o", "span.x", [...pick("d"), ...toMetres])];
  const workflow = { function_versions, nodes: [call("f", "p/f"), call("span", "span")], edges };
  const brokenBy = (type) =>
    diff({ old: manifest("{d: Length[mm]}"), new: manifest(type), workflows: [workflow] }).broken;
  expect(brokenBy("{d: Length[in]}")).toEqual([]);
  expect(brokenBy("{D: Length[mm]}")).toMatchObject([{ edge: 0, problems: [{ code: "invalid_adapter" }] }]);
});

describe("with suggest", () => {
  const suggested = (inputs, edges) =>
    validateWorkflow(graph(inputs, edges, { suggest: true })).subtyping_violations.map(({ adapters }) =>
      adapters.map(({ steps }) => steps),
    );

  test.each([
    ["a plain edge", { i: "Length[mm]" }, [wire("i", "span.x")], [toMetres]],
    ["an edge whose adapter is wrong", { i: "Length[mm]" }, [adapted("i", "span.x", [{ convert: "cm" }])], [toMetres]],
    [
      "a clash in a generic name",
      { a: "Length", b: "Length[mm]" },
      [wire("a", "larger.a"), wire("b", "larger.b")],
      [toMetres],
    ],
    ["a generic list", { i: "Force" }, [wire("i", "first.x")], [[{ wrap: "list" }]]],
    ["a generic output", { i: "Length[mm]" }, [wire("i", "relay.x"), wire("relay", "span.x")], [toMetres]],
    ["an edge that needs no adapter", { i: "Length" }, [adapted("i", "span.x", pick("d"))], []],
    ["a hopeless edge", { i: "Force" }, [wire("i", "span.x")], []],
  ])("%s", (_, inputs, edges, expected) => {
    expect(suggested(inputs, edges)).toEqual([expected]);
  });

  test("a report has none unasked", () => {
    expect(
      Object.keys(validateWorkflow(graph({ i: "Length[mm]" }, [wire("i", "span.x")])).subtyping_violations[0]),
    ).not.toContain("adapters");
  });

  test("a candidate gets them if it is refused, and may bring its own", () => {
    const request = { function_versions, nodes: [input("i", "Length[mm]"), call("span", "span")], suggest: true };
    const adapters = [undefined, toMetres, pick("d"), times(65, () => toMetres[0])];
    const [plain, mended, faulty, long] = checkEdges({
      ...request,
      candidates: adapters.map((steps) => adapted("i", "span.x", steps)),
    }).results;
    expect(plain).toMatchObject({ compatibility: "REFUSED", adapters: [{ steps: toMetres, lossless: true }], via: [] });
    expect([mended.fit, mended.adapters]).toEqual(["identical", undefined]);
    expect(faulty).toMatchObject({ fit: "incompatible", reason: expect.stringMatching(/^At adapter\[0\].pick/) });
    expect(long.detail).toMatchObject([{ type: "limit", loc: ["body", "candidates", 3, "adapter"] }]);
  });

  const chainsOf = (source, target, functions) => {
    const request = {
      function_versions: { sink: signature({ x: target }), ...functions },
      nodes: [input("i", source), call("sink", "sink")],
      edges: [wire("i", "sink.x")],
      suggest: true,
    };
    const [{ via }] = validateWorkflow(request).subtyping_violations;
    return via.map((chain) => chain.map((link) => `${link.input}>${link.function}>${link.output}`).join(" "));
  };
  const { relay, first } = function_versions;

  test("chains come shortest first, and hold no needless function", () => {
    const functions = {
      relay,
      weigh: signature({ v: "Volume" }, { m: "Mass" }),
      weight: signature({ m: "Mass" }, { w: "Force" }),
      buoyancy: signature({ v: "Volume" }, { lift: "Force", note: "String" }),
      needsMore: signature({ v: "Volume", g: "Acceleration" }, { w: "Force" }),
      sometimes: { inputs: { v: { type: "Volume" } }, outputs: { w: { type: "Force", required: false } } },
    };
    expect(chainsOf("Volume", "Force", functions)).toEqual(["v>buoyancy>lift", "v>weigh>m m>weight>w"]);
  });

  test("a chain may be generic, and never leads through a narrowing", () => {
    expect(chainsOf("list[Force]", "Force", { relay, first })).toEqual(["x>first>value"]);
    expect(chainsOf("list[list[Force]]", "Force", { relay, first })).toEqual(["x>first>value x>first>value"]);
    expect(chainsOf("Force", "Length", { relay, abs: signature({ x: "Float" }, { y: "Float" }) })).toEqual([]);
  });

  test("the one pair that meets is found among a thousand functions", () => {
    const functions = times(500, (at) => [
      [`out${at}`, signature({ x: "Force" }, { y: `{a${at}: Mass}` })],
      [`in${at}`, signature({ x: `{${at === 499 ? "a" : "b"}${at}: Mass}` }, { y: "Length" })],
    ]);
    expect(chainsOf("Force", "Length", Object.fromEntries(functions.flat()))).toEqual(["x>out499>y x>in499>y"]);
  });
});
