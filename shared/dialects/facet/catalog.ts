// FACET's types, as the API and the site list them.

import type { Json } from "../../base/json.ts";
import { type Catalog, catalogEntry } from "../../scope/catalog.ts";

type Row = readonly [name: string, kind: string, description: string, example: Json, expression?: string];

const ROWS: Readonly<Record<string, readonly Row[]>> = {
  primitive: [
    ["string", "scalar", "Text. It may have a pattern or an enum.", "M12"],
    ["int", "scalar", "A whole number. It may have min, max or an enum, and does not go into float.", 3],
    ["float", "scalar", "A real number. It may have min, max or an enum.", 0.75],
    ["bool", "scalar", "True or false.", true],
    ["null", "scalar", "No value. In a union, it makes a field optional.", null],
    ["any", "any", "Takes everything, and goes into nothing but itself.", "anything"],
  ],
  composite: [
    ["list", "list", "Any number of values of one type.", ["a", "b"], "list<string>"],
    ["map", "map", "Values of one type under free text keys.", { retries: 3 }, "map<string, int>"],
    [
      "struct",
      "struct",
      "Named fields. A source may have more than its target asks for.",
      { id: 1 },
      "struct { id: int, note: string | null }",
    ],
    ["union", "union", "A value of any one of its members.", 7, "int | string"],
  ],
  media: [
    [
      "image",
      "media",
      "A picture in png, jpeg or webp. It may have a format and a max_dim.",
      { kind: "image", format: "png", shape: { width: 512, height: 256 } },
    ],
    [
      "audio",
      "media",
      "A sound in mp3, wav or ogg. It may have a format and a max_duration.",
      { kind: "audio", format: "wav", shape: { duration: 12.5 } },
    ],
    ["embedding", "vector", "A fixed number of numbers. It is not a list.", [0.1, -0.4, 0.9], "embedding<size=3>"],
  ],
};

export function catalog(): Catalog {
  const types = Object.entries(ROWS).flatMap(([category, rows]) =>
    rows.map(([name, kind, description, example, expression = name]) =>
      catalogEntry({ name, kind, category, description, example, expression }),
    ),
  );
  return { types, categories: Object.keys(ROWS) };
}
