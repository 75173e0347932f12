// A user's own types: a scalar under a parent, or a name for an expression.
import type { Budget } from "../../base/budget.ts";
import { PortgaugeError, recover, refuse } from "../../base/errors.ts";
import { asMap } from "../../base/json.ts";
import { quote } from "../../base/words.ts";
import { IDENTICAL } from "../../compare/findings.ts";
import { rankOf } from "../../compare/relate.ts";
import type { Type } from "../../model/type.ts";
import type { Declaration } from "../../syntax/declarations.ts";
import { readType } from "../../syntax/reading.ts";
import { catalogTypes, grammar } from "./catalog-types.ts";
import { isTypeName, subtypeOf } from "./model.ts";
import { readUnit } from "./read-unit.ts";
import { rules } from "./rules.ts";

export function define(declaration: Declaration): Type {
  const { name, body, loc, names, budget } = declaration;
  const invalid = (msg: string): never => refuse("invalid_declaration", loc, msg);
  if (catalogTypes.get(name)) invalid(`${name} is already in the catalog; choose another name`);
  if (!isTypeName(name))
    invalid(
      `${quote(name)} cannot name a type: use one word of up to 128 letters, digits and underscores, and not a keyword`,
    );
  const keys = asMap(body);
  const [parent, unit, type] = ["parent", "unit", "type"].map((key) => keys?.get(key) ?? undefined);
  if ((parent === undefined) === (type === undefined))
    invalid(`Declare ${name} with either "parent", for a new scalar, or "type", for an expression`);
  if (type === undefined) return defineScalar(declaration, parent, unit);
  if (unit !== undefined) invalid(`"unit" goes with "parent"; in a "type", write it in brackets, as in Length[mm]`);
  return { ...readType(grammar, type, [...loc, "type"], names, budget), label: name };
}

function defineScalar(declaration: Declaration, writtenParent: unknown, writtenUnit: unknown): Type {
  const { name, loc, budget } = declaration;
  const parent = readParent(declaration, writtenParent);
  if (parent.kind === "any") return parent;
  if (parent.kind !== "scalar")
    return refuse("invalid_declaration", [...loc, "parent"], `The parent of ${name} must be a scalar, such as Float`);
  if (writtenUnit === undefined) return subtypeOf(parent, name, undefined);
  const at = [...loc, "unit"];
  if (typeof writtenUnit !== "string")
    return refuse("invalid_declaration", at, `The unit of ${name} must be text, such as "N/m"`);
  if (!parent.domain.accepts(1)) refuse("invalid_declaration", at, `${name} is not a number, so it cannot have a unit`);
  const unit = readUnit(writtenUnit, parent, catalogTypes, budget);
  if ("msg" in unit) throw new PortgaugeError([{ loc: at, ...unit }]);
  return subtypeOf(parent, name, unit);
}

function readParent({ loc, names, budget }: Declaration, written: unknown): Type {
  try {
    return readType(grammar, written, [...loc, "parent"], names, budget);
  } catch (error) {
    throw new PortgaugeError(
      recover(error).map((fault) => (fault.type === "limit" ? fault : { ...fault, type: "invalid_declaration" })),
    );
  }
}

/** Whether two declarations of one name mean the same type. Their parents are compared in their own turn. */
export function declarationsAgree(a: Type, b: Type, budget: Budget): boolean {
  if (a.kind === "scalar" && b.kind === "scalar" && (a.parent?.name !== b.parent?.name || !a.unit !== !b.unit))
    return false;
  return a === b || rankOf(a, b, rules, budget) === IDENTICAL;
}
