// Lays a graph out from left to right.
import { Graph, layout } from "@dagrejs/dagre";
import type { WorkflowEdge, WorkflowNode } from "../../../../shared/index.ts";
import { groupBy, isRecord } from "../../../../shared/internal.ts";
import { type Box, boundsOf, boxOf, type Extent, GAP, sizeOf } from "./geometry.ts";
import { idOf } from "./ids.ts";
import { type CanvasPorts, portsOf, rowOf } from "./ports.ts";
import type { Definitions } from "./sources.ts";
import type { PlacedNode, Unplaced, UnplacedNode, Workflow } from "./workflow.ts";

/** With more nodes and edges than this in one component, dagre blocks the page too long and may run out of stack. */
const MOST_FOR_DAGRE = 1500;
const CANVAS_ASPECT = 1.8;
const WIRE_LABEL = { width: 120, height: 16, labelpos: "c" } as const;

type Boxes = Map<string, Box>;

/**
 * A position for each node, by key. Unconnected components are laid out separately, or they would make one tall column.
 */
export function arrange(nodes: readonly WorkflowNode[], edges: readonly WorkflowEdge[], ports: CanvasPorts): Boxes {
  const sizes = new Map(
    nodes.map((node) => [node.node_key, sizeOf(node, ports.byNode.get(node.node_key)?.length ?? 0)]),
  );
  const inner = edges.filter(({ source_node_key: a, target_node_key: b }) => a !== b && sizes.has(a) && sizes.has(b));
  const partOf = partsOf(inner);
  const edgesIn = groupBy(inner, (edge) => partOf(edge.source_node_key));
  const parts = [...groupBy(sizes, ([key]) => partOf(key))].flatMap(([part, members]) => {
    const wires = edgesIn.get(part) ?? [];
    if (wires.length > 0 && members.length + wires.length <= MOST_FOR_DAGRE) return layered(members, wires, ports);
    return members.map(([key, size]): Boxes => new Map([[key, { x: 0, y: 0, ...size }]]));
  });
  return inColumns(parts);
}

/** Finds connected components: maps each key to one key that represents its component. */
function partsOf(edges: readonly WorkflowEdge[]): (key: string) => string {
  const parents = new Map<string, string>();
  const rootOf = (key: string): string => {
    let root = key;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    if (root !== key) parents.set(key, root);
    return root;
  };
  for (const edge of edges) {
    const [a, b] = [rootOf(edge.source_node_key), rootOf(edge.target_node_key)];
    if (a !== b) parents.set(b, a);
  }
  return rootOf;
}

function layered(
  sizes: readonly (readonly [string, Extent])[],
  edges: readonly WorkflowEdge[],
  ports: CanvasPorts,
): Boxes {
  const graph = new Graph().setGraph({ rankdir: "LR", nodesep: GAP.y, ranksep: GAP.x, edgesep: 8 });
  for (const [key, size] of sizes) graph.setNode(idOf(key), { ...size });
  // One edge stands for all between two nodes, and the adapted ones come last so that their label counts.
  for (const edge of edges.toSorted((a, b) => Number(Boolean(a.adapter)) - Number(Boolean(b.adapter))))
    graph.setEdge(idOf(edge.source_node_key), idOf(edge.target_node_key), edge.adapter ? { ...WIRE_LABEL } : {});
  layout(graph);
  const boxes = new Map(
    sizes.map(([key, size]) => {
      const { x = 0, y = 0 } = graph.node(idOf(key));
      return [key, { ...size, x: Math.round(x - size.width / 2), y: Math.round(y - size.height / 2) }];
    }),
  );
  uncross(boxes, edges, ports);
  return boxes;
}

/**
 * Dagre ignores ports. So source nodes of one size that feed the same nodes are reordered to match the order of those
 * ports.
 */
function uncross(boxes: Boxes, edges: readonly WorkflowEdge[], ports: CanvasPorts): void {
  const fed = new Set(edges.map((edge) => edge.target_node_key));
  const first = [...groupBy(edges, (edge) => edge.source_node_key)].flatMap(([key, out]) => {
    const [box, [edge]] = [boxes.get(key), out];
    const end = rowOf(edge, "inputs", ports);
    const row = (end && ports.byNode.get(end.node)?.indexOf(end)) ?? 0;
    const kind = JSON.stringify([box?.width, box?.height, out.map(({ target_node_key }) => target_node_key)]);
    return box && !fed.has(key) ? { key, box, row, kind } : [];
  });
  for (const group of groupBy(first, ({ kind }) => kind).values()) {
    const places = group.map(({ box }) => box).sort((a, b) => a.y - b.y);
    for (const [index, { key, box }] of group.sort((a, b) => a.row - b.row).entries())
      boxes.set(key, places[index] ?? box);
  }
}

function inColumns(parts: readonly Boxes[]): Boxes {
  const measured = parts.map((part) => ({ part, bounds: boundsOf([...part.values()]) }));
  const area = measured.reduce((sum, { bounds }) => sum + (bounds.width + GAP.x) * (bounds.height + GAP.y), 0);
  const tallest = Math.max(...measured.map(({ bounds }) => bounds.height), 1.2 * Math.sqrt(area / CANVAS_ASPECT));
  const placed: Boxes = new Map();
  let [x, y, right] = [0, 0, 0];
  for (const { part, bounds } of measured) {
    if (y + bounds.height > tallest) [x, y] = [right + GAP.x, 0];
    for (const [key, box] of part) placed.set(key, { ...box, x: box.x - bounds.x + x, y: box.y - bounds.y + y });
    [y, right] = [y + bounds.height + GAP.y, Math.max(right, x + bounds.width)];
  }
  return placed;
}

function isPlaced(node: UnplacedNode): node is PlacedNode {
  return isRecord(node.position) && Number.isFinite(node.position.x) && Number.isFinite(node.position.y);
}

function byMecapyFields(node: UnplacedNode): UnplacedNode {
  const placed = { ...node, position: { x: node.position_x, y: node.position_y } };
  return !isPlaced(node) && isPlaced(placed) ? placed : node;
}

/** Nodes that have a position keep it, and the others are laid out below them. */
export function withPositions(written: Unplaced, definitions: Definitions): Workflow {
  const workflow = { ...written, nodes: written.nodes.map(byMecapyFields) };
  if (workflow.nodes.every(isPlaced)) return { ...workflow, nodes: workflow.nodes };
  const ports = portsOf(workflow, definitions);
  const loose = workflow.nodes.filter((node) => !isPlaced(node));
  const above = boundsOf(workflow.nodes.filter(isPlaced).map((node) => boxOf(node, ports)));
  const top = above.height && above.y + above.height + GAP.x;
  const positions = arrange(loose, workflow.edges, ports);
  const nodes = workflow.nodes.map((node: UnplacedNode): PlacedNode => {
    const { x, y } = positions.get(node.node_key) ?? { x: 0, y: 0 };
    return isPlaced(node) ? node : { ...node, position: { x: above.x + x, y: top + y } };
  });
  return { ...workflow, nodes };
}
