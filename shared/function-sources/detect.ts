// Tells what kind of file something is, by the signs in the table of function sources.
import { isRecord } from "../base/json.ts";
import { quote } from "../base/words.ts";
import { FUNCTION_SOURCES, type FunctionSource, MANIFEST, OPENAPI, TOOL_LIST } from "./table.ts";
import { isToolArray } from "./tool-signs.ts";

export type FileKind = FunctionSource | "workflow" | "FACET document" | "JSON Schema";

const TYPE_NAMES: readonly unknown[] = ["null", "boolean", "integer", "number", "string", "array", "object"];
const SCHEMA_LISTS = ["anyOf", "oneOf", "allOf", "enum", "required", "prefixItems"];
const SCHEMA_MAPS = ["properties", "patternProperties", "$defs", "definitions", "items", "not"];

/** "a manifest", "an OpenAPI document" */
export function describeKind(kind: FileKind): string {
  const name = typeof kind === "string" ? kind : kind.kind;
  return `${/^[aeiou]/i.test(name) ? "an" : "a"} ${name}`;
}

/** What a parsed file seems to be. */
export function kindOfValue(value: unknown): FileKind | undefined {
  if (!isRecord(value)) return isToolArray(value) ? TOOL_LIST : undefined;
  // Other files have a `$schema` too, which then names a schema of their own kind.
  const namesDraft = typeof value.$schema === "string" && value.$schema.includes("json-schema.org");
  if (namesDraft || TYPE_NAMES.includes(value.type)) return "JSON Schema";
  if (OPENAPI.matches(value)) return OPENAPI;
  if (Array.isArray(value.nodes)) return "workflow";
  const source = FUNCTION_SOURCES.find((row) => row.matches(value) || row.misplacedKey?.(value) !== undefined);
  return source ?? (looksLikeSchema(value) ? "JSON Schema" : undefined);
}

/** Which reader a file should go to. It must choose even if the text does not parse, so that the reader can say why. */
export function kindOfText<Fallback>(
  text: string,
  fileName: string,
  fallback: Fallback,
): FunctionSource | "workflow" | "FACET document" | Fallback {
  if (/\.facet$/i.test(fileName)) return "FACET document";
  const byLine = FUNCTION_SOURCES.find(({ lineSign }) => lineSign.test(text));
  if (/\.ya?ml$/i.test(fileName)) return byLine ?? MANIFEST;
  const first = /^[ \t]*([^\s#/`])/m.exec(text)?.[1];
  if (first === "@") return "FACET document";
  if (byLine) return byLine;
  if (/^\s*\[\s*[{\]]/.test(text)) return TOOL_LIST;
  if (first !== "{" && !/\.json$/i.test(fileName)) return fallback;
  const keys = topKeysOf(text);
  return (!/"nodes"\s*:/.test(keys) && FUNCTION_SOURCES.find(({ keySign }) => keySign.test(keys))) || "workflow";
}

/** Only top-level keys count, since a tool may have a parameter named `nodes`. In text that does not parse, any key counts. */
function topKeysOf(text: string): string {
  try {
    const value: unknown = JSON.parse(text);
    return Object.keys(isRecord(value) ? value : {}).reduce((keys, key) => `${keys}"${key}":`, "");
  } catch {
    return text;
  }
}

/** The end of a message about what `value` lacks, if it seems to be another kind of file or has a misspelt key. */
export function insteadOf(wanted: FileKind, value: unknown): string {
  const kind = kindOfValue(value);
  if (kind === undefined) return "";
  const seems = `; this seems to be ${describeKind(kind)}`;
  if (typeof kind === "object" && isRecord(value) && !kind.matches(value))
    return `${seems} with ${quote(kind.misplacedKey?.(value) ?? "")} in place of "${kind.listKey}"`;
  return kind === wanted ? "" : `${seems}, and not ${describeKind(wanted)}`;
}

/** Strictly, any object is a schema. So this looks for a sign that one is meant. */
export function looksLikeSchema(value: unknown): boolean {
  if (!isRecord(value)) return typeof value === "boolean";
  return (
    typeof (value.$schema ?? value.$ref) === "string" ||
    [value.type].flat().some((name) => TYPE_NAMES.includes(name)) ||
    SCHEMA_LISTS.some((key) => Array.isArray(value[key])) ||
    SCHEMA_MAPS.some(
      (key) =>
        isRecord(value[key]) && Object.values(value[key]).some((part) => isRecord(part) || TYPE_NAMES.includes(part)),
    )
  );
}
