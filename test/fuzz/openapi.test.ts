// Damaged OpenAPI documents: each gets a report or a typed error, with a line for each problem.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { diff, PortgaugeError, validateTools, validateWorkflow } from "../../shared/index.ts";
import { digestOf } from "../../shared/internal.ts";
import { APIS } from "../support/apis.ts";
import { call, wire } from "../support/graphs.ts";

const RUNS = { endOnFailure: true, seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Number(process.env.FUZZ_RUNS) };
const POINTERS = [
  "#",
  "#/paths",
  "#/paths/~1a",
  "#/components/parameters/Page",
  "#/components/schemas/A",
  "#/info/title",
  "a.yaml",
  "a.yaml#/b",
  "%",
];
const junk = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    true,
    0,
    "",
    "__proto__",
    [],
    [null],
    [[]],
    {},
    { type: "strng" },
    { required: "a" },
  ),
  fc.constantFrom(...POINTERS).map(($ref) => ({ $ref })),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Puts `value` in place of the part with this number. */
function damaged(document, [choice, value]) {
  let parts = 0;
  JSON.stringify(document, (_, part) => ++parts && part);
  let left = 1 + (choice % (parts - 1));
  return JSON.parse(JSON.stringify(document, (_, part) => (left-- === 0 ? value : part)));
}

function attempt(operation, request) {
  try {
    return operation(request);
  } catch (error) {
    if (!(error instanceof PortgaugeError)) throw error;
    return undefined;
  }
}

test("OpenAPI documents", async () => {
  const property = fc.property(
    APIS,
    fc.array(fc.tuple(fc.nat(), junk), { minLength: 1, maxLength: 3 }),
    (whole, edits) => {
      const text = JSON.stringify(edits.reduce(damaged, whole), null, 1);
      const types = { "a.yaml": "b: {$ref: '#/c'}\nc: {name: c, in: query}" };
      const { functions, problems, openapi } = validateTools({ text, types });
      if (openapi) expect(problems.filter(({ line }) => line === undefined)).toEqual([]);
      const nodes = Object.keys(functions).map((id, at) => call(`n${at}`, id));
      const report = attempt(validateWorkflow, {
        tools: [text],
        nodes,
        edges: [wire("n0.body", "n1.body")],
        suggest: true,
      });
      if (openapi && !text.includes("a.yaml")) expect(report.missing_io_spec).toEqual([]);
      for (const [old, next] of [
        [whole, text],
        [text, whole],
        [text, text],
      ]) {
        const changes = attempt(diff, { old, new: next, types })?.changes ?? [];
        expect(digestOf(changes).length > 0).toBe(changes.length > 0);
        // Only a file that cannot be seen may differ from itself.
        if (old === next && !changes.some(({ message }) => /No schema here/.test(message))) expect(changes).toEqual([]);
      }
    },
  );
  await fc.assert(property, RUNS);
});
