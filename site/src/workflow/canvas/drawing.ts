// The workflow as React Flow's nodes and edges. What has not changed keeps its identity, and is not drawn again.

import type { Edge, Node } from "@xyflow/react";
import type { WorkflowNode } from "../../../../shared/index.ts";
import { isAdapter, listFaults } from "../../../../shared/internal.ts";
import type { LivePorts } from "../checks/use-ports.ts";
import { type LiveReport, reportOf } from "../checks/use-report.ts";
import { edgesOver } from "../model/feeding.ts";
import { boxOf } from "../model/geometry.ts";
import { edgesById, idOf, pathOf, type Selection, suffixOf } from "../model/ids.ts";
import { type CanvasPort, type CanvasPorts, nameOf, rowOf } from "../model/ports.ts";
import { isSame } from "../model/same.ts";
import type { Workflow } from "../model/workflow.ts";

export type CanvasNode = Node<
  {
    key: string;
    subtitle: string;
    ports: readonly CanvasPort[];
    /** The ids of the ports that show their value, since no wire overrides it. */
    typed: readonly string[];
    faulty: boolean;
  },
  "ports"
>;

export interface Drawing {
  readonly workflow: Workflow;
  readonly ports: CanvasPorts;
  readonly checked: LiveReport | undefined;
  readonly selection: Selection;
  readonly shorthandOf: LivePorts["shorthandOf"];
}

const LONGEST_LABEL = 22;

export function nodesOf({ workflow, ports, checked, selection }: Drawing, drawn: readonly CanvasNode[]): CanvasNode[] {
  const earlier = new Map(drawn.map((node) => [node.id, node]));
  const faulty = new Set(listFaults(reportOf(checked)).flatMap(({ nodes = [], node_key }) => [...nodes, node_key]));
  const nodes = new Map<string, CanvasNode>();
  for (const node of workflow.nodes) {
    const key = node.node_key;
    const id = idOf(key);
    const before = earlier.get(id);
    const own = ports.byNode.get(key) ?? [];
    const typed = own.filter(
      (port) => port.value !== undefined && !port.isUnfolded && edgesOver(port, workflow.edges).length === 0,
    );
    const data = {
      key,
      subtitle: subtitleOf(node),
      ports: own,
      typed: typed.map((port) => port.id),
      faulty: faulty.has(key),
    };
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

function subtitleOf({ node_kind, function_version_id, scatter }: WorkflowNode): string {
  if (node_kind === "input") return "input";
  const each = Array.isArray(scatter) && scatter.length > 0 ? `each ${scatter.join(", ")} · ` : "";
  return each + (function_version_id ?? "");
}

/** It is cut between words, so that no number loses its last digits. */
function shortened(label: string): string {
  return label.length <= LONGEST_LABEL ? label : `${label.slice(0, LONGEST_LABEL).replace(/\s\S*$/, "")} …`;
}

export function edgesOf({ workflow, ports, checked, selection, shorthandOf }: Drawing, drawn: readonly Edge[]): Edge[] {
  const earlier = new Map(drawn.map((edge) => [edge.id, edge]));
  const report = reportOf(checked);
  const idsOf = (entries: readonly { edge?: number }[]): Set<string | undefined> =>
    new Set(entries.map(({ edge = -1 }) => checked?.about[edge]));
  const [refused, warned] = [idsOf(listFaults(report)), idsOf(report?.warnings ?? [])];
  return Array.from(edgesById(workflow.edges), ([id, edge]) => {
    const { source_node_key: from, target_node_key: to, alias, adapter } = edge;
    const [output, input] = [rowOf(edge, "outputs", ports), rowOf(edge, "inputs", ports)];
    const [className, mark] = refused.has(id)
      ? ["incompatible", "× refused"]
      : warned.has(id)
        ? ["checked", "! checked"]
        : ["", ""];
    const does = isAdapter(adapter) ? shorthandOf(edge) || "adapter" : "";
    const hiddenPart = suffixOf(pathOf(edge).slice(input?.path.length));
    const rest = [pathOf(edge).length > 0 ? hiddenPart && `into ${hiddenPart}` : alias, mark];
    const labelWith = (first: string): string => [first, ...rest].filter(Boolean).join(" ");
    const next: Edge = {
      id,
      className,
      label: labelWith(shortened(does)),
      selected: selection.edges.has(id),
      source: idOf(from),
      sourceHandle: output?.id ?? null,
      target: idOf(to),
      targetHandle: input?.id ?? null,
      ariaLabel: `Wire from ${output && nameOf(output)} to ${input && nameOf(input)} ${labelWith(does)}`.trim(),
    };
    const before = earlier.get(id);
    return before && isSame(before, next) ? before : next;
  });
}
