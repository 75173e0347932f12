// Reads the files that a document refers to, from its own folder and below.

import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { DOCUMENT_BYTES, decodeLines, FileInFolder } from "../shared/internal.ts";
import type { NamedText } from "./diagnostics.ts";
import { causeOf, NO_FILE, type SourceFile, TOO_LARGE } from "./files.ts";

export const LINKED_OUT = "a link out of the document's folder";

/** Where the plain file at `path` is, or why it is not read. */
export function placeWithin(folder: string, path: string): { readonly place: string } | { readonly cause: string } {
  let cause = NO_FILE;
  // A document is read in NFC, and some systems save a file's name decomposed.
  for (const place of new Set([path, path.normalize("NFD")].map((spelling) => join(folder, spelling)))) {
    try {
      const stats = statSync(place);
      const way = relative(realpathSync(folder), realpathSync(place));
      if (way.split(sep)[0] === ".." || isAbsolute(way)) return { cause: LINKED_OUT };
      if (!stats.isFile()) return { cause: stats.isDirectory() ? "it is a folder" : "it is no ordinary file" };
      return stats.size > DOCUMENT_BYTES ? { cause: `it is ${TOO_LARGE}` } : { place };
    } catch (error) {
      cause = String(causeOf(error));
    }
  }
  return { cause };
}

/** A file together with the neighbours that the library has asked for. */
export class Neighbourhood {
  /** What to send in place of the file's bytes. */
  readonly sent: FileInFolder;
  readonly #folder: string | undefined;
  readonly #read = new Map<string, Uint8Array | string>();
  readonly #texts = new Map<string, NamedText>();

  constructor({ bytes, path }: SourceFile) {
    this.#folder = path === undefined ? undefined : dirname(path);
    this.sent = new FileInFolder(bytes, basename(path ?? ""), (name) => this.#bytesOf(name));
  }

  /** For showing a line of a neighbour. Any other name is one of --types, which has no lines here. */
  textOf(name: string | undefined): NamedText | undefined {
    if (name === undefined) return undefined;
    const bytes = this.#read.get(name);
    const text =
      this.#texts.get(name) ??
      (typeof bytes === "object"
        ? { name: join(this.#folder ?? "", name), text: decodeLines(bytes).text }
        : { name, text: "" });
    this.#texts.set(name, text);
    return text;
  }

  #bytesOf(name: string): Uint8Array | string {
    const bytes = this.#read.get(name) ?? this.#load(name);
    this.#read.set(name, bytes);
    return bytes;
  }

  #load(name: string): Uint8Array | string {
    if (this.#folder === undefined) return "standard input has no folder, so name the document's own file";
    const found = placeWithin(this.#folder, name);
    if ("cause" in found) return found.cause === LINKED_OUT ? `it is ${LINKED_OUT}` : found.cause;
    try {
      return readFileSync(found.place);
    } catch (error) {
      return String(causeOf(error));
    }
  }
}
