// The parts of a shape that can be used. One that a step could not pick is passed over.
import type { Part, Shape } from "./shape.ts";
import { ifApplicable } from "./step-error.ts";

export function partOf(shape: Shape, key: string | number | undefined): Part | undefined {
  return key === undefined ? undefined : ifApplicable(() => shape.part(key));
}

/** The fields that a shape names and that a value can have. */
export function slotsOf(shape: Shape): (readonly [string, Part])[] {
  return shape.names.flatMap((name) => {
    const part = partOf(shape, name);
    return part ? [[name, part] as const] : [];
  });
}
