// Features that each hold alone, tried together.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkConnection, diff, parseType, validateValue } from "../../shared/index.ts";
import { COMBINED_SCHEMAS, COMBINED_VALUES } from "../support/combined-schemas.ts";
import { unlessRefused } from "../support/helpers.ts";
import { judgeOf } from "../support/judges.ts";
import { schemaPairs } from "../support/schemas.ts";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Number(process.env.FUZZ_RUNS) };
const dialect = "json-schema";
const values = await fc.sample(COMBINED_VALUES, { ...RUNS, numRuns: 200 });
const AS_MEANT = { nullable: "as meant", asserts: false };

test("no value refutes a yes, under any reading, and every counterexample holds", async () => {
  const counts = { yes: 0, no: 0, undecided: 0, judged: 0, unjudged: 0 };
  const property = fc.asyncProperty(schemaPairs(COMBINED_SCHEMAS), async ([source, target]) => {
    const { fit, counterexample, problems } = unlessRefused(() => checkConnection({ dialect, source, target }));
    if (problems.some(({ code }) => code === "undecided")) counts.undecided++;
    if (counterexample) {
      counts.no++;
      const [gives, takes] = [await judgeOf(source, AS_MEANT), await judgeOf(target, AS_MEANT)].map((judge) =>
        judge(counterexample.value),
      );
      expect([gives ?? true, takes ?? false]).toEqual([true, false]);
    }
    if (fit !== "safe" && fit !== "identical") return;
    counts.yes++;
    for (const reading of [AS_MEANT, { nullable: "by the letter", asserts: false }, { ...AS_MEANT, asserts: true }]) {
      const [gives, takes] = [await judgeOf(source, reading), await judgeOf(target, reading)];
      for (const value of values) {
        const said = [gives(value), takes(value)];
        counts[said.includes(undefined) ? "unjudged" : "judged"]++;
        const isRefuted = !said.includes(undefined) && said[0] !== said[1] && (said[0] || fit === "identical");
        if (isRefuted) expect.fail(`${JSON.stringify(value)} refutes ${fit}, read as ${JSON.stringify(reading)}`);
      }
    }
  });
  await fc.assert(property, RUNS);
  expect(Math.min(counts.yes, counts.no)).toBeGreaterThan(RUNS.numRuns / 5);
  expect(counts.undecided).toBeLessThan(RUNS.numRuns / 25);
  expect(counts.unjudged).toBeLessThan(counts.judged / 20);
});

test("a value is valid when Ajv says so, and a schema's text is the same schema", async () => {
  const property = fc.asyncProperty(COMBINED_SCHEMAS, fc.nat(values.length - 20), async (type, first) => {
    const judge = await judgeOf(type, AS_MEANT);
    for (const value of values.slice(first, first + 20)) {
      const { valid } = validateValue({ dialect, type, value });
      if (valid === !(judge(value) ?? valid)) expect.fail(`${JSON.stringify(value)} is said to be ${valid}`);
    }
    expect(checkConnection({ dialect, source: type, target: parseType({ dialect, type }).type }).fit).toBe("identical");
  });
  await fc.assert(property, RUNS);
});

const LEVELS = ["none", "compatible", "risky", "breaking"];

test.each(["input", "output"])("a tool's diff is never milder than the diff of its %s schemas", async (role) => {
  const property = fc.property(schemaPairs(COMBINED_SCHEMAS), ([old, next]) => {
    const asTool = (schema) => [{ name: "t", inputSchema: {}, [`${role}Schema`]: schema }];
    const ofTool = unlessRefused(() => diff({ old: asTool(old), new: asTool(next) }));
    const added = ofTool.changes.flatMap(({ code, side, port }) =>
      code === "port_added" && side === "input" ? port : [],
    );
    const levelOf = (before) => LEVELS.indexOf(diff({ old: before, new: next, role }).level);
    if (LEVELS.indexOf(ofTool.level) >= levelOf(old)) return;
    // The one exception: the calls that lack the new optional inputs must all still be taken, or be said not to.
    expect(added).not.toEqual([]);
    expect(old).not.toHaveProperty("additionalProperties.type");
    // With an id of its own, "#" in the old schema still means the old schema, and not the calls.
    const calls = { allOf: [{ ...old, $id: "urn:old" }], propertyNames: { not: { enum: added } } };
    expect(LEVELS.indexOf(ofTool.level)).toBeGreaterThanOrEqual(levelOf(calls));
  });
  await fc.assert(property, RUNS);
});
