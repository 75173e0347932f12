// How an entry of a catalog fits each other one, at build time.
import { type CatalogEntry, checkConnection, type DialectName, type Fit, getCatalog } from "../../../shared/index.ts";
import { declarationsFor } from "./catalog.ts";
import { FIT_NAMES } from "./fits.ts";

export interface Pairing {
  readonly other: string;
  /** `varies` where an entry stands for many types, which do not all fit alike. */
  readonly fit: Fit | "varies";
  /** The pair that fits best, to try. */
  readonly source: string;
  readonly target: string;
}

/** Further types of each entry that stands for many. They are chosen to differ as much as they can. */
const FURTHER: Readonly<Record<string, readonly string[]>> = {
  "facet list": ["list<any>", "list<int>"],
  "facet map": ["map<string, any>", "map<string, string>"],
  "facet struct": ["struct { id: int }", "struct { name: string }", "struct { note: string | null }"],
  "facet embedding": ["embedding<size=4>"],
  "xelf rec": ["<rec id:int name:str>", "<rec id?:int>", "<rec id:any>", "<rec tags:list>"],
  "xelf obj": ["<obj shop.note>"],
  "xelf func": ["<func any>"],
  "xelf form": ["<form one a; any>"],
};

/** A union may have any members, so it is tried with each other type of the catalog. */
function typesOf({ name, kind, expression }: CatalogEntry, dialect: DialectName): string[] {
  if (kind !== "union") return [expression, ...(FURTHER[`${dialect} ${name}`] ?? [])];
  const members = getCatalog({ dialect })
    .types.filter((other) => other.kind !== "union" && other.name !== "void")
    .flatMap((other) => typesOf(other, dialect));
  return [expression, ...members.map((one) => (dialect === "xelf" ? `<alt ${one} ${one}>` : `${one} | ${one}`))];
}

export function standsForMany(entry: CatalogEntry, dialect: DialectName): boolean {
  return typesOf(entry, dialect).length > 1;
}

export function relationsOf(entry: CatalogEntry, dialect: DialectName, as: "source" | "target"): Pairing[] {
  const others = getCatalog({ dialect }).types.filter(({ name }) => name !== entry.name);
  return others.map((other) => {
    const [from, to] = as === "source" ? [entry, other] : [other, entry];
    const targets = typesOf(to, dialect);
    const tried = typesOf(from, dialect)
      .flatMap((source) => targets.map((target) => ({ source, target })))
      .map((pair) => ({
        ...pair,
        fit: checkConnection({ ...pair, dialect, types: declarationsFor(pair.source, pair.target) }).fit,
      }));
    // What is identical is safe too.
    const fits = new Set(tried.map(({ fit }) => (fit === "identical" && tried.length > 1 ? "safe" : fit)));
    const best = tried.reduce((a, b) => (FIT_NAMES.indexOf(b.fit) < FIT_NAMES.indexOf(a.fit) ? b : a));
    const [fit = "varies"] = fits.size === 1 ? fits : [];
    const { source, target } = fit === "varies" ? best : (tried[0] ?? best);
    return { other: other.name, fit, source, target };
  });
}
