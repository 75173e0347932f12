import { expect, test } from "vitest";
import { checkConnection, parseType, toJsonSchema, validateValue } from "../../../../shared/index.ts";
import { errorsOf, rows } from "../../../support/helpers.ts";

const dialect = "facet";

// Answers by the FACET v2.1.3 rules. `by` says whether the reference compiler gives them too.
test("assignability agrees with the recorded answers", () => {
  const recorded = rows(new URL("assignability.jsonl", import.meta.url));
  const answers = recorded.map((row) => ({
    ...row,
    assignable: checkConnection({ dialect, source: row.source, target: row.target }).compatibility === "ALLOWED",
  }));
  expect(answers).toEqual(recorded);
});

test.each([
  ["int", "float", "F451"],
  ["int(min=1, max=3)", "int(min=0)"],
  ["int(min=1, max=2)", "int(enum=[1, 2])"],
  ['string(enum=["M8"])', 'string(pattern="^M")'],
  ["int(min=0, max=9)", "int(max=5) | null", "F452"],
  ['string(pattern="^M[0-9]{2}$")', 'string(pattern="^X")', "F452"],
  ["image(max_dim=512)", "image(max_dim=256)", "F451"],
  ["list<int | string>", "list<int> | list<string>", "F451"],
])("%s → %s: %s", (source, target, code) => {
  const verdict = checkConnection({ dialect, source, target });
  expect(verdict.problems.map((problem) => problem.code)).toEqual(code ? [code] : []);
  // In JSON every int is also a float.
  expect("counterexample" in verdict).toBe(code !== undefined && target !== "float");
});

test.each([
  ["struct{a:int\n b:Id|null}", "struct { a: int, b: int | string | null }"],
  ["struct{a:int,b:int}|struct{b:int,a:int}", "struct { a: int, b: int }"],
  [{ max: 5, type: "int", min: 0 }, "int(min=0, max=5)"],
])("%j is %s", (type, normalized) =>
  expect(parseType({ dialect, type, types: { Id: "int | string" } }).type).toBe(normalized),
);

test.each([
  "list<int",
  "struct { a: int b: int }",
  "embedding<size=0>",
  "image(format=gif)",
  "int(min=3, max=1)",
  'int(enum=["a"])',
  "list<int>(min=1)",
  { type: "bool", min: 1 },
  { type: "string", pattern: "(a)\\1" },
  { min: 1 },
])("%j is F452", (type) => expect(errorsOf(() => parseType({ dialect, type }))).toMatchObject([{ code: "F452" }]));

test("a pattern that makes RegExp backtrack for ever gets its answer", () => {
  expect(
    validateValue({ dialect, type: { type: "string", pattern: "^(a+)+$" }, value: `${"a".repeat(5000)}!` }).problems,
  ).toMatchObject([{ code: "F452" }]);
});

test.each([
  ["int | null", "oneOf"],
  ["int(max=0) | int(min=1)", "oneOf"],
  ["struct { a: int } | struct { b: int }", "oneOf"],
  ["int | float", "anyOf"],
  ["list<int> | list<string>", "anyOf"],
  ["struct { a: int } | map<string, float>", "anyOf"],
])("the schema of %s is %s", (type, keyword) =>
  expect(Object.keys(toJsonSchema({ dialect, type }).schema)).toEqual([keyword]),
);

test("media have no schema", () =>
  expect(errorsOf(() => toJsonSchema({ dialect, type: "list<audio>" }))).toMatchObject([
    { type: "unmappable", code: "F452" },
  ]));
