// The workflow as React Flow's nodes and edges. What has not changed keeps its identity, and is not drawn again.

import type { Edge, Node } from "@xyflow/react";
import { formatPath, listFaults } from "../../../../shared/internal.ts";
import { type LiveReport, reportOf } from "../checks/use-report.ts";
import { boxOf } from "../model/geometry.ts";
import { edgesById, idOf, pathOf, type Selection } from "../model/ids.ts";
import { type CanvasPort, type CanvasPorts, portId } from "../model/ports.ts";
import { isSame } from "../model/same.ts";
import type { Workflow } from "../model/workflow.ts";

export type CanvasNode = Node<
  { key: string; subtitle: string; ports: readonly CanvasPort[]; faulty: boolean },
  "ports"
>;

export interface Drawing {
  readonly workflow: Workflow;
  readonly ports: CanvasPorts;
  readonly checked: LiveReport | undefined;
  readonly selection: Selection;
}

export function nodesOf({ workflow, ports, checked, selection }: Drawing, drawn: readonly CanvasNode[]): CanvasNode[] {
  const earlier = new Map(drawn.map((node) => [node.id, node]));
  const faulty = new Set(listFaults(reportOf(checked)).flatMap(({ nodes = [], node_key }) => [...nodes, node_key]));
  const nodes = new Map<string, CanvasNode>();
  for (const node of workflow.nodes) {
    const key = node.node_key;
    const id = idOf(key);
    const before = earlier.get(id);
    const subtitle = node.node_kind === "input" ? "input" : (node.function_version_id ?? "");
    const data = { key, subtitle, ports: ports.byNode.get(key) ?? [], faulty: faulty.has(key) };
    const { width, height } = boxOf(node, ports);
    const next: CanvasNode = {
      ...before,
      id,
      type: "ports",
      width,
      height,
      selected: selection.nodes.has(key),
      ariaLabel: `Node ${key}`,
      data: before && isSame(before.data, data) ? before.data : data,
      position: before?.dragging ? before.position : node.position,
    };
    const isKept = before?.data === next.data && before.selected === next.selected;
    if (!nodes.has(id)) nodes.set(id, isKept && isSame(before.position, next.position) ? before : next);
  }
  return [...nodes.values()];
}

export function edgesOf({ workflow, checked, selection }: Drawing, drawn: readonly Edge[]): Edge[] {
  const earlier = new Map(drawn.map((edge) => [edge.id, edge]));
  const report = reportOf(checked);
  const idsOf = (entries: readonly { edge?: number }[]): Set<string | undefined> =>
    new Set(entries.map(({ edge = -1 }) => checked?.edgeIds[edge]));
  const [refused, warned] = [idsOf(listFaults(report)), idsOf(report?.warnings ?? [])];
  return Array.from(edgesById(workflow.edges), ([id, edge]) => {
    const { source_node_key: from, source_port, target_node_key: to, target_port, alias, adapter } = edge;
    const [className, mark] = refused.has(id)
      ? ["incompatible", "× refused"]
      : warned.has(id)
        ? ["checked", "! checked"]
        : ["", ""];
    const label = [formatPath(pathOf(edge)) || alias, adapter?.length && "adapter", mark].filter(Boolean).join(" ");
    const next: Edge = {
      id,
      className,
      label,
      selected: selection.edges.has(id),
      source: idOf(from),
      sourceHandle: portId(from, "outputs", source_port),
      target: idOf(to),
      targetHandle: portId(to, "inputs", target_port),
      ariaLabel: `Wire from ${from}.${source_port} to ${to}.${target_port} ${label}`.trim(),
    };
    const before = earlier.get(id);
    return before && isSame(before, next) ? before : next;
  });
}
