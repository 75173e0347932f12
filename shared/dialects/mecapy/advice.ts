// MecaPy's own words for findings about quantities and units.

import type { Finding } from "../../compare/findings.ts";
import type { Scalar } from "../../model/type.ts";
import type { Advice, Wording } from "../../scope/dialect.ts";
import { conversionBetween, inBaseUnits, inWords, isGauge, isPowerOf, sameDimension } from "../../units/convert.ts";
import type { Unit } from "../../units/unit.ts";

const STEPS_PER_CONVERSION = 60;

export function advise({ cause, source, target }: Finding, scope: Wording): Advice | undefined {
  if (cause === "unrelated" && source.kind === "literal")
    return { message: `${scope.brief(source)} holds values that are not ${scope.brief(target)}` };
  if (cause === "unrelated" && target.kind === "literal")
    return { message: `${scope.brief(target)} holds no value of ${scope.brief(source)}` };
  if (cause === "wider" && source.kind === "literal" && target.kind === "scalar")
    return { message: `Nothing shows that the values of ${scope.brief(source)} are meant as ${target.name}` };
  if (source.kind !== "scalar" || target.kind !== "scalar") return undefined;
  if (cause === "siblings")
    return {
      message: `${source.name} and ${target.name} are siblings under ${source.parent?.name}`,
      hint: hintFor(source, target),
    };
  if (cause === "unrelated")
    return {
      message: `${source.name} and ${target.name} are not on one chain of ancestors`,
      hint: hintFor(source, target),
    };
  if (cause === "wider") {
    const message = `${source.name} is wider than ${target.name}, so nothing shows that this value is one`;
    return { message, hint: `Declare the source as ${scope.brief(target)} if that is what it gives.` };
  }
  if (!source.unit || !target.unit) return undefined;
  if (cause === "wrong_dimension") {
    const [gap, level] = source.unit.difference ? ["source", "target"] : ["target", "source"];
    return {
      message: `The ${gap} is a difference, but the ${level} is counted from a zero, so no factor converts ${source.unit.symbol} to ${target.unit.symbol}`,
    };
  }
  if (cause !== "unit_mismatch") return undefined;
  scope.budget.spend(STEPS_PER_CONVERSION);
  return convert(source.unit, target.unit);
}

function convert(source: Unit, target: Unit): Advice {
  const conversion = conversionBetween(source, target);
  const assumption = isGauge(source) === isGauge(target) ? "" : ", which assumes one standard atmosphere";
  const mayBeDifference =
    conversion.offset !== 0 && isPowerOf("K", source) && (source.difference ?? target.difference) === undefined;
  const otherwise = mayBeDifference
    ? ' If this is a difference of temperatures, which has no offset, declare its type with "difference": true.'
    : "";
  return {
    message: `The source is in ${source.symbol}, but the target is in ${target.symbol}: ${inWords(conversion)}${assumption}`,
    hint: `A wire converts nothing. Add a step between them to ${inWords(conversion)}.${otherwise}`,
    conversion,
  };
}

function hintFor(source: Scalar, target: Scalar): string | undefined {
  if (source.unit && target.unit && sameDimension(source.unit, target.unit)) {
    return `They have the same dimension (${inBaseUnits(source.unit)}) but not the same meaning; convert one to the other in a step of its own.`;
  }
  return source.domain.accepts(0.5) && !target.domain.accepts(0.5) && target.domain.accepts(1)
    ? "Round the value in a step between."
    : undefined;
}
