// Finds the keys that a reader would pass over though they seem meant for it, in YAML and in JSON alike.
import type { Budget } from "../base/budget.ts";
import { asMap, flagOf, type Path } from "../base/json.ts";
import { nearMisses } from "../base/suggest.ts";
import { listOf, quote, quoteUnlessIdentifier, shorten } from "../base/words.ts";
import { catalogTypes } from "../dialects/mecapy/catalog-types.ts";
import { spellingsInUnit } from "../dialects/mecapy/quantities.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";

export interface UnknownKey {
  /** It ends in the key. */
  readonly path: Path;
  readonly message: string;
  /** Put off, since a file may have thousands of these and a hundred are listed. */
  readonly hint: () => string;
}

export type Keys = ReadonlyMap<string, unknown>;

/** The type beside a key, and how a spelling of it is written in its file. */
export interface Typed {
  readonly type: Type | undefined;
  readonly spell: (spelling: string) => string;
}

const PORT_KEYS = ["type", "description", "required"];
const DECLARATION_KEYS = ["parent", "unit", "difference", "type", "description"];
const UNIT_KEY = /^(?:unit[eé]?s?|uom)$/i;
const STEPS_PER_KEY = 30;

export function noteOn({ path, message, hint }: UnknownKey): {
  code: string;
  path: Path;
  message: string;
  hint: string;
} {
  return { code: "unknown_key", path, message, hint: hint() };
}

/** Near misses of the keys that are read, where other keys are welcome. */
export function misspeltKeys(keys: Keys, known: readonly string[], path: Path, budget: Budget): UnknownKey[] {
  return othersIn(keys, known, budget).flatMap((key) => {
    const meant = nearestKey(key, known, budget);
    // Beside `nodes`, a text under `notes` is no slip.
    if (meant === undefined || (isGiven(keys, meant) && typeof keys.get(key) !== "object")) return [];
    const message = `The key ${quote(key)} is not read, and looks like ${meant}`;
    return { path: [...path, key], message, hint: () => renaming(keys, meant) };
  });
}

export function portKeys(port: Keys, typed: Typed, path: Path, scope: Scope): UnknownKey[] {
  // A port without a type is an error already, and its other keys are most likely fields.
  if (!port.has("type")) return misspeltKeys(port, PORT_KEYS, path, scope.budget);
  const advise = (key: string): string | undefined => unitAdvice(port, key, typed, scope) ?? portAdvice(port, key);
  return closedKeys(port, PORT_KEYS, "a port", path, scope.budget, advise);
}

/** A unit beside a type, where other keys are welcome. */
export function unitKeys(keys: Keys, typed: Typed, path: Path, scope: Scope): UnknownKey[] {
  return [...keys.keys()]
    .filter((key) => UNIT_KEY.test(key) && keys.get(key))
    .map((key) => ({
      path: [...path, key],
      message: `The key ${quote(key)} is not read: a unit belongs in the type`,
      hint: () => unitAdvice(keys, key, typed, scope) ?? ownKeyAdvice(key),
    }));
}

/** In MecaPy's declared types, where `units:` would leave a quantity in its parent's unit. */
export function declarationKeys(types: Keys | undefined, path: Path, budget: Budget): UnknownKey[] {
  return [...(types ?? [])].flatMap(([name, body]) =>
    closedKeys(asMap(body) ?? new Map(), DECLARATION_KEYS, "a declared type", [...path, name], budget, () => undefined),
  );
}

/** Those that are not read, but for the user's own, which start with `x-`. */
export function othersIn(keys: Keys, known: readonly string[], budget: Budget): string[] {
  budget.spend(keys.size);
  return [...keys.keys()].filter((key) => !known.includes(key) && !key.startsWith("x-"));
}

function closedKeys(
  keys: Keys,
  known: readonly string[],
  owner: string,
  path: Path,
  budget: Budget,
  advise: (key: string) => string | undefined,
): UnknownKey[] {
  return othersIn(keys, known, budget).map((key) => {
    budget.spend(STEPS_PER_KEY);
    const hint = (): string => {
      const meant = nearestKey(key, known, budget);
      return advise(key) ?? (meant === undefined ? ownKeyAdvice(key) : renaming(keys, meant));
    };
    return {
      path: [...path, key],
      message: `The key ${quote(key)} is not read: ${owner} has ${listOf(known, "and")}`,
      hint,
    };
  });
}

function nearestKey(key: string, known: readonly string[], budget: Budget): string | undefined {
  return nearMisses(key.trim(), known, budget)[0] ?? known.find((name) => name === key.trim());
}

function isGiven(keys: Keys, key: string): boolean {
  return keys.get(key) !== undefined;
}

function renaming(keys: Keys, meant: string): string {
  return isGiven(keys, meant) ? `Move what it holds to ${meant}, and remove it.` : `Rename it to ${meant}.`;
}

function ownKeyAdvice(key: string): string {
  return `Remove it or, to keep it as a key of your own, rename it to x-${shorten(key)}.`;
}

function unitAdvice(keys: Keys, key: string, { type, spell }: Typed, { dialect, budget }: Scope): string | undefined {
  const unit = keys.get(key);
  if (!UNIT_KEY.test(key) || typeof unit !== "string" || dialect.name !== "mecapy") return undefined;
  const spellings = type ? spellingsInUnit(type, unit, catalogTypes, budget) : [];
  return spellings.length > 0
    ? `Change the type to ${listOf(spellings.map(spell))}, and remove this key.`
    : "Remove this key. A unit goes in brackets after a physical type of its dimension, as in Length[mm].";
}

function portAdvice(port: Keys, key: string): string | undefined {
  const value = port.get(key);
  const isOptional = key.toLowerCase() === "optional" ? flagOf(value) : undefined;
  if (isOptional !== undefined) return `Write required: ${!isOptional} instead.`;
  if (asMap(value)?.has("type") || key === "inputs" || key === "outputs")
    return `${quoteUnlessIdentifier(shorten(key))} stands inside this port; to make it one of its own, move it out.`;
  const isCutOff = value === null && typeof port.get("description") === "string";
  return isCutOff ? "Inside { }, a comma ends the description: put all of it in quotes." : undefined;
}
