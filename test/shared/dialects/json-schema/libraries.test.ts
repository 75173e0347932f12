// What Zod, ArkType and TypeBox really write.
import { type } from "arktype";
import Type from "typebox";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as schemas from "../../../../shared/entries/json-schema.ts";
import * as whole from "../../../../shared/index.ts";
import { errorsOf } from "../../../support/helpers.ts";

const { checkConnection } = schemas;
const orders = (most) => ({
  Zod: z.strictObject({
    id: z.string().regex(/^A\d+$/),
    count: z.int().min(1).max(most),
    state: z.enum(["new", "paid"]),
    note: z.string().nullable().optional(),
  }),
  ArkType: type({
    "+": "reject",
    id: /^A\d+$/,
    count: `1 <= number.integer <= ${most}`,
    state: "'new' | 'paid'",
    "note?": "string | null",
  }),
  TypeBox: Type.Object(
    {
      id: Type.String({ pattern: "^A\\d+$" }),
      count: Type.Integer({ minimum: 1, maximum: most }),
      state: Type.Union([Type.Literal("new"), Type.Literal("paid")]),
      note: Type.Optional(Type.Union([Type.String(), Type.Null()])),
    },
    { additionalProperties: false },
  ),
});
const LIBRARIES = Object.keys(orders(1));

describe.each(LIBRARIES)("%s", (from) => {
  test.each(LIBRARIES)("into %s", (into) => {
    const check = (given, taken) => checkConnection({ source: orders(given)[from], target: orders(taken)[into] });
    expect([check(9, 9).fit, check(9, 99).fit]).toEqual(["identical", "safe"]);
    expect(check(99, 9)).toMatchObject({
      fit: "incompatible",
      problems: [{ path: ["count"] }],
      counterexample: { value: { count: 10 } },
    });
  });
});

test.each([
  ["email", z.email(), z.string().regex(/@/), z.string().max(20)],
  ["uuid", z.uuidv4(), z.uuid(), z.uuidv7()],
  ["datetime", z.iso.datetime(), z.iso.datetime({ offset: true }), z.iso.datetime({ precision: 3 })],
  ["ipv6", z.ipv6(), z.string().regex(/:/), z.string().min(3)],
  ["duration", z.iso.duration(), z.string().startsWith("P"), z.string().endsWith("D")],
  ["record", z.record(z.enum(["a", "b"]), z.int()), z.object({ a: z.number() }), z.object({ c: z.number() })],
  ["tuple", z.tuple([z.int()], z.int()), z.array(z.number()), z.array(z.number()).max(4)],
])("Zod's %s is decided, and Zod bears the counterexample out", (_, source, wider, other) => {
  const yes = checkConnection({ source, target: wider });
  expect(yes.problems.filter(({ message }) => !message.includes("format"))).toEqual([]);
  const { value } = checkConnection({ source, target: other }).counterexample;
  expect([source.safeParse(value).success, other.safeParse(value).success]).toEqual([true, false]);
});

test("recursive schemas of each library are the same type", () => {
  const zod = z.looseObject({
    get kids() {
      return z.array(zod);
    },
  });
  const ark = type.module({ node: { kids: "node[]" } }).node;
  const box = Type.Cyclic({ Node: Type.Object({ kids: Type.Array(Type.Ref("Node")) }) }, "Node");
  expect([ark, box].map((target) => checkConnection({ source: zod, target }).fit)).toEqual(["identical", "identical"]);
});

test("a source is what its schema gives, and a target what its schema takes", () => {
  const filled = z.object({ n: z.number().default(1) });
  expect(checkConnection({ source: filled, target: z.object({ n: z.number() }) }).fit).toBe("safe");
  expect(checkConnection({ source: z.object({}), target: filled }).fit).toBe("safe");
  expect(checkConnection({ source: z.toJSONSchema(filled, { io: "input" }), target: { required: ["n"] } }).fit).toBe(
    "incompatible",
  );
});

test("the main import takes them too, beside any dialect", () => {
  expect(whole.checkConnection({ source: "Force", source_dialect: "mecapy", target: z.number() }).fit).toBe("safe");
  expect(whole.checkConnections({ pairs: [{ source: z.int(), target: type("number") }] }).results[0].fit).toBe("safe");
  expect(whole.validateValue({ type: z.int(), value: 0.5 }).valid).toBe(false);
});

test.each([
  [{ source: z.date() }, "unmappable"],
  [{ source: v.string() }, "unmappable"],
  [{ source: { type: "array", items: z.string() } }, "invalid_schema"],
  [{ source: z.string(), dialect: "mecapy" }, "invalid"],
])("one that cannot be read as JSON Schema is never taken for one (%#)", (request, kind) => {
  expect(errorsOf(() => whole.checkConnection({ dialect: "json-schema", target: true, ...request }))[0].type).toBe(
    kind,
  );
});

describe("a verdict claims no more than the library confirms", () => {
  const fitOf = (source, target) => checkConnection({ source, target }).fit;
  const anyCase = z.string().regex(/^[a-z]+$/i);

  test("undefined, which JSON Schema cannot say", () => {
    const optional = z.string().optional();
    expect(checkConnection({ source: optional, target: z.string(), strict: true })).toMatchObject({
      compatibility: "REFUSED",
      fit: "checked",
      reason: expect.stringContaining("may give nothing"),
    });
    expect([fitOf(optional, { type: "string" }), fitOf(z.string().nullish(), z.string().nullable())]).toEqual([
      "checked",
      "checked",
    ]);
    expect([fitOf(optional, optional), fitOf(z.string(), optional), fitOf(optional, z.string().default("a"))]).toEqual([
      "identical",
      "safe",
      "identical",
    ]);
    expect(fitOf(z.string().default("a"), z.string())).toBe("identical");
    expect(whole.checkConnections({ pairs: [{ source: optional, target: z.string() }] }).results[0].fit).toBe(
      "checked",
    );
  });

  test.each([
    ["the target takes it", z.literal("A"), anyCase],
    ["the source never gives it", z.string().refine((text) => text.length > 2), z.string().min(2)],
    ["the library cannot say at once", z.string().refine(async () => true), z.string().min(2)],
  ])("a counterexample is dropped if %s", (_, source, target) => {
    const verdict = checkConnection({ source, target });
    expect([verdict.compatibility, verdict.fit, verdict.counterexample, verdict.problems[0].code]).toEqual([
      "ALLOWED",
      "checked",
      undefined,
      "undecided",
    ]);
  });

  test("a refusal stands where the source's output is not its input", () => {
    expect(fitOf(z.string().pipe(z.coerce.number()), z.string())).toBe("incompatible");
  });

  test("a flag that only the source has refutes a yes", () => {
    expect(checkConnection({ source: anyCase, target: z.string().regex(/^[a-z]+$/) })).toMatchObject({
      fit: "incompatible",
      counterexample: { value: "A" },
    });
    expect(fitOf(anyCase, anyCase)).toBe("identical");
  });

  test("a value is the library's to judge", () => {
    expect(schemas.validateValue({ type: anyCase, value: "A" })).toEqual({ valid: true, problems: [] });
    const type = z.object({ n: z.number().refine((n) => n > 1, "too small") });
    expect(schemas.validateValue({ type, value: { n: 1 } })).toMatchObject({
      valid: false,
      problems: [{ path: ["n"], message: "too small" }],
    });
  });
});
