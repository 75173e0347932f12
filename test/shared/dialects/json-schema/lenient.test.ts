import * as fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { checkAdapter, checkConnection, checkConnections, validateValue } from "../../../../shared/index.ts";
import { objectOf, times } from "../../../support/graphs.ts";

const dialect = "json-schema";
const [text, integer] = [{ type: "string" }, { type: "integer" }];
const natural = { ...integer, minimum: 0 };
const check = (source, target, more) => checkConnection({ dialect, source, target, lenient: true, ...more });

test.for([
  ["a bound", integer, natural],
  ["a length", { type: "array" }, { prefixItems: [true], items: false, minItems: 1 }],
  ["a pattern in a field", objectOf({ a: text }), objectOf({ a: { pattern: "^x" } })],
  ["an enum", text, { enum: ["a"] }],
  ["a bound beside null", integer, { anyOf: [natural, { type: "null" }] }],
  ["a bound, from another dialect", "Integer", natural, { source_dialect: "mecapy" }],
])("%s becomes a narrowing with its counterexample, which strict refuses", ([, source, target, more]) => {
  const verdict = check(source, target, more);
  expect(verdict).toMatchObject({ compatibility: "ALLOWED", fit: "checked" });
  expect(new Set(verdict.problems.map(({ code, severity }) => `${severity} ${code}`))).toEqual(
    new Set(["warning narrowing"]),
  );
  expect(validateValue({ dialect, type: target, value: verdict.counterexample.value }).valid).toBe(false);
  expect(check(source, target, { ...more, strict: true }).compatibility).toBe("REFUSED");
});

test.for([
  ["no value passes", { ...integer, minimum: 10 }, { maximum: 5 }, "constraint"],
  ["no well-formed value passes", { ...text, format: "uuid" }, { maxLength: 3 }, "constraint"],
  ["a kind", { type: ["integer", "null"] }, natural, "kind_mismatch"],
  ["a missing field", objectOf({ a: integer, b: text }, ["a"]), objectOf({ a: natural, b: text }), "missing_field"],
  ["a unit", { ...integer, "x-unit": "mm" }, { ...natural, "x-unit": "m" }, "unit_mismatch"],
  [
    "a brand",
    objectOf({ a: { ...integer, "x-brand": "A" } }),
    objectOf({ a: { ...natural, "x-brand": "B" } }),
    "brand_mismatch",
  ],
])("it stays refused for %s", ([, source, target, code]) => {
  expect(check(source, target)).toMatchObject({
    fit: "incompatible",
    problems: expect.arrayContaining([expect.objectContaining({ code, severity: "error" })]),
  });
});

test("more constraints than an answer lists hide no other mismatch", () => {
  const wide = (leaf, last) => objectOf({ ...Object.fromEntries(times(150, (i) => [`f${i}`, leaf])), last });
  const fitWith = (last) => check(wide(integer, last), wide(natural, { ...integer, "x-unit": "m" })).fit;
  expect([integer, { type: "number" }, { ...integer, "x-unit": "mm" }].map(fitWith)).toEqual([
    "checked",
    "incompatible",
    "incompatible",
  ]);
});

test("it holds for a batch, an adapter and a refinement, and not for FACET's own rule", () => {
  const options = { dialect, lenient: true };
  expect(checkConnections({ ...options, pairs: [{ source: integer, target: natural }] }).results[0].fit).toBe(
    "checked",
  );
  expect(
    checkAdapter({ ...options, source: objectOf({ a: integer }), steps: [{ pick: "a" }], target: natural }).verdict.fit,
  ).toBe("checked");
  const lowerCase = z.string().refine((value) => value === value.toLowerCase());
  expect([false, true].map((lenient) => check(z.string().min(1), lowerCase, { lenient }).fit)).toEqual([
    "incompatible",
    "checked",
  ]);
  expect(check("int", "int(min=0)", { dialect: "facet" }).fit).toBe("incompatible");
});

test("it changes a verdict only from refused to checked, and only where constraints were all that was wrong", async () => {
  const leaf = fc.record(
    {
      type: fc.constantFrom("integer", "number", "string", ["integer", "null"]),
      minimum: fc.constantFrom(0, 5),
      maximum: fc.constantFrom(3, 9),
      maxLength: fc.constant(2),
      "x-unit": fc.constantFrom("m", "m", "mm"),
      "x-brand": fc.constantFrom("A", "A", "B"),
    },
    { requiredKeys: ["type"] },
  );
  const forms = [
    ([a]) => a,
    ([a, b]) => objectOf({ a, b }),
    ([a, b]) => objectOf({ a, b }, ["a"]),
    ([a, b]) => ({ anyOf: [a, { type: "array", items: b }] }),
  ];
  let excused = 0;
  const property = fc.property(
    fc.constantFrom(...forms),
    fc.tuple(leaf, leaf),
    fc.tuple(leaf, leaf),
    (form, given, wanted) => {
      const [usual, lenient] = [false, true].map((on) => check(form(given), form(wanted), { lenient: on }));
      if (usual.fit === lenient.fit) return;
      excused++;
      expect([usual.fit, lenient.fit]).toEqual(["incompatible", "checked"]);
      expect(usual.problems.filter(({ severity, code }) => severity === "error" && code !== "constraint")).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 27, numRuns: 1000 });
  expect(excused).toBeGreaterThan(20);
});
