import { expect, test } from "vitest";
import { checkConnection, suggestAdapters, validateWorkflow } from "../../../../shared/index.ts";
import { call, input, listOf, objectOf, signature, wire } from "../../../support/graphs.ts";

const dialect = "json-schema";
const plain = objectOf({ id: { type: "string" } });
const [mask, image] = ["Mask", "Image"].map((brand) => ({ ...plain, "x-brand": brand }));
const orNull = (schema) => ({ anyOf: [schema, { type: "null" }] });
const gap = (unit, brand) => ({ type: "number", "x-unit": unit, "x-brand": brand });

test.for([
  [mask, mask, "identical"],
  [mask, plain, "safe"],
  [plain, mask, "checked", "narrowing"],
  [mask, image, "incompatible", "brand_mismatch"],
  [mask, { ...objectOf({ url: true }), "x-brand": "Image" }, "incompatible", "brand_mismatch"],
  [listOf(mask), listOf({ anyOf: [image, mask] }), "safe"],
  [{ anyOf: [image, mask] }, image, "incompatible", "brand_mismatch"],
  [orNull(mask), orNull(image), "incompatible", "brand_mismatch"],
  [{ type: "null" }, { type: ["object", "null"], "x-brand": "Image" }, "safe"],
  [{ allOf: [image], "x-brand": "Thumbnail" }, image, "safe"],
  [image, { allOf: [image], "x-brand": "Thumbnail" }, "incompatible", "brand_mismatch"],
  [{ ...listOf(plain), "x-brand": "Album" }, listOf(image), "checked", "narrowing"],
  [gap("mm", "Gap"), gap("m", "Gap"), "incompatible", "unit_mismatch"],
  [{ ...mask, "x-brand": 1 }, { ...image, "x-brand": "" }, "identical"],
])("%j into %j is %s", ([source, target, fit, code]) => {
  for (const lenient of [false, true]) {
    const verdict = checkConnection({ dialect, source, target, lenient });
    expect([verdict.fit, verdict.problems.map((problem) => problem.code)]).toEqual([fit, code ? [code] : []]);
  }
});

test.for([
  ["building it again", mask, image],
  ["building each element", listOf(mask), listOf(image)],
  ["taking its fields out", objectOf({ mask }), image],
  ["putting its fields in", mask, objectOf({ image })],
  ["picking from it", mask, { type: "string", "x-brand": "Image" }],
  ["converting it", gap("mm", "Gap"), gap("m", "Span")],
  ["mapping it", { ...listOf(gap("mm")), "x-brand": "Gaps" }, { ...listOf(gap("m")), "x-brand": "Spans" }],
  ["another member", mask, { anyOf: [image, listOf(image)] }],
])("no suggestion gets around a brand by %s", ([, source, target]) => {
  expect(suggestAdapters({ dialect, source, target, lenient: true })).toEqual({ fit: "incompatible", adapters: [] });
});

test.for([
  [objectOf({ a: mask, b: image }), image, [{ pick: "b" }]],
  [image, listOf(image), [{ wrap: "list" }]],
  [gap("mm", "Gap"), gap("m", "Gap"), [{ convert: "m" }]],
])("a suggestion may keep to a brand: %j", ([source, target, steps]) => {
  expect(suggestAdapters({ dialect, source, target }).adapters.map((adapter) => adapter.steps)).toEqual([steps]);
});

test("a source without a brand that is used as two gets a warning", () => {
  const { warnings } = validateWorkflow({
    dialect,
    function_versions: { f: signature({ mask, image }) },
    nodes: [input("s", plain), call("n", "f")],
    edges: [wire("s", "n.mask"), wire("s", "n.image")],
  });
  expect(warnings.at(-1)).toMatchObject({ code: "conflicting_uses", edges: [0, 1] });
});
