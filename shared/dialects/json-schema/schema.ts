// A schema that was read, as a type of the shared model.
import type { Budget } from "../../base/budget.ts";
import type { Json } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { once } from "../../base/once.ts";
import type { Problem } from "../../base/problems.ts";
import type { Schema } from "../../model/type.ts";
import { faultsIn } from "../../proofs/faults.ts";
import { holds } from "../../sets/holds.ts";
import type { ValueSet } from "../../sets/set.ts";
import { Solver } from "../../sets/solver/solver.ts";
import { isSure } from "../../sets/solver/witness.ts";
import { Compiler, setOfDefinition } from "./compile.ts";
import type { Library } from "./library.ts";
import { Parts } from "./parts.ts";
import { Definition, type Plain } from "./plain.ts";
import { bundleOf, textOf } from "./write.ts";

type Reached = Pick<Schema, "hasClaims" | "warnings">;

export function schemaOf(
  root: Definition,
  library: Library,
  reached: () => Reached = once(() => reachedFrom(root, library.budget)),
): Schema {
  const partOf = (body: Plain): Schema => {
    const part = new Definition(root.spot, root.references);
    part.body = body;
    new Compiler(library.patterns, library.budget).define(part);
    return schemaOf(part, library, () => ({ hasClaims: reached().hasClaims, warnings: [] }));
  };
  const parts = once(() => new Parts(root, partOf, library.patterns, library.budget));
  const set = setOfDefinition(root);
  let text: string | undefined;
  return {
    kind: "schema",
    set,
    isJsonSchema: true,
    // Thousands of declared schemas may each reach all the others, and few of them are used.
    get hasClaims(): boolean {
      return reached().hasClaims;
    },
    get warnings(): readonly Problem[] {
      return reached().warnings;
    },
    get parts(): Parts {
      return parts();
    },
    accepts: (value, budget) => holds(set, value, budget),
    faultsIn: (value, budget) => faultsIn(set, value, budget),
    example: (budget) => exampleOf(set, budget),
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
  return { hasClaims: all.some(({ hasClaims }) => hasClaims), warnings: all.flatMap(({ warnings }) => warnings) };
}

function exampleOf(set: ValueSet, budget: Budget): Json | undefined {
  const witness = new Solver(budget, LIMITS.counterexampleBytes).find([set]);
  return isSure(witness) ? JSON.parse(JSON.stringify(witness.value)) : undefined;
}
