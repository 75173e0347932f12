// Hands a pair to the prover, and tells the walk what came of it.
import type { Budget } from "../../base/budget.ts";
import { both } from "../../base/request.ts";
import { IDENTICAL, INCOMPATIBLE, NARROWED, type Rank, type Relation, SAFE, worse } from "../../compare/findings.ts";
import { type Rules, relate, type Walk } from "../../compare/relate.ts";
import type { Type } from "../../model/type.ts";
import { type End, prove } from "../../proofs/prove.ts";
import type { Foreign } from "../../scope/dialect.ts";
import { adopt } from "./adopt.ts";

export const rules: Rules = {
  decide: (source, target, walk) =>
    source.kind === "schema" && target.kind === "schema" ? byProof(source, target)(source, target, walk) : undefined,
  absenceIsRisk: true,
};

export function relateAcross(source: Foreign, target: Foreign, budget: Budget): Relation {
  const ends = both(
    () => adopt(source.type, source.loc, source.scope),
    () => adopt(target.type, target.loc, target.scope),
  );
  return relate(source.type, target.type, { ...rules, decide: byProof(...ends) }, budget);
}

function byProof(from: End, into: End): (source: Type, target: Type, walk: Walk) => Rank {
  return (source, target, walk) => {
    const { objections, isMutual, counterexample } = prove(from, into, walk.budget);
    let rank: Rank = isMutual ? IDENTICAL : SAFE;
    for (const {
      isRefusal,
      words: { code, path, hint, ...said },
    } of objections) {
      const words = { code, path, ...said, ...(hint && { hint }) };
      const own = isRefusal
        ? ({ cause: "constraint", rank: INCOMPATIBLE } as const)
        : ({ cause: "wider", rank: NARROWED } as const);
      rank = worse(rank, walk.record({ ...own, source, target, proven: { words, counterexample } }));
    }
    return rank;
  };
}
