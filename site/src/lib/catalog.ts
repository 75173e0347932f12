// The catalogs as the pages need them, at build time.
import { type CatalogEntry, type Declarations, type DialectName, getCatalog } from "../../../shared/index.ts";
import { groupBy, listOf } from "../../../shared/internal.ts";
import { playgroundLink } from "./question.ts";

export interface Branch {
  readonly entry: CatalogEntry;
  readonly children: readonly Branch[];
}

/** The whole trees, under the category of their roots. `title` names every category that they reach into. */
export function treesOf(dialect: DialectName): { readonly title: string; readonly roots: readonly Branch[] }[] {
  const { types } = getCatalog({ dialect });
  const branch = (entry: CatalogEntry): Branch => ({
    entry,
    children: types.filter(({ parent }) => parent === entry.name).map(branch),
  });
  const roots = types.filter(({ parent }) => parent === null).map(branch);
  return Array.from(groupBy(roots, ({ entry }) => entry.category).values(), (group) => ({
    title: listOf([...new Set(group.flatMap(entriesOf).map(({ category }) => category))], "and"),
    roots: group,
  }));
}

export function entriesOf({ entry, children }: Branch): CatalogEntry[] {
  return [entry, ...children.flatMap(entriesOf)];
}

export function catalogLink(dialect: DialectName): string {
  return dialect === "mecapy" ? "/catalog/" : `/catalog/${dialect}/`;
}

export function entryLink(name: string, dialect: DialectName): string {
  return `${catalogLink(dialect)}${name}/`;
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

/** Some of xelf's entries use a reference. If that were not declared, the entry would seem to fit any type. */
const XELF_REFERENCES = {
  "shop.perm": { bits: { read: 1, write: 2 } },
  "shop.size": { enum: ["small", "large"] },
  "shop.item": { obj: "<rec id:int name:str>" },
  "shop.note": { obj: "<rec text?:str>" },
};

export function declarationsFor(...expressions: readonly string[]): Declarations | undefined {
  const named = Object.entries(XELF_REFERENCES).filter(([name]) => expressions.some((text) => text.includes(name)));
  return named.length > 0 ? Object.fromEntries(named) : undefined;
}

export function tryLink({ source, target }: { source: string; target: string }, dialect: DialectName): string {
  return playgroundLink({ source, target, dialect, types: JSON.stringify(declarationsFor(source, target)) ?? "" });
}
