// A set of JSON values, written as a Boolean formula over rules. Every schema is compiled to one.
//
// As in JSON Schema, a rule about one kind of value accepts every value of another kind: `bound` accepts any string.
import type { Json, Primitive } from "../base/json.ts";
import type { Unit } from "../units/unit.ts";
import type { Kinds } from "./kinds.ts";
import type { Language } from "./patterns/language.ts";

export type ValueSet = Logic | Rule;
export type Logic = OfKinds | Enumeration | All | SetUnion | Not | Conditional | Lazy;
export type Rule =
  | Bound
  | Multiple
  | Size
  | Matching
  | PrefixItems
  | Each
  | Count
  | Unique
  | Rectangular
  | Fields
  | Required
  | Every
  | Has
  | Unevaluated
  | Annotation;

let made = 0;

/** Cached facts about one set, filled in when they are first needed. */
export class Memo {
  readonly id: number = ++made;
  /** It has no value outside these kinds. This is -1 until `kindBounds` has run. */
  possible: Kinds = -1;
  /** It has every value of these kinds. */
  certain: Kinds = 0;
  hash = 0;
  /** The union-find parent: a set known to be structurally equal. */
  equalTo: ValueSet | undefined = undefined;
  knownUnequal: Set<ValueSet> | undefined = undefined;
  negation: ValueSet | undefined = undefined;
  /** The same set in simpler rules. See `lower.ts`. */
  lowered: ValueSet | undefined = undefined;
  conjuncts: readonly ValueSet[] | undefined = undefined;
  /** A set known to include this one. */
  superset: ValueSet | undefined = undefined;
}

interface SetNode<Op> {
  readonly op: Op;
  readonly memo: Memo;
}

/** `type`: every value of these kinds. */
export interface OfKinds extends SetNode<"kinds"> {
  readonly kinds: Kinds;
}

/** A Set, or the keys of a Map. */
export interface Members<Member> {
  readonly size: number;
  has(member: Member): boolean;
  keys(): Iterable<Member>;
}

/** `enum` or `const`. */
export interface Enumeration extends SetNode<"enum"> {
  readonly primitives: Members<Primitive>;
  /** Arrays and objects, by their canonical text. */
  readonly containers: ReadonlyMap<string, Json>;
}

export interface All extends SetNode<"and"> {
  readonly parts: readonly ValueSet[];
}

/** `anyOf` as "or", and `oneOf` as "one". */
export interface SetUnion extends SetNode<"or" | "one"> {
  readonly parts: readonly ValueSet[];
}

export interface Not extends SetNode<"not"> {
  readonly part: ValueSet;
}

export interface Conditional extends SetNode<"if"> {
  readonly condition: ValueSet;
  readonly met: ValueSet;
  readonly unmet: ValueSet;
}

/** A set that is built on first use, as for `$ref`. It may refer back to itself through a field or an item. */
export interface Lazy extends SetNode<"lazy"> {
  readonly target: () => ValueSet;
}

export type Extremum = "min" | "max";

/** `minimum`, `maximum` or one of their exclusive forms. */
export interface Bound extends SetNode<"bound"> {
  readonly side: Extremum;
  readonly limit: number;
  readonly exclusive: boolean;
}

export interface Multiple extends SetNode<"multiple"> {
  readonly step: number;
}

/** Bounds the length of a string in code points, or the number of items or fields. */
export interface Size extends SetNode<"size"> {
  readonly kind: Kinds;
  readonly side: Extremum;
  readonly limit: number;
}

/** `pattern`: a string is in this language. */
export interface Matching extends SetNode<"matching"> {
  readonly language: Language;
}

/** `prefixItems`: each leading item, if it exists, is in its own set. */
export interface PrefixItems extends SetNode<"prefix"> {
  readonly items: readonly ValueSet[];
}

/** `items`: every item from the index `from` on is in `value`. */
export interface Each extends SetNode<"each"> {
  readonly from: number;
  readonly value: ValueSet;
}

/** `contains`: bounds how many items are in `value`. */
export interface Count extends SetNode<"count"> {
  readonly value: ValueSet;
  readonly side: Extremum;
  readonly limit: number;
}

export type Unique = SetNode<"unique">;

/** If the first item is an array, all are arrays of its length. */
export type Rectangular = SetNode<"rectangular">;

/** `properties`: each of these fields, if it exists, is in its own set. */
export interface Fields extends SetNode<"fields"> {
  readonly fields: ReadonlyMap<string, ValueSet>;
  /** The schema says nothing of other fields. */
  readonly isOpen: boolean;
}

export interface Required extends SetNode<"required"> {
  readonly names: ReadonlySet<string>;
}

/** Every field whose name is in `keys` has a value in `value`. */
export interface Every extends SetNode<"every"> {
  readonly keys: ValueSet;
  readonly value: ValueSet;
  /** Which keyword it came from: `patternProperties`, `additionalProperties` or `propertyNames`. */
  readonly role: "some" | "rest" | "names";
  /** Set if `keys` are all spellings of one field's name, as in xelf, which ignores letter case. */
  readonly field?: string | undefined;
}

/** The field or item exists, and is in `value`. The solver makes these by negating other rules. */
export interface Has extends SetNode<"has"> {
  readonly key: string | number;
  readonly value: ValueSet;
}

/** The fields or items that other keywords evaluate, and that `unevaluated*` therefore skips. */
export interface Evaluated {
  readonly keys: readonly ValueSet[];
  readonly firstItems: number;
  readonly itemsIn: readonly ValueSet[];
}

/** What is evaluated only if the whole value meets a condition, such as one member of an `anyOf`. */
export interface Case {
  readonly condition: ValueSet;
  readonly evaluated: Evaluated;
  /** The `oneOf` member that it comes from, if every value of the schema must meet that `oneOf`. */
  readonly alternative?: OneOfMember | undefined;
}

export interface OneOfMember {
  /** Identifies the `oneOf`. */
  readonly union: number;
  readonly member: ValueSet;
}

/** `unevaluatedProperties` or `unevaluatedItems`: whatever is not evaluated is in `value`. */
export interface Unevaluated extends SetNode<"unevaluated"> {
  readonly kind: Kinds;
  readonly evaluated: Evaluated;
  readonly cases: readonly Case[];
  readonly value: ValueSet;
  /** It is a branch of a case split, and has only some of the original rule's cases. */
  readonly isBranch?: boolean | undefined;
}

/** A unit, a format, a brand or a nominal type. It says what values mean, and rules none out. */
export interface Annotation extends SetNode<"annotation"> {
  readonly about: "format" | "unit" | "brand" | "meaning";
  readonly name: string;
  /** The kinds of value that it applies to. */
  readonly kinds: Kinds;
  /** The unit, if the dialect has read it already. */
  readonly unit?: Unit | undefined;
  readonly example?: string | undefined;
  /**
   * For a known format: the values that are certainly well formed, and all values of the kinds that it does not apply
   * to.
   */
  readonly wellFormed?: ValueSet | undefined;
}
