// The normalized form of a schema: draft 2020-12, with only assertions, and with its references resolved.
import type { Json } from "../../base/json.ts";
import type { Problem } from "../../base/problems.ts";
import type { Variable } from "../../model/type.ts";
import type { Typed } from "../../scope/scope.ts";
import type { ValueSet } from "../../sets/set.ts";
import type { SchemaNode } from "./resources.ts";

export type Normalized = boolean | Assertions;
export type ByName<Value> = Readonly<Record<string, Value>>;

/** The schema as it was written, for its title, description and other metadata. */
export const WRITTEN: unique symbol = Symbol("written");

/** Where the schema is written. */
export const NODE: unique symbol = Symbol("node");

/** The fields that were taken out of it: the read-only ones of an operation's input, or the write-only ones of an output. */
export const HIDDEN: unique symbol = Symbol("hidden");

/** Marks a null that `nullable` adds only for some validators, so that the printed schema reads back the same. */
export const BY_NULLABLE = "x-by-nullable";

export interface Assertions {
  readonly [WRITTEN]?: ByName<unknown>;
  readonly [NODE]?: SchemaNode;
  readonly [HIDDEN]?: ReadonlySet<string>;
  readonly [BY_NULLABLE]?: true;
  readonly $ref?: Definition;
  readonly type?: string | readonly string[];
  readonly const?: Json;
  readonly enum?: readonly Json[];
  readonly allOf?: readonly Normalized[];
  readonly anyOf?: readonly Normalized[];
  readonly oneOf?: readonly Normalized[];
  readonly not?: Normalized;
  readonly if?: Normalized;
  readonly then?: Normalized;
  readonly else?: Normalized;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: string;
  readonly "x-unit"?: string;
  readonly "x-brand"?: string;
  readonly prefixItems?: readonly Normalized[];
  readonly items?: Normalized;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly contains?: Normalized;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly unevaluatedItems?: Normalized;
  readonly properties?: ByName<Normalized>;
  readonly patternProperties?: ByName<Normalized>;
  readonly additionalProperties?: Normalized;
  readonly propertyNames?: Normalized;
  readonly required?: readonly string[];
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly dependentRequired?: ByName<readonly string[]>;
  readonly dependentSchemas?: ByName<Normalized>;
  readonly unevaluatedProperties?: Normalized;
}

export interface SchemaReference {
  readonly target: Definition;
  /** Where the referring keyword is written. */
  readonly node: SchemaNode;
  /** How many subschemas deep it is in its definition. Undefined if it is inside a field or an item. */
  readonly level: number | undefined;
}

/**
 * Authors intend `nullable` to add null even beside `enum`, `$ref` or `allOf`. Read strictly, OpenAPI 3.0 adds none
 * there.
 */
export type NullableReading = "intended" | "strict";

/** A type of another dialect that a generic name has brought into a schema. */
export interface Foreign {
  readonly typed: Typed;
  readonly sets: Readonly<Record<NullableReading, ValueSet>>;
}

/** A document's root, or a schema that is referred to. */
export class Definition {
  readonly node: SchemaNode;
  readonly references: SchemaReference[];
  readonly warnings: Problem[] = [];
  body: Normalized = true;
  hasAnnotations = false;
  hasAmbiguousNullable = false;
  /** The deepest nesting of subschemas that apply to one value, counting through references. */
  levels = 0;
  /** Set if it stands for a generic name. Its body is then the name's bound. */
  variable: Variable | undefined;
  /** Set if it stands for a type of another dialect. Its body then tells only the kinds of its values. */
  foreign: Foreign | undefined;
  /** For either of those: how a reference to it is printed. */
  label: string | undefined;
  /** It is a copy of another, with types in place of that one's generic names. */
  isFilled = false;

  /** A part of a schema shares the references of the whole, which include its own. */
  constructor(node: SchemaNode, references: SchemaReference[] = []) {
    this.node = node;
    this.references = references;
  }

  /** Its target, if this definition is nothing but a `$ref`. */
  get alias(): Definition | undefined {
    return aliasOf(this.body);
  }
}

/** The target of a schema that is nothing but a `$ref`. */
export function aliasOf(schema: Normalized): Definition | undefined {
  return typeof schema === "object" && schema.$ref && Object.keys(schema).length === 1 ? schema.$ref : undefined;
}
