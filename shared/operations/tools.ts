// Is this tool list, or this OpenAPI document, well typed?
import * as v from "valibot";
import { Budget } from "../base/budget.ts";
import { type ErrorDetail, PortgaugeError } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { type Problem, problemReport } from "../base/problems.ts";
import { checkRequest } from "../base/request.ts";
import { jsonSchema } from "../dialects/json-schema/index.ts";
import type { FunctionFile, FunctionWarning, SentFile } from "../documents/function-file.ts";
import { declaredIn, scopeOfFile } from "../documents/neighbours.ts";
import { type LazyReaders, readerOf, sentFile } from "../documents/readers.ts";
import { type ManifestFunction, summarizeFunctions } from "../documents/summary.ts";
import { toolList } from "../documents/tools/list.ts";
import { readTools } from "../documents/tools/read.ts";
import { type FunctionSource, sourceIn, TOOL_LIST } from "../function-sources/table.ts";
import { types } from "../scope/request-fields.ts";
import { openScope, type Scope } from "../scope/scope.ts";
import { withoutPlace } from "../text/data.ts";
import { checkFileSize } from "../text/file-content.ts";
import type { DocumentReport } from "../text/places.ts";

export const ToolsRequest = v.object({ text: toolList, types });
export type ToolsRequest = v.InferInput<typeof ToolsRequest>;

export interface ToolsReport extends DocumentReport {
  /** The list's name, if it has one. A node may then refer to a tool as `name/tool`. */
  readonly name?: string;
  /** For an OpenAPI document that could be opened: its version. Its listed operations can be used, whatever faults the others have. */
  readonly openapi?: string;
  /** An OpenAPI document's `info.title`. */
  readonly title?: string;
  /** By name, with each port's type as JSON Schema text. A tool with an error is left out. */
  readonly functions: Readonly<Record<string, ManifestFunction>>;
}

const LOC = ["body", "text"];

type Listed = Pick<FunctionFile, "functions" | "listName" | "openapi" | "title" | "errors" | "abridge"> & {
  readonly warnings: readonly FunctionWarning[];
};

export function validateTools(request: ToolsRequest, lazy: LazyReaders, budget = new Budget()): ToolsReport {
  const { text, types: declared } = checkRequest(ToolsRequest, request);
  if (typeof text === "string" || text instanceof Uint8Array) checkFileSize(text, LOC);
  const sent = sentFile(text, LOC, budget, declaredIn(declared));
  const source = orReport(() => sourceIn("tools", () => sent.data().value));
  // The files that an OpenAPI document refers to need not be schemas, so they are read only as far as it uses them.
  const scope = openScope(jsonSchema(budget), source === TOOL_LIST || "valid" in source ? declared : undefined, budget);
  if ("valid" in source) return source;
  return orReport(() => {
    const { errors = [], warnings, listName, openapi, title, ...file } = listedIn(sent, source, scope, lazy);
    const problems = [
      ...errors.slice(0, LIMITS.problems + 1).map(problemOf),
      ...warnings.map(({ function: _named, ...warning }) => warning),
    ];
    const report = reportOf(problems, summarizeFunctions(file, scope));
    return { ...report, ...(listName && { name: listName }), ...(openapi && { openapi }), ...(title && { title }) };
  });
}

/** A tool list's usual reader would throw for one faulty tool, and the others are to be listed. */
function listedIn(sent: SentFile, source: FunctionSource, scope: Scope, lazy: LazyReaders): Listed {
  if (source === TOOL_LIST) return readTools(sent.data(), LOC, scopeOfFile(sent, scope));
  const file = readerOf(source, lazy)(sent, scope);
  return { ...file, warnings: file.warningsAbout(() => true) };
}

/** As with a manifest, bad syntax and too much work are problems of the file. */
function orReport<Result>(work: () => Result): Result | ToolsReport {
  try {
    return work();
  } catch (error) {
    if (error instanceof PortgaugeError) return reportOf(error.detail.map(problemOf), {});
    throw error;
  }
}

function reportOf(problems: readonly Problem[], functions: ToolsReport["functions"]): ToolsReport {
  const listed = problems.slice(0, LIMITS.problems).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const valid = problems.every(({ severity }) => severity !== "error");
  return { valid, ...problemReport(listed, listed.length < problems.length), functions };
}

function problemOf({ type, msg, loc, file, line, column = 1, hint }: ErrorDetail): Problem {
  return {
    severity: "error",
    code: type,
    message: withoutPlace(msg),
    path: loc.slice(LOC.length),
    ...(file !== undefined && { file }),
    ...(line !== undefined && { line, column }),
    ...(hint && { hint }),
  };
}
