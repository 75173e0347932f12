import { describe, expect, test } from "vitest";
import { getUnits, parseType } from "../../../shared/index.ts";
import { errorsOf } from "../../support/helpers.ts";
import { conversion, declare, declared } from "../../support/units.ts";

const { units, ambiguous } = getUnits();
const POWERS = { q: -30, r: -27, y: -24, z: -21, a: -18, f: -15, p: -12, n: -9, µ: -6, m: -3, c: -2, d: -1 };
Object.assign(POWERS, { da: 1, h: 2, k: 3, M: 6, G: 9, T: 12, P: 15, E: 18, Z: 21, Y: 24, R: 27, Q: 30 });
const BINARY = { Ki: 2 ** 10, Mi: 2 ** 20, Gi: 2 ** 30, Ti: 2 ** 40, Pi: 2 ** 50, Ei: 2 ** 60 };

/** Each unit in SI as handbooks round it, so that a slip in a definition shows. A bare symbol is 1. */
const HANDBOOK = {
  m: `m, micron 1e-6, Å 1e-10, in 0.0254, mil 2.54e-5, ft 0.3048, ftUS 0.3048006, yd 0.9144, fathom 1.8288, mi 1609.344,
    nmi 1852, au 1.495979e11`,
  "m²": "ha 1e4, acre 4046.856, cmil 5.067075e-10, darcy 9.869233e-13, thousand_square_feet 92.90304",
  "m³": `L 1e-3, cc 1e-6, galUS 3.785412e-3, galUK 4.54609e-3, qtUS 9.463529e-4, qtUK 1.136523e-3, ptUS 4.731765e-4,
    ptUK 5.682613e-4, flozUS 2.957353e-5, flozUK 2.841306e-5, bbl 0.1589873, liquid_barrel 0.1192405,
    thousand_cubic_feet 28.31685`,
  "m³·s⁻¹": `gpm 6.30902e-5, gph 1.051503e-6, MGD 0.04381264, bpd 1.840131e-6, lpm 1.666667e-5, cfm 4.719474e-4,
    cfs 0.02831685`,
  kg: `kg, g 1e-3, t 1e3, lb 0.4535924, lbm 0.4535924, oz 0.02834952, grain 6.479891e-5, stone 6.350293,
    short_ton 907.1847, long_ton 1016.047, slug 14.5939, slinch 175.1268`,
  "kg·m⁻²": "gsm 1e-3",
  "kg·m⁻³": "pcf 16.01846",
  mol: "mol, lbmol 453.5924",
  "m⁻³·mol": "M 1000",
  bit: "bit, B 8",
  "s⁻¹·bit": "bps",
  s: "s, min 60, h 3600, d 86400, wk 604800, common_year 3.1536e7, julian_year 3.15576e7",
  "s⁻¹": "Hz, rpm 0.01666667, rps, Bq",
  rad: "rad, deg 0.01745329, arcmin 2.908882e-4, arcsec 4.848137e-6, gon 0.01570796, NATO_mil 9.817477e-4, rev 6.283185",
  "rad²": "sr",
  "m·s⁻¹": "kn 0.5144444, mph 0.44704, kph 0.2777778, mps, fps 0.3048, fpm 0.00508, ips 0.0254",
  "m·s⁻²": "g0 9.80665, galileo 0.01",
  "kg·m·s⁻²": `N, dyn 1e-5, gf 9.80665e-3, kgf 9.80665, tf 9806.65, lbf 4.448222, ozf 0.2780139, kip 4448.222,
    short_tonf 8896.443, long_tonf 9964.016, pdl 0.138255`,
  "kg·s⁻²": "plf 14.5939, klf 14593.9",
  "kg·m⁻¹·s⁻²": `Pa, bar 1e5, atm 101325, at 98066.5, psi 6894.757, ksi 6.894757e6, Msi 6.894757e9, psf 47.88026,
    ksf 47880.26, torr 133.3224, mmHg 133.3224, cmHg 1333.224, inHg 3386.389, inHg60 3376.85, mmH2O 9.80665, cmH2O 98.0665,
    mH2O 9806.65, inH2O 249.0889, ftH2O 2989.067, Pag 1 101325, barg 1e5 101325, psig 6894.757 101325, psid 6894.757`,
  "kg·m⁻¹·s⁻¹": "P 0.1, cP 1e-3",
  "m²·s⁻¹": "St 1e-4, cSt 1e-6",
  "kg·m²·s⁻²": `J, erg 1e-7, eV 1.602177e-19, Wh 3600, cal 4.184, cal_IT 4.1868, Btu 1055.056, MMBtu 1.055056e9,
    thermUS 1.054804e8, thermEC 1.05506e8`,
  "kg·m²·s⁻³": "W, VA, hp 745.6999, PS 735.4988, Btuh 0.2930711, MBH 293.0711, TR 3516.853",
  K: "K, °C 1 273.15, °R 0.5555556, °F 0.5555556 255.3722, ΔK, Δ°C, Δ°R 0.5555556, Δ°F 0.5555556",
  A: "A",
  s·A: "C, Ah 3600",
  "kg·m²·s⁻³·A⁻¹": "V",
  "kg·m²·s⁻³·A⁻²": "Ω",
  "kg⁻¹·m⁻²·s³·A²": "S",
  "kg⁻¹·m⁻²·s⁴·A²": "F",
  "kg·m²·s⁻²·A⁻¹": "Wb",
  "kg·s⁻²·A⁻¹": "T, gauss 1e-4",
  "kg·m²·s⁻²·A⁻²": "H",
  cd: "cd",
  "cd·rad²": "lm",
  "m⁻²·cd·rad²": "lx",
  "m²·s⁻²": "Gy, Sv",
  1: "1, % 0.01, ‰ 1e-3, ppm 1e-6, ppb 1e-9, µε 1e-6, cycle",
};

test("every unit has its handbook value", () => {
  const near = (value) => expect.toSatisfy((actual) => Math.abs(actual - value) <= 5e-7 * value, `about ${value}`);
  const expected = Object.entries(HANDBOOK).flatMap(([dimension, list]) =>
    list.split(/,\s+/).map((item) => {
      const [symbol, factor = 1, offset = 0] = item.split(" ");
      return [symbol, { dimension, factor: near(Number(factor)), offset: near(Number(offset)) }];
    }),
  );
  const listed = units.map(({ symbol, dimension, factor, offset }) => [symbol, { dimension, factor, offset }]);
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(expected));
});

describe("the list tells the truth", () => {
  test("each name reads as its symbol", () => {
    for (const { symbol, names } of units)
      for (const name of [symbol, ...names]) expect([name, declared(name).unit]).toEqual([name, symbol]);
  });

  test("a check gives the listed factor and offset", () => {
    for (const { symbol, dimension, factor, offset } of units)
      expect([symbol, conversion(`Q[${symbol}]`, "Q", declare(dimension))]).toEqual([symbol, { factor, offset }]);
  });

  test("each prefix scales its unit", () => {
    for (const { symbol, prefixes, rare_prefixes } of units)
      for (const prefix of [...prefixes, ...rare_prefixes]) {
        const { factor } = conversion(`Q[${prefix}${symbol}]`, "Q", declare(symbol));
        expect([prefix + symbol, factor]).toEqual([prefix + symbol, BINARY[prefix] ?? Number(`1e${POWERS[prefix]}`)]);
      }
  });

  test("the tonne takes k, M and G alone", () => {
    expect(units.find(({ symbol }) => symbol === "t")).toMatchObject({ prefixes: ["k", "M", "G"], rare_prefixes: [] });
    for (const prefix of Object.keys(POWERS).filter((prefix) => !"kMG".includes(prefix)))
      expect(errorsOf(() => parseType({ type: `Mass[${prefix}t]` }))).toHaveLength(1);
  });

  test("changing it changes nothing else", () => {
    getUnits().units[0].names.length = 0;
    expect(getUnits().units[0].names).toContain("meters");
  });
});

test("no spelling has two meanings without being marked ambiguous", () => {
  const meanings = new Map();
  const note = (spelling, meaning) => meanings.set(spelling, new Set(meanings.get(spelling)).add(meaning));
  for (const { symbol, names, prefixes } of units)
    for (const spelling of [symbol, ...names])
      for (const prefix of ["", ...prefixes]) note(prefix + spelling, prefix + symbol);
  const marked = new Set(ambiguous.map(({ spelling }) => spelling));
  const shared = [...meanings].filter(([spelling, { size }]) => size > 1 && !marked.has(spelling));
  expect(shared).toEqual([]);
  expect(meanings.size).toBeGreaterThan(1000);
});

test.each(ambiguous)("$spelling is read by its marked meanings", ({ spelling, first, readings }) => {
  if (first) expect(declared(spelling).unit).toBe(first);
  else if (readings.length > 1)
    expect(errorsOf(() => declared(spelling))).toMatchObject([
      { type: "ambiguous_unit", suggestions: expect.arrayContaining(readings) },
    ]);
  for (const reading of readings) {
    const types = declare(reading);
    const rivals = readings.filter((other) => declared(other).dimension === declared(reading).dimension);
    if (rivals.length === 1) expect(conversion(`Q[${spelling}]`, "Q", types)).toEqual({ factor: 1, offset: 0 });
    else expect(errorsOf(() => parseType({ type: `Q[${spelling}]`, types }))[0].suggestions).toEqual(rivals);
  }
});
