// FACET's assignability. It never allows narrowing, so nothing is left to check at run time.
import type { Budget } from "../../base/budget.ts";
import { IDENTICAL, type Rank, SAFE } from "../../compare/findings.ts";
import type { Rules, Walk } from "../../compare/relate.ts";
import { INTEGER, rangeOf, scalarAccepts } from "../../model/domains.ts";
import type { Branded, Scalar, Type } from "../../model/type.ts";

export const rules: Rules = { decide, allowsAbsence: true };

function decide(source: Type, target: Type, walk: Walk): Rank | undefined {
  if (source === target) return IDENTICAL;
  if (source.kind === "scalar" && target.kind === "scalar") {
    if (source.name !== target.name) return walk.refuse("unrelated", source, target);
    if (!implies(source, target, walk.budget)) return walk.refuse("constraint", source, target);
    return sameConstraints(source, target) ? IDENTICAL : SAFE;
  }
  if (source.kind !== "branded" || target.kind !== "branded" || source.brand !== target.brand) return undefined;
  if (source.variant === target.variant && source.bound === target.bound) return IDENTICAL;
  return mediaFits(source, target) ? SAFE : walk.refuse("no_overlap", source, target);
}

function mediaFits(source: Branded, target: Branded): boolean {
  const formatFits = target.variant === undefined || target.variant === source.variant;
  return source.brand !== "embedding" && formatFits && (source.bound ?? Infinity) <= (target.bound ?? Infinity);
}

/** Whether every value that meets the source's constraints meets the target's. */
function implies(source: Scalar, target: Scalar, budget: Budget): boolean {
  const wanted = target.constraints;
  if (!wanted) return true;
  const members = membersOf(source, wanted.enum?.size ?? 0);
  budget.spend(members?.length ?? 1);
  if (members)
    return members.every((value) => !scalarAccepts(source, value, budget) || scalarAccepts(target, value, budget));
  const [[least, greatest], [floor, ceiling]] = [rangeOf(source), rangeOf(target)];
  const samePattern = !wanted.pattern || wanted.pattern.source === source.constraints?.pattern?.source;
  return !wanted.enum && samePattern && least >= floor && greatest <= ceiling;
}

/** All the values of `scalar`, if it enumerates them or has at most `few`. */
function membersOf(scalar: Scalar, few: number): readonly unknown[] | undefined {
  if (scalar.constraints?.enum) return [...scalar.constraints.enum];
  if (scalar.name === "bool" || scalar.name === "null") return scalar.domain.samples;
  const [least, greatest] = rangeOf(scalar);
  const countable = scalar.domain === INTEGER ? greatest - least < few : least === greatest;
  return countable ? Array.from({ length: greatest - least + 1 }, (_, index) => least + index) : undefined;
}

function sameConstraints({ constraints: a = {} }: Scalar, { constraints: b = {} }: Scalar): boolean {
  const sameMembers = a.enum?.size === b.enum?.size && [...(a.enum ?? [])].every((member) => b.enum?.has(member));
  return a.min === b.min && a.max === b.max && a.pattern?.source === b.pattern?.source && sameMembers;
}
