// Turns a plain schema into the set of its values.
import type { Budget } from "../../base/budget.ts";
import { formatClaim } from "../../proofs/formats.ts";
import * as sets from "../../sets/build.ts";
import { ARRAY, EVERY_KIND, type Kinds, NULL, OBJECT, STRING } from "../../sets/kinds.ts";
import type { ValueSet } from "../../sets/set.ts";
import { type Branches, coversOf } from "./covers.ts";
import type { Patterns } from "./pattern.ts";
import { type Assertions, BY_NULLABLE, type ByName, type Definition, type Plain } from "./plain.ts";
import { TYPES } from "./shapes.ts";

/** Authors mean null by `nullable` beside `enum`, `$ref` or `allOf`. By the letter of OpenAPI 3.0 it adds none there. */
export type NullableReading = "as meant" | "by the letter";

export class Compiler implements Branches {
  readonly patterns: Patterns;
  readonly budget: Budget;
  readonly #reading: NullableReading;
  readonly #definitions = new Map<Definition, ValueSet>();
  /** The schemas that `unevaluated*`, or a part that is taken out of the whole, asks for again. */
  readonly #branches = new Map<Plain, ValueSet>();

  constructor(patterns: Patterns, budget: Budget, reading: NullableReading) {
    this.patterns = patterns;
    this.budget = budget;
    this.#reading = reading;
  }

  /** References become links, which are followed later, so this recurses no deeper than one document nests. */
  definition(definition: Definition): ValueSet {
    // A mere name for another definition shares its set, so that a long chain of names is walked once.
    const names: Definition[] = [];
    let named = definition;
    for (; named.alias && !this.#definitions.has(named); named = named.alias) names.push(named);
    const set = this.#definitions.get(named) ?? this.branch(named.body);
    for (const name of [...names, named]) this.#definitions.set(name, set);
    return set;
  }

  branch(plain: Plain): ValueSet {
    const set = this.#branches.get(plain) ?? this.#setOf(plain);
    this.#branches.set(plain, set);
    return set;
  }

  /** The names that `properties` and `patternProperties` speak of. */
  keysOf({ properties = {}, patternProperties = {} }: Assertions): ValueSet[] {
    const names = new Set(Object.keys(properties));
    this.budget.spend(2 * names.size);
    return [sets.named(names), ...Object.keys(patternProperties).map((source) => this.patterns.matching(source))];
  }

  having(name: string): ValueSet {
    return sets.and([sets.ofKinds(OBJECT), sets.required([name])]);
  }

  #setOf(plain: Plain): ValueSet {
    if (typeof plain === "boolean") return plain ? sets.ANYTHING : sets.NOTHING;
    if (plain[BY_NULLABLE] && this.#reading === "by the letter") return sets.NOTHING;
    const rules: ValueSet[] = [];
    const kinds = kindsOf(plain);
    if (kinds !== EVERY_KIND) rules.push(sets.ofKinds(kinds));
    this.#logic(plain, rules);
    this.#scalars(plain, kinds, rules);
    this.#arrays(plain, rules);
    this.#objects(plain, rules);
    return sets.and(rules);
  }

  #logic(plain: Assertions, rules: ValueSet[]): void {
    const { $ref, allOf, anyOf, oneOf } = plain;
    if (plain.const !== undefined) rules.push(sets.listed([plain.const], this.budget));
    if (plain.enum) rules.push(sets.listed(plain.enum, this.budget));
    if ($ref) rules.push(sets.link(() => this.definition($ref)));
    if (allOf) for (const part of allOf) rules.push(this.branch(part));
    if (anyOf) rules.push(sets.or(anyOf.map((member) => this.branch(member))));
    if (oneOf) rules.push(sets.exactlyOne(oneOf.map((member) => this.branch(member))));
    if (plain.not !== undefined) rules.push(sets.not(this.#setOf(plain.not)));
    if (plain.if !== undefined)
      rules.push(
        sets.conditional(this.branch(plain.if), this.#setOf(plain.then ?? true), this.#setOf(plain.else ?? true)),
      );
  }

  #scalars(plain: Assertions, kinds: Kinds, rules: ValueSet[]): void {
    if (plain.minimum !== undefined) rules.push(sets.bound("min", plain.minimum));
    if (plain.exclusiveMinimum !== undefined) rules.push(sets.bound("min", plain.exclusiveMinimum, true));
    if (plain.maximum !== undefined) rules.push(sets.bound("max", plain.maximum));
    if (plain.exclusiveMaximum !== undefined) rules.push(sets.bound("max", plain.exclusiveMaximum, true));
    if (plain.multipleOf !== undefined) rules.push(sets.multipleOf(plain.multipleOf));
    addSizes(STRING, plain.minLength, plain.maxLength, rules);
    if (plain.pattern !== undefined) rules.push(this.patterns.matching(plain.pattern));
    if (plain.format !== undefined)
      rules.push(formatClaim(plain.format, kinds, (pattern) => this.patterns.matching(pattern)));
    if (plain["x-unit"] !== undefined) rules.push(inUnit(plain["x-unit"].trim(), kinds));
  }

  #arrays(plain: Assertions, rules: ValueSet[]): void {
    const { prefixItems, items, contains, unevaluatedItems } = plain;
    addSizes(ARRAY, plain.minItems, plain.maxItems, rules);
    if (prefixItems) rules.push(sets.prefix(prefixItems.map((item) => this.#setOf(item))));
    if (items !== undefined) rules.push(sets.each(this.#setOf(items), prefixItems?.length));
    if (plain.uniqueItems) rules.push(sets.unique());
    if (contains !== undefined) rules.push(sets.count(this.branch(contains), "min", plain.minContains ?? 1));
    if (contains !== undefined && plain.maxContains !== undefined)
      rules.push(sets.count(this.branch(contains), "max", plain.maxContains));
    if (unevaluatedItems !== undefined) rules.push(this.#leftovers(plain, ARRAY, unevaluatedItems));
  }

  #objects(plain: Assertions, rules: ValueSet[]): void {
    const { properties, patternProperties, additionalProperties, propertyNames, unevaluatedProperties } = plain;
    const rest = additionalProperties === undefined ? sets.ANYTHING : this.#setOf(additionalProperties);
    if (plain.required) rules.push(sets.required(plain.required));
    if (properties) rules.push(sets.fields(this.#setsByName(properties), rest === sets.ANYTHING));
    if (patternProperties)
      for (const [source, value] of this.#setsByName(patternProperties))
        rules.push(sets.every(this.patterns.matching(source), value, "some"));
    if (rest !== sets.ANYTHING) rules.push(sets.every(sets.not(sets.or(this.keysOf(plain))), rest, "rest"));
    if (propertyNames !== undefined)
      rules.push(sets.every(sets.not(this.#setOf(propertyNames)), sets.NOTHING, "names"));
    addSizes(OBJECT, plain.minProperties, plain.maxProperties, rules);
    if (plain.dependentRequired)
      for (const [name, names] of Object.entries(plain.dependentRequired))
        rules.push(this.#dependent(name, sets.required(names)));
    if (plain.dependentSchemas)
      for (const [name, set] of this.#setsByName(plain.dependentSchemas)) rules.push(this.#dependent(name, set));
    if (unevaluatedProperties !== undefined) rules.push(this.#leftovers(plain, OBJECT, unevaluatedProperties));
  }

  #dependent(name: string, set: ValueSet): ValueSet {
    this.budget.spend(20);
    return sets.conditional(this.having(name), set, sets.ANYTHING);
  }

  #leftovers(plain: Assertions, kind: Kinds, rest: Plain): ValueSet {
    const value = this.#setOf(rest);
    return value === sets.ANYTHING ? value : sets.leftovers({ kind, value, ...coversOf(plain, kind, this) });
  }

  #setsByName(schemas: ByName<Plain>): Map<string, ValueSet> {
    const byName = new Map<string, ValueSet>();
    for (const name in schemas) byName.set(name, this.#setOf(schemas[name] ?? true));
    return byName;
  }
}

function kindsOf({ type }: Assertions): Kinds {
  if (typeof type !== "object") return TYPES.get(type) ?? EVERY_KIND;
  return type.reduce((kinds, name) => kinds | (TYPES.get(name) ?? 0), 0);
}

function addSizes(kind: Kinds, min: number | undefined, max: number | undefined, rules: ValueSet[]): void {
  if (min !== undefined) rules.push(sets.size(kind, "min", min));
  if (max !== undefined) rules.push(sets.size(kind, "max", max));
}

/** An array's unit is that of its items, at any depth. */
function inUnit(name: string, kinds: Kinds): ValueSet {
  const claim = sets.claim({ about: "unit", name, kinds: EVERY_KIND & ~(NULL | ARRAY) });
  if ((kinds & ARRAY) === 0) return claim;
  const throughout: ValueSet = sets.and([claim, sets.each(sets.link(() => throughout))]);
  return throughout;
}
