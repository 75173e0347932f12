// Finds edges that bring one dimension in different units into one dict, list or generic name, whose type keeps no unit.

import type { Budget } from "../base/budget.ts";
import { groupBy } from "../base/groups.ts";
import { formatPath, listOf, shorten } from "../base/words.ts";
import { unitsIn } from "../model/parts.ts";
import type { UnitAt } from "../model/type.ts";
import { sameUnit } from "../units/convert.ts";
import type { Warnings } from "./report.ts";
import { describeEnd, describeSource, portNameOf, type Wire } from "./wires.ts";

type Measure = UnitAt & { readonly wire: Wire };

/** This keeps the time linear, and is more than a message can name. */
const MOST_UNITS = 8;

/** The wires must fit their ports, so two units can differ only where the port has none. */
export function findMixedUnits(wires: readonly Wire[], budget: Budget, warnings: Warnings): void {
  // The elements of a tuple may each have a unit of their own.
  const isPooled = ({ isEntry, generic, collection, target }: Wire): boolean =>
    isEntry || Boolean(generic) || (collection !== undefined && unitsIn(target.type, budget).length === 0);
  const pools = groupBy(wires.filter(isPooled), (wire) =>
    isByName(wire)
      ? `${wire.to.index}<${wire.generic}`
      : budget.spendOn(JSON.stringify([wire.to.index, portNameOf(wire), wire.collection])),
  );
  for (const pool of pools.values()) {
    const sources = [...groupBy(pool, ({ source }) => source.type).values()];
    const measures = (sources.length > 1 ? sources : []).flatMap(([wire]) =>
      unitsIn(wire.source.type, budget).map((at) => ({ ...at, wire })),
    );
    const alike = groupBy(measures, ({ fields, unit }) => budget.spendOn(JSON.stringify([fields, unit.dimension])));
    for (const group of alike.values()) {
      const distinct = firstOfEachUnit(group, budget);
      if (distinct.some(({ wire }) => wire !== group[0].wire)) report(group[0], distinct, warnings);
    }
  }
}

function isByName({ isEntry, generic }: Wire): boolean {
  return !isEntry && Boolean(generic);
}

function firstOfEachUnit(measures: readonly Measure[], budget: Budget): Measure[] {
  const distinct: Measure[] = [];
  for (const measure of measures) {
    budget.spend(distinct.length);
    if (!distinct.some(({ unit }) => sameUnit(unit, measure.unit)) && distinct.push(measure) === MOST_UNITS) break;
  }
  return distinct;
}

function report({ wire, fields }: Measure, distinct: readonly Measure[], warnings: Warnings): void {
  const { target_node_key: node_key, target_port: port } = wire.edge;
  const sources = distinct.map(({ wire: { edge }, unit }) => `${unit.symbol} from ${describeSource(edge)}`);
  const place = fields.length > 0 ? `, at ${formatPath(fields)},` : "";
  const subject = isByName(wire) ? `${wire.generic} of ${shorten(node_key)}` : describeEnd(node_key, port);
  const { type, scope } = wire.generic ? wire.target : { type: wire.port, scope: wire.to.scope };
  warnings.add(() => ({
    code: "mixed_units",
    path: fields,
    node_key,
    port,
    edges: [...new Set(distinct.map((measure) => measure.wire.index))],
    message: `${subject}${place} is given ${listOf(sources, "and")}, and ${scope.brief(type)} cannot tell them apart`,
    hint: "A plain wire converts nothing. Bring the values to one unit with adapters.",
  }));
}
