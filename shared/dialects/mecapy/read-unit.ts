// Reads the unit that a user gave a type, and explains one that will not do.
import type { Budget } from "../../base/budget.ts";
import { listOf } from "../../base/words.ts";
import type { Scalar } from "../../model/type.ts";
import type { Names } from "../../syntax/reading.ts";
import { inBaseUnits, sameDimension } from "../../units/convert.ts";
import { parseUnit, unitOfSymbol } from "../../units/parse.ts";
import type { Unit } from "../../units/unit.ts";

export interface UnitError {
  readonly type: "unknown_unit" | "wrong_dimension";
  readonly msg: string;
  readonly suggestions?: readonly string[];
}

const STEPS_PER_CHARACTER = 25;
const NEAR_SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{
      c: "°C",
      f: "°F",
      celsius: "°C",
      fahrenheit: "°F",
      kelvin: "K",
      degree: "deg",
      degrees: "deg",
      sec: "s",
      hr: "h",
    },
    ...{ inch: "in", inches: "in", feet: "ft", lbs: "lb", kips: "kip", mpa: "MPa", gpa: "GPa", kpa: "kPa", pa: "Pa" },
    ...{ n: "N", kn: "kN", kg: "kg", hz: "Hz", kw: "kW", mm: "mm", nm: "N·m", nmm: "N·mm", knm: "kN·m", rpm: "rpm" },
  }),
);

/** The unit written, which must measure what `scalar` does, if that has a unit. */
export function readUnit(written: string, scalar: Scalar, catalog: Names, budget: Budget): Unit | UnitError {
  const single = written.length < 8 ? unitOfSymbol(written) : undefined;
  if (!single) budget.spend(STEPS_PER_CHARACTER * Math.min(written.length, 64));
  const unit = single ?? parseUnit(written);
  if ("msg" in unit) return { type: "unknown_unit", ...withSuggestion(unit.msg, written, scalar) };
  if (!scalar.unit || sameDimension(unit, scalar.unit)) return unit;
  const msg = `${unit.symbol} is a unit of ${quantityOf(unit, catalog)}, but ${scalar.name} has the dimension ${inBaseUnits(scalar.unit)}`;
  return { type: "wrong_dimension", ...withSuggestion(msg, written, scalar) };
}

function withSuggestion(msg: string, written: string, scalar: Scalar): Omit<UnitError, "type"> {
  const spelling = NEAR_SPELLINGS.get(written.trim().toLowerCase());
  const unit = spelling === undefined ? undefined : parseUnit(spelling);
  if (!unit || "msg" in unit || (scalar.unit && !sameDimension(unit, scalar.unit))) return { msg };
  return { msg: `${msg}; did you mean ${unit.symbol}?`, suggestions: [unit.symbol] };
}

function quantityOf(unit: Unit, catalog: Names): string {
  const names = [...catalog.keys()].filter((name) => {
    const type = catalog.get(name);
    return type?.kind === "scalar" && type.unit && sameDimension(unit, type.unit);
  });
  return names.length > 0 ? `${listOf(names)} (${inBaseUnits(unit)})` : `the dimension ${inBaseUnits(unit)}`;
}
