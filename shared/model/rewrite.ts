// Copies a type with some of its parts replaced, keeping its cycles.
import type { Budget } from "../base/budget.ts";
import { SmallMap } from "../base/small-map.ts";
import { type Field, partsOf, type Struct, type Type, type Variable } from "./type.ts";

/** Gives a replacement for `type`, or `undefined` to have its parts rewritten. `rewrite` goes on below. */
export type Replace = (type: Type, rewrite: (part: Type) => Type) => Type | undefined;

/**
 * Normalizes a node that has new parts. `unfinished` are the enclosing structs, whose fields are not all copied yet.
 */
export type Tidy = (copy: Type, unfinished: readonly Struct[], budget: Budget) => Type;

export function rewriteType(root: Type, replace: Replace, tidy: Tidy | undefined, budget: Budget): Type {
  const done = new Map<Type, Type>();
  const unfinished: Struct[] = [];
  const rewriteField = (field: Field): Field => ({ ...field, type: rewrite(field.type) });

  const copy = (type: Type): Type => {
    switch (type.kind) {
      case "list":
      case "dict":
        return { ...type, element: rewrite(type.element) };
      case "optional":
        return { ...type, inner: rewrite(type.inner) };
      case "union":
        return { ...type, members: type.members.map(rewrite) };
      case "opaque":
        return { ...type, parameters: type.parameters.map(rewriteField) };
      case "variable":
        return { ...type, constraint: type.constraint && rewrite(type.constraint) };
      case "struct": {
        const fields = new SmallMap<Field>();
        const struct: Struct = { kind: "struct", fields, style: type.style };
        done.set(type, struct);
        unfinished.push(struct);
        for (const [key, field] of type.fields) fields.add(key, rewriteField(field));
        unfinished.pop();
        return struct;
      }
      default:
        return type;
    }
  };
  const tidyCopy = (type: Type): Type => (tidy ? tidy(copy(type), unfinished, budget) : copy(type));
  const rewrite = (type: Type): Type => {
    budget.spend(3);
    const result = budget.nested(() => done.get(type) ?? replace(type, rewrite) ?? tidyCopy(type));
    done.set(type, result);
    return result;
  };
  return rewrite(root);
}

/** Each occurrence of a variable in `root`, in the order written. */
export function variablesIn(root: Type, budget: Budget): Variable[] {
  const seen = new Set<Type>();
  const pending = [root];
  for (let type = pending.pop(); type; type = pending.pop()) {
    budget.spend(2);
    if (seen.has(type)) continue;
    seen.add(type);
    for (const part of partsOf(type).toReversed()) pending.push(part);
  }
  return [...seen].flatMap((type) =>
    type.kind === "schema" ? type.variables() : type.kind === "variable" ? type : [],
  );
}
