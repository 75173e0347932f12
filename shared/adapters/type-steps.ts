// Checks an adapter against its source's type, one step after another, and so makes its plan.
import type { Budget } from "../base/budget.ts";
import type { Path } from "../base/json.ts";
import type { Typed } from "../scope/scope.ts";
import type { Plan, PlannedStep, Planner } from "./plan.ts";
import { planAs } from "./rules/as.ts";
import { planBuild } from "./rules/build.ts";
import { planConvert } from "./rules/convert.ts";
import { planDefault } from "./rules/default.ts";
import { overElements } from "./rules/each.ts";
import { planPick } from "./rules/pick.ts";
import { planWrap } from "./rules/wrap.ts";
import type { Flow } from "./shape.ts";
import { orStepError, type StepError, under } from "./step-error.ts";
import { type AdapterStep, readSteps } from "./steps.ts";

export interface Adapted {
  readonly plan: Plan;
  readonly typed: Typed;
}

const STEPS_PER_STEP = 20;

/** For steps as a user sent them, at `loc`. */
export function adapt(written: unknown, input: Flow, loc: Path, budget: Budget): Adapted | StepError {
  return orStepError(() => {
    const plan = planOf(readSteps(written, loc, budget), input, budget);
    return { plan, typed: plan.output.shape.typed };
  });
}

/** Throws a step error for the first step that cannot apply. */
export function planOf(steps: readonly AdapterStep[], input: Flow, budget: Budget): Plan {
  const inner: Planner = (list, flow) => planOf(list, flow, budget);
  let output = input;
  const planned = steps.map((step, index) => {
    budget.spend(STEPS_PER_STEP);
    const next = under([index, ...Object.keys(step)], () => planStep(step, output, inner, budget));
    output = next.output;
    return next;
  });
  return { steps: planned, output };
}

function planStep(step: AdapterStep, input: Flow, inner: Planner, budget: Budget): PlannedStep {
  if ("pick" in step) return planPick(step.pick, input, budget);
  if ("convert" in step) return planConvert(step.convert, input);
  if ("each" in step) return overElements(input, (element) => inner(step.each, element));
  if ("build" in step) return planBuild(step.build, input, inner);
  if ("wrap" in step) return planWrap(input);
  return "default" in step ? planDefault(step.default, input) : planAs(step.as, input);
}
