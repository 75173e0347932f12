// Follows each edge to its two ports, and finds ports with no edge or with too many.
import { addToGroup } from "../base/groups.ts";
import { listOf, quote } from "../base/words.ts";
import { mustBeFed, type Side } from "../documents/signature.ts";
import type { Type } from "../model/type.ts";
import { hintForPort, lacksPort, type Node, nearest } from "./nodes.ts";
import { type Overlap, pathTreeOf } from "./path-tree.ts";
import type { Faults } from "./report.ts";
import type { WorkflowEdge } from "./request.ts";
import type { GraphScopes } from "./scopes.ts";
import { followPath } from "./target-path.ts";
import {
  asEntry,
  describeEnd,
  describeTarget,
  entryKeyOf,
  type Feed,
  type NodePort,
  type PortPart,
  portAt,
  type Wire,
  wireOf,
} from "./wires.ts";

/** A port whose edges cannot bind a generic name, because one has no known source or there are too many. */
export interface DoubtfulPort {
  readonly name: string;
  readonly type: Type;
}

export interface Traced {
  readonly nodes: readonly Node[];
  readonly wires: readonly Wire[];
  /** By node. Among them are the edges whose source has no known type. */
  readonly feeds: ReadonlyMap<Node, readonly Feed[]>;
  readonly doubtful: ReadonlyMap<Node, readonly DoubtfulPort[]>;
}

interface Arrival {
  readonly index: number;
  readonly edge: WorkflowEdge;
  /** Undefined if the source has no known type. */
  readonly output: NodePort | undefined;
  /** Undefined if the edge has no `target_path`. */
  readonly part: PortPart | undefined;
}

export function traceWires(
  edges: readonly WorkflowEdge[],
  nodes: ReadonlyMap<string, Node>,
  scopes: GraphScopes,
  faults: Faults,
): Traced {
  const arrivals = arrivalsOf(edges, nodes, scopes, faults);
  const wires: Wire[] = [];
  const feeds = new Map<Node, Feed[]>();
  const doubtful = new Map<Node, DoubtfulPort[]>();
  for (const node of nodes.values()) {
    const { signature } = node;
    for (const [name, port] of signature?.inputs ?? []) {
      const { type } = port;
      const atPort = arrivals.get(node)?.get(name) ?? [];
      scopes.budget.spend();
      if (atPort.length === 0 && signature && mustBeFed(signature, port) && !node.values.has(name)) {
        const message = `The input ${describeEnd(node.key, name)} has no edge`;
        faults.add("unconnected_function_inputs", { node_key: node.key, port: name, message });
      }
      if (atPort.length === 0) continue;
      const asEntries = type.kind === "dict" && giveEntries(atPort.flatMap(({ edge, part }) => (part ? [] : edge)));
      const own = atPort.map(({ index, edge, output, part }): Feed => {
        const isEntry = asEntries && !part;
        if (!output) return { index, edge, isEntry, path: part?.path ?? (isEntry ? [entryKeyOf(edge)] : []) };
        const whole = wireOf(edge, index, output, { node, port }, part);
        const wire = isEntry ? asEntry(whole) : whole;
        wires.push(wire);
        return wire;
      });
      for (const feed of own) addToGroup(feeds, node, feed);
      const overlaps = own.length > 1 ? pathTreeOf(own).overlaps : [];
      reportOverlaps(node, name, overlaps, faults);
      if (overlaps.some(isCrowding) || atPort.some(({ output }) => !output)) addToGroup(doubtful, node, { name, type });
    }
  }
  return { nodes: [...nodes.values()], wires: wires.sort((a, b) => a.index - b.index), feeds, doubtful };
}

/** Whether the edges into a dict port that have no `target_path` each give one entry. */
export function giveEntries(edges: readonly WorkflowEdge[]): boolean {
  return edges.length > 1 || Boolean(edges[0]?.alias);
}

/** Two entries under one key are still both entries. Of any other two, it is unknown which is meant. */
export function isCrowding({ earlier, later }: Overlap): boolean {
  return !(earlier.isEntry && later.isEntry);
}

/** By node and by port. */
function arrivalsOf(
  edges: readonly WorkflowEdge[],
  nodes: ReadonlyMap<string, Node>,
  scopes: GraphScopes,
  faults: Faults,
): Map<Node, Map<string, Arrival[]>> {
  const { budget } = scopes;
  const portOf = (node: Node | undefined, side: Side, port: string, edge: number): NodePort | undefined => {
    const ports = node?.signature?.[side];
    const found = portAt(node, side, port);
    if (node && ports && !found)
      faults.add(
        side === "inputs" ? "unknown_target_ports" : "unknown_source_ports",
        { edge, node_key: node.key, port, message: lacksPort(node, side, port) },
        hintForPort(port, ports, budget),
      );
    return found;
  };

  const arrivals = new Map<Node, Map<string, Arrival[]>>();
  for (const [index, edge] of edges.entries()) {
    const [from, to] = [nodes.get(edge.source_node_key), nodes.get(edge.target_node_key)];
    for (const key of from && to ? [] : new Set([edge.source_node_key, edge.target_node_key])) {
      if (!nodes.has(key))
        faults.add(
          "unknown_nodes",
          { edge: index, node_key: key, message: `No node has the key ${quote(key)}` },
          nearest(key, nodes, budget),
        );
    }
    if (from && to) from.successors.push(to);
    const output = portOf(from, "outputs", edge.source_port, index);
    const input = portOf(to, "inputs", edge.target_port, index);
    if (!input) continue;
    const part = followPath(edge, ["body", "edges", index], input, scopes);
    if (part && "message" in part) {
      const { hint, ...fault } = part;
      faults.add(
        "unknown_target_ports",
        { edge: index, node_key: input.node.key, port: edge.target_port, ...fault },
        hint,
      );
      continue;
    }
    const byPort = arrivals.get(input.node) ?? new Map<string, Arrival[]>();
    addToGroup(byPort, edge.target_port.normalize(), { index, edge, part, output: from?.broken ? undefined : output });
    arrivals.set(input.node, byPort);
  }
  return arrivals;
}

/** Whole edges, and entries, give one fault for the port. Any other overlap is told at its later edge. */
function reportOverlaps({ key: node_key }: Node, port: string, overlaps: readonly Overlap[], faults: Faults): void {
  const subject = `The input ${describeEnd(node_key, port)}`;
  const keys = new Set<string>();
  let wholeEdges = 1;
  for (const overlap of overlaps) {
    const { earlier, later } = overlap;
    if (!isCrowding(overlap)) keys.add(entryKeyOf(later.edge));
    else if (earlier.path.length + later.path.length === 0) wholeEdges++;
    else
      faults.add("duplicate_target_ports", {
        edge: later.index,
        node_key,
        port,
        path: later.path,
        message: wordOverlap(overlap),
      });
  }
  if (wholeEdges > 1)
    faults.add("duplicate_target_ports", {
      node_key,
      port,
      message: `${subject} has ${wholeEdges} edges, and takes one`,
    });
  if (keys.size > 0)
    faults.add(
      "duplicate_target_ports",
      { node_key, port, message: `${subject} has several edges under the key ${listOf([...keys].map(quote), "and")}` },
      "Give each edge its own alias.",
    );
}

function wordOverlap({ earlier, later }: Overlap): string {
  const [first, second] = [earlier, later].map(({ edge, path }) => describeTarget({ ...edge, target_path: path }));
  if (first === second) return `The input ${first} has several edges, and takes one`;
  const isInside = earlier.path.every((key, at) => at >= later.path.length || key === later.path[at]);
  return `One edge feeds ${first} and another ${second}, ${isInside ? "and one lies inside the other" : "but no value is both a list and an object"}`;
}
