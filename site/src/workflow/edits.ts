// The changes that can be made to a workflow. Each gives a new one.
import type { WorkflowEdge, WorkflowNode } from "../../../shared/index.ts";
import type { PlacedNode, Workflow } from "./stored.ts";

const NEW_NODE_GAP = 150;

export function freeKey(workflow: Workflow, wanted: string): string {
  const taken = new Set(workflow.nodes.map(({ node_key }) => node_key));
  let key = wanted;
  for (let count = 2; taken.has(key); count++) key = `${wanted}_${count}`;
  return key;
}

/** Below the lowest node: inputs on the left, functions in the middle. */
export function addNode(workflow: Workflow, node: WorkflowNode): Workflow {
  const positions = workflow.nodes.map(({ position }) => position);
  const left = positions.length > 0 ? Math.min(...positions.map(({ x }) => x)) : 0;
  const x = node.node_kind === "input" ? left : left + 340;
  const y =
    Math.max(-NEW_NODE_GAP, ...positions.filter((other) => Math.abs(other.x - x) < 240).map((other) => other.y)) +
    NEW_NODE_GAP;
  return {
    ...workflow,
    nodes: [...workflow.nodes, { ...node, node_key: freeKey(workflow, node.node_key), position: { x, y } }],
  };
}

export function changeNode(workflow: Workflow, key: string, change: Partial<PlacedNode>): Workflow {
  return { ...workflow, nodes: workflow.nodes.map((node) => (node.node_key === key ? { ...node, ...change } : node)) };
}

export function remove(workflow: Workflow, keys: readonly string[], edgeIndexes: readonly number[]): Workflow {
  const [gone, cut] = [new Set(keys), new Set(edgeIndexes)];
  const edges = workflow.edges.filter(
    (edge, index) => !cut.has(index) && !gone.has(edge.source_node_key) && !gone.has(edge.target_node_key),
  );
  return { ...workflow, nodes: workflow.nodes.filter(({ node_key }) => !gone.has(node_key)), edges };
}

/** A new wire takes the place of the port's old one, unless it is one more entry of a dict. */
export function connect(workflow: Workflow, edge: WorkflowEdge, asEntry: boolean): Workflow {
  const samePort = (other: WorkflowEdge): boolean =>
    other.target_node_key === edge.target_node_key && other.target_port === edge.target_port;
  const sameSource = (other: WorkflowEdge): boolean =>
    other.source_node_key === edge.source_node_key && other.source_port === edge.source_port;
  const atPort = workflow.edges.filter(samePort);
  const heldWhole = atPort.length === 1 && !atPort[0]?.alias;
  const kept = workflow.edges.filter((other) => !samePort(other) || (asEntry && !heldWhole && !sameSource(other)));
  const alias = edge.source_port === "value" ? edge.source_node_key : `${edge.source_node_key}_${edge.source_port}`;
  return { ...workflow, edges: [...kept, asEntry ? { ...edge, alias } : edge] };
}
