// The arithmetic of one conversion. `apply`, the generated code and a schema's bounds all use it, so they round alike.
import type { Conversion } from "../base/problems.ts";
import { conversionBetween } from "../units/convert.ts";
import type { Unit } from "../units/unit.ts";
import { cannotApply } from "./step-error.ts";

/** `value × factor + offset` or, if it divides, `(value − offset) ÷ factor`. Both keep the order of values. */
export interface Formula extends Conversion {
  readonly divides: boolean;
  readonly from: Unit;
  readonly to: Unit;
}

/** Takes the form with the simpler numbers. 9 ÷ 1000 is 0.009, while 9 × 0.001 is 0.009000000000000001. */
export function formulaBetween(from: Unit, to: Unit): Formula {
  const forward = conversionBetween(from, to);
  if (isWhole(forward)) return { ...forward, divides: false, from, to };
  const backward = conversionBetween(to, from);
  if (![forward, backward].every(({ factor, offset }) => Number.isFinite(factor) && Number.isFinite(offset)))
    cannotApply(`The factor from ${from.symbol} to ${to.symbol} is too large or too small for a number`);
  const divides = isWhole(backward) || digitsIn(backward) < digitsIn(forward);
  return { ...(divides ? backward : forward), divides, from, to };
}

export function evaluate({ divides, factor, offset }: Formula, value: number): number {
  return divides ? (value - offset) / factor : value * factor + offset;
}

/** False between two spellings of one unit. */
export function changesValues({ factor, offset }: Formula): boolean {
  return factor !== 1 || offset !== 0;
}

export function keepsIntegers(formula: Formula): boolean {
  return !formula.divides && isWhole(formula);
}

function isWhole({ factor, offset }: Conversion): boolean {
  return Number.isInteger(factor) && factor > 0 && Number.isInteger(offset);
}

function digitsIn({ factor, offset }: Conversion): number {
  return factor.toExponential().indexOf("e") + Math.abs(offset).toExponential().indexOf("e");
}
