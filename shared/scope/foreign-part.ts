// A part of one dialect inside a type of another, as a generic name or an adapter can put there.
import type { Type, Variable } from "../model/type.ts";
import type { Scope, Typed } from "./scope.ts";

/** It is a variable that prints as the part and has it as its bound, so the validator and the solver need no new case. */
interface ForeignPart extends Variable {
  readonly typed: Typed;
}

/** The type as a part of one in `scope`'s dialect. */
export function partIn(scope: Scope, typed: Typed): Type {
  if (typed.scope.dialect === scope.dialect) return typed.type;
  const label = typed.scope.print(typed.type);
  const part: ForeignPart = { kind: "variable", id: 0, label, constraint: typed.type, typed };
  return part;
}

/** The type with its own scope, if it is a foreign part. */
export function foreignIn(type: Type | ForeignPart): Typed | undefined {
  return "typed" in type ? type.typed : undefined;
}
