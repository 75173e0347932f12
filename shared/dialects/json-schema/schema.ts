// A schema that was read, as a type of the shared model.

import type { Budget } from "../../base/budget.ts";
import type { Json } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { once } from "../../base/once.ts";
import type { Problem } from "../../base/problems.ts";
import { validateAgainst } from "../../explain/solver/values.ts";
import type { Schema } from "../../model/type.ts";
import { unitsOfSet } from "../../proofs/units.ts";
import type { Typed } from "../../scope/scope.ts";
import { contains } from "../../sets/contains.ts";
import type { ValueSet } from "../../sets/set.ts";
import { Solver } from "../../sets/solver/solver.ts";
import { isDefinite } from "../../sets/solver/witness.ts";
import { variablesOf } from "./generics.ts";
import { Definition, type Normalized } from "./normalized.ts";
import { Parts } from "./parts.ts";
import type { SchemaStore } from "./store.ts";
import { bundleOf, textOf } from "./write.ts";

type Reached = Pick<Schema, "hasAnnotations" | "warnings"> & Pick<Definition, "hasAmbiguousNullable">;

/** What a schema shares with its parts. */
interface Shared {
  readonly root: Definition;
  readonly store: SchemaStore;
  readonly reached: () => Reached;
  parts?: Map<Normalized, Schema>;
}

/** What adapters need to make further schemas from one. */
export interface ReadSchema extends Schema {
  readonly root: Definition;
  /** It differs from `root` for a part of a schema. */
  readonly wholeRoot: Definition;
  readonly store: SchemaStore;
  /** Set if it is nothing but a type of another dialect. See `foreignIn`. */
  readonly typed: Typed | undefined;
  /** `body` may use any part of this schema, and must bring no annotation or reference that the whole lacks. */
  readonly partOf: (body: Normalized) => Schema;
}

export function schemaOf(root: Definition, store: SchemaStore): Schema {
  return schemaWithin(root, sharedBy(root, store));
}

/** The same schema for another request. What was read never changes, and all that is worked out from it is new. */
export function renewed({ root, wholeRoot }: ReadSchema, store: SchemaStore): Schema {
  return schemaWithin(root, sharedBy(wholeRoot, store));
}

function sharedBy(root: Definition, store: SchemaStore): Shared {
  return { root, store, reached: once(() => reachedFrom(root, store.budget)) };
}

/** The root's own flags speak for all its parts, whose warnings stay with the schemas that they came from. */
export function composedSchema(root: Definition, store: SchemaStore): ReadSchema {
  const { hasAnnotations, hasAmbiguousNullable } = root;
  return schemaWithin(root, { root, store, reached: () => ({ hasAnnotations, hasAmbiguousNullable, warnings: [] }) });
}

/** `root` may be a part of a schema. Only the whole has warnings. */
function schemaWithin(root: Definition, whole: Shared): ReadSchema {
  const { store, reached } = whole;
  const partOf = (body: Normalized): Schema => {
    whole.parts ??= new Map();
    const known = whole.parts.get(body);
    if (known) return known;
    const definition = new Definition(root.node, root.references);
    definition.body = body;
    const part = schemaWithin(definition, whole);
    whole.parts.set(body, part);
    return part;
  };
  const parts = once(() => new Parts(root, partOf, store));
  const setOf = once(() => store.compiler.definition(root));
  let text: string | undefined;
  return {
    kind: "schema",
    variable: root.alias?.variable,
    typed: root.alias?.foreign?.typed,
    variables: once(() => variablesOf(root.body, store.budget)),
    root,
    wholeRoot: whole.root,
    store,
    partOf,
    // These are lazy, since thousands of declared schemas may each reach all the others, and few are used.
    get set(): ValueSet {
      return setOf();
    },
    get hasAnnotations(): boolean {
      return reached().hasAnnotations;
    },
    get warnings(): readonly Problem[] {
      return root === whole.root ? reached().warnings : [];
    },
    get strictNullable(): ValueSet | undefined {
      return reached().hasAmbiguousNullable ? store.strictCompiler.definition(root) : undefined;
    },
    get parts(): Parts {
      return parts();
    },
    accepts: (value, budget) => contains(setOf(), value, budget),
    validate: (value, budget) => validateAgainst(setOf(), value, budget),
    example: (budget) => exampleOf(setOf(), budget),
    units: (budget) => (reached().hasAnnotations ? unitsOfSet(setOf(), budget) : []),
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
