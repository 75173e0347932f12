// MecaPy's own words for findings about quantities and units.

import type { Finding } from "../../compare/findings.ts";
import type { Scalar } from "../../model/type.ts";
import type { Advice, ScopeView } from "../../scope/dialect.ts";
import { conversionAdvice, notConvertible } from "../../units/advice.ts";
import { inBaseUnits, sameDimension } from "../../units/convert.ts";

const STEPS_PER_CONVERSION = 60;

export function advise({ cause, source, target }: Finding, scope: ScopeView): Advice | undefined {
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
  if (cause === "wrong_dimension") return { message: notConvertible(source.unit, target.unit) };
  if (cause !== "unit_mismatch") return undefined;
  scope.budget.spend(STEPS_PER_CONVERSION);
  return conversionAdvice(source.unit, target.unit, 'declare its type with "difference": true');
}

function hintFor(source: Scalar, target: Scalar): string | undefined {
  if (source.unit && target.unit && sameDimension(source.unit, target.unit)) {
    return `They have the same dimension (${inBaseUnits(source.unit)}) but not the same meaning; convert one to the other in a function between.`;
  }
  return source.domain.accepts(0.5) && !target.domain.accepts(0.5) && target.domain.accepts(1)
    ? "Round the value in a function between."
    : undefined;
}
