// The one JSON Schema (2020-12) writer.

import type { Budget } from "../base/budget.ts";
import { refuse } from "../base/errors.ts";
import type { Json, JsonObject, Path } from "../base/json.ts";
import { mayOverlap } from "./overlap.ts";
import { ownTextLength } from "./size.ts";
import type { FileType, List, Scalar, Struct, Type, Union } from "./type.ts";

/** What the writer needs of a request's scope. */
interface SchemaScope {
  readonly budget: Budget;
  readonly dialect: { readonly toolSchemas?: boolean };
  brief(type: Type): string;
}

const STEPS_PER_NODE = 25;

/** Throws `unmappable`, at `loc`, for a type that JSON Schema cannot describe. */
export function writeSchema(type: Type, loc: Path, scope: SchemaScope): JsonObject {
  return new SchemaWriter(loc, scope).root(type);
}

class SchemaWriter {
  readonly #loc: Path;
  readonly #scope: SchemaScope;
  /** A positional struct lists each field twice and may contain itself, so it is written once, under `$defs`. */
  readonly #definitions = new Map<Struct, string>();
  readonly #uses = new Map<Struct, number>();

  constructor(loc: Path, scope: SchemaScope) {
    this.#loc = loc;
    this.#scope = scope;
  }

  root(type: Type): JsonObject {
    const schema = this.#write(type);
    const definitions: [string, JsonObject][] = [];
    for (const [struct, name] of this.#definitions) definitions.push([name, this.#positional(struct)]);
    const standsAlone = type.kind === "struct" && this.#uses.get(type) === 1;
    const top = (standsAlone && definitions.shift()?.[1]) || schema;
    return definitions.length > 0 ? { ...top, $defs: Object.fromEntries(definitions) } : top;
  }

  #write(type: Type): JsonObject {
    this.#scope.budget.spend(STEPS_PER_NODE + ownTextLength(type));
    switch (type.kind) {
      case "any":
        return {};
      case "scalar":
        this.#scope.budget.spendOn(JSON.stringify(type.domain.schema));
        return scalarSchema(
          type,
          type.constraints?.pattern && (type.constraints.pattern.inEcma(this.#scope.budget) ?? this.#unmappable(type)),
        );
      case "literal":
        return { enum: [...type.values] };
      case "file":
        return fileSchema(type);
      case "list":
        return this.#list(type);
      case "dict": {
        const values =
          type.element.kind === "any" && type.label ? {} : { additionalProperties: this.#write(type.element) };
        return { type: type.nullable ? ["object", "null"] : "object", ...values };
      }
      case "struct":
        return type.style.positional ? this.#reference(type) : this.#keyed(type);
      case "union":
        return this.#union(type);
      case "optional":
        return { anyOf: [this.#write(type.inner), { type: "null" }] };
      default:
        if (type.kind === "opaque" && type.values) return { ...type.values.schema };
        if (type.kind === "branded" && !type.unmappable) return this.#write(type.body);
        return type.kind === "schema" ? type.write(this.#scope.budget) : this.#unmappable(type);
    }
  }

  #unmappable(type: Type): never {
    return refuse("unmappable", this.#loc, `${this.#scope.brief(type)} has no JSON Schema`);
  }

  #list({ element, length, nullable, rectangular, orKeyed }: List): JsonObject {
    return {
      type: nullable ? ["array", ...(orKeyed ? ["object"] : []), "null"] : "array",
      ...(orKeyed && { additionalProperties: this.#write(element) }),
      items: this.#write(element),
      ...(length !== undefined && { minItems: length, maxItems: length }),
      ...(rectangular && { description: "All rows have one length, which JSON Schema cannot check." }),
    };
  }

  #keyed(type: Struct): { type: string; properties: JsonObject; required: string[]; additionalProperties?: false } {
    const { toolSchemas } = this.#scope.dialect;
    const fields = type.fields.values();
    return {
      type: "object",
      properties: Object.fromEntries(fields.map((field) => [field.name, this.#write(field.type)])),
      required: fields.filter((field) => toolSchemas || !field.optional).map((field) => field.name),
      ...((toolSchemas || !type.style.open) && { additionalProperties: false }),
    };
  }

  #positional(type: Struct): JsonObject {
    const fields = type.fields.values();
    return {
      ...this.#keyed(type),
      type: ["object", "array"],
      prefixItems: fields.map((field) => this.#write(field.type)),
      minItems: fields.findLastIndex((field) => !field.optional) + 1,
      maxItems: fields.length,
    };
  }

  #reference(type: Struct): JsonObject {
    const name = this.#definitions.get(type) ?? `record${this.#definitions.size + 1}`;
    this.#definitions.set(type, name);
    this.#uses.set(type, (this.#uses.get(type) ?? 0) + 1);
    return { $ref: `#/$defs/${name}` };
  }

  /** `oneOf` would reject a value that two members share. */
  #union({ members }: Union): JsonObject {
    const { budget, dialect } = this.#scope;
    const schemas: Json = members.map((member) => this.#write(member));
    const overlapsEarlier = (member: Type, index: number): boolean =>
      members.slice(0, index).some((earlier) => mayOverlap(earlier, member, budget));
    return dialect.toolSchemas && !members.some(overlapsEarlier) ? { oneOf: schemas } : { anyOf: schemas };
  }
}

function scalarSchema(
  { domain, nominal, name, unit, constraints = {} }: Scalar,
  pattern: string | undefined,
): JsonObject {
  const { min, max, enum: members } = constraints;
  return {
    ...domain.schema,
    ...(nominal && { title: name }),
    ...(unit && { "x-unit": unit.symbol }),
    ...(min !== undefined && { minimum: min }),
    ...(max !== undefined && { maximum: max }),
    ...(pattern !== undefined && { pattern }),
    ...(members && { enum: [...members] }),
  };
}

export function fileSchema({ extensions }: FileType): JsonObject {
  const schema = { type: "string", title: "File", minLength: 1 };
  if (!extensions) return schema;
  // A JSON Schema pattern has no flag for ignoring case.
  const inAnyCase = (extension: string): string =>
    extension.replace(/[.+]/g, "\\$&").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return { ...schema, pattern: `\\.(?:${[...extensions].map(inAnyCase).join("|")})$` };
}
