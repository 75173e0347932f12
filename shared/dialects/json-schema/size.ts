// Holds a schema that was made from others to the limits of one that is sent. Its parts are shared, so it can be far
// larger in print than in memory.
import type { Budget } from "../../base/budget.ts";
import { LIMITS } from "../../base/limits.ts";
import { Definition, type Normalized } from "./normalized.ts";

/** `fail` is given the end of a sentence, such as "larger than the limit of 1 MiB". */
export function checkSchemaSize(schema: Normalized, budget: Budget, fail: (excess: string) => never): void {
  const entered = new Set<Definition>();
  let length = 0;
  const visit = (value: unknown, depth: number): void => {
    const own = typeof value === "string" ? value.length : 0;
    length += 2 + own;
    budget.spend(2 + (own >> 4));
    if (length > LIMITS.schemaBytes) fail(`larger than the limit of ${LIMITS.schemaBytes / 2 ** 20} MiB`);
    if (value instanceof Definition) enter(value, depth);
    if (typeof value !== "object" || value === null || value instanceof Definition) return;
    if (depth === LIMITS.nesting) fail(`nested deeper than the limit of ${LIMITS.nesting} levels`);
    if (Array.isArray(value)) for (const item of value) visit(item, depth + 1);
    else for (const entry of Object.entries(value)) for (const part of entry) visit(part, depth + 1);
  };
  // Any other definition was held to the limits when it was read.
  const enter = (definition: Definition, depth: number): void => {
    if (!definition.isFilled || entered.has(definition)) return;
    entered.add(definition);
    visit(definition.body, depth);
    entered.delete(definition);
  };
  visit(schema, 0);
}
