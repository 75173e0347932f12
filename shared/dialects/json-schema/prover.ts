// Connects the solver to the types of one request.
import type { CappedList } from "../../base/problems.ts";
import { both } from "../../base/request.ts";
import { wordProof } from "../../explain/solver/proof.ts";
import { areExclusive } from "../../proofs/exclusive.ts";
import { prove } from "../../proofs/prove.ts";
import type { Proven, Prover, WordedFinding } from "../../scope/dialect.ts";
import type { SchemaStore } from "./store.ts";
import { toSetType } from "./to-set.ts";

export function proverFor(store: SchemaStore): Prover {
  const { budget } = store;
  // Thousands of a graph's edges may share one proof.
  const worded = new WeakMap<Proven, CappedList<WordedFinding>>();
  const prover: Prover = {
    prove: (source, target, lenient) => {
      const sides = both(
        () => toSetType(source, store),
        () => toSetType(target, store),
      );
      return { ...prove(...sides, budget, lenient), prover, isSourceSchema: source.type.kind === "schema" };
    },
    word: (proof) => {
      const words = worded.get(proof) ?? wordProof(proof, proof.isSourceSchema, budget);
      worded.set(proof, words);
      return words;
    },
    areExclusive: (first, second) => areExclusive(first, second, budget),
  };
  return prover;
}
