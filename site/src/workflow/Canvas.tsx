// Draws the workflow with React Flow, and turns what is done there into edits.
import {
  Background,
  Controls,
  type Edge,
  type OnNodesChange,
  ReactFlow,
  useNodesInitialized,
  useReactFlow,
} from "@xyflow/react";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import type { WorkflowReport } from "../../../shared/index.ts";
import { faultsIn } from "../../../shared/internal.ts";
import { changeNode, remove } from "./edits.ts";
import { type CanvasNode, LitPorts, PortNode } from "./PortNode.tsx";
import { idOf, type Port } from "./ports.ts";
import type { Workflow } from "./stored.ts";
import type { History } from "./use-history.ts";
import type { Wiring } from "./use-wiring.ts";

export interface Selection {
  readonly node?: string | undefined;
  readonly edge?: number | undefined;
}

interface Props {
  readonly history: History;
  readonly ports: ReadonlyMap<string, Port>;
  readonly report: WorkflowReport | undefined;
  readonly wiring: Wiring;
  readonly selection: Selection;
  readonly onSelect: (selection: Selection) => void;
}

const NODE_TYPES = { ports: PortNode };
const VIEW = { padding: "32px", maxZoom: 1 } as const;

/** A whole graph would be too small to read on a phone. */
const PHONE_VIEW = { ...VIEW, minZoom: 0.6 };

export function Canvas({
  history: { workflow, edit },
  ports,
  report,
  wiring,
  selection,
  onSelect,
}: Props): ReactElement {
  const [nodes, setNodes] = useState<CanvasNode[]>([]);
  const edges = useMemo(() => edgesOf(workflow, report, selection), [workflow, report, selection]);
  const { fitView } = useReactFlow();
  const measured = useNodesInitialized();
  const extent = `${nodes.length} ${ports.size}`;

  useEffect(
    () => setNodes((drawn) => nodesOf(workflow, ports, report, selection, drawn)),
    [workflow, ports, report, selection],
  );
  useEffect(
    () => void (measured && extent && fitView(innerWidth < 600 ? PHONE_VIEW : VIEW)),
    [measured, extent, fitView],
  );

  const onNodesChange: OnNodesChange<CanvasNode> = (changes) => {
    setNodes((drawn) => changes.applyTo(drawn));
    for (const change of changes) {
      const key = "id" in change ? nodes.find(({ id }) => id === change.id)?.data.key : undefined;
      if (key === undefined) continue;
      if (change.type === "select" && change.selected) onSelect({ node: key });
      const position = change.type === "position" && !change.dragging ? change.position : undefined;
      if (position)
        edit((current) =>
          changeNode(current, key, { position: { x: Math.round(position.x), y: Math.round(position.y) } }),
        );
    }
  };

  return (
    <LitPorts value={wiring.lit}>
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        minZoom={0.1}
        connectOnClick={false}
        selectionKeyCode={null}
        multiSelectionKeyCode={null}
        deleteKeyCode={["Backspace", "Delete"]}
        onNodesChange={onNodesChange}
        onEdgesChange={(changes) => {
          for (const change of changes)
            if (change.type === "select" && change.selected) onSelect({ edge: Number(change.id) });
        }}
        onPaneClick={() => onSelect({})}
        onDelete={(gone) => {
          edit((current) =>
            remove(
              current,
              gone.nodes.map(({ data }) => data.key),
              gone.edges.map(({ id }) => Number(id)),
            ),
          );
          onSelect({});
        }}
        isValidConnection={({ sourceHandle, targetHandle }) =>
          (wiring.lit?.get(targetHandle ?? "") ?? wiring.lit?.get(sourceHandle ?? ""))?.allowed ?? false
        }
        onConnectStart={(_, { handleId }) => {
          const from = ports.get(handleId ?? "");
          if (from) wiring.start(from);
        }}
        onConnectEnd={(_, { fromHandle, toHandle }) =>
          wiring.finish(ports.get(fromHandle?.id ?? ""), ports.get(toHandle?.id ?? ""))
        }
      >
        <Background gap={20} />
        <Controls showInteractive={false} fitViewOptions={VIEW} position="top-right" orientation="horizontal" />
      </ReactFlow>
    </LitPorts>
  );
}

function nodesOf(
  workflow: Workflow,
  ports: Props["ports"],
  report: Props["report"],
  selection: Selection,
  drawn: readonly CanvasNode[],
): CanvasNode[] {
  const earlier = new Map(drawn.map((node) => [node.id, node]));
  const faulty = new Set(faultsIn(report).flatMap(({ nodes = [], node_key }) => [...nodes, node_key]));
  const portsByNode = new Map<string, Port[]>();
  for (const port of ports.values()) portsByNode.set(port.node, [...(portsByNode.get(port.node) ?? []), port]);
  const nodes = new Map<string, CanvasNode>();
  for (const { node_key: key, node_kind, function_version_id, position } of workflow.nodes) {
    const id = idOf(key);
    const before = earlier.get(id);
    const data = {
      key,
      subtitle: node_kind === "input" ? "input" : (function_version_id ?? ""),
      ports: portsByNode.get(key) ?? [],
      faulty: faulty.has(key),
    };
    if (!nodes.has(id))
      nodes.set(id, {
        ...before,
        id,
        type: "ports",
        data,
        position: before?.dragging ? before.position : position,
        selected: selection.node === key,
        ariaLabel: `Node ${key}`,
      });
  }
  return [...nodes.values()];
}

function edgesOf(workflow: Workflow, report: Props["report"], selection: Selection): Edge[] {
  const refused = new Set(faultsIn(report).map(({ edge }) => edge));
  const checked = new Set(report?.warnings.map(({ edge }) => edge));
  return workflow.edges.map(
    ({ source_node_key: from, source_port, target_node_key: to, target_port, alias }, index) => {
      const [className, label] = refused.has(index)
        ? ["incompatible", "× refused"]
        : checked.has(index)
          ? ["checked", "! checked"]
          : ["", alias ?? ""];
      return {
        ...{ id: String(index), className, label, selected: selection.edge === index },
        ...{
          source: idOf(from),
          sourceHandle: idOf(from, "outputs", source_port),
          target: idOf(to),
          targetHandle: idOf(to, "inputs", target_port),
        },
        ariaLabel: `Wire from ${from}.${source_port} to ${to}.${target_port} ${label}`.trim(),
      };
    },
  );
}
