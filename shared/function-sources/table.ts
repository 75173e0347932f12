// The kinds of file that define functions. The workflow, the diff, the command and the canvas know them only by this table.
// Their readers are listed in `documents/readers.ts`, so that a web page can use the table without loading them.
import { isRecord } from "../base/json.ts";
import type { DialectName } from "../scope/dialect.ts";
import { type Decoded, decodeDocument, decodeLines } from "../text/decode.ts";
import { looksLikeTools, misplacedToolsKey } from "./tool-signs.ts";

/** The fields of a workflow that hold such files. Each has the route `/<field>/validate`. */
export const SOURCE_FIELDS = ["manifests", "tools"] as const;
export type SourceField = (typeof SOURCE_FIELDS)[number];

export interface FunctionSource {
  /** What messages call the file, and one of its functions. */
  readonly kind: "manifest" | "tool list" | "OpenAPI document";
  readonly functionNoun: string;
  /** Where it is given, in a request and on the command line. */
  readonly field: SourceField;
  readonly flag: string;
  readonly dialect: DialectName;
  /** It may be sent as a JSON value. Its strings are data, so its text is not normalized to NFC. */
  readonly isData: boolean;
  /** It has a name, its functions have the ids `name/function`, and a new version replaces it whole. */
  readonly isPackage: boolean;
  /** The top-level key that holds its functions. */
  readonly listKey: string;
  /** Recognizes its parsed value. */
  readonly matches: (value: Record<string, unknown>) => boolean;
  /** Finds its functions under another key than `listKey`. */
  readonly misplacedKey?: (value: Record<string, unknown>) => string | undefined;
  /** Recognize text that may not parse: by a line of it, or by a top-level key of its JSON. */
  readonly lineSign: RegExp;
  readonly keySign: RegExp;
}

export const MANIFEST: FunctionSource = {
  kind: "manifest",
  functionNoun: "function",
  field: "manifests",
  flag: "--manifest",
  dialect: "mecapy",
  isData: false,
  isPackage: true,
  listKey: "functions",
  matches: (value) => isRecord(value.functions),
  lineSign: /^functions *:.*/m,
  keySign: /\bfunctions"?\s*:/,
};

export const TOOL_LIST: FunctionSource = {
  kind: "tool list",
  functionNoun: "tool",
  field: "tools",
  flag: "--tools",
  dialect: "json-schema",
  isData: true,
  isPackage: false,
  listKey: "tools",
  matches: looksLikeTools,
  misplacedKey: misplacedToolsKey,
  lineSign: /^(?:tools *:|data: ?\{)/m,
  keySign: /\b(?:tools|jsonrpc|inputSchema|input_schema|parameters|function)"?\s*:/,
};

/** Swagger 2.0 is recognized too, so that the reader can say how to convert it. */
export const OPENAPI: FunctionSource = {
  kind: "OpenAPI document",
  functionNoun: "operation",
  field: "tools",
  flag: "--tools",
  dialect: "json-schema",
  isData: true,
  isPackage: false,
  listKey: "paths",
  matches: (value) => ["string", "number"].includes(typeof (value.openapi ?? value.swagger)),
  lineSign: /^["']?(?:openapi|swagger)["']? *: *["']?\d/m,
  keySign: /\b(?:openapi|swagger)"?\s*:/,
};

/** The first row that recognizes a file takes it. */
export const FUNCTION_SOURCES: readonly FunctionSource[] = [MANIFEST, TOOL_LIST, OPENAPI];

/** The source of a file that was given in `field`. That is the field's first row, unless a later one recognizes the file. */
export function sourceIn(field: SourceField, parse: () => unknown = () => undefined): FunctionSource {
  const [usual = MANIFEST, ...others] = FUNCTION_SOURCES.filter((source) => source.field === field);
  return others.find((source) => source.matches(Object(parse()))) ?? usual;
}

/** A file's text, as its lines and columns are counted. */
export function decodeSource({ isData }: FunctionSource, content: string | Uint8Array): Decoded {
  return isData ? decodeLines(content) : decodeDocument(content);
}

/** The `function_version_id` by which a node refers to a function. */
export function functionId({ isPackage }: FunctionSource, packageName: unknown, name: string): string {
  return isPackage ? `${packageName}/${name}` : name;
}

/** The further id of a tool whose list has a name. */
export function qualifiedId(listName: string, tool: string): string {
  return `${listName}/${tool}`;
}

/** What a new version of a file replaces: its package, or else each of its functions. */
export function replacedBy<Name>(
  { isPackage }: FunctionSource,
  packageName: Name,
  functions: Iterable<string>,
): (Name | string)[] {
  return isPackage ? [packageName] : [...functions];
}

/** Whether a checked file's functions can be used. A fault in an OpenAPI document spoils only the operations that use it. */
export function isUsableReport(report: { readonly valid: boolean }): boolean {
  return report.valid || "openapi" in report;
}
