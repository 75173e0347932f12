// A schema that was read, as a type of the shared model.

import type { Budget } from "../../base/budget.ts";
import type { Json } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { once } from "../../base/once.ts";
import type { Problem } from "../../base/problems.ts";
import { validateAgainst } from "../../explain/solver/values.ts";
import type { Schema } from "../../model/type.ts";
import { unitsOfSet } from "../../proofs/units.ts";
import { contains } from "../../sets/contains.ts";
import type { ValueSet } from "../../sets/set.ts";
import { Solver } from "../../sets/solver/solver.ts";
import { isDefinite } from "../../sets/solver/witness.ts";
import { Definition, type Normalized } from "./normalized.ts";
import { Parts } from "./parts.ts";
import type { SchemaStore } from "./store.ts";
import { bundleOf, textOf } from "./write.ts";

type Reached = Pick<Schema, "hasAnnotations" | "warnings"> & Pick<Definition, "hasAmbiguousNullable">;

/** What adapters need to make further schemas from one. */
export interface ReadSchema extends Schema {
  readonly root: Definition;
  readonly store: SchemaStore;
  /** `body` may use any part of this schema, and must bring no annotation or reference that the whole lacks. */
  readonly partOf: (body: Normalized) => Schema;
}

export function schemaOf(root: Definition, store: SchemaStore): Schema {
  return schemaWithin(
    root,
    store,
    once(() => reachedFrom(root, store.budget)),
    true,
  );
}

/** `root` may be a part of a schema, while `reached` is about the whole. Only the whole has warnings. */
function schemaWithin(root: Definition, store: SchemaStore, reached: () => Reached, isWhole: boolean): ReadSchema {
  const partOf = (body: Normalized): Schema => {
    const part = new Definition(root.node, root.references);
    part.body = body;
    return schemaWithin(part, store, reached, false);
  };
  const parts = once(() => new Parts(root, partOf, store));
  const set = store.compiler.definition(root);
  let text: string | undefined;
  return {
    kind: "schema",
    set,
    root,
    store,
    partOf,
    // These are lazy, since thousands of declared schemas may each reach all the others, and few are used.
    get hasAnnotations(): boolean {
      return reached().hasAnnotations;
    },
    get warnings(): readonly Problem[] {
      return isWhole ? reached().warnings : [];
    },
    get strictNullable(): ValueSet | undefined {
      return reached().hasAmbiguousNullable ? store.strictCompiler.definition(root) : undefined;
    },
    get parts(): Parts {
      return parts();
    },
    accepts: (value, budget) => contains(set, value, budget),
    validate: (value, budget) => validateAgainst(set, value, budget),
    example: (budget) => exampleOf(set, budget),
    units: (budget) => (reached().hasAnnotations ? unitsOfSet(set, budget) : []),
    write: (budget) => bundleOf(root, budget),
    text: (budget) => {
      text ??= textOf(root, budget);
      return text;
    },
  };
}

function reachedFrom(root: Definition, budget: Budget): Reached {
  const reached = new Set([root]);
  for (const { references } of reached) {
    budget.spend(2 + references.length);
    for (const { target } of references) reached.add(target);
  }
  const all = [...reached];
  return {
    hasAnnotations: all.some(({ hasAnnotations }) => hasAnnotations),
    hasAmbiguousNullable: all.some(({ hasAmbiguousNullable }) => hasAmbiguousNullable),
    warnings: all.flatMap(({ warnings }) => warnings),
  };
}

function exampleOf(set: ValueSet, budget: Budget): Json | undefined {
  const witness = new Solver(budget, LIMITS.counterexampleBytes).find([set]);
  return isDefinite(witness) ? JSON.parse(JSON.stringify(witness.value)) : undefined;
}
