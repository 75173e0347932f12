// Tells what a file is from its name or, failing that, its content.
import { isRecord } from "../base/json.ts";

export type DocumentKind = "manifest" | "workflow" | "tools" | "facet";

const TOOL_KEY = /\b(?:tools|jsonrpc|inputSchema|input_schema|parameters|function)"?\s*:/;

export function documentKind(text: string, fileName: string, fallback: DocumentKind): DocumentKind {
  if (/\.facet$/i.test(fileName)) return "facet";
  const isManifest = /^functions *:/m.test(text);
  if (!isManifest && /^(?:tools *:|data: ?\{)/m.test(text)) return "tools";
  if (/\.ya?ml$/i.test(fileName)) return "manifest";
  const first = /^[ \t]*([^\s#/`])/m.exec(text)?.[1];
  if (first === "@") return "facet";
  if (/^\s*\[\s*[{\]]/.test(text)) return "tools";
  if (first !== "{" && !/\.json$/i.test(fileName)) return isManifest ? "manifest" : fallback;
  const keys = topKeysOf(text);
  if (/"nodes"\s*:/.test(keys)) return "workflow";
  if (/\bfunctions"?\s*:/.test(keys)) return "manifest";
  return TOOL_KEY.test(keys) ? "tools" : "workflow";
}

/** A tool may well have a parameter named `nodes`. In text that does not parse, any key must do. */
function topKeysOf(text: string): string {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value)
      ? Object.keys(value)
          .map((key) => `"${key}":`)
          .join("")
      : "";
  } catch {
    return text;
  }
}
