// Finds what one schema's own keywords say of one field.
import type { Budget } from "../../base/budget.ts";
import { contains } from "../../sets/contains.ts";
import type { Assertions, Normalized } from "./normalized.ts";
import type { Patterns } from "./pattern.ts";

/** The field's value must meet them all. There are none if no keyword applies to the field. */
export function schemasOfField(own: Assertions, name: string, patterns: Patterns, budget: Budget): Normalized[] {
  const { properties = {}, patternProperties = {}, additionalProperties } = own;
  const matched = Object.entries(patternProperties).flatMap(([source, schema]) =>
    contains(patterns.matching(source), name, budget) ? [schema] : [],
  );
  if (Object.hasOwn(properties, name)) return [properties[name] ?? true, ...matched];
  return matched.length > 0 || additionalProperties === undefined ? matched : [additionalProperties];
}
