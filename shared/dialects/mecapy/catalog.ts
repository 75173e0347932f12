// The catalog as the API and the site show it, checked entry by entry.
import { Budget } from "../../base/budget.ts";
import { Sampler } from "../../model/samples.ts";
import { ANY, type Type } from "../../model/type.ts";
import { accepts } from "../../model/values.ts";
import { type Catalog, type CatalogEntry, catalogEntry } from "../../scope/dialect.ts";
import { inBaseUnits } from "../../units/convert.ts";
import data from "./catalog.json" with { type: "json" };
import { badCatalog, checkFormat, type EntryData } from "./catalog-data.ts";
import { buildTypes } from "./catalog-types.ts";
import { isTypeName, quantityIn } from "./model.ts";
import { readUnit } from "./read-unit.ts";

const PAGE_NAMES = ["facet", "xelf"];

export function catalog(): Catalog {
  return describeCatalog(data);
}

/** Throws an Error that names each bad entry. */
export function describeCatalog(unchecked: unknown): Catalog {
  const file = checkFormat(unchecked);
  const repeated = file.types.map(({ name }) => name).filter((name, index, names) => names.indexOf(name) < index);
  if (repeated.length > 0) badCatalog(repeated.map((name) => `${name}: it is listed twice`));
  const types = buildTypes(file);
  const faults = file.types.flatMap((entry) =>
    faultsOf(entry, types, file.categories).map((fault) => `${entry.name}: ${fault}`),
  );
  if (faults.length > 0) badCatalog(faults);
  return { types: file.types.map((entry) => describe(entry, types, file.types)), categories: file.categories };
}

function faultsOf(entry: EntryData, types: ReadonlyMap<string, Type>, categories: readonly string[]): string[] {
  const type = types.get(entry.name) ?? ANY;
  const budget = new Budget();
  const faults: string[] = [];
  if (!isTypeName(entry.name)) faults.push("a name is one word of letters, digits and underscores, and not a keyword");
  if (PAGE_NAMES.includes(entry.name)) faults.push(`its page, /catalog/${entry.name}/, is that dialect's catalog`);
  if (!categories.includes(entry.category)) faults.push(`its category "${entry.category}" is not among "categories"`);
  if (entry.example !== undefined && !accepts(type, entry.example, budget))
    faults.push("its example is not a value of it");
  if (entry.kind !== "scalar" || type.kind !== "scalar") return faults;
  const fed = entry.also_feeds === undefined ? type : types.get(entry.also_feeds);
  if (fed?.kind !== "scalar" || !type.domain.samples.every(fed.domain.accepts))
    faults.push(`${entry.also_feeds} is no scalar that takes its values`);
  if (entry.common_units && !type.unit) return [...faults, 'it has "common_units" but no unit'];
  for (const written of entry.common_units ?? []) {
    const unit = readUnit(written, type, types, budget);
    if ("msg" in unit) faults.push(unit.msg);
  }
  return faults;
}

function describe(entry: EntryData, types: ReadonlyMap<string, Type>, entries: readonly EntryData[]): CatalogEntry {
  const { name, kind, category, description } = entry;
  const type = types.get(name) ?? ANY;
  const quantity = quantityIn(type);
  const measured = entries.find((other) => other.name === quantity?.name);
  const otherUnits = (measured?.kind === "scalar" && measured.common_units) || [];
  return catalogEntry({
    ...{ name, kind, category, description },
    example: entry.example ?? new Sampler(new Budget()).one(type) ?? null,
    ...(type.kind === "scalar" && { parent: type.parent?.name ?? null, unit: type.unit?.symbol ?? null }),
    ...(quantity?.unit && {
      dimension: inBaseUnits(quantity.unit),
      common_units: [...new Set([quantity.unit.symbol, ...otherUnits])],
    }),
    ...("element_type" in entry && { element_type: entry.element_type }),
    ...(entry.kind === "vector" && { length: entry.length }),
    ...(entry.kind === "struct" && { fields: { ...entry.fields } }),
  });
}
