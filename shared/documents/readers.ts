// The reader of each function source.
import type { Budget } from "../base/budget.ts";
import { admit } from "../base/growing-budget.ts";
import type { Path } from "../base/json.ts";
import { once } from "../base/once.ts";
import type { FunctionSource } from "../function-sources/table.ts";
import { openDocument } from "../text/file-content.ts";
import type { FileReader, SentFile } from "./function-file.ts";
import { readManifestFile } from "./manifest/file.ts";
import { type DeclaredNeighbours, FileInFolder } from "./neighbours.ts";
import { openJsonOrFile } from "./tools/list.ts";
import { readToolFile } from "./tools/read.ts";

/** Looks up the readers that are too large to load for a request that has no such file. */
export interface LazyReaders {
  readonly openApi: () => { readonly readOpenApi: FileReader };
}

export function readerOf({ kind }: FunctionSource, lazy: LazyReaders): FileReader {
  const readers: Record<FunctionSource["kind"], () => FileReader> = {
    manifest: () => readManifestFile,
    "tool list": () => readToolFile,
    "OpenAPI document": () => lazy.openApi().readOpenApi,
  };
  return readers[kind]();
}

export function sentFile(sent: unknown, loc: Path, budget: Budget, declared?: DeclaredNeighbours): SentFile {
  const home = sent instanceof FileInFolder ? sent : undefined;
  const content = home?.bytes ?? sent;
  const isText = typeof content === "string" || content instanceof Uint8Array;
  admit(budget, content);
  return {
    loc,
    declared,
    home,
    text: once(() => (isText ? openDocument(content, loc).text : undefined)),
    data: once(() => openJsonOrFile(content, loc, budget)),
  };
}
