// Adds to an answer what is amiss in how its types are written. That changes no verdict.
import { LIMITS } from "../base/limits.ts";
import type { Problem, ProblemReport } from "../base/problems.ts";
import type { Type } from "../model/type.ts";

export function warningsOn(type: Type, whose: string): Problem[] {
  const warnings = type.kind === "schema" ? type.warnings.slice(0, LIMITS.problems + 1) : [];
  return warnings.map((warning) => ({ ...warning, message: `In the ${whose}, ${warning.message}` }));
}

/** `types` has each under the word for it, such as `source`. */
export function withWarnings<Report extends ProblemReport>(report: Report, types: Record<string, Type>): Report {
  const all = report.problems.concat(...Object.entries(types).map(([whose, type]) => warningsOn(type, whose)));
  const problems = all.slice(0, LIMITS.problems);
  return { ...report, problems, ...(problems.length < all.length && { truncated: true }) };
}
