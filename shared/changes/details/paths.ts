// Follows the graph of pairs from a port to each place in its value at which something differs.
import type { Budget } from "../../base/budget.ts";
import type { Path } from "../../base/json.ts";
import type { SchemaNode } from "../../dialects/json-schema/resources.ts";
import type { PairNode } from "./pairs.ts";

export interface PairAtPath {
  readonly node: PairNode;
  readonly path: Path;
  readonly isTied: boolean;
  /** The nearest new schema that is written as an object. */
  readonly written: SchemaNode | undefined;
  readonly outer: PairAtPath | undefined;
}

export interface PairsAtPaths {
  /** The shortest paths first. */
  readonly pairs: readonly PairAtPath[];
  /** Some pair is at further paths than these. */
  readonly isPartial: boolean;
}

/** Shared schemas can give exponentially many paths. After this many repeats, only each pair's first is followed. */
const MOST_REPEATS = 256;

/** A path that leads towards one of `wanted` is always followed. A recursive schema is not unrolled otherwise. */
export function pairsAtPaths(
  root: PairNode,
  flag: "differs" | "hasRemarks",
  wanted: readonly Path[],
  budget: Budget,
): PairsAtPaths {
  const pairs: PairAtPath[] = root[flag]
    ? [{ node: root, path: [], isTied: false, written: root.next.node, outer: undefined }]
    : [];
  const seen = new Map<PairNode, Set<string>>([[root, new Set(["[]false"])]]);
  let [repeats, isPartial] = [0, false];
  for (const outer of pairs)
    for (const { node, step, isTied: isTiedHere } of outer.node.inner) {
      budget.spend();
      if (!node[flag]) continue;
      const path = step === undefined ? outer.path : [...outer.path, step];
      const isTied = outer.isTied || isTiedHere === true;
      const key = budget.spendOn(JSON.stringify(path) + isTied);
      const paths = seen.get(node) ?? new Set();
      if (paths.has(key)) continue;
      if (paths.size > 0) {
        budget.spend(wanted.length + path.length);
        const isRecursive = isWithin(node, outer, isTied);
        const isFollowed = wanted.some((one) => startsWith(one, path)) || (!isRecursive && repeats++ < MOST_REPEATS);
        isPartial ||= !isFollowed && !isRecursive;
        if (!isFollowed) continue;
      }
      seen.set(node, paths.add(key));
      pairs.push({ node, path, isTied, written: node.next.node ?? outer.written, outer });
    }
  return { pairs, isPartial };
}

function isWithin(node: PairNode, start: PairAtPath, isTied: boolean): boolean {
  for (let step: PairAtPath | undefined = start; step; step = step.outer)
    if (step.node === node && step.isTied === isTied) return true;
  return false;
}

/** `"*"` stands for any field or item, in either path. */
export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, at) => key === path[at] || key === "*" || path[at] === "*");
}
