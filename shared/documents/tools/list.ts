// Finds the tools in a tool list, in whichever of its forms it was saved.
import type { Budget } from "../../base/budget.ts";
import { refuse } from "../../base/errors.ts";
import { isRecord, type Path } from "../../base/json.ts";
import { described } from "../../base/request.ts";
import { describeValue } from "../../base/words.ts";
import { insteadOf } from "../../function-sources/detect.ts";
import { TOOL_LIST } from "../../function-sources/table.ts";
import { isOneTool } from "../../function-sources/tool-signs.ts";
import { type Data, openData } from "../../text/data.ts";
import { decodeLines } from "../../text/decode.ts";
import { checkFileSize } from "../../text/file-content.ts";
import { answerIn } from "./messages.ts";

/** JSON as a value, or a file's text or, from the library, its bytes in any encoding. */
export type JsonOrFile = string | Uint8Array | object;

export const toolList = described<JsonOrFile>(
  (value) => typeof value === "string" || (typeof value === "object" && value !== null),
  "a tool list or an OpenAPI document, as text, an object or an array",
  {
    type: ["string", "object", "array"],
    description: "The result of MCP's tools/list, an array of tools, or an OpenAPI document.",
  },
);

export const OUTPUT_KEYS: readonly string[] = ["outputSchema", "output_schema"];

/** Python's SDK writes the second. */
const CURSOR_KEYS = ["nextCursor", "next_cursor"];

export interface Located {
  readonly value: unknown;
  readonly path: Path;
}

/** Unlike a manifest, it is not normalized to NFC, which would change the strings in its schemas. */
export function openJsonOrFile(content: unknown, loc: Path, budget: Budget): Data {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) return { value: content };
  checkFileSize(content, loc);
  const { text, encoding } = decodeLines(content);
  budget.spend(text.length >> 4);
  return openData({ text: answerIn(text, loc, budget), encoding }, loc, budget);
}

interface Listing {
  readonly tools: readonly Located[];
  readonly path: Path;
  readonly name?: string | undefined;
  /** Where the list says that it is only one page of the server's. */
  readonly nextPage?: Path | undefined;
}

export function toolsIn(value: unknown, loc: Path): Listing {
  if (Array.isArray(value)) return { tools: listed(value, []), path: [] };
  if (!isRecord(value))
    return refuse(
      "invalid",
      loc,
      `A tool list is an object with tools, or an array, but this is ${describeValue(value)}`,
    );
  if (value.jsonrpc !== undefined && isRecord(value.error))
    refuse(
      "invalid",
      [...loc, "error"],
      `This is the server's error, and no tool list: ${describeValue(value.error.message)}`,
    );
  const [holder, at] = isRecord(value.result) ? [value.result, ["result"]] : [value, []];
  const path = [...at, "tools"];
  if (Array.isArray(holder.tools)) {
    // A cursor is opaque, so an empty one leads to a next page too.
    const cursor = CURSOR_KEYS.find((key) => holder[key] !== undefined && holder[key] !== null);
    const name = [value.name, holder.name].find((one): one is string => typeof one === "string" && one !== "");
    const nextPage = cursor === undefined ? undefined : [...at, cursor];
    return { tools: listed(holder.tools, path), path, name: name?.normalize(), nextPage };
  }
  if (isOneTool(value)) return { tools: [{ value, path: [] }], path: [] };
  if (holder.tools !== undefined)
    refuse("invalid", [...loc, ...path], `tools must be an array, but is ${describeValue(holder.tools)}`);
  // An OpenAPI document is given in the same field, and is read as a tool list if it does not say what it is.
  const instead = insteadOf(TOOL_LIST, holder) || ", and an OpenAPI document needs openapi, its version";
  return refuse("missing", [...loc, ...path], `A tool list needs tools, an array${instead}`);
}

/** Each entry of the array at `path`, with its own path. */
export function listed(tools: readonly unknown[], path: Path): Located[] {
  return Array.from(tools, (tool, index) => ({ value: tool, path: [...path, index] }));
}
