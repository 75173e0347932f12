// Offers one `units` line in place of many edits, when the descriptions keep stating a unit that the types lack.
import { groupBy } from "../../base/groups.ts";
import { sameUnit } from "../../units/convert.ts";
import type { Unit } from "../../units/unit.ts";
import type { PackageUnits } from "./package-units.ts";
import type { UndeclaredUnit } from "./undeclared-units.ts";

/** Gives the sentence to add to a warning's hint, if the line would settle that warning. */
export function unitsLineFor(
  warnings: readonly UndeclaredUnit[],
  present: PackageUnits,
): (warning: UndeclaredUnit) => string {
  const byQuantity = groupBy(
    warnings.flatMap(({ stated }) => stated),
    ([name]) => name,
  );
  const agreed = [...byQuantity].filter(
    ([name, [[, first], ...others]]) => !present.has(name) && others.every(([, unit]) => sameUnit(unit, first)),
  );
  if (!agreed.some(([, { length }]) => length > 1)) return () => "";
  const offered = new Map(agreed.map(([, [first]]) => first));
  const line = `units: {${[...present, ...offered].map(([name, unit]) => `${name}: ${inBraces(unit)}`).join(", ")}}`;
  const sentence = ` If the whole package is in these units, one line at its top does it for every port: ${line}`;
  return ({ stated }) => (stated.length > 0 && stated.every(([name]) => offered.has(name)) ? sentence : "");
}

function inBraces({ symbol }: Unit): string {
  return /^[\p{L}°]/u.test(symbol) && !/[[\]{},:#]/.test(symbol) ? symbol : JSON.stringify(symbol);
}
