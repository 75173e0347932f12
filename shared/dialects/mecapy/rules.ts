// MecaPy's rule: a wire may run up or down one chain of ancestors, and never across.

import { IDENTICAL, type Rank, SAFE, UNPROVEN } from "../../compare/findings.ts";
import type { Rules, Walk } from "../../compare/relate.ts";
import { BOOLEAN, hasExtension } from "../../model/domains.ts";
import { descendsFrom, type FileType, feeds, type LiteralType, type Scalar, type Type } from "../../model/type.ts";
import { areConvertible, sameUnit } from "../../units/convert.ts";
import { isAnyObject } from "./model.ts";

export const rules: Rules = { decide };

function decide(source: Type, target: Type, walk: Walk): Rank | undefined {
  if (source === target) return IDENTICAL;
  if (source.kind === "scalar" && target.kind === "scalar") return scalars(source, target, walk);
  if (source.kind === "file" && target.kind === "file") return files(source, target, walk);
  if (source.kind === "literal" && target.kind === "literal") return literals(source, target, walk);
  if (source.kind === "literal" && target.kind === "scalar") {
    if (count(source.values, target.domain.accepts, walk) < source.values.size)
      return walk.refuse("unrelated", source, target);
    return target.nominal ? walk.warn("wider", source, target) : SAFE;
  }
  if (source.kind === "scalar" && target.kind === "literal") {
    const taken = count(target.values, source.domain.accepts, walk);
    if (source.domain === BOOLEAN && taken === 2) return SAFE;
    return taken > 0 ? walk.warn("wider", source, target) : walk.refuse("unrelated", source, target);
  }
  if (isAnyObject(target) && isMapping(source)) return isAnyObject(source) ? IDENTICAL : SAFE;
  // A generic name may take a part of an Object, which can be anything.
  const saysTooLittle = isAnyObject(source) ? isMapping(target) : source.kind === "any" && target.kind !== "any";
  if (saysTooLittle) return walk.warn("wider", source, target, UNPROVEN);
  return undefined;
}

function scalars(source: Scalar, target: Scalar, walk: Walk): Rank {
  const widens = feeds(source, target.name, walk.budget);
  if (!widens && !descendsFrom(target, source.name, walk.budget)) {
    const siblings = source.parent !== undefined && source.parent.name === target.parent?.name;
    return walk.refuse(siblings ? "siblings" : "unrelated", source, target);
  }
  if (source.unit && target.unit) {
    if (!areConvertible(source.unit, target.unit)) return walk.refuse("wrong_dimension", source, target);
    if (!sameUnit(source.unit, target.unit)) return walk.refuse("unit_mismatch", source, target);
  }
  if (source.name === target.name) return IDENTICAL;
  return widens ? SAFE : walk.warn("wider", source, target);
}

function literals(source: LiteralType, target: LiteralType, walk: Walk): Rank {
  const taken = count(source.values, (value) => target.values.has(value), walk);
  if (taken === source.values.size) return taken === target.values.size ? IDENTICAL : SAFE;
  return taken > 0 ? walk.warn("wider", source, target) : walk.refuse("no_overlap", source, target);
}

function files(source: FileType, target: FileType, walk: Walk): Rank {
  const [given, wanted] = [source.extensions, target.extensions];
  if (!wanted) return given ? SAFE : IDENTICAL;
  if (!given) return walk.warn("wider", source, target);
  const taken = count(given, (extension) => hasExtension(`.${extension}`, wanted), walk);
  const returned = count(wanted, (extension) => hasExtension(`.${extension}`, given), walk);
  if (taken === given.size) return returned === wanted.size ? IDENTICAL : SAFE;
  return taken + returned > 0 ? walk.warn("wider", source, target) : walk.refuse("no_overlap", source, target);
}

function isMapping(type: Type): boolean {
  return type.kind === "struct" || type.kind === "dict";
}

function count<Member>(members: ReadonlySet<Member>, counts: (member: Member) => boolean, walk: Walk): number {
  walk.budget.spend(members.size);
  let total = 0;
  for (const member of members) if (counts(member)) total++;
  return total;
}
