// What is suggested for a refused pair, and what never is.
import { expect, test } from "vitest";
import { checkConnection, suggestAdapters } from "../../../shared/index.ts";
import { inUnit, objectOf, times } from "../../support/graphs.ts";

const [string, integer, number] = ["string", "integer", "number"].map((type) => ({ type }));
const closed = (properties, required) => objectOf(properties, required, { additionalProperties: false });
const [schema, facet] = ["json-schema", "facet"].map((dialect) => ({ dialect }));
const types = {
  Torque: { parent: "Float", unit: "N·m" },
  Work: { parent: "Energy" },
  Rise: { parent: "Float", unit: "K", difference: true },
};
const tree = (unit) => ({
  ...objectOf({ size: inUnit(unit), parts: { type: "array", items: { $ref: "#" } } }),
  additionalProperties: false,
});

/** A choice is marked with `?`, and one that is only `checked` with `!`. */
const offered = (request) =>
  suggestAdapters(request).adapters.map(
    ({ summary, lossless, fit }) => `${lossless ? "" : "?"}${fit === "checked" ? "!" : ""}${summary}`,
  );

test.each([
  [{}, "Length[mm]", "Length", ["Converts the value from mm to m."]],
  [{}, "Pressure[barg]", "Pressure", ["Converts the value from barg to Pa at one standard atmosphere."]],
  [{}, "Force[kN]", "list[Force]", ["Converts the value from kN to N, and wraps it in a list."]],
  [{}, "list[Force]", "list[list[Force]]", ["Wraps each element in a list.", "Wraps the value in a list."]],
  [
    {},
    "list[{d: Length[mm], p: Length[mm]}]",
    "list[{d: Length, p: Length}]",
    ["Converts d and p in each element from mm to m."],
  ],
  [{}, "{d: Length[mm], f: Float}", "{d: Length, f: Force}", ["!Converts d from mm to m."]],
  [{}, "Pressure[MPa]", "Stress", ["?Converts the value from MPa to Pa, and treats it as Stress."]],
  [{}, "{d: Length, p: Length, As: Area}", "{d: Length}", ["?Drops p and As."]],
  [
    {},
    "{a: Length, b: Length[in], n: String}",
    "Length",
    ["?Takes a from the value.", "?Takes b from the value, and converts it from in to m."],
  ],
  [{}, "list[Force]", "Force", ["?!Takes element 0 from the value."]],
  [
    {},
    "{boltCount: Integer, nutCount: Integer}",
    "{bolt_count: Integer, nut_count: Integer}",
    ["?Renames boltCount to bolt_count, and renames nutCount to nut_count."],
  ],
  [{}, "{n: Integer, x: Force, y: Mass}", "{n: Integer, load: Force}", ["?Renames x to load, and drops y."]],
  [
    {},
    "{bolt: {d: Length, p: Length}, n: Integer}",
    "{d: Length, n: Integer}",
    ["?Moves bolt.d to d, and drops the rest of bolt."],
  ],
  [{}, "{d: Length, n: Integer}", "{bolt: {d: Length}, n: Integer}", ["?Moves d into bolt."]],
  [{}, "Force", "{load: Force}", ["?Puts the value in the field load."]],
  [{ strict: true }, "{a: Float, b: Force}", "Force", ["?Takes b from the value."]],
  [facet, "string", "int | list<string>", ["Wraps the value in a list."]],
  [
    schema,
    inUnit("ms", { type: ["integer", "null"] }),
    inUnit("s", { type: ["number", "null"] }),
    ["Converts the value from ms to s."],
  ],
  [
    schema,
    inUnit("ms", { type: ["integer", "null"] }),
    inUnit("s", { default: 30 }),
    ["?Converts the value from ms to s, and uses 30 where it is null or absent."],
  ],
  [
    schema,
    objectOf({ n: integer }, []),
    objectOf({ n: { ...integer, default: 1 } }),
    ["?Uses 1 where n is null or absent."],
  ],
  // An open target takes `note`, so it is kept. A dict's other entries cannot be.
  [schema, objectOf({ d: inUnit("mm"), note: string }), objectOf({ d: inUnit("m") }), ["Converts d from mm to m."]],
  [
    schema,
    objectOf({ d: inUnit("mm") }, ["d"], { additionalProperties: string }),
    objectOf({ d: inUnit("m") }),
    ["?Converts d from mm to m, and drops the other entries in it."],
  ],
  [schema, closed({ d: inUnit("mm") }), { oneOf: [string, closed({ d: inUnit("m") })] }, ["Converts d from mm to m."]],
  [
    { source_dialect: "xelf", target_dialect: "json-schema" },
    "<rec id:int>",
    closed({ id: integer }),
    ["Copies its fields into a new object."],
  ],
])("%j %j into %j", (options, source, target, expected) => {
  expect(offered({ ...options, source, target })).toEqual(expected);
});

test.each([
  [{}, "Force", "Length"],
  [{}, "String", "Integer"],
  [{}, "Moment[N·mm]", "Energy"],
  [{}, "{work: Energy}", "{work: Moment}"],
  [{ types }, "Torque", "Work"],
  [{ types }, "Temperature[°C]", "Rise"],
  [{}, "{d: Length}", "{d: Length, p: Length}"],
  [{}, "{a: Length, b: Length}", "{c: Length}"],
  [{}, "{a: Length, b: Length}", "{x: Length, y: Length}"],
  [{}, "{F0_min: Force}", "{F0_max: Force}"],
  [{}, "{load1: Force, n: Integer}", "{load2: Force, n: Integer}"],
  [schema, { type: ["integer", "null"] }, integer],
  [schema, { type: ["integer", "null"] }, { ...integer, default: null }],
  [schema, inUnit("ton"), inUnit("kg")],
  [schema, inUnit("ms", integer), inUnit("s", integer)],
  // Without a `type`, these targets would take a list, or text, unchecked.
  [schema, number, { minimum: 0 }],
  [schema, closed({ a: string }), { properties: { a: integer } }],
  [schema, { ...closed({ x: number }), "x-unit": "mm" }, { ...closed({ x: number }), "x-unit": "m" }],
  [schema, { ...closed({ x: number }), "x-unit": "mm" }, inUnit("m")],
  [schema, { ...closed({ d: inUnit("mm") }), type: ["object", "array"], maxItems: 0 }, closed({ d: inUnit("m") }, [])],
  [schema, tree("mm"), tree("m")],
])("nothing is offered for %j %j into %j", (options, source, target) => {
  expect(suggestAdapters({ ...options, source, target })).toEqual({ fit: "incompatible", adapters: [] });
});

test("an allowed pair needs none, and a refused one gets at most eight", () => {
  expect(suggestAdapters({ source: "{a: Float}", target: "Object" })).toEqual({ fit: "safe", adapters: [] });
  expect(offered({ source: `{${times(20, (at) => `f${at}: Force`)}}`, target: "Force" })).toHaveLength(8);
});

test.each([
  ["Length[mm]", "Length"],
  ["Force", "list[Force]"],
  ["list[Force]", "Force"],
  ["{d: Length, p: Length}", "{d: Length}"],
])("the refusal of %s into %s points to the command", (source, target) => {
  expect(checkConnection({ source, target }).problems[0].hint).toContain("portgauge adapt");
});
