// Can this whole graph run?

import { Budget } from "../base/budget.ts";
import type { Dialects } from "../scope/dialect.ts";
import type { WorkflowReport } from "../workflow/report.ts";
import type { WorkflowRequest } from "../workflow/request.ts";
import { checkWorkflow } from "../workflow/validate.ts";

export function validateWorkflow(request: WorkflowRequest, dialects: Dialects): WorkflowReport {
  return checkWorkflow(request, dialects, new Budget());
}
