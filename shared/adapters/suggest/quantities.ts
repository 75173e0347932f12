// Proposals for a quantity that is in another unit than its target, or has another name.
import type { Budget } from "../../base/budget.ts";
import { shorten } from "../../base/words.ts";
import { catalogTypes } from "../../dialects/mecapy/catalog-types.ts";
import { descendsFrom, type Scalar } from "../../model/type.ts";
import { NULL, NUMBER } from "../../sets/kinds.ts";
import { isGauge, sameDimension } from "../../units/convert.ts";
import { changesValues } from "../formula.ts";
import type { Shape } from "../shape.ts";
import { ifApplicable } from "../step-error.ts";
import { followedBy, type Proposal, UNCHANGED } from "./proposal.ts";

/** Conversion alone comes first. The search takes the first proposal that fits. */
export function quantityProposals(source: Shape, target: Shape, budget: Budget): Proposal[] {
  if (source.kinds & ~(NUMBER | NULL) || !(target.kinds & NUMBER)) return [];
  const [own, wanted] = [source.unit, target.unit];
  if (own === undefined || wanted === undefined) return [];
  const [from, to] = [source.typed.type, target.typed.type];
  const areNamed = from.kind === "scalar" && to.kind === "scalar";
  // This spares a search through a struct the cost of reading each unit that cannot fit.
  if (areNamed && from.unit && to.unit && !sameDimension(from.unit, to.unit)) return [];
  const conversion = ifApplicable(() => source.inUnit(wanted));
  if (!conversion) return [];
  const { formula } = conversion;
  const assumption = formula && isGauge(formula.from) !== isGauge(formula.to) ? " at one standard atmosphere" : "";
  const rest = `from ${shorten(own)} to ${shorten(wanted)}${assumption}`;
  const converts = formula !== undefined && changesValues(formula);
  const converted = converts
    ? followedBy(UNCHANGED, { convert: wanted }, { verb: "converts", rest, isLossless: true })
    : UNCHANGED;
  const proposals = converts ? [converted] : [];
  if (!areNamed || mayBeTorqueAndWork(from, to, budget)) return proposals;
  const name = target.typed.scope.print(to);
  return [...proposals, followedBy(converted, { as: name }, { verb: "treats", rest: `as ${shorten(name)}` })];
}

/** A moment and an energy share a dimension, and one is never the other. A declared type of it might be either. */
function mayBeTorqueAndWork(from: Scalar, to: Scalar, budget: Budget): boolean {
  const energy = catalogTypes.get("Energy");
  if (energy?.kind !== "scalar" || !energy.unit || !from.unit || !sameDimension(from.unit, energy.unit)) return false;
  return !["Moment", "Energy"].some((name) => descendsFrom(from, name, budget) && descendsFrom(to, name, budget));
}
