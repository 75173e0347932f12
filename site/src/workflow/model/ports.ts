// The ports of each node.
import type {
  DialectName,
  TypeExpression,
  WorkflowEdge,
  WorkflowNode,
  WorkflowReport,
} from "../../../../shared/index.ts";
import { groupBy, mustBeFed, SIDES, type Side } from "../../../../shared/internal.ts";
import { idOf } from "./ids.ts";
import type { Definitions, FunctionSpec, WrittenPort } from "./sources.ts";
import { filledIn, listOfType, textOf } from "./type-text.ts";
import { dialectOf, type Unplaced } from "./workflow.ts";

export interface CanvasPort {
  readonly id: string;
  readonly node: string;
  readonly name: string;
  readonly side: Side;
  readonly dialect: DialectName;
  /** With the types that its generic names took. Absent for a port that only a wire names. */
  readonly type: TypeExpression | undefined;
  readonly text: string;
  /** As its function declares it. */
  readonly declared: string;
  readonly description: string | undefined;
  readonly required: boolean;
  /** For an input: the report wants an edge into it, since no value is typed in. */
  readonly needsEdge: boolean;
}

export interface CanvasPorts {
  readonly byId: ReadonlyMap<string, CanvasPort>;
  readonly byNode: ReadonlyMap<string, readonly CanvasPort[]>;
}

export function portId(node: string, side: Side, name: string): string {
  return idOf(node, side, name.normalize());
}

export function targetOf(edge: WorkflowEdge): string {
  return portId(edge.target_node_key, "inputs", edge.target_port);
}

export function signatureOf(node: WorkflowNode, definitions: Definitions): FunctionSpec | undefined {
  return node.node_kind === "input"
    ? undefined
    : definitions.functions.get(node.function_version_id?.normalize() ?? "");
}

/** A port that only a wire names is there too, so that the wire can be seen and removed. */
export function portsOf(
  workflow: Unplaced,
  definitions: Definitions,
  resolved: WorkflowReport["resolved"] = {},
): CanvasPorts {
  const byId = new Map<string, CanvasPort>();
  const dialect = dialectOf(workflow);
  const takenAt = new Map(Object.entries(resolved));
  const add = (
    { node_key: node, values, scatter }: WorkflowNode,
    side: Side,
    name: string,
    { dialect }: Pick<FunctionSpec, "dialect">,
    spec?: WrittenPort,
  ): void => {
    const id = portId(node, side, name);
    if (byId.has(id)) return;
    const over = Array.isArray(scatter) ? scatter : [];
    const isList = side === "inputs" ? over.includes(name) : over.length > 0;
    const declared = spec && isList ? listOfType(spec.type, dialect) : spec?.type;
    const type =
      declared === undefined ? declared : filledIn(declared, new Map(Object.entries(takenAt.get(node) ?? {})), dialect);
    const required = (spec?.required ?? true) || (isList && side === "inputs");
    byId.set(id, {
      id,
      node,
      side,
      name,
      dialect,
      type,
      text: textOf(type, dialect),
      declared: textOf(declared, dialect),
      description: spec?.description?.toString(),
      required,
      needsEdge: mustBeFed({ dialect }, { required }) && !Object.hasOwn(Object(values), name),
    });
  };
  for (const node of workflow.nodes) {
    const { input_spec: spec } = node;
    if (node.node_kind === "input")
      add(node, "outputs", "value", { dialect: spec?.dialect ?? dialect }, { type: spec?.type_expr ?? "" });
    const signature = signatureOf(node, definitions);
    if (!signature) continue;
    for (const side of SIDES)
      for (const [name, port] of Object.entries(signature[side])) add(node, side, name, signature, port);
  }
  for (const edge of workflow.edges) {
    add({ node_key: edge.source_node_key }, "outputs", edge.source_port, { dialect });
    add({ node_key: edge.target_node_key }, "inputs", edge.target_port, { dialect });
  }
  return { byId, byNode: groupBy(byId.values(), ({ node }) => node) };
}

type End = Pick<CanvasPort, "node" | "name">;

export function edgeBetween(port: CanvasPort, other: End): WorkflowEdge {
  const [source, target] = port.side === "outputs" ? [port, other] : [other, port];
  return {
    source_node_key: source.node,
    source_port: source.name,
    target_node_key: target.node,
    target_port: target.name,
  };
}

/** The inputs of these nodes that need a wire and have none. */
export function openInputs(keys: Iterable<string>, ports: CanvasPorts, edges: readonly WorkflowEdge[]): CanvasPort[] {
  const fed = new Set(edges.map(targetOf));
  return [...keys]
    .flatMap((key) => ports.byNode.get(key) ?? [])
    .filter(({ id, side, needsEdge }) => side === "inputs" && needsEdge && !fed.has(id));
}

/** The type for a new input that feeds `port`. A generic name that has no type yet stands for its bound. */
export function typeToFeed(port: CanvasPort, signature: FunctionSpec | undefined): TypeExpression {
  const widest = port.dialect === "mecapy" ? "Float" : port.dialect === "json-schema" ? "{}" : "any";
  const variables = port.dialect === "xelf" ? (port.text.match(/@\d+/g) ?? []) : [];
  const bounds = new Map([
    ...variables.map((name): [string, string] => [name, widest]),
    ...Object.entries(signature?.generics ?? {}).map(([name, bound]): [string, string] => [
      name,
      textOf(bound ?? widest, port.dialect),
    ]),
  ]);
  return filledIn(port.type ?? "", bounds, port.dialect);
}
