// Follows an edge's `target_path` into the type of its port.
import { partOf } from "../adapters/parts.ts";
import type { Part, Shape } from "../adapters/shape.ts";
import { orStepError, StepError, withinLimits } from "../adapters/step-error.ts";
import type { Path } from "../base/json.ts";
import { didYouMean, nearMisses } from "../base/suggest.ts";
import { listOf, plural, quote } from "../base/words.ts";
import type { Side } from "../documents/signature.ts";
import { partsOf } from "../model/type.ts";
import type { Typed } from "../scope/scope.ts";
import { ARRAY, type Kinds, OBJECT } from "../sets/kinds.ts";
import { isGeneric } from "./nodes.ts";
import type { WorkflowEdge } from "./request.ts";
import type { GraphScopes } from "./scopes.ts";
import { describeEnd, type NodePort, type PortPart } from "./wires.ts";

/** The port's type has no such part. */
export interface NoPart {
  /** As far as the key that is wrong. */
  readonly path: Path;
  readonly message: string;
  readonly hint: string | undefined;
}

const STEPS_PER_KEY = 20;

export function containerFor(key: string | number): Kinds {
  return typeof key === "number" ? ARRAY : OBJECT;
}

/**
 * Gives `undefined` for an edge into the whole port. Where the port is a union, the part's type has the values of all
 * its members, and `whole-inputs.ts` later checks that one member takes them all.
 */
export function followPath(
  edge: WorkflowEdge,
  edgeLoc: Path,
  input: NodePort,
  scopes: GraphScopes,
): PortPart | NoPart | undefined {
  const written = edge.target_path ?? [];
  if (written.length === 0) return undefined;
  const whole = { type: input.port.type, scope: input.node.scope };
  const end = { ...input, name: edge.target_port, side: "inputs" } as const;
  return withinLimits([...edgeLoc, "target_path"], () => followInto(whole, written, end, scopes));
}

/** `whole` is the port's type. Call it inside `withinLimits`. */
export function followInto(
  whole: Typed,
  written: Path,
  { node, port, name: portName, side }: NodePort & { readonly name: string; readonly side: Side },
  scopes: GraphScopes,
): PortPart | NoPart {
  let shape = scopes.shapeOf(whole);
  let isRequired = true;
  let isByCase = port.isByCase;
  const path: (string | number)[] = [];
  const collection: (string | number)[] = [];
  const entered: number[] = [];
  for (const key of written) {
    scopes.budget.spend(STEPS_PER_KEY + (String(key).length >> 1));
    const part = orStepError(() => shape.part(key));
    if (part instanceof StepError || !part?.isExpected) {
      const holder = describeEnd(node.key, portName, path);
      const isScattered = path.length === 0 && node.scattered.has(portName.normalize());
      return {
        path: [...path, key],
        message: `The ${side === "inputs" ? "input" : "output"} ${holder} has no ${typeof key === "number" ? `element ${key}` : `field ${quote(key)}`}`,
        hint: isScattered ? "A scattered port takes a list, so its paths start with an index." : hintFor(key, shape),
      };
    }
    if (isGeneric(node)) entered.push(...namesAtTop(shape.typed));
    isRequired = isNeeded(part, shape);
    isByCase ||= !shape.isSeparable(containerFor(key));
    path.push(part.key);
    collection.push(typeof key === "number" || shape.hasFreeKeys ? "*" : part.key);
    shape = part.shape;
  }
  return {
    path,
    target: shape.typed,
    isRequired,
    isByCase,
    entered,
    collection: collection.includes("*") ? collection : undefined,
  };
}

/** An element that is not there leaves a gap. Whether a case of a schema needs a field is proven later. */
function isNeeded({ key, isRequired }: Part, holder: Shape): boolean {
  if (isRequired || typeof key === "number") return true;
  return holder.typed.type.kind !== "schema" && holder.members().some((member) => partOf(member, key)?.isRequired);
}

/** The generic names that stand for the whole value, in some case of the type. */
function namesAtTop({ type: whole, scope }: Typed): number[] {
  const cases = new Set([whole]);
  const ids = new Set<number>();
  for (const type of cases) {
    const sites = type.kind === "schema" ? type.parts.genericSites() : [];
    const members =
      type.kind === "union" || type.kind === "optional"
        ? partsOf(type)
        : sites.flatMap((site) => (site.at === "union" ? site.members : []));
    scope.budget.spend(2 + sites.length + members.length);
    for (const member of members) cases.add(member);
    for (const site of sites) if (site.at === "value") ids.add(site.id);
    if (type.kind === "variable" && type.id > 0) ids.add(type.id);
  }
  return [...ids];
}

function hintFor(key: string | number, shape: Shape): string | undefined {
  const { kinds, length, typed } = shape;
  const names = kinds & OBJECT ? shape.names : [];
  const listed = names.length > 0 ? `It has ${listOf(names.map(quote), "and")}.` : undefined;
  if (typeof key === "number") {
    if (kinds & ARRAY && length !== undefined) return `It has ${plural(length, "element")}, counted from 0.`;
    if (kinds & OBJECT) return listed ?? "The key of an entry is text, so write it in quotes.";
    return kinds & ARRAY ? undefined : "It has no parts. Remove target_path.";
  }
  if (kinds & OBJECT) return didYouMean(nearMisses(key, names, typed.scope.budget)) ?? listed;
  return kinds & ARRAY
    ? "It is a list, so give an index, as a number without quotes."
    : "It has no parts. Remove target_path.";
}
