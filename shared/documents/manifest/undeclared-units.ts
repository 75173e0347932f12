// Finds a unit that a port's description states and its type does not.

import { groupBy } from "../../base/groups.ts";
import { lazyPattern, NAME_PART } from "../../base/letters.ts";
import { SmallMap } from "../../base/small-map.ts";
import { listOf, quoteUnlessIdentifier, shorten } from "../../base/words.ts";
import { inUnit, quantityIn } from "../../dialects/mecapy/model.ts";
import type { Field, Type } from "../../model/type.ts";
import type { Scope } from "../../scope/scope.ts";
import { hasOffset, isGauge, isSI, sameUnit } from "../../units/convert.ts";
import { equal } from "../../units/exact.ts";
import type { Unit } from "../../units/unit.ts";
import { type Mention, mentionsIn } from "./unit-mentions.ts";

export interface DescribedPort {
  readonly name: string;
  readonly type: Type;
  readonly description: string;
  /** It is written inside YAML's `{ }`, where brackets and commas need quotes. */
  readonly inBraces: boolean;
}

export interface UndeclaredUnit {
  /** Where the unit stands in the description. */
  readonly offset: number;
  readonly message: string;
  readonly hint: string;
}

/** A scalar or a vector that has a unit. */
interface Quantity {
  /** The nearest field, if it is in one. */
  readonly field: string | undefined;
  /** The name to which a unit would be added. */
  readonly name: string;
  readonly unit: Unit;
}

/** What one mention says of one quantity. */
interface Claim {
  readonly mention: Mention;
  readonly quantity: Quantity;
  readonly readings: readonly Unit[];
  readonly isNamed: boolean;
  readonly holds: boolean;
}

const WORD = lazyPattern(`[${NAME_PART}]+`, "gu");
const ONLY_SI = "MecaPy itself takes only SI, so a package bound for that platform should convert instead.";

export function undeclaredUnits(port: DescribedPort, scope: Scope): UndeclaredUnit[] {
  const quantities = quantitiesIn(port.type, undefined, scope);
  if (quantities.length === 0) return [];
  const units = [...new Set(quantities.map(({ unit }) => unit))];
  const names = new Set([port.name, ...quantities.flatMap(({ field }) => field ?? [])]);
  const mentions = mentionsIn(port.description, units, names, scope.budget);
  const broken = brokenClaims(claimsOf(mentions, port.description, quantities, scope));
  const found: UndeclaredUnit[] = [];
  for (const [mention, claims] of groupBy(broken.values(), (claim) => claim.mention)) {
    const [{ quantity, readings }] = claims;
    const says = readings.length === 1 ? readings[0]?.symbol : mention.text;
    const subject = quantity.field === undefined ? quantity.name : quoteUnlessIdentifier(shorten(quantity.field));
    // Each hint mends every mention, so that following any one of them is enough.
    const types = readings.map((_, choice) => {
      const unitOf = (index: number): Unit | undefined => {
        const claim = broken.get(quantities[index]);
        return claim?.mention === mention ? claim.readings[choice] : certain(claim?.readings);
      };
      return inYaml(scope.print(withUnits(port.type, unitOf, scope)), port.inBraces);
    });
    const question = types.length > 1 ? ", whichever is meant" : "";
    found.push({
      offset: mention.offset,
      message: `The description says ${says}, but ${subject} is in ${quantity.unit.symbol}`,
      hint: `Change the type to ${listOf(types)}${question}.${readings.every(isSI) ? "" : ` ${ONLY_SI}`}`,
    });
  }
  return found;
}

/** A mention speaks of the fields named since the last one or, if none is, of all that it could measure. */
function claimsOf(mentions: readonly Mention[], description: string, quantities: Quantity[], scope: Scope): Claim[][] {
  let clauseStart = 0;
  return mentions.map((mention) => {
    const clause = new Set(description.slice(clauseStart, mention.offset).match(WORD()));
    clauseStart = mention.offset + mention.text.length;
    scope.budget.spend(4 * quantities.length);
    const claims = quantities.flatMap((quantity) => {
      const readings = mention.readings.get(quantity.unit);
      if (!readings) return [];
      const isNamed = quantity.field !== undefined && clause.has(quantity.field);
      const holds = readings.some((unit) => agrees(unit, mention.text, quantity.unit));
      return { mention, quantity, readings, isNamed, holds };
    });
    return claims.some(({ isNamed }) => isNamed) ? claims.filter(({ isNamed }) => isNamed) : claims;
  });
}

/** For each quantity, the first claim that its type does not meet. */
function brokenClaims(byMention: readonly Claim[][]): Map<Quantity | undefined, Claim> {
  const all = byMention.flat();
  const named = new Set(all.filter(({ isNamed }) => isNamed).map(({ quantity }) => quantity));
  const counts = ({ isNamed, quantity }: Claim): boolean => isNamed || !named.has(quantity);
  const confirmed = new Set(all.filter((claim) => claim.holds && counts(claim)).map(({ quantity }) => quantity));
  const broken = new Map<Quantity | undefined, Claim>();
  for (const claims of byMention) {
    // "In mm (in inches on the drawing)" is no fault, and neither is "width in mm, span in m" where each is so.
    const isAside = claims.length === 1 || claims.some(({ holds }) => holds);
    for (const claim of claims) {
      const { quantity, holds } = claim;
      if (!holds && counts(claim) && !(isAside && confirmed.has(quantity)) && !broken.has(quantity))
        broken.set(quantity, claim);
    }
  }
  return broken;
}

/** "Gauge pressure in bar" agrees with barg, and "in bara" does not. */
function agrees(said: Unit, text: string, declared: Unit): boolean {
  const leavesGaugeOpen = isGauge(declared) && !hasOffset(said) && !/(?:psi|bar|pa)\W{0,2}a/i.test(text);
  return leavesGaugeOpen ? equal(said.scale, declared.scale) : sameUnit(said, declared);
}

function certain(readings: readonly Unit[] | undefined): Unit | undefined {
  return readings?.length === 1 ? readings[0] : undefined;
}

function quantitiesIn(type: Type, field: string | undefined, scope: Scope): Quantity[] {
  scope.budget.spend(4);
  const unit = quantityIn(type)?.unit;
  if (unit) return [{ field, unit, name: nameOf(type) }];
  if (type.kind === "list" || type.kind === "dict") return quantitiesIn(type.element, field, scope);
  return type.kind === "struct"
    ? type.fields.values().flatMap((part) => quantitiesIn(part.type, part.name, scope))
    : [];
}

/** The type with new units for some quantities, counted as `quantitiesIn` lists them. A name that hides one is written out. */
function withUnits(whole: Type, unitOf: (index: number) => Unit | undefined, scope: Scope): Type {
  let index = 0;
  const rewrite = (type: Type): Type => {
    scope.budget.spend(4);
    if (quantityIn(type)) {
      const unit = unitOf(index++);
      return unit ? inUnit(type, nameOf(type), unit) : type;
    }
    if (type.kind === "list" || type.kind === "dict") {
      const { label: _name, ...container } = type;
      const element = rewrite(type.element);
      return element === type.element ? type : { ...container, element };
    }
    if (type.kind !== "struct") return type;
    const fields = new SmallMap<Field>();
    let isChanged = false;
    for (const [key, field] of type.fields) {
      const part = rewrite(field.type);
      isChanged ||= part !== field.type;
      fields.add(key, { ...field, type: part });
    }
    return isChanged ? { kind: "struct", fields, style: type.style } : type;
  };
  return rewrite(whole);
}

function nameOf(type: Type): string {
  return (type.label ?? (type.kind === "scalar" ? type.name : "")).replace(/\[.*/, "");
}

function inYaml(type: string, inBraces: boolean): string {
  return inBraces || /^\{|: | #/.test(type) ? JSON.stringify(type) : type;
}
