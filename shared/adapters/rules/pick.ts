// `pick` takes a field, a dict's entry or an element. A value that lacks it, even null, gives nothing.
import type { Budget } from "../../base/budget.ts";
import { isRecord } from "../../base/json.ts";
import { inNfc } from "../../base/letters.ts";
import { didYouMean, nearMisses } from "../../base/suggest.ts";
import { listOf, plural, quote } from "../../base/words.ts";
import { RECORD } from "../../dialects/xelf/model.ts";
import { ARRAY, OBJECT } from "../../sets/kinds.ts";
import type { Flowing, PlannedStep } from "../plan.ts";
import type { Flow, Part, Shape } from "../shape.ts";
import { cannotApply } from "../step-error.ts";

export function planPick(key: string | number, input: Flow, budget: Budget): PlannedStep {
  const part = input.shape.part(key);
  if (!part?.isExpected)
    return typeof key === "string" ? lacksField(key, input.shape, budget) : lacksIndex(key, input.shape);
  const output = { shape: part.shape, mayBeAbsent: input.mayBeAbsent || mayLack(input.shape, part) };
  return { action: { kind: "pick", part }, input, output, run: (value, budget) => partOf(value, part, budget) };
}

/** Whether some value of the shape does not have this part. */
export function mayLack({ kinds }: Shape, { key, position, isRequired }: Part): boolean {
  const holders = typeof key === "number" ? ARRAY : OBJECT | (position === undefined ? 0 : ARRAY);
  return !isRequired || (kinds & ~holders) !== 0;
}

function partOf(value: Flowing, { key, position, spellings }: Part, budget: Budget): Flowing {
  const index = typeof key === "number" ? key : position;
  if (Array.isArray(value)) return index === undefined ? undefined : value[index];
  if (!isRecord(value) || typeof key === "number") return undefined;
  if (Object.hasOwn(value, key)) return value[key];
  if (spellings === "exact") return undefined;
  const folded = spellings === "nfc" ? inNfc : RECORD.keyOf;
  const [wanted, names] = [folded(key), Object.keys(value)];
  budget.spend(names.length);
  const spelt = names.find((name) => folded(budget.spendOn(name)) === wanted);
  return spelt === undefined ? undefined : value[spelt];
}

function lacksField(name: string, { kinds, names }: Shape, budget: Budget): never {
  if (!(kinds & OBJECT))
    return cannotApply(`The value is no object, so it has no field ${quote(name)}`, {
      hint: kinds & ARRAY ? 'Pick an element by its index, or put the step inside {"each": […]}.' : undefined,
    });
  const suggestions = nearMisses(name, names, budget);
  const listed = names.length > 0 ? `It has ${listOf(names.map(quote), "and")}.` : undefined;
  return cannotApply(`The value has no field ${quote(name)}`, { suggestions, hint: didYouMean(suggestions) ?? listed });
}

function lacksIndex(index: number, { kinds, length }: Shape): never {
  if (!(kinds & ARRAY)) return cannotApply(`The value is no list, so it has no element ${index}`);
  return cannotApply(`The list never has an element ${index}`, {
    hint: length === undefined ? undefined : `It has ${plural(length, "element")}, counted from 0.`,
  });
}
