// Builds the catalog's types from its data.
import { Budget } from "../../base/budget.ts";
import { refuse } from "../../base/errors.ts";
import { BOOLEAN, INTEGER, NUMBER, STRING } from "../../model/domains.ts";
import { ANY, type Scalar, type Type } from "../../model/type.ts";
import { type Declaration, resolveDeclarations } from "../../syntax/declarations.ts";
import { NO_NAMES, readType } from "../../syntax/reading.ts";
import data from "./catalog.json" with { type: "json" };
import type { CatalogData, EntryData } from "./catalog-data.ts";
import { subtypeOf } from "./model.ts";
import { grammarOver } from "./parse.ts";
import { readUnit } from "./read-unit.ts";

const DOMAINS = { number: NUMBER, integer: INTEGER, boolean: BOOLEAN, string: STRING };
const grammar = grammarOver(() => NO_NAMES);
let built: ReadonlyMap<string, Type> | undefined;

/** The build checks the data's format, so a request does not pay for that. */
export function catalogTypes(): ReadonlyMap<string, Type> {
  built ??= buildTypes(data as CatalogData);
  return built;
}

export function buildTypes({ types: entries }: CatalogData): ReadonlyMap<string, Type> {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const define = (declaration: Declaration): Type => typeOf(declaration.body as EntryData, declaration);
  const { types, faults } = resolveDeclarations(byName, [], define, NO_NAMES, new Budget());
  if (faults.length > 0) badCatalog(faults.map(({ loc, msg }) => `${loc[0]}: ${msg}`));
  return new Map(entries.map(({ name }) => [name, types.get(name) ?? ANY]));
}

export function badCatalog(faults: readonly string[]): never {
  throw new Error(
    `shared/dialects/mecapy/catalog.json is not a valid catalog:\n${faults.map((fault) => `  - ${fault}`).join("\n")}`,
  );
}

function typeOf(entry: EntryData, declaration: Declaration): Type {
  const { name: label, loc, names, budget } = declaration;
  const read = (expression: unknown): Type => readType(grammar, expression, loc, names, budget);
  switch (entry.kind) {
    case "scalar":
      return scalarOf(entry, declaration);
    case "vector":
      return { kind: "list", label, element: read(entry.element_type), length: entry.length };
    case "matrix":
      return { kind: "list", label, element: { kind: "list", element: read(entry.element_type) }, rectangular: true };
    case "struct":
      return { ...read(entry.fields), label };
    case "file":
      return { kind: "file", label };
    case "object":
      return { kind: "dict", label, element: ANY };
  }
}

function scalarOf(entry: EntryData & { kind: "scalar" }, { name, loc, names, budget }: Declaration): Type {
  const parent = entry.parent === undefined ? undefined : names.get(entry.parent);
  if (parent?.kind === "any") return ANY;
  if (entry.parent !== undefined && parent?.kind !== "scalar")
    refuse("invalid", loc, `its parent ${entry.parent} is not a scalar of the catalog`);
  const scalarParent = parent?.kind === "scalar" ? parent : undefined;
  const domain = entry.values
    ? DOMAINS[entry.values]
    : (scalarParent?.domain ?? refuse("invalid", loc, 'it needs a "parent" or "values"'));
  if (scalarParent && !domain.samples.every(scalarParent.domain.accepts))
    refuse("invalid", loc, "it has values that its parent lacks");
  const base: Scalar = scalarParent ? subtypeOf(scalarParent, name, undefined) : { kind: "scalar", name, domain };
  const unit = entry.unit === undefined ? base.unit : readUnit(entry.unit, base, NO_NAMES, budget);
  if (unit && "msg" in unit) return refuse("invalid", loc, unit.msg);
  if (unit && !domain.accepts(1)) refuse("invalid", loc, "only a number can have a unit");
  return {
    kind: "scalar",
    name,
    domain,
    parent: scalarParent,
    nominal: entry.category !== "primitive",
    unit,
    alsoFeeds: entry.also_feeds,
  };
}
