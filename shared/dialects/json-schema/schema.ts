// A schema that was read, as a type of the shared model.
import type { Budget } from "../../base/budget.ts";
import type { Json } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import type { Schema } from "../../model/type.ts";
import { faultsIn } from "../../proofs/faults.ts";
import { holds } from "../../sets/holds.ts";
import type { ValueSet } from "../../sets/set.ts";
import { Solver } from "../../sets/solver/solver.ts";
import { isSure } from "../../sets/solver/witness.ts";
import { setOfDefinition } from "./compile.ts";
import type { Definition } from "./plain.ts";
import { bundleOf, textOf } from "./write.ts";

export function schemaOf(root: Definition, requestBudget: Budget): Schema {
  const reached = new Set([root]);
  for (const { references } of reached) {
    requestBudget.spend(2 + references.length);
    for (const { target } of references) reached.add(target);
  }
  const all = [...reached];
  const set = setOfDefinition(root);
  let text: string | undefined;
  return {
    kind: "schema",
    set,
    hasClaims: all.some(({ hasClaims }) => hasClaims),
    isJsonSchema: true,
    warnings: all.flatMap(({ warnings }) => warnings),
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

function exampleOf(set: ValueSet, budget: Budget): Json | undefined {
  const witness = new Solver(budget, LIMITS.counterexampleBytes).find([set]);
  return isSure(witness) ? JSON.parse(JSON.stringify(witness.value)) : undefined;
}
