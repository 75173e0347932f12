// Draws the workflow with React Flow, and turns what is done there into edits.
import {
  Background,
  Controls,
  type Edge,
  MiniMap,
  type OnConnectEnd,
  type OnEdgesChange,
  type OnNodesChange,
  ReactFlow,
} from "@xyflow/react";
import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { toggleFields } from "../actions/nodes.ts";
import type { Wiring } from "../actions/use-wiring.ts";
import { move } from "../model/edits.ts";
import { boxOf } from "../model/geometry.ts";
import type { Selection } from "../model/ids.ts";
import type { Position } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { type CanvasNode, edgesOf, nodesOf } from "./drawing.ts";
import { LitPorts, lightOf, PortNode } from "./PortNode.tsx";
import { PortTip, portIdAt } from "./PortTip.tsx";
import { MIN_ZOOM, PADDING } from "./use-view.ts";

const NODE_TYPES = { ports: PortNode };
const WHOLE_GRAPH = { padding: PADDING, maxZoom: 1 } as const;
const ADDING_KEYS = ["Control", "Meta", "Shift"];
const RESTING_MS = 50;
const MINIMAP_SIZE = { width: 140, height: 72 };

export function Canvas({ bench, wiring }: { bench: Workbench; wiring: Wiring }): ReactElement {
  const { doc, workflow, ports, checked, selection, select, shorthandOf, sources, view } = bench;
  const [nodes, setNodes] = useState<CanvasNode[]>([]);
  const [edges, setEdges] = useState<Edge[]>([]);
  const frame = useRef<HTMLElement>(null);
  const fitted = useRef<object>(undefined);

  useLayoutEffect(() => {
    const drawing = { workflow, ports, checked, selection, shorthandOf };
    setNodes((drawn) => nodesOf(drawing, drawn));
    setEdges((drawn) => edgesOf(drawing, drawn));
  }, [workflow, ports, checked, selection, shorthandOf]);

  // The view is fitted once, when a workflow is opened and its nodes have their sizes. After that only the user moves
  // it.
  const [isReady, setReady] = useState(false);
  useEffect(() => {
    if (!isReady || fitted.current === doc) return;
    view.fit(workflow.nodes.map((node) => boxOf(node, ports)));
    if (sources.isSettled) fitted.current = doc;
  }, [isReady, doc, workflow, ports, sources, view]);

  const mark = (kind: keyof Selection, marks: readonly (readonly [string, boolean])[]): void => {
    if (marks.length === 0) return;
    select((current) => {
      const names = new Set(current[kind]);
      for (const [name, isSelected] of marks) isSelected ? names.add(name) : names.delete(name);
      return { ...current, [kind]: names };
    });
  };

  const onNodesChange: OnNodesChange<CanvasNode> = (changes) => {
    setNodes((drawn) => changes.applyTo(drawn));
    const [marks, dropped] = [new Map<string, boolean>(), new Map<string, Position>()];
    const keys = new Map(nodes.map(({ id, data }) => [id, data.key]));
    for (const change of changes) {
      const key = "id" in change ? keys.get(change.id) : undefined;
      if (key === undefined) continue;
      if (change.type === "select") marks.set(key, change.selected);
      if (change.type === "position" && !change.dragging && change.position) dropped.set(key, change.position);
    }
    mark("nodes", [...marks]);
    if (dropped.size > 0) doc.edit((current) => move(current, dropped));
  };

  const onEdgesChange: OnEdgesChange = (changes) =>
    mark(
      "edges",
      [...changes].flatMap((change) => (change.type === "select" ? [[change.id, change.selected] as const] : [])),
    );

  const onConnectEnd: OnConnectEnd = (event, { fromHandle, toHandle }) => {
    const { clientX: x = 0, clientY: y = 0 } = ("changedTouches" in event ? event.changedTouches[0] : event) ?? {};
    const under = document.elementFromPoint(x, y);
    const [from, to] = [fromHandle?.id, portIdAt(under) ?? toHandle?.id].map((id) => ports.byId.get(id ?? ""));
    const isOnEmptySpace = under?.closest(".react-flow__pane") && !under.closest(".react-flow__node");
    if (from && !to && isOnEmptySpace) wiring.suggest(from, { x, y }, view.pointAt({ x, y }));
    else wiring.finish(from, to, { x, y });
  };

  const suggestByKey = (event: KeyboardEvent): void => {
    const from = ports.byId.get(portIdAt(event.target) ?? "");
    if (!from || !["Enter", " "].includes(event.key) || !(event.target instanceof Element)) return;
    event.preventDefault();
    event.stopPropagation();
    const { left, bottom } = event.target.getBoundingClientRect();
    wiring.suggest(from, { x: left, y: bottom });
  };

  // A pointer rests on a handle for a moment before a drag, and the answer can be on its way by then.
  const resting = useRef<number>(undefined);
  const prepareDrag = ({ target, buttons }: PointerEvent): void => {
    clearTimeout(resting.current);
    const port =
      target instanceof Element && target.matches(".react-flow__handle") && ports.byId.get(portIdAt(target) ?? "");
    if (port && buttons === 0) resting.current = window.setTimeout(() => wiring.prepare(port), RESTING_MS);
  };

  const unfoldByClick = ({ target }: MouseEvent): void => {
    const port = ports.byId.get((target instanceof HTMLElement && target.dataset.unfolds) || "");
    if (port) toggleFields(bench, port);
  };

  return (
    <section
      id="canvas"
      className="canvas"
      aria-label="Canvas"
      tabIndex={-1}
      ref={frame}
      aria-busy={!bench.isCurrent}
      onKeyDownCapture={suggestByKey}
      onPointerOver={prepareDrag}
      onClickCapture={unfoldByClick}
    >
      <LitPorts value={wiring.lit}>
        <ReactFlow
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          minZoom={MIN_ZOOM}
          connectOnClick={false}
          connectionDragThreshold={0}
          multiSelectionKeyCode={ADDING_KEYS}
          deleteKeyCode={null}
          panActivationKeyCode={null}
          onInit={() => setReady(true)}
          onNodesChange={onNodesChange}
          onEdgesChange={onEdgesChange}
          isValidConnection={({ sourceHandle, targetHandle }) => {
            const judgement = wiring.lit?.get(targetHandle ?? "") ?? wiring.lit?.get(sourceHandle ?? "");
            return judgement !== undefined && lightOf(judgement) !== "incompatible";
          }}
          onConnectStart={(_, { handleId }) => wiring.start(ports.byId.get(handleId ?? ""))}
          onConnectEnd={onConnectEnd}
        >
          <Background gap={20} />
          <Controls
            showInteractive={false}
            fitViewOptions={WHOLE_GRAPH}
            position="top-right"
            orientation="horizontal"
          />
          <MiniMap pannable zoomable ariaLabel="Minimap" position="bottom-left" style={MINIMAP_SIZE} />
        </ReactFlow>
      </LitPorts>
      {workflow.nodes.length === 0 && <p className="empty muted">Add a function, then drag from its ports.</p>}
      <PortTip bench={bench} lit={wiring.lit} canvas={frame} />
    </section>
  );
}
