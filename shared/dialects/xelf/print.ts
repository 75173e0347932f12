// Writes an xelf type in its normalized spelling.
import type { Budget } from "../../core/budget.ts";
import { type Field, type Struct, type Type, unionOf } from "../../core/type.ts";
import { isVoid, required } from "./model.ts";

export function print(type: Type): string {
  return write(type, []);
}

/** An alt without repeats. `ancestors` are the records still being read, which must not be written out yet. */
export function altOf(members: readonly Type[], ancestors: readonly Struct[], budget: Budget): Type {
  return unionOf(members, (member) => budget.spendOn(write(member, [...ancestors])));
}

/** Containers go inside the angle brackets of what they hold: `<list|rec a:int>`. */
function write(type: Type, ancestors: Struct[]): string {
  let prefix = "";
  let rest = type;
  for (;;) {
    const inner = required(rest);
    const mark = inner === rest ? "" : "?";
    const next =
      inner.kind === "list" || inner.kind === "dict"
        ? inner.element
        : inner.kind === "variable"
          ? inner.constraint
          : undefined;
    const [head, body] = spell(inner, ancestors);
    if (!next || (next.kind === "any" && inner.kind !== "variable"))
      return body === undefined ? prefix + head + mark : `<${prefix}${head}${mark} ${body}>`;
    prefix += `${head}${mark}|`;
    rest = next;
  }
}

function spell(type: Type, ancestors: Struct[]): [head: string, body?: string] {
  switch (type.kind) {
    case "scalar":
      return [type.name];
    case "variable":
      return [`@${type.id || ""}`];
    case "reference":
      return type.notation.length === 1 ? [type.notation + type.name] : [type.notation, type.name];
    case "branded":
      return [type.brand, type.variant ?? ""];
    case "union":
      return ["alt", type.members.map((member) => write(member, ancestors)).join(" ")];
    case "opaque": {
      const parts = type.parameters.map((parameter) => writeField(parameter, ancestors));
      return parts.length === 0
        ? [type.name]
        : [type.name, (type.variant === undefined ? parts : [type.variant, ...parts]).join(" ")];
    }
    case "struct": {
      if (ancestors.includes(type)) return [`~${ancestors.length - 1 - ancestors.lastIndexOf(type)}`];
      ancestors.push(type);
      const fields = Array.from(type.fields.values(), (field) => writeField(field, ancestors));
      ancestors.pop();
      return ["rec", fields.join(" ")];
    }
    default:
      return [type.kind];
  }
}

function writeField({ name, type, optional }: Field, ancestors: Struct[]): string {
  if (name === "") return write(type, ancestors);
  return `${name}${optional ? "?" : ""}${isVoid(type) ? ";" : `:${write(type, ancestors)}`}`;
}
