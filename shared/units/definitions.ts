// Every unit symbol, by its defining value.
import type { Exact } from "./exact.ts";
import { exact } from "./exact.ts";

/** The angle is a base unit of its own, so that rad/s never passes for Hz: they differ by 2π. */
export const BASE_UNITS = ["kg", "m", "s", "A", "K", "mol", "cd", "rad"] as const;

export interface Definition {
  /** One of this unit is `factor` of `unit`. */
  readonly factor: Exact;
  readonly unit: string;
  readonly takesPrefix: boolean;
  /** Where its zero lies, in SI. */
  readonly offset?: Exact;
}

const si = (unit: string, numerator = 1n, denominator = 1n): Definition => ({
  factor: exact(numerator, denominator),
  unit,
  takesPrefix: true,
});
const plain = (unit: string, numerator = 1n, denominator = 1n): Definition => ({
  ...si(unit, numerator, denominator),
  takesPrefix: false,
});

export const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  Object.entries({
    g: si("kg", 1n, 1000n),
    t: si("kg", 1000n),
    Hz: si("1/s"),
    N: si("kg·m/s²"),
    Pa: si("N/m²"),
    J: si("N·m"),
    W: si("J/s"),
    C: si("A·s"),
    V: si("W/A"),
    F: si("C/V"),
    Ω: si("V/A"),
    S: si("A/V"),
    Wb: si("V·s"),
    T: si("Wb/m²"),
    H: si("Wb/A"),
    L: si("m³", 1n, 1000n),
    bar: si("Pa", 100_000n),
    Wh: si("W·h"),
    min: plain("s", 60n),
    h: plain("min", 60n),
    rpm: plain("1/min"),
    atm: plain("Pa", 101_325n),
    in: plain("mm", 254n, 10n),
    ft: plain("in", 12n),
    yd: plain("ft", 3n),
    mi: plain("ft", 5280n),
    lb: plain("kg", 45_359_237n, 100_000_000n),
    kgf: plain("N", 980_665n, 100_000n),
    lbf: plain("lb·kgf/kg"),
    kip: plain("lbf", 1000n),
    psi: plain("lbf/in²"),
    ksi: plain("psi", 1000n),
    "%": plain("1", 1n, 100n),
    deg: { ...plain("rad"), factor: exact(1n, 180n, 1) },
    "°C": { ...plain("K"), offset: exact(27_315n, 100n) },
    "°F": { ...plain("K", 5n, 9n), offset: exact(45_967n * 5n, 900n) },
  }),
);

/** Other spellings of a symbol. */
export const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "°": "deg", degC: "°C", degF: "°F", "℃": "°C", "℉": "°F", l: "L", ohm: "Ω" }),
);

/** Powers of ten. */
export const PREFIXES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{ q: -30, r: -27, y: -24, z: -21, a: -18, f: -15, p: -12, n: -9, µ: -6, m: -3, c: -2, d: -1 },
    ...{ da: 1, h: 2, k: 3, M: 6, G: 9, T: 12, P: 15, E: 18, Z: 21, Y: 24, R: 27, Q: 30 },
  }),
);
