// What the steps need to know of a type, whichever dialect it is in.
//
// A shape that a method gives must hold every value that can occur there. It may hold more, which can refuse a good
// adapter but never allow a bad one. A method that cannot apply throws a step error.
import type { Json } from "../base/json.ts";
import type { Typed } from "../scope/scope.ts";
import type { Kinds } from "../sets/kinds.ts";
import type { Formula } from "./formula.ts";

/** What runs along a wire at one point of its adapter. */
export interface Flow {
  readonly shape: Shape;
  readonly mayBeAbsent: boolean;
}

/** Which other spellings of a field's name a value may use: none, other Unicode forms, or other letter cases too. */
export type Spellings = "exact" | "nfc" | "caseless";

/** A field, an entry or an element. */
export interface Part {
  readonly shape: Shape;
  /** As the type spells it. */
  readonly key: string | number;
  readonly spellings: Spellings;
  /** A field's index, if the value may be an array of its fields, as a xelf record may. */
  readonly position?: number | undefined;
  /** Every object has it or, for an index, every array. */
  readonly isRequired: boolean;
  /** False for a field that the type allows only because it is open. */
  readonly isExpected: boolean;
}

export interface Shape {
  readonly typed: Typed;
  /** It has no value outside these kinds. */
  readonly kinds: Kinds;
  /** The kinds that its author has in mind. `{"minimum": 0}` allows any list too, but is meant for numbers. */
  readonly meantKinds: Kinds;
  /** The fields that it names, in their order. */
  readonly names: readonly string[];
  /** It expects entries under keys that it does not name, as a dict does. */
  readonly hasFreeKeys: boolean;
  /** The number of elements, if that is fixed. */
  readonly length: number | undefined;
  /** `convert` applies to its elements. */
  readonly isVector: boolean;
  /** The unit of its numbers, as `convert` takes it. A schema may also give one to a whole object. */
  readonly unit: string | undefined;
  /** The brands that some of its values have. */
  readonly brands: readonly string[];
  /** All its values, if it lists them. */
  readonly choices: readonly Json[] | undefined;
  /** The value that it asks for when it is given none. */
  readonly ownDefault: Json | undefined;

  /** Gives `undefined` if no value has that part. */
  part(key: string | number): Part | undefined;
  /** Whether one of its objects, or arrays, is valid as soon as each part is and the required ones are there. */
  isSeparable(container: Kinds): boolean;
  /** The elements of its lists and the values of its dicts. */
  elements(): Shape;
  /** The members of its union, or nothing if it is no union. */
  members(): readonly Shape[];

  /** The same containers with other elements. */
  withElements(element: Flow): Shape;
  withoutNull(): Shape;
  /** With `value` in place of null. */
  withDefault(value: Json): Shape;
  /** A list of one. */
  inList(): Shape;
  /** An object with exactly these fields, in this shape's dialect. */
  objectOf(fields: ReadonlyMap<string, Flow>): Shape;
  /** For a number, or a number or null. There need be no formula if it is in that unit already. */
  inUnit(written: string): { readonly shape: Shape; readonly formula: Formula | undefined };
  renamed(quantity: string): Shape;
}
