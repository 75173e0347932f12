// Checks a FACET document with the files that it imports, which are read from its own folder and no higher.

import { dirname, join } from "node:path";
import { type FacetRequest, LIMITS, validateFacet } from "../shared/index.ts";
import { importsOf, recover } from "../shared/internal.ts";
import type { CheckedDocument } from "./diagnostics.ts";
import { NO_FILE, readSource, type SourceFile } from "./files.ts";
import { LINKED_OUT, placeWithin } from "./folder.ts";
import { UsageError } from "./options.ts";
import { plain, stderr } from "./terminal.ts";

export async function checkFacetFile(
  file: SourceFile,
  options: Pick<FacetRequest, "types" | "lenses">,
): Promise<CheckedDocument> {
  // Standard input has no folder, so its imports stay warnings.
  const imported = file.path === undefined ? undefined : await readImports(file, dirname(file.path));
  const files = imported && Object.fromEntries(Array.from(imported, ([path, { bytes }]) => [path, bytes]));
  try {
    const answer = validateFacet({ text: file.bytes, files, ...options });
    const diagnostics = answer.problems.map((problem) => ({
      ...problem,
      elsewhere: problem.file === undefined ? undefined : imported?.get(problem.file),
    }));
    return { answer, diagnostics };
  } catch (error) {
    throw new UsageError(`Cannot check ${file.name}: ${recover(error)[0]?.msg}`);
  }
}

/** Stops reading once it is past a limit. The check then reports that limit. */
async function readImports(document: SourceFile, folder: string): Promise<Map<string, SourceFile>> {
  const files = new Map<string, SourceFile>();
  const wanted = new Set(importsOf(document.text, ""));
  let size = 0;
  for (const path of wanted) {
    const found = placeWithin(folder, path);
    if ("cause" in found) {
      const why = found.cause === LINKED_OUT ? ` is ${LINKED_OUT}, so it is not read` : ` is not read: ${found.cause}`;
      if (found.cause !== NO_FILE) stderr.line(`portgauge: ${plain(join(folder, path))}${why}`);
      continue;
    }
    const file = await readSource(found.place === "-" ? "./-" : found.place);
    files.set(path, file);
    size += file.text.length;
    if (size > LIMITS.bodyBytes || files.size > LIMITS.files) break;
    for (const next of importsOf(file.text, path)) wanted.add(next);
  }
  return files;
}
