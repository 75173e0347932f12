// The schema of one field or item of a schema's values, or of all of them.
import type { Budget } from "../../base/budget.ts";
import { isRecord, type Json } from "../../base/json.ts";
import { schemasOfField } from "../../dialects/json-schema/field-schemas.ts";
import type { Assertions, Normalized } from "../../dialects/json-schema/normalized.ts";
import type { ReadSchema } from "../../dialects/json-schema/schema.ts";
import { ARRAY, type Kinds, OBJECT } from "../../sets/kinds.ts";
import { allOf, always, anyOf, applicableTo, fold, listedIn } from "./logic.ts";

/** What one schema's own keywords say of the parts in question. */
interface Selection {
  readonly container: Kinds;
  /** The schemas that these keywords apply to such a part. It meets at least one. */
  applied(assertions: Assertions): Normalized[];
  /** Whether those cover every such part, and leave none to `unevaluated*`. */
  isCovered(assertions: Assertions, applied: readonly Normalized[]): boolean;
  /** The parts of a value that `const` or `enum` lists. */
  within(value: Json): readonly Json[];
}

export class Projection {
  readonly #whole: ReadSchema;
  readonly #budget: Budget;
  readonly #required = new Map<Assertions, ReadonlySet<string>>();

  constructor(whole: ReadSchema) {
    this.#whole = whole;
    this.#budget = whole.store.budget;
  }

  /** Gives `false` if no value has that part. */
  at(root: Normalized, key: string | number): Normalized {
    const applied = (own: Assertions): Normalized[] =>
      typeof key === "string" ? this.#ofField(own, key) : ofItem(own, key);
    const container = typeof key === "string" ? OBJECT : ARRAY;
    const within = (value: Json): Json[] => (Object.hasOwn(Object(value), key) ? [Object(value)[key]] : []);
    return this.#project(root, { container, applied, isCovered: (_, schemas) => schemas.length > 0, within });
  }

  /** The items of its arrays and the values of its objects. */
  elements(root: Normalized): Normalized {
    const within = (value: Json): Json[] => Object.values(Object(value));
    const isFull = ({ prefixItems = [], maxItems = Infinity }: Assertions): boolean => maxItems <= prefixItems.length;
    const items: Selection = {
      container: ARRAY,
      applied: (own) => [...(own.prefixItems ?? []), isFull(own) ? false : (own.items ?? false)],
      isCovered: (own) => own.items !== undefined || isFull(own),
      within,
    };
    const values: Selection = {
      container: OBJECT,
      applied: ({ properties = {}, patternProperties = {}, additionalProperties = false }) => [
        ...Object.values(properties),
        ...Object.values(patternProperties),
        additionalProperties,
      ],
      isCovered: (own) => own.additionalProperties !== undefined,
      within,
    };
    return this.#anyOf([items, values].map((selection) => this.#project(root, selection)));
  }

  /** Whether every object has the field, or every array the index. */
  isRequired(root: Normalized, key: string | number): boolean {
    const container = typeof key === "string" ? OBJECT : ARRAY;
    const promises = (own: Assertions): boolean =>
      (typeof key === "string" ? this.#requiredBy(own).has(key) : (own.minItems ?? 0) > key) ||
      (containersListed(own, container)?.every((value) => Object.hasOwn(Object(value), key)) ?? false);
    return always(root, container, promises, this.#budget);
  }

  #anyOf(schemas: readonly Normalized[]): Normalized {
    this.#budget.spend(schemas.length);
    return anyOf(schemas, this.#whole.hasAnnotations);
  }

  #project(root: Normalized, selection: Selection): Normalized {
    const { container, within } = selection;
    const own = (assertions: Assertions): Normalized => {
      const parts = containersListed(assertions, container)?.flatMap(within);
      const listed = parts === undefined || (parts.length > 0 && { enum: parts });
      const part = allOf([this.#byKeywords(assertions, selection), listed]);
      // A unit on an array applies to its items.
      const unit = container === ARRAY ? assertions["x-unit"] : undefined;
      if (unit === undefined) return part;
      const hasRoom = typeof part === "object" && part["x-unit"] === undefined;
      return hasRoom ? { ...part, "x-unit": unit } : allOf([part, { "x-unit": unit }]);
    };
    return fold(root, { kinds: container, own, all: allOf, any: (parts) => this.#anyOf(parts) }, this.#budget);
  }

  /** Under `unevaluated*`, a part meets either that keyword's schema or one by which some subschema evaluated it. */
  #byKeywords(assertions: Assertions, { container, applied, isCovered }: Selection): Normalized {
    const schemas = applied(assertions);
    if (isCovered(assertions, schemas)) return this.#anyOf(schemas);
    const restOf = (own: Assertions): Normalized | undefined =>
      container === ARRAY ? own.unevaluatedItems : own.unevaluatedProperties;
    if (restOf(assertions) === undefined) return this.#anyOf([...schemas, true]);
    return this.#anyOf(
      applicableTo(assertions, this.#budget).flatMap((own) => [
        ...applied(own),
        restOf(own) ?? false,
        container === ARRAY && (own.contains ?? false),
      ]),
    );
  }

  #ofField(own: Assertions, name: string): Normalized[] {
    const schemas = schemasOfField(own, name, this.#whole.store.patterns, this.#budget);
    return schemas.length > 0 ? [allOf(schemas)] : [];
  }

  #requiredBy(assertions: Assertions): ReadonlySet<string> {
    const names = this.#required.get(assertions) ?? new Set(assertions.required);
    this.#required.set(assertions, names);
    return names;
  }
}

function ofItem({ prefixItems = [], items, maxItems = Infinity }: Assertions, index: number): Normalized[] {
  const item = index < maxItems && (prefixItems[index] ?? items);
  return item === undefined ? [] : [item];
}

export function containersListed(assertions: Assertions, container: Kinds): Json[] | undefined {
  return listedIn(assertions)?.filter((value) => (container === ARRAY ? Array.isArray(value) : isRecord(value)));
}
