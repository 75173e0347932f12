// An adapter after its types are checked. Each step then knows what it does to a value, so running it needs no type.
import type { Budget } from "../base/budget.ts";
import type { Json } from "../base/json.ts";
import type { Formula } from "./formula.ts";
import type { Flow, Part } from "./shape.ts";
import type { AdapterStep } from "./steps.ts";

/** `undefined` is an absent value. */
export type Flowing = Json | undefined;

/** What a step does, as data for the code writer. A step that changes no value is `keep`. */
export type Action =
  | { readonly kind: "pick"; readonly part: Part }
  | { readonly kind: "convert"; readonly formula: Formula }
  | { readonly kind: "each"; readonly plan: Plan }
  | { readonly kind: "build"; readonly fields: ReadonlyMap<string, Plan> }
  | { readonly kind: "wrap" }
  | { readonly kind: "default"; readonly value: Json }
  | { readonly kind: "keep" };

export interface PlannedStep {
  readonly action: Action;
  readonly input: Flow;
  readonly output: Flow;
  /** The step's meaning. */
  readonly run: (value: Flowing, budget: Budget) => Flowing;
}

export interface Plan {
  readonly steps: readonly PlannedStep[];
  readonly output: Flow;
}

/** Types the steps inside another. */
export type Planner = (steps: readonly AdapterStep[], input: Flow) => Plan;

/** `value` must be of the type that the plan was made for. */
export function runPlan({ steps }: Plan, value: Flowing, budget: Budget): Flowing {
  budget.spend(1 + steps.length);
  return steps.reduce((current, { run }) => run(current, budget), value);
}

/** A step that gives nothing when it is given nothing. */
export function passingAbsence(
  action: Action,
  input: Flow,
  shape: Flow["shape"],
  run: (value: Json, budget: Budget) => Json,
): PlannedStep {
  const output = { shape, mayBeAbsent: input.mayBeAbsent };
  return { action, input, output, run: (value, budget) => (value === undefined ? value : run(value, budget)) };
}
