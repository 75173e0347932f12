// The pieces from which MecaPy's types are made, whether the catalog or a user declares them.

import { inNfc } from "../../base/letters.ts";
import { isIdentifier } from "../../base/words.ts";
import type { Scalar, StructStyle, Type } from "../../model/type.ts";
import type { Unit } from "../../units/unit.ts";

/** Exactly the fields named, in any order. */
export const EXACT_STRUCT: StructStyle = { open: false, positional: false, keyOf: inNfc };

const KEYWORDS: ReadonlySet<string> = new Set(["list", "dict", "literal", "Literal"]);

export function isTypeName(name: string): boolean {
  return isIdentifier(name) && !KEYWORDS.has(name) && name.length <= 128;
}

/** A scalar that means more than its parent does, and has the same values. */
export function subtypeOf(parent: Scalar, name: string, unit: Unit | undefined): Scalar {
  return { kind: "scalar", name, domain: parent.domain, parent, nominal: true, unit: unit ?? parent.unit };
}

/** `Object`: a dict of anything, which no expression can spell. */
export function isAnyObject(type: Type): boolean {
  return type.kind === "dict" && type.element.kind === "any";
}

/** The scalar that a unit on `type` applies to: the type itself, or a vector's element. */
export function quantityIn(type: Type): Scalar | undefined {
  const scalar = type.kind === "list" && type.length !== undefined ? type.element : type;
  return scalar.kind === "scalar" && scalar.unit ? scalar : undefined;
}
