import type { Budget } from "./budget.ts";

/** Whether two JSON values are equal, whatever the order of their keys. */
export function isDeepEqual(a: unknown, b: unknown, budget: Budget): boolean {
  budget.spend();
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = Object.keys(a);
  const isAlike = (key: string): boolean =>
    Object.hasOwn(b, key) && isDeepEqual(Reflect.get(a, key), Reflect.get(b, key), budget);
  return Array.isArray(a) === Array.isArray(b) && keys.length === Object.keys(b).length && keys.every(isAlike);
}
