// The API as a table. The app, its typed client and the OpenAPI document are all made from it.
import type { GenericSchema } from "valibot";
import { CatalogEntryRequest, CatalogRequest, getCatalog, getCatalogEntry } from "../shared/operations/catalog.ts";
import {
  BatchRequest,
  ConnectionRequest,
  checkConnection,
  checkConnections,
} from "../shared/operations/connections.ts";
import { FacetRequest, validateFacet } from "../shared/operations/facet.ts";
import { ManifestRequest, validateManifest } from "../shared/operations/manifests.ts";
import { parseType, TypeRequest, toJsonSchema, ValueRequest, validateValue } from "../shared/operations/types.ts";
import { deployStatus, validateWorkflow } from "../shared/operations/workflows.ts";
import {
  XelfChooseRequest,
  XelfPairRequest,
  XelfSelectRequest,
  xelfChoose,
  xelfCommon,
  xelfSelect,
  xelfUnify,
} from "../shared/operations/xelf.ts";
import { WorkflowRequest } from "../shared/workflow/request.ts";

export interface Operation<Input = never, Result = unknown> {
  readonly summary: string;
  /** The schema by which `run` checks its input. */
  readonly request?: GenericSchema;
  readonly run: (input: Input) => Result;
  /** The body may be a file's own bytes. */
  readonly takesFile?: boolean;
  /** For an answer that is not always a 200. */
  readonly statusOf?: (result: never, input: Input) => number;
  /** The answer may change from one moment to the next, so it is neither cached nor rate-limited. */
  readonly live?: boolean;
}

export interface Route {
  readonly get?: Operation;
  readonly post?: Operation;
}

export const ROUTES = {
  "/types/check-connection": {
    post: { summary: "Check one connection", request: ConnectionRequest, run: checkConnection },
    get: { summary: "Check one connection, cacheably", request: ConnectionRequest, run: checkConnection },
  },
  "/types/check-connections": {
    post: { summary: "Check many connections", request: BatchRequest, run: checkConnections },
  },
  "/types/catalog": {
    get: { summary: "List a dialect's named types", request: CatalogRequest, run: getCatalog },
  },
  "/types/catalog/:name": {
    get: { summary: "Show one named type", request: CatalogEntryRequest, run: getCatalogEntry },
  },
  "/types/parse": {
    post: { summary: "Normalize a type", request: TypeRequest, run: parseType },
  },
  "/types/validate-value": {
    post: { summary: "Check a value against a type", request: ValueRequest, run: validateValue },
  },
  "/types/json-schema": {
    post: { summary: "Write a type as JSON Schema", request: TypeRequest, run: toJsonSchema },
  },
  "/manifests/validate": {
    post: { summary: "Check a mecapy.yml", request: ManifestRequest, run: validateManifest, takesFile: true },
  },
  "/workflows/validate": {
    post: {
      summary: "Check a whole workflow",
      request: WorkflowRequest,
      run: validateWorkflow,
      statusOf: deployStatus,
    },
  },
  "/facet/validate": {
    post: { summary: "Check a FACET document", request: FacetRequest, run: validateFacet, takesFile: true },
  },
  "/xelf/unify": {
    post: { summary: "Unify two xelf types", request: XelfPairRequest, run: xelfUnify },
  },
  "/xelf/common": {
    post: { summary: "Find the narrowest xelf type that takes both of two", request: XelfPairRequest, run: xelfCommon },
  },
  "/xelf/choose": {
    post: { summary: "Reduce each alt in an xelf type", request: XelfChooseRequest, run: xelfChoose },
  },
  "/xelf/select": {
    post: { summary: "Follow a path into an xelf type", request: XelfSelectRequest, run: xelfSelect },
  },
  "/openapi.json": {
    get: { summary: "Describe this API", run: describeApi },
  },
  "/health": {
    get: { summary: "Show that the service is up", run: (): { status: "ok" } => ({ status: "ok" }), live: true },
  },
} as const satisfies Record<string, Route>;

/** Loaded on first use, so that a cold start does not pay for it. */
async function describeApi(): Promise<Record<string, unknown>> {
  const { openApiDocument } = await import("./openapi/document.ts");
  return openApiDocument(ROUTES);
}
