// A request for each route, for the API reference. Its answer is worked out when the site is built.
import type { ROUTES } from "../../../worker/routes.ts";

const pair = { source: "Length[mm]", target: "Length" };
const adapted = { source: "Length[mm]", steps: [{ convert: "m" }] };
const graph = {
  function_versions: { lift: { inputs: { load: { type: "Force" } } } },
  nodes: [
    { node_key: "wind", node_kind: "input", input_spec: { type_expr: "Force[kN]" } },
    { node_key: "lift", function_version_id: "lift" },
  ],
};
const edge = { source_node_key: "wind", source_port: "value", target_node_key: "lift", target_port: "load" };
const xelf = { a: "list|int", b: "list|real" };

export const API_EXAMPLES: Readonly<Record<keyof typeof ROUTES, Readonly<Record<string, unknown>>>> = {
  "/types/check-connection": pair,
  "/types/check-connections": { pairs: [{ source: "Force", target: "Float" }] },
  "/types/catalog": { dialect: "json-schema" },
  "/types/catalog/:name": { name: "Force" },
  "/types/units": {},
  "/types/parse": { type: "list[ Stress[N/mm^2] ]" },
  "/types/validate-value": { type: "Force3", value: [0, 0, "15 kN"] },
  "/types/json-schema": { type: "{d: Length[mm]}" },
  "/adapters/suggest": pair,
  "/adapters/check": adapted,
  "/adapters/apply": { ...adapted, value: 12 },
  "/adapters/code": { ...adapted, language: "python" },
  "/manifests/validate": { text: "name: roof\nfunctions: {lift: {inputs: {load: {type: Forse}}}}" },
  "/tools/validate": {
    text: [{ name: "find", inputSchema: { type: "object", properties: { sku: { type: "string" } } } }],
  },
  "/workflows/validate": { ...graph, edges: [{ ...edge, adapter: [{ convert: "N" }] }] },
  "/workflows/check-edges": { ...graph, suggest: true, candidates: [edge] },
  "/workflows/describe-ports": { ...graph, ports: [{ node_key: "lift", side: "inputs", port: "load" }] },
  "/diff": { old: { type: "number" }, new: { type: "integer" } },
  "/facet/validate": { text: "@vars\n  count: 3\n" },
  "/xelf/unify": { a: "list|@1", b: "list|int" },
  "/xelf/common": xelf,
  "/xelf/choose": { type: "<alt int real>" },
  "/xelf/select": { type: "<rec id:int name:str>", path: ".name" },
  "/openapi.json": {},
  "/health": {},
};
