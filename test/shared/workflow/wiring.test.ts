// Values on nodes, ports that are built from parts, and scatter.
import { describe, expect, test } from "vitest";
import { checkEdges, diff, validateWorkflow } from "../../../shared/index.ts";
import { listFaults } from "../../../shared/internal.ts";
import { call, generic, having, input, into, inUnit, listOf, objectOf, signature, wire } from "../../support/graphs.ts";
import { errorsOf } from "../../support/helpers.ts";

const dialect = "json-schema";
const [text, integer] = [{ type: "string" }, { type: "integer" }];
const saying = (words) => expect.stringContaining(words);

/** One port of `type`. Each of `feeds` is the type of an input, and the path of its edge. */
const port = (type, feeds, value, more = {}) => ({
  function_versions: { f: signature({ x: type }) },
  nodes: [
    ...feeds.map(([source], at) => input(`s${at}`, source)),
    having("n", "f", value === undefined ? {} : { x: value }),
  ],
  edges: feeds.map(([, ...path], at) => into(`s${at}`, "n.x", ...path)),
  ...more,
});
const faultsOf = (request) => listFaults(validateWorkflow(request));
const expectClean = (request) => expect(validateWorkflow(request)).toMatchObject({ valid: true, warnings: [] });

const LOADS = "{axial: Force, shear: Force}";
const CASES = {
  oneOf: [
    objectOf({ kind: { const: "short" }, size: inUnit("mm"), count: { maximum: 3 } }, ["kind", "size"]),
    objectOf({ kind: { const: "long" }, size: inUnit("m"), note: text }),
  ],
};

describe("a value", () => {
  test.for([
    ["Force", 0],
    ["Boolean", false],
    ["list[Force]", []],
    [{ type: "null" }, null, dialect],
    [{ ...objectOf({ size: inUnit("mm") }), "x-brand": "Bolt" }, { size: 1 }, dialect],
  ])("of %j feeds its port, even under strict", ([type, value, own]) => {
    expectClean(port(type, [], value, { dialect: own, strict: true }));
  });

  test("that is wrong is told with its place", () => {
    expect(faultsOf(port(LOADS, [], { axial: "5", shear: 0 }))).toMatchObject([
      {
        code: "invalid_input_values",
        node_key: "n",
        port: "x",
        problems: [{ path: ["axial"] }],
        hint: saying("bare number"),
      },
    ]);
  });

  test("is not checked where an edge overrides it", () => {
    expectClean(port("Force", [["Force"]], "stale"));
    expectClean(port(LOADS, [["Force", "axial"]], { axial: "stale", shear: 0 }));
  });

  test("or a scatter for no port is told once, and an input node has none", () => {
    const nodes = [
      having("n", "f", { x: [1], xx: 1 }, ["x", "xx", "y"]),
      { ...input("i", "Force"), values: { value: 1 } },
    ];
    expect(faultsOf({ ...port("Force", []), nodes }).map(({ code, port }) => `${code} ${port}`)).toEqual(
      ["xx", "y", "value"].map((name) => `unknown_target_ports ${name}`),
    );
  });

  test.for(["inputs", "params", "data"])("under the key %s gets a warning", (key) => {
    const nodes = [{ ...having("n", "f", { x: 1 }), [key]: { x: 5 }, position: { x: 1 }, meta: { author: "a" } }];
    expect(validateWorkflow({ ...port("Force", []), nodes }).warnings).toMatchObject([
      { code: "unknown_key", path: ["nodes", 0, key], hint: saying("values") },
    ]);
  });

  test("may be under a key such as __proto__", () => {
    const [inputs, values] = ['{"type": "Force"}', '"a"'].map((json) => JSON.parse(`{"__proto__": ${json}}`));
    expect(faultsOf({ function_versions: { f: { inputs } }, nodes: [having("n", "f", values)] })).toMatchObject([
      { code: "invalid_input_values", port: "__proto__" },
    ]);
    expectClean(port("dict[str, Force]", [["Force", "__proto__"]], values));
  });
});

describe("a port that is built from parts", () => {
  test.for([
    ["a struct", LOADS, [["Force", "axial"]], { shear: 0 }],
    ["a struct over null", "{axial: Force}", [["Force", "axial"]], null],
    [
      "a list of structs",
      `list[${LOADS}]`,
      [
        ["Force", 1, "axial"],
        [LOADS, 0],
      ],
      [{}, { shear: 1 }],
    ],
    ["a vector", "Force3[kN]", [["Force[kN]", 2]], [0, 0]],
    ["a matrix", "Matrix", [["Vector3", 1]], [[1, 2, 3]]],
    ["an Object", "Object", [["Force", "a", 0, "b"]]],
    ["a xelf record, in any letter case", "<rec a:int b:str>", [["int", "A"]], { B: "b", a: "stale" }, "xelf"],
    ["an optional FACET struct", "struct { a: int, b: int | null } | null", [["int", "a"]], undefined, "facet"],
    ["a case of a union", CASES, [[inUnit("mm"), "size"]], { kind: "short" }, dialect],
    ["a branded object", { ...objectOf({ id: text }), "x-brand": "Image" }, [[text, "id"]], undefined, dialect],
    [
      "a tuple of two units",
      { prefixItems: [inUnit("mm"), inUnit("m")] },
      [
        [inUnit("mm"), 0],
        [inUnit("m"), 1],
      ],
      undefined,
      dialect,
    ],
  ])("may be %s", ([, type, feeds, value, own]) => {
    expectClean(port(type, feeds, value, { dialect: own, strict: true }));
  });

  const [open, twice, unknown, refused, invalid] = [
    "unconnected_function_inputs",
    "duplicate_target_ports",
    "unknown_target_ports",
    "subtyping_violations",
    "invalid_input_values",
  ];
  test.for([
    [
      "a field that is left open",
      `{a: ${LOADS}}`,
      [["Force", "a", "axial"]],
      undefined,
      { code: open, path: ["a", "shear"] },
    ],
    ["a gap", "list[Force]", [["Force", 2]], [0], { code: open, path: [1], edge: 0 }],
    ["a far index", "list[Force]", [["Force", Number.MAX_SAFE_INTEGER]], undefined, { code: open, path: [0], edge: 0 }],
    [
      "a short vector",
      "Force3",
      [
        ["Force", 0],
        ["Force", 1],
      ],
      undefined,
      { code: open, path: [2] },
    ],
    ["an index past a vector", "Force3", [["Force", 3]], [0, 0, 0], { code: unknown, edge: 0, path: [3] }],
    ["an index in quotes", "list[Force]", [["Force", "0"]], [], { code: unknown, hint: saying("without quotes") }],
    ["a part of a scalar", "Force", [["Force", "a"]], 0, { code: unknown, edge: 0 }],
    [
      "one path twice",
      "list[Force]",
      [
        ["Force", 0],
        ["Force", 0],
      ],
      undefined,
      { code: twice, edge: 1, path: [0] },
    ],
    ["a part inside the whole", LOADS, [[LOADS], ["Force", "axial"]], undefined, { code: twice, edge: 1 }],
    [
      "a whole dict beside an entry",
      "dict[str, Force]",
      [["Force", "a"], ["dict[str, Force]"]],
      undefined,
      { code: twice, edge: 1 },
    ],
    [
      "a list that is an object too",
      "Object",
      [
        ["Force", "a", 0],
        ["Force", "a", "b"],
      ],
      undefined,
      { code: twice, edge: 1 },
    ],
    [
      "another unit",
      "Force3",
      [["Force[kN]", 0]],
      [0, 0, 0],
      { code: refused, edge: 0, message: saying("n.x[0]: The source is in kN") },
    ],
    ["rows of two lengths", "Matrix", [["Vector3", 1]], [[1, 2]], { code: refused, port: "x" }],
    [
      "a field too many",
      LOADS,
      [["Force", "axial"]],
      { shear: 0, z: 0 },
      { code: invalid, problems: [{ path: ["z"] }] },
    ],
    ["a value that takes no part", "list[Force]", [["Force", 0]], 5, { code: invalid, message: saying("an array") }],
    [
      "a field that an open schema does not name",
      objectOf({ a: text }),
      [[text, "b"]],
      { a: "" },
      { code: unknown },
      dialect,
    ],
    ["too few items", { ...listOf(text), minItems: 1e15 }, [[text, 0]], undefined, { code: open, path: [1] }, dialect],
    [
      "items that may be equal",
      { ...listOf(text), uniqueItems: true },
      [[text, 1]],
      ["a"],
      { code: refused, port: "x" },
      dialect,
    ],
    [
      "the unit of another case",
      CASES,
      [[inUnit("m"), "size"]],
      { kind: "short" },
      { code: refused, edge: 0, problems: [{ conversion: { factor: 1000 } }] },
      dialect,
    ],
    [
      "a field that its case needs",
      CASES,
      [[inUnit("m"), "size"]],
      { kind: "long" },
      { code: open, path: ["note"] },
      dialect,
    ],
    [
      "a value that its case refuses",
      CASES,
      [[inUnit("mm"), "size"]],
      { kind: "short", count: 9 },
      { code: invalid, path: ["count"] },
      dialect,
    ],
    [
      "parts of two members",
      "struct { a: int, b: int } | struct { a: string, b: string }",
      [["int", "a"]],
      { b: "" },
      { code: refused },
      "facet",
    ],
    [
      "a required field that can have no value",
      objectOf({ a: text, b: false }),
      [[text, "a"]],
      undefined,
      { code: open, path: ["b"] },
      dialect,
    ],
  ])("has one fault for %s", ([, type, feeds, value, fault, own]) => {
    expect(faultsOf(port(type, feeds, value, { dialect: own }))).toMatchObject([fault]);
  });

  test.for([
    [
      "rows of any length",
      "Matrix",
      [
        ["Vector3", 0],
        ["list[Float]", 1],
      ],
    ],
    [
      "a field under an object's unit",
      { ...objectOf({ a: integer }), "x-unit": "mm" },
      [[{ ...integer, "x-unit": "m" }, "a"]],
      dialect,
    ],
  ])("narrows for %s", ([, type, feeds, own]) => {
    const request = port(type, feeds, undefined, { dialect: own });
    expect(validateWorkflow(request)).toMatchObject({ valid: true, warnings: [{ code: "narrowing", port: "x" }] });
    expect(faultsOf({ ...request, strict: true })).toMatchObject([
      { code: refused, problems: [{ severity: "error" }] },
    ]);
  });

  test("warns of an optional source only where the part is needed", () => {
    const request = port(objectOf({ a: text, b: text, c: listOf(text) }, ["a"]), [], undefined, { dialect });
    const nodes = [input("maybe", text, { required: false }), call("n", "f")];
    const edges = [["a"], ["b"], ["c", 0]].map((path) => into("maybe", "n.x", ...path));
    expect(validateWorkflow({ ...request, nodes, edges }).warnings.map(({ edge }) => edge)).toEqual([0, 2]);
  });

  test("warns of two units in one list", () => {
    const { warnings } = validateWorkflow(
      port("list[Float]", [
        ["Length", 0],
        ["Length[mm]", 1],
      ]),
    );
    expect(warnings).toMatchObject([{ code: "mixed_units", edges: [0, 1] }]);
  });

  test("gives no factor for a unit that depends on the case, and suggests only the right one", () => {
    for (const unit of ["km", "mm"]) {
      const [fault] = faultsOf(
        port(CASES, [[inUnit(unit), "size"]], { kind: "long", note: "" }, { dialect, suggest: true }),
      );
      expect(fault.problems[0].conversion?.factor).toBe(unit === "mm" ? 0.001 : undefined);
      expect(fault.adapters.map(({ steps }) => steps)).toEqual([[{ convert: "m" }]]);
    }
  });

  test("has a run value checked against the part", () => {
    const request = port("{a: literal[1]}", [["Integer", "a"]], undefined, { inputs: { s0: 2 } });
    expect(faultsOf(request)).toMatchObject([{ code: invalid, edge: 0, message: saying("n.x.a") }]);
  });

  test.for([
    [[-1], "invalid", [0]],
    [["a", 1.5], "invalid", [1]],
    [[1e300], "invalid", [0]],
    ["axial", "invalid", []],
    [Array(65).fill(0), "limit", []],
  ])("refuses the path %j", ([target_path, type, at]) => {
    const edges = [{ ...wire("s0", "n.x"), target_path }];
    expect(errorsOf(() => validateWorkflow({ ...port("Object", [["Force"]]), edges }))).toMatchObject([
      { type, loc: ["body", "edges", 0, "target_path", ...at] },
    ]);
  });
});

describe("scatter", () => {
  const function_versions = {
    push: signature({ x: "Force", k: "Float" }, { y: "Length[mm]" }),
    unbox: generic({ T: null }, { x: "{value: T}" }, { y: "T" }),
    plot: signature({ x: "list[Length]" }),
  };
  const graph = (source, node, ...edges) => ({
    function_versions,
    nodes: [input("s", source), node, call("plot", "plot")],
    edges: [...edges, wire("n.y", "plot.x")],
  });

  test("makes lists of its ports and of each output, and of no other port", () => {
    expect(faultsOf(graph("list[Force]", having("n", "push", { k: 1 }, ["x"]), wire("s", "n.x")))).toMatchObject([
      { edge: 1, message: saying("In each element: The source is in mm") },
    ]);
  });

  test("is named in the hint where a list meets one value, and the reverse", () => {
    const hintOf = (source, scatter) =>
      faultsOf(graph(source, having("n", "push", { k: 1 }, scatter), wire("s", "n.x")))[0].hint;
    expect([hintOf("list[Force]", []), hintOf("Force", ["x"])]).toEqual([saying("scatter"), saying("scatter")]);
  });

  test("takes an adapter on an edge into a field of a generic port", () => {
    const edge = (adapter) => ({ ...into("s", "n.x", 1, "value"), adapter });
    const request = (adapter) =>
      graph("{d: Length[mm]}", having("n", "unbox", { x: [{ value: 2 }] }, ["x"]), edge(adapter));
    expect(validateWorkflow(request([{ pick: "d" }, { convert: "m" }]))).toMatchObject({
      valid: true,
      resolved: { n: { T: "Length" } },
    });
    expect(faultsOf(request([{ pick: "d" }]))).toMatchObject([
      { edge: 1, problems: [{ conversion: { factor: 0.001 } }] },
    ]);
  });

  test("hides no warning about its port's schema", () => {
    const f = { dialect, ...signature({ x: { ...integer, minimun: 0 } }) };
    const { warnings } = validateWorkflow({ function_versions: { f }, nodes: [having("n", "f", { x: [] }, ["x"])] });
    expect(warnings).toMatchObject([{ code: "unknown_keyword" }]);
  });

  test("needs its port to be fed, even if that is optional", () => {
    const f = { dialect, inputs: { x: { type: text, required: false } } };
    expect(
      [[], ["x"]].map(
        (scatter) => faultsOf({ function_versions: { f }, nodes: [having("n", "f", {}, scatter)] }).length,
      ),
    ).toEqual([0, 1]);
  });
});

test.for([
  ["facet", "int", true],
  ["xelf", "int", true],
  [dialect, text, true],
  ["mecapy", "Force", false],
])("an optional input in %s", ([own, type, valid]) => {
  const f = { dialect: own, inputs: { x: { type, required: false } } };
  expect(validateWorkflow({ function_versions: { f }, nodes: [call("n", "f")] }).valid).toBe(valid);
});

describe("a candidate", () => {
  const judge = (request, candidate) => checkEdges({ ...request, candidates: [candidate] }).results[0];
  const request = port(`{a: ${LOADS}, b: list[Force], c: Force3}`, [
    ["Force", "a", "axial"],
    ["Force", "a", "shear"],
    ["Force", "b", 0],
  ]);
  const withLoads = { ...request, nodes: [...request.nodes, input("loads", LOADS)] };

  test.for([
    [into("s0", "n.x", "a", "shear"), { compatibility: "ALLOWED", replaces: [1] }],
    [into("loads", "n.x", "a"), { compatibility: "ALLOWED", replaces: [0, 1] }],
    [into("s0", "n.x", "b", 1), { compatibility: "ALLOWED", replaces: [], entry: false }],
    [into("s0", "n.x", "c", 2), { compatibility: "ALLOWED" }],
    [into("s0", "n.x", "b", 4e9), { compatibility: "REFUSED", hint: saying("gap") }],
    [into("s0", "n.x", "a", "sheer"), { detail: [{ type: "not_found", hint: saying("shear") }] }],
    [into("s0", "n.x", -1), { detail: [{ type: "invalid", loc: ["body", "candidates", 0, "target_path", 0] }] }],
  ])("%j", ([candidate, verdict]) => {
    expect(judge(withLoads, candidate)).toMatchObject(verdict);
  });

  test("is refused if it gives a name a type that a value of its node does not have, and breaks an edge further on", () => {
    const function_versions = { second: generic({ T: null }, { a: "T", b: "T" }, { value: "T" }) };
    const nodes = [
      input("word", "String"),
      input("force", "Force"),
      having("n", "second", { b: 1 }),
      having("m", "second", { b: 1 }),
    ];
    expect(judge({ function_versions, nodes }, wire("word", "n.a"))).toMatchObject({
      compatibility: "REFUSED",
      reason: saying("n.b"),
    });
    const edges = [wire("force", "n.a"), wire("n", "m.a")];
    const chained = { function_versions, nodes: nodes.with(2, call("n", "relay")), edges };
    chained.function_versions.relay = generic({ T: null }, { a: "T" }, { value: "T" });
    expect(judge(chained, wire("word", "n.a"))).toMatchObject({ compatibility: "ALLOWED", replaces: [0], breaks: [1] });
  });
});

test("a diff tells a further open field of a port that had one, and a value that no longer fits", () => {
  const manifest = (loads) => `name: p\nfunctions:\n  f:\n    inputs:\n      x: {type: "${loads}"}\n`;
  const workflow = {
    nodes: [input("s", "Force"), having("n", "p/f", { x: { k: 1.5 } })],
    edges: [into("s", "n.x", "a")],
  };
  const [old, next] = ["{a: Force, b: Force, k: Float}", "{a: Force, b: Force, c: Force, k: Integer}"].map(manifest);
  expect(diff({ old, new: next, workflows: [workflow] }).broken).toMatchObject([
    { code: "unconnected_function_inputs", path: ["c"] },
    { code: "invalid_input_values", port: "x" },
  ]);
});
