// Replaces each alt by the one type that its members unify to.

import { rewriteType } from "../../../model/rewrite.ts";
import { ANY, type Type } from "../../../model/type.ts";
import type { Scope } from "../../../scope/scope.ts";
import { tidy } from "../tidy.ts";
import { Bindings } from "./bindings.ts";
import { Unifier } from "./unify.ts";

export function choose(root: Type, scope: Scope): Type {
  const unified = (members: readonly Type[]): Type => {
    const bindings = new Bindings();
    const unifier = new Unifier(bindings, scope);
    for (const member of members) bindings.reserve(member, scope.budget);
    const type = members
      .map((member) => bindings.admit(member, scope.budget))
      .reduce((sofar, member) => unifier.unify(sofar, member));
    unifier.finish();
    return unifier.failed ? ANY : bindings.apply(type, scope.budget);
  };
  // A member may lead back to a record that is still being copied, so members are unified as written and chosen afterwards.
  const underway = new Set<string>();
  const replace = (type: Type, rewrite: (part: Type) => Type): Type | undefined => {
    if (type.kind !== "union") return undefined;
    const identity = scope.print(type);
    if (underway.has(identity)) return ANY;
    underway.add(identity);
    const result = rewrite(unified(type.members));
    underway.delete(identity);
    return result;
  };
  return rewriteType(root, replace, tidy, scope.budget);
}
