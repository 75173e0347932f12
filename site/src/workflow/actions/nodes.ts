// Puts nodes on the canvas, each where there is room, and takes them off.
import type { TypeExpression, WorkflowNode } from "../../../../shared/index.ts";
import { plural } from "../../../../shared/internal.ts";
import { addNode, connect, keysOf, move, remove, withKey } from "../model/edits.ts";
import { typeToFeed } from "../model/feeding.ts";
import { type Box, boxesOf, freePlace, freePlaceBelow, GAP, roomFor, sizeOf } from "../model/geometry.ts";
import { freeName, selectionOf } from "../model/ids.ts";
import { arrange } from "../model/layout.ts";
import { setUnfolded } from "../model/node-edits.ts";
import { type CanvasPort, edgeBetween, signatureOf } from "../model/ports.ts";
import type { Definitions } from "../model/sources.ts";
import { dialectOf, type Position, type Workflow } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";

export interface Addition {
  readonly node: WorkflowNode;
  /** The port that it will be wired to, and is placed beside. */
  readonly beside?: CanvasPort | undefined;
  /** Where the wire was dropped. */
  readonly at?: Position | undefined;
  readonly wire?: (workflow: Workflow, key: string) => Workflow;
}

export function inputNode(name: string, type_expr: TypeExpression): WorkflowNode {
  return { node_key: name, node_kind: "input", input_spec: { label: name, type_expr } };
}

/** A new input of the port's own type. */
export function inputFor({ workflow, definitions }: Workbench, port: CanvasPort): WorkflowNode {
  const owner = workflow.nodes.find(({ node_key }) => node_key === port.node);
  const key = port.path.at(-1);
  const name = typeof key === "string" ? key : [port.name, ...port.path].join("_");
  const node = inputNode(name, typeToFeed(port, owner && signatureOf(owner, definitions)));
  return port.dialect === dialectOf(workflow)
    ? node
    : { ...node, input_spec: { ...node.input_spec, dialect: port.dialect } };
}

export function boxesIn({ portsIn }: Workbench, workflow: Workflow): Map<string, Box> {
  return boxesOf(workflow, portsIn(workflow));
}

/** `changed`, with the nodes pushed down that a grown one would cover. */
export function withRoom(bench: Workbench, old: Workflow, changed: Workflow, definitions?: Definitions): Workflow {
  return move(changed, roomFor(boxesIn(bench, old), boxesOf(changed, bench.portsIn(changed, definitions))));
}

export function toggleFields(bench: Workbench, port: CanvasPort): void {
  bench.doc.edit((workflow) => withRoom(bench, workflow, setUnfolded(workflow, port, !port.isUnfolded)));
}

/** Gives the new node's key. Additions that share a `group` are one step for Undo. */
export function add(bench: Workbench, addition: Addition, group?: object): string {
  let node_key = addition.node.node_key;
  bench.doc.edit((workflow) => {
    node_key = freeName(keysOf(workflow), node_key);
    const box = placeFor(bench, addition, workflow);
    const grown = addNode(workflow, withKey({ ...addition.node, position: { x: box.x, y: box.y } }, node_key));
    bench.view.panTo(box);
    return addition.wire?.(grown, node_key) ?? grown;
  }, group);
  return node_key;
}

/** Feeds each port from the input that has its name and its type, which is added if there is none. */
export function feed(bench: Workbench, open: readonly CanvasPort[]): void {
  const { doc, view, notify } = bench;
  const [group, before] = [{}, doc.workflow.nodes.length];
  const identityOf = ({ node_key, input_spec: spec }: WorkflowNode): string =>
    JSON.stringify([node_key, spec?.type_expr, spec?.dialect]);
  // An input is known by its key, which the canvas shows, and never by its label.
  const inputs = doc.workflow.nodes.filter(({ node_kind }) => node_kind === "input");
  const keys = new Map(inputs.map((input) => [identityOf(input), input.node_key]));
  for (const port of open) {
    const node = inputFor(bench, port);
    const wire = (workflow: Workflow, key: string): Workflow =>
      connect(workflow, edgeBetween(port, { node: key, name: "value", path: [] }), false);
    const twin = keys.get(identityOf(node));
    if (twin === undefined) keys.set(identityOf(node), add(bench, { node, beside: port, wire }, group));
    else doc.edit((workflow) => wire(workflow, twin), group);
  }
  const added = doc.workflow.nodes.length - before;
  const shared = added < open.length ? " Ports of one name and type share an input." : "";
  notify({ tone: "safe", text: `Fed ${plural(open.length, "port")}, with ${plural(added, "new input")}.${shared}` });
  view.focus();
}

export function placeFor(bench: Workbench, { node, beside, at }: Addition, workflow: Workflow): Box {
  const boxes = boxesIn(bench, workflow);
  const { inputs = {}, outputs = {} } = signatureOf(node, bench.definitions) ?? { outputs: { value: 0 } };
  const size = sizeOf(node, Object.keys(inputs).length + Object.keys(outputs).length);
  const owner = beside && boxes.get(beside.node);
  if (!owner) {
    const visible = bench.view.visible();
    const x = node.node_kind === "input" ? 0 : Math.min(300, Math.max(0, visible.width - size.width));
    return freePlace({ x: visible.x + x, y: visible.y + GAP.y, ...size }, [...boxes.values()], visible);
  }
  const feeds = beside.side === "inputs";
  const edge = at?.x ?? (feeds ? owner.x - GAP.x : owner.x + owner.width + GAP.x);
  const wanted = { x: feeds ? edge - size.width : edge, y: at ? at.y - size.height / 2 : owner.y, ...size };
  return at ? freePlace(wanted, [...boxes.values()]) : freePlaceBelow(wanted, [...boxes.values()]);
}

export function removeSelected({ doc, selection, select, view }: Workbench): void {
  doc.edit((workflow) => remove(workflow, selection));
  select(selectionOf());
  view.focus();
}

export function arrangeAll(bench: Workbench): void {
  const { doc, portsIn, view } = bench;
  doc.edit((workflow) => move(workflow, arrange(workflow.nodes, workflow.edges, portsIn(workflow))));
  view.fit([...boxesIn(bench, doc.workflow).values()]);
}
