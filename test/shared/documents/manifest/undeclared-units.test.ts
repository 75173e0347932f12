import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { validateManifest } from "../../../../shared/index.ts";
import { QUANTITIES } from "../../../support/units.ts";

const types = { ...QUANTITIES, Bolt: { type: { d: "Length", F: "Force" } } };
const problemsOf = (port) =>
  validateManifest({ text: `name: demo\nfunctions:\n  f:\n    inputs:\n      g:${port}\n`, types }).problems;
const inBlock = (type, description) => `\n        type: ${type}\n        description: ${JSON.stringify(description)}`;
const inBraces = (type, description) => ` {type: ${type}, description: ${JSON.stringify(description)}}`;
const offered = ({ hint }) => /^Change the type to (.*?)\.(?: MecaPy|$)/.exec(hint)[1];

const CASES = [
  ["Length", "Diameter, in mm", "Length[mm]"],
  ["Length", "Longueur en millimètres", "Length[mm]"],
  ["Length", "Range in nautical miles", "Length[nmi]"],
  ["Length", "Width in mm as drawn", "Length[mm]"],
  ["Area", "Section, mm².", "Area[mm²]"],
  ["Area", "Floor in square feet", "Area[ft²]"],
  ["Force", "Load (KN)", "Force[kN]"],
  ["Force", "Load in kN per bolt", "Force[kN]"],
  ["Force", "unit: lbs", "Force[lbf]"],
  ["Force3", "Load [kN]", "Force3[kN]"],
  ["Moment", "Torque in kNm", "Moment[kN·m]"],
  ["Moment", "Torque in kN m at the hub", "Moment[kN·m]"],
  ["Moment", "Torque (ftlb)", "Moment[ft·lbf]"],
  ["Energy", "Use in kwh", "Energy[kWh]"],
  ["Frequency", "Speed in RPM", "Frequency[rpm]"],
  ["Time", "Delay in ms after the start", "Time[ms]"],
  ["Angle", "Tilt in degrees", "Angle[deg]"],
  ["Temperature", "Oil, in degrees Celsius", "Temperature[°C]"],
  ["Pressure", "Supply in bar(g)", "Pressure[barg]"],
  ["Cp", "Heat capacity (kJ/kg·K)", "Cp[kJ/(kg·K)]"],
  ["Ratio", "Slip (%)", "Ratio[%]"],
  ["Rise", "Rise in °F", "Rise[Δ°F]"],
  ["Length[mm]", "Width in cm", "Length[cm]"],
  ["Length[mm]", "Width in m", "Length[m]"],
  ["Pressure[barg]", "Supply in bara", "Pressure[bar]"],
  ["list[Length]", "Widths in mm", "list[Length[mm]]"],
  ["dict[str, Length]", "Widths in mm", "dict[str, Length[mm]]"],
  ["Torsor", "Load in kN and kN·m", "{force: Force3[kN], moment: Moment3[kN·m]}"],
  ["list[Bolt]", "d in mm", "list[{d: Length[mm], F: Force}]"],
  ["{a: Length[mm], b: Length}", "Sizes in mm", "{a: Length[mm], b: Length[mm]}"],
  [
    "{d: Length, L: Length, Rp: Stress}",
    "d in mm ; L in m ; Rp in N/mm².",
    "{d: Length[mm], L: Length, Rp: Stress[N/mm²]}",
  ],
];

describe.each([
  ["on lines of its own", inBlock],
  ["in braces", inBraces],
])("a port written %s", (_, port) => {
  test.each(CASES)("%s described as %j: the hint can be pasted, and mends it", (type, description, meant) => {
    const problems = problemsOf(port(JSON.stringify(type), description));
    expect(new Set(problems.map(({ code }) => code))).toEqual(new Set(["undeclared_unit"]));
    for (const pasted of problems.map(offered)) {
      expect(pasted.replaceAll('"', "")).toBe(meant);
      expect(problemsOf(port(pasted, description))).toEqual([]);
    }
  });
});

test("a hint has quotes only where YAML needs them, and says what MecaPy takes", () => {
  const [problem] = problemsOf(inBlock("list[Length]", "Widths in mm"));
  expect(problem).toMatchObject({ line: 7, column: 33, message: "The description says mm, but Length is in m" });
  expect(problem.hint).toMatch(/^Change the type to list\[Length\[mm\]\]\. MecaPy itself takes only SI/);
  expect(problemsOf(inBlock("Length[mm]", "Width in m"))[0].hint).not.toContain("SI");
});

test("an ambiguous unit gets a type for each reading", () =>
  expect(problemsOf(inBlock("Volume", "Tank in gallons"))[0].hint).toContain("Volume[galUS] or Volume[galUK]"));

test("an ambiguous type names each reading too", () => {
  const text = stringify({ functions: { f: { inputs: { a: { type: "Mass[ton]" } } } } });
  expect(validateManifest({ text }).problems).toMatchObject([
    { code: "ambiguous_unit", line: 5, column: 20, hint: "Write t, short_ton or long_ton." },
  ]);
});

test.each([
  ["Length[mm]", "Diameter in millimetres"],
  ["Length[mm]", "Width in mm (in inches on the drawing)"],
  ["{a: Length[mm], b: Length}", "width in mm, span in m"],
  ["Mass[t]", "Payload in tons"],
  ["Pressure[barg]", "Gauge pressure in bar"],
  ["Rise", "Rise in °C"],
  ["Force", "Load (N), at 20 mm"],
  ["Force", "Load on a bolt sized in mm"],
  ["Force", "Stiffness in kN per mm"],
  ["Length", "Gap in a joint, measured in place"],
  ["Length", "Mean diameter (Dm)"],
  ["Acceleration", "Gravity (g)"],
  ["Angle", "One for each in turn, in degrees of freedom"],
  ["Angle", "Depends on the heat in degrees Celsius"],
  ["Time", "Delay in as few steps as in h of the table"],
  ["Time", "Shift time in second gear, case (a)"],
  ["Time", "Times (min, max)"],
  ["Time", "Any of x, y, h"],
])("%s described as %j is left alone", (type, description) =>
  expect(problemsOf(inBlock(JSON.stringify(type), description))).toEqual([]),
);
