import { expect, test } from "vitest";
import { validateManifest } from "../../../../shared/index.ts";
import { times } from "../../../support/graphs.ts";

const HEAD = "name: demo\nfunctions:\n  f:\n";
const withPorts = (...lines) => `${HEAD}    inputs:\n${lines.map((line) => `      ${line}\n`).join("")}`;
const good = withPorts("d: {type: Length}");
const problemsOf = (text) => validateManifest({ text }).problems;

test.each([
  [withPorts("d: {type: Length, requierd: false}"), "5:25", /^Rename it to required/],
  [withPorts("d: {type: Length, optional: yes}"), "5:25", /required: false/],
  [withPorts("d: {type: Length, default: 3}"), "5:25", /x-default/],
  [withPorts("d: {type: Length, description: Bore, as drilled}"), "5:44", /quotes/],
  [withPorts("d: {type: Length, unit: kg}"), "5:25", /of its dimension/],
  [withPorts("d:", "  type: Length", "  p: {type: Length}"), "7:9", /move it out/],
  [`${good}    ouputs:\n      o: {type: Force}\n`, "6:5", /^Rename it to outputs/],
  [`${good}    Input:\n      o: {type: Force}\n`, "6:5", /^Move what it holds to inputs/],
  [`${good}    results:\n      o:\n        type: list[Force]\n`, "6:5", /inputs or outputs/],
  [`${good}    p:\n      type:\n        x: Length\n`, "6:5", /indentation/],
  [`${good}    g:\n      inputs: {d: {type: Force}}\n`, "6:5", /indentation/],
  [`${good}g:\n  inputs: {d: {type: Force}}\n`, "6:1", /under functions/],
  [`${good}type:\n  A: {parent: Force}\n`, "6:1", /^Rename it to types/],
  [`${good}types:\n  K: {parent: Force, units: kN}\n`, "7:22", /^Rename it to unit\./],
  [good.replace("name: demo", "package: {nmae: demo}"), "1:11", /^Rename it to name/],
])("%j has an unknown key at %s", (text, place, hint) => {
  const { valid, problems } = validateManifest({ text });
  expect([valid, problems.map(({ code, line, column }) => `${code} ${line}:${column}`)]).toEqual([
    true,
    [`unknown_key ${place}`],
  ]);
  expect(problems[0].hint).toMatch(hint);
});

test.each([
  withPorts("d: {type: Length, x-widget: slider}"),
  `${good}    x-outputs: {o: {type: Force}}\n`,
  `${good}    handler: m:f\n    timeout: 5\n    resources: {gpu: {type: a100}}\n    tests: [{inputs: {d: 1}}]\n`,
  `version: "1"\nruntime: {type: python}\ntags: [a]\n${good}`,
  `shared:\n  a: &a {type: Force}\n  b: {type: Mass}\n${withPorts("d: {<<: *a, required: no}")}`,
  `types: {K: {parent: Force, description: Preload}}\n${good}`,
  ...["!!omap\n  - a: 1", "!!pairs [a: 1]", "!!set {a, b}", "!!binary aGk=", "!own {a: 1}"].map(
    (tagged) => `${good}extra: ${tagged}\n`,
  ),
])("%j passes in silence", (text) => expect(problemsOf(text)).toEqual([]));

test.each([
  ["Length", "mm", "Length[mm]"],
  ["Float", "kN", "Force[kN]"],
  ['"list[Force3]"', "KN", "list[Force3[kN]]"],
  ["{d: Length, As: Area}", "in", "{d: Length[in], As: Area}"],
])("%s beside the unit %s is to become %s, in either style", (type, unit, meant) => {
  for (const spell of [
    (...keys) => withPorts(`d: {${keys.join(", ")}}`),
    (...keys) => withPorts("d:", ...keys.map((key) => `  ${key}`)),
  ]) {
    const [{ hint }] = problemsOf(spell(`type: ${type}`, `unit: ${unit}`));
    const [, offered] = /^Change the type to (.*), and remove this key\.$/.exec(hint);
    expect(validateManifest({ text: spell(`type: ${offered}`) })).toMatchObject({
      problems: [],
      functions: { f: { inputs: { d: { type: meant } } } },
    });
  }
});

test.each([
  ["float", "Float"],
  ["List[Lenght]", "list[Length]"],
  ["Optional[str]", "String"],
  ["the applied load", "Float"],
])("a port that is only %j is shown as %s", (written, type) => {
  const [{ hint }] = problemsOf(withPorts(`x: ${written}`));
  const [, line] = /^Write "(.*)" on a line under it\.$/.exec(hint);
  expect(validateManifest({ text: withPorts("x:", `  ${line}`) })).toMatchObject({
    problems: [],
    functions: { f: { inputs: { x: { type } } } },
  });
});

test("a port that is only a type keeps its doubtful unit in the hint", () =>
  expect(problemsOf(withPorts("x: mass[ton]"))[0].hint).toContain("type: Mass[ton]"));

test("a hint inside braces is one that YAML takes there", () => {
  expect(problemsOf(`${HEAD}    inputs: {x: float}\n`)[0].hint).toBe("Write {type: Float} after it.");
  expect(problemsOf(withPorts("x: {type: list<Force>}"))[0].hint).toBe('Write "list[Force]".');
});

test("fields without a type above them are one error", () =>
  expect(problemsOf(withPorts("bolt: {d: Length, p: Length}"))).toMatchObject([
    { hint: expect.stringContaining('under "type:"') },
  ]));

test("one unquoted type inside braces is one error", () =>
  expect(problemsOf(withPorts("a: { type: File[csv], description: Table }", "b: { type: Float }"))).toMatchObject([
    { code: "yaml_syntax", line: 5, hint: expect.stringContaining('"File[csv]"') },
  ]));

test("a key under an anchor is told once, and thousands leave the manifest valid", () => {
  expect(problemsOf(withPorts("a: &a {type: Length, unit: mm}", "b: *a"))).toHaveLength(1);
  const many = withPorts(...times(10_000, (i) => `p${i}: {type: Length, unit: mm}`));
  expect(validateManifest({ text: many })).toMatchObject({ valid: true, truncated: true });
});
