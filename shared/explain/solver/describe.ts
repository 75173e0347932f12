// Describes a set in a few words, for messages.
import type { Budget } from "../../base/budget.ts";
import { listOf, plural, quoteUnlessIdentifier, shorten } from "../../base/words.ts";
import { and, ofKinds } from "../../sets/build.ts";
import { contains } from "../../sets/contains.ts";
import {
  ARRAY,
  BOOLEAN,
  Elided,
  EVERY_KIND,
  FRACTION,
  INTEGER,
  type Kinds,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
} from "../../sets/kinds.ts";
import type { Bound, Enumeration, Size, ValueSet } from "../../sets/set.ts";
import { conjuncts, kindBounds } from "../../sets/structure.ts";

const NOUNS: readonly (readonly [Kinds, string])[] = [
  [NUMBER, "a number"],
  [INTEGER, "an integer"],
  [FRACTION, "a number with a fraction"],
  [STRING, "a string"],
  [BOOLEAN, "a boolean"],
  [ARRAY, "an array"],
  [OBJECT, "an object"],
  [NULL, "null"],
];
const LONGEST_DESCRIPTION = 200;
/** One more than `listOf` writes out in full. */
const MOST_MEMBERS = 9;

function nounsOf(kinds: Kinds): (readonly [Kinds, string])[] {
  const isNumber = (kinds & NUMBER) === NUMBER;
  return NOUNS.filter(([own]) => (own & NUMBER ? (own === NUMBER) === isNumber && kinds & own : kinds & own));
}

export function describeKinds(kinds: Kinds): string {
  if (kinds === EVERY_KIND || kinds === 0) return kinds ? "any value" : "no value";
  return listOf(nounsOf(kinds).map(([, noun]) => noun));
}

/** Gives a phrase such as "an integer from 0 to 9". It may leave rules out, and so describe more than the set has. */
export function describe(set: ValueSet, budget: Budget, levels = 2): string {
  const text = listOf([...new Set(phrasesOf(set, budget, levels))]) || "no value";
  return text.length > LONGEST_DESCRIPTION ? describeKinds(kindBounds(set).possible) : text;
}

function phrasesOf(set: ValueSet, budget: Budget, levels: number): string[] {
  const { possible } = kindBounds(set);
  const rules = conjuncts(set, budget);
  budget.spend(10 + 4 * rules.length);
  const list = rules.find((rule) => rule.op === "enum");
  if (list) return membersOf(list, set, budget).map(showValue);
  const union = rules.find((rule) => rule.op === "or" || rule.op === "one");
  if (union && "parts" in union && levels > 0 && union.parts.length < 10 * MOST_MEMBERS) {
    const rest = rules.filter((rule) => rule !== union);
    return union.parts.flatMap((member) => phrasesOf(and([member, ...rest, ofKinds(possible)]), budget, levels - 1));
  }
  const nouns = nounsOf(possible);
  const phrases = nouns.map(([kind, noun]) => [noun, ...traitsOf(kind, rules, budget, levels)].join(" "));
  if (possible !== EVERY_KIND) return phrases;
  const ruled = phrases.filter((phrase, at) => phrase !== nouns[at]?.[1]);
  return [...ruled, ruled.length > 0 ? "a value of another kind" : "any value"];
}

/** The values of an enumeration that are also in `within`. */
export function membersOf({ primitives, containers }: Enumeration, within: ValueSet, budget: Budget): unknown[] {
  return [...primitives.keys(), ...containers.values()].filter((value) => contains(within, value, budget));
}

function traitsOf(kind: Kinds, rules: readonly ValueSet[], budget: Budget, levels: number): string[] {
  const limit = (side: string): Bound | Size | undefined =>
    rules
      .filter((rule): rule is Bound | Size =>
        rule.op === "bound" ? (kind & NUMBER) !== 0 : rule.op === "size" && rule.kind === kind,
      )
      .filter((rule) => rule.side === side)
      .sort((a, b) => (side === "min" ? b.limit - a.limit : a.limit - b.limit))[0];
  const range = describeRange(limit("min"), limit("max"));
  const others = rules.flatMap((rule) =>
    kind & ~kindBounds(rule).certain ? (traitOf(rule, budget, levels) ?? []) : [],
  );
  const unit = rules.find((rule) => rule.op === "annotation" && rule.about === "unit" && rule.kinds & kind);
  const brand = rules.find((rule) => rule.op === "annotation" && rule.about === "brand" && rule.kinds & kind);
  return [
    ...(brand?.op === "annotation" ? [`of the brand ${shorten(brand.name)}`] : []),
    ...(unit?.op === "annotation" ? [`in ${shorten(unit.name)}`] : []),
    ...(range ? [range] : []),
    ...[...new Set(others)].slice(0, 2),
  ];
}

function traitOf(rule: ValueSet, budget: Budget, levels: number): string | undefined {
  switch (rule.op) {
    case "multiple":
      return `that is a multiple of ${rule.step}`;
    case "matching":
      return `that ${rule.language.wording}`;
    case "each":
      return levels > 0 && rule.from === 0 && kindBounds(rule.value).certain !== (EVERY_KIND & ~ARRAY)
        ? `in which each item is ${describe(rule.value, budget, levels - 1)}`
        : undefined;
    case "required":
      budget.spend(rule.names.size);
      return `with ${listOf(
        Array.from(rule.names, (name) => quoteUnlessIdentifier(shorten(name))),
        "and",
      )}`;
    default:
      return undefined;
  }
}

export function describeRange(min: Bound | Size | undefined, max: Bound | Size | undefined): string | undefined {
  const either = min ?? max;
  if (either?.op === "size") {
    const amount = min && max ? (min.limit === max.limit ? "" : `${min.limit} to `) : min ? "at least " : "at most ";
    return `of ${amount}${countOf((max ?? either).limit, either.kind)}`;
  }
  const isOpen = (end: Bound | Size | undefined): boolean => end?.op === "bound" && end.exclusive;
  if (min && max && !isOpen(min) && !isOpen(max)) return `from ${min.limit} to ${max.limit}`;
  const ends = [
    min && `${isOpen(min) ? "above" : "of at least"} ${min.limit}`,
    max && `${isOpen(max) ? "below" : "of at most"} ${max.limit}`,
  ];
  return ends.filter(Boolean).join(" and ") || undefined;
}

/** "3 characters" */
export function countOf(count: number, kind: Kinds): string {
  return plural(count, kind === STRING ? "character" : kind === ARRAY ? "item" : "field");
}

/** A value as JSON, cut short. */
export function showValue(value: unknown): string {
  if (value instanceof Elided) return `${describeKinds(value.kinds)} too large to show`;
  let left = 40;
  const text = JSON.stringify(value, (_, part) => (part instanceof Elided || left-- < 0 ? "…" : part));
  return shorten(text ?? "nothing");
}

/** Describes one rule, to follow "the target needs" or "expected". */
export function describeRule(rule: ValueSet, budget: Budget): string {
  switch (rule.op) {
    case "bound":
    case "size": {
      const range = rule.side === "min" ? describeRange(rule, undefined) : describeRange(undefined, rule);
      return rule.op === "size" ? `${range?.slice("of ".length)}` : `a number ${range}`;
    }
    case "multiple":
      return `a multiple of ${rule.step}`;
    case "matching":
      return `a string that ${rule.language.wording}`;
    case "unique":
      return "items that all differ";
    case "rectangular":
      return "rows of one length";
    case "count":
      return `${rule.side === "min" ? "at least" : "at most"} ${plural(rule.limit, "item")} that ${rule.limit === 1 ? "is" : "are"} ${describe(rule.value, budget, 1)}`;
    case "not": {
      const refused = describe(rule.part, budget, 1);
      const isExact = conjuncts(rule.part, budget).every(({ op }) => PLAIN_RULES.has(op));
      return isExact
        ? `anything but ${refused.replace(" or a value of another kind", "")}`
        : 'a value that its "not" leaves';
    }
    default:
      return describe(rule, budget);
  }
}

/** The rules that `describe` words exactly, so that "anything but …" is true of their negation. */
const PLAIN_RULES: ReadonlySet<string> = new Set([
  "kinds",
  "enum",
  "bound",
  "size",
  "multiple",
  "matching",
  "required",
]);
