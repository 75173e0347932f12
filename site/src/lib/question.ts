// What the playground is asked, and its form in an address. Shared links depend on these names.
import type { DialectName } from "../../../shared/index.ts";

export interface Question {
  readonly source: string;
  readonly target: string;
  readonly dialect?: DialectName;
  readonly strict?: boolean;
  /** Declarations, as JSON text. */
  readonly types?: string;
}

export const DIALECT_LABELS: Readonly<Record<DialectName, string>> = {
  mecapy: "MecaPy",
  "json-schema": "JSON Schema",
  facet: "FACET",
  xelf: "xelf",
};
export const DIALECTS = Object.keys(DIALECT_LABELS) as DialectName[];

/** Servers refuse very long addresses, but never see a fragment. */
const LONGEST_QUERY = 6000;

export function playgroundLink({ source, target, dialect = "mecapy", strict, types }: Question): string {
  const query = new URLSearchParams({
    source,
    target,
    dialect,
    ...(strict && { strict: "true" }),
    ...(types && { types }),
  }).toString();
  return `/try/${query.length > LONGEST_QUERY ? "#" : "?"}${query}`;
}

/** A link without `v` is version 1, the only one so far. */
export function questionIn({ search, hash }: { readonly search: string; readonly hash: string }): Question | undefined {
  const query = new URLSearchParams(search || hash.slice(1));
  const dialect = DIALECTS.find((name) => name === query.get("dialect"));
  if (!query.has("source") && !query.has("target")) return dialect && EXAMPLES[dialect][0];
  return {
    source: query.get("source") ?? "",
    target: query.get("target") ?? "",
    dialect: dialect ?? "mecapy",
    strict: ["true", "1"].includes(query.get("strict") ?? ""),
    types: query.get("types") ?? "",
  };
}

export type Example = Question & { readonly title: string };

export const EXAMPLES: Readonly<Record<DialectName, readonly [Example, ...Example[]]>> = {
  mecapy: [
    { title: "Wrong quantity", source: "Force", target: "Length" },
    { title: "Millimetres into metres", source: "Length[mm]", target: "Length" },
    { title: "A misspelt field", source: "{diamter: Length, load: Force}", target: "{diameter: Length, load: Force}" },
    { title: "Risky", source: "list[Force]", target: "Force3" },
    { title: "Safe", source: "Force3", target: "list[Float]" },
  ],
  "json-schema": [
    {
      title: "May be null",
      dialect: "json-schema",
      source: '{"type": "object", "properties": {"id": {"type": ["integer", "null"]}}}',
      target: '{"type": "object", "properties": {"id": {"type": "integer"}}}',
    },
    {
      title: "Two patterns",
      dialect: "json-schema",
      source: '{"type": "string", "pattern": "^M[0-9]+$"}',
      target: '{"type": "string", "pattern": "^M[0-9]{1,2}$"}',
    },
    {
      title: "Proven",
      dialect: "json-schema",
      source: '{"type": "integer", "minimum": 0, "maximum": 9}',
      target: '{"anyOf": [{"maximum": 4}, {"minimum": 5}]}',
    },
  ],
  facet: [
    {
      title: "May be null",
      dialect: "facet",
      source: "struct { id: int | null, tag: string }",
      target: "struct { id: int }",
    },
    { title: "Out of range", dialect: "facet", source: "int(min=0, max=9)", target: "int(min=0, max=5)" },
    { title: "Media", dialect: "facet", source: "image(format=png, max_dim=512)", target: "image(max_dim=1024)" },
  ],
  xelf: [
    { title: "An optional field", dialect: "xelf", source: "<rec id:int name?:str>", target: "<rec id:num name:str>" },
    {
      title: "Recursive records",
      dialect: "xelf",
      source: "<rec v:int kids:list|~0>",
      target: "<rec v:num kids:list|~0>",
    },
    { title: "Text to be parsed", dialect: "xelf", source: "char", target: "uuid" },
  ],
};
