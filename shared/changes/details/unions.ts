// Compares the members of two unions. A schema that becomes a union counts as a union of one.
import { listOf } from "../../base/words.ts";
import type { Assertions, Normalized } from "../../dialects/json-schema/normalized.ts";
import { NULL } from "../../sets/kinds.ts";
import { hasUnevaluated } from "./conditions.ts";
import { type OutlinePair, siteOfKeyword } from "./difference.ts";
import type { MemberMatch } from "./members.ts";
import { type Outline, ownKeywordsOf, type UnionOutline, unionsOf } from "./outline.ts";

/** The union that is all that a schema says. */
function soleUnionOf(outline: Outline): UnionOutline | undefined {
  return outline.parts.flatMap(ownKeywordsOf).length === 1 ? unionsOf(outline)[0] : undefined;
}

/**
 * For a union on one side and a plain schema on the other. Gives the parts of each that hold its metadata, or
 * `undefined` if the two are not such a pair.
 */
export function compareWithUnion(
  pair: OutlinePair,
): [old: readonly Assertions[], next: readonly Assertions[]] | undefined {
  const { old, next, outlines } = pair;
  const [was, is] = [soleUnionOf(old), soleUnionOf(next)];
  const [union, plain] = was ? [was, next] : [is, old];
  if (!union || plain.kinds === 0 || unionsOf(plain).length > 0) return undefined;
  const members = union.members.map((member) => outlines.of([member]));
  const cases = casesOf(plain, members).map((one) => outlines.of([one]));
  const match = was ? pair.matcher.match(members, cases) : pair.matcher.match(cases, members);
  addMembers(pair, match, { union: is, isBare: true });
  if (union.keyword === "oneOf") addOverlap(pair, was, is);
  const inMembers = (at: 0 | 1): Assertions[] => match.kept.flatMap((kept) => kept[at].parts);
  return was ? [[...old.parts, ...inMembers(0)], next.parts] : [old.parts, [...next.parts, ...inMembers(1)]];
}

/** Splits `"type": ["string", "null"]` into its types, and an `enum` into its values if the union lists them one by one. */
function casesOf({ body, parts, values }: Outline, members: readonly Outline[]): Normalized[] {
  const [only, another] = parts.filter((part) => ownKeywordsOf(part).length > 0);
  if (!only || another || only.$ref || only.allOf) return [body];
  if (values && members.filter((member) => member.values?.size === 1).length > 1)
    return Array.from(values.values(), (value) => ({ ...only, enum: [value] }));
  return typeof only.type === "object" ? only.type.map((type) => ({ ...only, type })) : [body];
}

export function compareUnions(pair: OutlinePair): void {
  const { old, next, target, outlines, differences } = pair;
  const [was, is] = [unionsOf(old), unionsOf(next)];
  if (was.length !== is.length) {
    const rules = unionsOf(target).map(({ keyword, members }) => ({ [keyword]: members }));
    differences.push({
      code: "type_changed",
      message: `A union of cases is ${is.length > was.length ? "new" : "gone"}`,
      site: siteOfKeyword(next, "oneOf", "anyOf"),
      rule: rules.length > 0 ? { allOf: rules } : undefined,
    });
    return;
  }
  // What the members evaluate decides what `unevaluated*` applies to.
  const isTied = hasUnevaluated(old, next);
  for (const [at, union] of is.entries()) {
    const before = was[at] ?? union;
    const [oldMembers = [], members = []] = [before, union].map((one) =>
      one.members.map((member) => outlines.of([member])),
    );
    addMembers(pair, pair.matcher.match(oldMembers, members), { union, before, isTied });
    if (before.keyword !== union.keyword)
      differences.push({
        code: "type_changed",
        message: `The ${before.keyword} is now ${union.keyword}`,
        site: siteOfUnion(next, union),
      });
    addOverlap(pair, before, union);
  }
}

interface UnionSetting {
  /** Each is absent if that version is a plain schema. */
  readonly union: UnionOutline | undefined;
  readonly before?: UnionOutline;
  readonly isBare?: boolean;
  readonly isTied?: boolean;
}

function addMembers(
  pair: OutlinePair,
  { kept, removed, added }: MemberMatch,
  { union, before, isBare = false, isTied = false }: UnionSetting,
): void {
  const { next, source, target, matcher, differences, inner } = pair;
  for (const [old, is] of kept) inner.push({ old, next: is, isBare, isTied });
  const taken = before && union && (target === next ? union : before).members;
  for (const [members, code, fate] of [
    [removed, "value_removed", "gone"],
    [added, "value_added", "new"],
  ] as const) {
    if (members.length === 0) continue;
    const names = listOf(
      members.map((member) => matcher.describe(member)),
      "and",
    );
    // A schema that only gains or loses null has changed its type, however that is spelt.
    const isNull = isBare && members.every(({ kinds }) => kinds === NULL);
    const isOfSource = (members === added) === (source === next);
    differences.push({
      code: isNull ? "type_changed" : code,
      message: isNull
        ? `It may ${members === added ? "now" : "no longer"} be null`
        : `The ${members.length > 1 ? `cases ${names} are` : `case ${names} is`} ${fate}`,
      site: siteOfUnion(next, union),
      ...(isOfSource && {
        source: { allOf: [{ anyOf: members.map(({ body }) => body) }, ...(soleUnionOf(source) ? [] : [source.body])] },
        rule: taken ? { anyOf: taken } : target.body,
      }),
    });
  }
}

/** A `oneOf` refuses a value that two members take, so a wider member can make it narrower. */
function addOverlap(pair: OutlinePair, before: UnionOutline | undefined, union: UnionOutline | undefined): void {
  const { next, source, target, outlines, matcher, differences } = pair;
  const { keyword, members: all = [] } = (target === next ? union : before) ?? {};
  const members =
    keyword === "oneOf" ? matcher.mayOverlap(all.map((member) => outlines.of([member]))).map(({ body }) => body) : [];
  if (members.length < 2) return;
  differences.push({
    code: "type_changed",
    message: "A value may fit several cases of the oneOf, which takes only one that fits exactly one",
    site: siteOfUnion(next, union),
    source: { allOf: [source.body, { anyOf: members }] },
    rule: { oneOf: members },
    isDoubt: true,
  });
}

function siteOfUnion(next: Outline, union: UnionOutline | undefined): ReturnType<typeof siteOfKeyword> {
  return union
    ? siteOfKeyword({ ...next, parts: [union.holder] }, union.keyword, "nullable")
    : siteOfKeyword(next, "type");
}
