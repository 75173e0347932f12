// One table of properties, run against every dialect.
import { Ajv2020 } from "ajv/dist/2020.js";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConnection, parseType, toJsonSchema, validateValue } from "../../../shared/index.ts";
import { neighbourOf, pairsOf, TYPES } from "../../support/arbitraries.ts";
import { unlessRefused } from "../../support/helpers.ts";

const RUNS = { seed: 20261221, numRuns: Number(process.env.PROPERTY_RUNS ?? 1500) };
const ajv = new Ajv2020({ strict: false });
const passes = (fit) => fit === "identical" || fit === "safe";

const DIALECTS = [
  { dialect: "mecapy", convertsValue: () => false, schemaIsExact: true },
  { dialect: "facet", convertsValue: () => false, schemaIsExact: false },
  // xelf turns a bool or a time into a number, a time into text, and a record into a list.
  {
    dialect: "xelf",
    convertsValue: (source, target) =>
      (/bool|time|span/.test(source) && /num|char/.test(target)) ||
      (/rec/.test(source) && /list\b(?!\|(?!any))/.test(target)),
    schemaIsExact: true,
  },
];

describe.each(DIALECTS)("$dialect", ({ dialect, convertsValue, schemaIsExact }) => {
  const check = (source, target) => unlessRefused(() => checkConnection({ dialect, source, target }));
  const valid = (type, value) => unlessRefused(() => validateValue({ dialect, type, value })).valid;
  const holds = (arbitrary, predicate) => fc.assert(fc.property(arbitrary, predicate), RUNS);

  test("print then parse is the identity", () =>
    holds(TYPES[dialect], ({ text }) => {
      const { type } = parseType({ dialect, type: text });
      expect(parseType({ dialect, type }).type).toBe(type);
      expect(checkConnection({ dialect, source: text, target: type }).fit).toBe("identical");
    }));

  test("every type fits itself, and takes its own values", () =>
    holds(pairsOf(dialect), ({ source, value }) => {
      expect(checkConnection({ dialect, source, target: source })).toMatchObject({ fit: "identical", problems: [] });
      expect(validateValue({ dialect, type: source, value }).problems).toEqual([]);
    }));

  test("a safe pair keeps values valid", async () => {
    let safePairs = 0;
    await holds(pairsOf(dialect), ({ source, target, value }) => {
      const { fit } = check(source, target);
      if (!passes(fit) || convertsValue(source, target)) return;
      if (fit === "safe") safePairs++;
      expect(valid(target, value)).toBe(true);
    });
    expect(safePairs).toBeGreaterThan(30);
  });

  test("every counterexample holds, and one is given when a value shows the difference", async () => {
    let [shown, missed] = [0, 0];
    await holds(pairsOf(dialect), ({ source, target, value }) => {
      const { counterexample, fit, problems } = check(source, target);
      expect(problems.length > 0).toBe(!passes(fit));
      if (!counterexample) {
        if (!passes(fit) && !valid(target, value) && !convertsValue(source, target)) missed++;
        return;
      }
      shown++;
      const sent = JSON.parse(JSON.stringify(counterexample.value));
      expect([valid(source, sent), valid(target, sent)]).toEqual([true, false]);
    });
    expect(shown).toBeGreaterThan(300);
    expect(missed).toBeLessThan(shown / 100);
  });

  test("Ajv on the exported schema agrees with the validator", () =>
    holds(pairsOf(dialect), ({ source, target, value }) => {
      for (const type of [source, target]) {
        const bySchema = ajv.validate(unlessRefused(() => toJsonSchema({ dialect, type })).schema, value);
        const isExact = type === source || (schemaIsExact && !type.includes("Matrix"));
        if (isExact || (bySchema && !type.includes("Matrix"))) expect(bySchema).toBe(valid(type, value));
      }
    }));
});

test("FACET's assignability is transitive where no field is optional", async () => {
  let chains = 0;
  const triples = TYPES.facet.chain(({ text: a }) =>
    neighbourOf("facet", a).chain((b) => fc.tuple(fc.constant(a), fc.constant(b), neighbourOf("facet", b))),
  );
  const fits = (source, target) =>
    passes(unlessRefused(() => checkConnection({ dialect: "facet", source, target })).fit);
  const transitive = fc.property(triples, ([a, b, c]) => {
    if ([a, b, c].some((type) => type.includes("struct") && type.includes("null")) || !fits(a, b) || !fits(b, c))
      return;
    chains++;
    expect(fits(a, c)).toBe(true);
  });
  await fc.assert(transitive, { ...RUNS, numRuns: 3 * RUNS.numRuns });
  expect(chains).toBeGreaterThan(50);
});
