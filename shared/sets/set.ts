// A set of JSON values, as a graph of rules. A rule about one kind of value takes every value of another kind.
import type { Json, Primitive } from "../base/json.ts";
import type { Unit } from "../units/unit.ts";
import type { Kinds } from "./kinds.ts";
import type { Language } from "./patterns/language.ts";

export type ValueSet = Logic | Rule;
export type Logic = OfKinds | Listed | All | Union | Not | Conditional | Link;
export type Rule =
  | Bound
  | Multiple
  | Size
  | Matching
  | Prefix
  | Each
  | Count
  | Unique
  | Rectangular
  | Fields
  | Required
  | Every
  | Has
  | Leftovers
  | Claim;

let made = 0;

/** What has been worked out about one set. */
export class Notes {
  readonly id: number = ++made;
  /** The kinds of which it may have a value, or -1 until that is known. */
  may: Kinds = -1;
  /** The kinds of which it has every value. */
  sure: Kinds = 0;
  hash = 0;
  /** A set that is written alike. */
  twin: ValueSet | undefined = undefined;
  unlike: Set<ValueSet> | undefined = undefined;
  negation: ValueSet | undefined = undefined;
  /** The same values in simpler rules. */
  lowered: ValueSet | undefined = undefined;
  conjuncts: readonly ValueSet[] | undefined = undefined;
  /** A set from which this one was cut. */
  wider: ValueSet | undefined = undefined;
}

interface Node<Op> {
  readonly op: Op;
  readonly notes: Notes;
}

export interface OfKinds extends Node<"kinds"> {
  readonly kinds: Kinds;
}

/** A Set, or the keys of a Map. */
export interface Members<Member> {
  readonly size: number;
  has(member: Member): boolean;
  keys(): Iterable<Member>;
}

export interface Listed extends Node<"listed"> {
  readonly primitives: Members<Primitive>;
  /** Arrays and objects, by their canonical text. */
  readonly containers: ReadonlyMap<string, Json>;
}

export interface All extends Node<"and"> {
  readonly parts: readonly ValueSet[];
}

/** In at least one part, or in exactly one. */
export interface Union extends Node<"or" | "one"> {
  readonly parts: readonly ValueSet[];
}

export interface Not extends Node<"not"> {
  readonly part: ValueSet;
}

export interface Conditional extends Node<"if"> {
  readonly condition: ValueSet;
  readonly met: ValueSet;
  readonly unmet: ValueSet;
}

/** A set that is made when it is first needed, and so may lead back to itself through a field or an item. */
export interface Link extends Node<"link"> {
  readonly target: () => ValueSet;
}

export type Side = "min" | "max";

export interface Bound extends Node<"bound"> {
  readonly side: Side;
  readonly limit: number;
  readonly exclusive: boolean;
}

export interface Multiple extends Node<"multiple"> {
  readonly step: number;
}

/** Of a string in code points, an array or an object. */
export interface Size extends Node<"size"> {
  readonly kind: Kinds;
  readonly side: Side;
  readonly limit: number;
}

export interface Matching extends Node<"matching"> {
  readonly language: Language;
}

export interface Prefix extends Node<"prefix"> {
  readonly items: readonly ValueSet[];
}

export interface Each extends Node<"each"> {
  readonly from: number;
  readonly value: ValueSet;
}

/** How many items are in `value`. */
export interface Count extends Node<"count"> {
  readonly value: ValueSet;
  readonly side: Side;
  readonly limit: number;
}

export type Unique = Node<"unique">;

/** If the first item is an array, all are arrays of its length. */
export type Rectangular = Node<"rectangular">;

export interface Fields extends Node<"fields"> {
  readonly fields: ReadonlyMap<string, ValueSet>;
  /** Whoever named these fields said nothing of others. */
  readonly isOpen: boolean;
}

export interface Required extends Node<"required"> {
  readonly names: ReadonlySet<string>;
}

/** Every field whose name is in `keys` has a value in `value`. */
export interface Every extends Node<"every"> {
  readonly keys: ValueSet;
  readonly value: ValueSet;
  /** Why it was written: for some fields, for those not named otherwise, or to rule out names. */
  readonly role: "some" | "rest" | "names";
  /** The one field that all of `keys` spell. */
  readonly field?: string | undefined;
}

/** The field or item is there, and in `value`. */
export interface Has extends Node<"has"> {
  readonly key: string | number;
  readonly value: ValueSet;
}

/** The fields or items that other rules account for. */
export interface Cover {
  readonly keys: readonly ValueSet[];
  readonly firstItems: number;
  readonly itemsIn: readonly ValueSet[];
}

/** Its cover counts if the whole value meets its condition. */
export interface Case {
  readonly condition: ValueSet;
  readonly cover: Cover;
  /** The member in which it stands, of a `oneOf` that every value of its schema meets. */
  readonly alternative?: Alternative | undefined;
}

export interface Alternative {
  /** Tells one `oneOf` from another. */
  readonly union: number;
  readonly member: ValueSet;
}

/** What no cover accounts for is in `value`. */
export interface Leftovers extends Node<"leftovers"> {
  readonly kind: Kinds;
  readonly cover: Cover;
  readonly cases: readonly Case[];
  readonly value: ValueSet;
  /** It is one branch of a split, and holds only some cases of the rule as it was written. */
  readonly isBranch?: boolean | undefined;
}

/** Says what values mean, and rules none out. */
export interface Claim extends Node<"claim"> {
  readonly about: "format" | "unit" | "meaning";
  readonly name: string;
  /** The kinds of value that it speaks of. */
  readonly kinds: Kinds;
  /** For a unit that has been read already. */
  readonly unit?: Unit | undefined;
  readonly example?: string | undefined;
  /** For a known format: the values that are surely well formed, and all that it does not speak of. */
  readonly wellFormed?: ValueSet | undefined;
}
