// The warnings that no single edge shows hold for JSON Schema too, and between dialects.
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConnection, validateWorkflow } from "../../../shared/index.ts";
import { inUnit } from "../../support/graphs.ts";

const dialectOf = (type) => (typeof type === "string" ? "mecapy" : "json-schema");
const input = (node_key, type) => ({
  node_key,
  node_kind: "input",
  input_spec: { type_expr: type, dialect: dialectOf(type) },
});
const edge = (from, to, alias) => ({
  source_node_key: from,
  source_port: "value",
  target_node_key: to,
  target_port: "x",
  alias,
});
const taking = (type, more) => ({ dialect: dialectOf(type), inputs: { x: { type } }, ...more });
const withCode = (code, report) => {
  expect(report.valid).toBe(true);
  return report.warnings.filter((warning) => warning.code === code);
};

/** One source feeds each of the targets. */
const conflicts = (source, ...targets) =>
  withCode(
    "conflicting_uses",
    validateWorkflow({
      function_versions: Object.fromEntries(targets.map((type, at) => [`f${at}`, taking(type)])),
      nodes: [input("s", source), ...targets.map((_, at) => ({ node_key: `t${at}`, function_version_id: `f${at}` }))],
      edges: targets.map((_, at) => edge("s", `t${at}`)),
    }),
  );

/** Each of the sources gives one entry of a dict. */
const mixed = (port, ...sources) =>
  withCode(
    "mixed_units",
    validateWorkflow({
      function_versions: { f: port },
      nodes: [...sources.map((type, at) => input(`s${at}`, type)), { node_key: "t", function_version_id: "f" }],
      edges: sources.map((_, at) => edge(`s${at}`, "t", `k${at}`)),
    }),
  );

const NUMBER = { type: "number" };
const STRING = { type: "string" };
const format = (name) => ({ type: "string", format: name });
const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const tagged = (length, force) => ({
  oneOf: [object({ kind: { const: "length" }, v: length }), object({ kind: { const: "force" }, v: force })],
});

describe("conflicting_uses", () => {
  test("names both uses and both edges", () => {
    expect(conflicts(object({ d: NUMBER }), object({ d: inUnit("mm") }), object({ d: inUnit("N") }))).toMatchObject([
      {
        severity: "warning",
        node_key: "s",
        port: "value",
        path: ["d"],
        edges: [0, 1],
        message: "s.value, at d, is used as a value in mm by t0.x and as a value in N by t1.x, and cannot be both",
      },
    ]);
  });

  test.each([
    ["two units of one dimension", NUMBER, inUnit("mm"), inUnit("m")],
    ["two formats with no value in common", STRING, format("email"), format("uuid")],
    ["the items of an array", { type: "array", items: NUMBER }, "list[Force]", { items: inUnit("m") }],
    ["two MecaPy quantities", NUMBER, "Force", "Length"],
    ["two MecaPy quantities with one unit", NUMBER, "Pressure", "Stress"],
    ["a MecaPy source, by rules and by proof", "Float", "Force", inUnit("mm")],
    ["a MecaPy source, by proof and by rules", "Float", inUnit("mm"), "Force"],
    ["one case of a union", tagged(NUMBER, NUMBER), tagged(inUnit("mm"), NUMBER), tagged(inUnit("in"), NUMBER)],
  ])("finds %s", (_, ...types) => expect(conflicts(...types)).toMatchObject([{ edges: [0, 1] }]));

  test.each([
    ["one unit in two spellings", NUMBER, inUnit("N/mm²"), inUnit("MPa")],
    ["one unit in two dialects", "Float", "Force", inUnit("N")],
    ["a unit that is not known", NUMBER, inUnit("widgets"), inUnit("mm")],
    ["a format within another", STRING, format("uri"), format("uri-reference")],
    ["a format that is not known", STRING, format("ticket"), format("uuid")],
    ["a unit and a format", NUMBER, inUnit("mm"), { format: "double" }],
    ["a target that takes either unit", NUMBER, { anyOf: [inUnit("mm"), inUnit("in")] }, inUnit("in")],
    ["two cases of a union", tagged(NUMBER, NUMBER), tagged(inUnit("mm"), NUMBER), tagged(NUMBER, inUnit("N"))],
    ["two cases on one edge", tagged(NUMBER, NUMBER), tagged(inUnit("mm"), inUnit("N"))],
  ])("allows %s", (_, ...types) => expect(conflicts(...types)).toEqual([]));

  test("two uses of a number conflict exactly when a wire between them is refused", () => {
    const quantity = fc.oneof(
      fc.constantFrom("mm", "m", "N", "kN", "kg·m/s²", "Pa", "°C", "K").map(inUnit),
      fc.constantFrom("Length", "Length[mm]", "Force", "Force[kN]", "Stress", "Pressure", "Temperature"),
    );
    fc.assert(
      fc.property(fc.constantFrom("Float", NUMBER), quantity, quantity, (source, a, b) => {
        const { fit } = checkConnection({
          source: a,
          source_dialect: dialectOf(a),
          target: b,
          target_dialect: dialectOf(b),
        });
        expect(conflicts(source, a, b).length).toBe(Number(fit === "incompatible"));
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe("mixed_units", () => {
  const floats = taking("dict[str, Float]");
  const recursive = (unit) => ({ type: "object", properties: { d: inUnit(unit), next: { $ref: "#" } } });

  test.each([
    [floats, inUnit("mm"), inUnit("m")],
    [floats, inUnit("mm"), "Length"],
    [taking("Object"), object({ d: inUnit("mm") }), "{d: Length}"],
    [taking("Object"), { type: "array", "x-unit": "mm" }, "list[Length]"],
    [taking("Object"), recursive("mm"), recursive("m")],
    [taking("dict[str, T]", { generics: { T: null } }), inUnit("mm"), inUnit("m"), NUMBER],
  ])("finds millimetres beside metres %#", (...graph) => {
    expect(mixed(...graph)).toMatchObject([
      { edges: [0, 1], message: expect.stringContaining("is given mm from s0.value and m from s1.value") },
    ]);
  });

  test.each([
    [floats, inUnit("MPa"), inUnit("N/mm²")],
    [floats, inUnit("mm"), inUnit("N")],
    [floats, inUnit("ton"), inUnit("kg")],
    [taking("Object"), object({ d: inUnit("mm") }), object({ e: inUnit("m") })],
  ])("allows equal, unrelated and unsure units %#", (...graph) => expect(mixed(...graph)).toEqual([]));
});
