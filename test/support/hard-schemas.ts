// The most costly JSON Schemas we know of. Each is served, if only as `undecided`, or refused as past a limit.
import { TEXT_FORMATS } from "../../shared/proofs/text-formats.ts";
import { BATCH, CHECK, nest, PARSE, SCHEMA, times, VALUE } from "./graphs.ts";

const dialect = "json-schema";
const byName = (length, make, name = "p") => Object.fromEntries(times(length, (i) => [`${name}${i}`, make(i)]));
const ref = (i) => ({ $ref: `#/$defs/d${i}` });
const chain = (length, make, last) => ({
  ...ref(0),
  $defs: byName(length + 1, (i) => (i < length ? make(ref(i + 1), i) : last), "d"),
});
const text = (pattern, more) => ({ type: "string", pattern, ...more });
const [integer, number] = [{ type: "integer" }, { type: "number" }];
const object = (properties, more) => ({ type: "object", properties, required: Object.keys(properties), ...more });
const pair = (name, make, outcome = "served") => [
  name,
  CHECK,
  () => {
    const [source, target] = make();
    return { dialect, source, target };
  },
  outcome,
];
const one = (name, route, make, outcome = "served") => [name, route, () => ({ dialect, ...make() }), outcome];

/** More pigeons than holes, which no search by cases can refute in time. */
function pigeons(holes) {
  const sits = (pigeon, hole) => ({ required: [`p${pigeon}h${hole}`] });
  const somewhere = times(holes + 1, (pigeon) => ({ anyOf: times(holes, (hole) => sits(pigeon, hole)) }));
  const alone = times(holes, (hole) =>
    times(holes + 1, (a) => times(a, (b) => ({ not: { allOf: [sits(a, hole), sits(b, hole)] } }))),
  );
  return { type: "object", allOf: [...somewhere, ...alone.flat(2)] };
}

export const HARD_SCHEMAS = [
  pair("pigeons in holes", () => [pigeons(12), false]),
  one("a full batch of pigeons", BATCH, () => ({
    types: { p: pigeons(9) },
    pairs: times(200, () => ({ source: { $ref: "p" }, target: false })),
  })),
  pair("patterns with exponential automata", () => [text("^[ab]*a[ab]{24}$"), text("^[ab]*a[ab]{23}[ab]$|^c")]),
  pair("a hard pattern at each of many places", () =>
    [0, 1].map((side) => object(byName(300, (i) => text(`^[ab]*a[ab]{${20 + i}}${side ? "$" : "$|^$"}`)))),
  ),
  pair("huge counts in patterns", () => [text("^(?:(?:a{1,999}){1,999}){1,999}$"), text("^(?:a?){999999}$")]),
  pair("nested lookarounds", () => [text(nest(30, "a", (inner) => `(?=.*${inner})(?<!b)`)), text("^(?:(?=.{9}a).)*b")]),
  pair("many Unicode properties", () => [
    text(
      ["L", "Lu", "Ll", "N", "P", "S", "M", "Z", "C"]
        .flatMap((name) => [name, `gc=${name}`, `General_Category=${name}`])
        .map((name) => `\\p{${name}}`)
        .join(""),
    ),
    text("^\\p{Script=Greek}"),
  ]),
  pair("a pattern of 100 KB", () => [text(`^(?:${times(12_000, (i) => `w${i}x`).join("|")})$`), text("^w\\d{1,4}x$")]),
  pair("1 MiB of properties on each side", () => [integer, number].map((leaf) => object(byName(24_000, () => leaf)))),
  pair("1 MiB of properties, all refused", () => [number, integer].map((leaf) => object(byName(24_000, () => leaf)))),
  pair("two enums of 1 MiB", () => [0, 1].map((shift) => ({ enum: times(100_000, (i) => `v${i + shift}`) }))),
  pair("two enums of objects", () => [
    { enum: times(20_000, (i) => ({ a: i, b: [i] })) },
    { not: { enum: times(20_000, (i) => ({ a: -i, b: [i] })) } },
  ]),
  pair("large unions without tags", () =>
    [0, 1].map((side) => ({ oneOf: times(3000, (i) => object({ [`k${i}`]: side ? number : integer })) })),
  ),
  pair("large unions of ranges", () =>
    [0, 0.5].map((shift) => ({
      anyOf: times(8000, (i) => ({ ...number, minimum: i + shift, maximum: i + shift + 1 })),
    })),
  ),
  pair("definitions that each use the next twice", () =>
    [number, integer].map((last) => chain(60, (next) => ({ anyOf: [next, { ...next, minimum: 0 }] }), last)),
  ),
  pair("objects that double at each level", () =>
    [number, integer].map((last) => chain(2000, (next) => object({ a: next, b: next }), last)),
  ),
  pair("formats behind unions that double", () =>
    ["date", "time"].map((format) =>
      chain(200, (next) => ({ anyOf: [object({ a: next }), object({ b: next })] }), { format }),
    ),
  ),
  pair("a long chain of names", () => [number, integer].map((last) => chain(8000, (next) => next, last))),
  pair("recursions of coprime lengths", () =>
    [499, 503].map((length) => chain(length, (next) => ({ items: next, maxItems: length }), ref(0))),
  ),
  pair("deep negations and conditions", () =>
    [number, integer].map((leaf) => nest(40, leaf, (inner, i) => ({ not: { if: inner, else: { minimum: i } } }))),
  ),
  pair("unevaluated properties under many cases", () =>
    [30, 29].map((cases) => ({
      type: "object",
      anyOf: times(cases, (i) => object({ [`k${i}`]: integer })),
      unevaluatedProperties: false,
    })),
  ),
  pair("a chain of references under unevaluatedProperties", () =>
    [number, integer].map((last) =>
      chain(
        3000,
        (next) => ({ anyOf: [{ type: "null" }, { properties: { next: { ...next, unevaluatedProperties: false } } }] }),
        last,
      ),
    ),
  ),
  pair("thousands of tagged members under unevaluatedProperties", () =>
    [4001, 4000].map((count) => ({
      oneOf: times(count, (i) => object({ tag: { const: i }, [`p${i}`]: integer })),
      unevaluatedProperties: false,
    })),
  ),
  pair("units in many members under unevaluatedProperties", () =>
    ["mm", "m"].map((unit) => ({
      anyOf: times(500, (i) => ({ properties: { [`p${i}`]: { ...number, "x-unit": unit } } })),
      unevaluatedProperties: false,
    })),
  ),
  pair("units behind chains that are entered from their ends", () =>
    ["mm", "m"].map((unit) => {
      const { $defs } = chain(3000, (next) => ({ properties: { a: next } }), { ...number, "x-unit": unit });
      return object(
        byName(60, (i) => ref(3000 - 50 * i)),
        { $defs },
      );
    }),
  ),
  pair("values that remembered answers nest thousands deep", () => {
    const { $defs } = chain(5000, (next) => ({ type: "array", items: next, minItems: 1 }), integer);
    return [
      object(
        byName(100, (i) => ref(5000 - 50 * i)),
        { $defs },
      ),
      false,
    ];
  }),
  pair("every format against a pattern at thousands of places", () => {
    const formats = [...TEXT_FORMATS.keys(), "int64", "uint128"];
    return [
      (i) => ({ type: "string", format: formats[i % formats.length] }),
      (i) => text(`^.{0,${200 + (i % 90)}}$`),
    ].map((make) => object(byName(5000, make)));
  }),
  pair("a disputed nullable at thousands of places", () => [
    object(byName(8000, (i) => ({ enum: [i, null] }))),
    object(byName(8000, (i) => ({ enum: [i], nullable: true }))),
  ]),
  pair("many patterns for names", () =>
    [0, 1].map((side) => ({
      type: "object",
      patternProperties: byName(200, (i) => ({ minimum: i + side })),
      additionalProperties: false,
    })),
  ),
  pair("huge least sizes", () => [
    { type: ["array", "object"], minItems: 1e9, uniqueItems: true, minProperties: 1e9 },
    false,
  ]),
  pair("many quotas of items", () => [
    { type: "array", maxItems: 39, allOf: times(40, (i) => ({ contains: { const: i } })) },
    false,
  ]),
  pair("multiples of many primes", () => [
    { ...number, minimum: 1e300, allOf: times(2000, (i) => ({ multipleOf: (2 * i + 1) * 1e-300 })) },
    { multipleOf: 7e300 },
  ]),
  one(
    "a backreference that backtracks",
    VALUE,
    () => ({ type: text("^(a*)*\\1b\\1$"), value: `${"a".repeat(5000)}ba${"a".repeat(5000)}` }),
    "limit",
  ),
  one("a long text against a pattern", VALUE, () => ({ type: text("^(a+)+$"), value: `${"a".repeat(1_900_000)}!` })),
  one("a long array of unique objects", VALUE, () => ({
    type: { uniqueItems: true, items: object({ a: integer }) },
    value: times(100_000, (a) => ({ a })),
  })),
  one("a deep value under recursive unions", VALUE, () => ({
    type: {
      oneOf: [
        { items: { $ref: "#" }, minItems: 1 },
        { items: { $ref: "#" }, maxItems: 0 },
      ],
      type: "array",
    },
    value: nest(120, 1, (inner) => [inner]),
  })),
  one(
    "dynamic scopes that double",
    PARSE,
    () => ({
      type: {
        $ref: "r0",
        $defs: byName(30, (i) => ({
          $id: `r${i}`,
          $dynamicAnchor: `a${i}`,
          properties: byName(30, (j) => ({ $ref: `r${j}` })),
        })),
      },
    }),
    "limit",
  ),
  one(
    "references nested past the limit",
    PARSE,
    () => ({ type: chain(5000, (next) => ({ not: next }), true) }),
    "limit",
  ),
  one("1 MiB of empty schemas", PARSE, () => ({ type: { allOf: times(340_000, () => ({})) } }), "limit"),
  one("1 MiB of near misses", PARSE, () => ({ type: byName(60_000, () => 1, "minimu") })),
  one("a schema of 1 MiB in YAML", SCHEMA, () => ({
    type: `properties:\n${times(18_000, (i) => `  p${i}: {type: string, title: A field of some kind}\n`).join("")}`,
  })),
  one("thousands of declared schemas", CHECK, () => ({
    types: byName(3000, (i) => ({ items: { $ref: `p${(i + 1) % 3000}` } })),
    source: { $ref: "p0" },
    target: { $ref: "p1" },
  })),
  [
    "a wide record into a wide struct of another dialect",
    CHECK,
    () => ({
      source_dialect: "xelf",
      source: `<rec ${times(3000, (i) => `f${i}:int`).join(" ")}>`,
      target_dialect: "facet",
      target: `struct { ${times(3000, (i) => `f${i}: int`)} }`,
    }),
    "served",
  ],
];
