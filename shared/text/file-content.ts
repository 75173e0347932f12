// What the routes that take a file have in common.
import { refuse } from "../base/errors.ts";
import { exceedsBytes, type Path } from "../base/json.ts";
import { DOCUMENT_BYTES } from "../base/limits.ts";
import { described } from "../base/request.ts";
import { type Decoded, decodeDocument } from "./decode.ts";

/** A file's text or, from the library, its bytes in any encoding. */
export const fileContent = described<string | Uint8Array>(
  (value) => typeof value === "string" || value instanceof Uint8Array,
  "text",
  { type: "string", description: "The text of the file." },
);

export function openDocument(content: string | Uint8Array, loc: Path, limit?: number): Decoded {
  checkFileSize(content, loc, limit);
  return decodeDocument(content);
}

export function checkFileSize(content: string | Uint8Array, loc: Path, limit: number = DOCUMENT_BYTES): void {
  if (typeof content === "string" ? exceedsBytes(content, limit) : content.length > limit)
    refuse("limit", loc, `The file is larger than the limit of ${limit / 2 ** 20} MiB`);
}
