// Runs an adapter on a value for an answer.
import type { Budget } from "../base/budget.ts";
import { refuse } from "../base/errors.ts";
import type { Json } from "../base/json.ts";
import { type Plan, runPlan } from "./plan.ts";

export const GIVES_NOTHING = "The adapter gives nothing for this value, which lacks a part that it picks";
export const MAY_GIVE_NOTHING = "The adapter may give nothing, but the target is required";
export const GIVE_DEFAULT = 'Add a step such as {"default": 0} after the pick.';

/** `value` must be of the plan's source type. */
export function applyPlan(plan: Plan, value: Json, budget: Budget): Json {
  const result = runPlan(plan, value, budget);
  if (result === undefined) refuse("absent", ["body", "value"], GIVES_NOTHING);
  chargeFor(result, budget);
  return result;
}

/** A `build` can repeat a large value many times at no cost, and each copy is written out in the answer. */
function chargeFor(value: Json, budget: Budget): void {
  if (typeof value === "string") budget.spendOn(value);
  else budget.spend(typeof value === "number" ? 3 : 2);
  if (Array.isArray(value)) for (const item of value) chargeFor(item, budget);
  else if (typeof value === "object" && value !== null)
    for (const [key, part] of Object.entries(value)) {
      budget.spendOn(key);
      chargeFor(part, budget);
    }
}
