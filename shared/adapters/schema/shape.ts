// The shape of a JSON Schema.
import type { Budget } from "../../base/budget.ts";
import type { Json } from "../../base/json.ts";
import { once } from "../../base/once.ts";
import { foreignDefinition } from "../../dialects/json-schema/composer.ts";
import { conjunctsOf } from "../../dialects/json-schema/conjuncts.ts";
import { typeKeyword } from "../../dialects/json-schema/keyword-values.ts";
import {
  type Assertions,
  aliasOf,
  type Definition,
  type Normalized,
  WRITTEN,
} from "../../dialects/json-schema/normalized.ts";
import type { ReadSchema } from "../../dialects/json-schema/schema.ts";
import { checkSchemaSize } from "../../dialects/json-schema/size.ts";
import type { Type } from "../../model/type.ts";
import type { Scope, Typed } from "../../scope/scope.ts";
import { contains } from "../../sets/contains.ts";
import { declaredValues } from "../../sets/declared.ts";
import { ARRAY, EVERY_KIND, type Kinds, NULL, NUMBER, OBJECT, STRING } from "../../sets/kinds.ts";
import type { Flow, Part, Shape } from "../shape.ts";
import { cannotApply, ifApplicable } from "../step-error.ts";
import { allOf, anyOf, applicableTo, choicesOf, fold, isSeparable, kindsOf } from "./logic.ts";
import { convertedSchema, formulaFor, unitOfNumbers, unitsOf } from "./numbers.ts";
import { containersListed, Projection } from "./projection.ts";

/** What all the shapes that come from one schema share. */
interface Family {
  readonly whole: ReadSchema;
  readonly scope: Scope;
  /** For a part of another dialect, which keeps that dialect's rules. */
  readonly shapeOf: (typed: Typed) => Shape;
  readonly projection: Projection;
  /** All plain references to one definition share a shape, so that a search knows a recursive schema again. */
  readonly shapes: Map<Normalized | Definition, SchemaShape>;
}

type Range = readonly [min: number, max: number];

const KINDS_BY_KEYWORD: readonly (readonly [RegExp, Kinds])[] = [
  [/imum$|^multipleOf|^x-unit/, NUMBER],
  [/Length$|^pattern$|^format/, STRING],
  [/items$|contains$/i, ARRAY],
  [/propert|required|^dependent/i, OBJECT],
];

/** A type that is no schema is `any`, which an unbound generic name has. */
export function shapeOfSchema({ type, scope }: Typed, shapeOf: Family["shapeOf"]): Shape {
  const whole = (type.kind === "schema" ? type : scope.read(true, [])) as ReadSchema;
  return new SchemaShape(
    whole.root.body,
    { whole, scope, shapeOf, projection: new Projection(whole), shapes: new Map() },
    whole,
  );
}

function identityOf(body: Normalized): Normalized | Definition {
  return (typeof body === "object" && body[WRITTEN]?.default === undefined && aliasOf(body)) || body;
}

class SchemaShape implements Shape {
  readonly kinds: Kinds;
  readonly #body: Normalized;
  readonly #family: Family;
  readonly #budget: Budget;
  #type: Type | undefined;
  readonly #applicable = once(() => applicableTo(this.#body, this.#budget));
  readonly #named = once(() => new Set(this.#applicable().flatMap((own) => this.#namesIn(own))));

  constructor(body: Normalized, family: Family, type?: Type) {
    this.#body = body;
    this.#family = family;
    this.#budget = family.scope.budget;
    this.#type = type;
    this.#budget.spend(20);
    this.kinds = kindsOf(body, this.#budget);
    family.shapes.set(identityOf(body), this);
  }

  get typed(): Typed {
    const { whole, scope } = this.#family;
    if (!this.#type)
      checkSchemaSize(this.#body, this.#budget, (excess) =>
        cannotApply(`The adapted schema is ${excess}`, { type: "limit" }),
      );
    this.#type ??= whole.partOf(this.#body);
    return { type: this.#type, scope };
  }

  get meantKinds(): Kinds {
    if (this.kinds !== EVERY_KIND) return this.kinds;
    const keywords = this.#applicable().flatMap((own) => Object.keys(own));
    this.#budget.spend(4 * keywords.length);
    return (
      KINDS_BY_KEYWORD.reduce(
        (kinds, [pattern, own]) => kinds | (keywords.some((key) => pattern.test(key)) ? own : 0),
        0,
      ) || EVERY_KIND
    );
  }

  get names(): readonly string[] {
    this.#budget.spend(this.#named().size);
    return [...this.#named()];
  }

  get hasFreeKeys(): boolean {
    const isSchema = (rest: Normalized | undefined): boolean =>
      typeof rest === "object" && Object.keys(rest).length > 0;
    const expectsOthers = (own: Assertions): boolean =>
      own.patternProperties !== undefined || isSchema(own.additionalProperties) || isSchema(own.unevaluatedProperties);
    this.#budget.spend(this.#applicable().length);
    return (this.kinds & OBJECT) !== 0 && (this.#named().size === 0 || this.#applicable().some(expectsOthers));
  }

  get length(): number | undefined {
    const [min, max] = this.#sizes(ARRAY);
    return min === max ? min : undefined;
  }

  get isVector(): boolean {
    return (this.kinds & ~NULL) === ARRAY;
  }

  get unit(): string | undefined {
    const kinds = this.meantKinds & NUMBER ? NUMBER : OBJECT;
    return this.#family.whole.hasAnnotations ? unitsOf(this.#body, kinds, this.#budget)[0] : undefined;
  }

  get brands(): readonly string[] {
    this.#budget.spend(this.#applicable().length);
    return this.#applicable().flatMap((own) => own["x-brand"]?.trim() ?? []);
  }

  get choices(): readonly Json[] | undefined {
    return choicesOf(this.#body, this.#budget)?.filter((value) => this.#holds(value));
  }

  get ownDefault(): Json | undefined {
    const defaults = conjunctsOf([this.#body], this.#budget).map((own) => own[WRITTEN]?.default as Json | undefined);
    // A default that its own schema refuses, as null often is, only says that the field is optional.
    return defaults.find((value) => value !== undefined && this.#holds(value));
  }

  part(key: string | number): Part | undefined {
    const { projection } = this.#family;
    const shape = this.#partShape(projection.at(this.#body, key));
    if (shape.kinds === 0 || !(this.kinds & (typeof key === "string" ? OBJECT : ARRAY))) return undefined;
    const isExpected = typeof key === "number" || this.#named().has(key) || this.hasFreeKeys;
    return { shape, key, spellings: "exact", isRequired: projection.isRequired(this.#body, key), isExpected };
  }

  isSeparable(container: Kinds): boolean {
    return isSeparable(this.#body, container, this.#budget);
  }

  elements(): Shape {
    return this.#partShape(this.#family.projection.elements(this.#body));
  }

  members(): readonly Shape[] {
    const holder = conjunctsOf([this.#body], this.#budget).find((own) => own.anyOf ?? own.oneOf);
    const members = holder?.anyOf ?? holder?.oneOf ?? [];
    return members.map((member) => this.#partShape(member));
  }

  withElements({ shape, mayBeAbsent }: Flow): Shape {
    const element = this.#bodyOf(shape);
    const sizes = (container: Kinds, least: string, most: string): Assertions => {
      const [min, max] = this.#sizes(container);
      return { ...(min > 0 && !mayBeAbsent && { [least]: min }), ...(max < Infinity && { [most]: max }) };
    };
    return this.#shape({
      type: typeKeyword(this.kinds),
      ...(this.kinds & ARRAY && { items: element, ...sizes(ARRAY, "minItems", "maxItems") }),
      ...(this.kinds & OBJECT && {
        ...this.#withValues(element, mayBeAbsent),
        ...sizes(OBJECT, "minProperties", "maxProperties"),
      }),
    });
  }

  /** The keys stay as they were, and so do the rules about them. */
  #withValues(element: Normalized, mayBeAbsent: boolean): Assertions {
    const conjuncts = conjunctsOf([this.#body], this.#budget);
    const required = mayBeAbsent ? [] : [...new Set(conjuncts.flatMap((own) => own.required ?? []))];
    const propertyNames = allOf(
      conjuncts.map((own) =>
        this.#isClosed(own) ? { enum: Object.keys(own.properties ?? {}) } : (own.propertyNames ?? true),
      ),
    );
    return {
      additionalProperties: element,
      ...(propertyNames !== true && { propertyNames }),
      ...(required.length > 0 && { required }),
    };
  }

  #isClosed({ additionalProperties, patternProperties, properties = {} }: Assertions): boolean {
    return additionalProperties === false && !patternProperties && Object.keys(properties).length > 0;
  }

  withoutNull(): SchemaShape {
    return this.kinds & NULL ? this.#shape(this.#notNull(this.#body)) : this;
  }

  #notNull(schema: Normalized): Normalized {
    const kinds = kindsOf(schema, this.#budget);
    if (kinds === NULL) return false;
    if (!(kinds & NULL)) return schema;
    const own: Assertions = typeof schema === "boolean" ? {} : schema;
    if (own.anyOf && Object.keys(own).length === 1)
      return this.#budget.nested(() => anyOf(own.anyOf?.map((member) => this.#notNull(member)) ?? [], false));
    return { ...own, type: typeKeyword(kinds & ~NULL) };
  }

  withDefault(value: Json): Shape {
    const rest = this.withoutNull();
    if (rest.#holds(value)) return rest;
    const unit = typeof value === "number" && ifApplicable(() => unitOfNumbers(this.#body, this.#budget));
    return this.#shape(anyOf([rest.#body, { const: value, ...(unit && { "x-unit": unit }) }], false));
  }

  inList(): Shape {
    return this.#shape({ type: "array", items: this.#body, minItems: 1, maxItems: 1 });
  }

  objectOf(fields: ReadonlyMap<string, Flow>): Shape {
    // Without a prototype `__proto__` is an ordinary key.
    const properties: Record<string, Normalized> = Object.create(null);
    for (const [name, { shape }] of fields) properties[name] = this.#bodyOf(shape);
    const required = [...fields].flatMap(([name, { mayBeAbsent }]) => (mayBeAbsent ? [] : [name]));
    return this.#shape({
      type: "object",
      properties,
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    });
  }

  inUnit(written: string): ReturnType<Shape["inUnit"]> {
    if (this.kinds & ~(NUMBER | NULL) || !(this.kinds & NUMBER))
      cannotApply("convert needs a number or an array of numbers, and this may be something else", {
        hint: this.kinds & NUMBER ? 'If it is always a number, give its schema "type": "number".' : undefined,
      });
    const formula = formulaFor(unitOfNumbers(this.#body, this.#budget), written.trim(), this.#budget);
    const body = formula ? convertedSchema(this.#body, this.kinds, formula, written.trim(), this.#budget) : this.#body;
    return { shape: this.#shape(body), formula };
  }

  renamed(): never {
    return cannotApply("as renames a quantity, and JSON Schema tells quantities apart by their units alone", {
      hint: "Leave the step out.",
    });
  }

  /** Whether the value is in the schema and keeps to its formats. */
  #holds(value: Json): boolean {
    const { set, hasAnnotations } = this.typed.type as ReadSchema;
    return contains(hasAnnotations ? declaredValues(set, true, this.#budget) : set, value, this.#budget);
  }

  #sizes(container: Kinds): Range {
    const own = (assertions: Assertions): Range => {
      const { minItems = 0, maxItems = Infinity, minProperties = 0, maxProperties = Infinity } = assertions;
      const prefix = assertions.items === false ? (assertions.prefixItems?.length ?? 0) : Infinity;
      return container === ARRAY ? [minItems, Math.min(maxItems, prefix)] : [minProperties, maxProperties];
    };
    const all = (parts: Range[]): Range =>
      parts.reduce(([a, b], [c, d]) => [Math.max(a, c), Math.min(b, d)], [0, Infinity]);
    const any = (parts: Range[]): Range =>
      parts.reduce(([a, b], [c, d]) => [Math.min(a, c), Math.max(b, d)], [Number.MAX_SAFE_INTEGER, 0]);
    return fold(this.#body, { kinds: container, own, all, any }, this.#budget);
  }

  #namesIn(own: Assertions): string[] {
    const listed = containersListed(own, OBJECT)?.flatMap((value) => Object.keys(Object(value))) ?? [];
    const names = [...Object.keys(own.properties ?? {}), ...(own.required ?? []), ...listed];
    this.#budget.spend(names.length);
    return names;
  }

  #shape(body: Normalized): SchemaShape {
    return this.#family.shapes.get(identityOf(body)) ?? new SchemaShape(body, this.#family);
  }

  #partShape(body: Normalized): Shape {
    const foreign = aliasOf(body)?.foreign;
    return foreign ? this.#family.shapeOf(foreign.typed) : this.#shape(body);
  }

  #bodyOf(shape: Shape): Normalized {
    const { root, store } = this.#family.whole;
    return shape instanceof SchemaShape ? shape.#body : { $ref: foreignDefinition(shape.typed, root.node, store) };
  }
}
