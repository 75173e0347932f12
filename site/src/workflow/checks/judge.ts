// Asks the worker which wires could be made from a port, and what would mend those that cannot.
import {
  type Adapter,
  type ChainLink,
  type EdgesRequest,
  type EdgesResult,
  type Fit,
  LIMITS,
  type WorkflowEdge,
  type WorkflowNode,
} from "../../../../shared/index.ts";
import { FIT_NAMES } from "../../lib/fits.ts";
import { hintOnSite } from "../../lib/hints.ts";
import { type Answer, post } from "../../scripts/api.ts";
import { keysOf } from "../model/edits.ts";
import { freeName } from "../model/ids.ts";
import { type CanvasPort, edgeBetween, labelOf } from "../model/ports.ts";
import { type Definitions, offered } from "../model/sources.ts";
import { usedOnly } from "../model/used-only.ts";
import type { Placing } from "../model/wiring.ts";
import { requestOf, type Workflow } from "../model/workflow.ts";

/** The ways to mend a refused wire. */
export interface Mends {
  readonly adapters: readonly Adapter[];
  readonly via: readonly (readonly ChainLink[])[];
}

export interface Judgement extends Placing {
  readonly allowed: boolean;
  /** Absent until the worker has looked for them. */
  readonly mends?: Mends | undefined;
}

export interface PortCandidate {
  readonly functionId: string;
  readonly port: string;
  readonly judgement: Judgement & { readonly fit: Fit };
}

export interface Asking {
  /** Look for what would mend each refused wire, going on from the part that it starts at. */
  readonly suggest?: boolean;
  readonly moreNodes?: readonly WorkflowNode[];
}

const NO_MENDS: Mends = { adapters: [], via: [] };

export function canBeMended({ mends }: Judgement): boolean {
  return mends !== undefined && mends.adapters.length + mends.via.length > 0;
}

export function edgesRequest(
  workflow: Workflow,
  candidates: readonly WorkflowEdge[],
  { suggest = false, moreNodes = [] }: Asking,
): EdgesRequest {
  const own = requestOf(workflow);
  const graph = { ...own, suggest, nodes: [...own.nodes, ...moreNodes] };
  // A chain may lead through any function, so the search for mends needs them all.
  return { ...(suggest ? graph : usedOnly(graph)), keep_adapters: true, candidates: candidates.slice(0, LIMITS.pairs) };
}

export async function judgeEdges(
  workflow: Workflow,
  candidates: readonly WorkflowEdge[],
  asking: Asking = {},
): Promise<Answer<Judgement[]>> {
  const answer = await post<EdgesResult>("/workflows/check-edges", edgesRequest(workflow, candidates, asking));
  return answer.kind === "answered" ? { ...answer, body: answer.body.results.map(judgementOf) } : answer;
}

export function judgementOf(result: EdgesResult["results"][number]): Judgement {
  if ("fit" in result) {
    const { compatibility, fit, reason, hint = "", entry, replaces, breaks, adapters, via = [] } = result;
    // The adapters say better than a hint what would help.
    const advice = adapters?.length ? "" : hintOnSite(hint);
    return {
      allowed: compatibility === "ALLOWED",
      fit,
      reason: `${reason}. ${advice}`.trim(),
      isEntry: entry,
      replaces,
      breaks,
      mends: adapters && { adapters, via },
    };
  }
  // A graph may be wired from its end backwards. The report judges this wire once its source has a type.
  const allowed = result.detail[0]?.type === "unbound";
  const reason = `${result.detail[0]?.msg}.`;
  return {
    allowed,
    fit: allowed ? undefined : "incompatible",
    reason,
    isEntry: false,
    replaces: [],
    breaks: [],
    mends: NO_MENDS,
  };
}

/** By port id, in one call. `others` are on the other side than `from`. */
export async function judgePorts(
  from: CanvasPort,
  others: readonly CanvasPort[],
  workflow: Workflow,
  asking: Asking,
): Promise<Answer<Map<string, Judgement>>> {
  const answer = await judgeEdges(
    workflow,
    others.map((other) => edgeBetween(from, other)),
    asking,
  );
  if (answer.kind !== "answered") return answer;
  return { ...answer, body: new Map(answer.body.map((judgement, index) => [others[index]?.id ?? "", judgement])) };
}

export function judgeNewInput(to: CanvasPort, input: WorkflowNode, workflow: Workflow): Promise<Answer<Judgement[]>> {
  const node_key = freeName(keysOf(workflow), input.node_key);
  const edge = edgeBetween(to, { node: node_key, name: "value", path: [] });
  return judgeEdges(workflow, [edge], { moreNodes: [{ ...input, node_key }] });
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
  const ends = trials.flatMap(({ names, ...trial }) => names.map((name) => ({ ...trial, name, path: [] })));
  const moreNodes = trials.map(({ functionId, node }) => ({ node_key: node, function_version_id: functionId }));
  const answer = await judgeEdges(
    workflow,
    ends.map((end) => edgeBetween(from, end)),
    { moreNodes },
  );
  if (answer.kind !== "answered") return answer;
  const candidates = ends.flatMap(({ functionId, name }, index): PortCandidate[] => {
    const judgement = answer.body[index];
    const fit = judgement?.allowed && judgement.fit;
    return fit ? [{ functionId, port: name, judgement: { ...judgement, fit } }] : [];
  });
  const rankOf = ({ port, judgement }: PortCandidate): number =>
    2 * FIT_NAMES.indexOf(judgement.fit) + (port === labelOf(from) ? 0 : 1);
  return { ...answer, body: candidates.sort((a, b) => rankOf(a) - rankOf(b)) };
}
