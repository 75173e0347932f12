// Finds which member of an old union became which member of the new one. A wrong guess only makes the details longer.
import { groupBy } from "../../base/groups.ts";
import { hashOfText } from "../../base/hash.ts";
import { listOf, quote, shorten } from "../../base/words.ts";
import { writtenKeysOf } from "../../dialects/json-schema/conjuncts.ts";
import { typeKeyword } from "../../dialects/json-schema/keyword-values.ts";
import { KEYWORDS } from "../../dialects/json-schema/keywords.ts";
import type { Assertions, Normalized } from "../../dialects/json-schema/normalized.ts";
import { canonicalText } from "../../sets/canonical.ts";
import { EVERY_KIND, NUMBER, OBJECT } from "../../sets/kinds.ts";
import { type Outline, type Outlines, ownKeywordsOf } from "./outline.ts";

export interface MemberMatch {
  readonly kept: readonly (readonly [old: Outline, next: Outline])[];
  readonly removed: readonly Outline[];
  readonly added: readonly Outline[];
}

type KeyOf = (member: Outline) => string | number | undefined;

const HASHED_LEVELS = 6;
/** The last guess compares each member with every other, so it is made only among few. */
const MOST_GUESSED = 32;

export class MemberMatcher {
  readonly #outlines: Outlines;
  readonly #hashes = new Map<Outline, number[]>();
  readonly #tags = new Map<Outline, Map<string, string>>();

  constructor(outlines: Outlines) {
    this.#outlines = outlines;
  }

  match(old: readonly Outline[], next: readonly Outline[]): MemberMatch {
    const kept: [Outline, Outline][] = [];
    const [removed, added] = [new Set(old), new Set(next)];
    const keep = (was: Outline, is: Outline): void => {
      if (removed.delete(was) && added.delete(is)) kept.push([was, is]);
    };
    const pairBy = (keyOf: KeyOf, allowsTies = false): void => {
      if (removed.size === 0 || added.size === 0) return;
      this.#outlines.budget.spend(4 * (removed.size + added.size));
      const candidates = groupBy(added, keyOf);
      for (const [key, own] of groupBy(removed, keyOf)) {
        const others = key === undefined ? [] : (candidates.get(key) ?? []);
        const isClear = allowsTies || (own.length === 1 && others.length === 1);
        for (const [at, was] of isClear ? own.entries() : []) if (others[at]) keep(was, others[at]);
      }
    };
    pairBy(definitionNameOf);
    const isSole = (all: readonly Outline[]): KeyOf => {
      const byKinds = groupBy(all, familyOf);
      return (member) => (byKinds.get(familyOf(member))?.length === 1 ? familyOf(member) : undefined);
    };
    const [soleOld, soleNext, wasOld] = [isSole(old), isSole(next), new Set(old)];
    pairBy((member) => (wasOld.has(member) ? soleOld : soleNext)(member));
    pairBy((member) => this.#hashOf(member, HASHED_LEVELS), true);
    pairBy((member) => valuesTextOf(member) ?? ([...this.#tagsOf(member)].sort().join() || undefined));
    pairBy(titleOf);
    if (removed.size <= MOST_GUESSED && added.size <= MOST_GUESSED)
      for (const was of removed) {
        const scored = Array.from(added, (is) => ({ is, score: this.#likeness(was, is) }));
        const [best] = scored.sort((a, b) => b.score - a.score);
        if (best && best.score > 0) keep(was, best.is);
      }
    return { kept, removed: [...removed], added: [...added] };
  }

  /** Puts `old` in the order of `next`, as far as they have parts that are written alike. */
  inOrderOf(old: readonly Assertions[], next: readonly Assertions[]): Assertions[] {
    const hashOf = (part: Assertions): number => this.#hashOfPart(part, HASHED_LEVELS);
    const alike = groupBy(old.toReversed(), hashOf);
    const twins = next.map((part) => alike.get(hashOf(part))?.pop());
    const placed = new Set(twins);
    const others = old.filter((part) => !placed.has(part)).reverse();
    return [...twins.flatMap((twin) => twin ?? others.pop() ?? []), ...others.reverse()];
  }

  /** Leaves out the members that required constants tell apart from all the others, which is most in a real `oneOf`. */
  mayOverlap(members: readonly Outline[]): Outline[] {
    const { budget } = this.#outlines;
    const groups = [[...members]];
    const undivided: Outline[] = [];
    for (const group of groups) {
      const [first, second] = group;
      if (!first || !second) continue;
      const isTag = (name: string): boolean => {
        budget.spend(4 * group.length);
        const isConstant = (member: Outline): boolean =>
          member.kinds === OBJECT &&
          this.#tagsOf(member).has(name) &&
          member.parts.some(({ required }) => required?.includes(name));
        return group.every(isConstant) && new Set(group.map((member) => this.#tagsOf(member).get(name))).size > 1;
      };
      const tag = [...this.#tagsOf(first).keys()].find((name) => !/^\d+$/.test(name) && isTag(name));
      if (tag === undefined) for (const member of group) undivided.push(member);
      else for (const part of groupBy(group, (member) => this.#tagsOf(member).get(tag)).values()) groups.push(part);
    }
    return undivided;
  }

  /** How a message names a member. */
  describe(member: Outline): string {
    const name = definitionNameOf(member) ?? titleOf(member);
    const [tag] = this.#tagsOf(member);
    const unnamed = tag ? tag.join(" = ") : kindsInWords(member);
    return name === undefined ? shorten(valuesTextOf(member) ?? unnamed) : quote(name);
  }

  /** 0 if they cannot be one member: they share no kind of value, or they have different constants. */
  #likeness(old: Outline, next: Outline): number {
    const [tags, otherTags] = [this.#tagsOf(old), this.#tagsOf(next)];
    const [names, otherNames] = [fieldNamesOf(old), new Set(fieldNamesOf(next))];
    this.#outlines.budget.spend(4 + tags.size + names.length + otherNames.size);
    const isOtherConstant = old.values?.size === 1 && next.values?.size === 1;
    if (
      !(old.kinds & next.kinds) ||
      isOtherConstant ||
      [...tags].some(([name, text]) => (otherTags.get(name) ?? text) !== text)
    )
      return 0;
    const most = Math.max(names.length, otherNames.size);
    return most === 0 ? 0.5 : names.filter((name) => otherNames.has(name)).length / most;
  }

  /** The fields and the positions of a tuple that have only one value. */
  #tagsOf(member: Outline): Map<string, string> {
    let tags = this.#tags.get(member);
    if (tags) return tags;
    const entries = member.parts.flatMap(({ properties = {}, prefixItems = [] }) => [
      ...Object.entries(properties),
      ...Object.entries(prefixItems),
    ]);
    tags = new Map();
    for (const [name, schema] of entries) {
      const { values } = this.#outlines.of([schema]);
      if (values?.size === 1) tags.set(name, [...values.keys()].join());
    }
    this.#tags.set(member, tags);
    return tags;
  }

  /** It is a sum, so that neither the order of keywords nor their spread over references counts. */
  #hashOf(outline: Outline, levels: number): number {
    const known = this.#hashes.get(outline) ?? [];
    this.#hashes.set(outline, known);
    if (levels === 0 || known[levels] !== undefined) return known[levels] ?? 0;
    const written = outline.parts.map(writtenKeysOf).find((keys) => keys.default !== undefined);
    let hash = outline.kinds + (written ? hashOfText(canonicalText(written.default, this.#outlines.budget)) : 0);
    for (const part of outline.parts) hash = (hash + this.#hashOfPart(part, levels)) | 0;
    known[levels] = hash;
    return hash;
  }

  #hashOfPart(part: Assertions, levels: number): number {
    const { budget } = this.#outlines;
    const inner = (schema: Normalized): number => this.#hashOf(this.#outlines.of([schema]), levels - 1);
    const textsOf = (key: string, value: unknown): string[] => {
      const shape = KEYWORDS.get(key)?.shape;
      const entries = (): [string, Normalized][] => Object.entries(Object(value));
      if (shape === "schema" || shape === "items") return [`${inner(value as Normalized)}`];
      if (key === "anyOf" || key === "oneOf") return entries().map(([, member]) => `${inner(member)}`);
      if (shape === "schemas" || shape === "schemasByName")
        return entries().map(([name, schema]) => `${name} ${inner(schema)}`);
      return (key === "const" ? [value] : [value].flat()).map((item) => canonicalText(item, budget));
    };
    let hash = 0;
    for (const key of ownKeywordsOf(part))
      for (const text of textsOf(key, Reflect.get(part, key)))
        hash = (hash + hashOfText(budget.spendOn(`${key} ${text}`))) | 0;
    return hash;
  }
}

/** `string or null` */
export function kindsInWords({ kinds }: Pick<Outline, "kinds">): string {
  return kinds === 0 ? "no value" : kinds === EVERY_KIND ? "any value" : listOf([typeKeyword(kinds)].flat());
}

/** Whole numbers and fractions count as one family, so that `integer` is taken to have become `number`. */
function familyOf({ kinds }: Outline): number {
  return kinds & NUMBER ? kinds | NUMBER : kinds;
}

function definitionNameOf({ node }: Outline): string | undefined {
  if (!node?.up) return node?.resource.file.name;
  return ["schemas", "$defs", "definitions"].includes(String(node.up.key)) ? String(node.key) : undefined;
}

function titleOf({ parts }: Outline): string | undefined {
  return parts.map((part) => writtenKeysOf(part).title).find((title) => typeof title === "string");
}

function valuesTextOf({ values }: Outline): string | undefined {
  return values && [...values.keys()].sort().join(" or ");
}

function fieldNamesOf({ parts }: Outline): string[] {
  return parts.flatMap(({ properties = {} }) => Object.keys(properties));
}
