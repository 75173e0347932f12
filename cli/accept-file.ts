// Reads the file of --accept: a list of rules in YAML or JSON, alone or under the key `accept`.
import type { AcceptRule, Path } from "../shared/index.ts";
import { Budget, decodeLines, isRecord, openData, recover, withoutPlace } from "../shared/internal.ts";
import { diagnosticOf, type NamedText, showDiagnostics } from "./diagnostics.ts";
import { readSource } from "./files.ts";
import { UsageError } from "./options.ts";
import { stderr } from "./terminal.ts";

export interface AcceptFile extends NamedText {
  /** The library checks each. */
  readonly rules: readonly AcceptRule[];
  /** The line of a path that starts with a rule's index. */
  readonly placeOf: (path: Path) => { readonly line: number; readonly column: number } | undefined;
}

export async function readAcceptFile(path: string): Promise<AcceptFile> {
  const { name, bytes } = await readSource(path);
  const decoded = decodeLines(bytes);
  const file = { name, text: decoded.text };
  let data: ReturnType<typeof openData>;
  try {
    data = openData(decoded, [], new Budget());
  } catch (error) {
    showDiagnostics(
      stderr,
      file,
      recover(error).map((one) => diagnosticOf({ ...one, msg: withoutPlace(one.msg) }, file.text, undefined)),
    );
    throw new UsageError(`The rules in ${name} cannot be used`);
  }
  const { value, placesOf } = data;
  const isWrapped = isRecord(value) && Object.hasOwn(value, "accept");
  // A team empties the file after each release.
  const rules = (isWrapped ? value.accept : value) ?? [];
  if (!Array.isArray(rules)) throw new UsageError(`${name} must hold a list of rules, such as: - code: value_added`);
  return { ...file, rules, placeOf: (inside) => placesOf?.([isWrapped ? ["accept", ...inside] : inside])[0] };
}
