// What feeds each input, which inputs are still open, and what a new input node for one must be.
import type { TypeExpression, WorkflowEdge } from "../../../../shared/index.ts";
import { groupBy } from "../../../../shared/internal.ts";
import { pathOf, startsWith } from "./ids.ts";
import { type CanvasPort, type CanvasPorts, type End, portId, targetOf } from "./ports.ts";
import type { FunctionSpec } from "./sources.ts";
import { filledIn, textOf } from "./type-text.ts";

/** The wires that feed this input, as a whole or as a part of something larger. */
export function edgesOver({ node, name, path }: End, edges: readonly WorkflowEdge[]): WorkflowEdge[] {
  const whole = portId(node, "inputs", name);
  return edges.filter(
    (edge) => edge.target_node_key === node && targetOf(edge) === whole && startsWith(path, pathOf(edge)),
  );
}

/** The inputs of these nodes that need a wire or a value, and have neither. Of a port that is partly fed, its parts. */
export function openInputs(keys: Iterable<string>, ports: CanvasPorts, edges: readonly WorkflowEdge[]): CanvasPort[] {
  const atPort = groupBy(edges, targetOf);
  const edgesAt = ({ node, name }: End): readonly WorkflowEdge[] => atPort.get(portId(node, "inputs", name)) ?? [];
  const isBegun = (row: CanvasPort | undefined): boolean =>
    row !== undefined && (row.value !== undefined || edgesAt(row).some((edge) => startsWith(pathOf(edge), row.path)));
  const isOpen = (row: CanvasPort): boolean => {
    const { node, side, name, path } = row;
    if (side === "outputs" || !row.mustBeFed || isBegun(row) || edgesOver(row, edgesAt(row)).length > 0) return false;
    return path.length === 0 || isBegun(ports.byId.get(portId(node, side, name, path.slice(0, -1))));
  };
  return [...keys].flatMap((key) => ports.byNode.get(key) ?? []).filter(isOpen);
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
