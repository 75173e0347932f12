// xelf's hierarchy, as the API and the site list it.

import type { Json } from "../../base/json.ts";
import { type Catalog, catalogEntry } from "../../scope/catalog.ts";

type Row = readonly [name: string, parent: string | null, description: string, example?: Json, expression?: string];

const ROWS: Readonly<Record<string, readonly Row[]>> = {
  numeric: [
    ["num", null, "The base of every type that can be written as a number.", 1.5],
    ["bool", "num", "True or false.", true],
    ["int", "num", "A whole number of at most 53 bits.", 42],
    ["real", "num", "A finite number.", 0.5],
    ["span", "num", "A duration, as h:mm:ss, 1h30m or milliseconds. It belongs to char too.", "1:30:00"],
    ["bits", "int", "A named set of flags, declared in types.", null, "<bits shop.perm>"],
  ],
  character: [
    ["char", null, "The base of every type that can be written as text.", "text"],
    ["str", "char", "Text.", "text"],
    ["raw", "char", "Bytes, written as text.", "\\x00ff"],
    ["uuid", "char", "A UUID with its hyphens.", "123e4567-e89b-12d3-a456-426614174000"],
    [
      "time",
      "char",
      "An instant, as ISO 8601 text or milliseconds since 1970. It belongs to num too.",
      "2026-01-02T03:04:05Z",
    ],
    ["enum", "str", "One of a named set of words, declared in types.", null, "<enum shop.size>"],
  ],
  container: [
    ["cont", null, "The base of every type that has parts; cont|int fixes their type.", [1, "a"]],
    ["idxr", "cont", "The base of every type whose parts have positions.", [1, "a"]],
    ["list", "idxr", "Any number of values; list|int fixes their type.", [1, 2]],
    ["keyr", "cont", "The base of every type whose parts have keys.", { a: 1 }],
    ["dict", "keyr", "Values under free text keys; dict|int fixes their type.", { a: 1 }],
    ["rec", "keyr", "Named fields in order. It belongs to idxr too.", { x: 1 }, "<rec x:int y?:int>"],
    ["obj", "rec", "A named record, declared in types.", null, "<obj shop.item>"],
  ],
  special: [
    ["any", null, "Every value. It goes into another type only with a check.", "anything"],
    ["alt", null, "A value of any one of its members.", 1, "<alt int str>"],
    ["void", null, "No value. It fits nothing, not even itself."],
    ["typ", null, "The type of a type.", { typ: "int" }],
    ["expr", null, "Any expression."],
    ["sym", null, "A symbol in an expression."],
    ["call", null, "A resolved call of a function or a form."],
    ["dyn", null, "An expression that is not yet resolved."],
    ["tag", null, "A named argument in an expression."],
    ["func", null, "A function. Its last parameter is the result.", null, "<func a:str int>"],
    ["form", null, "A named form, whose parameters may go without types.", null, "<form pair a; b; any>"],
  ],
};

const KINDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    list: "list",
    dict: "dict",
    rec: "struct",
    obj: "struct",
    alt: "union",
    any: "any",
    idxr: "base",
    keyr: "base",
  }),
);

export function catalog(): Catalog {
  const types = Object.entries(ROWS).flatMap(([category, rows]) =>
    rows.map(([name, parent, description, example = null, expression = name]) => {
      const kind = KINDS.get(name) ?? (category === "special" ? "special" : parent ? "scalar" : "base");
      return catalogEntry({ name, kind, parent, category, description, example, expression });
    }),
  );
  return { types, categories: Object.keys(ROWS) };
}
