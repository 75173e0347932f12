// Holds a schema that steps have made to the limits of one that is sent. Its parts are shared, so it can be far
// larger in print than in memory.
import type { Budget } from "../../base/budget.ts";
import { LIMITS } from "../../base/limits.ts";
import { Definition, type Normalized } from "../../dialects/json-schema/normalized.ts";
import { cannotApply } from "../step-error.ts";

export function checkSchemaSize(schema: Normalized, budget: Budget): void {
  let length = 0;
  const visit = (value: unknown, depth: number): void => {
    const own = typeof value === "string" ? value.length : 0;
    length += 2 + own;
    budget.spend(2 + (own >> 4));
    if (length > LIMITS.schemaBytes)
      cannotApply(`The adapted schema is larger than the limit of ${LIMITS.schemaBytes / 2 ** 20} MiB`, {
        type: "limit",
      });
    if (typeof value !== "object" || value === null || value instanceof Definition) return;
    if (depth === LIMITS.nesting)
      cannotApply(`The adapted schema is nested deeper than the limit of ${LIMITS.nesting} levels`, { type: "limit" });
    if (Array.isArray(value)) for (const item of value) visit(item, depth + 1);
    else for (const entry of Object.entries(value)) for (const part of entry) visit(part, depth + 1);
  };
  visit(schema, 0);
}
