// Finds the unit of a schema's numbers, and converts its bounds and listed values with them.
import type { Budget } from "../../base/budget.ts";
import { listOf, quote } from "../../base/words.ts";
import type { Assertions, Normalized } from "../../dialects/json-schema/normalized.ts";
import { wordAnnotation } from "../../explain/solver/annotations.ts";
import { compareUnits } from "../../proofs/compare-annotation.ts";
import { FRACTION, type Kinds, NULL, NUMBER } from "../../sets/kinds.ts";
import { asDifference } from "../../units/interpret.ts";
import { meaningsOf } from "../../units/meanings.ts";
import { evaluate, type Formula, formulaBetween, keepsIntegers } from "../formula.ts";
import { cannotApply } from "../step-error.ts";
import { allOf, always, anyOf, type Fold, fold, listedIn } from "./logic.ts";

/** The spellings of the units that values of these kinds may be in. */
export function unitsOf(root: Normalized, kinds: Kinds, budget: Budget): string[] {
  const joined = (parts: string[][]): string[] => [...new Set(parts.flat())];
  const own = (assertions: Assertions): string[] => [assertions["x-unit"]?.trim() ?? []].flat();
  return fold(root, { kinds, own, all: joined, any: joined }, budget);
}

/** The one unit that every number of the schema is in. */
export function unitOfNumbers(root: Normalized, budget: Budget): string {
  const units = unitsOf(root, NUMBER, budget);
  const [name] = units;
  if (name === undefined)
    cannotApply("convert needs a number with a unit, and this one has none", { hint: 'Give its schema an "x-unit".' });
  if (units.some((other) => compareUnits({ name }, { name: other }, budget)))
    cannotApply(`The value may be in ${listOf(units.map(quote))}, so no one factor converts it`);
  if (!always(root, NUMBER, (own) => own["x-unit"] !== undefined, budget))
    cannotApply(`The value is in ${quote(name)} only in some cases, so no one factor converts it`);
  return name;
}

/** Gives no formula if the two are one unit already. A spelling with several meanings is never guessed at. */
export function formulaFor(from: string, to: string, budget: Budget): Formula | undefined {
  const mismatch = compareUnits({ name: from }, { name: to }, budget);
  if (!mismatch) return undefined;
  if (mismatch.cause === "unit_mismatch" && mismatch.units && !mismatch.ambiguity)
    return formulaBetween(...mismatch.units);
  // Given its units, the wording would advise the very conversion that is refused here.
  const { message, hint } = wordAnnotation(
    mismatch.cause === "unit_mismatch" ? { ...mismatch, units: undefined } : mismatch,
    true,
  );
  return cannotApply(`Cannot convert. ${message}`, { hint });
}

/** `kinds` are those of `root`, which are numbers and perhaps null. */
export function convertedSchema(
  root: Normalized,
  kinds: Kinds,
  formula: Formula,
  written: string,
  budget: Budget,
): Normalized {
  const question: Fold<Normalized> = {
    kinds: NUMBER,
    own: (assertions) => convertedRules(assertions, formula, (kinds & NULL) !== 0, budget),
    all: allOf,
    any: (parts) => anyOf(parts, false),
  };
  const rules = fold(root, question, budget);
  const number = kinds & FRACTION || !keepsIntegers(formula) ? "number" : "integer";
  const type = kinds & NULL ? [number, "null"] : number;
  if (rules === false) return (kinds & NULL) !== 0 && { type: "null" };
  return { type, ...(rules !== true && rules), "x-unit": spellingOf(formula, written, budget) };
}

/**
 * The result's unit, spelt so that a later step reads it as this one did. Otherwise kg·m could become N·m by way of
 * `ft-lb`, and a difference of temperatures could gain an offset by way of K.
 */
function spellingOf({ from, to }: Formula, written: string, budget: Budget): string {
  if (from.difference && !to.difference) return asDifference(to).symbol;
  const { units, isGuess } = meaningsOf(written, undefined, budget);
  return isGuess || units.length > 1 ? to.symbol : written;
}

/** `multipleOf` and every format but `double` are dropped, since rounding may break them. */
function convertedRules(own: Assertions, formula: Formula, keepsNull: boolean, budget: Budget): Normalized {
  const moved = (bound: number | undefined): number | undefined => {
    const value = bound === undefined ? bound : evaluate(formula, bound);
    return Number.isFinite(value) ? value : undefined;
  };
  const bounds = (inclusive: string, exclusive: string, bound?: number, open?: number, inward = 1): Normalized[] => {
    const staysOpen = open !== undefined && staysApart(formula, open, inward);
    const limits = [
      [inclusive, moved(bound)],
      [staysOpen ? exclusive : inclusive, moved(open)],
    ] as const;
    return limits.map(([keyword, limit]) => limit === undefined || { [keyword]: limit });
  };
  const listed = listedIn(own)?.flatMap((value) => (typeof value === "number" ? (moved(value) ?? []) : []));
  budget.spend(listed?.length ?? 0);
  return merged([
    ...bounds("minimum", "exclusiveMinimum", own.minimum, own.exclusiveMinimum),
    ...bounds("maximum", "exclusiveMaximum", own.maximum, own.exclusiveMaximum, -1),
    listed === undefined || (listed.length > 0 && { enum: [...new Set(listed), ...(keepsNull ? [null] : [])] }),
    own.format !== "double" || { format: own.format },
  ]);
}

/**
 * Whether the nearest number inside an exclusive bound still differs from it once both are converted. Zero counts as
 * apart: a value that is too small to convert is an error, as one that is too large is.
 */
function staysApart(formula: Formula, bound: number, inward: number): boolean {
  if (bound === 0) return formula.offset === 0;
  const bits = new BigInt64Array(Float64Array.of(bound).buffer).map((own) => own + BigInt(inward * Math.sign(bound)));
  const [nearest = bound] = new Float64Array(bits.buffer);
  return evaluate(formula, nearest) !== evaluate(formula, bound);
}

/** One object in place of an `allOf`, unless a keyword occurs twice. */
function merged(rules: readonly Normalized[]): Normalized {
  const keywords = rules.flatMap((rule) => Object.keys(rule));
  const isPlain = keywords.length > 0 && new Set(keywords).size === keywords.length && !rules.includes(false);
  return isPlain ? Object.assign({}, ...rules) : allOf(rules);
}
