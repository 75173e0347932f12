// Says what a JSON value seems to be, for the message about a file that was given in the wrong place.
import { isRecord } from "../base/json.ts";
import { quote } from "../base/words.ts";

export type ApparentKind = "an OpenAPI document" | "a workflow" | "a manifest" | "a tool list" | "a JSON Schema";

const TYPE_NAMES: readonly unknown[] = ["null", "boolean", "integer", "number", "string", "array", "object"];
const SCHEMA_LISTS = ["anyOf", "oneOf", "allOf", "enum", "required", "prefixItems"];
const SCHEMA_MAPS = ["properties", "patternProperties", "$defs", "definitions", "items", "not"];

/** Where each provider puts a tool's input schema. */
export const INPUT_KEYS: readonly string[] = ["inputSchema", "input_schema", "parameters"];

export function apparentKind(value: unknown): ApparentKind | undefined {
  if (!isRecord(value)) return isToolArray(value) ? "a tool list" : undefined;
  // Other files have a `$schema` too, which then names a schema of their own kind.
  const namesDraft = typeof value.$schema === "string" && value.$schema.includes("json-schema.org");
  if (namesDraft || TYPE_NAMES.includes(value.type)) return "a JSON Schema";
  if (["string", "number"].includes(typeof (value.openapi ?? value.swagger))) return "an OpenAPI document";
  if (Array.isArray(value.nodes)) return "a workflow";
  if (isRecord(value.functions)) return "a manifest";
  if (looksLikeTools(value) || misplacedToolsKey(value) !== undefined) return "a tool list";
  return looksLikeSchema(value) ? "a JSON Schema" : undefined;
}

/** The end of a message about what `value` lacks, if it seems to be another kind of file or has a misspelt `tools`. */
export function insteadOf(wanted: ApparentKind, value: unknown): string {
  const kind = apparentKind(value);
  const key =
    kind === "a tool list" && isRecord(value) && !looksLikeTools(value) ? misplacedToolsKey(value) : undefined;
  if (key !== undefined) return `; this seems to be a tool list with ${quote(key)} in place of "tools"`;
  return kind === undefined || kind === wanted ? "" : `; this seems to be ${kind}, and not ${wanted}`;
}

/** Any object is a schema by the letter, so this asks for a sign that one is meant. */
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

export function looksLikeTools(value: unknown): boolean {
  if (!isRecord(value)) return Array.isArray(value);
  const isAnswer = value.jsonrpc !== undefined || (isRecord(value.result) && value.result.tools !== undefined);
  return isAnswer || Array.isArray(value.tools) || isOneTool(value);
}

export function isOneTool(value: Record<string, unknown>): boolean {
  const tool = isRecord(value.function) ? value.function : value;
  return typeof tool.name === "string" && (value.type === "function" || INPUT_KEYS.some((key) => key in tool));
}

/** The key under which an object that lacks `tools` has its tools, such as `Tools` or `functionDeclarations`. */
function misplacedToolsKey(value: Record<string, unknown>): string | undefined {
  const keys = value.tools === undefined ? Object.keys(value) : [];
  return keys.find((key) => key !== "examples" && key !== "enum" && isToolArray(value[key]));
}

function isToolArray(value: unknown): boolean {
  return Array.isArray(value) && isRecord(value[0]) && isOneTool(value[0]);
}
