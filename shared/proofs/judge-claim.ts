// Whether a source promises what one claim of the target asks and, if not, what to say.
import type { Budget } from "../base/budget.ts";
import type { Conversion } from "../base/problems.ts";
import { listOf, quote, shorten } from "../base/words.ts";
import { not } from "../sets/build.ts";
import type { Claim, ValueSet } from "../sets/set.ts";
import { conjuncts } from "../sets/shape.ts";
import { conversionAdvice, notConvertible } from "../units/advice.ts";
import { areConvertible, conversionBetween, inBaseUnits, sameDimension, sameUnit } from "../units/convert.ts";
import { confirmedBy, type Meanings, meaningsOf } from "../units/meanings.ts";
import type { Unit } from "../units/unit.ts";
import { isWithinFormat, numbersOf, showsInValues } from "./formats.ts";
import type { Places } from "./places.ts";

export interface Shortfall {
  readonly code: "narrowing" | "undecided" | "unit_mismatch" | "wrong_dimension";
  readonly isRefusal?: true;
  readonly message: string;
  readonly hint?: string | undefined;
  readonly conversion?: Conversion | undefined;
  /** The JSON Schema that would make the promise. */
  readonly promise?: string;
}

const STEPS_PER_CONVERSION = 100;

export function judgeClaim(source: ValueSet, wanted: Claim, places: Places): Shortfall | undefined {
  const given = conjuncts(source, places.budget).filter(
    (rule): rule is Claim => rule.op === "claim" && rule.about === wanted.about,
  );
  if (wanted.about === "format") return judgeFormat(source, given, wanted, places);
  if (wanted.about === "meaning")
    return {
      code: "narrowing",
      message: `The target takes ${shorten(wanted.name)}, which the source does not promise`,
    };
  if (given.length > 0) return given.map((own) => judgeUnit(own, wanted, places.budget)).find(Boolean);
  return {
    code: "narrowing",
    message: `The target is in ${shorten(wanted.name)}, but the source gives no unit`,
    promise: `"x-unit": ${quote(wanted.name)}`,
  };
}

function judgeFormat(
  source: ValueSet,
  given: readonly Claim[],
  { name, wellFormed }: Claim,
  places: Places,
): Shortfall | undefined {
  if (given.some((own) => isWithinFormat(own.name, name))) return undefined;
  const promised = given.map((own) => numbersOf(own.name));
  if (wellFormed && showsInValues(name) && !places.ask(source, ...promised, not(wellFormed))) return undefined;
  const instead = given[0] ? `promises only ${quote(given[0].name)}` : "does not promise it";
  return {
    code: "narrowing",
    message: `The target has the format ${quote(name)}, but the source ${instead}`,
    promise: `"format": ${quote(name)}`,
  };
}

function judgeUnit(given: Claim, wanted: Claim, budget: Budget): Shortfall | undefined {
  // Our own schemas give a unit by its symbol alone, so the symbol is taken to mean the same on both sides.
  if (given.name === wanted.name && !(given.unit && wanted.unit)) {
    const [read, written] = given.unit ? [given.unit, wanted] : [wanted.unit, given];
    if (!read || meaningsIn(written, read, budget).units.some((unit) => sameUnit(unit, read))) return undefined;
  }
  const ofSource = meaningsIn(given, meaningsIn(wanted, undefined, budget).units[0], budget);
  const ofTarget = meaningsIn(wanted, ofSource.units[0], budget);
  budget.spend(ofSource.units.length * ofTarget.units.length);
  const [sources, targets] = [confirmedBy(ofSource, ofTarget), confirmedBy(ofTarget, ofSource)];
  const isTargetUnread = ofSource.units.length > 0 && ofTarget.units.length === 0;
  const unknown = sources.length === 0 && !isTargetUnread ? given : targets.length === 0 ? wanted : undefined;
  if (unknown)
    return {
      code: "undecided",
      message: `The source is in ${quote(given.name)} and the target in ${quote(wanted.name)}, and ${quote(unknown.name)} is no unit that Portgauge can convert`,
      hint: "If they are one unit, write both alike. A symbol keeps its letter case, and a product is written with · or *.",
    };
  budget.spend(STEPS_PER_CONVERSION * sources.length * targets.length);
  const pairs = sources.flatMap((source) => targets.map((target) => [source, target] as const));
  const alike = pairs.filter(([source, target]) => sameDimension(source, target) && areConvertible(source, target));
  const equal = alike.filter(([source, target]) => sameUnit(source, target));
  // Two guesses confirm each other reading by reading, as the pounds of `ft-lb` and `lb-ft` do.
  const counted = ofSource.isGuess && ofTarget.isGuess && alike.length > 0 ? alike : pairs;
  if (equal.length === counted.length) return undefined;
  const [pair = pairs[0]] = alike;
  if (!pair) return undefined;
  if (alike.length === 0) return { code: "wrong_dimension", isRefusal: true, message: apart(...pair) };
  const advice = conversionAdvice(...pair, "write its unit as Δ°C or Δ°F");
  const conversions = new Set(alike.map((one) => JSON.stringify(conversionBetween(...one))));
  if (counted.length === alike.length && conversions.size === 1)
    return { code: "unit_mismatch", isRefusal: true, ...advice };
  const [vague, meanings] = sources.length > 1 ? [given, sources] : [wanted, targets];
  const ambiguity = `${quote(vague.name)} may mean ${listOf(meanings.map(({ symbol }) => symbol))}`;
  const hint = `${ambiguity}; write the one that you mean.`;
  if (equal.length > 0) return { code: "undecided", message: `The units may be the same, but ${ambiguity}`, hint };
  const differ = `The source is in ${shorten(given.name)}, but the target is in ${shorten(wanted.name)}`;
  return alike.length === 1
    ? {
        code: "unit_mismatch",
        isRefusal: true,
        ...advice,
        hint: `${ambiguity}, and only one of these converts. ${advice.hint}`,
      }
    : { code: "unit_mismatch", isRefusal: true, message: differ, hint };
}

function meaningsIn({ unit, name }: Claim, other: Unit | undefined, budget: Budget): Meanings {
  return unit ? { units: [unit], isGuess: false } : meaningsOf(name, other, budget);
}

function apart(source: Unit, target: Unit): string {
  if (sameDimension(source, target)) return notConvertible(source, target);
  const measured = (unit: Unit): string =>
    unit.symbol === inBaseUnits(unit) ? unit.symbol : `${unit.symbol} (${inBaseUnits(unit)})`;
  return `The source is in ${measured(source)} and the target in ${measured(target)}, which measure different things`;
}
