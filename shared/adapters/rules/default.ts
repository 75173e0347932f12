// `default` replaces null or an absent value. It is in the unit that the value has at this step.
import type { Json } from "../../base/json.ts";
import type { PlannedStep } from "../plan.ts";
import type { Flow } from "../shape.ts";

export function planDefault(fallback: Json, input: Flow): PlannedStep {
  const output = { shape: input.shape.withDefault(fallback), mayBeAbsent: false };
  return { action: { kind: "default", value: fallback }, input, output, run: (value) => value ?? fallback };
}
