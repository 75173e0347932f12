// What a spelling may mean where no port gives it a dimension.
import type { Budget } from "../base/budget.ts";
import { inBaseUnits } from "./convert.ts";
import { readingsOf, readSpelling } from "./interpret.ts";
import { powersIn } from "./product.ts";
import { readUnit } from "./read.ts";
import { isTurn } from "./turns.ts";
import type { Unit } from "./unit.ts";
import { firstMeaning } from "./words.ts";

/** Nothing, if it is no unit. The `other` side's unit settles only whether a turn is an angle or a count. */
export function meaningsOf(written: string, other: Unit | undefined, budget: Budget): Unit[] {
  const spelling = readSpelling(written, undefined, budget);
  if ("msg" in spelling) return [];
  const readOn = (port: Unit | undefined): Unit[] => (readingsOf(spelling, port, budget) ?? []).map(({ unit }) => unit);
  const hasTurn = powersIn(spelling.product).some(({ word }) => firstMeaning(word)?.some(isTurn));
  const turned = other && hasTurn && spelling.literal ? readOn(other) : [];
  if (turned.length > 0) return turned;
  const unit = readUnit(written, { name: "" }, inBaseUnits, budget);
  return "msg" in unit ? (unit.type === "ambiguous_unit" ? readOn(undefined) : []) : [unit];
}
