// What does this port hold? An editor asks, to unfold it into its fields and to choose a control for its value.
import * as v from "valibot";
import type { Plan } from "../adapters/plan.ts";
import type { Shape } from "../adapters/shape.ts";
import { StepError, withinLimits } from "../adapters/step-error.ts";
import { adapterSteps, isAdapter } from "../adapters/steps.ts";
import { Budget } from "../base/budget.ts";
import { type ErrorDetail, ifReadable, PortgaugeError, recover, refuse } from "../base/errors.ts";
import type { Json, Path } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { checkCount, checkRequest, documented } from "../base/request.ts";
import { SIDES } from "../documents/signature.ts";
import { ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, STRING } from "../sets/kinds.ts";
import { Binder } from "../workflow/bind.ts";
import { type Graph, knownPort, readGraph } from "../workflow/graph.ts";
import { ownFunctions } from "../workflow/library.ts";
import { checkPath, portPath, type WorkflowRequest } from "../workflow/request.ts";
import type { WorkflowDialects } from "../workflow/scopes.ts";
import { followInto } from "../workflow/target-path.ts";

export const PortQuestion = v.object({
  node_key: v.string(),
  side: v.picklist(SIDES, '"inputs" or "outputs"'),
  port: v.string(),
  path: v.nullish(portPath("The field, entry or element to describe, in place of the whole port.")),
  adapter: v.nullish(adapterSteps),
});
export type PortQuestion = v.InferInput<typeof PortQuestion>;

export const PortQuestions = v.object({ ports: documented(v.array(PortQuestion), "The ports to describe.") });
export type PortsRequest = WorkflowRequest & v.InferInput<typeof PortQuestions>;

const KINDS = { null: NULL, boolean: BOOLEAN, number: NUMBER, string: STRING, array: ARRAY, object: OBJECT } as const;
export const KIND_NAMES = Object.keys(KINDS) as (keyof typeof KINDS)[];

export interface PortDescription {
  /** In its normalized spelling. Absent if it is too long to write out. */
  readonly type?: string;
  /** False if the port, or the value that holds this part, may be without it. */
  readonly required: boolean;
  /** The kinds of JSON value that it is meant for. */
  readonly kinds: readonly (typeof KIND_NAMES)[number][];
  /** If its type lists its values: all of them. */
  readonly choices?: readonly Json[];
  readonly unit?: string;
  /** The fields that it names, or the indexes of a short list of fixed length. */
  readonly parts: Path;
  /** With an adapter: what that does, in a few signs for people to read. */
  readonly shorthand?: string;
}

export interface PortsResult {
  /** In the order asked: a description, or why there is none. */
  readonly results: readonly (PortDescription | { readonly detail: readonly ErrorDetail[] })[];
}

const STEPS_PER_PORT = 40;
const MOST_STEPS_TO_PRINT = 10_000;
const MOST_ELEMENTS = 16;

export function describePorts(request: PortsRequest, dialects: WorkflowDialects, budget = new Budget()): PortsResult {
  checkCount(request, "ports", LIMITS.pairs);
  const asked = checkRequest(PortQuestions, request).ports;
  const graph = readGraph(request, dialects, budget, ownFunctions());
  const binder = new Binder(graph.traced, graph.scopes);
  const toPrint = Math.min(MOST_STEPS_TO_PRINT, budget.left / 2 / asked.length);
  const results = asked.map((question, index) => {
    const loc = ["body", "ports", index];
    try {
      return withinLimits(loc, () => {
        const { shape, required, plan } = holdingOf(question, loc, graph, binder);
        const type = budget.attempt(toPrint, () => ifReadable(() => shape.typed.scope.print(shape.typed.type)));
        const shorthand = plan && budget.spendOn(graph.scopes.adapters().shorthandOf(plan));
        return { ...(type && { type }), required, ...outlineOf(shape, budget), ...(plan && { shorthand }) };
      });
    } catch (error) {
      return { detail: recover(error) };
    }
  });
  return { results };
}

function holdingOf(
  { node_key, side, port: name, path, adapter }: PortQuestion,
  loc: Path,
  graph: Graph,
  binder: Binder,
): { shape: Shape; required: boolean; plan?: Plan } {
  const { scopes } = graph;
  scopes.budget.spend(STEPS_PER_PORT);
  checkPath(path, [...loc, "path"]);
  const end = knownPort(graph, node_key, side, name, loc);
  const typed = binder.node.filled(end.node, end.port.type, binder.namesOf(end.node));
  const part = followInto(typed, path ?? [], { ...end, name, side }, scopes);
  if ("message" in part)
    throw new PortgaugeError([{ loc, type: "not_found", msg: part.message, ...(part.hint && { hint: part.hint }) }]);
  const [shape, required] = [scopes.shapeOf(part.target), path?.length ? part.isRequired : end.port.required];
  if (!isAdapter(adapter)) return { shape, required };
  const at = [...loc, "adapter"];
  if (side === "inputs") refuse("invalid", at, "An adapter starts from an output, and this port is an input");
  const adapted = scopes.adapters().adapt(adapter, { shape, mayBeAbsent: !required }, at, scopes.budget);
  if (adapted instanceof StepError) throw new PortgaugeError([adapted.detail(at)]);
  const { plan } = adapted;
  return { shape: plan.output.shape, required: !plan.output.mayBeAbsent, plan };
}

function outlineOf(shape: Shape, budget: Budget): Pick<PortDescription, "kinds" | "choices" | "unit" | "parts"> {
  const { meantKinds, choices, unit, length = 0 } = shape;
  const fields = meantKinds & OBJECT ? shape.names.filter((name) => shape.part(name)?.isExpected) : [];
  const indexes = meantKinds & ARRAY && length <= MOST_ELEMENTS ? Array.from({ length }, (_, index) => index) : [];
  const outline = {
    kinds: KIND_NAMES.filter((kind) => meantKinds & KINDS[kind]),
    ...(choices && { choices: structuredClone(choices) }),
    ...(unit !== undefined && { unit }),
    parts: fields.length > 0 ? fields : indexes.filter((index) => shape.part(index)),
  };
  budget.spendOn(JSON.stringify(outline));
  return outline;
}
