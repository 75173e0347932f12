// A port's type as text: whole, and with its generic names filled in.
import type { DialectName, TypeExpression } from "../../../../shared/index.ts";
import { isRecord } from "../../../../shared/internal.ts";
import { schemaIn } from "../../scripts/type-outline.ts";

export function typeText(type: unknown): string {
  if (typeof type === "string") return type;
  if (!isRecord(type)) return JSON.stringify(type) ?? "?";
  return `{${Object.entries(type)
    .map(([field, inner]) => `${field}: ${typeText(inner)}`)
    .join(", ")}}`;
}

export function textOf(type: unknown, dialect: DialectName): string {
  if (dialect === "json-schema") return isRecord(type) ? JSON.stringify(type) : typeText(type);
  // A struct may be written as JSON text, which must not be taken for a schema.
  return typeText((typeof type === "string" && schemaIn(type)) || type);
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const NAME = String.raw`[@\p{L}_][\p{L}\p{N}_]*`;

/**
 * A string, a field's name, and a name with a unit or options are each one token, so that only bare names are replaced.
 */
const TOKEN = new RegExp(
  String.raw`${STRING}|(?!list\b|dict\b)${NAME}(?:\??:|\[(?:${STRING}|[^\]"])*\]|\((?:${STRING}|[^)"])*\))?|list|dict`,
  "gu",
);

export function filledIn(
  type: TypeExpression,
  taken: ReadonlyMap<string, string>,
  dialect: DialectName,
): TypeExpression {
  const isSchema = dialect === "json-schema";
  const fill = (part: unknown): unknown => {
    if (typeof part === "string") return isSchema ? part : part.replace(TOKEN, (token) => taken.get(token) ?? token);
    // A name that took a type of another dialect stays a name, since a schema cannot spell that type.
    const schema =
      isSchema && isRecord(part) && Object.keys(part).length === 1 && schemaIn(taken.get(String(part.$ref)) ?? "");
    if (schema) return schema;
    if (Array.isArray(part)) return part.map(fill);
    return isRecord(part) ? Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, fill(inner)])) : part;
  };
  return taken.size === 0 ? type : (fill(type) as TypeExpression);
}

/** What a port of a scattered node takes or gives. */
export function listOfType(element: TypeExpression, dialect: DialectName): TypeExpression {
  if (dialect === "json-schema")
    return { type: "array", items: (typeof element === "string" && schemaIn(element)) || element };
  const text = typeText(element);
  return dialect === "mecapy" ? `list[${text}]` : dialect === "facet" ? `list<${text}>` : `list|${text}`;
}

export function namesIn(text: string): Set<string> {
  return new Set(text.match(new RegExp(NAME, "gu")));
}
