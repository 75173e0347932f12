// How much room a node takes, and where there is room for another.
import type { WorkflowNode } from "../../../../shared/index.ts";
import type { CanvasPorts } from "./ports.ts";
import type { PlacedNode, Position, Workflow } from "./workflow.ts";

export interface Extent {
  readonly width: number;
  readonly height: number;
}
export type Box = Position & Extent;

/** The style sheet draws a node's title and its ports at these heights. */
const TITLE_HEIGHT = 54;
const PORT_HEIGHT = 26;

export const GAP = { x: 70, y: 24 } as const;

export function sizeOf({ node_kind }: WorkflowNode, portCount: number): Extent {
  return { width: node_kind === "input" ? 190 : 240, height: TITLE_HEIGHT + PORT_HEIGHT * portCount };
}

export function boxOf(node: PlacedNode, ports: CanvasPorts): Box {
  return { ...node.position, ...sizeOf(node, ports.byNode.get(node.node_key)?.length ?? 0) };
}

export function boxesOf({ nodes }: Pick<Workflow, "nodes">, ports: CanvasPorts): Map<string, Box> {
  return new Map(nodes.map((node) => [node.node_key, boxOf(node, ports)]));
}

export function boundsOf(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
}

function contains(outer: Box, inner: Box): boolean {
  const [x, y] = [inner.x - outer.x, inner.y - outer.y];
  return x >= 0 && y >= 0 && x + inner.width <= outer.width && y + inner.height <= outer.height;
}

function crowds(a: Box, b: Box): boolean {
  return covers(a, b, GAP.y - 1);
}

function covers(a: Box, b: Box, margin = 0): boolean {
  return (
    a.x < b.x + b.width + margin &&
    b.x < a.x + a.width + margin &&
    a.y < b.y + b.height + margin &&
    b.y < a.y + a.height + margin
  );
}

/**
 * The free position nearest to `wanted`, inside `visible` if possible. There is always one beside the outermost box.
 */
export function freePlace(wanted: Box, taken: readonly Box[], visible?: Box): Box {
  const beside = taken.flatMap((box) => [
    ...[box.y + box.height + GAP.y, box.y - wanted.height - GAP.y].map((y) => ({ ...wanted, y })),
    ...[box.x + box.width + GAP.x, box.x - wanted.width - GAP.x].flatMap((x) => [
      { ...wanted, x },
      { ...wanted, x, y: box.y },
    ]),
  ]);
  const distance = ({ x, y }: Box): number => Math.hypot(x - wanted.x, y - wanted.y);
  const places = [wanted, ...beside].sort((a, b) => distance(a) - distance(b));
  const isFree = (place: Box): boolean => !taken.some((box) => crowds(place, box));
  const place = places.find((box) => visible && contains(visible, box) && isFree(box)) ?? places.find(isFree) ?? wanted;
  return { ...place, x: Math.round(place.x), y: Math.round(place.y) };
}

/** The first free position from `wanted` down, so that several nodes line up in the order they were added. */
export function freePlaceBelow(wanted: Box, taken: readonly Box[]): Box {
  const place = { ...wanted };
  for (const box of taken.toSorted((a, b) => a.y - b.y)) if (crowds(place, box)) place.y = box.y + box.height + GAP.y;
  return place;
}

/** New places, further down, for the boxes that a grown one would cover. Both maps are by node key. */
export function roomFor(before: ReadonlyMap<string, Box>, after: ReadonlyMap<string, Box>): Map<string, Position> {
  const pushing: { readonly was: Box; readonly box: Box }[] = [];
  const moved = new Map<string, Position>();
  for (const [key, own] of [...after].sort(([, a], [, b]) => a.y - b.y)) {
    const [was, box] = [before.get(key) ?? own, { ...own }];
    // Nodes that the user has put on top of one another stay so.
    const above = pushing.filter((other) => !covers(other.was, was)).sort((a, b) => a.box.y - b.box.y);
    for (const { box: other } of above) {
      // What was below a box stays below it, however far that is pushed.
      if (covers(other, { ...box, height: Infinity })) box.y = other.y + other.height + GAP.y;
    }
    if (box.y !== own.y) moved.set(key, { x: box.x, y: box.y });
    if (box.y !== own.y || own.height > was.height) pushing.push({ was, box });
  }
  return moved;
}
