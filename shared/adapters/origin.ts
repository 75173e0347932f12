// Traces a place in an adapted value back to its place in the source's value.
import type { Path } from "../base/json.ts";
import type { Plan, PlannedStep } from "./plan.ts";

/** Gives `undefined` for a container that a step has made. */
export function originOf({ steps }: Plan, path: Path): Path | undefined {
  return steps.reduceRight<Path | undefined>((later, step) => later && before(step, later), path);
}

function before({ action }: PlannedStep, path: Path): Path | undefined {
  const [first, ...rest] = path;
  switch (action.kind) {
    case "pick":
      return [action.part.key, ...path];
    case "wrap":
      return first === undefined ? undefined : rest;
    case "each": {
      if (first === undefined) return path;
      const inner = originOf(action.plan, rest);
      return inner && [first, ...inner];
    }
    case "build": {
      const field = typeof first === "string" ? action.fields.get(first) : undefined;
      return field && originOf(field, rest);
    }
    default:
      return path;
  }
}
