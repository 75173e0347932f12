// What an edge carries besides its type: absence, run values and units; and keys that a workflow would pass over.
import { describe, expect, test } from "vitest";
import { validateWorkflow } from "../../../shared/index.ts";
import { call, input, signature, times, wire } from "../../support/graphs.ts";

/** Input nodes `i0`, `i1`… that each feed the port `p` of one function. */
const into = (port, specs, more = {}) =>
  validateWorkflow({
    function_versions: { f: { inputs: { p: typeof port === "string" ? { type: port } : port } } },
    nodes: [...specs.map((spec, i) => input(`i${i}`, ...[spec].flat())), call("f", "f")],
    edges: specs.map((_, i) => wire(`i${i}`, "f.p")),
    ...more,
  });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("an optional source", () => {
  const optional = ["Force", { required: false }];

  test("into a required port is checked", () => {
    expect(into("Force", [optional])).toMatchObject({ valid: true, warnings: [{ code: "narrowing", edge: 0 }] });
    expect(into("Force", [optional], { strict: true })).toMatchObject({
      warnings: [],
      subtyping_violations: [{ edge: 0, problems: [{ code: "narrowing", severity: "error" }] }],
    });
  });

  test("is one too when it is a function's output", () => {
    const function_versions = { a: { outputs: { o: { type: "File", required: false } } }, b: signature({ p: "File" }) };
    const report = validateWorkflow({
      function_versions,
      nodes: [call("a", "a"), call("b", "b")],
      edges: [wire("a.o", "b.p")],
    });
    expect(report.warnings).toMatchObject([
      { code: "narrowing", message: expect.stringMatching(/^a.o → b.p: .*optional/) },
    ]);
  });

  test.each([
    ["an optional port", { type: "Force", required: false }, optional],
    ["a default", "Force", ["Force", { required: false, default: 0 }]],
  ])("is safe with %s", (_, port, spec) =>
    expect(into(port, [spec], { strict: true })).toMatchObject({ valid: true, warnings: [] }),
  );

  test("adds nothing to an edge that is refused, and is counted on one that narrows", () => {
    expect(into("Mass", [optional]).subtyping_violations).toMatchObject([{ problems: [{ code: "siblings" }] }]);
    expect(into("Force", [["Float", { required: false }]]).warnings).toMatchObject([
      { message: expect.stringContaining("1 more") },
    ]);
  });
});

describe("a run value", () => {
  test.each([
    ["mecapy", "String", 'literal["M8", "M10"]', "M8", "M99"],
    ["mecapy", "Numeric", "Integer", 2, 2.5],
    ["mecapy", "list[Float]", "Vector3", [1, 2, 3], [1, 2]],
    ["mecapy", "File", "File[pdf]", "a.pdf", "a.step"],
    ["mecapy", "Object", "{d: Length}", { d: 1 }, { e: 1 }],
    ["facet", "struct { a: int }", "struct { a: int, b: int | null }", { a: 1 }, { a: 1, b: "x" }],
    ["xelf", "int?", "int", 1, null],
    ["xelf", "char", "uuid", "123e4567-e89b-12d3-a456-426614174000", "x"],
    ["xelf", "<rec on:bool n:num>", "<rec n:int on:num>", [true, 1], [true, 1.5]],
    ["xelf", "<rec a:num b:int>", "list|int", { a: 1, b: 2 }, { a: 1.5, b: 2 }],
    ["xelf", "list|<alt bool char>", "list|<alt num uuid>", [true], [true, "x"]],
    ["xelf", "<rec a:num b:num>", "<rec a:bool b:int>", { A: 1, b: 1 }, { A: 1, b: 0.5 }],
  ])("in %s, from %s into %s, may be %j and not %j", (dialect, source, target, good, bad) => {
    expect(into(target, [source], { dialect, inputs: { i0: good } }).valid).toBe(true);
    expect(into(target, [source], { dialect, inputs: { i0: bad } }).invalid_input_values).toMatchObject([
      { node_key: "i0", edge: 0 },
    ]);
  });

  test("is held to the entry's type in a dict, and so is a default", () =>
    expect(
      into("dict[str, Integer]", [
        ["Numeric", { default: 1 }],
        ["Numeric", { default: 0.5 }],
      ]).invalid_input_values,
    ).toMatchObject([{ edge: 1, message: expect.stringMatching(/^The default of "i1" does not fit f.p/) }]));

  test("is at fault once: for its own type, and not on an edge that is refused", () => {
    expect(into("Integer", ["Numeric"], { inputs: { i0: "x" } }).invalid_input_values.map(({ edge }) => edge)).toEqual([
      undefined,
    ]);
    expect(into("Integer", ["String"], { inputs: { i0: "x" } }).invalid_input_values).toEqual([]);
  });

  test.each([
    ["I0", 'Did you mean "i0"?'],
    ["f", "A run value goes under the key of an input node."],
    ["__proto__", "A run value goes under the key of an input node."],
  ])("under the key %s is not used", (key, hint) =>
    expect(into("Force", [["Force", { default: 1 }]], { inputs: { [key]: 5 } })).toMatchObject({
      valid: true,
      warnings: [{ code: "unknown_input", path: ["inputs", key], hint }],
    }),
  );
});

test.each([
  ["dict[str, Float]", ["Length[mm]", "Length[mm]", "Force", "Length"], [[0, 3]]],
  [
    "dict[str, Float]",
    ["Stress[MPa]", "Pressure", "Temperature", "Temperature[°C]"],
    [
      [0, 1],
      [2, 3],
    ],
  ],
  ["dict[str, {d: Float}]", ["{d: Length[in]}", "{d: Length}"], [[0, 1]]],
  ["Object", ["list[Force[kN]]", "Force"], [[0, 1]]],
  ["dict[str, Float]", ["Stress[MPa]", "Stress[N/mm^2]", "Float", "Length[mm]"], []],
  ["dict[str, {d: Float, e: Float}]", ["{d: Length[mm], e: Length}", "{d: Length[mm], e: Length}"], []],
  ["dict[str, Length]", ["Length[mm]", "Length"], []],
])("%s given %j mixes the units of the edges %j", (port, sources, edges) =>
  expect(into(port, sources).warnings).toMatchObject(
    edges.map((pair) => ({ code: "mixed_units", edges: pair, port: "p" })),
  ),
);

test("a hint tells an entry of a dict from the whole", () => {
  const hintOf = (source, alias) =>
    into("dict[str, Force]", [source], { edges: [wire("i0", "f.p", alias)] }).subtyping_violations[0].hint;
  expect([hintOf("Force"), hintOf("dict[str, Force]", "k"), hintOf("Mass")]).toEqual([
    expect.stringContaining("give the edge an alias"),
    expect.stringContaining("without an alias"),
    undefined,
  ]);
});

describe("an unknown key", () => {
  test.each([
    [{ type: "Length", unit: "mm" }, "Length", {}, ["function_versions", "f", "inputs", "p", "unit"], /Length\[mm\]/],
    ["Length", ["Length", { units: "in" }], {}, ["nodes", 0, "input_spec", "units"], /Length\[in\]/],
    ["Length", ["Length", { defualt: 1 }], {}, ["nodes", 0, "input_spec", "defualt"], /default/],
    ["Length", "Length", { stirct: true }, ["stirct"], /strict/],
    ["Length", "Length", { input: { i0: "x" } }, ["input"], /inputs/],
    ["Length", "Length", { types: { K: { parent: "Force", units: "kN" } } }, ["types", "K", "units"], /to unit/],
    ["Length", "Length", { edges: [{ ...wire("i0", "f.p"), allias: "a" }] }, ["edges", 0, "allias"], /alias/],
  ])("is told in %j, %j, %j", (port, spec, more, path, hint) =>
    expect(into(port, [spec], more)).toMatchObject({
      valid: true,
      warnings: [{ code: "unknown_key", path, hint: expect.stringMatching(hint) }],
    }),
  );

  test("is not one that an editor stores", () => {
    const more = { format_version: 1, name: "a", notes: "b", id: 3 };
    expect(
      into({ type: "Force", description: "a", "x-ui": 1 }, [["Force", { description: "a" }]], more).warnings,
    ).toEqual([]);
  });

  test("in a manifest is repeated once for the functions that are used", () => {
    const manifests = [
      "name: a\nfunctions:\n  f:\n    outputs: {o: {type: Length, unit: mm}}\n  g:\n    input: {}\ntype: {}\n",
    ];
    const warningsOf = (...nodes) => validateWorkflow({ manifests, nodes }).warnings;
    expect(warningsOf()).toEqual([]);
    expect(warningsOf(call("one", "a/f"), call("two", "a/f"))).toMatchObject([
      { code: "unknown_key", node_key: "one", line: 4, hint: expect.stringContaining("Length[mm]") },
      { code: "unknown_key", node_key: "one", line: 7 },
    ]);
  });

  test("keeps its place among more narrowings than are listed", () => {
    const report = into(
      "dict[str, Force]",
      times(150, () => "Float"),
      { stirct: true },
    );
    expect([report.truncated, codes(report).length, codes(report).at(-1)]).toEqual([true, 100, "unknown_key"]);
  });
});

test("a function of a package that is not there asks for its manifest", () => {
  const hintWith = (manifests) =>
    validateWorkflow({ manifests, nodes: [call("n", "bolts/size")] }).unknown_function_versions[0].hint;
  expect(hintWith([])).toContain("--manifest");
  expect(hintWith(["name: bolts\nfunctions: {other: {inputs: {}}}"])).toContain("no such function");
});
