import { describe, expect, test } from "vitest";
import { checkConnection, parseType, validateManifest, validateWorkflow } from "../../../shared/index.ts";
import { errorsOf } from "../../support/helpers.ts";
import { conversion, declare, QUANTITIES } from "../../support/units.ts";

const [INCH, POUND, GRAVITY] = [0.0254, 0.45359237, 9.80665];
const problemOf = (source, target, types = QUANTITIES) => checkConnection({ source, target, types }).problems[0];

test.each([
  ["Force[kip]", 1000 * POUND * GRAVITY],
  ["Stress[ksi]", (1000 * POUND * GRAVITY) / INCH ** 2],
  ["Moment[lbf*ft]", POUND * GRAVITY * 12 * INCH],
  ["Velocity[km/h]", 1 / 3.6],
  ["Angle[°]", Math.PI / 180],
  ["Sfc[kg/N.h]", 1 / 3600],
  ["Cp[J/kg.degF]", 1.8],
  ["Frequency[rpm]", 1 / 60],
  ["Frequency[rev/min]", 1 / 60],
  ["Frequency[rps]", 1],
  ["Omega[rpm]", Math.PI / 30],
  ["Omega[rev/min]", Math.PI / 30],
  ["Speed[Hz]", 60],
  ["Power[N·m·rpm/rad]", Math.PI / 30],
  ["Toughness[MPa·mm^(1/2)]", Math.sqrt(1e-3)],
  ["Toughness[ksi√in]", ((POUND * GRAVITY) / INCH ** 2 / 1e3) * Math.sqrt(INCH)],
])("%s has its defining value", (source, factor) =>
  expect(conversion(source, source.replace(/\[.*/, "")).factor / factor).toBeCloseTo(1, 14),
);

test("a refusal gives the conversion in words and numbers, at any depth", () => {
  expect(checkConnection({ source: "{a: Force3[mN]}", target: "{a: Force3}" }).problems).toMatchObject([
    {
      code: "unit_mismatch",
      path: ["a", "*"],
      message: expect.stringContaining("multiply by 0.001"),
      conversion: { factor: 0.001, offset: 0 },
    },
  ]);
  expect(conversion("Temperature[degC]", "Temperature[°F]")).toEqual({ factor: 1.8, offset: 32 });
});

test.each([
  ["Length[m]", "Length"],
  ["Stress[MPa]", "Stress[N / mm^2]"],
  ["Stress[N.mm-2]", "Stress[N·mm⁻²]"],
  ["Stress[kg/(m*s2)]", "Stress"],
  ["Length[um]", "Length[μm]"],
  ["Frequency[1/min]", "Frequency[rpm]"],
  ["Power[hp]", "Power[hp·slug·ft/lbf/s²]"],
  ["Pressure[psia]", "Pressure[psi]"],
  ["Toughness[MN/m^1.5]", "Toughness"],
  ["Toughness[kip/in^(3/2)]", "Toughness[ksi√in]"],
  ["Length[√in·√in]", "Length[in]"],
  ["Angle[√deg·√deg]", "Angle[deg]"],
])("%s is exactly %s", (source, target) =>
  expect(checkConnection({ source, target, types: QUANTITIES }).fit).toBe("identical"),
);

test.each([
  ["Length[kg]", /Mass/],
  ["Frequency[rad/s]", /2π/],
  ["Float[mm]", /no unit/],
  ["Temperature[delta_degC]", /"difference": true/],
])("%s has the wrong dimension", (type, msg) =>
  expect(errorsOf(() => parseType({ type }))).toMatchObject([
    { type: "wrong_dimension", msg: expect.stringMatching(msg) },
  ]),
);

test("a declared torque times rpm never passes for watts", () =>
  expect(errorsOf(() => parseType({ type: "Q[W]", types: declare("N·m·rpm") }))[0].type).toBe("wrong_dimension"));

describe("differences", () => {
  test.each([
    ["Rise[°C]", 1],
    ["Rise[degF]", 5 / 9],
    ["Drop[K]", 1],
    ["Drop[°F]", 5 / 9],
    ["Kelvins[Δ°F]", 5 / 9],
    ["Loss[barg]", 1e5],
  ])("%s has no offset", (source, factor) =>
    expect(conversion(source, source.replace(/\[.*/, ""))).toEqual({ factor, offset: 0 }),
  );

  test("a child of a difference is one", () => {
    const types = { ...QUANTITIES, Superheat: { parent: "Rise", unit: "°F" } };
    expect(problemOf("Superheat", "Rise[°C]", types).conversion).toEqual({ factor: 5 / 9, offset: 0 });
  });

  test("a kelvin type that does not say keeps its offset, and the hint says how to say", () => {
    expect(problemOf("Kelvins[°C]", "Kelvins")).toMatchObject({
      conversion: { offset: 273.15 },
      hint: expect.stringContaining('"difference": true'),
    });
    expect(problemOf("Temperature[°C]", "Temperature").hint).not.toContain("difference");
    expect(problemOf("Q[°C]", "Q", declare("K", { difference: false })).hint).not.toContain("difference");
  });

  test.each([
    ["Kelvins[Δ°C]", "Kelvins[°C]"],
    ["Kelvins[°F]", "Kelvins[ΔK]"],
    ["Loss[bar]", "Pressure[barg]"],
    ["Pressure[psid]", "Pressure[psig]"],
  ])("%s → %s has no conversion", (source, target) => {
    const { code, conversion } = problemOf(source, target);
    expect([code, conversion]).toEqual(["wrong_dimension", undefined]);
  });

  test.each([
    [{ parent: "Temperature", difference: true }, /Temperature is counted from a zero/],
    [{ parent: "Float", difference: true }, /needs a unit/],
    [{ parent: "Float", unit: "ΔK", difference: false }, /cannot be false/],
    [{ parent: "Float", unit: "K", difference: "maybe" }, /true or false/],
    [{ type: "Temperature", difference: true }, /goes with "parent"/],
  ])("%j is refused", (Q, msg) =>
    expect(errorsOf(() => parseType({ type: "Q", types: { Q } }))).toMatchObject([
      { type: "invalid_declaration", msg: expect.stringMatching(msg) },
    ]),
  );

  const manifest = (name, flag) =>
    `name: ${name}\ntypes: {Q: {parent: Float, unit: K${flag}}}\nfunctions: {f: {outputs: {q: {type: Q}}}}`;

  test("a manifest's flag still holds when its types are sent back", () => {
    const { types } = validateManifest({ text: manifest("a", ", difference: yes") });
    expect(checkConnection({ source: "Q[°C]", target: "Q", types }).fit).toBe("identical");
  });

  test("two manifests must agree on it", () => {
    const manifests = [manifest("a", ", difference: true"), manifest("b", "")];
    expect(errorsOf(() => validateWorkflow({ manifests, nodes: [] }))[0].type).toBe("invalid_declaration");
  });
});

test("a gauge pressure says what it assumes, where it assumes it", () => {
  expect(problemOf("Pressure[barg]", "Pressure[bara]")).toMatchObject({
    conversion: { factor: 1, offset: 1.01325 },
    message: expect.stringContaining("assumes one standard atmosphere"),
  });
  expect(problemOf("Pressure", "Pressure[kPag]").conversion).toEqual({ factor: 0.001, offset: -101.325 });
  const { conversion, message } = problemOf("Pressure[barg]", "Pressure[kPag]");
  expect([conversion, message]).toEqual([{ factor: 100, offset: 0 }, expect.not.stringContaining("atmosphere")]);
});
