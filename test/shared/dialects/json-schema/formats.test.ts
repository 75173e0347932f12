// A format is a promise. These are about what its values show.
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkConnection } from "../../../../shared/index.ts";
import { TEXT_FORMATS } from "../../../../shared/proofs/text-formats.ts";
import { hasFormat } from "../../../support/judges.ts";

const check = (source, target) => checkConnection({ dialect: "json-schema", source, target });
const text = (format, more) => ({ type: "string", format, ...more });
const whole = (format) => ({ type: "integer", format });
const uuid = text("uuid");

test.each([
  [text("int64"), text("int32"), "checked"],
  [text("uint32"), text("int32"), "checked"],
  [{ type: "string" }, text("int64"), "checked"],
  [{ type: ["string", "integer"], minimum: 0, maximum: 9 }, { format: "int32" }, "checked"],
  [text("int32"), text("int64"), "safe"],
  [{ enum: ["-2147483648", "2147483647", 7] }, { format: "int32" }, "safe"],
  [{ const: "2147483648" }, { format: "int32" }, "checked"],
  [{ const: "2020-02-29" }, text("date"), "safe"],
  [{ const: "1900-02-29" }, text("date"), "checked"],
  [{ enum: ["2020-01-31T23:59:59.5+01:00"] }, text("date-time"), "safe"],
  [{ const: "2020-01-31T23:59:59" }, text("date-time"), "checked"],
  [{ type: "string", pattern: "^10\\.0\\.0\\.[1-9]$" }, text("ipv4"), "safe"],
  [{ const: 0.1 }, { format: "float" }, "checked"],
])("%j into %j is %s", (source, target, fit) => expect(check(source, target).fit).toBe(fit));

test.each([
  [uuid, { minLength: 2 }],
  [text("date"), { maxLength: 10 }],
  [text("email"), { pattern: "@" }],
  [text("uri"), { minLength: 1 }],
  [text("int64"), { pattern: "^-?\\d+$" }],
  [whole("int32"), { maximum: 2147483647 }],
  [{ type: "number", format: "uint8" }, { type: "integer" }],
  [{ type: "number", format: "float" }, { maximum: 1e39 }],
  [{ anyOf: [uuid, { type: "null" }] }, { minLength: 2 }],
  [{ type: "array", items: uuid }, { items: { minLength: 2 } }],
  [{ type: "object", unevaluatedProperties: uuid }, { additionalProperties: { minLength: 2 } }],
  [{ type: "array", contains: uuid }, { contains: { type: "string", minLength: 2 } }],
  [{ type: "object", propertyNames: uuid }, { propertyNames: { minLength: 2 } }],
])("only values that break their format keep %j out of %j", (source, target) =>
  expect(check(source, target)).toMatchObject({
    fit: "checked",
    problems: [{ code: "narrowing" }],
    counterexample: {},
  }),
);

test("the message names the format, and the hint says what would prove the fit", () => {
  expect(check(uuid, { minLength: 2 }).problems).toMatchObject([
    {
      message: expect.stringContaining('only the source\'s format "uuid"'),
      hint: expect.stringContaining('"minLength": 2'),
    },
  ]);
});

test.each([
  [uuid, { maxLength: 8 }],
  [text("email"), { maxLength: 40 }],
  [text("date"), { pattern: "^2" }],
  [text("ipv6"), { minLength: 3 }],
  [text("uri"), { pattern: "^http" }],
  [whole("int32"), { minimum: 0 }],
])("a well-formed value keeps %j out of %j", (source, target) => {
  const { fit, counterexample } = check(source, target);
  expect([fit, hasFormat(source.format, counterexample.value)]).toEqual(["incompatible", true]);
});

// ajv-formats lacks the international ones.
const JUDGED = [...TEXT_FORMATS].filter(([name, { pattern }]) => pattern && !/^(?:idn|iri)/.test(name));

describe.each(JUDGED)("%s", (format, { pattern, example, maxLength = Infinity }) => {
  test("ajv-formats takes every value that is held to be well formed", async () => {
    const texts = fc.stringMatching(new RegExp(`^(?:${pattern})$`)).filter(({ length }) => length <= maxLength);
    await fc.assert(
      fc.property(texts, (value) => hasFormat(format, value)),
      { seed: 24, numRuns: 500 },
    );
    expect(check({ const: example }, text(format)).fit).toBe("safe");
  });
});

test("an integer in a string is in its format's range exactly when its number is", async () => {
  const edges = fc.constantFrom(0n, 2n ** 7n, 2n ** 8n, 2n ** 31n, 2n ** 32n, 2n ** 63n, 2n ** 64n, 10n ** 9n);
  const near = fc
    .tuple(edges, fc.bigInt(-120n, 120n), fc.boolean())
    .map(([edge, off, isBelow]) => (isBelow ? -edge : edge) + off);
  const property = fc.property(near, fc.constantFrom(8, 32, 64), fc.boolean(), (value, bits, isSigned) => {
    const fits = (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) === value;
    expect(check({ const: String(value) }, { format: `${isSigned ? "" : "u"}int${bits}` }).fit).toBe(
      fits ? "safe" : "checked",
    );
  });
  await fc.assert(property, { seed: 24, numRuns: 600 });
});
