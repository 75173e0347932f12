// Whether two sets are written alike. That settles a comparison at once, however hard they are.
import type { Budget } from "../base/budget.ts";
import type { Members, ValueSet } from "./set.ts";
import { insidesOf, operandsOf, resolved } from "./shape.ts";

interface Pair {
  readonly a: ValueSet;
  readonly b: ValueSet;
  readonly up: Pair | undefined;
}

/** Whether `narrow` is `wide`, or was cut from it. */
export function isPlainlyWithin(narrow: ValueSet, wide: ValueSet, budget: Budget): boolean {
  return isSame(resolved(narrow).notes.wider ?? narrow, wide, budget);
}

export function isSame(first: ValueSet, second: ValueSet, budget: Budget): boolean {
  const [a, b] = [leaderOf(first), leaderOf(second)];
  return a === b || (hashOf(a) === hashOf(b) && !a.notes.unlike?.has(b) && unite(a, b, budget));
}

/** Joins each pair before its parts are looked at, which ends recursion, and parts them again if any differ. */
function unite(first: ValueSet, second: ValueSet, budget: Budget): boolean {
  const pairs: Pair[] = [{ a: first, b: second, up: undefined }];
  const joined: ValueSet[] = [];
  let isAlike = false;
  try {
    for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
      const [a, b, up] = [leaderOf(pair.a), leaderOf(pair.b), pair];
      if (a === b) continue;
      budget.spend(4);
      const pairUp = (a: ValueSet, b: ValueSet | undefined): boolean => b !== undefined && pairs.push({ a, b, up }) > 0;
      if (hashOf(a) !== hashOf(b) || a.notes.unlike?.has(b) || !agree(a, b, pairUp, budget)) return differ(pair);
      b.notes.twin = a;
      joined.push(b);
    }
    isAlike = true;
    return true;
  } finally {
    if (!isAlike) for (const set of joined) set.notes.twin = undefined;
  }
}

function differ(pair: Pair): false {
  for (let step: Pair | undefined = pair; step; step = step.up) {
    const a = resolved(step.a);
    // Sets of kinds outlive a request.
    if (a.op !== "kinds") a.notes.unlike = (a.notes.unlike ?? new Set()).add(resolved(step.b));
  }
  return false;
}

function leaderOf(set: ValueSet): ValueSet {
  let leader: ValueSet = resolved(set);
  while (leader.notes.twin) leader = leader.notes.twin;
  return leader;
}

type PairUp = (a: ValueSet, b: ValueSet | undefined) => boolean;

function agree(a: ValueSet, b: ValueSet, pairUp: PairUp, budget: Budget): boolean {
  if (a.op === "listed" && b.op === "listed")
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
  return operands.length === 0 ? insidesOf(set) : set.op === "leftovers" ? [...operands, ...insidesOf(set)] : operands;
}

function sameMembers<Member>(a: Members<Member>, b: Members<Member>, budget: Budget): boolean {
  budget.spend(a.size);
  for (const member of a.keys()) if (!b.has(member)) return false;
  return a.size === b.size;
}

/** All that tells one rule from another of its `op`, its parts and members aside. */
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
    case "leftovers": {
      const covers = [set, ...set.cases].map(({ cover }) => [
        cover.keys.length,
        cover.firstItems,
        cover.itemsIn.length,
      ]);
      return `${set.kind} ${covers.join()}`;
    }
    case "claim":
      return `${set.about} ${set.name} ${set.kinds} ${set.unit?.dimension} ${set.unit?.difference}`;
    default:
      return 0;
  }
}

/** Equal for sets that are written alike. It does not follow links, so it ends. */
export function hashOf(set: ValueSet): number {
  if (set.notes.hash !== 0) return set.notes.hash;
  let hash = mix(set.op.charCodeAt(0), set.op.length);
  if (set.op === "fields") for (const [name, value] of set.fields) hash += mix(hashOfText(name), hashOf(value));
  else if (set.op === "required") for (const name of set.names) hash += hashOfText(name);
  else if (set.op === "listed") {
    for (const value of set.primitives.keys()) hash += hashOfText(String(value));
    for (const text of set.containers.keys()) hash += hashOfText(text);
  } else if (set.op !== "link") {
    const detail = detailOf(set);
    hash = mix(hash, typeof detail === "number" ? detail : hashOfText(detail));
    for (const part of partsOf(set)) hash = mix(hash, hashOf(part));
  }
  set.notes.hash = mix(hash, 1) || 1;
  return set.notes.hash;
}

function hashOfText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** Kept to 30 bits, which every engine holds without a box. */
function mix(hash: number, next: number): number {
  const product = Math.imul(Math.imul(hash, 31) ^ next, 0x2c1b3c6d);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}
