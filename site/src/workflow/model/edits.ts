// The changes that can be made to a workflow. Each gives a new one.
import type { WorkflowEdge } from "../../../../shared/index.ts";
import { giveEntries } from "../../../../shared/internal.ts";
import { edgesById, freeName, pathOf, picksOf, type Selection } from "./ids.ts";
import { targetOf } from "./ports.ts";
import { withValueAt } from "./values.ts";
import { type PlacedNode, type Position, placedAt, type Workflow } from "./workflow.ts";

/** A key that only a dangling edge names counts as taken, or that edge would attach to the new node. */
export function keysOf({ nodes, edges }: Workflow): string[] {
  return [...nodes.map(({ node_key }) => node_key), ...edges.flatMap((e) => [e.source_node_key, e.target_node_key])];
}

/** `undefined` removes the field, so that an export has no trace of what was set and unset. */
export function withField<Holder extends object>(holder: Holder, field: keyof Holder, value: unknown): Holder {
  const { [field]: _earlier, ...others } = holder;
  return (value === undefined ? others : { ...holder, [field]: value }) as Holder;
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

/** `undefined` removes the field. */
export function setOnEdge(workflow: Workflow, id: string, field: "alias" | "adapter", value: unknown): Workflow {
  const edges = Array.from(edgesById(workflow.edges), ([other, edge]) =>
    other === id ? withField(edge, field, value) : edge,
  );
  return { ...workflow, edges };
}

/** `undefined` removes the declaration. */
export function declare(workflow: Workflow, name: string, declaration: unknown): Workflow {
  return withField(workflow, "types", withValueAt(workflow.types, [name], declaration));
}

export function edgesBeside(workflow: Workflow, edge: WorkflowEdge): WorkflowEdge[] {
  const port = targetOf(edge);
  return workflow.edges.filter((other) => other !== edge && targetOf(other) === port);
}

/** An entry of a dict port gets an alias that the port does not have yet. Any other edge has none. */
export function connect(workflow: Workflow, edge: WorkflowEdge, isEntry: boolean): Workflow {
  const byEnds = edge.source_port === "value" ? edge.source_node_key : `${edge.source_node_key}_${edge.source_port}`;
  const wanted = edge.alias || [byEnds, ...picksOf(edge)].join("_");
  const taken = edgesBeside(workflow, edge).map((other) =>
    String(pathOf(other)[0] ?? (other.alias || other.source_node_key)),
  );
  return {
    ...workflow,
    edges: [...workflow.edges, withField(edge, "alias", isEntry ? freeName(taken, wanted) : undefined)],
  };
}

/** A dict's entry without an alias has its source node's key. As an alias, that outlasts a change to the graph. */
export function withItsKey(workflow: Workflow, edge: WorkflowEdge): WorkflowEdge {
  const isWhole = (one: WorkflowEdge): boolean => pathOf(one).length === 0;
  const isKeyedBySource =
    !edge.alias && isWhole(edge) && giveEntries([edge, ...edgesBeside(workflow, edge).filter(isWhole)]);
  return isKeyedBySource ? { ...edge, alias: edge.source_node_key } : edge;
}

/** An input's label follows its key, unless it says something else. */
export function withKey(node: PlacedNode, node_key: string): PlacedNode {
  const { input_spec: spec } = node;
  return { ...node, node_key, ...(spec?.label === node.node_key && { input_spec: { ...spec, label: node_key } }) };
}

/** An entry whose key was the node's key keeps that as its alias, since the function reads the entry by it. */
export function rename(workflow: Workflow, from: string, to: string): Workflow {
  const renamed = (key: string): string => (key === from ? to : key);
  const edges = workflow.edges.map((edge) => ({
    ...(edge.source_node_key === from ? withItsKey(workflow, edge) : edge),
    source_node_key: renamed(edge.source_node_key),
    target_node_key: renamed(edge.target_node_key),
  }));
  const named = changeNode(workflow, from, (node) => withKey(node, to));
  return withRunValues(
    { ...named, edges },
    runValuesOf(workflow).map(([key, value]) => [renamed(key), value] as const),
  );
}
