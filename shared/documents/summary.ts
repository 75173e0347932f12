// Summarizes functions for the answer of a route.

import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { FunctionFile } from "./function-file.ts";
import { type Port, SIDES, type Signature } from "./signature.ts";

export interface ManifestPort {
  readonly type: string;
  /** Present if the type was too long to write out. Its references then lead into the document. */
  readonly abridged?: true;
  readonly description: string | null;
  readonly required: boolean;
}

export interface ManifestFunction {
  /** False for a function with neither inputs nor outputs. */
  readonly workflow_eligible: boolean;
  /** For an operation: its method and path, by which a node may name it too. */
  readonly route?: string;
  /** Each generic name with its bound, or null for none. */
  readonly generics: Readonly<Record<string, string | null>>;
  readonly inputs: Readonly<Record<string, ManifestPort>>;
  readonly outputs: Readonly<Record<string, ManifestPort>>;
}

type Spelling = Pick<ManifestPort, "type" | "abridged">;

/** A function with a fault is left out. */
export function summarizeFunctions(
  { functions, abridge }: Pick<FunctionFile, "functions" | "abridge">,
  scope: Scope,
): Record<string, ManifestFunction> {
  const readable = [...functions].filter(([, { fault }]) => fault === undefined);
  const types = readable.flatMap(([, signature]) =>
    SIDES.flatMap((side) => Array.from(signature[side].values(), ({ type }) => type)),
  );
  const spellings = abridge && spellWithinRoom(types, abridge, scope);
  const showPorts = (ports: ReadonlyMap<string, Port>): Record<string, ManifestPort> =>
    Object.fromEntries(
      Array.from(ports, ([name, { type, description, required }]) => [
        name,
        { ...(spellings?.get(type) ?? { type: scope.print(type) }), description, required },
      ]),
    );
  const show = ({ typed, route, generics, inputs, outputs }: Signature): ManifestFunction => ({
    workflow_eligible: typed,
    ...(route !== undefined && { route }),
    generics: Object.fromEntries(
      Array.from(generics.values(), ({ name, bounds: [bound] }) => [name, bound ? scope.print(bound) : null]),
    ),
    inputs: showPorts(inputs),
    outputs: showPorts(outputs),
  });
  return Object.fromEntries(readable.map(([name, signature]) => [name, show(signature)]));
}

/**
 * Thousands of operations may each reach most of a document, so writing every type out is quadratic. Each first gets an
 * even share of the room, and the long ones then get what is left, in order.
 */
function spellWithinRoom(types: readonly Type[], abridge: (type: Type) => string, scope: Scope): Map<Type, Spelling> {
  const { budget } = scope;
  const spellings = new Map<Type, Spelling>(types.map((type) => [type, { type: abridge(type), abridged: true }]));
  const writeOut = (type: Type, steps: number): boolean => {
    const text = budget.attempt(steps, () => scope.print(type));
    if (text !== undefined) spellings.set(type, { type: text });
    return text !== undefined;
  };
  const share = budget.left / 2 / types.length;
  for (const type of types.filter((one) => !writeOut(one, share))) if (!writeOut(type, budget.left / 2)) break;
  return spellings;
}
