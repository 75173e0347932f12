import * as fc from "fast-check";
import { expect, test } from "vitest";
import { getCatalog, getUnits, PortgaugeError, parseType } from "../../../shared/index.ts";
import { conversion, declare, declared, QUANTITIES } from "../../support/units.ts";

const RUNS = { seed: 12, numRuns: 3000 };
const { units, ambiguous } = getUnits();
const symbolsOf = ({ symbol, prefixes }) => ["", ...prefixes].map((prefix) => prefix + symbol);

const everyday = "m mm in ft kg g lb t N kN Pa J W s ms h K mK °C C F rpm rev rad Nm kt psig".split(" ");
const word = fc
  .oneof(
    { weight: 4, arbitrary: fc.constantFrom(...everyday) },
    fc.constantFrom(...units.flatMap((unit) => [...symbolsOf(unit), ...unit.names])),
    fc.constantFrom(...ambiguous.map(({ spelling }) => spelling)),
  )
  .chain((text) => fc.constantFrom(text, text, text, text.toUpperCase(), text.toLowerCase()));
const factor = fc.tuple(
  fc.constantFrom("·", "*", "/", "/", " ", ".", "-", "", " per "),
  word,
  fc.constantFrom("", "", "", "", "²", "3", "-1", "^-2", "^0.5"),
);
const spelling = fc
  .array(factor, { minLength: 1, maxLength: 3 })
  .map(([[, ...first], ...rest]) => [first, ...rest].flat().join(""));

const outcome = (call) => {
  try {
    return { result: call() };
  } catch (error) {
    if (error instanceof PortgaugeError) return { error: error.detail[0] };
    throw error;
  }
};

/** The spelling as a declaration, then on a port of each dimension that it may have and on one more. */
function* trials(text, other) {
  const asDeclared = (unit) => declared(unit).unit;
  yield asDeclared;
  const { result, error } = outcome(() => asDeclared(text));
  const onPort = (name, types) => (unit) =>
    parseType({ type: `${name}[${unit}]`, types }).type.slice(name.length + 1, -1);
  for (const reading of result ? [result] : (error.suggestions ?? []).slice(0, 3)) yield onPort("Q", declare(reading));
  yield onPort(other, QUANTITIES);
}

const port = fc.constantFrom(
  ...getCatalog({ types: QUANTITIES }).types.flatMap(({ name, unit }) => (unit ? name : [])),
);

test("a normalized unit reads back as itself", async () => {
  let read = 0;
  const property = fc.property(spelling, port, (text, other) => {
    for (const normalize of trials(text, other)) {
      const { result } = outcome(() => normalize(text));
      if (result === undefined) continue;
      read++;
      expect(normalize(result)).toBe(result);
    }
  });
  await fc.assert(property, RUNS);
  expect(read).toBeGreaterThan(RUNS.numRuns);
});

test("a normalized unit has the size of what was written", async () => {
  const property = fc.property(spelling, (text) => {
    const { result } = outcome(() => declared(text));
    if (result) expect(conversion(`Q[${result.unit}]`, "Q", declare(text))).toEqual({ factor: 1, offset: 0 });
  });
  await fc.assert(property, RUNS);
});

test("every suggestion reads, and an ambiguous unit always has some", async () => {
  let suggested = 0;
  const property = fc.property(spelling, port, (text, other) => {
    for (const normalize of trials(text, other)) {
      const { type, suggestions = [] } = outcome(() => normalize(text)).error ?? {};
      if (type === "ambiguous_unit") expect(suggestions).not.toEqual([]);
      for (const suggestion of suggestions) expect(normalize(suggestion)).toBeDefined();
      suggested += suggestions.length;
    }
  });
  await fc.assert(property, RUNS);
  expect(suggested).toBeGreaterThan(RUNS.numRuns);
});

test("a conversion there and back is the identity", async () => {
  const levels = units.filter(({ definition, symbol }) => !definition?.endsWith("a difference") && symbol !== "1");
  const pair = fc.constantFrom(...levels).chain((unit) => {
    const alike = levels.filter(({ dimension }) => dimension === unit.dimension).flatMap(symbolsOf);
    return fc.tuple(fc.constant(unit.dimension), fc.constantFrom(...symbolsOf(unit)), fc.constantFrom(...alike));
  });
  const property = fc.property(
    pair,
    fc.constantFrom(1, 1, 2, -0.5),
    fc.integer(),
    ([dimension, ...both], power, value) => {
      const raise = (unit) => (power === 1 ? unit : `(${unit})^${power}`);
      const types = declare(dimension === "1" ? "1" : raise(dimension));
      const [a, b] = both.map((unit) => `Q[${raise(unit)}]`);
      const [there, back] = [conversion(a, b, types), conversion(b, a, types)];
      const returned = (value * there.factor + there.offset) * back.factor + back.offset;
      expect(Math.abs(returned - value)).toBeLessThanOrEqual(1e-14 * (Math.abs(value) + Math.abs(back.offset)));
    },
  );
  await fc.assert(property, RUNS);
});
