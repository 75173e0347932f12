import { expect, test } from "vitest";
import { validateFacet } from "../../../../shared/index.ts";
import { example, rows } from "../../../support/helpers.ts";

const text = example("fasteners.facet");
const faults = (source, more) =>
  validateFacet({ text: source, ...more }).problems.map(({ code, line, column }) => `${code} ${line}:${column}`);

test.each(rows(new URL("documents.jsonl", import.meta.url)))("$name: $code", ({ document, code }) => {
  expect(validateFacet({ text: document }).problems.map((problem) => problem.code)).toEqual(code ? [code] : []);
});

test("the example gives its variables and its tool, however its lines end", () => {
  const report = validateFacet({ text });
  expect(report).toMatchObject({
    valid: true,
    problems: [],
    tools: [{ name: "Fasteners.find", parameters: { required: ["size", "grade"] }, returns: { type: "array" } }],
  });
  expect(report.variables).toEqual({
    question: "string",
    size: 'string(pattern="^M[0-9]+$")',
    limit: "int(min=1, max=20)",
    grades: "list<float>",
    summary: "string",
  });
  expect(validateFacet({ text: Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`) })).toEqual(report);
});

test("another encoding is named", () => {
  expect(validateFacet({ text: Buffer.from(`\ufeff${text}`, "utf16le") }).problems).toMatchObject([
    { message: expect.stringContaining("UTF-16") },
  ]);
});

test.each([
  ["@vars\n  a: [1,\n  b: $c\n@user\n  content: $a.b |> nope()\n", ["F003 3:3", "F401 3:6", "F802 5:20"]],
  ["@vars\n  a: [\n    1,\n  ]\n  b: 1 |> trim()\n", ["F003 3:6", "F451 5:11"]],
  ['@var_types\n  a: "list<struct { n: int }>"\n@vars\n  a:\n    - n: 1\n    - n: 2.0\n      m: 3\n', ["F451 6:10"]],
  ['@var_types\n  a: "list<strng>"\n@vars\n  a: []\n', ["F452 2:12"]],
  ['@var_types\n  b: { type: "int", max: 3 }\n@vars\n  b: $a.n\n  a: { n: 4 }\n', ["F452 4:6"]],
  ['@vars\n  a: [@input(type="int")]\n', ["F452 2:7"]],
  ['@vars\n  a: "x" |> split(1) |> map()\n', ["F451 2:19", "F452 2:25"]],
  ["@vars\n  a: $a\n  b: $a |> trim()\n", ["F505 2:3"]],
  ['@system(when=$flag)\n  content: "a\tb"\n', ["F401 1:14", "F002 2:14"]],
  ['@import "x.facet"\n@user\n  content: $y |> trim()\n', ["unresolved_import 1:1", "F401 3:12"]],
  [
    '@interface I\n  fn f(a: map<string, int>, b: int(min=0, max=1)) -> string(enum=["a)"]) (effect="read")\n  fn g(a: in) -> image\n',
    ["F456 3:6", "F452 3:11", "F452 3:18"],
  ],
  ['@test "x"\n   $nothing here is read\n@vars\n  __proto__: "a"\n    |> trim()\n', []],
])("%j", (source, expected) => expect(faults(source)).toEqual(expected));

test("inputs are checked only when they are given", () => {
  const asks = '@var_types\n  n: { type: "int", max: 5 }\n@vars\n  n: @input(type="int")\n';
  expect([undefined, { n: 3 }, { n: 9 }, { n: "3" }, {}].map((inputs) => faults(asks, { inputs }))).toEqual([
    [],
    [],
    ["F452 4:6"],
    ["F453 4:6"],
    ["F453 4:6"],
  ]);
});

test("a host's lens is typed", () => {
  const lenses = { count: { input: "string", output: "int" } };
  expect(faults('@vars\n  n: "a" |> count(1) |> count()\n', { lenses })).toEqual(["F451 2:25"]);
});
