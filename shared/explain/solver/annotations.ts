// Puts an unmet unit, format, brand or meaning in words.
import { listOf, quote, shorten } from "../../base/words.ts";
import type { Ambiguity, AnnotationMismatch } from "../../proofs/compare-annotation.ts";
import type { ProblemText } from "../../scope/dialect.ts";
import { conversionAdvice, notConvertible } from "../../units/advice.ts";
import { inBaseUnits, sameDimension } from "../../units/convert.ts";
import type { Unit } from "../../units/unit.ts";

/** With `namesKeywords` the source is a JSON Schema, so a hint can say which keyword to add. */
export function wordAnnotation(mismatch: AnnotationMismatch, namesKeywords: boolean): Omit<ProblemText, "path"> {
  switch (mismatch.cause) {
    case "unpromised": {
      const { about, name } = mismatch.wanted;
      const code = "narrowing";
      if (about === "meaning")
        return { code, message: `The target takes ${shorten(name)}, which the source does not promise` };
      const instead = mismatch.given ? `promises only ${quote(mismatch.given.name)}` : "does not promise it";
      const [keyword, message] =
        about === "unit"
          ? ["x-unit", `The target is in ${shorten(name)}, but the source gives no unit`]
          : about === "brand"
            ? ["x-brand", `The target has the brand ${quote(name)}, but the source has none`]
            : ["format", `The target has the format ${quote(name)}, but the source ${instead}`];
      const hint = `Give the source "${keyword}": ${quote(name)}, if that is what it gives.`;
      return { code, message, ...(namesKeywords && { hint }) };
    }
    case "brand_mismatch":
      return {
        code: mismatch.cause,
        message: `The source has the brand ${quote(mismatch.given.name)}, but the target takes ${quote(mismatch.wanted.name)}`,
        hint: "A brand is more than its fields, so no adapter changes it. Use a function that makes the one from the other.",
      };
    case "unknown_unit":
      return {
        code: "undecided",
        message: `The source is in ${quote(mismatch.given.name)} and the target in ${quote(mismatch.wanted.name)}, and ${quote(mismatch.name)} is no unit that Portgauge can convert`,
        hint: "If they are one unit, write both alike. A symbol keeps its letter case, and a product is written with · or *.",
      };
    case "ambiguous_unit": {
      const message = `The units may be the same, but ${mayMean(mismatch.ambiguity)}`;
      return { code: "undecided", message, hint: chooseMeaning(mismatch.ambiguity) };
    }
    case "wrong_dimension":
      return { code: mismatch.cause, message: whyNoFactor(...mismatch.units) };
    case "unit_mismatch": {
      const { cause: code, given, wanted, units, ambiguity } = mismatch;
      const message = `The source is in ${shorten(given.name)}, but the target is in ${shorten(wanted.name)}`;
      if (!units) return { code, message, hint: ambiguity && chooseMeaning(ambiguity) };
      const advice = conversionAdvice(...units, "write its unit as Δ°C or Δ°F");
      const choice = ambiguity ? `${mayMean(ambiguity)}, and only one of these converts. ` : "";
      return { code, ...advice, hint: choice + advice.hint };
    }
  }
}

function mayMean({ name, meanings }: Ambiguity): string {
  return `${quote(name)} may mean ${listOf(meanings.map(({ symbol }) => symbol))}`;
}

function chooseMeaning(ambiguity: Ambiguity): string {
  return `${mayMean(ambiguity)}; write the one that you mean.`;
}

function whyNoFactor(source: Unit, target: Unit): string {
  if (sameDimension(source, target)) return notConvertible(source, target);
  const measured = (unit: Unit): string =>
    unit.symbol === inBaseUnits(unit) ? unit.symbol : `${unit.symbol} (${inBaseUnits(unit)})`;
  return `The source is in ${measured(source)} and the target in ${measured(target)}, which measure different things`;
}
