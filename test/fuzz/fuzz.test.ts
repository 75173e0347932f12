// Generated and mutated input for every parser and route: the answer is a result or a typed error.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import app from "../../dist/bundle/index.js";
import { KEYWORDS } from "../../shared/dialects/json-schema/keywords.ts";
import * as portgauge from "../../shared/index.ts";
import { scanJson } from "../../shared/text/json-text.ts";
import { OPEN_XELF, TYPES } from "../support/arbitraries.ts";
import { example } from "../support/helpers.ts";
import { REQUESTS } from "../support/requests.ts";
import { SCHEMAS, VALUES } from "../support/schemas.ts";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Number(process.env.FUZZ_RUNS) };
const TOKENS = [
  ..."[]{}<>()|,:;?@~$#&*!-.=\"'\\/^%\n\t\0 ",
  ...[
    "\n  ",
    "\n    - ",
    "\u00a0",
    "\ud800",
    "é",
    "😀",
    "__proto__",
    "constructor",
    "1e999",
    "-0",
    "null",
    "<<: ",
    "&a ",
    "*a",
    "---\n",
    "|>",
    "\\u",
  ],
  ...[
    "list",
    "rec",
    "alt",
    "void",
    "any",
    "~0",
    "~1",
    "@1",
    "@k",
    "~s.o",
    "_:",
    "Object",
    "[mm]",
    "²",
    "(min=1)",
    "@input(",
    "$size.a",
    "->",
  ],
  ...["!!omap ", "!!pairs ", "!!set ", "!!binary ", "!!map ", "!!seq ", "!!str ", "!!merge ", "!own ", "! ", "!<a> "],
  ...["\nx: !!omap\n  - a: 1\n", "\nx: !!pairs [a: 1]\n", "unit: mm", "x.h.n", "{{", '\n@import "a"\n', "cont|"],
];

const PATTERN_TOKENS =
  String.raw`a b a 1 - . ^ $ | * + ? *? {2} {0,2} { ] (a) (a|b*) (?=a) (?!b) (?<=a) (?<!b) ( (?: (?= (?<= ) ) \1 \b \B \d \W \s \- [ab] [^a] [\w-] [] \p{L}`.split(
    " ",
  );

const edit = fc.record({ at: fc.nat(), cut: fc.nat(4), insert: fc.oneof(fc.constantFrom("", ...TOKENS), fc.nat()) });
const applyEdit = (text, { at, cut, insert }) => {
  const [start, from] = [at, insert].map((n) => n % (text.length + 1));
  return (
    text.slice(0, start) + (typeof insert === "string" ? insert : text.slice(from, from + 12)) + text.slice(start + cut)
  );
};
const mutated = (texts) =>
  fc.tuple(texts, fc.array(edit, { maxLength: 3 })).map(([text, edits]) => edits.reduce(applyEdit, text));
const soup = (tokens) => fc.array(fc.constantFrom(...tokens), { maxLength: 14 }).map((parts) => parts.join(""));

/** The result, or nothing for a typed error. Anything else fails the property. */
function attempt(operation, request) {
  try {
    return operation(request);
  } catch (error) {
    if (!(error instanceof portgauge.PortgaugeError)) throw error;
    expect(error.detail[0]).toMatchObject({
      msg: expect.stringMatching(/\S/),
      type: expect.any(String),
      loc: expect.any(Array),
    });
    return undefined;
  }
}

test.each(["mecapy", "facet", "xelf"])("%s expressions", async (dialect) => {
  const expression = fc.oneof(
    { weight: 5, arbitrary: mutated(TYPES[dialect].map(({ text }) => text)) },
    { weight: 1, arbitrary: soup(TOKENS) },
  );
  const { types } = REQUESTS["/types/check-connection"].find((request) => (request.dialect ?? "mecapy") === dialect);
  const property = fc.property(expression, expression, fc.jsonValue({ maxDepth: 2 }), (type, target, value) => {
    const request = { dialect, types, type, source: type, target, value };
    for (const operation of [portgauge.checkConnection, portgauge.toJsonSchema, portgauge.validateValue])
      attempt(operation, request);
    const parsed = attempt(portgauge.parseType, request);
    if (parsed) expect(portgauge.parseType({ ...request, ...parsed })).toEqual(parsed);
  });
  await fc.assert(property, RUNS);
});

test("JSON Schemas", async () => {
  const keywords = fc.dictionary(
    fc.constantFrom(...KEYWORDS.keys()),
    fc.oneof(
      VALUES,
      SCHEMAS,
      fc.constantFrom("#", "#a", "#/$defs/a", "#/items/0", "a.json", 1e308, 5e-324, 2 ** 53),
      soup(PATTERN_TOKENS),
    ),
    { maxKeys: 4 },
  );
  const pattern = soup(PATTERN_TOKENS).map((pattern) => ({ type: "string", pattern }));
  const schema = fc.oneof(keywords, pattern, mutated(SCHEMAS.map((one) => JSON.stringify(one))));
  const property = fc.property(schema, schema, VALUES, (type, target, value) => {
    const request = {
      dialect: "json-schema",
      types: { "a.json": { items: { $ref: "#" } } },
      type,
      source: type,
      target,
      value,
    };
    for (const operation of [portgauge.checkConnection, portgauge.toJsonSchema, portgauge.validateValue])
      attempt(operation, request);
    const parsed = attempt(portgauge.parseType, request);
    if (!parsed) return;
    expect(portgauge.parseType({ ...request, ...parsed })).toEqual(parsed);
    expect(portgauge.checkConnection({ ...request, target: parsed.type }).fit).toBe("identical");
  });
  await fc.assert(property, RUNS);
});

test("ECMA-262 patterns match as they do under RegExp", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab1-_ \n"), maxLength: 5 });
  const property = fc.property(soup(PATTERN_TOKENS), fc.array(text, { minLength: 8 }), (pattern, texts) => {
    for (const value of texts) {
      const report = attempt(portgauge.validateValue, { dialect: "json-schema", type: { pattern }, value });
      if (report && !pattern.includes("\\p")) expect(report.valid).toBe(new RegExp(pattern).test(value));
    }
  });
  await fc.assert(property, RUNS);
});

test("xelf inference", async () => {
  const recursive = fc
    .tuple(OPEN_XELF, fc.constantFrom("int", "@2", "any"))
    .map(([type, leaf]) => `<rec a:${type.replaceAll(leaf, "~0")} b:@1>`);
  const expression = fc.oneof(recursive, mutated(OPEN_XELF));
  const property = fc.property(expression, expression, soup([..."ab./-01"]), (a, b, path) => {
    for (const operation of [portgauge.xelfUnify, portgauge.xelfCommon, portgauge.xelfChoose, portgauge.xelfSelect]) {
      const type = attempt(operation, { a, b, type: a, path })?.type;
      if (type) expect(portgauge.parseType({ dialect: "xelf", type })).toBeDefined();
    }
  });
  await fc.assert(property, RUNS);
});

test("units", async () => {
  const words = "m mm k N psi °C deg s Q % lb g K M rpm rev t Δ bar per sq".split(" ");
  const unit = soup([...words, ..."12-^²⁻/*·. ()√_½", "12", "^0.5", "(g)"]);
  const property = fc.property(unit, unit, (a, b) => {
    const types = { Q: { parent: "Float", unit: a } };
    const conversion = attempt(portgauge.checkConnection, { source: "Q", target: `Q[${b}]`, types })?.problems[0]
      ?.conversion;
    if (conversion) expect(conversion.factor > 0 && Number.isFinite(conversion.factor + conversion.offset)).toBe(true);
    const parsed = attempt(portgauge.parseType, { type: `Q[${a}]`, types });
    if (parsed) expect(portgauge.checkConnection({ source: parsed.type, target: "Q", types }).fit).toBe("identical");
  });
  await fc.assert(property, RUNS);
});

test.each([
  ["bracket.mecapy.yml", portgauge.validateManifest],
  ["bracket.v2.mecapy.yml", portgauge.validateManifest],
  ["store.v1.tools.json", portgauge.validateTools],
  ["fasteners.facet", portgauge.validateFacet],
])("%s", async (file, validate) => {
  const property = fc.property(
    fc.oneof(
      { weight: 8, arbitrary: mutated(fc.constant(example(file))) },
      { weight: 1, arbitrary: soup(TOKENS) },
      { weight: 1, arbitrary: fc.uint8Array() },
    ),
    (text) => {
      const { valid, problems } = validate({ text });
      expect(valid).toBe(problems.every(({ severity }) => severity === "warning"));
      for (const { line, column } of problems) expect(Math.min(line, column)).toBeGreaterThan(0);
    },
  );
  await fc.assert(property, RUNS);
});

test.each(["bracket.v2.mecapy.yml", "store.v1.tools.json", "order.v1.json"])("versions of %s", async (file) => {
  const text = mutated(fc.constant(example(file)));
  const property = fc.property(text, text, (old, next) => {
    const report = attempt(portgauge.diff, { old, new: next, role: "both" });
    if (!report) return;
    for (const { line, column } of report.changes) expect(Math.min(line, column)).toBeGreaterThan(0);
    expect(portgauge.diff({ old: next, new: next }).changes).toEqual([]);
  });
  await fc.assert(property, RUNS);
});

test("the JSON fault finder agrees with JSON.parse", async () => {
  const parses = (text) => {
    try {
      return JSON.parse(text) !== undefined;
    } catch {
      return false;
    }
  };
  await fc.assert(
    fc.property(
      mutated(fc.json()),
      (text) => expect(scanJson(text, () => {}) === undefined).toBe(parses(text)) && true,
    ),
    RUNS,
  );
});

/** A request with one of its parts, at any depth, swapped for other JSON. */
function withSwappedPart(request) {
  return fc
    .tuple(fc.nat(), fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(undefined, null, {}, [], ...TOKENS)))
    .map(([choice, other]) => {
      let parts = 0;
      JSON.stringify(request, (_, part) => ++parts && part);
      let left = choice % parts;
      return JSON.stringify(request, (_, part) => (left-- === 0 ? other : part));
    });
}

test.each(Object.entries(REQUESTS))("POST %s", async (path, requests) => {
  const body = fc
    .constantFrom(...requests)
    .chain((request) => fc.oneof(withSwappedPart(request), mutated(fc.constant(JSON.stringify(request)))));
  const property = fc.asyncProperty(body, async (text) => {
    const response = await app.request(path, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: text,
    });
    expect([200, 400, 409, 422]).toContain(response.status);
    expect("detail" in (await response.json())).toBe(response.status === 422);
  });
  await fc.assert(property, RUNS);
});

test("GET routes", async () => {
  const targets = fc.constantFrom(
    "check-connection?source=Force&target={a:P}&strict=1&types={}",
    'catalog/%41?dialect=xelf&types={"a":"int"}',
    'check-connection?source={"minimum":1}&source_dialect=json-schema&target=int&target_dialect=facet',
    'catalog?types={"A":{"type":"Mass"}}',
  );
  const property = fc.asyncProperty(
    mutated(targets),
    async (target) => expect([200, 404, 422]).toContain((await app.request(`/types/${target}`)).status) && true,
  );
  await fc.assert(property, RUNS);
});
