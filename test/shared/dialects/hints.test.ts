// A hint that offers a spelling must work when it is followed.
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConnection, PortgaugeError, parseType } from "../../../shared/index.ts";
import { TYPES } from "../../support/arbitraries.ts";
import { errorsOf } from "../../support/helpers.ts";

const RUNS = { seed: 20261222, numRuns: Number(process.env.PROPERTY_RUNS ?? 3000) };
const SLIPS = [
  (word) => word.toLowerCase(),
  (word) => word.toUpperCase(),
  (word) => word[0].toUpperCase() + word.slice(1),
  (word) => word.slice(0, -1),
  (word) => `${word}s`,
  (word) => word[0] + word[2] + word[1] + word.slice(3),
];
const FOREIGN = "str float bool number array List Dict map object struct any torque Sequence recc embeding".split(" ");
const HABITS = [
  (text) => `${text}[]`,
  (text) => `Optional[${text}]`,
  (text) => `${text} | None`,
  (text) => `list<${text}>`,
  (text) => `Array<${text}>`,
  (text) => `Dict[String, ${text}]`,
];

function faultsOf(dialect, type) {
  try {
    parseType({ dialect, type });
    return [];
  } catch (error) {
    if (!(error instanceof PortgaugeError)) throw error;
    return error.detail;
  }
}

const applied = (text, { type, offset, length }, suggestion) =>
  type === "syntax" ? suggestion : text.slice(0, offset) + suggestion + text.slice(offset + length);

describe.each(["mecapy", "facet", "xelf"])("%s", (dialect) => {
  const withWord = (replace) =>
    fc.tuple(TYPES[dialect], fc.nat()).map(([{ text }, choice]) => {
      const words = [...text.matchAll(/[A-Za-z]{3,}\d?/g)];
      const { 0: word, index } = words[choice % words.length];
      return text.slice(0, index) + replace(word) + text.slice(index + word.length);
    });

  test("a suggestion for a slip of the hand gives a type that reads", async () => {
    let followed = 0;
    const property = fc.property(fc.constantFrom(...SLIPS).chain(withWord), (text) => {
      const [fault] = faultsOf(dialect, text);
      if (!fault?.suggestions) return;
      followed++;
      const left = fault.suggestions.map((suggestion) => faultsOf(dialect, applied(text, fault, suggestion)).length);
      expect(left, `${text}: ${fault.suggestions}`).toContain(0);
    });
    await fc.assert(property, RUNS);
    expect(followed).toBeGreaterThan(RUNS.numRuns / 4);
  });

  test("every suggestion for a name from elsewhere reads, with nothing after it", () => {
    const offered = FOREIGN.flatMap((name) => faultsOf(dialect, name)[0]?.suggestions ?? []);
    expect(offered.length).toBeGreaterThan(6);
    expect(offered.filter((type) => faultsOf(dialect, type).length > 0)).toEqual([]);
  });
});

test("following the last suggestion mends a habit, however often that takes", async () => {
  let followed = 0;
  const written = fc.tuple(fc.constantFrom(...HABITS), TYPES.mecapy).map(([habit, { text }]) => habit(text));
  const property = fc.property(written, (first) => {
    let text = first;
    for (let turn = 0; turn < 4; turn++) {
      const fault = faultsOf("mecapy", text).at(-1);
      if (!fault?.suggestions) break;
      text = applied(text, fault, fault.suggestions[0]);
    }
    if (text === first) return;
    followed++;
    expect(faultsOf("mecapy", text), first).toEqual([]);
  });
  await fc.assert(property, RUNS);
  expect(followed).toBeGreaterThan(RUNS.numRuns / 2);
});

test.each([
  ["Optional[Force]", "Force", /required: false/],
  ["Optional[float]", "Float", /required: false/],
  ["list[Force] | None", "list[Force]", /required: false/],
  ["Torsor[kN]", "{force: Force3[kN], moment: Moment3}", /^Write/],
  ["Float[MPa]", "Pressure[MPa]", /or Stress/],
])("the hint for %s offers %s", (type, spelling, words) => {
  const { hint } = errorsOf(() => parseType({ type })).at(-1);
  expect(hint).toContain(spelling);
  expect(hint).toMatch(words);
  expect(parseType({ type: spelling }).type).toBe(spelling);
});

test.each([
  ["facet", "int", "list<int> | list<string>"],
  ["xelf", "str", "<alt list|int list|str>"],
])("in %s, %s into %s is told to become a list", (dialect, source, target) =>
  expect(checkConnection({ dialect, source, target }).problems).toMatchObject([
    { hint: expect.stringContaining("wrap it") },
  ]),
);

test.each([
  ["{diamter: Length, p: Length}", "{diameter: Length, p: Length}"],
  ["{F: Force3, M: Moment3}", "Torsor"],
  ["{M: Moment3[kN*m], Force: Force3}", "{force: Force3, moment: Moment3[kN*m]}"],
])("the hints for %s → %s rename one side, and then it fits", (source, target) => {
  const hints = checkConnection({ source, target }).problems.flatMap(({ hint }) => hint ?? []);
  const renamed = hints.reduce((text, hint) => {
    const [, from, to] = /^The source has (\w+);.* rename it to (\w+)\.$/.exec(hint);
    return text.replace(`${from}:`, `${to}:`);
  }, source);
  expect(checkConnection({ source: renamed, target }).fit).toBe("identical");
});

test("no field is paired by its type alone when another would do as well", () =>
  expect(
    checkConnection({ source: "{a: Force, b: Force}", target: "{x: Force, y: Force}" }).problems.map(
      ({ hint }) => hint,
    ),
  ).toEqual([undefined, undefined, undefined, undefined]));

describe("a JSON Schema that comes without its dialect", () => {
  test.each([
    { type: "integer" },
    { title: "Force", type: "object", properties: { a: { type: "string" } } },
    { anyOf: [{ const: 1 }] },
    '{"type": "integer",}',
    '```json\n{"$ref": "#/$defs/a"}\n```',
    "type: string\nminLength: 1",
  ])("%j is told so, with no name to mend", (type) => {
    const errors = errorsOf(() => parseType({ type }));
    expect(errors).toMatchObject([
      { msg: expect.stringContaining("JSON Schema"), hint: expect.stringContaining('"dialect": "json-schema"') },
    ]);
    expect(errors[0].suggestions).toBeUndefined();
  });

  test.each([{ type: "string", load: "Force" }, "{type: string}"])("but %j is a struct with a slip", (type) =>
    expect(errorsOf(() => parseType({ type }))[0].suggestions).toEqual(["String"]),
  );
});
