// The structural walk, which compares two types of MecaPy, FACET or xelf part by part.
//
// It is the usual algorithm for recursive subtyping: a pair of structs that is met again is assumed to fit. Each
// dialect's `Rules` are asked first about every pair.
import type { Budget } from "../base/budget.ts";
import { CappedList } from "../base/problems.ts";
import type { Field, List, Struct, Type, Union } from "../model/type.ts";
import { accepts } from "../model/values.ts";
import {
  type Finding,
  IDENTICAL,
  INCOMPATIBLE,
  NARROWED,
  type Rank,
  type Refusal,
  type Relation,
  type Risk,
  SAFE,
  type Trail,
  worse,
} from "./findings.ts";

/** Where a dialect differs from plain structural comparison. */
export interface Rules {
  /** Ranks a pair, or leaves it to the walk by giving `undefined`. Pairs of leaves must be ranked here. */
  readonly decide: (source: Type, target: Type, walk: Walk) => Rank | undefined;
  /** An optional field may feed a required one. That does not extend to the closed structs that adapters build. */
  readonly allowsAbsence?: true;
}

export function relate(source: Type, target: Type, rules: Rules, budget: Budget): Relation {
  const findings = new CappedList<Finding>();
  const rank = new Walk(rules, budget, findings).visit(source, target);
  return { rank, findings: findings.items, truncated: findings.truncated };
}

/** The rank alone, without the reasons. */
export function rankOf(source: Type, target: Type, rules: Rules, budget: Budget): Rank {
  return new Walk(rules, budget, undefined).visit(source, target);
}

export class Walk {
  readonly budget: Budget;
  #rules: Rules;
  /** Undefined while the walk only probes for a rank. It may then stop at the first refusal. */
  #findings: CappedList<Finding> | undefined;
  #trail: Trail | undefined;
  /** The pairs of structs in progress, which are assumed to fit (coinduction). */
  #assumed: Struct[] = [];

  constructor(rules: Rules, budget: Budget, findings: CappedList<Finding> | undefined) {
    this.#rules = rules;
    this.budget = budget;
    this.#findings = findings;
  }

  visit(source: Type, target: Type): Rank {
    return this.budget.nested(() => this.#rules.decide(source, target, this) ?? this.#byStructure(source, target));
  }

  /** Compares without recording findings. */
  probe(source: Type, target: Type): Rank {
    const findings = this.#findings;
    this.#findings = undefined;
    const rank = this.visit(source, target);
    this.#findings = findings;
    return rank;
  }

  /** Compares by other rules, recording findings at the present place. */
  visitUnder(rules: Rules, source: Type, target: Type): Rank {
    const walk = new Walk(rules, this.budget, this.#findings);
    walk.#trail = this.#trail;
    return walk.visit(source, target);
  }

  refuse(cause: Refusal, source: Type, target: Type, field?: Field): Rank {
    return this.#record({ cause, rank: INCOMPATIBLE, source, target, trail: this.#trail, field });
  }

  warn(cause: Risk, source: Type, target: Type, rank: Rank = NARROWED, field?: Field): Rank {
    return this.#record({ cause, rank, source, target, trail: this.#trail, field });
  }

  #record(finding: Finding): Rank {
    this.#findings?.add(finding, finding.rank === INCOMPATIBLE);
    return finding.rank;
  }

  #byStructure(source: Type, target: Type): Rank {
    if (source.kind === "struct" && target.kind === "struct") return this.#structs(source, target);
    if (source.kind === "list" && target.kind === "list") return this.#lists(source, target);
    if (source.kind === "dict" && target.kind === "dict")
      return this.inside(source, undefined, source.element, target.element);
    if (target.kind === "any") return source.kind === "any" ? IDENTICAL : SAFE;
    if (source.kind === "optional") return this.#fromOptional(source, source.inner, target);
    if (source.kind === "union") return this.#fromUnion(source, target);
    if (target.kind === "optional") return worse(SAFE, this.visit(source, target.inner));
    if (target.kind === "union") return worse(SAFE, this.#intoUnion(source, target));
    return this.refuse("kind_mismatch", source, target);
  }

  /** Compares two parts. `container` is the part of the source that holds `source`. */
  inside(container: Trail["container"], field: Field | undefined, source: Type, target: Type): Rank {
    const up = this.#trail;
    this.#trail = { container, field, up };
    const rank = this.visit(source, target);
    this.#trail = up;
    return rank;
  }

  #lists(source: List, target: List): Rank {
    const rank = this.inside(source, undefined, source.element, target.element);
    if (source.length === target.length && source.rectangular === target.rectangular) return rank;
    if (source.length !== undefined && target.length !== undefined && source.length !== target.length) {
      return this.refuse("wrong_length", source, target);
    }
    if (rank === INCOMPATIBLE) return rank;
    if (source.length === undefined && target.length !== undefined)
      return worse(rank, this.warn("unsized", source, target));
    return worse(rank, target.rectangular && !source.rectangular ? this.warn("ragged", source, target) : SAFE);
  }

  #structs(source: Struct, target: Struct): Rank {
    const assumed = this.#assumed;
    for (let at = 0; at < assumed.length; at += 2) {
      if (assumed[at] === source && assumed[at + 1] === target) return IDENTICAL;
    }
    this.budget.spend(target.fields.size + (assumed.length >> 4));
    assumed.push(source, target);
    const rank = this.#fields(source, target);
    assumed.pop();
    assumed.pop();
    return rank;
  }

  #fields(source: Struct, target: Struct): Rank {
    let rank: Rank = IDENTICAL;
    let shared = 0;
    let index = 0;
    for (const wanted of target.fields.values()) {
      const given = source.fields.get(target.fields.keyAt(index), index++);
      if (given) shared++;
      rank = worse(rank, this.#field(source, target, given, wanted));
      if (rank === INCOMPATIBLE && !this.#findings) return rank;
    }
    if (shared === source.fields.size)
      return target.style.positional && !inSameOrder(source, target) ? worse(rank, SAFE) : rank;
    if (target.style.open) return worse(rank, SAFE);
    this.budget.spend(source.fields.size);
    for (const [key, given] of source.fields) {
      if (!target.fields.has(key)) this.refuse("extra_field", source, target, given);
    }
    return INCOMPATIBLE;
  }

  #field(source: Struct, target: Struct, given: Field | undefined, wanted: Field): Rank {
    if (!given) return wanted.optional ? SAFE : this.refuse("missing_field", source, target, wanted);
    const rank = this.inside(source, given, given.type, wanted.type);
    if (given.optional === wanted.optional || rank === INCOMPATIBLE) return rank;
    const risky = given.optional && !(this.#rules.allowsAbsence && source.style.open);
    return worse(rank, risky ? this.warn("optional_field", source, target, NARROWED, given) : SAFE);
  }

  #fromOptional(source: Type, inner: Type, target: Type): Rank {
    if (target.kind === "optional") return this.visit(inner, target.inner);
    const rank = this.visit(inner, target);
    if (rank === INCOMPATIBLE) return rank;
    return worse(rank, accepts(target, null, this.budget) ? SAFE : this.warn("nullable", source, target));
  }

  #fromUnion(source: Union, target: Type): Rank {
    let rank: Rank = target.kind === "union" && target.members.length === source.members.length ? IDENTICAL : SAFE;
    for (const member of source.members) {
      const plain = target.kind === "union" && member.kind !== "optional";
      rank = worse(rank, plain ? this.#intoUnion(member, target) : this.#asMember(member, target));
      if (rank === INCOMPATIBLE && !this.#findings) break;
    }
    return rank;
  }

  #asMember(member: Type, target: Type): Rank {
    const wanted = target.kind === "optional" ? target.inner : target;
    const hasTwin = wanted.kind === "union" && wanted.members.some((other) => this.probe(member, other) === IDENTICAL);
    return hasTwin ? IDENTICAL : this.visit(member, target);
  }

  /**
   * Gives the rank of the best member. If none fits, reports against the member of the source's own shape, whose
   * reasons help most.
   */
  #intoUnion(source: Type, target: Union): Rank {
    let best: Type | undefined;
    let bestRank: Rank = INCOMPATIBLE;
    for (const member of target.members) {
      const rank = this.probe(source, member);
      if (rank === IDENTICAL) return rank;
      if (rank < bestRank) [best, bestRank] = [member, rank];
    }
    if (bestRank === SAFE || !this.#findings) return bestRank;
    if (best) return this.visit(source, best);
    const [alike, another] = target.members.filter((member) => shapeOf(member) === shapeOf(source));
    return alike && (!another || source.kind === "scalar")
      ? this.visit(source, alike)
      : this.refuse("no_member", source, target);
  }
}

export function inSameOrder(source: Struct, target: Struct): boolean {
  const [given, wanted] = [source.fields.keys(), target.fields.keys()];
  return given.length === wanted.length && given.every((key, index) => key === wanted[index]);
}

function shapeOf(type: Type): string {
  return type.kind === "scalar" ? type.name : type.kind === "branded" ? type.brand : type.kind;
}
