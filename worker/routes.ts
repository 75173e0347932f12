// The API as a table. The app, its typed client and the OpenAPI document are all made from it.
import type { CatalogEntryRequest, CatalogRequest } from "../shared/operations/catalog.ts";
import {
  type BatchRequest,
  type ConnectionRequest,
  checkConnection,
  checkConnections,
} from "../shared/operations/connections.ts";
import type { DiffRequest } from "../shared/operations/diff.ts";
import type { EdgesRequest } from "../shared/operations/edges.ts";
import type { FacetRequest } from "../shared/operations/facet.ts";
import type { ManifestRequest } from "../shared/operations/manifests.ts";
import type { ToolsRequest } from "../shared/operations/tools.ts";
import type { TypeRequest, ValueRequest } from "../shared/operations/types.ts";
import type { XelfChooseRequest, XelfPairRequest, XelfSelectRequest } from "../shared/operations/xelf.ts";
import type { WorkflowReport } from "../shared/workflow/report.ts";
import type { WorkflowRequest } from "../shared/workflow/request.ts";
import { withDialects } from "./dialects.ts";

export interface Operation<Input = never, Result = unknown> {
  readonly summary: string;
  /** Checks its own input. A GET is given its address too. */
  readonly run: (input: Input, url?: URL) => Result;
  /** The body may be a file's own bytes, and the answer is a report on that file. */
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

// A cold start compiles the connection check alone. Each of these is compiled by the first request that needs it.
const catalog = once(() => import("../shared/entries/every-catalog.ts"));
const types = once(() => import("../shared/operations/types.ts"));
const units = once(() => import("../shared/operations/units.ts"));
const manifests = once(() => import("../shared/operations/manifests.ts"));
const workflows = once(() => import("../shared/operations/workflows.ts"));
const edges = once(() => import("../shared/operations/edges.ts"));
const tools = once(() => import("../shared/operations/tools.ts"));
const versions = once(() => import("../shared/operations/diff.ts"));
const facet = once(() => import("../shared/operations/facet.ts"));
const xelf = once(() => import("../shared/operations/xelf.ts"));
const openApi = once(() => import("./openapi/document.ts"));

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
      run: async (query: CatalogRequest) => withDialects((await catalog()).getCatalog, query),
    },
  },
  "/types/catalog/:name": {
    get: {
      summary: "Show one named type",
      run: async (query: CatalogEntryRequest) => withDialects((await catalog()).getCatalogEntry, query),
    },
  },
  "/types/units": {
    get: { summary: "List the units", run: async () => (await units()).getUnits() },
  },
  "/types/parse": {
    post: {
      summary: "Normalize a type",
      run: async (body: TypeRequest) => withDialects((await types()).parseType, body),
    },
  },
  "/types/validate-value": {
    post: {
      summary: "Check a value against a type",
      run: async (body: ValueRequest) => withDialects((await types()).validateValue, body),
    },
  },
  "/types/json-schema": {
    post: {
      summary: "Write a type as JSON Schema",
      run: async (body: TypeRequest) => withDialects((await types()).toJsonSchema, body),
    },
  },
  "/manifests/validate": {
    post: {
      summary: "Check a mecapy.yml",
      run: async (body: ManifestRequest) => (await manifests()).validateManifest(body),
      takesFile: true,
    },
  },
  "/tools/validate": {
    post: {
      summary: "Check a tool list",
      run: async (body: ToolsRequest) => (await tools()).validateTools(body),
      takesFile: true,
    },
  },
  "/workflows/validate": {
    post: {
      summary: "Check a whole workflow",
      run: async (body: WorkflowRequest) => withDialects((await workflows()).validateWorkflow, body),
      statusOf: deployStatus,
    },
  },
  "/workflows/check-edges": {
    post: {
      summary: "Judge edges before they are added to a workflow",
      run: async (body: EdgesRequest) => withDialects((await edges()).checkEdges, body),
    },
  },
  "/diff": {
    post: {
      summary: "Say what a new version breaks",
      run: async (body: DiffRequest) => withDialects((await versions()).diff, body),
    },
  },
  "/facet/validate": {
    post: {
      summary: "Check a FACET document",
      run: async (body: FacetRequest) => (await facet()).validateFacet(body),
      takesFile: true,
    },
  },
  "/xelf/unify": {
    post: { summary: "Unify two xelf types", run: async (body: XelfPairRequest) => (await xelf()).xelfUnify(body) },
  },
  "/xelf/common": {
    post: {
      summary: "Find the narrowest xelf type that takes both of two",
      run: async (body: XelfPairRequest) => (await xelf()).xelfCommon(body),
    },
  },
  "/xelf/choose": {
    post: {
      summary: "Reduce each alt in an xelf type",
      run: async (body: XelfChooseRequest) => (await xelf()).xelfChoose(body),
    },
  },
  "/xelf/select": {
    post: {
      summary: "Follow a path into an xelf type",
      run: async (body: XelfSelectRequest) => (await xelf()).xelfSelect(body),
    },
  },
  "/openapi.json": {
    get: { summary: "Describe this API", run: describeApi },
  },
  "/health": {
    get: { summary: "Show that the service is up", run: (): { status: "ok" } => ({ status: "ok" }), live: true },
  },
} as const satisfies Record<string, Route>;

/** Keeps the module and not its promise: a promise belongs to the request that made it. */
function once<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let module: Module | undefined;
  return async () => {
    module ??= await load();
    return module;
  };
}

/** The deploy gate. */
function deployStatus(report: WorkflowReport, { deploy }: WorkflowRequest): 200 | 400 | 409 {
  if (!deploy || report.valid) return 200;
  return report.missing_io_spec.length > 0 ? 400 : 409;
}

/** The routes stand beside the document, under whatever prefix a host has mounted them. */
async function describeApi(_query: unknown, url?: URL): Promise<Record<string, unknown>> {
  const prefix = url?.pathname.replace(/\/[^/]*\/?$/, "").replace(/^\/+/, "");
  return (await openApi()).openApiDocument(ROUTES, `/${prefix ?? ""}`);
}
