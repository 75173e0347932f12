// Gives each type of a request its shape, once.
import { variablesIn } from "../model/rewrite.ts";
import type { Type } from "../model/type.ts";
import { foreignIn } from "../scope/foreign-part.ts";
import type { Scope, Typed } from "../scope/scope.ts";
import { ModelShape } from "./model/shape.ts";
import { shapeOfSchema } from "./schema/shape.ts";
import type { Shape } from "./shape.ts";

export class Shapes {
  /** `any` is one object in every dialect, so the scope is part of the key. */
  readonly #known = new Map<Scope, Map<Type, Shape>>();

  readonly of = (given: Typed): Shape => {
    const typed = foreignIn(given.type) ?? given;
    const { type, scope } = typed;
    const inScope = this.#known.get(scope) ?? new Map<Type, Shape>();
    const known = inScope.get(type);
    if (known) return known;
    scope.budget.spend(10);
    // A part of a mixed type may be of one dialect, and is then judged by that dialect's rules.
    const isMixed = typed.isMixed && variablesIn(type, scope.budget).some(foreignIn);
    const own = { type, scope, isMixed };
    const shape = scope.dialect.name === "json-schema" ? shapeOfSchema(own, this.of) : new ModelShape(own, this.of);
    this.#known.set(scope, inScope.set(type, shape));
    return shape;
  };
}
