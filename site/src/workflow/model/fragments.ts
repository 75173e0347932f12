// A part of a workflow as it is copied: a workflow of its own, with what its nodes need.
import { keysOf, runValuesOf, withItsKey, withKey, withRunValues } from "./edits.ts";
import { freeName } from "./ids.ts";
import { isSame } from "./same.ts";
import { declarationsOf, functionsOf, type ReadSource, withSources } from "./sources.ts";
import { namesIn } from "./type-text.ts";
import { dialectOf, type Position, placedAt, type Unplaced, type Workflow } from "./workflow.ts";

/** The sources that give a function or a type that the workflow names. */
export function sourcesUsed(workflow: Unplaced, sources: readonly ReadSource[]): ReadSource[] {
  const functions = new Set(workflow.nodes.map((node) => node.function_version_id?.normalize()));
  const names = namesIn(JSON.stringify([workflow.nodes.map((node) => node.input_spec), workflow.function_versions]));
  return sources.filter(
    (source) =>
      functionsOf(source).some(([id]) => functions.has(id)) || declarationsOf(source).some(([name]) => names.has(name)),
  );
}

export function fragmentOf(workflow: Workflow, keys: ReadonlySet<string>, sources: readonly ReadSource[]): Workflow {
  const { format_version, dialect, types } = workflow;
  const nodes = workflow.nodes.filter(({ node_key }) => keys.has(node_key));
  const edges = workflow.edges
    .filter((edge) => keys.has(edge.source_node_key) && keys.has(edge.target_node_key))
    .map((edge) => withItsKey(workflow, edge));
  const given = Object.entries(workflow.function_versions ?? {}).filter(([id]) =>
    nodes.some((node) => node.function_version_id === id),
  );
  const fragment = withRunValues(
    { format_version, dialect, types, nodes, edges, manifests: [], function_versions: Object.fromEntries(given) },
    runValuesOf(workflow).filter(([key]) => keys.has(key)),
  );
  return withSources(fragment, sourcesUsed(fragment, sources));
}

/** The functions and types that the fragment uses, and that the workflow declares in another way. */
export function declaredOtherwise(workflow: Workflow, fragment: Workflow): string[] {
  const used = namesIn(JSON.stringify([fragment.nodes.map((node) => node.input_spec), fragment.function_versions]));
  const differing = (field: "function_versions" | "types"): string[] => {
    const own = new Map(Object.entries(workflow[field] ?? {}));
    return Object.entries(fragment[field] ?? {}).flatMap(([name, its]) =>
      own.has(name) && !isSame(own.get(name), its) ? name : [],
    );
  };
  return [...differing("function_versions"), ...differing("types").filter((name) => used.has(name))];
}

/** Adds the fragment's graph under unused keys. Where both declare a function or a type, the workflow's own is kept. */
export function withFragment(workflow: Workflow, fragment: Workflow, shift: Position): Workflow {
  const keys = new Map<string, string>();
  const taken = keysOf(workflow);
  for (const key of new Set(keysOf(fragment))) keys.set(key, freeName([...taken, ...keys.values()], key));
  const keyOf = (key: string): string => keys.get(key) ?? key;
  const foreign = dialectOf(fragment) === dialectOf(workflow) ? undefined : { dialect: dialectOf(fragment) };

  const nodes = fragment.nodes.map((node) => {
    const placed = placedAt(node, { x: node.position.x + shift.x, y: node.position.y + shift.y });
    const typed = node.input_spec ? { ...placed, input_spec: { ...foreign, ...node.input_spec } } : placed;
    return withKey(typed, keyOf(node.node_key));
  });
  const edges = fragment.edges.map((edge) => ({
    ...withItsKey(fragment, edge),
    source_node_key: keyOf(edge.source_node_key),
    target_node_key: keyOf(edge.target_node_key),
  }));
  const given = Object.entries(fragment.function_versions ?? {}).map(([id, version]) => [
    id,
    version && { ...foreign, ...version },
  ]);
  const merged: Workflow = {
    ...workflow,
    nodes: [...workflow.nodes, ...nodes],
    edges: [...workflow.edges, ...edges],
    ...(given.length > 0 && { function_versions: { ...Object.fromEntries(given), ...workflow.function_versions } }),
    ...(fragment.types && !foreign && { types: { ...fragment.types, ...workflow.types } }),
  };
  const values = runValuesOf(fragment).map(([key, value]) => [keyOf(key), value] as const);
  return withRunValues(merged, [...runValuesOf(workflow), ...values]);
}
