// Names for what is on the canvas, and the selection that holds them.
import type { Path, WorkflowEdge } from "../../../../shared/index.ts";

export interface Selection {
  /** Node keys. */
  readonly nodes: ReadonlySet<string>;
  /** Edge ids. */
  readonly edges: ReadonlySet<string>;
}

export function selectionOf(nodes: Iterable<string> = [], edges: Iterable<string> = []): Selection {
  return { nodes: new Set(nodes), edges: new Set(edges) };
}

/** An id that differs for different parts, and is safe in a CSS selector. */
export function idOf(...parts: readonly string[]): string {
  return parts
    .map((part) => `_${part.replace(/[^a-zA-Z\d]/g, (character) => `-${character.charCodeAt(0)}-`)}`)
    .join("");
}

/** An id for each edge, made from its ends and its path. Unlike an index, it stays valid when another edge is removed. */
export function edgesById(edges: readonly WorkflowEdge[]): Map<string, WorkflowEdge> {
  const seen = new Map<string, number>();
  return new Map(
    edges.map((edge) => {
      const ends = idOf(
        edge.source_node_key,
        edge.source_port,
        edge.target_node_key,
        edge.target_port,
        ...pathOf(edge).map(String),
      );
      const repeats = seen.get(ends) ?? 0;
      seen.set(ends, repeats + 1);
      return [`${ends}_${repeats}`, edge];
    }),
  );
}

export function describeEdge(edge: WorkflowEdge): string {
  const source = `${edge.source_node_key}.${edge.source_port}${suffixOf(picksOf(edge))}`;
  return `${source} → ${edge.target_node_key}.${edge.target_port}${suffixOf(pathOf(edge))}`;
}

export function suffixOf(path: Path): string {
  return path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, at) => path[at] === key);
}

/** The part of its output that an edge starts from: what its adapter picks before it does anything else. */
export function picksOf({ adapter }: WorkflowEdge): Path {
  const keys = (Array.isArray(adapter) ? adapter : []).map((step): unknown => step?.pick);
  const isKey = (key: unknown): key is string | number => typeof key === "string" || typeof key === "number";
  const end = keys.findIndex((key) => !isKey(key));
  return (end < 0 ? keys : keys.slice(0, end)).filter(isKey);
}

/** The part of its port that an edge feeds. A workflow is drawn before its paths are checked. */
export function pathOf({ target_path }: WorkflowEdge): Path {
  return Array.isArray(target_path) ? target_path.filter((key) => typeof key !== "object") : [];
}

/** `wanted` if it is unused, or else `wanted` with the first number that makes it so. */
export function freeName(taken: Iterable<string>, wanted: string, separator = "_"): string {
  const names = new Set(taken);
  let name = wanted;
  for (let count = 2; names.has(name); count++) name = `${wanted}${separator}${count}`;
  return name;
}
