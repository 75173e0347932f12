// Finds the faults that workflows have with the new version, and not with the old.

import type { Budget } from "../base/budget.ts";
import { type ErrorDetail, PortgaugeError, recover } from "../base/errors.ts";
import { formatPath } from "../base/words.ts";
import { type FunctionFile, namedFunctions } from "../documents/function-file.ts";
import { replacedBy } from "../function-sources/table.ts";
import { ownFunctions } from "../workflow/library.ts";
import { listFaults, type WorkflowReport } from "../workflow/report.ts";
import type { WorkflowRequest } from "../workflow/request.ts";
import type { WorkflowDialects } from "../workflow/scopes.ts";
import { validateWorkflow } from "../workflow/validate.ts";
import type { BrokenFault } from "./change.ts";

const STEPS_PER_WORKFLOW = 1_000;

export function brokenBy(
  old: FunctionFile,
  next: FunctionFile,
  workflows: readonly WorkflowRequest[],
  dialects: WorkflowDialects,
  budget: Budget,
): BrokenFault[] {
  const replaces = new Set(
    [old, next].flatMap((file) =>
      replacedBy(
        file.source,
        file.name,
        namedFunctions(file).map(([name]) => name),
      ),
    ),
  );
  const listNames = new Set([old, next].flatMap(({ listName }) => listName ?? []));
  const check = (request: WorkflowRequest, file: FunctionFile): WorkflowReport | { detail: readonly ErrorDetail[] } => {
    try {
      budget.spend(STEPS_PER_WORKFLOW);
      // Many workflows share one budget, and suggestions would use it up.
      return validateWorkflow(
        { ...request, suggest: false },
        dialects,
        budget,
        ownFunctions({ file, replaces, listNames }),
      );
    } catch (error) {
      return { detail: recover(error) };
    }
  };
  return workflows.flatMap((request, workflow): BrokenFault[] => {
    const [before, after] = [check(request, old), check(request, next)];
    if (!("detail" in after)) {
      const known = new Set("detail" in before ? [] : listFaults(before).map(identityOf));
      return listFaults(after).flatMap((fault) => (known.has(identityOf(fault)) ? [] : { workflow, ...fault }));
    }
    if ("detail" in before) throw inWorkflow(workflow, after.detail);
    return after.detail.map(({ loc, msg }) => ({
      workflow,
      code: "unreadable",
      message: `The workflow can no longer be read${loc.length > 1 ? `, at ${formatPath(loc.slice(1))}` : ""}: ${msg}`,
    }));
  });
}

/** Moves the errors of one workflow to that workflow's place in the diff's request. */
export function inWorkflow(index: number, detail: readonly ErrorDetail[]): PortgaugeError {
  return new PortgaugeError(
    detail.map((fault) => ({ ...fault, loc: ["body", "workflows", index, ...fault.loc.slice(1)] })),
  );
}

/** It leaves out the message, so an edge that was refused before is not reported again for a new reason. */
function identityOf({ code, edge, node_key, port, path }: Omit<BrokenFault, "workflow">): string {
  return JSON.stringify([code, edge, node_key, port, path]);
}
