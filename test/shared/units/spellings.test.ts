import { describe, expect, test } from "vitest";
import { Budget } from "../../../shared/base/budget.ts";
import { catalogTypes } from "../../../shared/dialects/mecapy/catalog-types.ts";
import { unitFor } from "../../../shared/dialects/mecapy/read-unit.ts";
import { parseType } from "../../../shared/index.ts";
import { errorsOf } from "../../support/helpers.ts";
import { declared, QUANTITIES } from "../../support/units.ts";

const parse = (type) => parseType({ type, types: QUANTITIES }).type;

describe("the port's dimension picks the reading", () => {
  test.each([
    ["Moment", "N·m", ["Nm", "N-m", "NM", "N m", "newton metres", "Newton-meter"]],
    ["Moment", "kN·m", ["kNm", "KNm", "KNM", "knm", "kN-m"]],
    ["Moment", "ft·lbf", ["ft-lb", "ft.-lbs.", "ftlb", "FT-LB", "foot-pounds", "foot_pound"]],
    ["Rigidity", "kN·m²", ["kNm²", "kNm2", "kNm^2"]],
    ["Force", "lbf", ["lb", "lbs", "pounds", "pound-force", "LBF"]],
    ["Force", "kN", ["KN", "kn", "Kn", "kilonewtons", "kilo newton"]],
    ["Stress", "MPa", ["Mpa", "megapascals", "㎫"]],
    ["Stress", "N/mm²", ["n/mm2", "N / mm^2", "newtons per square millimetre"]],
    ["Stress", "lbf/in²", ["lb/in²", "lb/sq in", "lb/in.²", "pounds per square inch"]],
    ["Pressure", "barg", ["bar(g)", "bar g", "bar gauge", "BARG"]],
    ["Pressure", "kPa", ["kPaa", "kPa (a)", "kPa abs", "KPA"]],
    ["Pressure", "mmHg", ["mm Hg", "millimeters of mercury"]],
    ["Area", "ft²", ["sq ft", "sq. ft.", "sqft", "square feet", "ft squared", "ft**2"]],
    ["Length", "nmi", ["NM", "nautical miles"]],
    ["Length", "nm", ["nm", "nanometres"]],
    ["Length", "in", ['"', "in.", "INCHES", "[in_i]"]],
    ["Length", "mm", ["mM"]],
    ["Length", "m", ["M"]],
    ["Mass", "kg", ["KG", "kG"]],
    ["Volume", "(kft)³", ["(kft)^3"]],
    ["Angle", "arcsec", ['"', "arc_second"]],
    ["Mass", "kt", ["kt", "kilotonnes"]],
    ["Velocity", "kn", ["kt", "KTS", "knots"]],
    ["Velocity", "m·s⁻¹", ["ms-1", "ms⁻¹", "m s^-1"]],
    ["Acceleration", "g0", ["g", "G", "standard gravity"]],
    ["Frequency", "1/min", ["/min", "per minute"]],
    ["Energy", "kWh", ["kwh", "KWH", "kilowatt-hours"]],
    ["Temperature", "°C", ["C", "ºC", "˚c", "deg C", "degrees Celsius", "Cel", "degreeCelsius", "deg_Celsius"]],
    ["Cp", "J/(kg·K)", ["J/kg·K", "J/kg K", "J/kgK", "J/kg-K", "J/KgK", "joules per kilogram kelvin"]],
    ["Cp", "Btu/(lb·°F)", ["Btu/lb-F", "BTU/lb.degF"]],
    ["Conductivity", "W/(m·K)", ["W/mK", "W/m.K", "w/mk"]],
    ["Film", "W/(m²·K)", ["W/m2K", "W/m²K", "W/m^2·K"]],
    ["Expansion", "µm/(m·K)", ["um/mK"]],
    ["Sfc", "kg/(N·h)", ["kg/N.h"]],
    ["Sfc", "lb/lbf/h", ["lb/lb/hr"]],
    ["Viscosity", "kg/(m·s)", ["kg/ms", "kg/m·s"]],
    ["Viscosity", "N·s/m²", ["N/m²·s", "N/m²*s", "Ns/m2"]],
    ["Resistance", "kΩ", ["kOhm", "kilohms", "KΩ"]],
    ["Toughness", "MPa·m^0.5", ["MPa√m", "MPa·m^(1/2)", "MPa m^1/2", "MPa·m½", "MPa*m**.5"]],
    ["Ratio", "1", ["-", "–", "unitless"]],
    ["Rise", "Δ°C", ["°C", "C", "delta_degC", "∆°C"]],
    ["Loss", "bar", ["barg"]],
  ])("%s[%s]", (name, unit, spellings) =>
    expect(spellings.map((spelling) => parse(`${name}[${spelling}]`))).toEqual(spellings.map(() => `${name}[${unit}]`)),
  );

  test.each([
    ["Force[kg]", ["kgf"]],
    ["Force[lbm]", ["lbf"]],
    ["Force[tons]", ["tf", "short_tonf", "long_tonf"]],
    ["Mass[lbf]", ["lbm"]],
    ["Pressure[kg/cm²]", ["kgf/cm²"]],
    ["Temperature[degrees]", ["°C", "°F"]],
    ["Velocity[kN]", ["kn"]],
    ["Cp[J/kg*K]", ["J/(kg·K)"]],
    ...["Area[mm]", "Volume[mm²]", "Stress[N/mm]", "Moment[mN]", "Moment[MN]", "Moment[lbm]", "Time[A]", "Time[m]"].map(
      (type) => [type, undefined],
    ),
    ...["Frequency[mm/ms]", "Frequency[rad/s]", "Omega[Hz]", "Temperature[ΔK]"].map((type) => [type, undefined]),
  ])("%s is a slip, and no reading is made to fit", (type, suggestions) => {
    const [error] = errorsOf(() => parse(type));
    expect([error.type, error.suggestions]).toEqual(["wrong_dimension", suggestions]);
  });

  test.each([
    ["Length[smoot]", /Unknown unit "smoot"$/],
    ["Stress[mpsi]", /Unknown unit/],
    ["Length[milimeter]", /did you mean mm\?/],
    ["Length[kms]", /did you mean km\?/],
    ["Moment[kgm]", /did you mean kgf·m\?/],
    ["Flow[Nm³/h]", /reference conditions/],
    ["Time[months]", /no fixed length/],
    ["Ratio[dB]", /logarithmic/],
    ["Length[m^99]", /exponent/],
    ["Toughness[MPa·m^0.3]", /exponent/],
    ["Length[(m^0.5)^0.5]", /exponent/],
    ["Length[((Qm^12)^12)^12]", /too large/],
    [`Length[${"lb/lb*".repeat(5)}s]`, /too many readings/],
  ])("%s cannot be read", (type, msg) =>
    expect(errorsOf(() => parse(type))).toMatchObject([{ type: "unknown_unit", msg: expect.stringMatching(msg) }]),
  );
});

describe("nothing is guessed between two", () => {
  test.each([
    ["Stress[mpa]", ["mPa", "MPa"]],
    ["Length[MM]", ["mm", "Mm"]],
    ["Time[MS]", ["ms", "Ms"]],
    ["Mass[mt]", ["t", "Mt"]],
    ["Mass[MT]", ["t", "Mt"]],
    ["Mass[ton]", ["t", "short_ton", "long_ton"]],
    ["Flow[gal/min]", ["galUS/min", "galUK/min"]],
    ...["kft³", "kft^3", "cu kft"].map((unit) => [`Volume[${unit}]`, ["thousand_cubic_feet", "(kft)³"]]),
    ["Flow[kft3/h]", ["thousand_cubic_feet/h", "(kft)³/h"]],
    ["Area[kft²]", ["thousand_square_feet", "(kft)²"]],
    ["Energy[MBtu]", ["kBtu", "MMBtu"]],
    ["Power[N·m·rpm]", ["N·m·rpm/rad", "N·m·rpm/rev"]],
    ["Moment[kW/rpm]", ["kW·rad/rpm", "kW·rev/rpm"]],
  ])("%s", (type, suggestions) =>
    expect(errorsOf(() => parse(type))).toMatchObject([
      { type: "ambiguous_unit", suggestions, offset: type.indexOf("[") + 1 },
    ]),
  );

  test("the message gives the size of each", () =>
    expect(errorsOf(() => parse("Volume[gal]"))[0].msg).toContain("galUS (0.00378541 m³) or galUK (0.00454609 m³)"));

  test.each([
    ["J/kg·K", ["J/(kg·K)", "J·K/kg"]],
    ["J/kg K", ["J/(kg·K)", "J·K/kg"]],
    ["W/m-K", ["W/(m·K)", "W·K/m"]],
    ["W/mK", ["W/millikelvin", "W/(m·K)"]],
    ["kg/ms", ["kg/millisecond", "kg/(m·s)"]],
    ["kt", ["kn", "kilotonne"]],
    ["ft-lb", ["ft·lb", "ft·lbf"]],
    ["KB", ["kB", "KiB"]],
    ["KM/H", ["km/H", "km/h"]],
  ])("declaring %s", (unit, suggestions) =>
    expect(errorsOf(() => declared(unit))).toMatchObject([{ type: "ambiguous_unit", suggestions }]),
  );

  test.each([
    ["N/m*s", "N·s/m"],
    ["1/s*m", "m/s"],
    ["J/kgK", "J/(kg·K)"],
    ["kNm/rad", "kN·m/rad"],
    ["kW-h", "kW·h"],
    ["KG/M3", "kg/m³"],
    ["N/M", "N/m"],
    ["mM", "mM"],
    ["M/s", "molar/s"],
    ["G", "gauss"],
    ["slug/ft**3", "slug/ft³"],
    ...["J/kg/K", "lbm/h/lbf", "N/mm", "mm/ms", "V/ms", "mK", "mK/s", "g", "lb", "kn"].map((unit) => [unit, unit]),
  ])("declaring %s has one reading", (unit, read) => expect(declared(unit).unit).toBe(read));

  test.each(["kms", "mass", "USD"])("declaring %s does not make symbols of it", (unit) =>
    expect(errorsOf(() => declared(unit))).toMatchObject([{ type: "unknown_unit" }]),
  );
});

test("only a spelling that needs the search pays for it", () => {
  const cost = (unit) => {
    let steps = 0;
    const budget = Object.assign(new Budget(), { spend: (more = 1) => (steps += more) });
    unitFor(unit, catalogTypes.get("Moment"), catalogTypes, budget);
    return steps;
  };
  // Each of these has five characters, and lb and mm have other readings.
  expect(cost("kN·mm")).toBe(cost("W·min"));
  expect(cost("lb·ft")).toBeGreaterThan(cost("kN·mm"));
  expect(cost("J")).toBe(0);
});
