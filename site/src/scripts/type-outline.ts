// Lays a normalized type out with one field on each line, or says it in brief.
import { isRecord, plural } from "../../../shared/internal.ts";
import { spacedJson } from "../lib/json.ts";

export interface OutlineLine {
  text: string;
  /** The names of the fields that lead here. */
  readonly fields: readonly string[] | undefined;
}

const LONGEST_LINE = 44;
const TOKEN = /("(?:[^"\\]|\\.)*"|[\p{L}_][\p{L}\p{M}\p{N}_.-]*)(\??[:;])?|./gsu;

export function outline(type: string): OutlineLine[] {
  const schema = schemaIn(type);
  return schema ? schemaOutline(schema) : fieldOutline(type);
}

/** A part of a schema that has properties or is long gets a line for each keyword. */
function schemaOutline(value: unknown, lead = "", tail = "", path: readonly string[] = []): OutlineLine[] {
  const indent = "  ".repeat(path.length);
  const names = path.filter((_, index) => path[index - 1] === "properties");
  const fields = path.length === 0 || path.at(-2) === "properties" ? names : undefined;
  const flat = spacedJson(value);
  const isShort = flat.length <= LONGEST_LINE && !flat.includes('"properties"') && path.at(-1) !== "properties";
  if (typeof value !== "object" || value === null || isShort) return [{ text: indent + lead + flat + tail, fields }];
  const [entries, isList] = [Object.entries(value), Array.isArray(value)];
  return [
    { text: indent + lead + (isList ? "[" : "{"), fields },
    ...entries.flatMap(([key, inner], index) =>
      schemaOutline(inner, isList ? "" : `${JSON.stringify(key)}: `, index < entries.length - 1 ? "," : "", [
        ...path,
        key,
      ]),
    ),
    { text: indent + (isList ? "]" : "}") + tail, fields: undefined },
  ];
}

/** Follows brackets and field names, which the other dialects share. */
function fieldOutline(type: string): OutlineLine[] {
  let line: OutlineLine = { text: "", fields: [] };
  const lines = [line];
  /** For each open bracket, the field being read directly inside it. */
  const open: (string | undefined)[] = [];
  const startLine = (text: string, isField: boolean): void => {
    const fields = open.filter((name) => name !== undefined);
    line.text = line.text.trimEnd();
    line = { text: "  ".repeat(fields.length) + text, fields: isField ? fields : undefined };
    lines.push(line);
  };

  for (const [token, name, colon] of type.matchAll(TOKEN)) {
    if (name !== undefined && colon) {
      open[open.length - 1] = name.startsWith('"') ? JSON.parse(name) : name;
      startLine(token, true);
    } else if ("]})>".includes(token) && open.pop() !== undefined) startLine(token, false);
    else line.text += token;
    if ("[{(<".includes(token)) open.push(undefined);
  }
  return lines;
}

/** The schema in a type's text, if that text is JSON. No other dialect prints a type as JSON. */
export function schemaIn(type: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = /^\s*\{\s*"/.test(type) ? JSON.parse(type) : undefined;
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The text if it fits, or else the kind of type. That says more than half a struct would. */
export function inBrief(text: string, room: number): string {
  const schema = schemaIn(text);
  if (schema) {
    const named = schemaInBrief(schema);
    return named.length <= room || !named.includes("|") ? named : "union…";
  }
  if (text.length <= room) return text;
  if (/^(?:struct )?\{.*\}$|^<(?:rec|obj) /s.test(text))
    return `{${plural(outline(text).filter(({ fields }) => fields?.length === 1).length, "field")}}`;
  return text.replace(/\[.*\]$/s, "[…]");
}

function schemaInBrief(schema: unknown): string {
  if (!isRecord(schema)) return schema === false ? "never" : "any";
  const { $ref, properties, type, items, allOf, anyOf, oneOf = anyOf } = schema;
  if (isRecord(properties)) return `{${plural(Object.keys(properties).length, "field")}}`;
  if (typeof $ref === "string" && $ref !== "#") return $ref.replace(/.*\//, "");
  if (type === "array" && isRecord(items)) return `array<${schemaInBrief(items)}>`;
  if (!type && Array.isArray(oneOf)) return [...new Set(oneOf.map(schemaInBrief))].join("|");
  if (!type && Array.isArray(allOf) && allOf.length === 1) return schemaInBrief(allOf[0]);
  const saysMore = Object.keys(schema).some((key) => !["type", "title", "description"].includes(key));
  return `${type ? [type].flat().join("|") : "schema"}${saysMore ? "…" : ""}`;
}
