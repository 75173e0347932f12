// Compiles a normalized schema to the set of its values.
import type { Budget } from "../../base/budget.ts";
import { formatAnnotation } from "../../proofs/formats.ts";
import * as sets from "../../sets/build.ts";
import { ARRAY, EVERY_KIND, type Kinds, NULL, OBJECT, STRING } from "../../sets/kinds.ts";
import type { ValueSet } from "../../sets/set.ts";
import { type Branches, evaluatedBy } from "./evaluated.ts";
import { kindsOfType } from "./keyword-values.ts";
import {
  type Assertions,
  BY_NULLABLE,
  type ByName,
  type Definition,
  type Normalized,
  type NullableReading,
} from "./normalized.ts";
import type { Patterns } from "./pattern.ts";

export class Compiler implements Branches {
  readonly patterns: Patterns;
  readonly budget: Budget;
  readonly #reading: NullableReading;
  readonly #definitions = new Map<Definition, ValueSet>();
  /** Memoizes the subschemas that `unevaluated*` or `parts.ts` compiles again. */
  readonly #branches = new Map<Normalized, ValueSet>();

  constructor(patterns: Patterns, budget: Budget, reading: NullableReading) {
    this.patterns = patterns;
    this.budget = budget;
    this.#reading = reading;
  }

  /** A reference becomes a lazy set, so this recurses no deeper than one document is nested. */
  definition(definition: Definition): ValueSet {
    // An alias shares the set of its target, so that a long chain of aliases is followed only once.
    const names: Definition[] = [];
    let named = definition;
    for (; named.alias && !this.#definitions.has(named); named = named.alias) names.push(named);
    const set = this.#definitions.get(named) ?? named.foreign?.sets[this.#reading] ?? this.branch(named.body);
    for (const name of [...names, named]) this.#definitions.set(name, set);
    return set;
  }

  branch(normalized: Normalized): ValueSet {
    const set = this.#branches.get(normalized) ?? this.#setOf(normalized);
    this.#branches.set(normalized, set);
    return set;
  }

  /** The field names that `properties` and `patternProperties` apply to. */
  keysOf({ properties = {}, patternProperties = {} }: Assertions): ValueSet[] {
    const names = new Set(Object.keys(properties));
    this.budget.spend(2 * names.size);
    return [sets.named(names), ...Object.keys(patternProperties).map((source) => this.patterns.matching(source))];
  }

  having(name: string): ValueSet {
    return sets.and([sets.ofKinds(OBJECT), sets.required([name])]);
  }

  #setOf(normalized: Normalized): ValueSet {
    if (typeof normalized === "boolean") return normalized ? sets.ANYTHING : sets.NOTHING;
    if (normalized[BY_NULLABLE] && this.#reading === "strict") return sets.NOTHING;
    const rules: ValueSet[] = [];
    const kinds = kindsOfType(normalized.type);
    if (kinds !== EVERY_KIND) rules.push(sets.ofKinds(kinds));
    this.#logic(normalized, rules);
    this.#scalars(normalized, kinds, rules);
    this.#arrays(normalized, rules);
    this.#objects(normalized, rules);
    return sets.and(rules);
  }

  #logic(normalized: Assertions, rules: ValueSet[]): void {
    const { $ref, allOf, anyOf, oneOf } = normalized;
    if (normalized.const !== undefined) rules.push(sets.enumeration([normalized.const], this.budget));
    if (normalized.enum) rules.push(sets.enumeration(normalized.enum, this.budget));
    if ($ref) rules.push(sets.lazy(() => this.definition($ref)));
    if (allOf) for (const part of allOf) rules.push(this.branch(part));
    if (anyOf) rules.push(sets.or(anyOf.map((member) => this.branch(member))));
    if (oneOf) rules.push(sets.exactlyOne(oneOf.map((member) => this.branch(member))));
    if (normalized.not !== undefined) rules.push(sets.not(this.#setOf(normalized.not)));
    if (normalized.if !== undefined)
      rules.push(
        sets.conditional(
          this.branch(normalized.if),
          this.#setOf(normalized.then ?? true),
          this.#setOf(normalized.else ?? true),
        ),
      );
  }

  #scalars(normalized: Assertions, kinds: Kinds, rules: ValueSet[]): void {
    if (normalized.minimum !== undefined) rules.push(sets.bound("min", normalized.minimum));
    if (normalized.exclusiveMinimum !== undefined) rules.push(sets.bound("min", normalized.exclusiveMinimum, true));
    if (normalized.maximum !== undefined) rules.push(sets.bound("max", normalized.maximum));
    if (normalized.exclusiveMaximum !== undefined) rules.push(sets.bound("max", normalized.exclusiveMaximum, true));
    if (normalized.multipleOf !== undefined) rules.push(sets.multipleOf(normalized.multipleOf));
    addSizes(STRING, normalized.minLength, normalized.maxLength, rules);
    if (normalized.pattern !== undefined) rules.push(this.patterns.matching(normalized.pattern));
    if (normalized.format !== undefined)
      rules.push(formatAnnotation(normalized.format, kinds, (pattern) => this.patterns.matching(pattern)));
    if (normalized["x-unit"] !== undefined) rules.push(inUnit(normalized["x-unit"].trim(), kinds));
    if (normalized["x-brand"] !== undefined)
      rules.push(sets.annotation({ about: "brand", name: normalized["x-brand"].trim(), kinds: EVERY_KIND & ~NULL }));
  }

  #arrays(normalized: Assertions, rules: ValueSet[]): void {
    const { prefixItems, items, contains, unevaluatedItems } = normalized;
    addSizes(ARRAY, normalized.minItems, normalized.maxItems, rules);
    if (prefixItems) rules.push(sets.prefix(prefixItems.map((item) => this.#setOf(item))));
    if (items !== undefined) rules.push(sets.each(this.#setOf(items), prefixItems?.length));
    if (normalized.uniqueItems) rules.push(sets.unique());
    if (contains !== undefined) rules.push(sets.count(this.branch(contains), "min", normalized.minContains ?? 1));
    if (contains !== undefined && normalized.maxContains !== undefined)
      rules.push(sets.count(this.branch(contains), "max", normalized.maxContains));
    if (unevaluatedItems !== undefined) rules.push(this.#unevaluated(normalized, ARRAY, unevaluatedItems));
  }

  #objects(normalized: Assertions, rules: ValueSet[]): void {
    const { properties, patternProperties, additionalProperties, propertyNames, unevaluatedProperties } = normalized;
    const rest = additionalProperties === undefined ? sets.ANYTHING : this.#setOf(additionalProperties);
    if (normalized.required) rules.push(sets.required(normalized.required));
    if (properties) rules.push(sets.fields(this.#setsByName(properties), rest === sets.ANYTHING));
    if (patternProperties)
      for (const [source, value] of this.#setsByName(patternProperties))
        rules.push(sets.every(this.patterns.matching(source), value, "some"));
    if (rest !== sets.ANYTHING) rules.push(sets.every(sets.not(sets.or(this.keysOf(normalized))), rest, "rest"));
    if (propertyNames !== undefined)
      rules.push(sets.every(sets.not(this.#setOf(propertyNames)), sets.NOTHING, "names"));
    addSizes(OBJECT, normalized.minProperties, normalized.maxProperties, rules);
    if (normalized.dependentRequired)
      for (const [name, names] of Object.entries(normalized.dependentRequired))
        rules.push(this.#dependent(name, sets.required(names)));
    if (normalized.dependentSchemas)
      for (const [name, set] of this.#setsByName(normalized.dependentSchemas)) rules.push(this.#dependent(name, set));
    if (unevaluatedProperties !== undefined) rules.push(this.#unevaluated(normalized, OBJECT, unevaluatedProperties));
  }

  #dependent(name: string, set: ValueSet): ValueSet {
    this.budget.spend(20);
    return sets.conditional(this.having(name), set, sets.ANYTHING);
  }

  #unevaluated(normalized: Assertions, kind: Kinds, rest: Normalized): ValueSet {
    const value = this.#setOf(rest);
    return value === sets.ANYTHING ? value : sets.unevaluated({ kind, value, ...evaluatedBy(normalized, kind, this) });
  }

  #setsByName(schemas: ByName<Normalized>): Map<string, ValueSet> {
    const byName = new Map<string, ValueSet>();
    for (const name in schemas) byName.set(name, this.#setOf(schemas[name] ?? true));
    return byName;
  }
}

function addSizes(kind: Kinds, min: number | undefined, max: number | undefined, rules: ValueSet[]): void {
  if (min !== undefined) rules.push(sets.size(kind, "min", min));
  if (max !== undefined) rules.push(sets.size(kind, "max", max));
}

/** A unit on an array applies to its items, at any depth. */
function inUnit(name: string, kinds: Kinds): ValueSet {
  const annotation = sets.annotation({ about: "unit", name, kinds: EVERY_KIND & ~(NULL | ARRAY) });
  if ((kinds & ARRAY) === 0) return annotation;
  const throughout: ValueSet = sets.and([annotation, sets.each(sets.lazy(() => throughout))]);
  return throughout;
}
