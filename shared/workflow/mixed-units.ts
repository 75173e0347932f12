// Finds entries of one dict that measure the same thing in different units, where the port keeps no unit.

import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { formatPath, listOf } from "../base/words.ts";
import { quantitiesIn } from "../dialects/mecapy/quantities.ts";
import type { Scope } from "../scope/scope.ts";
import { sameUnit } from "../units/convert.ts";
import type { Unit } from "../units/unit.ts";
import type { Warnings } from "./report.ts";
import { describeEnd, type Wire } from "./wires.ts";

interface Measure {
  readonly wire: Wire;
  readonly fields: Path;
  readonly unit: Unit;
}

/** Keeps the time linear, and is more than a message can name. */
const MOST_UNITS = 8;

/** The wires must fit their ports, so two units can differ only where the port has none. */
export function findMixedUnits(wires: readonly Wire[], scope: Scope, warnings: Warnings): void {
  // The other dialects have no units, and their types may be recursive.
  if (scope.dialect.name !== "mecapy") return;
  const entries = wires.filter(({ target, port }) => target !== port);
  const byPort = groupBy(entries, ({ to, edge }) => `${to.index} ${edge.target_port.normalize()}`);
  for (const atPort of byPort.values()) {
    const sources = [...groupBy(atPort, ({ source }) => source).values()];
    const measures = (sources.length > 1 ? sources : []).flatMap(([wire]) =>
      quantitiesIn(wire.source, scope.budget).map(({ fields, unit }) => ({ wire, fields, unit })),
    );
    const alike = groupBy(measures, ({ fields, unit }) =>
      scope.budget.spendOn(JSON.stringify([fields, unit.dimension])),
    );
    for (const group of alike.values()) {
      const distinct = firstOfEachUnit(group, scope);
      if (distinct.length > 1) report(group[0], distinct, scope, warnings);
    }
  }
}

function firstOfEachUnit(measures: readonly Measure[], { budget }: Scope): Measure[] {
  const distinct: Measure[] = [];
  for (const measure of measures) {
    budget.spend(distinct.length);
    if (!distinct.some(({ unit }) => sameUnit(unit, measure.unit)) && distinct.push(measure) === MOST_UNITS) break;
  }
  return distinct;
}

function report({ wire, fields }: Measure, distinct: readonly Measure[], scope: Scope, warnings: Warnings): void {
  const { target_node_key: node_key, target_port: port } = wire.edge;
  const sources = distinct.map(
    ({ wire: { edge }, unit }) => `${unit.symbol} from ${describeEnd(edge.source_node_key, edge.source_port)}`,
  );
  const place = fields.length > 0 ? `, at ${formatPath(fields)},` : "";
  warnings.add(() => ({
    ...{ severity: "warning", code: "mixed_units", path: fields, node_key, port },
    edges: distinct.map((measure) => measure.wire.index),
    message: `${describeEnd(node_key, port)}${place} is given ${listOf(sources, "and")}, and ${scope.brief(wire.port)} cannot tell them apart`,
    hint: "A wire converts nothing. Bring the values to one unit in a step before.",
  }));
}
