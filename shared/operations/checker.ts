// Reads an editor's functions once, for all the graphs that it will ask about.
import { Budget } from "../base/budget.ts";
import { refuse } from "../base/errors.ts";
import { isRecord } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { describeValue } from "../base/words.ts";
import { readLibrary } from "../workflow/library.ts";
import type { WorkflowReport } from "../workflow/report.ts";
import { checkWorkflowShape, type WorkflowRequest } from "../workflow/request.ts";
import type { WorkflowDialects } from "../workflow/scopes.ts";
import { validateWorkflow } from "../workflow/validate.ts";
import { checkEdges, type EdgesRequest, type EdgesResult } from "./edges.ts";

const DEFINING_FIELDS = ["manifests", "tools", "function_versions", "types", "dialect"] as const;
type DefiningField = (typeof DEFINING_FIELDS)[number];

/** The functions and their types. `strict` and `lenient` hold for each graph that does not set them itself. */
export type CheckerRequest = Pick<WorkflowRequest, DefiningField | "strict" | "lenient">;

export interface Checker {
  /** As the function of that name, given only the graph. */
  readonly validateWorkflow: (graph: Omit<WorkflowRequest, DefiningField>) => WorkflowReport;
  /** As the function of that name, given only the graph and the candidates. */
  readonly checkEdges: (graph: Omit<EdgesRequest, DefiningField>) => EdgesResult;
}

export function createChecker(request: CheckerRequest, dialects: WorkflowDialects): Checker {
  const { strict, lenient, ...checked } = checkWorkflowShape({ ...asObject(request), nodes: [], edges: [] });
  const definitions = Object.fromEntries(DEFINING_FIELDS.map((field) => [field, copyOf(checked[field])]));
  const library = readLibrary({ ...definitions, nodes: [] }, dialects);
  const whole = <Graph extends Omit<WorkflowRequest, DefiningField>>(graph: Graph): Graph => {
    const sent = asObject(graph);
    // Passing over them would check the graph against other functions than its author sees.
    const own = DEFINING_FIELDS.find((field) => !isEmpty(sent[field]) && sent[field] !== request[field]);
    if (own) refuse("invalid", ["body", own], `A checker takes only the graph: give ${own} to createChecker`);
    return { ...graph, strict: graph.strict ?? strict, lenient: graph.lenient ?? lenient, ...definitions };
  };
  return {
    validateWorkflow: (graph) => validateWorkflow(whole(graph), dialects, new Budget(), library),
    checkEdges: (graph) => checkEdges(whole(graph), dialects, new Budget(), library),
  };
}

function asObject(request: unknown): Record<string, unknown> {
  return isRecord(request)
    ? request
    : refuse("invalid", ["body"], `Expected a JSON object, but found ${describeValue(request)}`);
}

function isEmpty(field: unknown): boolean {
  return Object.keys(field ?? {}).length === 0;
}

/**
 * The caller may change its own objects later. `structuredClone` would not do, since it refuses a framework's proxies.
 * What is no plain data, or lies too deep to be read, stays as it is for the readers to refuse.
 */
function copyOf(value: unknown, levels: number = 2 * LIMITS.nesting, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== "object" || value === null || levels === 0) return value;
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  if (!isPlain || copies.has(value)) return copies.get(value) ?? value;
  copies.set(value, value);
  const inner = (part: unknown): unknown => copyOf(part, levels - 1, copies);
  const copy = Array.isArray(value)
    ? value.map(inner)
    : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)]));
  copies.set(value, copy);
  return copy;
}
