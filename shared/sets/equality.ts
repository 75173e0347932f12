// Structural equality of sets, by union-find as in Hopcroft and Karp's test for automata.
//
// Two equal sets need no search, so a schema always fits itself, however hard it is.
import type { Budget } from "../base/budget.ts";
import { hashOfText, mix } from "../base/hash.ts";
import type { Members, ValueSet } from "./set.ts";
import { insidesOf, operandsOf, resolved } from "./structure.ts";

interface Pair {
  readonly a: ValueSet;
  readonly b: ValueSet;
  readonly up: Pair | undefined;
}

/** True if `narrow` equals `wide`, or was built as a subset of it. False means only that it is not obvious. */
export function isTriviallySubset(narrow: ValueSet, wide: ValueSet, budget: Budget): boolean {
  return isStructurallyEqual(resolved(narrow).memo.superset ?? narrow, wide, budget);
}

export function isStructurallyEqual(first: ValueSet, second: ValueSet, budget: Budget): boolean {
  const [a, b] = [representativeOf(first), representativeOf(second)];
  return a === b || (hashOf(a) === hashOf(b) && !a.memo.knownUnequal?.has(b) && tryToUnify(a, b, budget));
}

/** Merges each pair before comparing its parts, which ends recursion. All the merges are undone if any pair differs. */
function tryToUnify(first: ValueSet, second: ValueSet, budget: Budget): boolean {
  const pairs: Pair[] = [{ a: first, b: second, up: undefined }];
  const joined: ValueSet[] = [];
  let isAlike = false;
  try {
    for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
      const [a, b, up] = [representativeOf(pair.a), representativeOf(pair.b), pair];
      if (a === b) continue;
      budget.spend(4);
      const pairUp = (a: ValueSet, b: ValueSet | undefined): boolean => b !== undefined && pairs.push({ a, b, up }) > 0;
      if (hashOf(a) !== hashOf(b) || a.memo.knownUnequal?.has(b) || !agree(a, b, pairUp, budget)) return differ(pair);
      // One target may meet thousands of equal sources. The older set stays the root, or each would lengthen its path.
      const [older, newer] = a.memo.id < b.memo.id ? [a, b] : [b, a];
      newer.memo.equalTo = older;
      joined.push(newer);
    }
    isAlike = true;
    return true;
  } finally {
    if (!isAlike) for (const set of joined) set.memo.equalTo = undefined;
  }
}

function differ(pair: Pair): false {
  for (let step: Pair | undefined = pair; step; step = step.up) {
    const a = resolved(step.a);
    // Sets of kinds are shared between requests, so they must not keep a reference to this one's sets.
    if (a.op !== "kinds") a.memo.knownUnequal = (a.memo.knownUnequal ?? new Set()).add(resolved(step.b));
  }
  return false;
}

function representativeOf(set: ValueSet): ValueSet {
  let representative: ValueSet = resolved(set);
  while (representative.memo.equalTo) representative = representative.memo.equalTo;
  return representative;
}

type PairUp = (a: ValueSet, b: ValueSet | undefined) => boolean;

function agree(a: ValueSet, b: ValueSet, pairUp: PairUp, budget: Budget): boolean {
  if (a.op === "enum" && b.op === "enum")
    return sameMembers(a.primitives, b.primitives, budget) && sameMembers(a.containers, b.containers, budget);
  if (a.op === "required" && b.op === "required") return sameMembers(a.names, b.names, budget);
  if (a.op === "fields" && b.op === "fields") {
    budget.spend(a.fields.size);
    for (const [name, value] of a.fields) if (!pairUp(value, b.fields.get(name))) return false;
    return a.fields.size === b.fields.size;
  }
  if (a.op !== b.op || detailOf(a) !== detailOf(b)) return false;
  const [own, others] = [partsOf(a), partsOf(b)];
  budget.spend(own.length);
  return own.length === others.length && own.every((part, index) => pairUp(part, others[index]));
}

function partsOf(set: ValueSet): readonly ValueSet[] {
  const operands = operandsOf(set);
  return operands.length === 0
    ? insidesOf(set)
    : set.op === "unevaluated"
      ? [...operands, ...insidesOf(set)]
      : operands;
}

function sameMembers<Member>(a: Members<Member>, b: Members<Member>, budget: Budget): boolean {
  budget.spend(a.size);
  for (const member of a.keys()) if (!b.has(member)) return false;
  return a.size === b.size;
}

/** What distinguishes two rules with the same `op`, apart from their subsets and members. */
function detailOf(set: ValueSet): string | number {
  switch (set.op) {
    case "kinds":
      return set.kinds;
    case "bound":
      return `${set.side}${set.exclusive ? "!" : ""}${set.limit}`;
    case "multiple":
      return set.step;
    case "size":
      return `${set.kind}${set.side}${set.limit}`;
    case "matching":
      return set.language.identity;
    case "each":
      return set.from;
    case "count":
      return `${set.side}${set.limit}`;
    case "has":
      return set.key;
    case "unevaluated": {
      const allEvaluated = [set, ...set.cases].map(({ evaluated }) => [
        evaluated.keys.length,
        evaluated.firstItems,
        evaluated.itemsIn.length,
      ]);
      return `${set.kind} ${allEvaluated.join()}`;
    }
    case "annotation":
      return `${set.about} ${set.name} ${set.kinds} ${set.unit?.dimension} ${set.unit?.difference}`;
    default:
      return 0;
  }
}

/** Structurally equal sets have equal hashes. It does not follow lazy sets, so it ends on recursive ones. */
export function hashOf(set: ValueSet): number {
  if (set.memo.hash !== 0) return set.memo.hash;
  let hash = mix(set.op.charCodeAt(0), set.op.length);
  if (set.op === "fields") for (const [name, value] of set.fields) hash += mix(hashOfText(name), hashOf(value));
  else if (set.op === "required") for (const name of set.names) hash += hashOfText(name);
  else if (set.op === "enum") {
    for (const value of set.primitives.keys()) hash += hashOfText(String(value));
    for (const text of set.containers.keys()) hash += hashOfText(text);
  } else if (set.op !== "lazy") {
    const detail = detailOf(set);
    hash = mix(hash, typeof detail === "number" ? detail : hashOfText(detail));
    for (const part of partsOf(set)) hash = mix(hash, hashOf(part));
  }
  set.memo.hash = mix(hash, 1) || 1;
  return set.memo.hash;
}
