// Finds a unit that a port's description states and its type does not.

import { groupBy } from "../../base/groups.ts";
import { lazyPattern, NAME_PART } from "../../base/letters.ts";
import { listOf, quoteUnlessIdentifier, shorten } from "../../base/words.ts";
import { catalogTypes } from "../../dialects/mecapy/catalog-types.ts";
import { quantityIn } from "../../dialects/mecapy/model.ts";
import { type Quantity, quantitiesIn, withUnits } from "../../dialects/mecapy/quantities.ts";
import type { Type } from "../../model/type.ts";
import type { Scope } from "../../scope/scope.ts";
import { hasOffset, isGauge, isSI, sameUnit } from "../../units/convert.ts";
import { equal } from "../../units/exact.ts";
import type { Unit } from "../../units/unit.ts";
import { inYaml } from "./spelling.ts";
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
  /** Each of the catalog's quantities that is written without a unit here, with the one that the description gives. */
  readonly stated: readonly (readonly [quantity: string, unit: Unit])[];
}

/** What one mention says of one quantity. */
interface Statement {
  readonly mention: Mention;
  readonly quantity: Quantity;
  readonly readings: readonly Unit[];
  readonly isNamed: boolean;
  readonly holds: boolean;
}

const WORD = lazyPattern(`[${NAME_PART}]+`, "gu");
const ONLY_SI = "MecaPy itself takes only SI, so a package bound for that platform should convert instead.";

export function undeclaredUnits(port: DescribedPort, scope: Scope): UndeclaredUnit[] {
  const quantities = quantitiesIn(port.type, scope.budget);
  if (quantities.length === 0) return [];
  const units = [...new Set(quantities.map(({ unit }) => unit))];
  const names = new Set([port.name, ...quantities.flatMap(({ fields }) => fields.slice(-1))]);
  const mentions = mentionsIn(port.description, units, names, scope.budget);
  const broken = brokenStatements(statementsOf(mentions, port.description, quantities, scope));
  const found: UndeclaredUnit[] = [];
  for (const [mention, statements] of groupBy(broken.values(), (statement) => statement.mention)) {
    const [{ quantity, readings }] = statements;
    const says = readings.length === 1 ? readings[0]?.symbol : mention.text;
    const field = quantity.fields.at(-1);
    const subject = field === undefined ? quantity.name : quoteUnlessIdentifier(shorten(field));
    // Each hint corrects every mention, so that following any one of them is enough.
    const types = readings.map((_, choice) => {
      const unitOf = (index: number): Unit | undefined => {
        const statement = broken.get(quantities[index]);
        return statement?.mention === mention ? statement.readings[choice] : certain(statement?.readings);
      };
      return inYaml(scope.print(withUnits(port.type, unitOf, scope.budget)), port.inBraces);
    });
    const question = types.length > 1 ? ", whichever is meant" : "";
    found.push({
      offset: mention.offset,
      message: `The description says ${says}, but ${subject} is in ${quantity.unit.symbol}`,
      hint: `Change the type to ${listOf(types)}${question}.${readings.every(isSI) ? "" : ` ${ONLY_SI}`}`,
      stated: statements.flatMap(statedIn),
    });
  }
  return found;
}

function statedIn({ quantity, readings }: Statement): UndeclaredUnit["stated"] {
  const unit = certain(readings);
  const bare = quantity.type === catalogTypes.get(quantity.name) && quantityIn(quantity.type);
  return unit && bare ? [[bare.name, unit]] : [];
}

/**
 * A mention applies to the fields named since the previous mention. If none is named, it applies to all of its
 * dimension.
 */
function statementsOf(
  mentions: readonly Mention[],
  description: string,
  quantities: Quantity[],
  scope: Scope,
): Statement[][] {
  let clauseStart = 0;
  return mentions.map((mention) => {
    const clause = new Set(description.slice(clauseStart, mention.offset).match(WORD()));
    clauseStart = mention.offset + mention.text.length;
    scope.budget.spend(4 * quantities.length);
    const statements = quantities.flatMap((quantity) => {
      const readings = mention.readings.get(quantity.unit);
      if (!readings) return [];
      const isNamed = quantity.fields.slice(-1).some((field) => clause.has(field));
      const holds = readings.some((unit) => agrees(unit, mention.text, quantity.unit));
      return { mention, quantity, readings, isNamed, holds };
    });
    return statements.some(({ isNamed }) => isNamed) ? statements.filter(({ isNamed }) => isNamed) : statements;
  });
}

/** For each quantity, the first statement that its type contradicts. */
function brokenStatements(byMention: readonly Statement[][]): Map<Quantity | undefined, Statement> {
  const all = byMention.flat();
  const named = new Set(all.filter(({ isNamed }) => isNamed).map(({ quantity }) => quantity));
  const counts = ({ isNamed, quantity }: Statement): boolean => isNamed || !named.has(quantity);
  const confirmed = new Set(
    all.filter((statement) => statement.holds && counts(statement)).map(({ quantity }) => quantity),
  );
  const broken = new Map<Quantity | undefined, Statement>();
  for (const statements of byMention) {
    // "In mm (in inches on the drawing)" needs no warning. Nor does "width in mm, span in m" if each field is so.
    const isAside = statements.length === 1 || statements.some(({ holds }) => holds);
    for (const statement of statements) {
      const { quantity, holds } = statement;
      if (!holds && counts(statement) && !(isAside && confirmed.has(quantity)) && !broken.has(quantity))
        broken.set(quantity, statement);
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
