// The canvas as it is saved and exported: the body of POST /workflows/validate, with a version and node positions.
import exampleManifest from "../../../../docs/examples/bracket.mecapy.yml?raw";
import exampleWorkflow from "../../../../docs/examples/bracket.workflow.json?raw";
import type { DialectName, Path, WorkflowEdge, WorkflowNode, WorkflowRequest } from "../../../../shared/index.ts";
import {
  checkWorkflowShape,
  isRecord,
  refuse,
  SIDES,
  type Side,
  versionError,
  versionNeeded,
} from "../../../../shared/internal.ts";

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** MecaPy's own editor saves a node's place in these. */
interface MecapyPosition {
  readonly position_x?: unknown;
  readonly position_y?: unknown;
}

export type UnplacedNode = WorkflowNode &
  MecapyPosition & { readonly position?: unknown; readonly "x-unfolded"?: unknown };
export type PlacedNode = UnplacedNode & { readonly position: Position };

/** A port or a part whose fields are shown: its side, the port's name, and the path to the part. */
type Unfolded = readonly [Side, string, ...Path];

/** Fields that the canvas does not know are kept, and exported again. */
export type Workflow = Omit<WorkflowRequest, "nodes" | "edges" | "manifests"> & {
  readonly format_version: number;
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly WorkflowEdge[];
  readonly manifests: readonly string[];
};

export interface Titled {
  readonly name: string;
  readonly workflow: Workflow;
}

/** A workflow from outside, whose nodes may have no positions yet. */
export type Unplaced = Omit<Workflow, "nodes"> & { readonly nodes: readonly UnplacedNode[] };

/** Edits that share a `group` and follow one another are one step for Undo. */
export type Edit = (change: (workflow: Workflow) => Workflow, group?: object) => void;

export const EXAMPLE: Workflow = { ...JSON.parse(exampleWorkflow), manifests: [exampleManifest] };

/**
 * Throws a PortgaugeError for what cannot be drawn. A workflow with errors in its types still opens, so that they can
 * be fixed.
 */
export function workflowIn(value: unknown): Unplaced {
  const error = versionError(Object(value));
  if (error) refuse("invalid", ["body", "format_version"], error);
  checkWorkflowShape(withoutUndrawn(value));
  const request = value as WorkflowRequest;
  return inVersionNeeded({
    format_version: 1,
    ...request,
    edges: request.edges ?? [],
    manifests: request.manifests?.map(String) ?? [],
  });
}

/**
 * The canvas draws without these fields, and version 1 let a file hold anything under their names. So a fault in them is
 * left to the report.
 */
function withoutUndrawn(value: unknown): unknown {
  if (!isRecord(value)) return value;
  const without = (items: unknown, blank: object): unknown =>
    Array.isArray(items) ? items.map((item) => (isRecord(item) ? { ...item, ...blank } : item)) : items;
  const nodes = without(value.nodes, { values: null, scatter: null });
  return { ...value, lenient: null, nodes, edges: without(value.edges, { target_path: null }) };
}

/** Raises the version if the workflow has gained something that its own cannot hold. */
export function inVersionNeeded<Stored extends Unplaced>(workflow: Stored): Stored {
  const needed = versionNeeded(workflow);
  return needed > Math.max(workflow.format_version, 1) ? { ...workflow, format_version: needed } : workflow;
}

/** What the worker is asked about. Moving or unfolding a node changes none of it. */
export function requestOf(workflow: Workflow): WorkflowRequest {
  const nodes = workflow.nodes.map(
    ({ position: _place, position_x: _x, position_y: _y, "x-unfolded": _rows, ...node }) => node,
  );
  return { ...workflow, deploy: false, nodes, edges: [...workflow.edges], manifests: [...workflow.manifests] };
}

/** Updates MecaPy's position fields too, if the node has them, so that an export looks the same in that editor. */
export function placedAt(node: UnplacedNode, position: Position): PlacedNode {
  const hasMecapyFields = typeof node.position_x === "number" && typeof node.position_y === "number";
  return { ...node, position, ...(hasMecapyFields && { position_x: position.x, position_y: position.y }) };
}

export function unfoldedIn({ "x-unfolded": written }: UnplacedNode): Unfolded[] {
  const isWellFormed = (one: unknown): one is Unfolded =>
    Array.isArray(one) && SIDES.includes(one[0]) && typeof one[1] === "string";
  return Array.isArray(written) ? written.filter(isWellFormed) : [];
}

export function dialectOf({ dialect }: Pick<Workflow, "dialect">): DialectName {
  return dialect ?? "mecapy";
}
