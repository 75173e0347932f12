import { Ajv2020 } from "ajv/dist/2020.js";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { diff } from "../../../shared/index.ts";
import { TYPES } from "../../support/arbitraries.ts";
import { example, unlessRefused } from "../../support/helpers.ts";
import { PLAIN_SCHEMAS, SCHEMAS, schemaPairs, VALUES } from "../../support/schemas.ts";

const RUNS = { seed: 15, numRuns: 400 };
const NO_CHANGE = { level: "none", bump: "none", changes: [], broken: [] };
const named = (values) => fc.dictionary(fc.constantFrom("a", "b", "é", "__proto__"), values, { minKeys: 1 });
const description = fc.constantFrom(undefined, "In mm", "Load (kN), or (lb)");

const concrete = TYPES.mecapy.map(({ text }) => text);
const patterns = fc.constantFrom("T", "list[T]", "dict[str, U]", "{a: T, b: U}", "Own", "list[Load]");
const port = fc.record({ type: fc.oneof(concrete, patterns), description });
const functions = fc.record({
  generics: fc.record({ T: fc.constantFrom(null, "Float", "Load"), U: fc.constantFrom(null, "{a: Mass}") }),
  inputs: named(port),
  outputs: named(port),
});
const types = fc.record({ Own: fc.record({ type: concrete }), Load: fc.constant({ parent: "Force", unit: "kN" }) });
const manifests = fc
  .record({ name: fc.constant("p"), types, functions: named(functions) })
  .map((all) => stringify(all));

const toolSchemas = fc.oneof(SCHEMAS, fc.record({ properties: named(SCHEMAS), required: fc.subarray(["a", "c"]) }));
const toolLists = fc
  .record({ name: fc.constant("t"), inputSchema: toolSchemas, outputSchema: fc.option(toolSchemas) })
  .map((tool) => JSON.stringify({ tools: [tool] }, null, 1));

const SAVED = [
  (text) => text,
  (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
];

describe("a file never differs from itself, however it was saved", () => {
  test.each([
    ["a manifest", manifests],
    ["a tool list", toolLists],
    ["a schema", SCHEMAS.map((schema) => JSON.stringify(schema))],
    ["an example", fc.constantFrom("bracket.v2.mecapy.yml", "store.v2.tools.json", "order.v1.json").map(example)],
  ])("%s", async (_, texts) => {
    const property = fc.property(texts, fc.constantFrom(...SAVED), (text, save) => {
      unlessRefused(() => diff({ old: text, new: text }));
      expect(diff({ old: text, new: save(text), role: "both" })).toMatchObject(NO_CHANGE);
    });
    await fc.assert(property, RUNS);
  });
});

test("Ajv agrees: a tool that is not broken takes every call that it took", async () => {
  const ajv = new Ajv2020({ strict: false, validateFormats: false, ownProperties: true });
  const objects = schemaPairs(PLAIN_SCHEMAS).chain((pair) =>
    fc.constantFrom(
      pair.map((schema) => ({ type: "object", properties: { a: schema } })),
      pair.map((schema) => ({ type: "object", properties: { a: {} }, allOf: [schema] })),
    ),
  );
  const calls = fc.array(fc.dictionary(fc.constantFrom("a", "b", "c"), VALUES), { minLength: 20, maxLength: 20 });
  const property = fc.property(objects, calls, (schemas, values) => {
    const [old, next] = schemas.map((inputSchema) => [{ name: "t", inputSchema }]);
    const { level, changes } = unlessRefused(() => diff({ old, new: next }));
    // A new port gives a meaning to a key that no caller had reason to send.
    fc.pre(["none", "compatible"].includes(level) && changes.every(({ code }) => code !== "port_added"));
    const [took, takes] = schemas.map((schema) => ajv.compile(schema));
    expect(values.filter((value) => took(value) && !takes(value))).toEqual([]);
  });
  await fc.assert(property, RUNS);
});
