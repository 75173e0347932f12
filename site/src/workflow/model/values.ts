// Reads and changes one part of the values that are typed into a node.
import type { Path } from "../../../../shared/index.ts";
import { isRecord } from "../../../../shared/internal.ts";

export function valueAt(whole: unknown, [key, ...rest]: Path): unknown {
  if (key === undefined) return whole;
  // A list has null where an earlier element is not typed in.
  if (typeof key === "number") return Array.isArray(whole) ? valueAt(whole[key] ?? undefined, rest) : undefined;
  return isRecord(whole) && Object.hasOwn(whole, key) ? valueAt(whole[key], rest) : undefined;
}

/** `undefined` removes the part, and each object or list on the way that has nothing else. */
export function withValueAt(whole: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const part = withValueAt(valueAt(whole, [key]), rest, value);
  if (typeof key === "number") {
    const old: unknown[] = Array.isArray(whole) ? whole : [];
    const items = Array.from(
      { length: Math.max(old.length, key + 1) },
      (_, at) => (at === key ? part : old[at]) ?? null,
    );
    const length = items.findLastIndex((item) => item !== null) + 1;
    return length > 0 ? items.slice(0, length) : undefined;
  }
  const fields = new Map(Object.entries(isRecord(whole) ? whole : {}));
  if (part === undefined) fields.delete(key);
  else fields.set(key, part);
  return fields.size > 0 ? Object.fromEntries(fields) : undefined;
}
