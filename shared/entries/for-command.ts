// What only the command asks of the library.
import { GrowingBudget } from "../base/growing-budget.ts";
import type { JsonObject } from "../base/json.ts";
import type { DiffReport } from "../changes/change.ts";
import type { Progress } from "../changes/functions.ts";
import { declaredIn, type FileInFolder } from "../documents/neighbours.ts";
import { sentFile } from "../documents/readers.ts";
import type { Side } from "../documents/signature.ts";
import { schemaIn } from "../openapi/part.ts";
import { type DiffRequest, diff } from "../operations/diff.ts";
import { withEngines } from "./every-dialect.ts";

export function diffWithProgress(request: DiffRequest, progress: Progress): DiffReport {
  return diff(request, withEngines, new GrowingBudget(), progress);
}

/** The schema at `fragment` in a file, with all that it refers to. `types` are the command's named schemas. */
export function readSchemaIn(file: FileInFolder, fragment: string, side: Side | undefined, types: unknown): JsonObject {
  const budget = new GrowingBudget();
  return schemaIn(sentFile(file, ["body", "file"], budget, declaredIn(types)), fragment, side, budget);
}
