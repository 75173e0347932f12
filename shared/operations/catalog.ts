// The named types of a dialect.
import * as v from "valibot";
import { Budget } from "../base/budget.ts";
import { PortgaugeError } from "../base/errors.ts";
import { checkRequest, dialect, types } from "../base/request.ts";
import { nearMisses } from "../base/suggest.ts";
import { quote } from "../base/words.ts";
import { scopeFor } from "../dialects/index.ts";
import { xelf } from "../dialects/xelf/index.ts";
import { Sampler } from "../model/samples.ts";
import type { Type } from "../model/type.ts";
import { type Catalog, type CatalogEntry, catalogEntry, type Dialect, type Scope } from "../scope/dialect.ts";
import { inBaseUnits } from "../units/convert.ts";

export const CatalogRequest = v.object({ dialect, types });
export type CatalogRequest = v.InferInput<typeof CatalogRequest>;

export const CatalogEntryRequest = v.object({ name: v.string(), dialect, types });
export type CatalogEntryRequest = v.InferInput<typeof CatalogEntryRequest>;

const STEPS_PER_ENTRY = 300;
const described = new Map<Dialect, Catalog>();

/**
 * Lists a dialect's named types, and after them any that the request declares.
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
  const { types: entries } = catalogOf(checked);
  const entry = entries.find(({ name }) => name === checked.name);
  if (entry) return structuredClone(entry);
  const suggestions = nearMisses(
    checked.name,
    entries.map(({ name }) => name),
    new Budget(),
  );
  throw new PortgaugeError([
    { loc: ["path", "name"], type: "not_found", msg: `The catalog has no type ${quote(checked.name)}`, suggestions },
  ]);
}

function catalogOf(request: CatalogRequest): Catalog {
  const scope = scopeFor(request);
  const catalog = described.get(scope.dialect) ?? scope.dialect.catalog();
  described.set(scope.dialect, catalog);
  if (scope.declared.size === 0) return catalog;
  const declared = Array.from(scope.declared, ([name, type]) => describeDeclared(name, type, scope));
  return { types: [...catalog.types, ...declared], categories: [...catalog.categories, "declared"] };
}

function describeDeclared(name: string, type: Type, scope: Scope): CatalogEntry {
  scope.budget.spend(STEPS_PER_ENTRY);
  const scalar = type.kind === "scalar" && type.name === name ? type : undefined;
  const { label: _name, ...definition } = type;
  return catalogEntry({
    ...{ name, category: "declared", kind: scalar ? "scalar" : "alias" },
    description: scalar ? `A kind of ${scalar.parent?.name}.` : `A name for ${scope.brief(definition)}.`,
    expression: scope.dialect === xelf ? `@${name}` : name,
    example: scope.budget.attempt(STEPS_PER_ENTRY, (allowance) => new Sampler(allowance).one(type)) ?? null,
    ...(scalar && { parent: scalar.parent?.name ?? null }),
    ...(scalar?.unit && {
      unit: scalar.unit.symbol,
      dimension: inBaseUnits(scalar.unit),
      common_units: [scalar.unit.symbol],
    }),
  });
}
