// Makes a schema from other types, which may be of any dialect.
import { ifReadable, refuse } from "../../base/errors.ts";
import { once } from "../../base/once.ts";
import type { Schema, Type } from "../../model/type.ts";
import type { Composer } from "../../scope/dialect.ts";
import { foreignIn } from "../../scope/foreign-part.ts";
import type { Typed } from "../../scope/scope.ts";
import { ANYTHING } from "../../sets/build.ts";
import { EVERY_KIND } from "../../sets/kinds.ts";
import { kindBounds } from "../../sets/structure.ts";
import { openSchema } from "./document.ts";
import { substituted } from "./generics.ts";
import { typeKeyword } from "./keyword-values.ts";
import { Definition, type Normalized } from "./normalized.ts";
import { SchemaFile, type SchemaNode } from "./resources.ts";
import { composedSchema, type ReadSchema } from "./schema.ts";
import { checkSchemaSize } from "./size.ts";
import type { SchemaStore } from "./store.ts";
import { toSetType } from "./to-set.ts";

type Embed = (part: Type) => Normalized;

export function composerFor(store: SchemaStore): Composer {
  const { budget } = store;
  const nowhere = once(() => new SchemaFile(openSchema(true, [], budget), undefined, budget).root);
  const compose = (write: (embed: Embed) => Normalized): Schema => {
    budget.spend(40);
    const node = nowhere();
    const root = new Definition(node);
    const include = (target: Definition, hasAnnotations: boolean, hasAmbiguousNullable: boolean): void => {
      root.references.push({ target, node, level: undefined });
      root.hasAnnotations ||= hasAnnotations;
      root.hasAmbiguousNullable ||= hasAmbiguousNullable;
    };
    root.body = write((part) => {
      if (part.kind === "schema") {
        const { root: target, hasAnnotations, strictNullable } = part as ReadSchema;
        include(target, hasAnnotations, strictNullable !== undefined);
        return target.body;
      }
      const typed = foreignIn(part);
      // What is left is `any`, which a generic name without a bound may take.
      if (!typed) return true;
      const $ref = foreignDefinition(typed, node, store);
      include($ref, true, $ref.hasAmbiguousNullable);
      return { $ref };
    });
    checkSchemaSize(root.body, budget, (excess) => refuse("limit", [], `The schema is ${excess}`));
    return composedSchema(root, store);
  };
  return {
    list: (element) => compose((embed) => ({ type: "array", items: embed(element) })),
    tuple: (items) =>
      compose((embed) => ({ type: "array", prefixItems: items.map(embed), items: false, minItems: items.length })),
    union: (members) => compose((embed) => ({ anyOf: members.map(embed) })),
    object: (fields) =>
      compose((embed) => {
        // Without a prototype `__proto__` is an ordinary key.
        const properties: Record<string, Normalized> = Object.create(null);
        for (const { name, type } of fields) properties[name] = embed(type);
        const required = fields.flatMap(({ name, optional }) => (optional ? [] : name));
        return { type: "object", properties, required, additionalProperties: false };
      }),
    fill: (pattern, typeOf) =>
      compose((embed) => {
        const schemas = new Map(
          pattern.variables().map((variable) => {
            const type = typeOf(variable.id);
            return [variable, type && embed(type)];
          }),
        );
        return substituted(embed(pattern), (variable) => schemas.get(variable), budget);
      }),
  };
}

/** A type without JSON values may be anything, so that no target is promised what it gives. */
export function foreignDefinition(typed: Typed, node: SchemaNode, store: SchemaStore): Definition {
  const { set = ANYTHING, strictNullable } = ifReadable(() => toSetType(typed, store)) ?? {};
  const { possible } = kindBounds(set);
  const definition = new Definition(node);
  definition.body = possible === EVERY_KIND || { type: typeKeyword(possible) };
  definition.foreign = { typed, sets: { intended: set, strict: strictNullable ?? set } };
  definition.label = `${typed.scope.dialect.name}:${typed.scope.print(typed.type)}`;
  definition.hasAmbiguousNullable = strictNullable !== undefined;
  return definition;
}
