// The solver, judged by Ajv on generated schemas.
import { Ajv2020 } from "ajv/dist/2020.js";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConnection, parseType, toJsonSchema, validateValue } from "../../../../shared/entries/json-schema.ts";
import { PLAIN_SCHEMAS, SCHEMAS, schemaPairs, VALUES } from "../../../support/schemas.ts";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 14), numRuns: Number(process.env.FUZZ_RUNS ?? 600) };
const values = await fc.sample(VALUES, { ...RUNS, numRuns: 300 });
const byAjv = (schema) => {
  const ajv = new Ajv2020({ strict: false, meta: false, validateSchema: false });
  // Its bookkeeping for `unevaluated*` throws on some schemas that do not use them.
  ajv.opts.unevaluated = false;
  return ajv.compile(schema);
};
const byOurs = (type) => (value) => validateValue({ type, value }).valid;
const isYes = ({ fit }) => fit === "safe" || fit === "identical";

test("a value is valid exactly when Ajv says so", async () => {
  const property = fc.property(PLAIN_SCHEMAS, (schema) => {
    const [ours, theirs] = [byOurs(schema), byAjv(schema)];
    expect(values.slice(0, 60).filter((value) => ours(value) !== theirs(value))).toEqual([]);
  });
  await fc.assert(property, RUNS);
});

describe.each([
  ["Ajv", PLAIN_SCHEMAS, byAjv, values],
  ["the validator, with contains and unevaluated*", SCHEMAS, byOurs, values.slice(0, 80)],
])("judged by %s", (_, schemas, judge, tried) => {
  test("a yes survives every value, every counterexample holds, and nearly all is decided", async () => {
    const counts = { yes: 0, no: 0, undecided: 0 };
    const property = fc.property(schemaPairs(schemas), ([source, target]) => {
      const verdict = checkConnection({ source, target });
      const [gives, takes] = [judge(source), judge(target)];
      const { counterexample, fit, problems } = verdict;
      counts[isYes(verdict) ? "yes" : counterexample ? "no" : "undecided"]++;
      if (counterexample) expect([gives(counterexample.value), takes(counterexample.value)]).toEqual([true, false]);
      else if (!isYes(verdict)) expect(problems[0]?.code).toBe("undecided");
      if (isYes(verdict)) expect(tried.filter((value) => gives(value) && !takes(value))).toEqual([]);
      if (fit === "identical") expect(tried.filter((value) => takes(value) && !gives(value))).toEqual([]);
    });
    await fc.assert(property, RUNS);
    expect(Math.min(counts.yes, counts.no)).toBeGreaterThan(RUNS.numRuns / 5);
    expect(counts.undecided).toBeLessThan(RUNS.numRuns / 50);
  });
});

test("a schema fits itself, its own text, what is written of it, and any loosening of itself", async () => {
  const property = fc.property(SCHEMAS, SCHEMAS, (schema, other) => {
    const types = { schema, other };
    const { type: text } = parseType({ type: schema });
    for (const target of [schema, text, toJsonSchema({ type: schema }).schema])
      expect(checkConnection({ source: schema, target }).fit).toBe("identical");
    const [own, more] = [{ $ref: "schema" }, { $ref: "other" }];
    expect(checkConnection({ source: schema, target: { anyOf: [more, own] }, types })).toSatisfy(isYes);
    expect(checkConnection({ source: { allOf: [more, own] }, target: schema, types })).toSatisfy(isYes);
  });
  await fc.assert(property, RUNS);
});
