// Reads the command line.
import { parseArgs } from "node:util";
import type { DialectName } from "../shared/index.ts";
import { DIALECT_NAMES, listOf, quote } from "../shared/internal.ts";

export const HELP = `Can this output feed that input, and if not, why?

Usage:
  portgauge check SOURCE TARGET   Check one connection
  portgauge catalog               List the named types
  portgauge schema TYPE           Write a type as JSON Schema
  portgauge validate FILE...      Check manifests, workflows and FACET documents;
                                  - reads standard input

Options:
  --dialect NAME        mecapy (the default), json-schema, facet or xelf
  --from NAME           The source's dialect, if it is not --dialect
  --to NAME             The target's dialect, if it is not --dialect
  --files               SOURCE and TARGET name files that hold the types
  --strict              Refuse what would need a check at run time
  --error-on-warnings   Exit with 1 on any warning
  --types FILE          Declared types, as YAML or JSON
  --manifest FILE       A manifest that a workflow uses, in place of its own
                        copy; may be repeated
  --lenses FILE         A FACET host's own lenses, as YAML or JSON
  --json                Write the API's answer, on one line for each file
  -h, --help            Show this help
  -v, --version         Show the version

Exit status: 0 allowed or valid, 1 refused or invalid, 2 a bad call or an unreadable file.`;

/** A bad call or an unreadable file. */
export class UsageError extends Error {}

export interface Options {
  readonly words: readonly string[];
  readonly dialect: DialectName | undefined;
  readonly from: DialectName | undefined;
  readonly to: DialectName | undefined;
  readonly files: boolean;
  readonly strict: boolean;
  readonly errorOnWarnings: boolean;
  readonly typesFile: string | undefined;
  readonly lensesFile: string | undefined;
  readonly manifestFiles: readonly string[];
  readonly json: boolean;
  readonly help: boolean;
  readonly version: boolean;
}

const FLAGS = {
  dialect: { type: "string" },
  from: { type: "string" },
  to: { type: "string" },
  files: { type: "boolean", default: false },
  strict: { type: "boolean", default: false },
  "error-on-warnings": { type: "boolean", default: false },
  types: { type: "string" },
  lenses: { type: "string" },
  manifest: { type: "string", multiple: true },
  json: { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
  version: { type: "boolean", short: "v", default: false },
} as const;

export function readOptions(args: readonly string[]): Options {
  try {
    const { values, positionals } = parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
    const {
      dialect,
      from,
      to,
      types,
      lenses,
      manifest = [],
      "error-on-warnings": errorOnWarnings,
      ...switches
    } = values;
    return {
      words: positionals,
      dialect: dialectNamed(dialect, "--dialect"),
      from: dialectNamed(from, "--from"),
      to: dialectNamed(to, "--to"),
      errorOnWarnings,
      typesFile: types,
      lensesFile: lenses,
      manifestFiles: manifest,
      ...switches,
    };
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/\. To specify.*/s, "") : String(error);
    throw new UsageError(`${cause}; see portgauge --help`);
  }
}

function dialectNamed(written: string | undefined, flag: string): DialectName | undefined {
  const dialect = DIALECT_NAMES.find((name) => name === written);
  if (written !== undefined && !dialect)
    throw new Error(`${flag} takes ${listOf(DIALECT_NAMES)}, not ${quote(written)}`);
  return dialect;
}
