// `build` makes an object. Each field's steps start from the whole value, and a field that gives nothing is left out.

import { type PlannedStep, type Planner, passingAbsence, runPlan } from "../plan.ts";
import type { Flow } from "../shape.ts";
import { under } from "../step-error.ts";
import type { AdapterStep } from "../steps.ts";

export function planBuild(
  written: Readonly<Record<string, readonly AdapterStep[]>>,
  input: Flow,
  plan: Planner,
): PlannedStep {
  const whole = { shape: input.shape, mayBeAbsent: false };
  const fields = new Map(
    Object.entries(written).map(([name, steps]) => [name, under([name], () => plan(steps, whole))]),
  );
  const shape = input.shape.objectOf(new Map(Array.from(fields, ([name, { output }]) => [name, output])));
  return passingAbsence({ kind: "build", fields }, input, shape, (value, budget) => {
    budget.spend(4 + 4 * fields.size);
    const entries = Array.from(fields, ([name, field]) => [name, runPlan(field, value, budget)]);
    return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
  });
}
