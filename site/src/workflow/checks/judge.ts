// Asks the worker which wires could be made from a port.
import { type EdgesResult, type Fit, LIMITS, type WorkflowEdge, type WorkflowNode } from "../../../../shared/index.ts";
import { FIT_NAMES } from "../../lib/fits.ts";
import { type Answer, post } from "../../scripts/api.ts";
import { keysOf } from "../model/edits.ts";
import { freeName } from "../model/ids.ts";
import { type CanvasPort, edgeBetween } from "../model/ports.ts";
import { type Definitions, offered } from "../model/sources.ts";
import { requestOf, type Workflow } from "../model/workflow.ts";

export interface Judgement {
  readonly allowed: boolean;
  /** Absent while a generic output has no type. */
  readonly fit: Fit | undefined;
  readonly reason: string;
  readonly isEntry: boolean;
  /** Indexes into the edges of the workflow that was judged. */
  readonly replaces: readonly number[];
  readonly breaks: readonly number[];
}

export interface PortCandidate {
  readonly functionId: string;
  readonly port: string;
  readonly judgement: Judgement & { readonly fit: Fit };
}

async function judgeEdges(
  workflow: Workflow,
  candidates: readonly WorkflowEdge[],
  moreNodes: readonly WorkflowNode[] = [],
): Promise<Answer<Judgement[]>> {
  const request = requestOf(workflow);
  const answer = await post<EdgesResult>("/workflows/check-edges", {
    ...request,
    nodes: [...request.nodes, ...moreNodes],
    candidates: candidates.slice(0, LIMITS.pairs),
  });
  return answer.kind === "answered" ? { ...answer, body: answer.body.results.map(judgementOf) } : answer;
}

function judgementOf(result: EdgesResult["results"][number]): Judgement {
  if ("fit" in result) {
    const { compatibility, fit, reason, hint = "", entry, replaces, breaks } = result;
    return {
      allowed: compatibility === "ALLOWED",
      fit,
      reason: `${reason}. ${hint}`.trim(),
      isEntry: entry,
      replaces,
      breaks,
    };
  }
  // A graph may be wired from its end backwards. The report judges this wire once its source has a type.
  const allowed = result.detail[0]?.type === "unbound";
  const reason = `${result.detail[0]?.msg}.`;
  return { allowed, fit: allowed ? undefined : "incompatible", reason, isEntry: false, replaces: [], breaks: [] };
}

/** By port id, in one call. */
export async function judgePorts(
  from: CanvasPort,
  ports: Iterable<CanvasPort>,
  workflow: Workflow,
): Promise<Answer<Map<string, Judgement>>> {
  const others = [...ports].filter(({ side }) => side !== from.side);
  const candidates = others.map((other) => edgeBetween(from, other));
  const answer = await judgeEdges(workflow, candidates);
  if (answer.kind !== "answered") return answer;
  return { ...answer, body: new Map(answer.body.map((judgement, index) => [others[index]?.id ?? "", judgement])) };
}

export function judgeNewInput(to: CanvasPort, input: WorkflowNode, workflow: Workflow): Promise<Answer<Judgement[]>> {
  const node_key = freeName(keysOf(workflow), input.node_key);
  return judgeEdges(workflow, [edgeBetween(to, { node: node_key, name: "value" })], [{ ...input, node_key }]);
}

/** The ports of the loaded functions that `from` could be wired to, the best fits first. */
export async function candidatesFor(
  from: CanvasPort,
  workflow: Workflow,
  definitions: Definitions,
): Promise<Answer<PortCandidate[]>> {
  const taken = keysOf(workflow);
  const trials = offered(definitions.functions).map(([functionId, signature], index) => ({
    functionId,
    node: freeName(taken, `new ${index}`),
    names: Object.keys(from.side === "inputs" ? signature.outputs : signature.inputs),
  }));
  const ends = trials.flatMap(({ names, ...trial }) => names.map((name) => ({ ...trial, name })));
  const answer = await judgeEdges(
    workflow,
    ends.map((end) => edgeBetween(from, end)),
    trials.map(({ functionId, node }) => ({ node_key: node, function_version_id: functionId })),
  );
  if (answer.kind !== "answered") return answer;
  const candidates = ends.flatMap(({ functionId, name }, index): PortCandidate[] => {
    const judgement = answer.body[index];
    const fit = judgement?.allowed && judgement.fit;
    return fit ? [{ functionId, port: name, judgement: { ...judgement, fit } }] : [];
  });
  const rankOf = ({ port, judgement }: PortCandidate): number =>
    2 * FIT_NAMES.indexOf(judgement.fit) + (port === from.name ? 0 : 1);
  return { ...answer, body: candidates.sort((a, b) => rankOf(a) - rankOf(b)) };
}
