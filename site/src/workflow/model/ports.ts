// The ports of each node, with a row for each field of those that are unfolded.
import type {
  DialectName,
  Path,
  PortDescription,
  TypeExpression,
  WorkflowEdge,
  WorkflowNode,
  WorkflowReport,
} from "../../../../shared/index.ts";
import { groupBy, mustBeFed, SIDES, type Side } from "../../../../shared/internal.ts";
import { idOf, pathOf, picksOf, suffixOf } from "./ids.ts";
import type { Definitions, FunctionSpec, WrittenPort } from "./sources.ts";
import { filledIn, listOfType, textOf } from "./type-text.ts";
import { valueAt } from "./values.ts";
import { dialectOf, type Unplaced, type UnplacedNode, unfoldedIn } from "./workflow.ts";

/** One end of a wire: a port, or a part of one. */
export interface End {
  readonly node: string;
  readonly name: string;
  readonly path: Path;
}

export interface CanvasPort extends End {
  readonly id: string;
  readonly side: Side;
  readonly dialect: DialectName;
  /** With the types that its generic names took. Absent for a port that only a wire names, and for a part not yet described. */
  readonly type: TypeExpression | undefined;
  readonly text: string;
  /** The whole port as its function declares it, if generic names have made it something else. */
  readonly declared: string | undefined;
  readonly description: string | undefined;
  readonly required: boolean;
  /** For an input: the report wants an edge or a value for it. */
  readonly mustBeFed: boolean;
  /** What is typed into it. */
  readonly value: unknown;
  /** What the worker says that it holds. */
  readonly holds: Omit<PortDescription, "type"> | undefined;
  readonly isUnfolded: boolean;
}

export interface CanvasPorts {
  readonly byId: ReadonlyMap<string, CanvasPort>;
  readonly byNode: ReadonlyMap<string, readonly CanvasPort[]>;
}

/** What the worker has said about the ports. */
export interface PortFacts {
  readonly resolved?: WorkflowReport["resolved"] | undefined;
  /** By port id. */
  readonly described?: ReadonlyMap<string, PortDescription>;
}

export function portId(node: string, side: Side, name: string, path: Path = []): string {
  return idOf(node, side, name.normalize(), ...path.map((key) => JSON.stringify(key).normalize()));
}

export function nameOf({ node, name, path }: End): string {
  return `${node}.${name}${suffixOf(path)}`;
}

/** The port's own name or, for a part, its key. */
export function labelOf({ name, path }: End): string {
  const key = path.at(-1) ?? name;
  return typeof key === "number" ? `[${key}]` : key;
}

/** The whole port that an edge runs into. */
export function targetOf(edge: WorkflowEdge): string {
  return portId(edge.target_node_key, "inputs", edge.target_port);
}

/** The row that an edge is drawn at: that of its part or, if that is folded away, the nearest one around it. */
export function rowOf(edge: WorkflowEdge, side: Side, { byId }: CanvasPorts): CanvasPort | undefined {
  const [node, name, path] =
    side === "inputs"
      ? [edge.target_node_key, edge.target_port, pathOf(edge)]
      : [edge.source_node_key, edge.source_port, picksOf(edge)];
  for (let length = path.length; length >= 0; length--) {
    const row = byId.get(portId(node, side, name, path.slice(0, length)));
    if (row) return row;
  }
  return undefined;
}

export function signatureOf(node: WorkflowNode, definitions: Definitions): FunctionSpec | undefined {
  return node.node_kind === "input"
    ? undefined
    : definitions.functions.get(node.function_version_id?.normalize() ?? "");
}

/** A port that only a wire names is there too, so that the wire can be seen and removed. */
export function portsOf(workflow: Unplaced, definitions: Definitions, facts: PortFacts = {}): CanvasPorts {
  const byId = new Map<string, CanvasPort>();
  const takenAt = new Map(Object.entries(facts.resolved ?? {}));
  const add = (node: UnplacedNode, side: Side, name: string, dialect: DialectName, spec?: WrittenPort): void => {
    if (byId.has(portId(node.node_key, side, name))) return;
    const taken = new Map(Object.entries(takenAt.get(node.node_key) ?? {}));
    for (const row of rowsOf(wholePort(node, side, name, dialect, spec, taken), node, facts)) byId.set(row.id, row);
  };
  const own = dialectOf(workflow);
  for (const node of workflow.nodes) {
    const { input_spec: spec } = node;
    if (node.node_kind === "input")
      add(node, "outputs", "value", spec?.dialect ?? own, { type: spec?.type_expr ?? "" });
    const signature = signatureOf(node, definitions);
    if (!signature) continue;
    for (const side of SIDES)
      for (const [name, port] of Object.entries(signature[side])) add(node, side, name, signature.dialect, port);
  }
  for (const edge of workflow.edges) {
    add({ node_key: edge.source_node_key }, "outputs", edge.source_port, own);
    add({ node_key: edge.target_node_key }, "inputs", edge.target_port, own);
  }
  return { byId, byNode: groupBy(byId.values(), ({ node }) => node) };
}

type BarePort = Omit<CanvasPort, "id" | "value" | "holds" | "isUnfolded">;

function wholePort(
  { node_key: node, scatter }: WorkflowNode,
  side: Side,
  name: string,
  dialect: DialectName,
  spec: WrittenPort | undefined,
  taken: ReadonlyMap<string, string>,
): BarePort {
  const over = Array.isArray(scatter) ? scatter : [];
  const isList = side === "inputs" ? over.includes(name) : over.length > 0;
  const declared = spec && isList ? listOfType(spec.type, dialect) : spec?.type;
  const type = declared === undefined ? declared : filledIn(declared, taken, dialect);
  const text = textOf(type, dialect);
  const required = (spec?.required ?? true) || (isList && side === "inputs");
  return {
    node,
    side,
    name,
    path: [],
    dialect,
    type,
    text,
    declared: text === textOf(declared, dialect) ? undefined : textOf(declared, dialect),
    description: spec?.description?.toString(),
    required,
    mustBeFed: mustBeFed({ dialect }, { required }),
  };
}

/** The port's own row and, if it is unfolded, those of its parts. */
function rowsOf(port: BarePort, node: UnplacedNode, facts: PortFacts): CanvasPort[] {
  const idAt = (path: Path): string => portId(port.node, port.side, port.name, path);
  const id = idAt(port.path);
  const described = facts.described?.get(id);
  const { type: _text, ...holds } = described ?? { type: undefined };
  const parts = described?.parts ?? [];
  const isUnfolded =
    parts.length > 0 && unfoldedIn(node).some(([side, name, ...path]) => portId(port.node, side, name, path) === id);
  const value = port.side === "inputs" ? valueAt(node.values, [port.name, ...port.path]) : undefined;
  const inner = (isUnfolded ? parts : []).flatMap((key) => {
    const path = [...port.path, key];
    const { type, required = false } = facts.described?.get(idAt(path)) ?? {};
    const text = type ?? "…";
    const part = { ...port, path, type, text, description: undefined, required, mustBeFed: required };
    return rowsOf(part, node, facts);
  });
  return [{ ...port, id, value, holds: "parts" in holds ? holds : undefined, isUnfolded }, ...inner];
}

/** A wire from a part picks it, and a wire into a part has its path. */
export function edgeBetween(port: End & Pick<CanvasPort, "side">, other: End): WorkflowEdge {
  const [source, target] = port.side === "outputs" ? [port, other] : [other, port];
  return {
    source_node_key: source.node,
    source_port: source.name,
    target_node_key: target.node,
    target_port: target.name,
    ...(target.path.length > 0 && { target_path: target.path }),
    ...(source.path.length > 0 && { adapter: source.path.map((pick) => ({ pick })) }),
  };
}
