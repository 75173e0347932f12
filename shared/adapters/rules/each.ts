// `each` adapts every element of a list, or value of a dict. It skips those that give nothing, and null stays null.
import { isRecord, type Json } from "../../base/json.ts";
import { CONTAINER, NULL } from "../../sets/kinds.ts";
import { type Plan, type PlannedStep, passingAbsence, runPlan } from "../plan.ts";
import type { Flow } from "../shape.ts";
import { cannotApply } from "../step-error.ts";

export function overElements(input: Flow, planFor: (element: Flow) => Plan): PlannedStep {
  const { shape } = input;
  if (!(shape.kinds & CONTAINER)) cannotApply("each needs a list or a dict, and the value is neither");
  if (shape.kinds & ~(CONTAINER | NULL))
    cannotApply("each needs a list or a dict, and the value may be something else");
  const plan = planFor({ shape: shape.elements(), mayBeAbsent: false });
  return passingAbsence({ kind: "each", plan }, input, shape.withElements(plan.output), (value, budget): Json => {
    if (Array.isArray(value))
      return value.map((item) => runPlan(plan, item, budget)).filter((item) => item !== undefined);
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [key, runPlan(plan, item, budget)]);
    budget.spend(4 * entries.length);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  });
}
