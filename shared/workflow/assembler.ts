// Puts the pieces of a port, or of a node's inputs, together into one source.
import { ifApplicable } from "../adapters/step-error.ts";
import { ifReadable } from "../base/errors.ts";
import { fitOf, INCOMPATIBLE, SAFE } from "../compare/findings.ts";
import { ANY, type Type } from "../model/type.ts";
import { Placeholder, type ViolationCause } from "../model/values.ts";
import { partIn } from "../scope/foreign-part.ts";
import type { Typed } from "../scope/scope.ts";
import { ARRAY } from "../sets/kinds.ts";
import type { BuiltPart, Piece } from "./built-value.ts";
import type { GraphScopes } from "./scopes.ts";
import { mayBringNothing, type Wire } from "./wires.ts";

interface Assembly {
  /** The keys of the outermost container whose lists stand for their elements. */
  readonly scattered: ReadonlySet<string>;
  /** A field is optional if its edge may bring nothing. */
  readonly mayOmit: boolean;
}

/** The value that a wire will bring. It suits a type that it fits no worse than it does its own target. */
class Awaited extends Placeholder {
  readonly #fits: (type: Type) => boolean;

  constructor(fits: (type: Type) => boolean) {
    super();
    this.#fits = fits;
  }

  violationAs(type: Type): ViolationCause | undefined {
    return this.#fits(type) ? undefined : "wrong_type";
  }

  describe(): string {
    return "the value of an edge";
  }
}

export class Assembler {
  readonly #wireAt: (index: number) => Wire | undefined;
  readonly #scopes: GraphScopes;

  constructor(wireAt: (index: number) => Wire | undefined, scopes: GraphScopes) {
    this.#wireAt = wireAt;
    this.#scopes = scopes;
  }

  wiresIn(piece: Piece): Wire[] {
    this.#scopes.budget.spend(2);
    if (piece.from === "parts") return [...piece.parts.values()].flatMap((part) => this.wiresIn(part));
    const wire = piece.from === "edge" && this.#wireAt(piece.feed.index);
    return wire ? [wire] : [];
  }

  /** The wires that may bring nothing to a field that can do without, going by that field alone. */
  omittedIn(piece: Piece): Wire[] {
    return this.wiresIn(piece).filter((wire) => !wire.isRequired && mayBringNothing(wire));
  }

  /** The length of a row, if all its values have one. */
  lengthOf(row: Piece): number | undefined {
    if (row.from === "parts") return row.parts.size;
    if (row.from === "value") return Array.isArray(row.value) ? row.value.length : undefined;
    const [wire] = this.wiresIn(row);
    return wire && this.#scopes.shapeOf(wire.source).length;
  }

  /** For the validator, with a placeholder for each edge. `whole` is the type that it will be checked against. */
  valueOf(piece: Piece, whole: Typed): unknown {
    const scopes = this.#scopes;
    scopes.budget.spend(4);
    if (piece.from === "value") return piece.value;
    if (piece.from === "parts") {
      const inner = (part: Piece): unknown => this.valueOf(part, whole);
      if (piece.kind === ARRAY) return elementsOf(piece).map(inner);
      return Object.fromEntries(Array.from(piece.parts, ([key, part]) => [key, inner(part)]));
    }
    const [wire] = this.wiresIn(piece);
    return new Awaited((type) => {
      const rank = wire ? scopes.rankOf(wire.source, { ...whole, type }) : INCOMPATIBLE;
      return rank <= SAFE || (wire !== undefined && fitOf(rank) === fitOf(scopes.rankOf(wire.source, wire.target)));
    });
  }

  /** For the solver. Gives `undefined` if it is too large. */
  schemaOf(root: Piece, { scattered, mayOmit }: Assembly): Typed | undefined {
    const scopes = this.#scopes;
    const scope = scopes.of("json-schema");
    const { composer } = scope.dialect;
    const elementOf = (list: Typed): Typed =>
      ifApplicable(() => scopes.shapeOf(list).elements().typed) ?? { type: ANY, scope };
    const typedOf = (piece: Piece): Typed => {
      if (piece.from === "value") return { type: scope.read({ const: piece.value }, []), scope };
      if (piece.from === "edge") return this.wiresIn(piece)[0]?.source ?? { type: ANY, scope };
      if (piece.kind === ARRAY)
        return { type: composer?.tuple(elementsOf(piece).map((part) => partIn(scope, typedOf(part)))) ?? ANY, scope };
      const fields = Array.from(piece.parts, ([key, part]) => {
        const [name, typed] = [String(key), typedOf(part)];
        const optional = mayOmit && part.from === "edge" && this.omittedIn(part).length > 0;
        return {
          name,
          optional,
          type: partIn(scope, piece === root && scattered.has(name) ? elementOf(typed) : typed),
        };
      });
      return { type: composer?.object(fields) ?? ANY, scope };
    };
    return ifReadable(() => typedOf(root));
  }
}

function elementsOf({ parts }: BuiltPart): Piece[] {
  return [...parts].sort(([a], [b]) => Number(a) - Number(b)).map(([, part]) => part);
}
