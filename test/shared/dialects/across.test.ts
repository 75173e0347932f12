// Checks between dialects, and the schemas that are written for other dialects' types.
import * as fc from "fast-check";
import { RE2JS } from "re2js";
import { describe, expect, test } from "vitest";
import { checkConnection, toJsonSchema, validateValue } from "../../../shared/index.ts";
import { TYPES } from "../../support/arbitraries.ts";
import { errorsOf, unlessRefused } from "../../support/helpers.ts";

const RUNS = { seed: 20261223, numRuns: Number(process.env.PROPERTY_RUNS ?? 400) };
const SCHEMA = "json-schema";
const across = (source_dialect, source, target_dialect, target, more) =>
  checkConnection({ source_dialect, source, target_dialect, target, ...more });
const isYes = ({ fit }) => fit === "safe" || fit === "identical";
const number = (unit) => ({ type: "number", "x-unit": unit });

test.each([
  [SCHEMA, number("N"), "mecapy", "Force", "identical", []],
  [SCHEMA, number("°C"), "mecapy", "Temperature", "incompatible", ["unit_mismatch"]],
  [SCHEMA, { type: "string", minLength: 1 }, "mecapy", "File", "checked", ["narrowing"]],
  [
    SCHEMA,
    { type: "array", items: { type: "array", items: { type: "number" } } },
    "mecapy",
    "Matrix",
    "incompatible",
    ["constraint"],
  ],
  [SCHEMA, { type: "object", additionalProperties: false }, "xelf", "<rec id:int>", "incompatible", ["missing_field"]],
  ["mecapy", "{d: Length[mm]}", SCHEMA, { properties: { d: number("m") } }, "incompatible", ["unit_mismatch"]],
  ["mecapy", "Force3", "facet", "embedding<size=3>", "checked", ["narrowing"]],
  ["mecapy", "Integer", "xelf", "int", "incompatible", ["constraint", "constraint"]],
  ["facet", 'string(pattern="(?i)^m8$")', "mecapy", 'literal["m8", "M8"]', "identical", []],
  ["facet", "struct { a: int }", "mecapy", "{a: Integer}", "checked", ["narrowing"]],
  [
    "facet",
    "image(max_dim=9)",
    SCHEMA,
    { properties: { shape: { properties: { width: { maximum: 9 } } } } },
    "safe",
    [],
  ],
  ["xelf", "<rec id:int>", SCHEMA, { type: ["object", "array"] }, "safe", []],
])("%s %j into %s %j is %s", (from, source, into, target, fit, codes) => {
  const verdict = across(from, source, into, target);
  expect([verdict.fit, verdict.problems.map(({ code }) => code)]).toEqual([fit, codes]);
});

test("types belongs to dialect, and one dialect on both sides keeps its own rules", () => {
  const types = { Preload: { parent: "Force", unit: "kN" } };
  expect(across("mecapy", "Preload", SCHEMA, number("N"), { types }).problems[0].conversion.factor).toBe(1000);
  expect(errorsOf(() => across("facet", "Preload", "mecapy", "Preload", { types }))).toMatchObject([
    { loc: ["body", "source"], type: "unknown_type" },
  ]);
  expect(across("xelf", "int", "xelf", "num")).toHaveProperty("xelf");
});

test("a type without values is unmappable, and a boolean is a type only in JSON Schema", () => {
  expect(errorsOf(() => across("xelf", "list|<func int int>", SCHEMA, true))).toMatchObject([
    { loc: ["body", "source"], type: "unmappable" },
  ]);
  expect(errorsOf(() => across(SCHEMA, true, "mecapy", true))).toMatchObject([
    { loc: ["body", "target"], type: "invalid" },
  ]);
});

test("masks that no schema lists are not proven", () => {
  const types = { b: { bits: Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`b${at}`, 4 ** at])) } };
  expect(across(SCHEMA, { const: 2 }, "xelf", "@b", { dialect: "xelf", types }).fit).toBe("checked");
});

describe.each(Object.keys(TYPES))("from %s", (from) => {
  const given = TYPES[from].chain(({ text, values }) => fc.tuple(fc.constant(text), values));

  test.each(Object.keys(TYPES).filter((other) => other !== from))(
    "into %s, the validators bear each verdict out",
    async (into) => {
      let yeses = 0;
      const property = fc.property(given, TYPES[into], ([source, value], { text: target }) => {
        const verdict = unlessRefused(() => across(from, source, into, target));
        const takes = (dialect, type, value) => validateValue({ dialect, type, value }).valid;
        const shown = verdict.counterexample?.value;
        if (isYes(verdict) && ++yeses) expect(takes(into, target, value)).toBe(true);
        if (shown !== undefined)
          expect([takes(from, source, shown), takes(into, target, shown)]).toEqual([true, false]);
        expect(verdict.problems.filter(({ code }) => code === "undecided")).toEqual([]);
      });
      await fc.assert(property, RUNS);
      expect(yeses).toBeGreaterThan(0);
    },
  );

  // The docs name the exceptions: a matrix's rows, FACET's closed structs, and the letter case of xelf's keys.
  test("a schema that is written, read back, takes the same values as its type", async () => {
    const property = fc.property(TYPES[from], ({ text: type }) => {
      const { schema } = unlessRefused(() => toJsonSchema({ dialect: from, type }));
      const gaps = (verdict) => verdict.problems.filter(({ message }) => !message.endsWith("does not promise"));
      if (!/struct|<rec/.test(type)) expect(gaps(across(from, type, SCHEMA, schema))).toEqual([]);
      if (!/Matrix|<rec/.test(type)) expect(gaps(across(SCHEMA, schema, from, type))).toEqual([]);
    });
    await fc.assert(property, RUNS);
  });
});

describe("a FACET pattern in a schema", () => {
  const inEcma = (pattern) => toJsonSchema({ dialect: "facet", type: { type: "string", pattern } }).schema.pattern;

  test.each([
    ["^M[0-9]{1,2}(\\.\\d+)?$", "^M[0-9]{1,2}(\\.\\d+)?$"],
    ["(?i)^m8$", "^[Mm]8$"],
    ["\\A[[:alpha:]]+.\\z", "^[A-Za-z]+[^\\n]$"],
  ])("%s is %s", (pattern, expected) => expect(inEcma(pattern)).toBe(expected));

  test("takes the same texts under RegExp, and under the solver, as under RE2", async () => {
    const parts =
      String.raw`a k S é - . ^ $ | * + ? {2} {,2} {01} { ] ( ) ) (?: (?i) (?i: (?-i) (?s) (?m) (?P<n> \b \B \A \z \s \S \w \W \d \- \x41 \101 \a \Q.*\E [a-c] [^a] []a] [\w-.] [a\-z] [[:upper:]] [[:^space:]] [\s,] \p{Lu} \PL \p{Greek}`.split(
        " ",
      );
    const text = fc.string({
      unit: fc.constantFrom(..."aAbkKsS\u017f\u212aéÉλ1-.*,{}]2 \n\r\v\u00a0\x07😀"),
      maxLength: 3,
    });
    const texts = await fc.sample(text, { ...RUNS, numRuns: 150 });
    const property = fc.property(fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 5 }), (chosen) => {
      const pattern = chosen.join("");
      const written = unlessRefused(() => inEcma(pattern));
      const [re2, ecma] = [RE2JS.compile(pattern), new RegExp(written, "u")];
      // Between the halves of a surrogate pair, each engine has its own idea of a word boundary.
      const tried = texts.filter((one) => !(pattern.includes("\\B") && one.includes("😀")));
      expect(tried.filter((one) => re2.matcher(one).find() !== ecma.test(one))).toEqual([]);
      for (const value of tried.slice(0, 12))
        expect(validateValue({ dialect: SCHEMA, type: { pattern: written }, value }).valid).toBe(ecma.test(value));
    });
    await fc.assert(property, { ...RUNS, numRuns: 4 * RUNS.numRuns });
  });
});
