// The named types of a dialect.
import * as v from "valibot";
import { Budget } from "../core/budget.ts";
import type { Catalog, CatalogEntry, Dialect } from "../core/dialect.ts";
import { PortgaugeError } from "../core/errors.ts";
import { nearMisses } from "../core/suggest.ts";
import { quote } from "../core/words.ts";
import { scopeFor } from "../dialects/index.ts";
import { checkRequest, dialect } from "./request.ts";

export const CatalogRequest = v.object({ dialect });
export type CatalogRequest = v.InferInput<typeof CatalogRequest>;

export const CatalogEntryRequest = v.object({ name: v.string(), dialect });
export type CatalogEntryRequest = v.InferInput<typeof CatalogEntryRequest>;

const described = new Map<Dialect, Catalog>();

/**
 * Lists a dialect's named types.
 *
 * @example
 * getCatalog().types.filter((entry) => entry.category === "physical");
 */
export function getCatalog(request: CatalogRequest = {}): Catalog {
  return structuredClone(catalogOf(checkRequest(CatalogRequest, request)));
}

/**
 * Gives one entry, or throws `not_found`.
 *
 * @example
 * getCatalogEntry({ name: "Force" }).unit; // "N"
 */
export function getCatalogEntry(request: CatalogEntryRequest): CatalogEntry {
  const checked = checkRequest(CatalogEntryRequest, request);
  const { types } = catalogOf(checked);
  const entry = types.find(({ name }) => name === checked.name);
  if (entry) return structuredClone(entry);
  const suggestions = nearMisses(
    checked.name,
    types.map(({ name }) => name),
    new Budget(),
  );
  throw new PortgaugeError([
    { loc: ["path", "name"], type: "not_found", msg: `The catalog has no type ${quote(checked.name)}`, suggestions },
  ]);
}

function catalogOf(request: CatalogRequest): Catalog {
  const { dialect: chosen } = scopeFor(request);
  const catalog = described.get(chosen) ?? chosen.catalog();
  described.set(chosen, catalog);
  return catalog;
}
