// Each step's type and meaning, and what is said of one that cannot apply.
import { describe, expect, test } from "vitest";
import { ADAPTER_LIMITS, applyAdapter, checkAdapter, toAdapterCode } from "../../../shared/entries/adapters.ts";
import { inUnit, objectOf, times } from "../../support/graphs.ts";
import { errorsOf } from "../../support/helpers.ts";

const [string, integer, number] = ["string", "integer", "number"].map((type) => ({ type }));
const closed = (properties, required) => objectOf(properties, required, { additionalProperties: false });
const pick = (...keys) => keys.map((key) => ({ pick: key }));
const to = (unit) => [{ convert: unit }];
const types = {
  Rise: { parent: "Float", unit: "K", difference: true },
  Ticks: { parent: "Integer", unit: "ms" },
  Heat: { parent: "Float", unit: "K", difference: false },
};
const [schema, facet, xelf] = ["json-schema", "facet", "xelf"].map((dialect) => ({ dialect }));

test.each([
  [{}, "Torsor", pick("moment", 2), "Moment", { force: [1, 2, 3], moment: [4, 5, 6] }, 6],
  [{}, "Force3[kN]", pick(0), "Force[kN]", [1, 2, 3], 1],
  [{}, "Length[mm]", to("m"), "Length", 9, 0.009],
  [{}, "Length", to("inches"), "Length[in]", 0.254, 10],
  [{}, "Force3[kN]", to("N"), "Force3", [1, 2, 3], [1000, 2000, 3000]],
  [{}, "Temperature[°F]", to("°C"), "Temperature[°C]", 212, 100],
  [{}, "Pressure[barg]", to("Pa"), "Pressure", 1, 201325],
  [{ types }, "Rise[°F]", to("K"), "Rise", 18, 10],
  [{ types }, "Ticks", to("µs"), "Ticks[µs]", 2, 2000],
  [{}, "dict[str, Stress[MPa]]", [{ each: to("Pa") }], "dict[str, Stress]", { a: 2 }, { a: 2e6 }],
  [{}, "list[list[Force]]", [{ each: pick(0) }], "list[Force]", [[1], [], [2]], [1, 2]],
  [{}, "dict[str, Mass]", [{ build: { a: pick("a"), b: pick("b") } }], "{a?: Mass, b?: Mass}", { a: 1 }, { a: 1 }],
  [{}, "Force", [{ wrap: "list" }, ...pick(0)], "Force", 5, 5],
  [{}, "list[Force]", [...pick(0), { default: 0 }], "Force", [], 0],
  [{}, "Pressure[MPa]", [{ as: "Stress[N/mm²]" }], "Stress[N/mm²]", 7, 7],
  [{}, '{"é": Force}', pick("é"), "Force", { "e\u0301": 1 }, 1],
  [facet, "int | null", [{ default: 3 }], "int", null, 3],
  [facet, "int(min=1) | null", [{ default: 0 }], "int(min=1) | int(enum=[0])", null, 0],
  [facet, "map<string, any>", [{ build: { a: pick("a") } }], "struct { a: any | null }", {}, {}],
  [
    facet,
    "image(max_dim=64)",
    pick("shape", "width"),
    "int(min=0, max=64)",
    { kind: "image", format: "png", shape: { width: 2, height: 3 } },
    2,
  ],
  [xelf, "<rec id:int name:str>", pick("name"), "str", [1, "a"], "a"],
  [xelf, "<rec id:int name:str>", pick("Name"), "str", { id: 1, NAME: "a" }, "a"],
  [xelf, "list|int?", [{ each: [{ default: 0 }] }], "list|int", null, null],
  [schema, { $ref: "#/$defs/a", $defs: { a: objectOf({ d: inUnit("mm") }) } }, pick("d"), inUnit("mm"), { d: 1 }, 1],
  [
    schema,
    { anyOf: [closed({ id: integer }), closed({ id: string }), { type: "null" }] },
    pick("id"),
    { anyOf: [integer, string] },
    { id: "a" },
    "a",
  ],
  [
    schema,
    { anyOf: [objectOf({ id: integer }), objectOf({ name: string })] },
    pick("id"),
    true,
    { name: "", id: [] },
    [],
  ],
  [schema, { allOf: [objectOf({ id: integer })], unevaluatedProperties: false }, pick("id"), integer, { id: 1 }, 1],
  [
    schema,
    objectOf({ at: { type: "string", format: "date" } }),
    pick("at"),
    { type: "string", format: "date" },
    { at: "2026-01-02" },
    "2026-01-02",
  ],
  [schema, { type: "array", items: number, "x-unit": "mm" }, pick(0), inUnit("mm"), [1], 1],
  [
    schema,
    inUnit("mm", { minimum: 9, exclusiveMaximum: 2000, multipleOf: 3 }),
    to("m"),
    inUnit("m", { minimum: 0.009, exclusiveMaximum: 2 }),
    9,
    0.009,
  ],
  [
    schema,
    inUnit("s", { type: ["integer", "null"] }),
    to("ms"),
    inUnit("ms", { type: ["integer", "null"] }),
    null,
    null,
  ],
  [schema, inUnit("ms", integer), to("s"), inUnit("s"), 1500, 1.5],
  [schema, inUnit("Δ°F"), to("K"), inUnit("ΔK"), 18, 10],
  [schema, { type: ["integer", "null"] }, [{ default: "none" }], { anyOf: [integer, { const: "none" }] }, null, "none"],
])("%j %j by %j is %j", (options, source, steps, type, value, result) => {
  const adapted = checkAdapter({ ...options, source, steps }).type;
  expect(typeof type === "string" ? adapted : JSON.parse(adapted)).toEqual(type);
  expect(applyAdapter({ ...options, source, steps, value })).toEqual({ value: result });
});

const units = (...names) => names.map((name) => closed({ d: inUnit(name) }));

test.each([
  [{}, "list[Force]", pick(0), "Force", "checked"],
  [{}, "dict[str, Mass]", [{ build: { a: pick("a") } }], "{a: Mass}", "checked"],
  [{}, "Force", [{ wrap: "list" }], "Force3", "incompatible"],
  [{}, "Object", pick("a"), "Force", "checked"],
  [
    { target_dialect: "json-schema" },
    "Torsor",
    [...pick("force"), ...to("kN")],
    { type: "array", "x-unit": "kN" },
    "safe",
  ],
  [facet, "map<string, int>", [{ build: { a: pick("a") } }], "struct { a: any }", "checked"],
  [schema, inUnit("mm", { exclusiveMinimum: 0 }), to("m"), inUnit("m", { exclusiveMinimum: 0 }), "identical"],
  [schema, objectOf({ id: integer }, []), pick("id"), integer, "checked"],
  [schema, { ...objectOf({ id: integer }), type: ["object", "null"] }, pick("id"), integer, "checked"],
  [
    schema,
    { type: ["string", "null"], format: "email" },
    [{ default: "" }],
    { type: "string", format: "email" },
    "checked",
  ],
  // A unit that only one case states still refuses a target in another.
  [schema, { oneOf: units("mm", "m") }, pick("d"), inUnit("m"), "incompatible"],
  [
    schema,
    { ...objectOf({ d: number }), if: { required: ["x"] }, else: objectOf({ d: inUnit("mm") }) },
    pick("d"),
    inUnit("m"),
    "incompatible",
  ],
  [
    schema,
    { ...objectOf({ d: number }), dependentSchemas: { x: objectOf({ d: inUnit("mm") }) } },
    pick("d"),
    inUnit("m"),
    "incompatible",
  ],
])("%j %j by %j into %j is %s", (options, source, steps, target, fit) => {
  expect(checkAdapter({ ...options, source, steps, target }).verdict.fit).toBe(fit);
});

test("an adapter that may give nothing is a narrowing, which strict refuses, and an error when it does", () => {
  const request = { source: "list[Force]", steps: pick(0), target: "Force" };
  expect(checkAdapter({ ...request, strict: true })).toMatchObject({
    may_be_absent: true,
    verdict: { compatibility: "REFUSED", fit: "checked", problems: [{ code: "narrowing", severity: "error" }] },
  });
  expect(errorsOf(() => applyAdapter({ ...request, value: [] }))).toMatchObject([{ type: "absent" }]);
  const entry = { source: "dict[str, Force]", steps: pick("toString"), value: {} };
  expect(errorsOf(() => applyAdapter(entry))).toMatchObject([{ type: "absent" }]);
});

test.each([
  [{}, "Torsor", pick("froce"), [0, "pick"], /no field "froce".*Did you mean force/],
  [
    {},
    "list[Torsor]",
    [{ each: [{ build: { f: pick("force", 3) } }] }],
    [0, "each", 0, "build", "f", 1, "pick"],
    /3 elements/,
  ],
  [{}, "Force", to("m"), [0, "convert"], /unit of Length/],
  [{}, "Mass", to("ton"), [0, "convert"], /may mean/],
  [{}, "Float", to("m"), [0, "convert"], /needs a quantity/],
  [{}, "list[Length]", to("mm"), [0, "convert"], /inside \{"each"/],
  [{ types }, "Ticks", to("s"), [0, "convert"], /whole number/],
  [{}, "Temperature", to("Δ°C"), [0, "convert"], /difference/],
  [{}, "Torsor", [{ each: [] }], [0, "each"], /use build/],
  [{}, "Force", [{ as: "Length" }], [0, "as"], /one dimension/],
  [{}, "Pressure[MPa]", [{ as: "Stress" }], [0, "as"], /\{"convert":"Pa"\} before/],
  [{ types }, "Rise", [{ as: "Heat" }], [0, "as"], /difference/],
  [{ types }, "Time[ms]", [{ as: "Ticks" }], [0, "as"], /whole number/],
  [{}, "list[Integer]", [...pick(0), { default: 0.5 }], [1, "default"], /no value of Integer/],
  [{}, "Force", [{ build: {} }], [0, "build"], /at least one field/],
  [{}, "Force", [{ pik: "a" }], [0], /Did you mean pick/],
  [{}, "Force", [{ pick: "a", convert: "m" }], [0], /one key/],
  [{}, "Force", pick(-1), [0, "pick"], /index from 0/],
  [{}, "Force", { wrap: "list" }, [], /single step in \[ \]/],
  [{}, "Force", [JSON.parse('{"__proto__": []}')], [0], /no step "__proto__"/],
  [xelf, "int", [{ build: { a: [], A: [] } }], [0, "build", "A"], /one field/],
  [xelf, "int", [{ build: { "a b": [] } }], [0, "build", "a b"], /cannot name/],
  [xelf, "<alt <rec a:int b:str> <rec b:str a:int>>", pick("a"), [0, "pick"], /one position/],
  [schema, objectOf({ name: string }), pick("nmae"), [0, "pick"], /Did you mean name/],
  [schema, { anyOf: units("mm", "m") }, [...pick("d"), ...to("m")], [1, "convert"], /"mm" or "m"/],
  [schema, { anyOf: [inUnit("mm"), integer] }, to("m"), [0, "convert"], /only in some cases/],
  [schema, inUnit("mm", { type: ["number", "string"] }), to("m"), [0, "convert"], /something else/],
  [schema, inUnit("ton"), to("kg"), [0, "convert"], /may mean/],
  [schema, inUnit("widgets"), to("kg"), [0, "convert"], /no unit/],
  [schema, inUnit("Δ°C"), [...to("K"), ...to("°C")], [1, "convert"], /difference/],
  [schema, inUnit("kg·m"), [...to("ft-lb"), ...to("N·m")], [1, "convert"], /different things/],
  [schema, inUnit("Pa"), [{ as: "Stress" }], [0, "as"], /units alone/],
])("%j %j by %j cannot apply at %j", (options, source, steps, place, words) => {
  const [{ type, loc, msg, hint }] = errorsOf(() => checkAdapter({ ...options, source, steps }));
  expect([type, loc]).toEqual(["invalid_adapter", ["body", "steps", ...place]]);
  expect(`${msg} ${hint}`).toMatch(words);
});

test("a value that is not of the source's type is told at its place", () => {
  const request = { source: "{d: Length[mm]}", steps: pick("d"), value: { d: "8 mm" } };
  expect(errorsOf(() => applyAdapter(request))).toMatchObject([
    { type: "invalid_value", code: "wrong_type", loc: ["body", "value", "d"] },
  ]);
});

test.each([
  [{ source: "Length[km]", value: 1e308 }, /too large/],
  [{ ...schema, source: inUnit("mm", { exclusiveMinimum: 0 }), value: 5e-324 }, /too small/],
])("a number that no double can hold once converted is an error: %j", (request, msg) => {
  expect(errorsOf(() => applyAdapter({ ...request, steps: to("m") }))).toMatchObject([
    { type: "out_of_range", msg: expect.stringMatching(msg) },
  ]);
});

describe.each([
  ["stepsInRow", (count) => times(count, () => ({ as: "Force" }))],
  ["steps", (count) => [{ build: Object.fromEntries(times(count - 1, (at) => [`f${at}`, []])) }]],
  ["depth", (count) => times(count, () => 0).reduce((steps) => [{ build: { a: steps } }], [])],
])("the limit %s", (name, stepsOf) => {
  test("is allowed, and one more is refused", () => {
    const most = ADAPTER_LIMITS[name];
    expect(checkAdapter({ source: "Force", steps: stepsOf(most) }).type).toContain("Force");
    expect(errorsOf(() => checkAdapter({ source: "Force", steps: stepsOf(most + 1) }))).toMatchObject([
      { type: "limit", loc: ["body", "steps"], msg: expect.stringContaining(String(most)) },
    ]);
  });
});

test("code reads as a person would write it, and is a module in JavaScript", async () => {
  const request = {
    source: "list[{d: Length[mm], T: Temperature[°F]}]",
    steps: [{ each: [{ build: { d: [...pick("d"), ...to("m")], T: [...pick("T"), ...to("°C")] } }] }],
  };
  expect(toAdapterCode({ ...request, language: "python" }).code).toBe(`def adapt(value):
    return [{
        "d": item["d"] / 1000,  # mm to m
        "T": (item["T"] - 32) / 1.8,  # °F to °C
    } for item in value]
`);
  const { code } = toAdapterCode({ ...request, language: "javascript" });
  const { adapt } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  expect(adapt([{ d: 8, T: 212 }])).toEqual([{ d: 0.008, T: 100 }]);
});
