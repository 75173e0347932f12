// Compares one annotation that the target asks for with those that the source has.
import type { Budget } from "../base/budget.ts";
import { not } from "../sets/build.ts";
import type { Annotation, ValueSet } from "../sets/set.ts";
import { conjuncts } from "../sets/structure.ts";
import { areConvertible, conversionBetween, sameDimension, sameUnit } from "../units/convert.ts";
import { confirmedBy, type Meanings, meaningsOf } from "../units/meanings.ts";
import type { Unit } from "../units/unit.ts";
import { isWithinFormat, numbersOf, showsInValues } from "./formats.ts";
import type { Projector } from "./locations.ts";

/** A unit as it is spelt, and as it was read if its dialect has read it already. */
export type SpeltUnit = Pick<Annotation, "name" | "unit">;

/** A spelling that has several meanings, as `ton` has. */
export interface Ambiguity {
  readonly name: string;
  readonly meanings: readonly Unit[];
}

type UnitPair = readonly [source: Unit, target: Unit];

export type UnitMismatch = { readonly given: SpeltUnit; readonly wanted: SpeltUnit } & (
  | { readonly cause: "unknown_unit"; readonly name: string }
  | { readonly cause: "ambiguous_unit"; readonly ambiguity: Ambiguity }
  | { readonly cause: "wrong_dimension"; readonly units: UnitPair }
  /** It has `units` when there is only one way to convert. */
  | { readonly cause: "unit_mismatch"; readonly units?: UnitPair | undefined; readonly ambiguity?: Ambiguity }
);

/** With `unpromised`, the source neither has the annotation nor contradicts it. */
export type AnnotationMismatch =
  | UnitMismatch
  | { readonly cause: "brand_mismatch"; readonly given: Annotation; readonly wanted: Annotation }
  | { readonly cause: "unpromised"; readonly given: Annotation | undefined; readonly wanted: Annotation };

const STEPS_PER_CONVERSION = 100;

/** Whether the units or the brands certainly differ, which refuses a connection. */
export function isContradiction({ cause }: Pick<AnnotationMismatch, "cause">): boolean {
  return cause === "unit_mismatch" || cause === "wrong_dimension" || cause === "brand_mismatch";
}

export function compareAnnotation(
  source: ValueSet,
  wanted: Annotation,
  projector: Projector,
): AnnotationMismatch | undefined {
  const given = conjuncts(source, projector.budget).filter(
    (rule): rule is Annotation => rule.op === "annotation" && rule.about === wanted.about,
  );
  if (wanted.about === "unit" && given.length > 0)
    return given.map((own) => compareUnits(own, wanted, projector.budget)).find(Boolean);
  // A schema that extends a branded one under a brand of its own has both.
  if (wanted.about === "brand" && given[0])
    return given.some(({ name }) => name === wanted.name)
      ? undefined
      : { cause: "brand_mismatch", given: given[0], wanted };
  if (wanted.about === "format" && keepsFormat(source, given, wanted, projector)) return undefined;
  return { cause: "unpromised", given: given[0], wanted };
}

/** True if the source has that format or a narrower one, or if its other rules leave only well-formed values. */
function keepsFormat(
  source: ValueSet,
  given: readonly Annotation[],
  { name, wellFormed }: Annotation,
  projector: Projector,
): boolean {
  if (given.some((own) => isWithinFormat(own.name, name))) return true;
  const promised = given.map((own) => numbersOf(own.name));
  return wellFormed !== undefined && showsInValues(name) && !projector.ask(source, ...promised, not(wellFormed));
}

/** Gives `undefined` only if the two are the same unit in every reading that counts. */
export function compareUnits(given: SpeltUnit, wanted: SpeltUnit, budget: Budget): UnitMismatch | undefined {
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
  if (unknown) return { cause: "unknown_unit", given, wanted, name: unknown.name };

  budget.spend(STEPS_PER_CONVERSION * sources.length * targets.length);
  const pairs = sources.flatMap((source) => targets.map((target): UnitPair => [source, target]));
  const convertible = pairs.filter((pair) => sameDimension(...pair) && areConvertible(...pair));
  const equal = convertible.filter((pair) => sameUnit(...pair));
  // Two guesses confirm each other reading by reading, as the pounds of `ft-lb` and `lb-ft` do.
  const counted = ofSource.isGuess && ofTarget.isGuess && convertible.length > 0 ? convertible : pairs;
  const [units = pairs[0]] = convertible;
  if (equal.length === counted.length || !units) return undefined;
  if (convertible.length === 0) return { cause: "wrong_dimension", given, wanted, units };
  const conversions = new Set(convertible.map((pair) => JSON.stringify(conversionBetween(...pair))));
  if (counted.length === convertible.length && conversions.size === 1)
    return { cause: "unit_mismatch", given, wanted, units };
  const ambiguity =
    sources.length > 1 ? { name: given.name, meanings: sources } : { name: wanted.name, meanings: targets };
  if (equal.length > 0) return { cause: "ambiguous_unit", given, wanted, ambiguity };
  return { cause: "unit_mismatch", given, wanted, ambiguity, ...(convertible.length === 1 && { units }) };
}

function meaningsIn({ unit, name }: SpeltUnit, other: Unit | undefined, budget: Budget): Meanings {
  return unit ? { units: [unit], isGuess: false } : meaningsOf(name, other, budget);
}
