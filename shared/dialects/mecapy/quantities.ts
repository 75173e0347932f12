// Finds the quantities in a type, and gives them other units.
import type { Budget } from "../../base/budget.ts";
import { SmallMap } from "../../base/small-map.ts";
import type { Field, Scalar, Type } from "../../model/type.ts";
import type { Names } from "../../syntax/parse-state.ts";
import type { Unit } from "../../units/unit.ts";
import { inUnit, quantityIn } from "./model.ts";
import { print } from "./print.ts";
import { namesMeasuredIn, unitFor } from "./read-unit.ts";

/** A scalar or a vector that has a unit. */
export interface Quantity {
  /** The fields that lead to it. */
  readonly fields: readonly string[];
  readonly type: Type;
  /** The name to which a unit would be added. */
  readonly name: string;
  readonly unit: Unit;
}

const STEPS_TO_RESPELL = 20_000;
const LONGEST_SPELLING = 300;

export function quantitiesIn(type: Type, budget: Budget, fields: readonly string[] = []): Quantity[] {
  budget.spend(4 + (fields.length >> 2));
  const unit = quantityIn(type)?.unit;
  if (unit) return [{ fields, type, unit, name: nameOf(type) }];
  if (type.kind === "list" || type.kind === "dict") return quantitiesIn(type.element, budget, fields);
  return type.kind === "struct"
    ? type.fields.values().flatMap((part) => quantitiesIn(part.type, budget, [...fields, part.name]))
    : [];
}

/** Gives some quantities new units, by their index in `quantitiesIn`. A named type that contains one is expanded. */
export function withUnits(
  whole: Type,
  unitOf: (index: number, quantity: Scalar) => Unit | undefined,
  budget: Budget,
): Type {
  let index = 0;
  const rewrite = (type: Type): Type => {
    budget.spend(4);
    const quantity = quantityIn(type);
    if (quantity) {
      const unit = unitOf(index++, quantity);
      return unit ? inUnit(type, nameOf(type), unit) : type;
    }
    if (type.kind === "list" || type.kind === "dict") {
      const { label: _name, ...container } = type;
      const element = rewrite(type.element);
      return element === type.element ? type : { ...container, element };
    }
    if (type.kind !== "struct") return type;
    const fields = new SmallMap<Field>();
    let isChanged = false;
    for (const [key, field] of type.fields) {
      const part = rewrite(field.type);
      isChanged ||= part !== field.type;
      fields.add(key, { ...field, type: part });
    }
    return isChanged ? { kind: "struct", fields, style: type.style } : type;
  };
  return rewrite(whole);
}

/** The ways to write `type` in the unit `written`. A plain number is replaced by each quantity of that dimension. */
export function spellingsInUnit(type: Type, written: string, catalog: Names, budget: Budget): string[] {
  const spellings = budget.attempt(STEPS_TO_RESPELL, () => {
    const unitOf = (_: number, scalar: Scalar): Unit | undefined => {
      const unit = unitFor(written, scalar, catalog, budget);
      return "msg" in unit ? undefined : unit;
    };
    const own = type.kind === "scalar" && !type.unit && type.domain.accepts(1) ? unitOf(0, type) : undefined;
    if (own) return namesMeasuredIn(own, catalog).map((name) => `${name}[${own.symbol}]`);
    const retyped = withUnits(type, unitOf, budget);
    return retyped === type ? [] : [budget.spendOn(print(retyped))];
  });
  return spellings?.filter(({ length }) => length <= LONGEST_SPELLING) ?? [];
}

/** A quantity's name without its unit. */
export function nameOf(type: Type): string {
  return (type.label ?? (type.kind === "scalar" ? type.name : "")).replace(/\[.*/, "");
}
