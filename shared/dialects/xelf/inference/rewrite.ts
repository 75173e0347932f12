// Copies a type with some of its parts replaced, keeping its cycles.
import type { Budget } from "../../../base/budget.ts";
import { type Field, partsOf, type Struct, type Type, type Variable } from "../../../model/type.ts";
import { containerNamed, nameOf } from "../containers.ts";
import { emptyRecord, optionalOf } from "../model.ts";
import { altOf } from "../print.ts";

/** Gives a replacement for `type`, or `undefined` to have its parts rewritten. `rewrite` goes on below. */
export type Replace = (type: Type, rewrite: (part: Type) => Type) => Type | undefined;

export function rewriteType(root: Type, replace: Replace, budget: Budget): Type {
  const done = new Map<Type, Type>();
  const unfinished: Struct[] = [];
  const rewriteField = (field: Field): Field => ({ ...field, type: rewrite(field.type) });

  const copy = (type: Type): Type => {
    switch (type.kind) {
      case "list":
      case "dict":
        return containerNamed(nameOf(type), rewrite(type.element));
      case "optional":
        return optionalOf(rewrite(type.inner));
      case "union":
        return altOf(type.members.map(rewrite), unfinished, budget);
      case "opaque":
        return { ...type, parameters: type.parameters.map(rewriteField) };
      case "variable":
        return { ...type, constraint: type.constraint && rewrite(type.constraint) };
      case "struct": {
        const [record, fields] = emptyRecord();
        done.set(type, record);
        unfinished.push(record);
        for (const [key, field] of type.fields) fields.add(key, rewriteField(field));
        unfinished.pop();
        return record;
      }
      default:
        return type;
    }
  };
  const rewrite = (type: Type): Type => {
    budget.descend();
    budget.spend(3);
    const result = done.get(type) ?? replace(type, rewrite) ?? copy(type);
    done.set(type, result);
    budget.ascend();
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
  return [...seen].filter((type) => type.kind === "variable");
}
