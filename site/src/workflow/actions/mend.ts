// Makes a wire that an adapter or a chain of functions mends. The worker judges it again before it goes in.
import type { Adapter, ChainLink, WorkflowEdge } from "../../../../shared/index.ts";
import { listOf } from "../../../../shared/internal.ts";
import { judgeEdges } from "../checks/judge.ts";
import { chainFor } from "../model/chains.ts";
import { addNode, withField } from "../model/edits.ts";
import { describeEdge, edgesById, selectionOf } from "../model/ids.ts";
import { portId } from "../model/ports.ts";
import { describeWiring, takenOut, wired } from "../model/wiring.ts";
import type { Workflow } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { placeFor } from "./nodes.ts";
import { noticeOf } from "./notice.ts";

export type Mend = Adapter | readonly ChainLink[];

/** `replacing` is the id of the wire, if it is on the canvas already. */
export async function mend(bench: Workbench, wire: WorkflowEdge, way: Mend, replacing?: string): Promise<void> {
  const { doc, notify, select } = bench;
  const retry = (): Promise<void> => mend(bench, wire, way, replacing);
  const before = doc.workflow;
  const rest = replacing === undefined ? before : takenOut(before, replacing).rest;
  const { judged, edge, effect } =
    "steps" in way
      ? { judged: rest, edge: withField(wire, "adapter", way.steps), effect: way.summary }
      : withChain(bench, rest, wire, way);
  const answer = await judgeEdges(judged, [edge]);
  if (answer.kind !== "answered") return notify(noticeOf(answer, retry, "Not connected. "));
  // The answer is about a graph that has changed since.
  if (doc.workflow !== before) return retry();
  const [judgement] = answer.body;
  if (!judgement?.allowed)
    return notify({ tone: "error", text: `Refused ${describeEdge(edge)}. ${judgement?.reason}` });
  doc.edit(() => wired(judged, judged, edge, judgement));
  select(selectionOf([], [...edgesById(doc.workflow.edges).keys()].slice(-1)));
  const reason = judgement.fit === "checked" ? `${effect} ${judgement.reason}` : effect;
  notify(describeWiring(judged, edge, { ...judgement, reason }));
}

function withChain(
  bench: Workbench,
  workflow: Workflow,
  wire: WorkflowEdge,
  via: readonly ChainLink[],
): { judged: Workflow; edge: WorkflowEdge; effect: string } {
  const { links, last } = chainFor(workflow, wire, via);
  const judged = links.reduce((grown, { node, edge }) => {
    const beside = bench.portsIn(grown).byId.get(portId(edge.source_node_key, "outputs", edge.source_port));
    const { x, y } = placeFor(bench, { node, beside }, grown);
    return { ...addNode(grown, { ...node, position: { x, y } }), edges: [...grown.edges, edge] };
  }, workflow);
  const added = listOf(
    links.map(({ node }) => node.node_key),
    "and",
  );
  return { judged, edge: last, effect: `Added ${added} after ${wire.source_node_key}.${wire.source_port}.` };
}
