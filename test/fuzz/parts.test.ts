// Generated schemas as ports that are built from parts, as the inputs of tools, and as the types of generic names.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkConnection, validateValue, validateWorkflow } from "../../shared/index.ts";
import { COMBINED_SCHEMAS, COMBINED_VALUES } from "../support/combined-schemas.ts";
import { call, generic, having, input, into, objectOf, signature, wire } from "../support/graphs.ts";
import { unlessRefused } from "../support/helpers.ts";
import { schemaPairs } from "../support/schemas.ts";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 27), numRuns: Number(process.env.FUZZ_RUNS) };
const dialect = "json-schema";
const hasParts = (value) => typeof value === "object" && value !== null && Object.keys(value).length > 0;
const wholes = (await fc.sample(COMBINED_VALUES, { ...RUNS, numRuns: 600 })).filter(hasParts);

/** Moves some parts of a value onto edges, each from an input that gives only that part. `bits` choose which. */
function split(whole, bits) {
  const fed = [];
  let turn = 0;
  const rest = (value, path) => {
    const choice = (bits >> (2 * (turn++ % 15))) & 3;
    if (path.length > 0 && choice < 2) return fed.push({ path, value }) && "overridden";
    if (!hasParts(value)) return value;
    if (Array.isArray(value)) return value.map((item, index) => rest(item, [...path, index]));
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, rest(part, [...path, key])]));
  };
  const typed = rest(whole, []);
  return { typed, fed, sources: fed.map(({ value }, at) => input(`s${at}`, { const: value })) };
}

const AS = {
  port: (schema, { typed, fed, sources }) => ({
    function_versions: { f: signature({ x: schema }) },
    nodes: [...sources, having("n", "f", { x: typed })],
    edges: fed.map(({ path }, at) => into(`s${at}`, "n.x", ...path)),
  }),
  tool: (inputSchema, { typed, fed, sources }) => ({
    tools: [[{ name: "f", inputSchema }]],
    nodes: [...sources, having("n", "f", typed)],
    edges: fed.map(({ path: [port, ...path] }, at) => ({ ...into(`s${at}`, "n.x", ...path), target_port: port })),
  }),
};

test.for(Object.keys(AS))("a value that a %s gets in parts is valid exactly if it is as a whole", async (form) => {
  const counts = { true: 0, false: 0 };
  const some = form === "port" ? wholes : wholes.filter((value) => !Array.isArray(value));
  const property = fc.property(COMBINED_SCHEMAS, fc.nat(some.length - 10), fc.nat(), (type, first, bits) => {
    for (const value of some.slice(first, first + 10)) {
      const request = { dialect, ...AS[form](type, split(value, bits)) };
      const report = unlessRefused(() => validateWorkflow(request));
      // A part that the schema does not name is refused, even where the schema is open.
      if (report.unknown_target_ports.length > 0) continue;
      const { valid } = validateValue({ dialect, type, value });
      counts[valid]++;
      expect(report.valid, JSON.stringify([request, report])).toBe(valid);
    }
  });
  await fc.assert(property, { ...RUNS, numRuns: form === "port" ? RUNS.numRuns : 4 * RUNS.numRuns });
  expect(Math.min(counts.true, counts.false), JSON.stringify(counts)).toBeGreaterThan(RUNS.numRuns / 40);
});

test("a schema fits as it did when a generic name has carried it into an output", async () => {
  const forms = [
    (part) => ({ type: "array", items: part }),
    (part) => objectOf({ a: part, more: { $ref: "#" } }, ["a"], { additionalProperties: false }),
    (part) => ({ $ref: "#/$defs/a", $defs: { a: { type: "array", prefixItems: [part], items: false } } }),
  ];
  const property = fc.property(schemaPairs(COMBINED_SCHEMAS), fc.constantFrom(...forms), ([source, target], form) => {
    const types = { source, target };
    const [given, wanted] = ["source", "target"].map(($ref) => form({ $ref }));
    const { fit } = unlessRefused(() => checkConnection({ dialect, types, source: given, target: wanted }));
    const report = validateWorkflow({
      dialect,
      types,
      function_versions: {
        g: generic({ T: null }, { a: { $ref: "T" } }, { value: form({ $ref: "T" }) }),
        k: signature({ x: wanted }),
      },
      nodes: [input("s", source), call("g", "g"), call("k", "k")],
      edges: [wire("s", "g.a"), wire("g", "k.x")],
    });
    const narrows = report.warnings.some(({ edge, code }) => edge === 1 && !code.startsWith("unknown_"));
    expect(report.valid ? (narrows ? "checked" : "safe") : "incompatible").toBe(fit === "identical" ? "safe" : fit);
  });
  await fc.assert(property, RUNS);
});
