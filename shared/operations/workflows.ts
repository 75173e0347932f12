// Can this whole graph run?
import { LIMITS } from "../base/limits.ts";
import { checkCount, checkRequest } from "../base/request.ts";
import { scopeFor } from "../dialects/index.ts";
import type { WorkflowReport } from "../workflow/report.ts";
import { WorkflowRequest } from "../workflow/request.ts";
import { checkWorkflow } from "../workflow/validate.ts";

/**
 * Checks every node and edge of a workflow and, when `inputs` is given, its run values.
 *
 * @example
 * validateWorkflow({ manifests: [manifestText], nodes, edges }).subtyping_violations;
 */
export function validateWorkflow(request: WorkflowRequest): WorkflowReport {
  checkCount(request, "nodes", LIMITS.workflowNodes);
  checkCount(request, "edges", LIMITS.workflowEdges);
  checkCount(request, "manifests", LIMITS.workflowNodes);
  const checked = checkRequest(WorkflowRequest, request);
  return checkWorkflow(checked, scopeFor(checked));
}

/** The deploy gate, as an HTTP status. */
export function deployStatus(report: WorkflowReport, { deploy }: WorkflowRequest): 200 | 400 | 409 {
  if (!deploy || report.valid) return 200;
  return report.missing_io_spec.length > 0 ? 400 : 409;
}
