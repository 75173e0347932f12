// The scopes of a graph, in which each pair of types is compared only once.
import type * as AdapterEngine from "../adapters/engine.ts";
import type { Shape } from "../adapters/shape.ts";
import { recover } from "../base/errors.ts";
import { once } from "../base/once.ts";
import { INCOMPATIBLE, type Rank } from "../compare/findings.ts";
import type { LazyReaders } from "../documents/readers.ts";
import { comparingOnce } from "../scope/comparisons.ts";
import type { Comparison, Dialects } from "../scope/dialect.ts";
import type { Scope, Typed } from "../scope/scope.ts";
import { Scopes } from "../scope/scopes.ts";

/** Looks up the adapters' code and OpenAPI's as it does a dialect's, since most workflows need neither. */
export interface WorkflowDialects extends Dialects, LazyReaders {
  readonly adapters: () => typeof AdapterEngine;
}

export class GraphScopes extends Scopes {
  readonly adapters: WorkflowDialects["adapters"];
  readonly #lenient: boolean;
  readonly #shapes = once(() => new (this.adapters().Shapes)());
  readonly #withinDialects = comparingOnce((source, target) => source.scope.compare(source, target, this.#lenient));
  readonly #acrossDialects = comparingOnce((source, target) => this.#across(source, target));

  constructor(own: Scope, dialects: WorkflowDialects, lenient = false) {
    super(own, dialects);
    this.#lenient = lenient;
    this.adapters = dialects.adapters;
  }

  shapeOf(typed: Typed): Shape {
    return this.#shapes().of(typed);
  }

  compare(source: Typed, target: Typed): Comparison {
    return (inOneDialect(source, target) ? this.#withinDialects : this.#acrossDialects)(source, target);
  }

  rankOf(source: Typed, target: Typed): Rank {
    this.budget.spend(2);
    return this.compare(source, target).rank;
  }

  /** Compares by values. A type without JSON values refuses its own edge, and does not fail the whole request. */
  #across(source: Typed, target: Typed): Comparison {
    const { engine: prover } = this.of("json-schema").dialect;
    if ("decide" in prover) throw new Error("JSON Schema has no prover");
    try {
      return prover.prove(source, target, this.#lenient);
    } catch (thrown) {
      const findings = recover(thrown).map(
        (error) => ({ cause: "unmappable", rank: INCOMPATIBLE, path: [], error }) as const,
      );
      return { rank: INCOMPATIBLE, findings, prover, isSourceSchema: false };
    }
  }
}

export function inOneDialect(a: Typed, b: Typed): boolean {
  return a.scope.dialect === b.scope.dialect && !a.isMixed && !b.isMixed;
}
