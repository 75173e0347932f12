// xelf's comparison. Values are converted on their way, so `safe` means that the conversion cannot fail.

import type { Budget } from "../../base/budget.ts";
import { IDENTICAL, INCOMPATIBLE, NARROWED, type Rank, SAFE, UNPROVEN, worse } from "../../compare/findings.ts";
import { inSameOrder, type Rules, rankOf, type Walk } from "../../compare/relate.ts";
import type { Branded, Type } from "../../model/type.ts";
import { accepts } from "../../model/values.ts";
import { isBaseWithElements, isContainer, isFormOf } from "./containers.ts";
import { basesOf, isBare, isVoid, required, underlying } from "./model.ts";

export const rules: Rules = { decide };

/** Accepts only what xelf calls equal. A field's `?` is ignored here, though it counts for the fit. */
const EQUALITY: Rules = { decide: decideEquality };

export function areEqual(a: Type, b: Type, budget: Budget): boolean {
  return rankOf(a, b, EQUALITY, budget) !== INCOMPATIBLE;
}

/** An enum, bits or obj that is not declared is unresolved too, but equal to itself. */
export function isUnresolvedPair(source: Type, target: Type): boolean {
  if (source.kind !== "reference" && target.kind !== "reference") return false;
  return !(source.kind === "reference" && source.notation.length > 1 && isSameLeaf(source, target));
}

function decide(source: Type, target: Type, walk: Walk): Rank | undefined {
  if (isVoid(source) || isVoid(target)) return walk.refuse("unrelated", source, target);
  if (isUnresolvedPair(required(source), required(target))) return walk.warn("unresolved", source, target, UNPROVEN);
  // Equal types fit even if they contain a void or a reference, which would not fit on its own.
  if (source.kind === target.kind && areEqual(source, target, walk.budget))
    return walk.visitUnder(EQUALITY, source, target);
  if (source.kind === "optional" || target.kind === "optional" || target.kind === "any") return undefined;
  if (target.kind === "variable") {
    const holds = !target.constraint || walk.probe(source, target.constraint) <= SAFE;
    return holds ? SAFE : walk.warn("wider", source, target);
  }
  if (source.kind === "any") return walk.warn("wider", source, target, UNPROVEN);
  if (source.kind === "union" || target.kind === "union") return undefined;
  if (source.kind === "branded" || target.kind === "branded") return schemaTypes(source, target, walk);
  if (isBaseWithElements(source) || isBaseWithElements(target)) return byBaseAndElements(source, target, walk);
  return byBase(source, target, walk) ?? containers(source, target, walk);
}

function byBase(source: Type, target: Type, walk: Walk): Rank | undefined {
  if (target.kind === "scalar" && basesOf(source).includes(target.name)) return SAFE;
  if (source.kind === "scalar" && basesOf(target).includes(source.name)) {
    const mustParse = source.name === "char" && !(target.kind === "scalar" && target.name === "str");
    return walk.warn("wider", source, target, mustParse ? UNPROVEN : NARROWED);
  }
  const isLeaf = (type: Type): boolean => type.kind === "scalar" || type.kind === "opaque" || type.kind === "variable";
  return isLeaf(source) && isLeaf(target) ? walk.refuse("unrelated", source, target) : undefined;
}

/** When a side is `idxr|T`, `keyr|T` or `cont|T`, compares the containers as base types, and then their elements. */
function byBaseAndElements(source: Type, target: Type, walk: Walk): Rank {
  const widens = isFormOf(source, target);
  if (!widens && !isFormOf(target, source)) return walk.refuse("unrelated", source, target);
  const asksForElements = target.kind === "struct" || (isContainer(target) && !isBare(target));
  if (!asksForElements) return widens ? SAFE : walk.warn("wider", source, target);
  if (!isContainer(source) || isBare(source) || !isContainer(target))
    return walk.warn("wider", source, target, UNPROVEN);
  const rank = worse(SAFE, walk.inside(source, undefined, source.element, target.element));
  return widens || rank === INCOMPATIBLE ? rank : worse(rank, walk.warn("wider", source, target));
}

function containers(source: Type, target: Type, walk: Walk): Rank | undefined {
  const intoContainer =
    (target.kind === "list" || target.kind === "dict") && (source.kind === target.kind || source.kind === "struct");
  if (intoContainer && isBare(target)) return SAFE;
  if (intoContainer && (isBare(source) || source.kind === "struct"))
    return walk.warn("wider", source, target, UNPROVEN);
  return isBare(source) && target.kind === "struct" ? walk.warn("wider", source, target, UNPROVEN) : undefined;
}

/** An enum, bits or obj is compared as its str, int or record, except that not every str is a name of an enum. */
function schemaTypes(source: Type, target: Type, walk: Walk): Rank {
  const [given, wanted] = [underlying(source), underlying(target)];
  if (target.kind !== "branded" || target.brand === "obj") return worse(SAFE, walk.visit(given, wanted));
  const rank = walk.probe(given, wanted);
  if (rank === INCOMPATIBLE) return walk.refuse("unrelated", source, target);
  return holdsAllOf(target, source, walk.budget) ? SAFE : walk.warn("wider", source, target, worse(rank, NARROWED));
}

function holdsAllOf(target: Branded, source: Type, budget: Budget): boolean {
  if (source.kind !== "branded") return false;
  const { body } = source;
  // The first sample of a set of bits is its whole mask.
  const values =
    body.kind === "literal" ? [...body.values] : body.kind === "scalar" ? body.domain.samples.slice(0, 1) : [];
  return values.every((value) => accepts(target, value, budget));
}

function decideEquality(source: Type, target: Type, walk: Walk): Rank | undefined {
  if (source.kind !== target.kind) return INCOMPATIBLE;
  if (isContainer(source) && isContainer(target)) return source.base === target.base ? undefined : INCOMPATIBLE;
  if (source.kind === "struct" && target.kind === "struct") {
    walk.budget.spend(Math.min(source.fields.size, target.fields.size) >> 1);
    return inSameOrder(source, target) ? undefined : INCOMPATIBLE;
  }
  if (source.kind === "union" && target.kind === "union") {
    const hasTwin = (member: Type): boolean => target.members.some((other) => walk.probe(member, other) === IDENTICAL);
    return source.members.length === target.members.length && source.members.every(hasTwin) ? IDENTICAL : INCOMPATIBLE;
  }
  if (source.kind === "opaque" && target.kind === "opaque") {
    const sameParameters = source.parameters.every(({ name, type, optional }, index) => {
      const other = target.parameters[index];
      return (
        other?.name.toLowerCase() === name.toLowerCase() &&
        other.optional === optional &&
        walk.probe(type, other.type) === IDENTICAL
      );
    });
    return isSameLeaf(source, target) && source.parameters.length === target.parameters.length && sameParameters
      ? IDENTICAL
      : INCOMPATIBLE;
  }
  if (source.kind === "variable" && target.kind === "variable") {
    const [a, b] = [source.constraint, target.constraint];
    return source.id === target.id && (a && b ? walk.probe(a, b) === IDENTICAL : a === b) ? IDENTICAL : INCOMPATIBLE;
  }
  if (source.kind === "scalar" || source.kind === "reference" || source.kind === "branded")
    return isSameLeaf(source, target) ? IDENTICAL : INCOMPATIBLE;
  return undefined;
}

function isSameLeaf(a: Type, b: Type): boolean {
  return a === b || identityOf(a) === identityOf(b);
}

function identityOf(type: Type): string {
  if (type.kind === "scalar") return type.name;
  if (type.kind === "reference") return `${type.notation} ${type.name.toLowerCase()}`;
  if (type.kind === "branded") return `${type.brand} ${type.variant}`;
  return type.kind === "opaque" ? `${type.name} ${type.variant}` : type.kind;
}
