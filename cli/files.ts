// Reads and rewrites the files named on the command line.
import { randomUUID } from "node:crypto";
import { constants, createReadStream } from "node:fs";
import { access, chmod, chown, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type Decoded, DOCUMENT_BYTES, decodeDocument } from "../shared/internal.ts";
import { UsageError } from "./options.ts";

/** `text` is the text in which lines and columns are counted. */
export interface SourceFile extends Decoded {
  readonly name: string;
  /** Absent for standard input. */
  readonly path: string | undefined;
  readonly bytes: Uint8Array;
}

export const NO_FILE = "there is no such file";
const CAUSES: ReadonlyMap<unknown, string> = new Map(
  Object.entries({
    ENOENT: NO_FILE,
    ENOTDIR: NO_FILE,
    ELOOP: "its links lead round in a circle",
    EISDIR: "it is a folder",
    EACCES: "permission is denied",
  }),
);
export const TOO_LARGE = `larger than the limit of ${DOCUMENT_BYTES / 2 ** 20} MiB`;
export const STANDARD_INPUT = "<stdin>";
let standardInputTaken = false;

export async function readSource(path: string): Promise<SourceFile> {
  const name = path === "-" ? STANDARD_INPUT : path;
  if (path === "-" && standardInputTaken) throw new UsageError("Standard input (-) can be read only once");
  standardInputTaken ||= path === "-";
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > DOCUMENT_BYTES) throw new Error(`it is ${TOO_LARGE}`);
    }
  } catch (error) {
    throw new UsageError(`Cannot read ${name}: ${causeOf(error)}`);
  }
  const bytes = Buffer.concat(chunks);
  return { name, path: path === "-" ? undefined : path, bytes, ...decodeDocument(bytes) };
}

/** Writes a copy and renames it over the file, so that a failed write leaves the file whole. A link stays a link. */
export async function replaceFile(file: SourceFile, bytes: Uint8Array): Promise<SourceFile> {
  let copy: string | undefined;
  try {
    if (bytes.length > DOCUMENT_BYTES) throw new Error(`it would be ${TOO_LARGE}`);
    const path = await realpath(file.path ?? "");
    const own = await stat(path);
    if (!own.isFile()) throw new Error("it is no ordinary file");
    // A rename would go through even where the file itself is read-only.
    await access(path, constants.W_OK);
    if (!(await readFile(path)).equals(file.bytes)) throw new Error("it has changed since it was read");
    copy = join(dirname(path), `.portgauge-${randomUUID()}.tmp`);
    await writeFile(copy, bytes, { flag: "wx", mode: 0o600, flush: true });
    // Only root may give a file away, and for anyone else it is usually their own already.
    await chown(copy, own.uid, own.gid).catch(() => {});
    await chmod(copy, own.mode);
    await rename(copy, path);
  } catch (error) {
    if (copy) await rm(copy, { force: true }).catch(() => {});
    throw new UsageError(`Cannot write ${file.name}, which stays as it was: ${causeOf(error)}`);
  }
  return { ...file, bytes, ...decodeDocument(bytes) };
}

export function causeOf(error: unknown): unknown {
  return error instanceof Error ? (CAUSES.get("code" in error && error.code) ?? error.message) : error;
}
