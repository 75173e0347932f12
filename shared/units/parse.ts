// Reads a unit: prefixed symbols in products, quotients and powers.

import { inNfc } from "../base/letters.ts";
import { quote } from "../base/words.ts";
import { BASE_UNITS, DEFINITIONS, PREFIXES, SPELLINGS } from "./definitions.ts";
import { exact, ONE, power, times, ZERO } from "./exact.ts";
import type { Unit } from "./unit.ts";

export interface UnitFault {
  readonly msg: string;
  /** The symbol that is not known, when that is the fault. */
  readonly symbol?: string;
}

const LONGEST_UNIT = 64;
const LARGEST_EXPONENT = 12;
/** Keeps every factor between two units a finite number. */
const LARGEST_TERM = 10n ** 140n;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUPERSCRIPT_MINUS = "⁻";
const OPERATORS = "·⋅•×*./";
const SYMBOL = new RegExp(String.raw`\s*([^\s\d()${OPERATORS}^${SUPERSCRIPTS}${SUPERSCRIPT_MINUS}+-]+|1(?!\d))`, "y");
const EXPONENT = new RegExp(
  String.raw`\s*(?:\^|\*\*)\s*(?:([-+]?\d+)|\(([-+]?\d+)\))|(-?\d+)|(${SUPERSCRIPT_MINUS}?[${SUPERSCRIPTS}]+)`,
  "y",
);
const OPERATOR = new RegExp(String.raw`\s*([${OPERATORS}])|\s+(?=[^\s)])`, "y");
const OPEN = /\s*\(/y;
const CLOSE = /\s*\)/y;
const UNITY: Unit = { symbol: "1", dimension: BASE_UNITS.map(() => 0), scale: ONE, offset: ZERO };

/** Holds only symbols that exist, so it cannot outgrow prefixes × definitions. */
const knownSymbols = new Map<string, Unit>();

export function parseUnit(written: string): Unit | UnitFault {
  // The Greek mu and the ordinal sign are what keyboards give for the micro and degree signs.
  const text = inNfc(written.trim()).replaceAll("μ", "µ").replaceAll("º", "°").replaceAll("−", "-");
  if (text.length > LONGEST_UNIT) return { msg: `A unit has at most ${LONGEST_UNIT} characters` };
  const reader = new UnitReader(text);
  const unit = reader.product();
  return "msg" in unit || reader.atEnd() ? unit : reader.malformed();
}

/** The unit for one symbol, with or without a prefix. */
export function unitOfSymbol(symbol: string): Unit | undefined {
  const unit = knownSymbols.get(symbol) ?? unprefixed(symbol) ?? prefixed(symbol, 1) ?? prefixed(symbol, 2);
  if (unit) knownSymbols.set(symbol, unit);
  return unit;
}

export function superscript(exponent: number): string {
  return String(exponent)
    .replace("-", SUPERSCRIPT_MINUS)
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
}

function unprefixed(spelling: string): Unit | undefined {
  if (spelling === "1") return UNITY;
  const symbol = SPELLINGS.get(spelling) ?? spelling;
  if (BASE_UNITS.some((base) => base === symbol))
    return { ...UNITY, symbol, dimension: BASE_UNITS.map((base) => Number(base === symbol)) };
  const definition = DEFINITIONS.get(symbol);
  if (!definition) return undefined;
  const unit = parseUnit(definition.unit);
  if ("msg" in unit) throw new Error(`The definition of ${symbol} is wrong: ${unit.msg}`);
  return {
    symbol,
    dimension: unit.dimension,
    scale: times(unit.scale, definition.factor),
    offset: definition.offset ?? ZERO,
  };
}

function prefixed(symbol: string, prefixLength: number): Unit | undefined {
  const prefix = symbol.slice(0, prefixLength).replace("u", "µ");
  const exponent = PREFIXES.get(prefix);
  const unit = exponent === undefined ? undefined : unprefixed(symbol.slice(prefixLength));
  if (exponent === undefined || !unit || !(DEFINITIONS.get(unit.symbol)?.takesPrefix ?? unit.symbol !== "kg"))
    return undefined;
  return { ...unit, symbol: prefix + unit.symbol, scale: times(unit.scale, power(exact(10n), exponent)) };
}

/** In a product or a power, °C and °F are differences of temperature and have no offset. */
function combine(a: Unit, b: Unit, exponent: number, symbol: string): Unit | UnitFault {
  const scale = times(a.scale, power(b.scale, exponent));
  if (scale.numerator > LARGEST_TERM || scale.denominator > LARGEST_TERM || Math.abs(scale.pi) > LARGEST_EXPONENT) {
    return { msg: `The unit ${quote(symbol)} is too large or too small to convert` };
  }
  return {
    symbol,
    scale,
    offset: ZERO,
    dimension: a.dimension.map((own, base) => own + exponent * (b.dimension[base] ?? 0)),
  };
}

class UnitReader {
  readonly #text: string;
  #position = 0;

  constructor(text: string) {
    this.#text = text;
  }

  atEnd(): boolean {
    return this.#position === this.#text.length;
  }

  malformed(): UnitFault {
    return { msg: `Cannot read the unit ${quote(this.#text)}; write symbols joined by · or /, as in N/mm²` };
  }

  /** Left to right, as in arithmetic: `a/b·c` is `(a/b)·c`. */
  product(): Unit | UnitFault {
    let unit = this.#factor();
    while (!("msg" in unit)) {
      const operator = this.#match(OPERATOR);
      if (!operator) break;
      const divides = operator[1] === "/";
      const next = this.#factor();
      unit =
        "msg" in next
          ? next
          : combine(unit, next, divides ? -1 : 1, `${unit.symbol}${divides ? "/" : "·"}${next.symbol}`);
    }
    return unit;
  }

  #factor(): Unit | UnitFault {
    const unit = this.#match(OPEN) ? this.#group() : this.#symbol();
    const written = this.#match(EXPONENT)?.slice(1).find(Boolean);
    if ("msg" in unit || written === undefined) return unit;
    const exponent = Number(
      written.replace(SUPERSCRIPT_MINUS, "-").replace(/[^-+\d]/g, (digit) => String(SUPERSCRIPTS.indexOf(digit))),
    );
    if (unit === UNITY || exponent === 0 || Math.abs(exponent) > LARGEST_EXPONENT) {
      return { msg: `A unit's exponent is a whole number from -${LARGEST_EXPONENT} to ${LARGEST_EXPONENT}, and not 0` };
    }
    return exponent === 1 ? unit : combine(UNITY, unit, exponent, unit.symbol + superscript(exponent));
  }

  #group(): Unit | UnitFault {
    const unit = this.product();
    if ("msg" in unit) return unit;
    return this.#match(CLOSE) ? { ...unit, symbol: `(${unit.symbol})` } : this.malformed();
  }

  #symbol(): Unit | UnitFault {
    const symbol = this.#match(SYMBOL)?.[1];
    if (symbol === undefined) return this.malformed();
    return unitOfSymbol(symbol) ?? { msg: `Unknown unit ${quote(symbol)}`, symbol };
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text);
    if (match) this.#position = pattern.lastIndex;
    return match;
  }
}
