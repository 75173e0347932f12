// Follows a schema's logic (`$ref`, `allOf`, unions and conditions) to the assertions that apply to one value.
import type { Budget } from "../../base/budget.ts";
import type { Json } from "../../base/json.ts";
import { kindsOfType } from "../../dialects/json-schema/keyword-values.ts";
import type { Assertions, Normalized } from "../../dialects/json-schema/normalized.ts";
import { ARRAY, EVERY_KIND, type Kinds, kindOf, NULL } from "../../sets/kinds.ts";

/** One question about a schema's values, and how its answers combine. */
export interface Fold<Answer> {
  /** Only values of these kinds count, so a subschema that allows none of them is an empty case. */
  readonly kinds: Kinds;
  own(assertions: Assertions): Answer;
  /** For a value that meets all the parts. With no parts, it can be any value. */
  all(parts: Answer[]): Answer;
  /** For a value that meets some of the parts. With no parts, there is no value. */
  any(parts: Answer[]): Answer;
}

/** It skips `not` and the condition of an `if`, and takes `oneOf` as `anyOf`. Each of these only lets in more values. */
export function fold<Answer>(root: Normalized, question: Fold<Answer>, budget: Budget): Answer {
  const answers = new Map<Normalized, Answer>();
  const visit = (schema: Normalized): Answer => {
    if (typeof schema === "boolean") return schema ? question.all([]) : question.any([]);
    if ((ownKinds(schema, budget) & question.kinds) === 0) return question.any([]);
    const known = answers.get(schema);
    if (known !== undefined) return known;
    budget.spend(6);
    const answer = budget.nested(() =>
      question.all([
        question.own(schema),
        ...conjunctsIn(schema).map(visit),
        ...alternativesIn(schema).map((members) => question.any(members.map(visit))),
      ]),
    );
    answers.set(schema, answer);
    return answer;
  };
  return visit(root);
}

export function kindsOf(root: Normalized, budget: Budget): Kinds {
  const question: Fold<Kinds> = {
    kinds: EVERY_KIND,
    own: (assertions) => ownKinds(assertions, budget),
    all: (parts) => parts.reduce((a, b) => a & b, EVERY_KIND),
    any: (parts) => parts.reduce((a, b) => a | b, 0),
  };
  return fold(root, question, budget);
}

/** Whether every value of these kinds meets some assertion for which `promises` holds. */
export function always(
  root: Normalized,
  kinds: Kinds,
  promises: (own: Assertions) => boolean,
  budget: Budget,
): boolean {
  const question: Fold<boolean> = {
    kinds,
    own: promises,
    all: (parts) => parts.includes(true),
    any: (parts) => !parts.includes(false),
  };
  return fold(root, question, budget);
}

/** Keywords by which one part of an object or an array can rule out a value of another. A unit on an object covers all its fields. */
const TIES: Readonly<Record<"object" | "array", RegExp>> = {
  object: /^(?:const|enum|not|if|x-unit|propertyNames|m..Properties|dependent\w+|unevaluatedProperties)$/,
  array: /^(?:const|enum|not|if|uniqueItems|contains|unevaluatedItems)$/,
};

/** Whether only one case takes this kind of container, and judges each of its parts alone. */
export function isSeparable(root: Normalized, container: Kinds, budget: Budget): boolean {
  const ties = container === ARRAY ? TIES.array : TIES.object;
  // It counts the cases, and takes a tie for a further one.
  const question: Fold<number> = {
    kinds: container,
    own: (assertions) => (Object.keys(assertions).some((key) => ties.test(key)) ? 2 : 1),
    all: (parts) => (parts.includes(0) ? 0 : parts.includes(2) ? 2 : 1),
    any: (parts) => parts.reduce((a, b) => Math.min(a + b, 2), 0),
  };
  return fold(root, question, budget) === 1;
}

/** The assertions that some value may meet. An `if` is among them, since it can evaluate a field. */
export function applicableTo(root: Normalized, budget: Budget): Assertions[] {
  return reachable(
    root,
    (schema) => [...conjunctsIn(schema), ...alternativesIn(schema).flat(), schema.if ?? true],
    budget,
  );
}

/** The values that `const` and `enum` list, if the schema has either. */
export function listedIn(assertions: Assertions): readonly Json[] | undefined {
  return assertions.const === undefined ? assertions.enum : [assertions.const];
}

/** A list that holds every value of the schema, if each of its cases has one. It may hold more. */
export function choicesOf(root: Normalized, budget: Budget): readonly Json[] | undefined {
  type Listed = readonly Json[] | "open";
  const distinct = (values: readonly Json[]): Json[] => [
    ...new Map(values.map((value) => [budget.spendOn(JSON.stringify(value)), value])).values(),
  ];
  const question: Fold<Listed> = {
    kinds: EVERY_KIND,
    own: (own) => listedIn(own) ?? (kindsOfType(own.type) === NULL ? [null] : "open"),
    all: (parts) => parts.find((part) => part !== "open") ?? "open",
    any: (parts) => (parts.includes("open") ? "open" : distinct(parts.flat())),
  };
  const listed = fold(root, question, budget);
  return listed === "open" ? undefined : listed;
}

export function allOf(schemas: readonly Normalized[]): Normalized {
  const parts = [...new Set(schemas)].filter((schema) => schema !== true);
  if (parts.includes(false)) return false;
  return parts.length > 1 ? { allOf: parts } : (parts[0] ?? true);
}

/** With `keepsAnnotations`, a member that allows any value does not swallow the units and formats of the others. */
export function anyOf(schemas: readonly Normalized[], keepsAnnotations: boolean): Normalized {
  const members = [...new Set(schemas)].filter((schema) => typeof schema !== "boolean");
  const union = members.length > 1 ? { anyOf: members } : (members[0] ?? false);
  if (!schemas.includes(true)) return union;
  return keepsAnnotations && members.length > 0 ? { anyOf: [...members, { not: union }] } : true;
}

function conjunctsIn({ $ref, allOf = [] }: Assertions): readonly Normalized[] {
  return $ref ? [$ref.body, ...allOf] : allOf;
}

/** Of each list, a value meets at least one. */
function alternativesIn(schema: Assertions): (readonly Normalized[])[] {
  const branches = schema.if === undefined ? undefined : [schema.then ?? true, schema.else ?? true];
  const dependents = Object.values(schema.dependentSchemas ?? {}).map((dependent) => [dependent, true]);
  return [schema.anyOf, schema.oneOf, branches, ...dependents].filter((members) => members !== undefined);
}

function ownKinds(assertions: Assertions, budget: Budget): Kinds {
  const listed = listedIn(assertions);
  budget.spend(1 + ((listed?.length ?? 0) >> 2));
  return (
    kindsOfType(assertions.type) & (listed?.reduce<Kinds>((kinds, value) => kinds | kindOf(value), 0) ?? EVERY_KIND)
  );
}

function reachable(
  root: Normalized,
  next: (schema: Assertions) => readonly Normalized[],
  budget: Budget,
): Assertions[] {
  const reached = new Set([root]);
  for (const schema of reached) {
    const parts = typeof schema === "boolean" ? [] : next(schema);
    budget.spend(4 + parts.length);
    for (const part of parts) reached.add(part);
  }
  return [...reached].filter((schema) => typeof schema !== "boolean");
}
