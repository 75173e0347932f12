// The changes that can be made to a workflow. Each gives a new one.
import type { WorkflowEdge } from "../../../../shared/index.ts";
import { edgesById, freeName, pathOf, type Selection } from "./ids.ts";
import { targetOf } from "./ports.ts";
import { type PlacedNode, type Position, placedAt, type Workflow } from "./workflow.ts";

/** A key that only a dangling edge names counts as taken, or that edge would attach to the new node. */
export function keysOf({ nodes, edges }: Workflow): string[] {
  return [...nodes.map(({ node_key }) => node_key), ...edges.flatMap((e) => [e.source_node_key, e.target_node_key])];
}

export function addNode(workflow: Workflow, node: PlacedNode): Workflow {
  return { ...workflow, nodes: [...workflow.nodes, node] };
}

export function changeNode(workflow: Workflow, key: string, change: (node: PlacedNode) => PlacedNode): Workflow {
  return { ...workflow, nodes: workflow.nodes.map((node) => (node.node_key === key ? change(node) : node)) };
}

export function move(workflow: Workflow, positions: ReadonlyMap<string, Position>): Workflow {
  const nodes = workflow.nodes.map((node) => {
    const to = positions.get(node.node_key);
    return to ? placedAt(node, { x: Math.round(to.x), y: Math.round(to.y) }) : node;
  });
  return { ...workflow, nodes };
}

export function remove(workflow: Workflow, gone: Selection): Workflow {
  const edges = [...edgesById(workflow.edges)]
    .filter(
      ([id, edge]) =>
        !gone.edges.has(id) && !gone.nodes.has(edge.source_node_key) && !gone.nodes.has(edge.target_node_key),
    )
    .map(([, edge]) => edge);
  const nodes = workflow.nodes.filter(({ node_key }) => !gone.nodes.has(node_key));
  return withRunValues(
    { ...workflow, nodes, edges },
    runValuesOf(workflow).filter(([key]) => !gone.nodes.has(key)),
  );
}

/** Removes the graph, and keeps the loaded files and declarations. */
export function emptied({ inputs: _values, ...workflow }: Workflow): Workflow {
  return { ...workflow, nodes: [], edges: [] };
}

export function runValuesOf({ inputs }: Pick<Workflow, "inputs">): [key: string, value: unknown][] {
  return Object.entries(inputs ?? {});
}

/** `inputs` is removed with its last entry, since even an empty one has every required input checked for a value. */
export function withRunValues(workflow: Workflow, values: readonly (readonly [string, unknown])[]): Workflow {
  if (values.length > 0) return { ...workflow, inputs: Object.fromEntries(values) };
  const { inputs: _last, ...rest } = workflow;
  return runValuesOf(workflow).length === 0 ? workflow : rest;
}

export function setRunValue(workflow: Workflow, key: string, value: unknown): Workflow {
  const values = new Map(runValuesOf(workflow));
  if (value === undefined) values.delete(key);
  else values.set(key, value);
  return withRunValues(workflow, [...values]);
}

export function setAlias(workflow: Workflow, id: string, alias: string): Workflow {
  const edges = Array.from(edgesById(workflow.edges), ([other, edge]) => {
    const { alias: _earlier, ...bare } = edge;
    return other !== id ? edge : alias === "" ? bare : { ...bare, alias };
  });
  return { ...workflow, edges };
}

export function edgesBeside(workflow: Workflow, edge: WorkflowEdge): WorkflowEdge[] {
  const port = targetOf(edge);
  return workflow.edges.filter((other) => other !== edge && targetOf(other) === port);
}

/** An entry of a dict port gets an alias that the port does not have yet. */
export function connect(workflow: Workflow, edge: WorkflowEdge, isEntry: boolean): Workflow {
  const wanted = edge.source_port === "value" ? edge.source_node_key : `${edge.source_node_key}_${edge.source_port}`;
  const taken = edgesBeside(workflow, edge).map((other) =>
    String(pathOf(other)[0] ?? (other.alias || other.source_node_key)),
  );
  return { ...workflow, edges: [...workflow.edges, isEntry ? { ...edge, alias: freeName(taken, wanted) } : edge] };
}

/** An entry whose key was the node's key keeps that as its alias, since the function reads the entry by it. */
export function rename(workflow: Workflow, from: string, to: string): Workflow {
  const renamed = (key: string): string => (key === from ? to : key);
  const isWhole = (edge: WorkflowEdge): boolean => pathOf(edge).length === 0;
  const isKeyedBySource = (edge: WorkflowEdge): boolean =>
    !edge.alias && isWhole(edge) && edgesBeside(workflow, edge).some(isWhole);
  const edges = workflow.edges.map((edge) => ({
    ...edge,
    source_node_key: renamed(edge.source_node_key),
    target_node_key: renamed(edge.target_node_key),
    ...(edge.source_node_key === from && isKeyedBySource(edge) && { alias: from }),
  }));
  const named = changeNode(workflow, from, (node) => ({
    ...node,
    node_key: to,
    ...(node.input_spec?.label === from && { input_spec: { ...node.input_spec, label: to } }),
  }));
  return withRunValues(
    { ...named, edges },
    runValuesOf(workflow).map(([key, value]) => [renamed(key), value] as const),
  );
}
