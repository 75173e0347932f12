// A dialect's named types, as the API and the site list them.
import type { Json } from "../base/json.ts";

export interface CatalogEntry {
  readonly name: string;
  readonly kind: string;
  readonly parent: string | null;
  readonly category: string;
  readonly unit: string | null;
  readonly description: string;
  /** Field names to type expressions. */
  readonly fields: Readonly<Record<string, string>> | null;
  readonly element_type: string | null;
  readonly length: number | null;
  /** The unit in SI base units, such as `kg·m·s⁻²`. */
  readonly dimension: string | null;
  readonly common_units: readonly string[] | null;
  /** An expression that uses this entry: its name, unless it needs parameters. */
  readonly expression: string;
  /** A valid value, where the type has values. */
  readonly example: Json;
}

export interface Catalog {
  readonly types: readonly CatalogEntry[];
  readonly categories: readonly string[];
}

/** A catalog entry, with `null` for all that is not given. */
export function catalogEntry(
  entry: Pick<CatalogEntry, "name" | "kind" | "category" | "description"> & Partial<CatalogEntry>,
): CatalogEntry {
  const { name, kind, category, description, ...given } = entry;
  const blank = { fields: null, element_type: null, length: null, dimension: null, common_units: null };
  return {
    name,
    kind,
    parent: null,
    category,
    unit: null,
    description,
    ...blank,
    expression: name,
    example: null,
    ...given,
  };
}
