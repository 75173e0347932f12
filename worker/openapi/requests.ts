// The schema by which each route checks its input.
import type { GenericSchema } from "valibot";
import { CatalogEntryRequest, CatalogRequest } from "../../shared/operations/catalog.ts";
import { BatchRequest, ConnectionRequest } from "../../shared/operations/connections.ts";
import { FacetRequest } from "../../shared/operations/facet.ts";
import { ManifestRequest } from "../../shared/operations/manifests.ts";
import { TypeRequest, ValueRequest } from "../../shared/operations/types.ts";
import { XelfChooseRequest, XelfPairRequest, XelfSelectRequest } from "../../shared/operations/xelf.ts";
import { WorkflowRequest } from "../../shared/workflow/request.ts";
import type { DescribedPath } from "./responses.ts";

export const REQUESTS: Readonly<Record<DescribedPath, GenericSchema | undefined>> = {
  "/types/check-connection": ConnectionRequest,
  "/types/check-connections": BatchRequest,
  "/types/catalog": CatalogRequest,
  "/types/catalog/:name": CatalogEntryRequest,
  "/types/units": undefined,
  "/types/parse": TypeRequest,
  "/types/validate-value": ValueRequest,
  "/types/json-schema": TypeRequest,
  "/manifests/validate": ManifestRequest,
  "/workflows/validate": WorkflowRequest,
  "/facet/validate": FacetRequest,
  "/xelf/unify": XelfPairRequest,
  "/xelf/common": XelfPairRequest,
  "/xelf/choose": XelfChooseRequest,
  "/xelf/select": XelfSelectRequest,
  "/openapi.json": undefined,
  "/health": undefined,
};
