// Types each variable of @vars, in the order of their dependencies, against @var_types and the inputs.
import { cycleThrough, stronglyConnected } from "../../base/graph.ts";
import { quote, shorten } from "../../base/words.ts";
import type { Type } from "../../model/type.ts";
import { type Context, checkValue, readTypeAt } from "./context.ts";
import type { Evaluator } from "./evaluate.ts";
import { atRunTime, isExcused, type Known, UNKNOWN } from "./known.ts";
import { childrenOf, type Entry, type Value } from "./syntax.ts";

/** Fills `known`, which `evaluator` reads. A later entry replaces an earlier one of the same name, as in FACET's merge. */
export function typeVariables(
  entries: readonly Entry[],
  typeEntries: readonly Entry[],
  known: Map<string, Known>,
  evaluator: Evaluator,
  context: Context,
): void {
  const declared = new Map(typeEntries.map(({ name, value }) => [name, readTypeAt(value, context)]));
  const variables = new Map(entries.map((entry) => [entry.name, entry]));
  for (const name of variables.keys()) known.set(name, UNKNOWN);
  const uses = new Map(
    entries.map((entry) => [entry, referencesIn(entry.value).flatMap((name) => variables.get(name) ?? [])]),
  );
  const usedBy = (entry: Entry): Entry[] => uses.get(entry) ?? [];

  for (const group of stronglyConnected(variables.values(), usedBy)) {
    const first = group.reduce((earliest, entry) => (entry.offset < earliest.offset ? entry : earliest));
    const cycle = cycleThrough(first, group, usedBy)?.map(({ name }) => shorten(name));
    if (cycle)
      context.problems.error(first.offset, {
        code: "F505",
        message: `These variables depend on one another: ${cycle.slice(0, 12).join(" → ")}`,
      });
    const typed = group.map(
      (entry) => [entry.name, typeVariable(entry, declared.get(entry.name), evaluator, context)] as const,
    );
    for (const [name, result] of typed) known.set(name, result);
  }
}

function referencesIn(value: Value): string[] {
  return value.kind === "reference" ? [value.name] : childrenOf(value).flatMap(referencesIn);
}

function typeVariable(
  { name, value }: Entry,
  declared: Type | undefined,
  evaluator: Evaluator,
  context: Context,
): Known {
  const head = value.kind === "pipeline" ? value.head : value;
  const input = head.kind === "input" ? readInput(name, head, evaluator, context) : undefined;
  const inferred = input
    ? evaluator.through(input.known, value.kind === "pipeline" ? value.lenses : [])
    : evaluator.value(value);
  if (!declared) return inferred;
  const subject = `The variable ${quote(name)}`;
  const fits = checkValue(declared, inferred.value, value, subject, context);
  if (fits && input?.actual !== undefined && value === head)
    checkValue(declared, input.actual, value, subject, context);
  return fits && !isExcused(inferred) ? { ...inferred, type: declared } : atRunTime(declared);
}

/** What an input is known to be, and the value it will have, if that is given and valid. */
function readInput(
  name: string,
  input: Value & { kind: "input" },
  evaluator: Evaluator,
  context: Context,
): { known: Known; actual?: unknown } {
  const { problems, inputs } = context;
  const argument = (wanted: string): Value | undefined => input.arguments.find((given) => given.name === wanted)?.value;
  const [writtenType, fallback] = [argument("type"), argument("default")];
  const fallbackValue = fallback && evaluator.value(fallback).value;
  if (!writtenType)
    problems.error(input.offset, {
      code: "F452",
      message: "@input needs a type",
      hint: 'Write @input(type="string"), for one.',
    });
  const type = writtenType && readTypeAt(writtenType, context);
  if (!type) return { known: UNKNOWN };

  const known = atRunTime(type);
  const fallbackFits =
    fallback && checkValue(type, fallbackValue, fallback, `The default of ${quote(name)}`, context, "F453");
  if (inputs && Object.hasOwn(inputs, name)) {
    return checkValue(type, inputs[name], input, `The input ${quote(name)}`, context, "F453")
      ? { known, actual: inputs[name] }
      : { known };
  }
  if (inputs && !fallback)
    problems.error(input.offset, { code: "F453", message: `The input ${quote(name)} has no value and no default` });
  return fallbackFits ? { known, actual: fallbackValue } : { known };
}
