import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { Budget } from "../../../shared/base/budget.ts";
import { DocumentProblems } from "../../../shared/text/places.ts";
import { jsonObjectOf } from "../../../shared/text/yaml-json.ts";
import { readYaml } from "../../../shared/text/yaml-tree.ts";

function read(text) {
  const problems = new DocumentProblems(text);
  const root = readYaml(problems, new Budget());
  return { root, value: root?.kind === "map" && jsonObjectOf(root, new Budget()), ...problems.report() };
}

test("what another library writes, in any style, reads back as the same value", async () => {
  const styles = fc.record({
    collectionStyle: fc.constantFrom("any", "flow"),
    defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL", "BLOCK_FOLDED"),
    indent: fc.integer({ min: 2, max: 4 }),
    lineWidth: fc.constantFrom(0, 30, 80),
  });
  await fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), styles, (value, style) => {
      const text = stringify({ value }, style);
      expect(read(text)).toMatchObject({ valid: true });
      expect(JSON.stringify(read(text).value)).toBe(JSON.stringify(parse(text)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ["a bracket closed under its key", "a: [\n  1,\n] # end\nb: {\n  c: 'x'\n}\n", { a: [1], b: { c: "x" } }],
  ["a brace in a block beside one", "a: [\n]\nb: |\n  {\n  }\n", { a: [], b: "{\n}\n" }],
  ["tabs within a line", "a:\t{b:\tc\td}\n", { a: { b: "c\td" } }],
  ["control characters", "a: x\u0000\u001b\u0085\u0090y\n", { a: "x\u0000\u001b\u0085\u0090y" }],
  ["numbers only where bare", "a: [2, '2', !!str 2, 0x10, TRUE, yes, ~]", { a: [2, "2", "2", 16, true, "yes", null] }],
])("%s", (_, text, value) => expect(read(text)).toMatchObject({ valid: true, value }));

test("places hold after brackets that are closed under their keys", () => {
  const text = "a: [\n]\nb: {\n}\nc: &x !!str word\nd: >- # note\n  more\ne: *x\n";
  const { entries } = read(text).root;
  expect(["c", "d", "e"].map((key) => [entries.get(key).keyOffset, entries.get(key).node.offset])).toEqual([
    [text.indexOf("c:"), text.indexOf("word")],
    [text.indexOf("d:"), text.indexOf(">-")],
    [text.indexOf("e: *"), text.indexOf("word")],
  ]);
});

describe("a slip is told on its own line", () => {
  test.each([
    ["a:\n  b: 1\n  c 2\n  d: 3\n", 3, /no key/],
    ["a:\n  b:1\n  c: 2\n", 2, /no key/],
    ["name x\nb: 2\n", 1, /no key/],
    ["a:\n  b: 1\n    c: 2\n", 3, /indented under/],
    ["a: Load: the most\n", 1, /Quote a value/],
    ["a: one\n  two\n  three: four\n", 3, /indented under/],
    ["a: list[{b: Force}]\n", 1, /whole type in quotes/],
    ['a: 1\n"b: 2\nc: 3\n', 2, /quote is not closed/],
    ["a: {b: 1\nc: 2\n", 2, /not closed/],
  ])("%j", (text, line, words) => {
    const { problems } = read(text);
    expect(problems).toMatchObject([{ code: "yaml_syntax", line }]);
    expect(`${problems[0].message} ${problems[0].hint}`).toMatch(words);
  });

  test("and so is each type that lacks its quotes", () => {
    expect(read("a: {type: list[Force]}\nb: {type: Mass}\nc: {type: Length[mm]}\n").problems).toMatchObject([
      { line: 1, hint: expect.stringContaining('"list[Force]"') },
      { line: 3, hint: expect.stringContaining('"Length[mm]"') },
    ]);
  });
});

test.each([
  ["flow", (levels) => `${"[".repeat(levels)}a${"]".repeat(levels)}`],
  ["block", (levels) => `${Array.from({ length: levels }, (_, level) => `${" ".repeat(level)}a:`).join("\n")} b`],
])("%s nesting stops at the limit", (_, nested) => {
  expect(read(nested(128)).valid).toBe(true);
  for (const levels of [129, 500]) expect(read(nested(levels)).problems).toMatchObject([{ code: "limit" }]);
});
