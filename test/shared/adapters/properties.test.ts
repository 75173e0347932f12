// What must hold of every adapter, on generated types, steps and values.
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyAdapter,
  checkAdapter,
  checkConnection,
  getUnits,
  suggestAdapters,
  toAdapterCode,
  toJsonSchema,
  validateValue,
} from "../../../shared/index.ts";
import { outcomeOf, SOURCES, sampleAdapters, withSteps } from "../../support/adapters.ts";
import { neighbourOf } from "../../support/arbitraries.ts";
import { neighbourOf as schemaNear } from "../../support/schemas.ts";

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 26),
  numRuns: Number(process.env.FUZZ_RUNS ?? 120),
  endOnFailure: true,
};
const isSafe = (fit) => fit === "identical" || fit === "safe";
const takes = (dialect, type, value) => validateValue({ dialect, type, value }).valid;

/** Types near the one that an adapter makes, which it often fits and often does not. */
function targetsNear(dialect, type) {
  if (dialect === "json-schema")
    return schemaNear(JSON.parse(type)).map((target) => ({ target, target_dialect: dialect }));
  const { schema } = outcomeOf(toJsonSchema, { dialect, type });
  return fc.oneof(
    // xelf converts a value on its way, so a target of its own takes values that its validator refuses.
    ...(dialect === "xelf" ? [] : [neighbourOf(dialect, type).map((target) => ({ target, target_dialect: dialect }))]),
    schemaNear(schema ?? {}).map((target) => ({ target, target_dialect: "json-schema" })),
  );
}

const withTargets = (sources) =>
  withSteps(sources)
    .filter(({ values }) => values.length > 0)
    .chain(({ values, ...request }) => {
      const adapted = checkAdapter(request);
      return targetsNear(request.dialect, adapted.type).map((target) => ({ request, values, adapted, target }));
    });

describe.each(Object.entries(SOURCES))("from %s", (_, sources) => {
  test("an adapted value is of the adapted type, and a target that is called safe takes it", async () => {
    const seen = { values: 0, safe: 0 };
    const property = fc.property(withTargets(sources), ({ request, values, adapted, target }) => {
      const { verdict } = outcomeOf(checkAdapter, { ...request, ...target });
      for (const value of values) {
        const result = outcomeOf(applyAdapter, { ...request, value });
        if (result.error === "absent") expect([adapted.may_be_absent, isSafe(verdict?.fit)]).toEqual([true, false]);
        else if (result.error) expect(result.error).toBe("out_of_range");
        if (result.error) continue;
        // MecaPy cannot read back a part of an Object, or an optional field.
        if (request.dialect !== "mecapy" || !/\bany\b|\?: /.test(adapted.type)) {
          expect(takes(request.dialect, adapted.type, result.value)).toBe(true);
          seen.values++;
        }
        if (!isSafe(verdict?.fit)) continue;
        expect(takes(target.target_dialect, target.target, result.value)).toBe(true);
        seen.safe++;
      }
    });
    await fc.assert(property, RUNS);
    expect(Math.min(seen.values, seen.safe)).toBeGreaterThan(RUNS.numRuns / 4);
  });

  test("a suggestion is offered only for a refusal, and has the fit that the check gives it", async () => {
    let offered = 0;
    const property = fc.property(
      withTargets(sources),
      fc.boolean(),
      ({ request: { dialect, source }, values, target }, strict) => {
        const pair = { dialect, source, strict, ...target };
        const { fit, adapters, error } = outcomeOf(suggestAdapters, pair);
        const plain = outcomeOf(checkConnection, pair);
        fc.pre(error !== "limit");
        expect([fit, error]).toEqual([plain.fit, plain.error]);
        for (const adapter of adapters ?? []) {
          expect(plain.compatibility).toBe("REFUSED");
          expect(checkAdapter({ ...pair, steps: adapter.steps }).verdict).toMatchObject({
            compatibility: "ALLOWED",
            fit: adapter.fit,
          });
          expect(adapter.summary).toMatch(/^[A-Z].*\.$/s);
          if (adapter.lossless) expect(JSON.stringify(adapter.steps)).not.toMatch(/\{"(?:default|as)":/);
          for (const value of isSafe(adapter.fit) ? values : []) {
            const result = outcomeOf(applyAdapter, { ...pair, steps: adapter.steps, value });
            if (result.error !== "out_of_range")
              expect(takes(target.target_dialect, target.target, result.value)).toBe(true);
          }
          offered++;
        }
      },
    );
    await fc.assert(property, RUNS);
    expect(offered).toBeGreaterThan(RUNS.numRuns / 25);
  });
});

test("the JavaScript gives what apply gives", async () => {
  for (const { request, values, expected } of await sampleAdapters(RUNS.numRuns)) {
    const { code } = toAdapterCode({ ...request, language: "javascript" });
    const adapt = new Function(`"use strict"; ${code.replace(/^export /, "")} return adapt;`)();
    const results = values.map((value) => {
      try {
        return { value: adapt(JSON.parse(JSON.stringify(value))) };
      } catch (error) {
        return { error: error.message.split(":")[0] };
      }
    });
    expect(JSON.stringify(results), code).toBe(JSON.stringify(expected));
  }
});

describe("units", () => {
  const table = new Map(getUnits().units.map((unit) => [unit.symbol, unit]));
  const FAMILIES = {
    Length: ["m", "in", "ft", "mi"],
    Temperature: ["K", "°C", "°F", "°R"],
    Pressure: ["Pa", "bar", "barg", "psi", "psig"],
    Angle: ["rad", "deg"],
    Time: ["s", "min", "h"],
  };
  const quantity = fc
    .constantFrom(...Object.entries(FAMILIES))
    .chain(([name, units]) =>
      fc.record({ name: fc.constant(name), source: fc.constantFrom(...units), target: fc.constantFrom(...units) }),
    );
  const inSI = (symbol, value) => value * table.get(symbol).factor + table.get(symbol).offset;
  const SPELLINGS = {
    mecapy: (parts, side) => `list[{${parts.map((part, at) => `f${at}: ${part.name}[${part[side]}]`)}}]`,
    "json-schema": (parts, side) => ({
      type: "array",
      items: {
        type: "object",
        properties: Object.fromEntries(parts.map((part, at) => [`f${at}`, { type: "number", "x-unit": part[side] }])),
        required: parts.map((_, at) => `f${at}`),
        additionalProperties: false,
      },
    }),
  };

  test("a lossless adapter keeps every quantity's physical value, with an offset too", async () => {
    const dialect = fc.constantFrom("mecapy", "json-schema");
    const amount = fc.double({ min: -1e6, max: 1e6, noNaN: true });
    const property = fc.property(
      fc.array(quantity, { minLength: 1, maxLength: 4 }),
      dialect,
      dialect,
      amount,
      (parts, from, to, value) => {
        fc.pre(parts.some(({ source, target }) => source !== target));
        const pair = {
          source_dialect: from,
          target_dialect: to,
          source: SPELLINGS[from](parts, "source"),
          target: SPELLINGS[to](parts, "target"),
        };
        const [{ steps, lossless }] = suggestAdapters(pair).adapters;
        expect(lossless).toBe(true);
        const [result] = applyAdapter({
          ...pair,
          steps,
          value: [Object.fromEntries(parts.map((_, at) => [`f${at}`, value]))],
        }).value;
        for (const [at, { source, target }] of parts.entries()) {
          const size = Math.abs(inSI(source, value)) + table.get(source).offset + table.get(target).offset;
          expect(Math.abs(inSI(target, result[`f${at}`]) - inSI(source, value))).toBeLessThanOrEqual(
            1e-14 * size + 1e-300,
          );
        }
      },
    );
    await fc.assert(property, RUNS);
  });

  test("two conversions give what one gives, however loosely the unit between is spelt", () => {
    const spellings =
      "ft-lb lb-ft inlb oz-in kg*m kgm N*m Nm J kgf*m lbf*ft lb/in2 psi kg/cm2 kg/m2 Pa lb/ft N/m kg/m ms s".split(" ");
    const converted = (from, ...units) => {
      const steps = units.map((convert) => ({ convert }));
      return outcomeOf(applyAdapter, {
        dialect: "json-schema",
        source: { type: "number", "x-unit": from },
        steps,
        value: 1,
      }).value;
    };
    const pairs = spellings.flatMap((from) => spellings.flatMap((by) => (converted(from, by) ? [[from, by]] : [])));
    expect(pairs.length).toBeGreaterThan(100);
    for (const [from, by] of pairs)
      for (const to of spellings) {
        const twice = converted(from, by, to);
        if (twice) expect(twice / converted(from, to), `${from} → ${by} → ${to}`).toBeCloseTo(1, 12);
      }
  });

  test("a converted bound holds for the numbers nearest to it", async () => {
    const beside = (value, steps) =>
      new Float64Array(new BigInt64Array(Float64Array.of(value).buffer).map((bits) => bits + BigInt(steps)).buffer)[0];
    const keyword = fc.constantFrom("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "const");
    const bound = fc.oneof(fc.integer({ min: -50, max: 50 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
    const property = fc.property(
      quantity,
      keyword,
      bound,
      fc.constantFrom("number", "integer"),
      (units, key, limit, type) => {
        const request = {
          dialect: "json-schema",
          source: { type, [key]: limit, "x-unit": units.source },
          steps: [{ convert: units.target }],
        };
        const adapted = outcomeOf(checkAdapter, request);
        for (const value of [limit - 1, beside(limit, -1), limit, beside(limit, 1), limit + 1, 5e-324, -5e-324]) {
          const result = outcomeOf(applyAdapter, { ...request, value });
          if (!result.error) expect(takes("json-schema", adapted.type, result.value)).toBe(true);
        }
      },
    );
    await fc.assert(property, { ...RUNS, numRuns: 4 * RUNS.numRuns });
  });
});
