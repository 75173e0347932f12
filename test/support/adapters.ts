// Generates sources with their values, and adapters that apply to them.
import * as fc from "fast-check";
import { applyAdapter, checkAdapter, checkConnection, PortgaugeError, validateValue } from "../../shared/index.ts";
import { TYPES } from "./arbitraries.ts";
import { SCHEMAS, VALUES } from "./schemas.ts";

const one = fc.constantFrom;

// No name is a lone backslash: once `JSON.parse` in Node 24.21 has met that key, it can read "\n" as the same one.
export const AWKWARD_NAMES = [
  ...['"', "'", '"""', "\\n", "z\\", "\n", "\r\n", "\u2028", "\0", "\ud800", "😀", "é", "\u202e", "", " ", "0", "*"],
  ...["__proto__", "constructor", "toString", "length", "class", "def", "None", "value", "item", "_ABSENT"],
  ...["a.b", "`$" + "{x}`", "{x}", "# a", "*/", "</script>", '"]; throw 1; //'],
];
const UNITS = ["m", "mm", "in", "kN", "lbf", "MPa", "N*m", "s", "ms", "°C", "°F", "K"];
const DEFAULTS = [0, 1, 0.5, -1e21, "", "a'\"\n", true, null, [], {}, [1, 2, 3], JSON.parse('{"__proto__": [null]}')];

/** The result, or the type of the error. */
export function outcomeOf(operation, request) {
  try {
    return operation(request);
  } catch (error) {
    if (!(error instanceof PortgaugeError)) throw error;
    return { error: error.detail[0].type };
  }
}

const finite = fc.oneof(fc.integer({ min: -99, max: 99 }), fc.double({ min: -1e9, max: 1e9, noNaN: true }));
const entriesOf = (pairs) =>
  fc
    .tuple(...pairs.map(([, values]) => values))
    .map((all) => Object.fromEntries(pairs.flatMap(([name], at) => (all[at] === undefined ? [] : [[name, all[at]]]))));

/** Schemas of the kind that people write, with units, awkward names, nulls and optional fields. */
function everydaySchemas(depth) {
  const leaf = fc.oneof(
    one("mm", "m", "in", "°F", "K", "ms").chain((unit) =>
      one(
        { schema: { type: "number", "x-unit": unit }, values: finite },
        { schema: { type: ["integer", "null"], "x-unit": unit, minimum: 1 }, values: one(null, 1, 7, 2 ** 40) },
        {
          schema: { type: "array", "x-unit": unit, items: { type: "number" } },
          values: fc.array(finite, { maxLength: 2 }),
        },
        { schema: { enum: [1, 2.5, null], "x-unit": unit }, values: one(1, 2.5, null) },
      ),
    ),
    one(
      { schema: { type: "string" }, values: one(...AWKWARD_NAMES) },
      { schema: { type: "boolean" }, values: fc.boolean() },
    ),
  );
  if (depth === 0) return leaf;
  const part = everydaySchemas(depth - 1);
  const fields = fc.uniqueArray(fc.tuple(one(...AWKWARD_NAMES), part, fc.boolean()), {
    minLength: 1,
    maxLength: 3,
    selector: ([name]) => name,
  });
  return fc.oneof(
    leaf,
    part.map(({ schema, values }) => ({
      schema: { type: "array", items: schema },
      values: fc.array(values, { maxLength: 3 }),
    })),
    part.map(({ schema, values }) => ({
      schema: { type: "object", additionalProperties: schema },
      values: entriesOf(["__proto__", "a"].map((name) => [name, fc.option(values, { nil: undefined })])),
    })),
    part.map(({ schema, values }) => ({ schema: { anyOf: [schema, { type: "null" }] }, values: fc.option(values) })),
    ...[true, false].map((additionalProperties) =>
      fields.map((all) => ({
        schema: {
          type: "object",
          properties: Object.fromEntries(all.map(([name, { schema }]) => [name, schema])),
          required: all.flatMap(([name, , isOptional]) => (isOptional ? [] : [name])),
          additionalProperties,
        },
        values: entriesOf(
          all.map(([name, { values }, isOptional]) => [
            name,
            isOptional ? fc.option(values, { nil: undefined, freq: 2 }) : values,
          ]),
        ),
      })),
    ),
  );
}

const withValues = (dialect, source, values) =>
  fc
    .array(values, { minLength: 4, maxLength: 4 })
    .map((all) => ({ dialect, source, values: JSON.parse(JSON.stringify(all)) }));

/** Each gives a request's `dialect` and `source`, and some `values` of that source. */
export const SOURCES = {
  ...Object.fromEntries(
    Object.entries(TYPES).map(([dialect, types]) => [
      dialect,
      types.chain(({ text, values }) => withValues(dialect, text, values)),
    ]),
  ),
  "everyday schemas": everydaySchemas(3).chain(({ schema, values }) => withValues("json-schema", schema, values)),
  "any schemas": fc.tuple(SCHEMAS, fc.array(VALUES, { minLength: 30, maxLength: 30 })).map(([source, all]) => {
    const dialect = "json-schema";
    const found = ["array", "object"].map((type) =>
      outcomeOf(checkConnection, { dialect, source, target: { not: { type, minItems: 1, minProperties: 1 } } }),
    );
    const tried = [...found.flatMap(({ counterexample }) => (counterexample ? [counterexample.value] : [])), ...all];
    return {
      dialect,
      source,
      values: tried.filter((value) => outcomeOf(validateValue, { dialect, type: source, value }).valid),
    };
  }),
};

/** Grows an adapter by proposing steps that suit the values so far, and keeping those that the check allows. */
function grow({ dialect, source, values }, choices) {
  let next = 0;
  const choose = (items) => items[choices[next++ % choices.length] % items.length];
  const isContainer = (value) => typeof value === "object" && value !== null;
  // `within` puts a list of steps at its place in the whole adapter, and `reach` gives the values that leave that list.
  const list = (depth, within, reach) => {
    const steps = [];
    const allows = (step) => !outcomeOf(checkAdapter, { dialect, source, steps: within([...steps, step]) }).error;
    for (
      let tries = 0, wanted = choose(depth === 0 ? [1, 2, 3, 5] : [0, 1, 1, 2]);
      tries < 10 && steps.length < wanted;
      tries++
    ) {
      const keys = reach(steps)
        .filter(isContainer)
        .flatMap((value) => (Array.isArray(value) ? [0, 1, "a"] : [...Object.keys(value), "a"]));
      const inside = (wrap, unwrap) =>
        list(
          depth + 1,
          (inner) => within([...steps, wrap(inner)]),
          (inner) =>
            reach([...steps, wrap(inner)])
              .filter(isContainer)
              .flatMap(unwrap),
        );
      const field = () => {
        const name = choose(dialect === "xelf" ? ["a", "B", "__proto__", "é"] : AWKWARD_NAMES);
        return [name, inside((inner) => ({ build: Object.fromEntries([[name, inner]]) }), Object.values)];
      };
      const convert = () =>
        UNITS.map((_, at) => ({ convert: UNITS[(at + next + choices[0]) % UNITS.length] })).find(allows);
      const step = choose([
        ...[1, 2, 3].map(() => () => keys.length > 0 && { pick: choose(keys) }),
        convert,
        convert,
        () => ({ wrap: "list" }),
        () => ({ default: choose(DEFAULTS) }),
        () => ({ as: choose(["Pressure[MPa]", "Pressure", "Length"]) }),
        ...[1, 2].map(
          () => () => depth < 3 && allows({ each: [] }) && { each: inside((each) => ({ each }), Object.values) },
        ),
        () => depth < 2 && { build: Object.fromEntries([field(), field()]) },
      ])();
      if (step && allows(step)) steps.push(step);
    }
    return steps;
  };
  const results = (steps) =>
    values.slice(0, 3).map((value) => outcomeOf(applyAdapter, { dialect, source, steps, value }).value);
  return list(0, (steps) => steps, results);
}

/** A source with its values, and `steps` that apply to it. */
export function withSteps(sources) {
  return fc
    .tuple(sources, fc.noShrink(fc.noBias(fc.array(fc.nat(9973), { minLength: 61, maxLength: 61 }))))
    .map(([given, choices]) => ({ ...given, steps: given.values.length > 0 ? grow(given, choices) : [] }));
}

/** Generated adapters, with what `apply` gives for each value. */
export async function sampleAdapters(numRuns) {
  const seed = Number(process.env.FUZZ_SEED ?? 26);
  const samples = await Promise.all(
    Object.values(SOURCES).map((sources) => fc.sample(withSteps(sources), { seed, numRuns })),
  );
  return samples.flat().flatMap(({ values, ...request }) => {
    const runs = values.map((value) => [value, outcomeOf(applyAdapter, { ...request, value })]);
    // Where a number leaves the range of a double, `apply` refuses and the code does what its language does.
    const kept = runs.filter(([, { error }]) => error !== "out_of_range");
    const expected = kept.map(([, { value, error }]) => (error ? { error } : { value }));
    return kept.length > 0 ? { request, values: kept.map(([value]) => value), expected } : [];
  });
}
