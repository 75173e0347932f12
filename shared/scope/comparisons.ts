// Remembers comparisons, for a request that meets the same pair of types many times.
import type { Type } from "../model/type.ts";
import type { Comparison } from "./dialect.ts";
import type { Typed } from "./scope.ts";

export type Compare = (source: Typed, target: Typed) => Comparison;

export function comparingOnce(compare: Compare): Compare {
  const all = new Map<Type, Map<Type, Comparison>>();
  return (source, target) => {
    // Many sources meet few targets, so the target is the outer key.
    const known = all.get(target.type) ?? new Map<Type, Comparison>();
    const comparison = known.get(source.type) ?? compare(source, target);
    all.set(target.type, known.set(source.type, comparison));
    return comparison;
  };
}
