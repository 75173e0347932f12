// The format of catalog.json.
import * as v from "valibot";
import type { Json } from "../../base/json.ts";

const text = v.pipe(v.string(), v.nonEmpty());
const common = { name: text, category: text, description: text, example: v.optional(v.custom<Json>(() => true)) };

const Entry = v.variant(
  "kind",
  [
    v.strictObject({
      ...common,
      kind: v.literal("scalar"),
      parent: v.optional(text),
      values: v.optional(v.picklist(["number", "integer", "boolean", "string"])),
      also_feeds: v.optional(text),
      unit: v.optional(text),
      difference: v.optional(v.boolean()),
      common_units: v.optional(v.array(text)),
    }),
    v.strictObject({
      ...common,
      kind: v.literal("vector"),
      element_type: text,
      length: v.pipe(v.number(), v.integer(), v.minValue(1)),
    }),
    v.strictObject({ ...common, kind: v.literal("matrix"), element_type: text }),
    v.strictObject({ ...common, kind: v.literal("struct"), fields: v.record(v.string(), text) }),
    v.strictObject({ ...common, kind: v.picklist(["file", "object"]) }),
  ],
  "it must be scalar, vector, matrix, struct, file or object",
);

export const CatalogFile = v.strictObject({ categories: v.array(text), types: v.array(Entry) });

export type EntryData = v.InferOutput<typeof Entry>;
export type CatalogData = v.InferOutput<typeof CatalogFile>;
