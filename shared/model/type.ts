// The one model of a type, shared by every dialect.
import type { Budget } from "../base/budget.ts";
import type { Json, JsonObject, Path, Primitive } from "../base/json.ts";
import type { CappedList, Problem } from "../base/problems.ts";
import type { ReadonlySmallMap } from "../base/small-map.ts";
import type { Kinds } from "../sets/kinds.ts";
import type { ValueSet } from "../sets/set.ts";
import type { Unit } from "../units/unit.ts";

export type Type =
  | AnyType
  | Scalar
  | LiteralType
  | FileType
  | List
  | Dict
  | Struct
  | Union
  | Optional
  | Branded
  | Variable
  | Reference
  | Opaque
  | Schema;

interface Labelled {
  /** The name under which a structure is printed, such as `Torsor`. It plays no part in comparison. */
  readonly label?: string;
}

export interface AnyType extends Labelled {
  readonly kind: "any";
}

/** The values of a scalar, with all that the validator, the schema writer and the sampler need to know of them. */
export interface Domain {
  /** As in "expected a whole number". */
  readonly noun: string;
  readonly accepts: (value: unknown) => boolean;
  readonly schema: JsonObject;
  /** Its JSON Schema accepts some integers that the domain does not. */
  readonly isWiderAsSchema?: boolean;
  /** The first is a typical value. The others are those most likely to fall outside another domain. */
  readonly samples: readonly Json[];
}

/** A named type with no parts. Scalars are told apart by name. */
export interface Scalar extends Labelled {
  readonly kind: "scalar";
  readonly name: string;
  readonly domain: Domain;
  readonly parent?: Scalar | undefined;
  /** A scalar besides its ancestors that takes this one, as `Float` takes `Integer`. */
  readonly alsoFeeds?: string | undefined;
  /** Set when the name means more than the values show, as `Force` does. */
  readonly nominal?: boolean;
  readonly unit?: Unit | undefined;
  readonly constraints?: Constraints | undefined;
}

export interface Constraints {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly pattern?: Pattern | undefined;
  readonly enum?: ReadonlySet<Primitive> | undefined;
}

export interface Pattern {
  readonly source: string;
  readonly test: (text: string, budget: Budget) => boolean;
  /** The same pattern in ECMA-262, if it can be written there. */
  readonly inEcma: (budget: Budget) => string | undefined;
  /** A short text that may match. */
  readonly example: (budget: Budget) => string | undefined;
}

export interface LiteralType extends Labelled {
  readonly kind: "literal";
  readonly values: ReadonlySet<Primitive>;
}

export interface FileType extends Labelled {
  readonly kind: "file";
  /** In lower case and sorted. Without it, any file is accepted. */
  readonly extensions?: ReadonlySet<string>;
}

export interface List extends Labelled {
  readonly kind: "list";
  readonly element: Type;
  readonly length?: number;
  /** The elements are lists, all of one length. */
  readonly rectangular?: boolean;
  readonly nullable?: boolean;
  /** The name of the xelf base type that it represents, such as `idxr`. */
  readonly base?: string;
  /** An object whose values are such elements is accepted too. */
  readonly orKeyed?: boolean;
}

export interface Dict extends Labelled {
  readonly kind: "dict";
  readonly element: Type;
  readonly nullable?: boolean;
  /** As for a list. */
  readonly base?: string;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  /** The field may be absent. */
  readonly optional: boolean;
}

/** How a dialect's structs behave. */
export interface StructStyle {
  /** Fields beyond those declared are allowed. */
  readonly open: boolean;
  /** Order matters, and a value may be an array of the fields in that order. */
  readonly positional: boolean;
  /** Names with the same key are the same field, as in a dialect that ignores letter case. */
  readonly keyOf: (name: string) => string;
}

/** A field may lead back to its own struct, so a type is a graph and not always a tree. */
export interface Struct extends Labelled {
  readonly kind: "struct";
  /** By key, in the order declared. */
  readonly fields: ReadonlySmallMap<Field>;
  readonly style: StructStyle;
}

export interface Union extends Labelled {
  readonly kind: "union";
  readonly members: readonly Type[];
}

/** `inner` or null. */
export interface Optional extends Labelled {
  readonly kind: "optional";
  readonly inner: Type;
}

/** A type that has the values of `body` and an identity of its own: an image, an embedding, a named enum. */
export interface Branded extends Labelled {
  readonly kind: "branded";
  readonly brand: string;
  /** What distinguishes it within its brand: a name or a format, and a size or an upper bound. */
  readonly variant?: string | undefined;
  readonly bound?: number | undefined;
  readonly body: Type;
  /** It has no JSON Schema, even though its values can be checked. */
  readonly unmappable?: boolean;
}

/** xelf's `@1` or, with a label, a function's generic name. */
export interface Variable extends Labelled {
  readonly kind: "variable";
  /** 0 for a variable that has yet to be given a number. */
  readonly id: number;
  readonly constraint?: Type | undefined;
}

/** A name that no declaration resolves. */
export interface Reference extends Labelled {
  readonly kind: "reference";
  readonly name: string;
  /** How it was written, such as `@` or `enum`. */
  readonly notation: string;
}

/** A type that is not data: a function, a form, `void`. Most have no JSON values. */
export interface Opaque extends Labelled {
  readonly kind: "opaque";
  readonly name: string;
  readonly variant?: string | undefined;
  readonly parameters: readonly Field[];
  readonly values?: {
    readonly noun: string;
    readonly schema: JsonObject;
    readonly accepts: (value: unknown, budget: Budget) => boolean;
  };
}

/** A type as the solver sees it. */
export interface SetType {
  readonly set: ValueSet;
  /** Its values for a validator that reads `nullable` strictly as OpenAPI 3.0 defines it, if those may differ. */
  readonly strictNullable?: ValueSet | undefined;
  /** Whether a unit, a format or another annotation occurs anywhere in it. */
  readonly hasAnnotations: boolean;
  /** The type's own validator, which tests a counterexample before it is shown. */
  readonly accepts: (value: unknown, budget: Budget) => boolean;
}

/** A unit in a type, with the names of the fields that lead to it. */
export interface UnitAt {
  readonly fields: readonly string[];
  readonly unit: Unit;
}

/**
 * A JSON Schema, which only the solver can compare. It carries its own methods, so that other dialects load none of
 * that code.
 */
export interface Schema extends Labelled, SetType {
  readonly kind: "schema";
  /** Warnings about how it is written. Each path leads into the schema. */
  readonly warnings: readonly Problem[];
  readonly validate: (value: unknown, budget: Budget) => CappedList<Problem>;
  readonly example: (budget: Budget) => Json | undefined;
  readonly units: (budget: Budget) => readonly UnitAt[];
  readonly text: (budget: Budget) => string;
  readonly write: (budget: Budget) => JsonObject;
  readonly parts: SchemaParts;
  /** The generic names in it. */
  readonly variables: () => readonly Variable[];
  /** Set if it is nothing but a generic name. */
  readonly variable: Variable | undefined;
}

/** The parts of a schema that apply to every value. What applies only in one case, as under `oneOf`, is left out. */
export interface SchemaParts {
  /** It has no value outside the `possible` kinds, and every value of the `certain` ones. */
  kinds(): { readonly possible: Kinds; readonly certain: Kinds };
  fields(): ReadonlyMap<string, SchemaField>;
  /** Each item of an array. */
  items(): Schema;
  /** Each value of an object. */
  values(): Schema;
  /** Where a generic name stands, or a subschema that has one. */
  genericSites(): readonly GenericSite[];
  /** The schema without its rules for these fields, leaving what it says of the object as a whole. */
  besides(names: readonly string[]): Schema;
  /** The schema, but not requiring these fields. */
  withOptional(names: readonly string[]): Schema;
  /** The schema, but forbidding each of these fields that it does not mention. */
  withoutUnmentioned(names: readonly string[]): Schema;
}

export type GenericSite =
  | { readonly at: "value"; readonly id: number }
  | { readonly at: "part"; readonly key: string | number; readonly schema: Schema }
  | { readonly at: "items"; readonly from: number; readonly schema: Schema }
  | { readonly at: "entries"; readonly except: ReadonlySet<string>; readonly schema: Schema }
  | { readonly at: "union"; readonly members: readonly Schema[] };

export interface SchemaField {
  readonly type: Schema;
  readonly required: boolean;
  readonly description: string | null;
  /** Where it is written in the schema. */
  readonly path: Path;
}

export const ANY: AnyType = { kind: "any" };

export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "list":
    case "dict":
      return [type.element];
    case "struct":
      return type.fields.values().map((field) => field.type);
    case "opaque":
      return type.parameters.map((parameter) => parameter.type);
    case "union":
      return type.members;
    case "optional":
      return [type.inner];
    case "variable":
      return type.constraint ? [type.constraint] : [];
    default:
      return [];
  }
}

/** Whether `scalar` is the one named, or descends from it. */
export function descendsFrom(scalar: Scalar, name: string, budget: Budget): boolean {
  for (let step: Scalar | undefined = scalar; step; step = step.parent) {
    budget.spend();
    if (step.name === name) return true;
  }
  return false;
}

/** Whether `scalar` can feed the scalar of this name, as a descendant or by `alsoFeeds`. */
export function feeds(scalar: Scalar, name: string, budget: Budget): boolean {
  for (let step: Scalar | undefined = scalar; step; step = step.parent) {
    budget.spend();
    if (step.name === name || step.alsoFeeds === name) return true;
  }
  return false;
}

/** The union of `members`, flattened, and with duplicates by `identityOf` removed. */
export function unionOf(members: readonly Type[], identityOf: (member: Type) => string): Type {
  const distinct = new Map<string, Type>();
  for (const member of members.flatMap((type) => (type.kind === "union" ? type.members : [type]))) {
    const identity = identityOf(member);
    if (!distinct.has(identity)) distinct.set(identity, member);
  }
  const [first = ANY, second] = distinct.values();
  return second ? { kind: "union", members: [...distinct.values()] } : first;
}
