// The most costly adapters, and searches for one, that we know of.
import { call, generic, input, inUnit, nest, objectOf, signature, times, wire } from "./graphs.ts";

const [SUGGEST, CHECK, APPLY, CODE] = ["suggest", "check", "apply", "code"].map((name) => `/adapters/${name}`);
const WORKFLOW = "/workflows/validate";
const dialect = "json-schema";
const named = (length, make, name = "f") => Object.fromEntries(times(length, (i) => [`${name}${i}`, make(i)]));
const struct = (width, type, name = "f") => `{${times(width, (i) => `${name}${i}: ${type}`)}}`;
const doubling = times(64, () => ({ build: { a: [], b: [] } }));
const copies = [{ build: named(9000, () => []) }];
const converting = (width) => [{ build: named(width, (i) => [{ pick: `f${i}` }, { convert: "m" }]) }];
const tree = (unit) => objectOf({ size: inUnit(unit), ...named(20, () => ({ $ref: "#" })) }, ["size"]);
const ladder = {
  $ref: "#/$defs/f0",
  $defs: named(40, (i) =>
    i < 39
      ? {
          anyOf: [1, 2].map((minProperties) => ({
            minProperties,
            $ref: `#/$defs/f${i + 1}`,
            properties: { a: { maximum: minProperties } },
          })),
        }
      : true,
  ),
};

/** As in `WORST_CASES`. */
export const HARD_ADAPTERS = [
  ["200,000 steps in a row", CHECK, () => ({ source: "Force", steps: times(200_000, () => ({ as: 1 })) }), "limit"],
  [
    "a build of 100,000 fields",
    CHECK,
    () => ({ source: "Force", steps: [{ build: named(100_000, () => []) }] }),
    "limit",
  ],
  ["steps 33 levels deep", CHECK, () => ({ source: "Force", steps: nest(33, [], (each) => [{ each }]) }), "limit"],
  ["steps that double a type", CHECK, () => ({ source: "Force", steps: doubling }), "limit"],
  ["steps that double a schema", APPLY, () => ({ dialect, source: true, steps: doubling, value: 1 }), "limit"],
  [
    "steps that double a FACET type",
    CODE,
    () => ({ dialect: "facet", source: "int", steps: doubling, language: "python" }),
    "limit",
  ],
  [
    "9,000 copies of a large value",
    APPLY,
    () => ({ source: "String", steps: copies, value: "a".repeat(1_500_000) }),
    "limit",
  ],
  [
    "9,000 copies of a large schema",
    CHECK,
    () => ({ dialect, source: { enum: times(50_000, (i) => i) }, steps: copies }),
    "limit",
  ],
  [
    "9,000 fields for each of 500,000 elements",
    APPLY,
    () => ({ source: "list[Float]", steps: [{ each: copies }], value: times(500_000, () => 1) }),
    "limit",
  ],
  [
    "300,000 numbers converted",
    APPLY,
    () => ({
      source: "list[Length[in]]",
      steps: [{ each: [{ convert: "m" }] }],
      value: times(300_000, (i) => i % 977),
    }),
    "served",
  ],
  [
    "a default of 200,000 objects",
    CHECK,
    () => ({ dialect, source: { type: "null" }, steps: [{ default: times(200_000, () => ({ a: 1 })) }] }),
    "limit",
  ],
  [
    "code for 3,000 conversions",
    CODE,
    () => ({ source: struct(3000, "Length[mm]"), steps: converting(3000), language: "javascript" }),
    "served",
  ],
  [
    "code that repeats a long name",
    CODE,
    () => ({
      source: `{${"a".repeat(60_000)}: Force}`,
      steps: [{ pick: "a".repeat(60_000) }, ...copies],
      language: "python",
    }),
    "limit",
  ],
  ["a pick through unions that double", CHECK, () => ({ dialect, source: ladder, steps: [{ pick: "a" }] }), "limit"],
  [
    "a suggestion for 3,000 fields",
    SUGGEST,
    () => ({ source: struct(3000, "Length[mm]"), target: struct(3000, "Length") }),
    "served",
  ],
  [
    "a suggestion for 500 properties",
    SUGGEST,
    () => ({
      dialect,
      source: objectOf(named(500, () => inUnit("mm"))),
      target: objectOf(named(500, () => inUnit("m"))),
    }),
    "served",
  ],
  [
    "a search between 3,000 fields and 3,000 others",
    SUGGEST,
    () => ({ source: struct(3000, "Mass", "left"), target: struct(3000, "Mass", "right") }),
    "served",
  ],
  [
    "a search through 90 structs of 90 fields",
    SUGGEST,
    () => ({ types: { S: { type: struct(90, "Length[mm]") } }, source: struct(90, "S"), target: "Length" }),
    "served",
  ],
  [
    "a search between two recursive schemas",
    SUGGEST,
    () => ({ dialect, source: tree("mm"), target: tree("m") }),
    "served",
  ],
  [
    "a search through lists 64 deep",
    SUGGEST,
    () => ({
      source: nest(64, "Mass[g]", (type) => `list[${type}]`),
      target: nest(64, "Mass", (type) => `list[${type}]`),
    }),
    "served",
  ],
  [
    "suggestions for 2,000 refused edges among 4,000 functions",
    WORKFLOW,
    () => ({
      suggest: true,
      function_versions: {
        sink: signature({ p: "Length" }),
        ...named(4000, (i) =>
          signature({ p: i % 2 ? "Float" : `{a${i}: Mass}` }, { q: i % 2 ? `{b${i}: Mass}` : "Length" }),
        ),
      },
      nodes: times(4000, (i) => (i % 2 ? call(`n${i}`, "sink") : input(`n${i}`, "Length[mm]"))),
      edges: times(2000, (i) => wire(`n${2 * i}`, `n${2 * i + 1}.p`)),
    }),
    "served",
  ],
  [
    "suggestions for 2,000 edges into one generic name",
    WORKFLOW,
    () => ({
      suggest: true,
      function_versions: { f: generic({ T: null }, { all: "dict[str, T]" }) },
      nodes: [call("f", "f"), ...times(2000, (i) => input(`n${i}`, i % 2 ? "Length[mm]" : "Length"))],
      edges: times(2000, (i) => wire(`n${i}`, "f.all")),
    }),
    "served",
  ],
  [
    "an adapter on each of 5,000 edges",
    WORKFLOW,
    () => ({
      function_versions: { f: signature({ p: "Length" }) },
      nodes: [input("v", "{d: Length[mm]}"), ...times(4999, (i) => call(`n${i}`, "f"))],
      edges: times(4999, (i) => ({ ...wire("v", `n${i}.p`), adapter: [{ pick: "d" }, { convert: "m" }] })),
      inputs: { v: { d: 1 } },
    }),
    "served",
  ],
  [
    "a large value through the adapters of many edges",
    WORKFLOW,
    () => ({
      function_versions: { f: signature({ p: "list[Length]" }) },
      nodes: [input("v", "list[Length[mm]]"), ...times(2000, (i) => call(`n${i}`, "f"))],
      edges: times(2000, (i) => ({ ...wire("v", `n${i}.p`), adapter: [{ each: [{ convert: "m" }] }] })),
      inputs: { v: times(200_000, () => 1) },
    }),
    "limit",
  ],
];
