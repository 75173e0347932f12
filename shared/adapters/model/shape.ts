// The shape of a type of MecaPy, FACET or xelf.
import { recover } from "../../base/errors.ts";
import type { Json } from "../../base/json.ts";
import { describeValue, quote } from "../../base/words.ts";
import { quantityIn } from "../../dialects/mecapy/model.ts";
import { checkSize } from "../../model/size.ts";
import { ANY, type Field, type Struct, type Type } from "../../model/type.ts";
import { accepts } from "../../model/values.ts";
import { partIn } from "../../scope/foreign-part.ts";
import type { Scope, Typed } from "../../scope/scope.ts";
import { ARRAY, type Kinds, NULL } from "../../sets/kinds.ts";
import type { Flow, Part, Shape, Spellings } from "../shape.ts";
import { cannotApply } from "../step-error.ts";
import { type Cases, type Composite, casesOf, containersIn, kindsOfCase } from "./cases.ts";
import { notationOf, unite } from "./notations.ts";
import { asVector, converted, renamed } from "./quantities.ts";

type Converted = ReturnType<Shape["inUnit"]>;

export class ModelShape implements Shape {
  readonly typed: Typed;
  readonly kinds: Kinds;
  readonly ownDefault = undefined;
  readonly brands = [];
  readonly #scope: Scope;
  readonly #shapeOf: (typed: Typed) => Shape;
  readonly #split: Cases;
  readonly #containers: readonly Composite[];
  #names: readonly string[] | undefined;
  /** A search types the same step several times. */
  #lastConversion: (Converted & { readonly written: string }) | undefined;

  constructor(typed: Typed, shapeOf: (typed: Typed) => Shape) {
    this.typed = typed;
    this.#scope = typed.scope;
    this.#shapeOf = shapeOf;
    this.#split = casesOf(typed.type, typed.scope.budget);
    const { cases, hasNull } = this.#split;
    this.kinds = cases.reduce((kinds, one) => kinds | kindsOfCase(one), hasNull ? NULL : 0);
    this.#containers = cases.flatMap((one) => containersIn(one.kind === "branded" ? this.#plain(one.body) : one));
  }

  get meantKinds(): Kinds {
    return this.kinds;
  }

  get names(): readonly string[] {
    this.#names ??= [...new Set(this.#structs().flatMap(({ fields }) => fields.values().map(({ name }) => name)))];
    this.#scope.budget.spend(this.#names.length);
    return this.#names;
  }

  get hasFreeKeys(): boolean {
    return this.#containers.some(({ kind }) => kind === "dict");
  }

  get length(): number | undefined {
    const [only, another] = this.#containers;
    return only?.kind === "list" && !another ? only.length : undefined;
  }

  get isVector(): boolean {
    return this.typed.type.kind === "list" && quantityIn(this.typed.type) !== undefined;
  }

  get unit(): string | undefined {
    const { type } = this.typed;
    return type.kind === "scalar" ? type.unit?.symbol : undefined;
  }

  get choices(): readonly Json[] | undefined {
    const { cases, hasNull } = this.#split;
    const lists = cases.map((one) =>
      one.kind === "literal" ? one.values : one.kind === "scalar" ? one.constraints?.enum : undefined,
    );
    if (lists.length === 0 || lists.includes(undefined)) return undefined;
    const listed = new Set([...lists.flatMap((values) => [...(values ?? [])]), ...(hasNull ? [null] : [])]);
    return [...listed].filter((value) => accepts(this.typed.type, value, this.#scope.budget));
  }

  part(key: string | number): Part | undefined {
    this.#scope.budget.spend(4 + 2 * this.#containers.length);
    return typeof key === "number" ? this.#element(key) : this.#field(key);
  }

  #element(index: number): Part | undefined {
    if (this.#structs().some(({ style }) => style.positional))
      cannotApply("A record's field is picked by its name, and not by its position");
    const lists = this.#containers.filter((container) => container.kind === "list");
    const holders = lists.filter(({ length = Infinity }) => index < length);
    if (holders.length === 0) return undefined;
    const isRequired = lists.every(({ length = 0 }) => index < length);
    const shape = this.#united(holders.map(({ element }) => element));
    return { shape, key: index, spellings: "exact", isRequired, isExpected: true };
  }

  #field(name: string): Part | undefined {
    const structs = this.#structs();
    const found = structs.map((struct) => fieldIn(struct, name));
    const entries = this.#containers.flatMap((container) => (container.kind === "dict" ? container.element : []));
    const types = [...structs.flatMap(({ style }, at) => found[at]?.type ?? (style.open ? ANY : [])), ...entries];
    if (types.length === 0) return undefined;
    const field = found.find(Boolean);
    return {
      shape: this.#united(types),
      key: field?.name ?? name,
      spellings: spellingsIn(structs),
      position: field && this.#positionOf(name),
      isRequired: entries.length === 0 && found.every((one) => one && !one.optional),
      isExpected: field !== undefined || entries.length > 0,
    };
  }

  /** An array does not show which member of a union it is, so all that can be arrays must agree on the position. */
  #positionOf(name: string): number | undefined {
    const arrays = this.#containers.filter(
      (one) => one.kind === "list" || (one.kind === "struct" && one.style.positional),
    );
    const positions = new Set(
      arrays.map((one) => (one.kind === "struct" ? one.fields.indexOf(one.style.keyOf(name)) : -1)),
    );
    const [position = -1] = positions;
    if (positions.size > 1)
      cannotApply(`The members of ${this.#brief()} can be arrays, and do not all hold ${quote(name)} at one position`);
    return position < 0 ? undefined : position;
  }

  isSeparable(container: Kinds): boolean {
    const [only, another] = this.#containers.filter(({ kind }) => (kind === "list") === (container === ARRAY));
    const isOpaque = this.#split.cases.some(({ kind }) => kind === "opaque");
    return !another && !isOpaque && !(only?.kind === "list" && only.rectangular);
  }

  elements(): Shape {
    const elements = this.#containers.map((container) =>
      container.kind === "struct"
        ? cannotApply(`each needs a list or a dict, but ${this.#brief()} has named fields`, {
            hint: "To adapt its fields, use build.",
          })
        : container.element,
    );
    return this.#united(elements);
  }

  members(): readonly Shape[] {
    const { cases, hasNull } = this.#split;
    return cases.length + Number(hasNull) > 1 ? cases.map((type) => this.#partShape(type)) : [];
  }

  withElements({ shape, mayBeAbsent }: Flow): Shape {
    const { cases, hasNull } = this.#split;
    const element = this.#embedded(shape);
    const mapped = cases.flatMap((one) =>
      (one.kind === "list" ? [one] : containersIn(one)).map((container): Type => {
        const nullable = (kindsOfCase(one) & NULL) !== 0;
        if (container.kind !== "list") return { kind: "dict", element, nullable };
        const { label: _name, length, rectangular: _even, ...rest } = container;
        // A union drops members that print alike, and a length is not printed.
        const keepsLength = length !== undefined && !mayBeAbsent && cases.length === 1;
        return asVector(one, { ...rest, element, nullable, ...(keepsLength && { length }) }, this.#scope);
      }),
    );
    return this.#made(this.#orNullIf(hasNull, unite(mapped, this.#scope)));
  }

  withoutNull(): Shape {
    const { cases } = this.#split;
    if (!(this.kinds & NULL) || cases.length === 0) return this;
    return this.#united(
      cases.map((one) => (one.kind === "list" || one.kind === "dict" ? { ...one, nullable: false } : one)),
    );
  }

  withDefault(value: Json): Shape {
    const { orNull, typeOf } = notationOf(this.#scope);
    const { cases } = this.#split;
    const rest = this.withoutNull();
    if (accepts(rest.typed.type, value, this.#scope.budget)) return rest;
    if (value === null && orNull) return this.#made(orNull(this.typed.type, this.#scope));
    if (typeof value === "object" || !typeOf)
      return cannotApply(`The default is ${describeValue(value)}, which is no value of ${this.#brief()}`);
    return this.#made(unite([...(cases.length > 0 ? [this.#embedded(rest)] : []), typeOf(value)], this.#scope));
  }

  inList(): Shape {
    return this.#made({ kind: "list", element: this.typed.type, length: 1 });
  }

  objectOf(flows: ReadonlyMap<string, Flow>): Shape {
    const fields = Array.from(flows, ([name, flow]) => ({
      name,
      type: this.#embedded(flow.shape),
      optional: flow.mayBeAbsent,
    }));
    return this.#made(notationOf(this.#scope).struct(fields, this.#scope));
  }

  inUnit(written: string): Converted {
    if (this.#lastConversion?.written === written) return this.#lastConversion;
    const { type, formula } = converted(this.typed, written);
    this.#lastConversion = { shape: this.#partShape(type), formula, written };
    return this.#lastConversion;
  }

  renamed(quantity: string): Shape {
    return this.#partShape(renamed(this.typed, quantity));
  }

  #structs(): Struct[] {
    return this.#containers.filter((container) => container.kind === "struct");
  }

  #brief(): string {
    return this.#scope.brief(this.typed.type);
  }

  #plain(body: Type): Type {
    return notationOf(this.#scope).inPlainTypes?.(body, this.#scope) ?? body;
  }

  #orNullIf(hasNull: boolean, type: Type): Type {
    return (hasNull && notationOf(this.#scope).orNull?.(type, this.#scope)) || type;
  }

  #united(types: readonly Type[]): Shape {
    return this.#partShape(unite(types, this.#scope));
  }

  #embedded({ typed }: Shape): Type {
    return partIn(this.#scope, typed);
  }

  /** A type that may be larger than the one that it was made from. */
  #made(type: Type): Shape {
    try {
      checkSize(type, [], this.#scope.budget);
    } catch (error) {
      cannotApply(recover(error)[0]?.msg ?? "", { type: "limit" });
    }
    return this.#partShape(type);
  }

  /** Steps bring no other dialect in, so only a part of a mixed type can be mixed. */
  #partShape(type: Type): Shape {
    return this.#shapeOf({ type, scope: this.#scope, isMixed: this.typed.isMixed });
  }
}

function fieldIn({ fields, style }: Struct, name: string): Field | undefined {
  return fields.get(style.keyOf(name));
}

function spellingsIn(structs: readonly Struct[]): Spellings {
  if (structs.length === 0) return "exact";
  return structs.some(({ style }) => style.keyOf("A") === "a") ? "caseless" : "nfc";
}
