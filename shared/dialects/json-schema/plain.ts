// A schema of any draft once it is read: 2020-12, with nothing but assertions, and with its references resolved.
import type { Json } from "../../base/json.ts";
import type { Problem } from "../../base/problems.ts";
import type { Spot } from "./resources.ts";

export type Plain = boolean | Assertions;
export type ByName<Value> = Readonly<Record<string, Value>>;

/** The schema as it was written, for its annotations. */
export const WRITTEN: unique symbol = Symbol("written");

/** Marks the null that `nullable` adds where validators disagree on it, so that a schema's text reads back the same. */
export const BY_NULLABLE = "x-by-nullable";

export interface Assertions {
  readonly [WRITTEN]?: ByName<unknown>;
  readonly [BY_NULLABLE]?: true;
  readonly $ref?: Definition;
  readonly type?: string | readonly string[];
  readonly const?: Json;
  readonly enum?: readonly Json[];
  readonly allOf?: readonly Plain[];
  readonly anyOf?: readonly Plain[];
  readonly oneOf?: readonly Plain[];
  readonly not?: Plain;
  readonly if?: Plain;
  readonly then?: Plain;
  readonly else?: Plain;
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
  readonly prefixItems?: readonly Plain[];
  readonly items?: Plain;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly contains?: Plain;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly unevaluatedItems?: Plain;
  readonly properties?: ByName<Plain>;
  readonly patternProperties?: ByName<Plain>;
  readonly additionalProperties?: Plain;
  readonly propertyNames?: Plain;
  readonly required?: readonly string[];
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly dependentRequired?: ByName<readonly string[]>;
  readonly dependentSchemas?: ByName<Plain>;
  readonly unevaluatedProperties?: Plain;
}

export interface Reference {
  readonly target: Definition;
  /** The keyword that makes it. */
  readonly spot: Spot;
  /** How many schemas deep it stands, if no field or item lies between it and its definition's value. */
  readonly level: number | undefined;
}

/** A root, or a schema that is referred to. */
export class Definition {
  readonly spot: Spot;
  readonly references: Reference[];
  readonly warnings: Problem[] = [];
  body: Plain = true;
  hasClaims = false;
  hasDisputedNull = false;
  /** The most schemas, one inside another, that apply to one value. */
  levels = 0;

  /** A part of a schema is given the references of the whole, which include its own. */
  constructor(spot: Spot, references: Reference[] = []) {
    this.spot = spot;
    this.references = references;
  }

  /** The definition for which this one is a mere name, if it is. */
  get alias(): Definition | undefined {
    const { body } = this;
    return typeof body === "object" && body.$ref && Object.keys(body).length === 1 ? body.$ref : undefined;
  }
}
