// An adapter as it is written: a list of steps.
import type { Budget } from "../base/budget.ts";
import { refuse } from "../base/errors.ts";
import { isRecord, type Json, type Path } from "../base/json.ts";
import { ADAPTER_LIMITS } from "../base/limits.ts";
import { checkNesting, described } from "../base/request.ts";
import { didYouMean, nearMisses } from "../base/suggest.ts";
import { describeValue, listOf, quote } from "../base/words.ts";
import { isJson } from "../dialects/json-schema/keyword-values.ts";
import { cannotApply, under } from "./step-error.ts";

export type AdapterStep =
  | { readonly pick: string | number }
  | { readonly convert: string }
  | { readonly each: readonly AdapterStep[] }
  | { readonly build: { readonly [field: string]: readonly AdapterStep[] } }
  | { readonly wrap: "list" }
  | { readonly default: Json }
  | { readonly as: string };

type Argument = readonly [expected: string, test: (argument: unknown, budget: Budget) => boolean];

const isText = (argument: unknown): argument is string => typeof argument === "string";

const ARGUMENTS: ReadonlyMap<string, Argument> = new Map<string, Argument>([
  [
    "pick",
    ["a field's name, or an index from 0", (key) => isText(key) || (Number.isSafeInteger(key) && Number(key) >= 0)],
  ],
  ["convert", ['a unit, such as "mm"', (unit) => isText(unit) && unit.trim() !== ""]],
  ["each", ["a list of steps", Array.isArray]],
  ["build", ["an object, with a list of steps for each field", isRecord]],
  ["wrap", ['"list"', (container) => container === "list"]],
  ["default", ["a JSON value", isJson]],
  ["as", ['a quantity, such as "Stress"', isText]],
]);

export const STEPS_SCHEMA = { type: "array", maxItems: ADAPTER_LIMITS.stepsInRow, description: "An adapter's steps." };

/** The request's field. All checking is left to `readSteps`, so that a workflow can report a faulty adapter at its edge. */
export const adapterSteps = described<readonly AdapterStep[]>(() => true, "a list of steps", STEPS_SCHEMA);

/** Clients that write every field send null or an empty list for "no adapter". */
export function isAdapter(written: unknown): boolean {
  return Array.isArray(written) ? written.length > 0 : written !== undefined && written !== null;
}

/** Throws a step error for a malformed step, and the error `limit`, at `loc`, for too many. */
export function readSteps(written: unknown, loc: Path, budget: Budget): readonly AdapterStep[] {
  const { steps: most, stepsInRow, depth: deepest } = ADAPTER_LIMITS;
  let count = 0;
  const readList = (steps: unknown, depth: number): void => {
    if (!Array.isArray(steps))
      cannotApply(`Expected a list of steps, but found ${describeValue(steps)}`, {
        hint: isRecord(steps) ? "Put even a single step in [ ]." : undefined,
      });
    // An empty list counts too, or a `build` could have any number of fields.
    count += Math.max(steps.length, 1);
    budget.spend(2 + 2 * Math.min(steps.length, stepsInRow));
    if (count > most) refuse("limit", loc, `The adapter has more than the limit of ${most} steps`);
    if (steps.length > stepsInRow)
      refuse("limit", loc, `The adapter has ${steps.length} steps in a row, and the limit is ${stepsInRow}`);
    if (depth > deepest) refuse("limit", loc, `The steps are nested deeper than the limit of ${deepest} levels`);
    for (const [index, step] of steps.entries()) under([index], () => readStep(step, depth));
  };
  const readStep = (step: unknown, depth: number): void => {
    const [name, argument] = onlyEntryOf(step);
    const [expected, test] = ARGUMENTS.get(name) ?? unknownStep(name, budget);
    if (name === "default") checkNesting(argument, loc);
    under([name], () => {
      if (!test(argument, budget)) cannotApply(`${name} takes ${expected}, but has ${describeValue(argument)}`);
      if (name === "each") readList(argument, depth + 1);
      if (name !== "build" || !isRecord(argument)) return;
      for (const field of Object.keys(argument)) under([field], () => readList(argument[field], depth + 1));
    });
  };
  readList(written, 0);
  return written as readonly AdapterStep[];
}

function onlyEntryOf(step: unknown): readonly [string, unknown] {
  if (!isRecord(step)) cannotApply(`A step is an object such as {"pick": "d"}, but this is ${describeValue(step)}`);
  const keys = Object.keys(step);
  const [name] = keys;
  if (name !== undefined && keys.length === 1) return [name, step[name]];
  return cannotApply(`A step has one key, but this has ${keys.length}`, {
    hint: name && "Write each as a step of its own, in the order in which they apply.",
  });
}

function unknownStep(name: string, budget: Budget): never {
  const suggestions = nearMisses(name, ARGUMENTS.keys(), budget);
  const hint = didYouMean(suggestions) ?? `The steps are ${listOf([...ARGUMENTS.keys()], "and")}.`;
  return cannotApply(`There is no step ${quote(name)}`, { suggestions, hint });
}
