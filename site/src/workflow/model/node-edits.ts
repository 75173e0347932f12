// The changes to what one node holds: its values, its scatter, and which of its ports are unfolded.
import { changeNode, withField } from "./edits.ts";
import { type CanvasPort, type End, portId } from "./ports.ts";
import { withValueAt } from "./values.ts";
import { unfoldedIn, type Workflow } from "./workflow.ts";

/** `undefined` removes the value. */
export function setValue(workflow: Workflow, { node, name, path }: End, value: unknown): Workflow {
  return changeNode(workflow, node, (old) => withField(old, "values", withValueAt(old.values, [name, ...path], value)));
}

export function setScattered(workflow: Workflow, { node, name }: End, isScattered: boolean): Workflow {
  return changeNode(workflow, node, (old) => {
    const others = (Array.isArray(old.scatter) ? old.scatter : []).filter((other) => other !== name);
    const scatter = isScattered ? [...others, name] : others;
    return withField(old, "scatter", scatter.length > 0 ? scatter : undefined);
  });
}

export function setUnfolded(workflow: Workflow, port: CanvasPort, isUnfolded: boolean): Workflow {
  return changeNode(workflow, port.node, (old) => {
    const others = unfoldedIn(old).filter(([side, name, ...path]) => portId(port.node, side, name, path) !== port.id);
    const unfolded = isUnfolded ? [...others, [port.side, port.name, ...port.path]] : others;
    return withField(old, "x-unfolded", unfolded.length > 0 ? unfolded : undefined);
  });
}
