// A schema of the API as the reference lists it: its type in words, and the objects whose fields are listed under it.
import type { JsonSchema } from "@valibot/to-json-schema";

export type Subschema = JsonSchema | boolean | undefined;

/** Plain words, or the name of a schema that has a section of its own. */
export type Word = string | { readonly schema: string };

export function alternativesOf(schema: Subschema): JsonSchema[] {
  return typeof schema === "object" ? ((schema.anyOf ?? schema.oneOf)?.flatMap(alternativesOf) ?? [schema]) : [];
}

function elementOf({ type, items, additionalProperties, properties }: JsonSchema): Subschema {
  if (type === "array") return Array.isArray(items) ? undefined : items;
  return type === "object" && !properties && typeof additionalProperties === "object"
    ? additionalProperties
    : undefined;
}

export function typeOf(subschema: Subschema): Word[] {
  const alternatives = alternativesOf(subschema).map((schema): Word[] => {
    if (schema.$ref) return [{ schema: schema.$ref.replace(/.*\//, "") }];
    if (schema.enum || "const" in schema)
      return [(schema.enum ?? [schema.const]).map((value) => JSON.stringify(value)).join(" | ")];
    const element = elementOf(schema);
    if (schema.type !== "array" && !element) return [[schema.type ?? "any"].flat().join(" | ")];
    const inner = typeOf(element);
    const isUnion = inner.some((word) => typeof word === "string" && word.includes(" | "));
    return [schema.type === "array" ? "list of " : "map of ", ...(isUnion ? ["(", ...inner, ")"] : inner)];
  });
  const distinct = [...new Map(alternatives.map((words) => [JSON.stringify(words), words])).values()];
  return distinct.length === 0
    ? ["any"]
    : distinct.flatMap((words, index) => (index === 0 ? words : [" | ", ...words]));
}

/** The objects that are written out in it: itself, its alternatives or its elements. */
export function objectsIn(subschema: Subschema): JsonSchema[] {
  return alternativesOf(subschema).flatMap((schema) => (schema.properties ? schema : objectsIn(elementOf(schema))));
}
