// Hands a pair to the prover, and tells the walk what came of it.
import type { Budget } from "../../base/budget.ts";
import { both } from "../../base/request.ts";
import { IDENTICAL, INCOMPATIBLE, NARROWED, type Rank, type Relation, SAFE, worse } from "../../compare/findings.ts";
import { type Rules, relate, type Walk } from "../../compare/relate.ts";
import type { Type } from "../../model/type.ts";
import { type End, prove } from "../../proofs/prove.ts";
import type { Foreign } from "../../scope/dialect.ts";
import { adopt } from "./adopt.ts";

const REFUSAL = { cause: "constraint", rank: INCOMPATIBLE } as const;
const RISK = { cause: "wider", rank: NARROWED } as const;

export const rules: Rules = {
  decide: (source, target, walk) =>
    source.kind === "schema" && target.kind === "schema" ? byProof([source, target], source, target, walk) : undefined,
  absenceIsRisk: true,
};

export function relateAcross(source: Foreign, target: Foreign, budget: Budget): Relation {
  const ends = both(
    () => adopt(source.type, source.loc, source.scope),
    () => adopt(target.type, target.loc, target.scope),
  );
  return relate(
    source.type,
    target.type,
    { ...rules, decide: (from, into, walk) => byProof(ends, from, into, walk) },
    budget,
  );
}

function byProof(ends: readonly [End, End], source: Type, target: Type, walk: Walk): Rank {
  const { objections, isMutual, counterexample } = prove(...ends, walk.budget);
  let rank: Rank = isMutual ? IDENTICAL : SAFE;
  for (const objection of objections) {
    const { code, path, hint, ...said } = objection.words;
    const proven = {
      words: { code, path, ...said, ...(hint && { hint }) },
      counterexample,
      container: objection.container,
    };
    rank = worse(rank, walk.record({ ...(objection.isRefusal ? REFUSAL : RISK), source, target, proven }));
  }
  return rank;
}
