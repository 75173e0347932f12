// Reads a type that was typed where only text can go: a form field or a command's argument.

import { parseJson } from "../text/json-text.ts";
import type { DialectName } from "./dialect.ts";
import type { TypeExpression } from "./request-fields.ts";

/** In FACET and xelf, whose text takes no JSON, a JSON object is the dialect's object form. */
export function expressionOf(text: string, dialect: DialectName, field: string): TypeExpression {
  return (dialect === "facet" || dialect === "xelf") && /^\s*\{\s*"/.test(text)
    ? Object(parseJson(text, ["body", field]))
    : text;
}
