// Keys under which a proof is remembered. Generators often write one union out again in each operation that uses it.
import type { Budget } from "../../base/budget.ts";
import { Definition, type Normalized } from "../../dialects/json-schema/normalized.ts";

export class SchemaKeys {
  readonly #budget: Budget;
  readonly #ids = new Map<Definition, number>();

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Two lists get the same key if they are written alike and refer to the very same definitions. */
  of(...schemas: readonly Normalized[]): string {
    const idOf = (definition: Definition): number => {
      const id = this.#ids.get(definition) ?? this.#ids.size;
      this.#ids.set(definition, id);
      return id;
    };
    const text = JSON.stringify(schemas, (_key, value) => (value instanceof Definition ? idOf(value) : value));
    this.#budget.spend(text.length >> 3);
    return text;
  }
}
