// The public API. Each function takes the body of its HTTP route and gives that route's answer.

export type { AcceptRule } from "./changes/accept.ts";
export type { BrokenFault, Change, ChangeDetail, DiffReport } from "./changes/change.ts";
export type { XelfConstant, XelfConstants } from "./dialects/xelf/constants.ts";
export type { XelfGrade } from "./dialects/xelf/grade.ts";
export type { FacetTool } from "./documents/facet/tools.ts";
export type { ManifestFunction, ManifestPort } from "./documents/summary.ts";
export * from "./entries/adapters.ts";
export * from "./entries/common.ts";
export {
  checkConnection,
  checkConnections,
  checkEdges,
  createChecker,
  describePorts,
  diff,
  getCatalog,
  getCatalogEntry,
  parseType,
  toJsonSchema,
  validateTools,
  validateValue,
  validateWorkflow,
} from "./entries/every-dialect.ts";
export type { Checker, CheckerRequest } from "./operations/checker.ts";
export type { DiffRequest } from "./operations/diff.ts";
export type { EdgesRequest, EdgesResult } from "./operations/edges.ts";
export type { FacetRequest } from "./operations/facet.ts";
export { type FacetReport, validateFacet } from "./operations/facet.ts";
export type { ManifestReport, ManifestRequest } from "./operations/manifests.ts";
export { validateManifest } from "./operations/manifests.ts";
export type { PortDescription, PortQuestion, PortsRequest, PortsResult } from "./operations/ports.ts";
export type { ToolsReport, ToolsRequest } from "./operations/tools.ts";
export { type AmbiguousSpelling, getUnits, type UnitEntry, type UnitList } from "./operations/units.ts";
export type { UnifyResult, XelfChooseRequest, XelfPairRequest, XelfSelectRequest } from "./operations/xelf.ts";
export { xelfChoose, xelfCommon, xelfConstants, xelfSelect, xelfUnify } from "./operations/xelf.ts";
export { XelfContext } from "./operations/xelf-context.ts";
export type { EdgeVerdict } from "./workflow/check-edge.ts";
export type { ChainLink, WorkflowFault, WorkflowReport, WorkflowWarning } from "./workflow/report.ts";
export type { WorkflowEdge, WorkflowNode, WorkflowRequest } from "./workflow/request.ts";
