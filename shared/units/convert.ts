// Compares two units, and says how to get from one to the other.
import type { Conversion } from "../base/problems.ts";
import { BASE_UNITS } from "./definitions.ts";
import { equal, minus, ONE, power, times, toNumber, ZERO } from "./exact.ts";
import { superscript } from "./parse.ts";
import type { Unit } from "./unit.ts";

export function sameDimension(a: Unit, b: Unit): boolean {
  return a.dimension.every((exponent, base) => exponent === b.dimension[base]);
}

export function sameUnit(a: Unit, b: Unit): boolean {
  return a === b || (equal(a.scale, b.scale) && equal(a.offset, b.offset) && sameDimension(a, b));
}

export function isSI(unit: Unit): boolean {
  return equal(unit.scale, ONE) && equal(unit.offset, ZERO);
}

/** `kg·m·s⁻²` */
export function inBaseUnits({ dimension }: Unit): string {
  const factors = dimension.flatMap((exponent, base) =>
    exponent === 0 ? [] : `${BASE_UNITS[base]}${exponent === 1 ? "" : superscript(exponent)}`,
  );
  return factors.join("·") || "1";
}

export function conversionBetween(source: Unit, target: Unit): Conversion {
  const perTarget = power(target.scale, -1);
  return {
    factor: toNumber(times(source.scale, perTarget)),
    offset: toNumber(times(minus(source.offset, target.offset), perTarget)),
  };
}

/** "multiply by 1.8, then add 32" */
export function inWords({ factor, offset }: Conversion): string {
  const steps = factor === 1 ? [] : [`multiply by ${factor}`];
  if (offset !== 0) steps.push(`${offset > 0 ? "add" : "subtract"} ${Math.abs(offset)}`);
  return steps.join(", then ");
}
