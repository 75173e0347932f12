// Compares two versions of a manifest or a tool list, function by function.

import { groupBy } from "../base/groups.ts";
import { quote } from "../base/words.ts";
import type { FunctionFile } from "../documents/function-file.ts";
import { SIDES, type Signature } from "../documents/signature.ts";
import type { Scope } from "../scope/scope.ts";
import type { GraphScopes } from "../workflow/scopes.ts";
import { annotationChanges } from "./annotations.ts";
import type { Found } from "./change.ts";
import { type NameChanges, nameChanges, renamedTo } from "./names.ts";
import { PortChanges } from "./ports.ts";
import { TypeChanges } from "./types.ts";

/** A file whose versions differ in more than their ports, and which therefore compares them itself. */
export interface ComparableFile extends FunctionFile {
  readonly changesFrom: (old: FunctionFile, scope: Scope, progress: Progress) => Found[];
}

/** Is told how many of the functions have been compared. */
export type Progress = (done: number, all: number) => void;

export function functionChanges(
  old: FunctionFile,
  next: FunctionFile | ComparableFile,
  scopes: GraphScopes,
  progress: Progress,
): Found[] {
  if ("changesFrom" in next) return next.changesFrom(old, scopes.of(), progress);
  const types = new TypeChanges(scopes.of(), { declared: next.declared });
  const names = nameChanges(old.functions, next.functions);
  const noun = next.source.functionNoun;
  const twins = soleByPorts(names, old, next);
  const hintFor = (name: string): string | undefined => {
    const guess = renamedTo(name, names, () => true, scopes.budget);
    return renameHint(guess ?? twins.get(portNamesOf(old.functions.get(name))));
  };
  const changes = names.removed.map(
    (name): Found => ({
      level: "breaking",
      code: "function_removed",
      function: name,
      at: next.path,
      message: `The ${noun} ${quote(name)} is gone`,
      hint: hintFor(name),
    }),
  );
  for (const [done, [name, signature]] of [...next.functions].entries()) {
    progress(done, next.functions.size);
    const before = old.functions.get(name);
    const about = { function: name, at: signature.path };
    if (!before) {
      changes.push({
        level: "compatible",
        code: "function_added",
        ...about,
        message: `The ${noun} ${quote(name)} is new`,
      });
      continue;
    }
    const loss = lossOf(name, before, signature, old.name, next.name);
    if (loss) changes.push({ level: "breaking", code: "function_removed", ...about, message: loss });
    const ports = new PortChanges(name, before, signature, scopes, types);
    changes.push(...annotationChanges(name, before, signature));
    for (const side of SIDES) for (const change of ports.on(side)) changes.push(change);
  }
  return changes;
}

export function renameHint(guess: string | undefined): string | undefined {
  return guess && `If it is now ${quote(guess)}, keep the old name beside the new one until no workflow uses it.`;
}

/** The added functions that have the ports of exactly one removed function, and share them with no other added one. */
function soleByPorts(
  { removed, added }: NameChanges,
  old: FunctionFile,
  next: FunctionFile,
): Map<string | undefined, string> {
  const gone = groupBy(removed, (name) => portNamesOf(old.functions.get(name)));
  const come = groupBy(added, (name) => portNamesOf(next.functions.get(name)));
  const sole = [...come].filter(
    ([ports, names]) => ports !== undefined && names.length === 1 && gone.get(ports)?.length === 1,
  );
  return new Map(sole.map(([ports, [name]]) => [ports, name]));
}

function portNamesOf(signature: Signature | undefined): string | undefined {
  const names = SIDES.map((side) => [...(signature?.[side].keys() ?? [])].sort());
  return names.flat().length > 0 ? JSON.stringify(names) : undefined;
}

/** Why no node can use a function that is still there. */
function lossOf(
  name: string,
  old: Signature,
  next: Signature,
  oldPackage: string | null,
  nextPackage: string | null,
): string | undefined {
  if (oldPackage !== null && oldPackage !== nextPackage) {
    const fate = nextPackage === null ? "has lost its name" : `is now named ${quote(nextPackage)}`;
    return `The id ${quote(`${oldPackage}/${name}`)} is gone, since the package ${fate}`;
  }
  const hadPorts = old.inputs.size + old.outputs.size > 0;
  return old.typed && !next.typed && !hadPorts
    ? `${quote(name)} is now untyped, so it cannot be a workflow node`
    : undefined;
}
