// Is this tool list well typed?

import * as v from "valibot";
import { Budget } from "../base/budget.ts";
import { type ErrorDetail, PortgaugeError } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { type Problem, problemReport } from "../base/problems.ts";
import { checkRequest } from "../base/request.ts";
import { jsonSchema } from "../dialects/json-schema/index.ts";
import { type ManifestFunction, summarizeFunctions } from "../documents/summary.ts";
import { openJsonOrFile, toolList } from "../documents/tools/list.ts";
import { readTools } from "../documents/tools/read.ts";
import { types } from "../scope/request-fields.ts";
import { openScope } from "../scope/scope.ts";
import { withoutPlace } from "../text/data.ts";
import { checkFileSize } from "../text/file-content.ts";
import type { DocumentReport } from "../text/places.ts";

export const ToolsRequest = v.object({ text: toolList, types });
export type ToolsRequest = v.InferInput<typeof ToolsRequest>;

export interface ToolsReport extends DocumentReport {
  /** The list's name, if it has one. A node may then refer to a tool as `name/tool`. */
  readonly name?: string;
  /** By name, with each port's type as JSON Schema text. A tool with an error is left out. */
  readonly functions: Readonly<Record<string, ManifestFunction>>;
}

const LOC = ["body", "text"];

/**
 * Reads a tool list of MCP, OpenAI or Anthropic, and reports every problem with its place.
 *
 * @example
 * validateTools({ text: await client.listTools() }).functions;
 */
export function validateTools(request: ToolsRequest): ToolsReport {
  const { text, types: declared } = checkRequest(ToolsRequest, request);
  const budget = new Budget();
  const scope = openScope(jsonSchema(budget), declared, budget);
  if (typeof text === "string" || text instanceof Uint8Array) checkFileSize(text, LOC);
  try {
    const { functions, listName, errors, warnings } = readTools(openJsonOrFile(text, LOC, scope.budget), LOC, scope);
    const problems = [...errors.map(problemOf), ...warnings.map(({ function: _named, ...warning }) => warning)];
    return { ...reportOf(problems, summarizeFunctions(functions, scope)), ...(listName && { name: listName }) };
  } catch (error) {
    // As with a manifest, bad syntax and too much work are problems of the file.
    if (error instanceof PortgaugeError) return reportOf(error.detail.map(problemOf), {});
    throw error;
  }
}

function reportOf(problems: readonly Problem[], functions: ToolsReport["functions"]): ToolsReport {
  const listed = problems.slice(0, LIMITS.problems).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const valid = problems.every(({ severity }) => severity !== "error");
  return { valid, ...problemReport(listed, listed.length < problems.length), functions };
}

function problemOf({ type, msg, loc, line, column = 1, hint }: ErrorDetail): Problem {
  return {
    severity: "error",
    code: type,
    message: withoutPlace(msg),
    path: loc.slice(LOC.length),
    ...(line !== undefined && { line, column }),
    ...(hint && { hint }),
  };
}
