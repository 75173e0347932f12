// Reads the command line.
import { parseArgs } from "node:util";
import type { CodeRequest, DialectName } from "../shared/index.ts";
import {
  DIALECT_NAMES,
  LANGUAGE_NAMES,
  listOf,
  quote,
  ROLES,
  type Role,
  type SourceField,
} from "../shared/internal.ts";

export const HELP = `Can this output feed that input, and if not, why?

Usage:
  portgauge check SOURCE TARGET   Check one connection
  portgauge adapt SOURCE TARGET   Find the adapters that mend a refused one
  portgauge catalog               List the named types
  portgauge schema TYPE           Write a type as JSON Schema
  portgauge validate FILE...      Check manifests, tool lists, OpenAPI documents,
                                  workflows and FACET documents
  portgauge diff OLD NEW          Say what a new version of a manifest, a tool
                                  list, an OpenAPI document or a schema breaks

A file named - is standard input.

Options:
  --dialect NAME        mecapy (the default), json-schema, facet or xelf
  --from NAME           The source's dialect, if it is not --dialect
  --to NAME             The target's dialect, if it is not --dialect
  --files               SOURCE and TARGET name files that hold the types, or
                        parts of them, as api.yaml#/components/schemas/Pet
  --strict              Refuse what would need a check at run time; in diff,
                        fail on a risky change too
  --lenient             Leave a schema's bounds, lengths, patterns and enums to
                        a check at run time, if some value passes them
  --language NAME       Have adapt write an adapter in python or javascript
  --choice N            Which adapter to write, if there are several
  --fix                 Have validate add each adapter that loses nothing to a
                        workflow's file, and list the other choices
  --error-on-warnings   Exit with 1 on any warning
  --types FILE          Declared types, as YAML or JSON
  --manifest FILE       A manifest that a workflow uses, in place of its own
                        copy; may be repeated
  --tools FILE          The same for a tool list or an OpenAPI document
  --workflow FILE       A workflow in which diff looks for what breaks; may be
                        repeated
  --role ROLE           What diff's two schemas describe: input (the default),
                        output or both
  --accept FILE         Rules for the changes that diff is not to count
  --semver              Have diff pass if, and only if, the file's own version
                        number has risen far enough
  --lenses FILE         A FACET host's own lenses, as YAML or JSON
  --json                Write the API's answer, on one line for each file
  --format FORMAT       text (the default), json, github for annotations from
                        validate and diff, or markdown for a summary of a diff
  -h, --help            Show this help
  -v, --version         Show the version

Exit status: 0 allowed, mended, valid or not breaking; 1 refused, invalid or
breaking; 2 a bad call or an unreadable file.`;

/** A bad call or an unreadable file. */
export class UsageError extends Error {}

const FORMATS = ["text", "json", "github", "markdown"] as const;

export interface Options {
  readonly words: readonly string[];
  readonly dialect: DialectName | undefined;
  readonly from: DialectName | undefined;
  readonly to: DialectName | undefined;
  readonly files: boolean;
  readonly strict: boolean;
  readonly lenient: boolean;
  readonly language: CodeRequest["language"] | undefined;
  /** From 1. */
  readonly choice: number | undefined;
  readonly fix: boolean;
  readonly errorOnWarnings: boolean;
  readonly typesFile: string | undefined;
  readonly lensesFile: string | undefined;
  /** By the field of a workflow that they go into. */
  readonly functionFiles: Readonly<Record<SourceField, readonly string[]>>;
  readonly workflowFiles: readonly string[];
  readonly role: Role | undefined;
  readonly acceptFile: string | undefined;
  readonly semver: boolean;
  readonly format: (typeof FORMATS)[number];
  readonly help: boolean;
  readonly version: boolean;
}

const FLAGS = {
  dialect: { type: "string" },
  from: { type: "string" },
  to: { type: "string" },
  files: { type: "boolean", default: false },
  strict: { type: "boolean", default: false },
  lenient: { type: "boolean", default: false },
  language: { type: "string" },
  choice: { type: "string" },
  fix: { type: "boolean", default: false },
  "error-on-warnings": { type: "boolean", default: false },
  types: { type: "string" },
  lenses: { type: "string" },
  manifest: { type: "string", multiple: true },
  tools: { type: "string", multiple: true },
  workflow: { type: "string", multiple: true },
  role: { type: "string" },
  accept: { type: "string" },
  semver: { type: "boolean", default: false },
  format: { type: "string" },
  json: { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
  version: { type: "boolean", short: "v", default: false },
} as const;

export function readOptions(args: readonly string[]): Options {
  try {
    const { values, positionals } = parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
    const format = oneOf(FORMATS, values.format, "--format");
    if (values.json && format && format !== "json")
      throw new Error(`--json and --format ${format} ask for different output`);
    if (values.choice !== undefined && !/^[1-9]\d*$/.test(values.choice))
      throw new Error(`--choice takes an adapter's number, not ${quote(values.choice)}`);
    return {
      words: positionals,
      dialect: oneOf(DIALECT_NAMES, values.dialect, "--dialect"),
      from: oneOf(DIALECT_NAMES, values.from, "--from"),
      to: oneOf(DIALECT_NAMES, values.to, "--to"),
      files: values.files,
      strict: values.strict,
      lenient: values.lenient,
      language: oneOf(LANGUAGE_NAMES, values.language, "--language"),
      choice: values.choice === undefined ? undefined : Number(values.choice),
      fix: values.fix,
      errorOnWarnings: values["error-on-warnings"],
      typesFile: values.types,
      lensesFile: values.lenses,
      functionFiles: { manifests: values.manifest ?? [], tools: values.tools ?? [] },
      workflowFiles: values.workflow ?? [],
      role: oneOf(ROLES, values.role, "--role"),
      acceptFile: values.accept,
      semver: values.semver,
      format: format ?? (values.json ? "json" : "text"),
      help: values.help,
      version: values.version,
    };
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/\. To specify.*/s, "") : String(error);
    throw new UsageError(`${cause}; see portgauge --help`);
  }
}

function oneOf<Name extends string>(
  names: readonly Name[],
  written: string | undefined,
  flag: string,
): Name | undefined {
  const name = names.find((one) => one === written);
  if (written !== undefined && !name) throw new Error(`${flag} takes ${listOf(names)}, not ${quote(written)}`);
  return name;
}
