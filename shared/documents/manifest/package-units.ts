// Reads a manifest's `units`, which gives a unit to every quantity in it that is written without one.
import type { Budget } from "../../base/budget.ts";
import { ifReadable } from "../../base/errors.ts";
import { asMap } from "../../base/json.ts";
import { didYouMean, nearMisses } from "../../base/suggest.ts";
import { listOf, quote } from "../../base/words.ts";
import { catalogTypes, grammar } from "../../dialects/mecapy/catalog-types.ts";
import { quantityIn } from "../../dialects/mecapy/model.ts";
import { grammarOver } from "../../dialects/mecapy/parse.ts";
import { print } from "../../dialects/mecapy/print.ts";
import { withUnits } from "../../dialects/mecapy/quantities.ts";
import { unitFor } from "../../dialects/mecapy/read-unit.ts";
import type { Scalar, Type } from "../../model/type.ts";
import type { Dialect } from "../../scope/dialect.ts";
import { type Grammar, type Names, readType } from "../../syntax/parse-state.ts";
import type { DocumentProblems } from "../../text/places.ts";
import type { MapNode } from "../../text/yaml-tree.ts";
import type { Unit } from "../../units/unit.ts";

/** By the catalog's name for the quantity. */
export type PackageUnits = ReadonlyMap<string, Unit>;

export function readUnits(
  node: MapNode | undefined,
  declared: MapNode | undefined,
  problems: DocumentProblems,
  budget: Budget,
): PackageUnits {
  const units = new Map<string, Unit>();
  for (const [name, { keyOffset, node: written }] of node?.entries ?? []) {
    budget.spend(20);
    const path = ["units", name];
    const quantity = quantityNamed(name);
    if (!quantity) problems.error(keyOffset, { path, ...whyNoQuantity(name, declared, budget) });
    else if (written.kind !== "text") {
      const message = `The unit of ${name} must be text, such as ${quantity.unit?.symbol}`;
      problems.error(written.kind === "null" ? keyOffset : written.offset, { code: "invalid_manifest", path, message });
    } else {
      const unit = unitFor(written.value, quantity, catalogTypes, budget);
      if ("msg" in unit) problems.error(written.offset, { code: unit.type, path, message: unit.msg });
      else units.set(name, unit);
    }
  }
  return units;
}

/** MecaPy with a catalog that is in the package's units. */
export function dialectInUnits(dialect: Dialect, units: PackageUnits, budget: Budget): Dialect {
  const inUnits = new Map<string, Type>();
  for (const name of catalogTypes.keys()) {
    const type = catalogTypes.get(name);
    if (type)
      inUnits.set(
        name,
        withUnits(type, (_, quantity) => units.get(quantity.name), budget),
      );
  }
  const own = grammarOver(inUnits);
  return {
    ...dialect,
    grammar: own,
    define: (declaration) =>
      dialect.define({ ...declaration, body: spelledOut(declaration.body, own, declaration.names, budget) }),
  };
}

/**
 * A declaration with the package's units written into it, so that it means the same outside the manifest. One that
 * cannot be read stays as it is, and gets its errors at their own places.
 */
export function spelledOut(body: unknown, inUnits: Grammar, names: Names, budget: Budget): unknown {
  const keys = asMap(body);
  const respelt = (expression: unknown): unknown => {
    const spell = (by: Grammar): string => budget.spendOn(print(readType(by, expression, [], names, budget)));
    const text = ifReadable(() => spell(inUnits));
    return text === undefined || text === spell(grammar) ? expression : text;
  };
  const entries = Array.from(keys ?? [], ([key, part]) => [
    key,
    key === "type" || key === "parent" ? respelt(part) : part,
  ]);
  return keys ? Object.fromEntries(entries) : body;
}

function quantityNamed(name: string): Scalar | undefined {
  const type = catalogTypes.get(name);
  return type?.kind === "scalar" && type.unit ? type : undefined;
}

function whyNoQuantity(
  name: string,
  declared: MapNode | undefined,
  budget: Budget,
): { code: string; message: string; hint?: string | undefined } {
  const [code, type] = ["invalid_manifest", catalogTypes.get(name)];
  if (declared?.entries.has(name))
    return {
      code,
      message: `${name} is the package's own type`,
      hint: "Give its unit in its declaration, under types.",
    };
  if (type) {
    const parts = type.kind === "struct" ? type.fields.values().map((field) => field.type) : [type];
    const inside = parts.flatMap((part) => quantityIn(part)?.name ?? []);
    return inside.length > 0
      ? { code, message: `${name} takes its units from its parts`, hint: `Give a unit to ${listOf(inside, "and")}.` }
      : { code: "wrong_dimension", message: `${name} has no dimension, so it takes no unit` };
  }
  const hint = didYouMean(nearMisses(name, [...catalogTypes.keys()].filter(quantityNamed), budget));
  return {
    code: "unknown_type",
    message: `${quote(name)} is no quantity of the catalog`,
    hint: hint ?? "Write a line such as units: {Length: mm}.",
  };
}
