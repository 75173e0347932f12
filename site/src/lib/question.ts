// What the playground is asked, and its form in an address. Shared links depend on these names.
import type { DialectName } from "../../../shared/index.ts";

export interface Question {
  readonly source: string;
  readonly target: string;
  /** The dialect of the declarations, and of each side that has none of its own. */
  readonly dialect?: DialectName;
  readonly source_dialect?: DialectName | undefined;
  readonly target_dialect?: DialectName | undefined;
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

/** Servers refuse very long addresses, so a long question goes in the fragment, which they never see. */
const LONGEST_QUERY = 6000;

const DIALECT_KEYS = ["dialect", "source_dialect", "target_dialect"] as const;

export function dialectsOf(question: Question): Record<"source" | "target", DialectName> {
  const { dialect = "mecapy", source_dialect = dialect, target_dialect = dialect } = question;
  return { source: source_dialect, target: target_dialect };
}

export function playgroundLink(question: Question, tab?: string): string {
  const { source, target, dialect = "mecapy", source_dialect, target_dialect, strict, types } = question;
  const query = new URLSearchParams({
    source,
    target,
    dialect,
    ...(source_dialect && { source_dialect }),
    ...(target_dialect && { target_dialect }),
    ...(strict && { strict: "true" }),
    ...(types && { types }),
    ...(tab && { tab }),
  }).toString();
  return `/try/${query.length > LONGEST_QUERY ? "#" : "?"}${query}`;
}

export function queryIn({ search, hash }: { readonly search: string; readonly hash: string }): URLSearchParams {
  return new URLSearchParams(search || hash.slice(1));
}

/** In any letter case, and with or without its hyphen. */
function dialectNamed(written: string | null): DialectName | undefined {
  const lettersOf = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
  return DIALECTS.find((name) => lettersOf(name) === lettersOf(written ?? ""));
}

export function unknownDialectsIn(query: URLSearchParams): string[] {
  return DIALECT_KEYS.map((key) => query.get(key) ?? "").filter((name) => name !== "" && !dialectNamed(name));
}

/** A link without `v` is version 1, the only one so far. */
export function questionIn(query: URLSearchParams): Question | undefined {
  const [dialect, source_dialect, target_dialect] = DIALECT_KEYS.map((key) => dialectNamed(query.get(key)));
  if (!query.has("source") && !query.has("target")) return dialect && EXAMPLES[dialect][0];
  return {
    source: query.get("source") ?? "",
    target: query.get("target") ?? "",
    dialect: dialect ?? "mecapy",
    source_dialect,
    target_dialect,
    strict: ["true", "1", "yes", "on"].includes(query.get("strict")?.trim().toLowerCase() ?? ""),
    types: query.get("types") ?? "",
  };
}

/** The example that replaces the present one when a side's dialect is changed. */
export const NUMBER_IN: Readonly<Record<DialectName, string>> = {
  mecapy: "Float",
  "json-schema": '{"type": "number"}',
  facet: "float",
  xelf: "real",
};

export type Example = Question & { readonly title: string };

export const EXAMPLES: Readonly<Record<DialectName, readonly [Example, ...Example[]]>> = {
  mecapy: [
    { title: "Wrong quantity", source: "Force", target: "Length" },
    { title: "Millimetres into metres", source: "Length[mm]", target: "Length" },
    { title: "A misspelt field", source: "{diamter: Length, load: Force}", target: "{diameter: Length, load: Force}" },
    { title: "Risky", source: "list[Force]", target: "Force3" },
    { title: "Safe", source: "Force3", target: "list[Float]" },
    {
      title: "Into a JSON Schema",
      target_dialect: "json-schema",
      source: "{grade: String, count: Integer}",
      target: '{"type": "object", "properties": {"count": {"type": "integer", "minimum": 1}}}',
    },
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

/** For the Value tab: a type, and a value with something wrong in it. */
export const VALUE_EXAMPLES: Readonly<Record<DialectName, { readonly type: string; readonly value: string }>> = {
  mecapy: { type: "Torsor", value: '{"force": [0, 0, "15 kN"], "moment": [0, 85]}' },
  "json-schema": { type: '{"type": "array", "items": {"type": "integer", "minimum": 1}}', value: "[4, 0, 2.5]" },
  facet: { type: "struct { id: int, tags: list<string> }", value: '{"id": 1.5, "tags": ["M12", 8]}' },
  xelf: { type: "<rec id:int name?:str>", value: '{"id": "seven", "name": "M12"}' },
};
