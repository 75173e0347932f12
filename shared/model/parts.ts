// Looks inside a type of any dialect.
import type { Budget } from "../base/budget.ts";
import { partsOf, type Type, type UnitAt, type Variable } from "./type.ts";

export function fieldOf(type: Type, name: string): Type | undefined {
  if (type.kind === "schema") return type.parts.fields().get(name)?.type;
  return type.kind === "struct" ? type.fields.get(type.style.keyOf(name))?.type : undefined;
}

/** The variable that the type is, if it is nothing else. */
export function variableOf(type: Type): Variable | undefined {
  return type.kind === "variable" ? type : type.kind === "schema" ? type.variable : undefined;
}

/** Every unit in the type, in the order written. */
export function unitsIn(whole: Type, budget: Budget): UnitAt[] {
  const ancestors = new Set<Type>();
  const visit = (type: Type, fields: readonly string[]): UnitAt[] => {
    budget.spend(4 + (fields.length >> 2));
    if (type.kind === "scalar") return type.unit ? [{ fields, unit: type.unit }] : [];
    if (type.kind === "schema") return type.units(budget).map((at) => ({ ...at, fields: [...fields, ...at.fields] }));
    if (ancestors.has(type)) return [];
    ancestors.add(type);
    const found =
      type.kind === "struct"
        ? type.fields.values().flatMap((field) => visit(field.type, [...fields, field.name]))
        : partsOf(type).flatMap((part) => visit(part, fields));
    ancestors.delete(type);
    return found;
  };
  return visit(whole, []);
}
