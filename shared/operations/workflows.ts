// Can this whole graph run?

import { LIMITS } from "../base/limits.ts";
import { checkCount, checkRequest } from "../base/request.ts";
import type { Dialects } from "../scope/dialect.ts";
import { scopeFor } from "../scope/scope.ts";
import type { WorkflowReport } from "../workflow/report.ts";
import { WorkflowRequest } from "../workflow/request.ts";
import { checkWorkflow } from "../workflow/validate.ts";

export function validateWorkflow(request: WorkflowRequest, dialects: Dialects): WorkflowReport {
  checkCount(request, "nodes", LIMITS.workflowNodes);
  checkCount(request, "edges", LIMITS.workflowEdges);
  checkCount(request, "manifests", LIMITS.workflowNodes);
  // The request goes on as it was sent, since its unknown keys are worth a warning.
  return checkWorkflow(request, scopeFor(checkRequest(WorkflowRequest, request), dialects));
}
