// Reads the types that a command is given, as arguments or in files.
import { type DialectName, parseType } from "../shared/index.ts";
import { Budget, decodeLines, looksLikeSchema, openSchema, recover } from "../shared/internal.ts";
import type { Source } from "./diagnostics.ts";
import { readSource } from "./files.ts";
import type { Options } from "./options.ts";

export interface GivenType extends Source {
  readonly dialect: DialectName;
}

export async function givenType(
  role: string,
  word: string,
  stated: DialectName | undefined,
  { files }: Options,
): Promise<GivenType> {
  if (!files) return { name: role, text: word, dialect: stated ?? "mecapy" };
  const file = await readSource(word);
  const { text } = decodeLines(file.bytes);
  const dialect = stated ?? (isSchemaAlone(text) ? "json-schema" : "mecapy");
  return { name: file.name, text: dialect === "json-schema" ? text : file.text.trimEnd(), dialect };
}

/** What reads as MecaPy stays MecaPy, the default. */
function isSchemaAlone(text: string): boolean {
  const holds = (test: () => unknown): boolean => {
    try {
      return Boolean(test());
    } catch (error) {
      recover(error);
      return false;
    }
  };
  return (
    holds(() => looksLikeSchema(openSchema(text, [], new Budget()).value)) && !holds(() => parseType({ type: text }))
  );
}
