// `convert` brings a number, or each number of a vector, to another unit. Null stays null.
import { refuse } from "../../base/errors.ts";
import type { Json } from "../../base/json.ts";
import { accepts } from "../../model/values.ts";
import { changesValues, evaluate } from "../formula.ts";
import { type PlannedStep, passingAbsence } from "../plan.ts";
import type { Flow } from "../shape.ts";
import { overElements } from "./each.ts";

export function planConvert(unit: string, input: Flow): PlannedStep {
  if (!input.shape.isVector) return planNumber(unit, input);
  return overElements(input, (element) => {
    const step = planNumber(unit, element);
    return { steps: [step], output: step.output };
  });
}

function planNumber(unit: string, input: Flow): PlannedStep {
  const { shape, formula } = input.shape.inUnit(unit);
  if (!formula || !changesValues(formula)) return passingAbsence({ kind: "keep" }, input, shape, (value) => value);
  return passingAbsence({ kind: "convert", formula }, input, shape, (value, budget): Json => {
    if (typeof value !== "number") return value;
    const result = evaluate(formula, value);
    const underflows = result === 0 && value !== 0 && formula.offset === 0 && !accepts(shape.typed.type, 0, budget);
    if (Number.isFinite(result) && !underflows) return result;
    const { from, to } = formula;
    const msg = `${value} ${from.symbol} is too ${underflows ? "small" : "large"} for a number in ${to.symbol}`;
    return refuse("out_of_range", ["body", "value"], msg);
  });
}
