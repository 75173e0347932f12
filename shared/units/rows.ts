// Turns the tables' text into rows, each table when it is first needed.
import { once } from "../base/once.ts";
import { AMBIGUOUS, MIX_UPS, PREFIXES, SECOND_MEANINGS, UNITS } from "./table.ts";

export interface Row {
  readonly symbol: string;
  readonly definition: string;
  /** Those in daily use. */
  readonly prefixes: readonly string[];
  readonly takesAnyPrefix: boolean;
  readonly otherSymbols: readonly string[];
  /** The cell as it stands: most requests never need a name. */
  readonly names: string;
}

export interface Prefix {
  readonly power: number;
  readonly names: readonly string[];
}

/** For each spelling, the units that it may stand for. */
export type Readings = ReadonlyMap<string, readonly string[]>;

export const rows: () => readonly Row[] = once(() =>
  cellsOf(UNITS).map(([symbol = "", definition = "", prefixes = "", otherSymbols = "", names = ""]) => ({
    symbol,
    definition,
    prefixes: prefixes === "" ? [] : prefixes.replace(" *", "").split(" "),
    takesAnyPrefix: prefixes.endsWith("*"),
    otherSymbols: listIn(otherSymbols),
    names,
  })),
);

export const prefixes: () => ReadonlyMap<string, Prefix> = once(
  () =>
    new Map(
      cellsOf(PREFIXES).map(([symbol = "", power, names = ""]) => [
        symbol,
        { power: Number(power), names: listIn(names) },
      ]),
    ),
);

export const secondMeanings: () => Readings = once(() => readingsIn(SECOND_MEANINGS));
export const ambiguousSpellings: () => Readings = once(() => readingsIn(AMBIGUOUS));
export const mixUps: () => Readings = once(() => readingsIn(MIX_UPS));

/** `inch(es), thou` is inch, inches and thou. */
export function listIn(cell: string): string[] {
  const items: string[] = [];
  for (const item of cell === "" ? [] : cell.split(", ")) {
    const [stem = "", ending, rest] = item.includes("(") ? item.split(/[()]/) : [item];
    if (ending === undefined) items.push(stem);
    else items.push(`${stem}${rest}`, `${stem}${ending}${rest}`);
  }
  return items;
}

function readingsIn(table: string): Readings {
  const readings = new Map<string, readonly string[]>();
  for (const [spellings = "", units = ""] of cellsOf(table))
    for (const spelling of listIn(spellings)) readings.set(spelling, listIn(units));
  return readings;
}

function cellsOf(table: string): string[][] {
  return table
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => line.split("|").map((cell) => cell.trim()));
}
