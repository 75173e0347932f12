// Reads the types that a command is given, as arguments or in files.
import { existsSync } from "node:fs";
import { type DialectName, parseType } from "../shared/index.ts";
import {
  admit,
  decodeLines,
  describeKind,
  GrowingBudget,
  ifReadable,
  isForeignSchema,
  kindOfValue,
  looksLikeSchema,
  openData,
} from "../shared/internal.ts";
import type { NamedText } from "./diagnostics.ts";
import { readSource } from "./files.ts";
import { Neighbourhood } from "./folder.ts";
import { type Options, UsageError } from "./options.ts";

export interface GivenType extends NamedText {
  readonly dialect: DialectName;
  /** For a part of a file, or a schema that refers to other files: where to read it from, in place of `text`. */
  readonly part?: { readonly neighbours: Neighbourhood; readonly fragment: string };
}

const ADVICE: Readonly<Record<string, string>> = {
  workflow: "To check it, use portgauge validate.",
  "OpenAPI document": "Name one of its schemas, as in api.yaml#/components/schemas/Pet.",
};
/** A `$ref` whose value does not start with `#`. */
const MAY_LEAVE_FILE = /\$ref["']?\s*:\s*["']?[^"'#\s]/;

export async function givenType(
  role: string,
  word: string,
  stated: DialectName | undefined,
  { files }: Options,
): Promise<GivenType> {
  if (!files) return { name: role, text: word, dialect: stated ?? "mecapy" };
  // A file's own name may have a `#` in it.
  const cut = [...word.matchAll(/#/g)]
    .map(({ index }) => index)
    .find((index) => word.startsWith("-#") || existsSync(word.slice(0, index)));
  const [path, fragment] = existsSync(word)
    ? [word]
    : cut === undefined
      ? word.split(/#(.*)/s)
      : [word.slice(0, cut), word.slice(cut + 1)];
  const file = await readSource(path ?? word);
  const { text } = decodeLines(file.bytes);
  const asPart = (): GivenType => ({
    name: file.name,
    text,
    dialect: "json-schema",
    part: { neighbours: new Neighbourhood(file), fragment: fragment ?? "" },
  });
  if (fragment && stated !== undefined && stated !== "json-schema")
    throw new UsageError(`A part of ${file.name} is a JSON Schema, and cannot be read as ${stated}`);
  if (fragment) return asPart();
  // Text that parses as MecaPy is MecaPy, since that is the default.
  const mayBeSchema = stated === undefined ? !ifReadable(() => parseType({ type: text })) : stated === "json-schema";
  const budget = new GrowingBudget();
  admit(budget, text);
  const value = mayBeSchema ? ifReadable(() => openData({ text, encoding: "UTF-8" }, [], budget))?.value : undefined;
  const kind = kindOfValue(value);
  if (kind !== undefined && kind !== "JSON Schema") {
    const advice =
      ADVICE[typeof kind === "string" ? kind : kind.kind] ?? "To compare two versions of it, use portgauge diff.";
    throw new UsageError(`${file.name} is ${describeKind(kind)}, and not one type. ${advice}`);
  }
  // A schema that does not parse is still read as one, so that its real error is reported.
  const isSchema = looksLikeSchema(value) || (value === undefined && mayBeSchema && isForeignSchema(text));
  const dialect = stated ?? (isSchema ? "json-schema" : "mecapy");
  if (dialect === "json-schema" && value !== undefined && MAY_LEAVE_FILE.test(text)) return asPart();
  return { name: file.name, text: dialect === "json-schema" ? text : file.text.trimEnd(), dialect };
}
