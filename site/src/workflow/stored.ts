// The canvas as it is saved and exported: the body of POST /workflows/validate, with a version and node positions.
import exampleManifest from "../../../docs/examples/bracket.mecapy.yml?raw";
import exampleWorkflow from "../../../docs/examples/bracket.workflow.json?raw";
import type { WorkflowEdge, WorkflowNode, WorkflowRequest } from "../../../shared/index.ts";
import { isRecord, versionFault, WORKFLOW_FORMAT_VERSION } from "../../../shared/internal.ts";

export interface Position {
  readonly x: number;
  readonly y: number;
}

export type PlacedNode = WorkflowNode & { readonly position: Position };

/** Fields that the canvas does not know are kept, and exported again. */
export type Workflow = Omit<WorkflowRequest, "nodes" | "edges" | "manifests"> & {
  readonly format_version: number;
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly WorkflowEdge[];
  readonly manifests: readonly string[];
};

const STORAGE_KEY = "portgauge.workflow";
const COLUMN_WIDTH = 300;
const ROW_HEIGHT = 150;

export const EXAMPLE: Workflow = { ...JSON.parse(exampleWorkflow), manifests: [exampleManifest] };

/** Fills in what a file may leave out. A file with no manifests of its own keeps those that are loaded. */
export function completed(request: WorkflowRequest, loadedManifests: readonly string[]): Workflow {
  const edges = request.edges ?? [];
  const columns = columnsOf(request.nodes, edges);
  const heights = new Map<number, number>();
  const nodes = request.nodes.map((node: WorkflowNode & { position?: unknown }) => {
    const { position } = node;
    if (isRecord(position) && typeof position.x === "number" && typeof position.y === "number")
      return { ...node, position: { x: position.x, y: position.y } };
    const column = columns.get(node.node_key) ?? 0;
    const row = heights.get(column) ?? 0;
    heights.set(column, row + 1);
    return { ...node, position: { x: column * COLUMN_WIDTH, y: row * ROW_HEIGHT } };
  });
  const usesLoaded = (request.dialect ?? "mecapy") === "mecapy";
  return {
    format_version: WORKFLOW_FORMAT_VERSION,
    ...request,
    nodes,
    edges,
    manifests: request.manifests?.map(String) ?? (usesLoaded ? loadedManifests : []),
  };
}

/** Each node stands to the right of those that feed it. The passes are few, so a cycle cannot keep them going. */
function columnsOf(nodes: readonly WorkflowNode[], edges: readonly WorkflowEdge[]): Map<string, number> {
  const columns = new Map(nodes.map(({ node_key }) => [node_key, 0]));
  for (let pass = 0; pass < Math.min(nodes.length, 12); pass++) {
    for (const { source_node_key: from, target_node_key: to } of edges) {
      columns.set(to, Math.min(nodes.length - 1, Math.max(columns.get(to) ?? 0, (columns.get(from) ?? 0) + 1)));
    }
  }
  return columns;
}

/** The saved canvas, or the example. One that cannot be opened is set aside and never overwritten. */
export function restore(): { workflow: Workflow; fault?: string } {
  let saved: string | null = null;
  try {
    saved = localStorage.getItem(STORAGE_KEY);
    if (saved === null) return { workflow: EXAMPLE };
    const parsed = JSON.parse(saved);
    const fault = versionFault(parsed);
    if (fault) throw new Error(fault);
    return { workflow: completed(parsed, []) };
  } catch (error) {
    if (saved === null) return { workflow: EXAMPLE };
    write(`${STORAGE_KEY}.unreadable`, saved);
    const cause = error instanceof Error ? error.message : "";
    return {
      workflow: EXAMPLE,
      fault: `The saved canvas could not be opened, and is kept in local storage as ${STORAGE_KEY}.unreadable. ${cause}`,
    };
  }
}

/** False when the browser would not keep it. */
export function save(workflow: Workflow): boolean {
  return write(STORAGE_KEY, JSON.stringify(workflow));
}

function write(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}
