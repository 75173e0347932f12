// The catalogs as the pages need them, at build time.
import { type CatalogEntry, type DialectName, getCatalog } from "../../../shared/index.ts";
import { playgroundLink } from "./question.ts";

export interface Branch {
  readonly entry: CatalogEntry;
  readonly children: readonly Branch[];
}

/** A category's entries as trees. A root may have its parent in another category. */
export function treesOf(dialect: DialectName): { readonly category: string; readonly roots: readonly Branch[] }[] {
  const { types, categories } = getCatalog({ dialect });
  return categories.map((category) => {
    const members = types.filter((entry) => entry.category === category);
    const branch = (entry: CatalogEntry): Branch => ({
      entry,
      children: members.filter(({ parent }) => parent === entry.name).map(branch),
    });
    return {
      category,
      roots: members.filter(({ parent }) => !members.some(({ name }) => name === parent)).map(branch),
    };
  });
}

export function catalogLink(dialect: DialectName): string {
  return dialect === "mecapy" ? "/catalog/" : `/catalog/${dialect}/`;
}

/** Only the default catalog's types have pages. The others open in the playground. */
export function entryLink(
  { name, expression }: Pick<CatalogEntry, "name" | "expression">,
  dialect: DialectName,
): string {
  return dialect === "mecapy"
    ? `/catalog/${name}/`
    : playgroundLink({ source: expression, target: dialect === "json-schema" ? "{}" : "any", dialect });
}

/** The unit or the structure, in a few characters. */
export function shapeOf({ name, unit, kind, length, element_type, fields, expression }: CatalogEntry): string {
  if (kind === "vector" && element_type) return `${length} × ${element_type}`;
  if (kind === "matrix") return `rows of ${element_type}`;
  if (fields)
    return `{${Object.entries(fields)
      .map(([field, type]) => `${field}: ${type}`)
      .join(", ")}}`;
  return unit ?? (expression === name ? "" : expression);
}
