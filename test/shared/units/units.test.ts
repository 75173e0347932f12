import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConnection, getCatalog, parseType } from "../../../shared/index.ts";
import { errorsOf } from "../../support/helpers.ts";

const conversion = (source, target) =>
  checkConnection({ source, target }).problems[0]?.conversion ?? { factor: 1, offset: 0 };
const [INCH, POUND, GRAVITY] = [0.0254, 0.45359237, 9.80665];

describe("units", () => {
  test.each([
    ["Length[in]", INCH],
    ["Length[ft]", 12 * INCH],
    ["Mass[lb]", POUND],
    ["Mass[t]", 1000],
    ["Force[lbf]", POUND * GRAVITY],
    ["Force[kip]", 1000 * POUND * GRAVITY],
    ["Stress[psi]", (POUND * GRAVITY) / INCH ** 2],
    ["Stress[ksi]", (1000 * POUND * GRAVITY) / INCH ** 2],
    ["Moment[lbf*ft]", POUND * GRAVITY * 12 * INCH],
    ["Pressure[mbar]", 100],
    ["Pressure[atm]", 101325],
    ["Volume[mL]", 1e-6],
    ["Velocity[km/h]", 1 / 3.6],
    ["Frequency[rpm]", 1 / 60],
    ["Angle[°]", Math.PI / 180],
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
  ])("%s is %s", (source, target) => expect(checkConnection({ source, target }).fit).toBe("identical"));

  test.each([
    ["Length[kg]", "wrong_dimension", /Mass/],
    ["Frequency[rad/s]", "wrong_dimension", /rad/],
    ["Float[mm]", "wrong_dimension", /no unit/],
    ["Moment[Nm]", "unknown_unit", /N·m/],
    ["Length[m^99]", "unknown_unit", /exponent/],
    ["Length[((Qm^12)^12)^12]", "unknown_unit", /too large/],
  ])("%s is %s", (type, kind, msg) =>
    expect(errorsOf(() => parseType({ type }))).toMatchObject([{ type: kind, msg: expect.stringMatching(msg) }]),
  );

  test("converting there and back is the identity", async () => {
    const pairs = fc
      .constantFrom(...getCatalog().types.filter(({ unit }) => unit))
      .chain(({ name, common_units }) =>
        fc.array(fc.constantFrom(...common_units.map((unit) => `${name}[${unit}]`)), { minLength: 2, maxLength: 2 }),
      );
    const roundTrip = fc.property(pairs, fc.double({ min: -1e6, max: 1e6, noNaN: true }), ([a, b], value) => {
      const apply = ({ factor, offset }, x) => x * factor + offset;
      expect(apply(conversion(b, a), apply(conversion(a, b), value))).toBeCloseTo(value, 8);
    });
    await fc.assert(roundTrip, { seed: 6, numRuns: 2000 });
  });
});
