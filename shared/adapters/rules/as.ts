// `as` gives a quantity another name of the same dimension and unit. The value stays as it is.
import { type PlannedStep, passingAbsence } from "../plan.ts";
import type { Flow } from "../shape.ts";

export function planAs(quantity: string, input: Flow): PlannedStep {
  return passingAbsence({ kind: "keep" }, input, input.shape.renamed(quantity), (value) => value);
}
