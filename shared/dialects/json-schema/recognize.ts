// Tells a JSON Schema from other JSON. Any object is a schema by the letter, so this asks for a sign that one is meant.
import { isRecord } from "../../base/json.ts";
import { TYPES } from "./shapes.ts";

const LISTS = ["anyOf", "oneOf", "allOf", "enum", "required", "prefixItems"];
const MAPS = ["properties", "patternProperties", "$defs", "definitions", "items", "not"];

export function looksLikeSchema(value: unknown): boolean {
  if (!isRecord(value)) return typeof value === "boolean";
  return (
    typeof (value.$schema ?? value.$ref) === "string" ||
    [value.type].flat().some((name) => TYPES.has(name)) ||
    LISTS.some((key) => Array.isArray(value[key])) ||
    MAPS.some(
      (key) => isRecord(value[key]) && Object.values(value[key]).some((part) => isRecord(part) || TYPES.has(part)),
    )
  );
}
