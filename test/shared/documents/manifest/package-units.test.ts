// One `units` line for a whole manifest.
import { expect, test } from "vitest";
import { checkConnection, diff, validateManifest, validateWorkflow } from "../../../../shared/index.ts";
import { call, input, wire } from "../../../support/graphs.ts";

const manifest = (top, ...ports) =>
  `${top}\nname: p\nfunctions:\n  f:\n    inputs:\n${ports.map((port, at) => `      x${at}: ${JSON.stringify(port)}\n`).join("")}`;
const UNITS = "units: {Length: mm, Force: kN, Temperature: °C}";

test.each([
  ["Length", "Length[mm]"],
  ["Length[m]", "Length[m]"],
  ["Area", "Area"],
  ["Force3", "Force3[kN]"],
  ["Force3[N]", "Force3[N]"],
  ["Torsor", "{force: Force3[kN], moment: Moment3}"],
  [{ a: "dict[str, list[Temperature]]" }, "{a: dict[str, list[Temperature[°C]]]}"],
])("%j is %s", (type, expected) => {
  const report = validateManifest({ text: manifest(UNITS, { type }) });
  expect([report.problems, report.functions.f.inputs.x0.type]).toEqual([[], expected]);
});

test("it reaches the package's own types, which then mean the same outside it, and not the request's", () => {
  const own =
    "types:\n  Pitch: {parent: Length}\n  Span: {parent: Length, unit: m}\n  Bolt: {type: {p: Pitch, d: Length}}";
  const text = manifest(`${UNITS}\n${own}`, { type: "Bolt" }, { type: "Gap" });
  const [outer, { types, problems }] = [
    { Gap: { parent: "Length" } },
    validateManifest({ text, types: { Gap: { parent: "Length" } } }),
  ];
  expect(problems).toEqual([]);
  const fit = (source, target) => checkConnection({ source, target, types }).fit;
  expect([fit("Pitch", "Length[mm]"), fit("Span", "Length"), fit("Bolt", "{p: Length[mm], d: Length[mm]}")]).toEqual([
    "safe",
    "safe",
    "safe",
  ]);
  const refused = (bolt) =>
    validateWorkflow({
      types: outer,
      manifests: [text],
      nodes: [input("bolt", bolt), input("gap", "Gap[m]"), call("f", "p/f")],
      edges: [wire("bolt", "f.x0"), wire("gap", "f.x1")],
    }).subtyping_violations.map(({ edge }) => edge);
  expect([
    refused("{p: Pitch[mm], d: Length[mm]}"),
    refused("{p: Pitch[m], d: Length[mm]}"),
    refused("{p: Pitch, d: Length}"),
  ]).toEqual([[], [0], [0]]);
});

test("a change of the line breaks the ports that it reaches", () => {
  const [old, next] = ["mm", "in"].map((unit) =>
    manifest(`units: {Length: ${unit}}`, { type: "Length" }, { type: "Mass" }),
  );
  expect(diff({ old, new: next }).changes).toMatchObject([{ level: "breaking", port: "x0" }]);
});

test.each([
  ["units: {Length: kg}", "wrong_dimension", 17, /unit of Mass/],
  ["units: {Mass: ton}", "ambiguous_unit", 15, /may mean/],
  ["units: {length: mm}", "unknown_type", 9, /Did you mean Length/],
  ["units: {Torsor: kN}", "invalid_manifest", 9, /Force and Moment/],
  ["units: {Float: mm}", "wrong_dimension", 9, /no dimension/],
  ["units: {Length: [mm]}", "invalid_manifest", 17, /must be text/],
  ["units: mm", "invalid_manifest", 8, /mapping/],
  ["units: {P: mm}\ntypes: {P: {parent: Length}}", "invalid_manifest", 9, /its declaration/],
  ["unit: {Length: mm}", "unknown_key", 1, /units/],
  ["package: {units: {Length: mm}}", "unknown_key", 11, /top of the manifest/],
])("%j is told at its place", (top, code, column, words) => {
  const { problems } = validateManifest({ text: manifest(top, { type: "Length" }) });
  expect(problems).toMatchObject([{ code, line: 1, column }]);
  expect(`${problems[0].message} ${problems[0].hint}`).toMatch(words);
});

test("a unit that recurs is offered as one line, which settles every warning", () => {
  const described = (type, unit) => ({ type, description: `In ${unit}` });
  const ports = [described("Length", "mm"), described("list[Length]", "mm"), described("Force3", "kN")];
  const linesFor = (...all) =>
    validateManifest({ text: manifest("", ...all) }).problems.map(({ hint }) => /units: .*/.exec(hint)?.[0]);
  const [line, ...others] = linesFor(...ports);
  expect([line, others]).toEqual(["units: {Length: mm, Force: kN}", [line, line]]);
  expect(validateManifest({ text: manifest(line, ...ports) }).problems).toEqual([]);
  expect(linesFor(ports[0])).toEqual([undefined]);
  expect(linesFor(ports[0], described("Length", "cm"))).toEqual([undefined, undefined]);
  expect(linesFor(described("Length[m]", "mm"), described("Length[m]", "mm"))).toEqual([undefined, undefined]);
});
