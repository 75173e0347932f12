// `wrap` makes a list of one.
import { type PlannedStep, passingAbsence } from "../plan.ts";
import type { Flow } from "../shape.ts";

export function planWrap(input: Flow): PlannedStep {
  return passingAbsence({ kind: "wrap" }, input, input.shape.inList(), (value) => [value]);
}
