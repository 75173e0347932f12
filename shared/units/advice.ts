// What to say of a wire between two units of one dimension.
import type { Conversion } from "../base/problems.ts";
import { conversionBetween, inWords, isGauge, isPowerOf } from "./convert.ts";
import type { Unit } from "./unit.ts";

/** `markDifference` tells the user how to say, in their dialect, that a temperature is a difference. */
export function conversionAdvice(
  source: Unit,
  target: Unit,
  markDifference: string,
): { readonly message: string; readonly hint: string; readonly conversion: Conversion } {
  const conversion = conversionBetween(source, target);
  const assumption = isGauge(source) === isGauge(target) ? "" : ", which assumes one standard atmosphere";
  const mayBeDifference =
    conversion.offset !== 0 && isPowerOf("K", source) && (source.difference ?? target.difference) === undefined;
  const otherwise = mayBeDifference
    ? ` If this is a difference of temperatures, which has no offset, ${markDifference}.`
    : "";
  return {
    message: `The source is in ${source.symbol}, but the target is in ${target.symbol}: ${inWords(conversion)}${assumption}`,
    hint: `An adapter can ${inWords(conversion)}: see portgauge adapt.${otherwise}`,
    conversion,
  };
}

/** The message for a wire between a difference, such as Δ°C, and a value counted from a zero, such as °C. */
export function notConvertible(source: Unit, target: Unit): string {
  const [difference, level] = source.difference ? ["source", "target"] : ["target", "source"];
  return `The ${difference} is a difference, but the ${level} is counted from a zero, so no factor converts ${source.symbol} to ${target.symbol}`;
}
