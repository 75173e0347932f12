// Converts and renames MecaPy's quantities. FACET and xelf have none.
import { recover } from "../../base/errors.ts";
import { catalogTypes } from "../../dialects/mecapy/catalog-types.ts";
import { inUnit, quantityIn } from "../../dialects/mecapy/model.ts";
import { nameOf } from "../../dialects/mecapy/quantities.ts";
import { unitFor } from "../../dialects/mecapy/read-unit.ts";
import type { List, Scalar, Type } from "../../model/type.ts";
import type { Scope, Typed } from "../../scope/scope.ts";
import { notConvertible } from "../../units/advice.ts";
import { areConvertible, sameDimension, sameUnit } from "../../units/convert.ts";
import type { Unit } from "../../units/unit.ts";
import { type Formula, formulaBetween, keepsIntegers } from "../formula.ts";
import { cannotApply } from "../step-error.ts";

const STEPS_PER_CONVERSION = 100;

export function converted({ type, scope }: Typed, written: string): { type: Type; formula: Formula } {
  if (type.kind !== "scalar" || !type.unit) return lacksUnit(type, "convert", scope);
  scope.budget.spend(STEPS_PER_CONVERSION);
  const unit = unitFor(written, type, catalogTypes, scope.budget);
  if ("msg" in unit) return cannotApply(unit.msg, { suggestions: unit.suggestions ?? [] });
  if (!areConvertible(type.unit, unit)) cannotApply(notConvertible(type.unit, unit));
  const formula = formulaBetween(type.unit, unit);
  if (isWholeOnly(type) && !keepsIntegers(formula))
    cannotApply(`${type.name} is a whole number, which a value in ${unit.symbol} would not stay`);
  return { type: namedIn(unit, type.name, type, scope), formula };
}

/** Keeps a vector's name when only the unit of its elements has changed: `Force3`, and not `list[Force]`. */
export function asVector(before: Type, after: List, scope: Scope): Type {
  const [old, next] = [quantityIn(before), quantityIn(after)];
  const isSameQuantity = before.label !== undefined && next?.unit && old?.name === next.name;
  return isSameQuantity ? namedIn(next.unit, nameOf(before), before, scope) : after;
}

export function renamed({ type, scope }: Typed, written: string): Type {
  const own = quantityIn(type);
  if (!own?.unit) return lacksUnit(type, "as", scope);
  const wanted = readQuantity(written, scope);
  const other = quantityIn(wanted);
  const [from, to] = [scope.brief(type), scope.brief(wanted)];
  if (!other?.unit || !sameDimension(own.unit, other.unit))
    return cannotApply(`${from} and ${to} do not have one dimension, so one cannot stand for the other`);
  if (lengthOf(type) !== lengthOf(wanted)) cannotApply(`${from} and ${to} do not have the same number of elements`);
  if (!areConvertible(own.unit, other.unit)) cannotApply(notConvertible(own.unit, other.unit));
  if (!sameUnit(own.unit, other.unit))
    cannotApply(`${from} is in ${own.unit.symbol} and ${to} in ${other.unit.symbol}, and as changes no value`, {
      hint: `Put ${JSON.stringify({ convert: other.unit.symbol })} before it.`,
    });
  if (isWholeOnly(other) && !isWholeOnly(own)) cannotApply(`${to} is a whole number, and ${from} need not be`);
  return wanted;
}

/** The bare name if that is in this unit already: `Length`, and not `Length[m]`. */
function namedIn(unit: Unit, name: string, type: Type, { declared }: Scope): Type {
  const named = catalogTypes.get(name) ?? declared.get(name);
  const own = named && quantityIn(named)?.unit;
  return named && own?.symbol === unit.symbol && sameUnit(own, unit) ? named : inUnit(type, name, unit);
}

function readQuantity(written: string, scope: Scope): Type {
  try {
    return scope.read(written, []);
  } catch (error) {
    const [{ msg = "", hint = undefined, suggestions = [] } = {}] = recover(error);
    return cannotApply(msg, { hint, suggestions });
  }
}

function lacksUnit(type: Type, step: string, scope: Scope): never {
  const holds = (type.kind === "list" || type.kind === "dict") && quantityIn(type.element);
  return cannotApply(`${step} needs a quantity with a unit, and ${scope.brief(type)} is none`, {
    hint: holds ? `To adapt its elements, put the step inside {"each": […]}.` : undefined,
  });
}

function isWholeOnly({ domain }: Scalar): boolean {
  return !domain.accepts(0.5);
}

function lengthOf(type: Type): number | undefined {
  return type.kind === "list" ? type.length : undefined;
}
