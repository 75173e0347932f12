// Where in the new version a change is written, and how that becomes a line.
import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { pathTo, type SchemaFile, type SchemaNode } from "../dialects/json-schema/resources.ts";
import type { Locator } from "../text/data.ts";

export interface ChangeSite {
  readonly at: Path;
  /** The referenced file that `at` leads into, if that is not the new version itself. */
  readonly within?: SchemaFile | undefined;
}

export interface FilePlace {
  /** The referenced file that it is written in, if that is not the new version itself. */
  readonly file?: string;
  /** From 1, if the file came as text. Something removed is shown at its former parent. */
  readonly line?: number;
  readonly column?: number;
}

/** A schema's `loc` starts with `body` and the request's field, and goes on to the schema's place in that file. */
export function siteOf(node: SchemaNode, ...keys: Path): ChangeSite {
  const { file } = node.resource;
  const at = [...pathTo(node), ...keys];
  return file.name === undefined ? { at: [...file.document.loc.slice(2), ...at] } : { at, within: file };
}

/** The name under which the schema at a site is shared: its key among the definitions, or else its file. */
export function schemaNameAt({ at, within }: ChangeSite): string | undefined {
  const isHolder = (key: unknown, index: number): boolean =>
    key === "schemas"
      ? at[index - 1] === "components"
      : (key === "$defs" || key === "definitions") && at[index - 1] !== "properties";
  const holder = at.findLastIndex(isHolder);
  return holder >= 0 && holder + 1 < at.length ? String(at[holder + 1]) : within?.name;
}

/** Goes through each file once. */
export function placesOfSites(sites: Iterable<ChangeSite>, placesOf: Locator | undefined): Map<ChangeSite, FilePlace> {
  const places = new Map<ChangeSite, FilePlace>();
  for (const [file, own] of groupBy(new Set(sites), ({ within }) => within)) {
    const found = (file ? file.document.placesOf : placesOf)?.(own.map(({ at }) => at));
    for (const [index, site] of own.entries())
      places.set(site, { ...(file?.name !== undefined && { file: file.name }), ...found?.[index] });
  }
  return places;
}
