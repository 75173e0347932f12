// Puts a wire that the worker has judged into a workflow, and says what that did.
import type { Fit, WorkflowEdge } from "../../../../shared/index.ts";
import { listOf } from "../../../../shared/internal.ts";
import { connect, edgesBeside, remove, withItsKey } from "./edits.ts";
import { describeEdge, edgesById, selectionOf } from "./ids.ts";
import type { Workflow } from "./workflow.ts";

/** How the worker says that a wire goes in. */
export interface Placing {
  /** Absent while a generic output has no type. */
  readonly fit: Fit | undefined;
  readonly reason: string;
  readonly isEntry: boolean;
  /** Indexes into the edges of the workflow that was judged. */
  readonly replaces: readonly number[];
  readonly breaks: readonly number[];
}

export function wired(workflow: Workflow, judged: Workflow, edge: WorkflowEdge, placing: Placing): Workflow {
  const gone = [...edgesById(judged.edges).keys()].filter((_, index) => placing.replaces.includes(index));
  return connect(remove(workflow, selectionOf([], gone)), edge, placing.isEntry);
}

/** The workflow without one wire, and that wire as it must be to go in again. */
export function takenOut(workflow: Workflow, id: string): { rest: Workflow; edge: WorkflowEdge | undefined } {
  const own = edgesById(workflow.edges).get(id);
  // An entry without an alias that is left alone would give the whole dict.
  const beside = new Set(own && edgesBeside(workflow, own));
  const others = workflow.edges.flatMap((edge) =>
    edge === own ? [] : beside.has(edge) ? withItsKey(workflow, edge) : edge,
  );
  return { rest: { ...workflow, edges: others }, edge: own && withItsKey(workflow, own) };
}

/** Names each wire that was removed, that broke, or that changed its meaning. */
export function describeWiring(
  judged: Workflow,
  edge: WorkflowEdge,
  { fit, reason, isEntry, replaces, breaks }: Placing,
): { tone: Fit | "warning"; text: string } {
  const sourcesOf = (edges: readonly WorkflowEdge[]): string =>
    listOf(
      edges.map((other) => `${other.source_node_key}.${other.source_port}`),
      "and",
    );
  const gone = judged.edges.filter((_, index) => replaces.includes(index));
  const broken = breaks.flatMap((index) => judged.edges[index] ?? []);
  const kept = edgesBeside(judged, edge).filter((other) => !gone.includes(other));
  const wasWhole = isEntry && gone.length === 0 && kept.length === 1 && !kept[0]?.alias;
  const sentences = [
    `Connected ${describeEdge(edge)}${isEntry ? " as an entry" : ""} (${fit ?? "not judged yet"}).`,
    reason,
    wasWhole && `${sourcesOf(kept)} gave the whole port, and is now one entry of it.`,
    gone.length > 0 && `It replaces what came from ${sourcesOf(gone)}, which Undo brings back.`,
    broken.length > 0 && `It breaks ${listOf(broken.map(describeEdge), "and")}.`,
  ];
  return {
    tone: gone.length + broken.length > 0 || wasWhole ? "warning" : (fit ?? "warning"),
    text: sentences.filter(Boolean).join(" "),
  };
}
