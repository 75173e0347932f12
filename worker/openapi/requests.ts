// The schema by which each route checks its input.
import * as v from "valibot";
import { documented } from "../../shared/base/request.ts";
import { AdapterRequest, ApplyRequest, CodeRequest, SuggestRequest } from "../../shared/operations/adapters.ts";
import { BatchRequest } from "../../shared/operations/batch.ts";
import { CatalogEntryRequest, CatalogRequest } from "../../shared/operations/catalog.ts";
import { ConnectionRequest } from "../../shared/operations/connections.ts";
import { DiffRequest } from "../../shared/operations/diff.ts";
import { EdgeQuestions } from "../../shared/operations/edges.ts";
import { FacetRequest } from "../../shared/operations/facet.ts";
import { ManifestRequest } from "../../shared/operations/manifests.ts";
import { PortQuestions } from "../../shared/operations/ports.ts";
import { ToolsRequest } from "../../shared/operations/tools.ts";
import { TypeRequest, ValueRequest } from "../../shared/operations/types.ts";
import { XelfChooseRequest, XelfPairRequest, XelfSelectRequest } from "../../shared/operations/xelf.ts";
import { WorkflowNode, WorkflowRequest } from "../../shared/workflow/request.ts";
import type { DescribedPath } from "./responses.ts";

const ignored = (what: string): v.GenericSchema =>
  v.optional(documented(v.unknown(), `${what} It plays no part in the check.`));

/** With the fields of a canvas export, so that a generated client can send one as it is. */
const StoredWorkflow = v.object({
  ...WorkflowRequest.entries,
  nodes: v.array(v.object({ ...WorkflowNode.entries, position: ignored("Where the canvas draws the node.") })),
  format_version: ignored("The version of a stored workflow."),
  title: ignored("The workflow's name on the canvas."),
});

export const REQUESTS: Readonly<Record<DescribedPath, v.GenericSchema | undefined>> = {
  "/types/check-connection": ConnectionRequest,
  "/types/check-connections": BatchRequest,
  "/types/catalog": CatalogRequest,
  "/types/catalog/:name": CatalogEntryRequest,
  "/types/units": undefined,
  "/types/parse": TypeRequest,
  "/types/validate-value": ValueRequest,
  "/types/json-schema": TypeRequest,
  "/adapters/suggest": SuggestRequest,
  "/adapters/check": AdapterRequest,
  "/adapters/apply": ApplyRequest,
  "/adapters/code": CodeRequest,
  "/manifests/validate": ManifestRequest,
  "/tools/validate": ToolsRequest,
  "/workflows/validate": StoredWorkflow,
  "/workflows/check-edges": v.object({ ...StoredWorkflow.entries, ...EdgeQuestions.entries }),
  "/workflows/describe-ports": v.object({ ...StoredWorkflow.entries, ...PortQuestions.entries }),
  "/diff": v.object({ ...DiffRequest.entries, workflows: v.nullish(v.array(StoredWorkflow)) }),
  "/facet/validate": FacetRequest,
  "/xelf/unify": XelfPairRequest,
  "/xelf/common": XelfPairRequest,
  "/xelf/choose": XelfChooseRequest,
  "/xelf/select": XelfSelectRequest,
  "/openapi.json": undefined,
  "/health": undefined,
};
