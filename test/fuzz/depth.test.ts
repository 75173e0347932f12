// Input that is far deeper, or far longer, than the call stack could follow.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import app from "../../dist/bundle/index.js";
import { call, generic, input, times, wire } from "../support/graphs.ts";
import { REQUESTS } from "../support/requests.ts";

// Each run is a large request, so there are fewer of them.
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Math.ceil(Number(process.env.FUZZ_RUNS) / 40) };
const one = fc.constantFrom;
const dialect = "json-schema";

const INSIDE = [
  (next) => ({ properties: { a: next } }),
  (next) => ({ type: "object", properties: { a: next }, required: ["a"] }),
  (next) => ({ patternProperties: { "^a": next } }),
  (next) => ({ additionalProperties: next }),
  (next) => ({ unevaluatedProperties: next, minProperties: 1 }),
  (next) => ({ propertyNames: next }),
  (next) => ({ type: "array", items: next, minItems: 1 }),
  (next) => ({ prefixItems: [next] }),
  (next) => ({ type: "array", contains: next }),
  (next) => ({ unevaluatedItems: next }),
];
const IN_PLACE = [
  (next) => next,
  (next) => ({ allOf: [next, { minLength: 1 }] }),
  (next) => ({ anyOf: [{ type: "null" }, next] }),
  (next) => ({ oneOf: [{ type: "null" }, next] }),
  (next) => ({ not: next }),
  (next) => ({ if: next, else: { type: "string" } }),
  (next) => ({ dependentSchemas: { a: next } }),
  (next) => ({ ...next, unevaluatedProperties: false }),
  (next) => ({ ...next, unevaluatedItems: false }),
  (next) => ({ ...next, nullable: true }),
  (next) => ({ ...next, format: "uuid", "x-unit": "mm" }),
];
const inPlace = fc.array(one(...IN_PLACE), { maxLength: 2 });
const level = fc
  .tuple(inPlace, fc.option(one(...INSIDE), { freq: 8, nil: IN_PLACE[0] }), inPlace)
  .map((wraps) => wraps.flat());
const ENDS = [{ type: "integer", "x-unit": "m" }, { type: "number", "x-unit": "mm" }, { $ref: "#/$defs/d0" }];

/** `entries` are fields that lead into the chain from its end backwards, so that remembered answers pile up. */
function chainOf(wraps, length, end, entries) {
  const ref = (at) => ({ $ref: `#/$defs/d${at}` });
  const definitions = times(length, (at) => [`d${at}`, wraps.reduce((inner, wrap) => wrap(inner), ref(at + 1))]);
  const $defs = Object.fromEntries([...definitions, [`d${length}`, end]]);
  const properties = Object.fromEntries(times(Math.floor(length / 50), (at) => [`e${at}`, ref(length - 50 * at)]));
  return { ...(entries ? { type: "object", properties, required: Object.keys(properties) } : ref(0)), $defs };
}

function requestsFor(source, target) {
  const nested = (wrap) => times(120, () => wrap).reduce((value) => wrap(value), 1);
  const tools = (inputSchema) => [{ name: "t", inputSchema }];
  return [
    ["/types/check-connection", { dialect, source, target }],
    ["/types/check-connection", { dialect, source, target: false }],
    ["/types/check-connection", { dialect, source, target_dialect: "mecapy", target: "{a: list[Length]}" }],
    ["/types/validate-value", { dialect, type: source, value: nested((a) => ({ a })) }],
    ["/types/validate-value", { dialect, type: source, value: nested((item) => [item]) }],
    ["/diff", { old: tools(source), new: tools(target) }],
    [
      "/workflows/validate",
      {
        function_versions: { f: generic({ T: null }, { a: "list[T]" }, { value: "T" }) },
        nodes: [input("n0", source, { dialect }), ...times(300, (at) => call(`n${at + 1}`, "f"))],
        edges: times(300, (at) => wire(`n${at}`, `n${at + 1}.a`)),
      },
    ],
  ];
}

test("a chain of any depth ends in an answer or a clear refusal", async () => {
  const property = fc.asyncProperty(
    level,
    one(1, 120, 700, 3000),
    one(...ENDS),
    one(...ENDS),
    fc.boolean(),
    async (wraps, length, a, b, entries) => {
      for (const [path, body] of requestsFor(chainOf(wraps, length, a, entries), chainOf(wraps, length, b, entries))) {
        const response = await app.request(path, { method: "POST", body: JSON.stringify(body) });
        const { detail } = await response.json();
        expect(`${path} ${detail?.[0].type ?? "served"}`).toMatch(/ (?:served|limit|invalid_schema)$/);
      }
    },
  );
  await fc.assert(property, { ...RUNS, endOnFailure: true });
});

const DEEP = 20_000;
const nested = (open, core, close) => open.repeat(DEEP) + core + close.repeat(DEEP);
/** As JSON text, which no recursion could write. A long list overflows the stack when it is spread into a call. */
const HUGE = [
  nested("[", "", "]"),
  ...["a", "type", "not", "tools", "list"].map((key) => nested(`{"${key}":`, "1", "}")),
  ...["0", '"a"', "{}"].map((item) => `[${`${item},`.repeat(150_000)}${item}]`),
  `{${times(130_000, (at) => `"${at.toString(36)}":1`)}}`,
  ...["[", "(", "(?:", "{a:", "list[", "list<", "list|", "<rec a:", "- ", "a.", "@vars\n  a: ["].map((open) =>
    JSON.stringify(open.repeat(DEEP / 4)),
  ),
];

test.each(Object.entries(REQUESTS))("a huge value in any part of a request to %s is no 500", async (path, requests) => {
  const property = fc.asyncProperty(
    one(...requests),
    fc.nat(),
    fc.nat(HUGE.length - 1),
    async (request, choice, huge) => {
      let parts = 0;
      JSON.stringify(request, (_, part) => ++parts && part);
      let left = choice % parts;
      const marked = JSON.stringify(request, (_, part) => (left-- === 0 ? "HUGE" : part));
      const body = marked.replace('"HUGE"', () => HUGE[huge]);
      const response = await app.request(path, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body,
      });
      expect([200, 400, 409, 422]).toContain(response.status);
    },
  );
  await fc.assert(property, { ...RUNS, numRuns: 3 * RUNS.numRuns, endOnFailure: true });
});
