// The library's operations, with every dialect.
import * as adapterEngine from "../adapters/engine.ts";
import type { Budget } from "../base/budget.ts";
import { GrowingBudget } from "../base/growing-budget.ts";
import { facet } from "../dialects/facet/index.ts";
import { jsonSchema } from "../dialects/json-schema/index.ts";
import { mecapy } from "../dialects/mecapy/index.ts";
import { xelf } from "../dialects/xelf/index.ts";
import * as openApi from "../openapi/index.ts";
import type { CatalogRequest } from "../operations/catalog.ts";
import * as checkers from "../operations/checker.ts";
import * as versions from "../operations/diff.ts";
import * as edges from "../operations/edges.ts";
import * as ports from "../operations/ports.ts";
import * as tools from "../operations/tools.ts";
import type { Catalog } from "../scope/catalog.ts";
import type { DialectFactory, DialectName, Dialects } from "../scope/dialect.ts";
import type { WorkflowDialects } from "../workflow/scopes.ts";
import * as workflows from "../workflow/validate.ts";
import { using } from "./dialects.ts";
import * as catalogs from "./every-catalog.ts";
import * as withLibraries from "./standard-schemas.ts";

const BY_NAME: Readonly<Record<DialectName, DialectFactory>> = {
  mecapy: () => mecapy,
  facet: () => facet,
  xelf: () => xelf,
  "json-schema": jsonSchema,
};

export const everyDialect: Dialects = (name = "mecapy") => BY_NAME[name];

/** It is apart from `everyDialect` so that a bundle with no workflow in it has neither adapters nor OpenAPI. */
export const withEngines: WorkflowDialects = /* @__PURE__ */ Object.assign((name?: DialectName) => everyDialect(name), {
  adapters: () => adapterEngine,
  openApi: () => openApi,
});

/** For an operation that reads documents, whose budget then grows with them. */
function onDocuments<Request, Result>(
  operation: (request: Request, dialects: WorkflowDialects, budget: Budget) => Result,
): (request: Request) => Result {
  return (request) => operation(request, withEngines, new GrowingBudget());
}

/**
 * Says whether a source type can feed a target type and, if not, why.
 *
 * @example
 * checkConnection({ source: "Force", target: "Length" }).reason;
 * // "Force and Length are siblings under Float"
 */
export const checkConnection = /* @__PURE__ */ using(everyDialect, withLibraries.checkConnection);

/**
 * Checks many pairs at once, as an editor does when a drag starts.
 *
 * @example
 * checkConnections({ pairs: [{ source: "Force", target: "Float" }] }).results;
 */
export const checkConnections = /* @__PURE__ */ using(everyDialect, withLibraries.checkConnections);

/**
 * Lists a dialect's named types, and after them any that the request declares.
 *
 * @example
 * getCatalog().types.filter((entry) => entry.category === "physical");
 */
export function getCatalog(request: CatalogRequest = {}): Catalog {
  return catalogs.getCatalog(request, everyDialect);
}

/**
 * Gives one entry, or throws `not_found`.
 *
 * @example
 * getCatalogEntry({ name: "Force" }).unit; // "N"
 */
export const getCatalogEntry = /* @__PURE__ */ using(everyDialect, catalogs.getCatalogEntry);

/**
 * Reads a type and gives its normalized spelling.
 *
 * @example
 * parseType({ type: "File[STEP, iges]" }); // { type: "File[iges,step]" }
 */
export const parseType = /* @__PURE__ */ using(everyDialect, withLibraries.parseType);

/**
 * Checks a JSON value against a type.
 *
 * @example
 * validateValue({ type: "Vector3", value: [1, 2] }).problems[0]?.code; // "wrong_length"
 */
export const validateValue = /* @__PURE__ */ using(everyDialect, withLibraries.validateValue);

/**
 * Writes a type as JSON Schema.
 *
 * @example
 * toJsonSchema({ type: "Force" }).schema; // { type: "number", title: "Force", "x-unit": "N" }
 */
export const toJsonSchema = /* @__PURE__ */ using(everyDialect, withLibraries.toJsonSchema);

/**
 * Reads an OpenAPI document, or a tool list of MCP, OpenAI or Anthropic, and reports every problem with its place.
 *
 * @example
 * validateTools({ text: await client.listTools() }).functions;
 */
export const validateTools = /* @__PURE__ */ onDocuments(tools.validateTools);

/**
 * Checks every node and edge of a workflow and, when `inputs` is given, its run values.
 *
 * @example
 * validateWorkflow({ manifests: [manifestText], nodes, edges }).subtyping_violations;
 */
export const validateWorkflow = /* @__PURE__ */ onDocuments(workflows.validateWorkflow);

/**
 * Judges edges that are not in a workflow yet, as an editor does when a drag starts. It knows generic and dict ports.
 *
 * @example
 * checkEdges({ manifests: [manifestText], nodes, edges, candidates }).results;
 */
export const checkEdges = /* @__PURE__ */ onDocuments(edges.checkEdges);

/**
 * Gives the fields, the kinds of value and the listed values of a workflow's ports, for an editor to draw them.
 *
 * @example
 * describePorts({ manifests: [manifestText], nodes, ports: [{ node_key: "margin", side: "inputs", port: "bolt" }] });
 */
export const describePorts = /* @__PURE__ */ onDocuments(ports.describePorts);

/**
 * Reads an editor's functions once, and gives `validateWorkflow` and `checkEdges` that take only the graph.
 *
 * @example
 * const checker = createChecker({ manifests: [manifestText] });
 * checker.checkEdges({ nodes, edges, candidates }).results;
 */
export const createChecker = /* @__PURE__ */ using(withEngines, checkers.createChecker);

/**
 * Lists what differs between two versions of a manifest, a tool list, an OpenAPI document or a JSON Schema, and what that breaks.
 *
 * @example
 * diff({ old: { type: "integer" }, new: { type: "integer", minimum: 0 } }).level; // "breaking"
 */
export const diff = /* @__PURE__ */ onDocuments(versions.diff);
