// The API as a table. The app, its typed client and the OpenAPI document are all made from it.
import { type BatchRequest, checkConnections } from "../shared/operations/batch.ts";
import { type ConnectionRequest, checkConnection } from "../shared/operations/connections.ts";
import type { WorkflowReport } from "../shared/workflow/report.ts";
import type { WorkflowRequest } from "../shared/workflow/request.ts";
import { withDialects } from "./dialects.ts";
import { lazy, type Route } from "./operation.ts";

const adapters = (): Promise<typeof import("../shared/operations/adapters.ts")> =>
  import("../shared/operations/adapters.ts");

// A cold start compiles the connection check alone.
export const ROUTES = {
  "/types/check-connection": {
    post: { summary: "Check one connection", run: (body: ConnectionRequest) => withDialects(checkConnection, body) },
    get: {
      summary: "Check one connection, cacheably",
      run: (query: ConnectionRequest) => withDialects(checkConnection, query),
    },
  },
  "/types/check-connections": {
    post: { summary: "Check many connections", run: (body: BatchRequest) => withDialects(checkConnections, body) },
  },
  "/types/catalog": {
    get: {
      summary: "List a dialect's named types",
      run: lazy(async () => (await import("../shared/entries/every-catalog.ts")).getCatalog),
    },
  },
  "/types/catalog/:name": {
    get: {
      summary: "Show one named type",
      run: lazy(async () => (await import("../shared/entries/every-catalog.ts")).getCatalogEntry),
    },
  },
  "/types/units": {
    get: { summary: "List the units", run: lazy(async () => (await import("../shared/operations/units.ts")).getUnits) },
  },
  "/types/parse": {
    post: {
      summary: "Normalize a type",
      run: lazy(async () => (await import("../shared/operations/types.ts")).parseType),
    },
  },
  "/types/validate-value": {
    post: {
      summary: "Check a value against a type",
      run: lazy(async () => (await import("../shared/operations/types.ts")).validateValue),
    },
  },
  "/types/json-schema": {
    post: {
      summary: "Write a type as JSON Schema",
      run: lazy(async () => (await import("../shared/operations/types.ts")).toJsonSchema),
    },
  },
  "/adapters/suggest": {
    post: {
      summary: "Find the adapters that mend a refused connection",
      run: lazy(async () => (await adapters()).suggestAdapters),
    },
  },
  "/adapters/check": {
    post: {
      summary: "Give the type that an adapter makes, and check it against a target",
      run: lazy(async () => (await adapters()).checkAdapter),
    },
  },
  "/adapters/apply": {
    post: {
      summary: "Run an adapter on a value",
      run: lazy(async () => (await adapters()).applyAdapter),
    },
  },
  "/adapters/code": {
    post: {
      summary: "Write an adapter in Python or JavaScript",
      run: lazy(async () => (await adapters()).toAdapterCode),
    },
  },
  "/manifests/validate": {
    post: {
      summary: "Check a mecapy.yml",
      run: lazy(async () => (await import("../shared/operations/manifests.ts")).validateSentManifest),
      takesFile: true,
    },
  },
  "/tools/validate": {
    post: {
      summary: "Check a tool list or an OpenAPI document",
      run: lazy(async () => (await import("../shared/operations/tools.ts")).validateTools),
      takesFile: true,
    },
  },
  "/workflows/validate": {
    post: {
      summary: "Check a whole workflow",
      run: lazy(async () => (await import("../shared/workflow/validate.ts")).validateWorkflow),
      statusOf: deployStatus,
    },
  },
  "/workflows/check-edges": {
    post: {
      summary: "Judge edges before they are added to a workflow",
      run: lazy(async () => (await import("../shared/operations/edges.ts")).checkEdges),
    },
  },
  "/workflows/describe-ports": {
    post: {
      summary: "Give the fields and the kinds of value of a workflow's ports",
      run: lazy(async () => (await import("../shared/operations/ports.ts")).describePorts),
    },
  },
  "/diff": {
    post: {
      summary: "Say what a new version breaks",
      run: lazy(async () => (await import("../shared/operations/diff.ts")).diff),
    },
  },
  "/facet/validate": {
    post: {
      summary: "Check a FACET document",
      run: lazy(async () => (await import("../shared/operations/facet.ts")).validateFacet),
      takesFile: true,
    },
  },
  "/xelf/unify": {
    post: {
      summary: "Unify two xelf types",
      run: lazy(async () => (await import("../shared/operations/xelf.ts")).xelfUnify),
    },
  },
  "/xelf/common": {
    post: {
      summary: "Find the narrowest xelf type that takes both of two",
      run: lazy(async () => (await import("../shared/operations/xelf.ts")).xelfCommon),
    },
  },
  "/xelf/choose": {
    post: {
      summary: "Reduce each alt in an xelf type",
      run: lazy(async () => (await import("../shared/operations/xelf.ts")).xelfChoose),
    },
  },
  "/xelf/select": {
    post: {
      summary: "Follow a path into an xelf type",
      run: lazy(async () => (await import("../shared/operations/xelf.ts")).xelfSelect),
    },
  },
  "/openapi.json": { get: { summary: "Describe this API", run: describeApi } },
  "/health": {
    get: { summary: "Show that the service is up", run: (): { status: "ok" } => ({ status: "ok" }), live: true },
  },
} as const satisfies Record<string, Route>;

/** With `deploy`, an invalid workflow gets an error status, so that a deployment can stop on it. */
function deployStatus(report: WorkflowReport, { deploy }: WorkflowRequest): 200 | 400 | 409 {
  if (!deploy || report.valid) return 200;
  return report.missing_io_spec.length > 0 ? 400 : 409;
}

/** The routes have the same prefix as the document, wherever a host has mounted them. */
async function describeApi(_query: unknown, url?: URL): Promise<Record<string, unknown>> {
  const prefix = url?.pathname.replace(/\/[^/]*\/?$/, "").replace(/^\/+/, "");
  return (await import("./openapi/document.ts")).openApiDocument(ROUTES, `/${prefix ?? ""}`);
}
