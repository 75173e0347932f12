// JSON Schema's types, as the API and the site list them.
import type { Json } from "../../base/json.ts";
import { type Catalog, catalogEntry } from "../../scope/catalog.ts";

type Row = readonly [name: string, kind: string, description: string, example: Json, parent?: string];

const ROWS: Readonly<Record<string, readonly Row[]>> = {
  primitive: [
    ["string", "scalar", "Text. It may have lengths, a pattern and a format.", "M12"],
    ["number", "scalar", "Any number. It may have bounds, a multipleOf and an x-unit.", 0.75],
    ["integer", "scalar", "A number without a fraction, however it is written.", 3, "number"],
    ["boolean", "scalar", "True or false.", true],
    ["null", "scalar", "No value.", null],
    ["any", "any", "The schema true, or {}: it takes every value.", "anything"],
  ],
  composite: [
    ["array", "list", "Items in order. It may have items, prefixItems, lengths and uniqueItems.", ["a", "b"]],
    ["object", "struct", "Named fields. It takes others too, unless additionalProperties is false.", { id: 1 }],
  ],
};

export function catalog(): Catalog {
  const types = Object.entries(ROWS).flatMap(([category, rows]) =>
    rows.map(([name, kind, description, example, parent = null]) =>
      catalogEntry({
        name,
        kind,
        category,
        description,
        example,
        parent,
        expression: name === "any" ? "{}" : `{"type":"${name}"}`,
      }),
    ),
  );
  return { types, categories: Object.keys(ROWS) };
}
