// Reads the files of --types and --lenses, which are mappings in YAML or JSON, and shows their errors in place.
import { type Declarations, type FacetRequest, type Path, validateFacet, validateManifest } from "../shared/index.ts";
import {
  asMap,
  Budget,
  DocumentProblems,
  decodeLines,
  everyDialect,
  isRecord,
  type JsonObject,
  jsonObjectOf,
  locate,
  noteOn,
  readYaml,
  recover,
  scopeFor,
  type UnknownKey,
} from "../shared/internal.ts";
import { type NamedText, showDiagnostics } from "./diagnostics.ts";
import { readSource } from "./files.ts";
import { type Options, UsageError } from "./options.ts";
import { stderr } from "./terminal.ts";

export interface GivenDeclarations {
  readonly types: Declarations | undefined;
  /** The file has warnings, and they are to fail the command. */
  readonly fails: boolean;
}

interface Reader {
  readonly noun: string;
  /** Its strings are data, so it is not normalized to NFC. */
  readonly isExact?: boolean;
  /** The key under which the mapping stands, if it is not the whole file. */
  readonly keyIn: (data: JsonObject) => string | undefined;
  /** Sends the mapping as a field of a request, and so throws its errors. */
  readonly check: (mapping: JsonObject) => void;
  readonly warn?: (mapping: JsonObject, budget: Budget) => UnknownKey[];
}

interface Read {
  readonly mapping: JsonObject;
  /** All that the file holds, of which the mapping may be one key. */
  readonly whole: JsonObject;
  readonly file: NamedText;
  readonly hasWarnings: boolean;
}

const DECLARATION_KEYS = ["type", "parent", "typ", "enum", "bits", "obj"];

/** A mapping of declarations, or a manifest that has one under `types`. */
export async function readDeclarations({ typesFile, dialect, errorOnWarnings }: Options): Promise<GivenDeclarations> {
  if (typesFile === undefined) return { types: undefined, fails: false };
  const { mapping, whole, file, hasWarnings } = await readMapping(typesFile, {
    noun: "types",
    isExact: dialect === "json-schema",
    keyIn: ({ types }) =>
      isRecord(types) && !DECLARATION_KEYS.some((key) => Object.hasOwn(types, key)) ? "types" : undefined,
    check: (types) => void scopeFor({ dialect, types }, everyDialect),
    warn: (types, budget) => everyDialect(dialect)(budget).declarationKeys?.(asMap(types), [], budget) ?? [],
  });
  return { types: inPackageUnits(mapping, whole, file), fails: hasWarnings && errorOnWarnings };
}

/** A manifest's `units` applies to its declarations too. */
function inPackageUnits(types: JsonObject, whole: JsonObject, { name, text }: NamedText): Declarations {
  if (types === whole || whole.units === undefined) return types;
  const report = validateManifest({ text });
  const errors = report.problems.filter(({ severity, path }) => severity === "error" && path[0] !== "functions");
  showDiagnostics(stderr, { name, text }, errors);
  if (errors.length > 0) throw new UsageError(`The types in ${name} cannot be used`);
  return report.types;
}

export async function readLenses(
  { lensesFile }: Options,
  types: Declarations | undefined,
): Promise<FacetRequest["lenses"]> {
  if (lensesFile === undefined) return undefined;
  const asLenses = (mapping: JsonObject): FacetRequest["lenses"] => Object(mapping);
  const { mapping } = await readMapping(lensesFile, {
    noun: "lenses",
    keyIn: ({ lenses }) => (isRecord(lenses) && !Object.hasOwn(lenses, "input") ? "lenses" : undefined),
    check: (lenses) => void validateFacet({ text: "", lenses: asLenses(lenses), types }),
  });
  return asLenses(mapping);
}

async function readMapping(path: string, reader: Reader): Promise<Read> {
  const source = await readSource(path);
  const file = reader.isExact ? { ...source, ...decodeLines(source.bytes) } : source;
  const problems = new DocumentProblems(file.text);
  let mapping: JsonObject = {};
  let whole = mapping;
  problems.withinBudget(() => {
    const budget = new Budget();
    const root = readYaml(problems, budget);
    if (root && root.kind !== "map")
      problems.error(root.offset, {
        code: "invalid_declaration",
        message: `Expected a mapping of names to ${reader.noun}`,
      });
    if (root?.kind !== "map" || !problems.report().valid) return;
    whole = jsonObjectOf(root, budget);
    const key = reader.keyIn(whole);
    mapping = key === undefined ? whole : Object(whole[key]);
    const placeOf = (within: Path, offset?: number): number =>
      locate({ keyOffset: root.offset, node: root }, key === undefined ? within : [key, ...within], offset, file.text);
    for (const unknown of reader.warn?.(mapping, budget) ?? [])
      if (!problems.isFull) problems.warning(placeOf(unknown.path), noteOn(unknown));
    try {
      reader.check(mapping);
    } catch (error) {
      for (const { loc, offset, type, msg, hint } of recover(error))
        problems.error(placeOf(loc.slice(2), offset), { code: type, message: msg, hint });
    }
  });
  const report = problems.report();
  showDiagnostics(stderr, file, report.problems);
  if (!report.valid) throw new UsageError(`The ${reader.noun} in ${file.name} cannot be used`);
  return { mapping, whole, file, hasWarnings: report.problems.length > 0 };
}
