// Opens one side of a diff, and tells from its content what it is.
import { type ErrorDetail, PortgaugeError, recover, refuse } from "../base/errors.ts";
import { isRecord, type Path } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { once } from "../base/once.ts";
import type { Problem } from "../base/problems.ts";
import { describeValue, listOf } from "../base/words.ts";
import { asserts, KEYWORDS } from "../dialects/json-schema/keywords.ts";
import { isStandardSchema, jsonSchemaOf } from "../dialects/json-schema/standard.ts";
import type { FunctionFile, SentFile } from "../documents/function-file.ts";
import { scopeOfFile } from "../documents/neighbours.ts";
import { type LazyReaders, readerOf } from "../documents/readers.ts";
import type { Port } from "../documents/signature.ts";
import { warningsOn } from "../explain/warnings.ts";
import { describeKind, kindOfValue } from "../function-sources/detect.ts";
import { FUNCTION_SOURCES, type FunctionSource, MANIFEST, OPENAPI, TOOL_LIST } from "../function-sources/table.ts";
import type { Scope } from "../scope/scope.ts";
import { type Locator, withPlaces } from "../text/data.ts";
import type { DiffWarning } from "./change.ts";
import type { BareSchema, Role } from "./schemas.ts";

/** A file of functions, or else a bare schema, which is one port. */
export type Version = { readonly placesOf: Locator | undefined; readonly warnings: readonly DiffWarning[] } & (
  | { readonly file: FunctionFile }
  | { readonly file?: undefined; readonly schema: BareSchema }
);

const MANIFEST_KEYS = ["functions", "name", "package", "types"];

/** Gives `undefined` for a bare schema. */
export function sourceOfVersion({ loc, text, data }: SentFile): FunctionSource | undefined {
  // A block of functions needs no parsing here, so the source's own reader gets to report any syntax error.
  const hasBlock = ({ isData, lineSign }: FunctionSource): boolean =>
    !isData && lineSign.exec(text() ?? "")?.[0].includes("[") === false;
  const source = FUNCTION_SOURCES.find(hasBlock) ?? sourceOfValue(data().value, loc);
  if (source && !source.isData && text() === undefined)
    refuse("invalid", loc, `A ${source.kind} is given as its text, and not as an object`);
  return source;
}

/** Strictly, any object is a schema that takes every value. Two of those would never differ, so a keyword is asked for. */
function sourceOfValue(value: unknown, loc: Path): FunctionSource | undefined {
  const unknown = (what: string): never => {
    const known = listOf([...FUNCTION_SOURCES.map(({ kind }) => kind), "JSON Schema"]);
    const msg = `The ${loc.at(-1)} version is no ${known}: it is ${what}`;
    throw new PortgaugeError([{ loc, type: "invalid", msg, line: 1, column: 1 }]);
  };
  if (typeof value === "boolean" || isStandardSchema(value)) return undefined;
  if (Array.isArray(value)) return TOOL_LIST;
  if (!isRecord(value)) return unknown(value === undefined || value === null ? "empty" : describeValue(value));
  const kind = Array.isArray(value.nodes) ? "workflow" : kindOfValue(value);
  if (kind === "workflow") return unknown(describeKind(kind));
  if (kind === OPENAPI) return kind;
  const source = [MANIFEST, TOOL_LIST].find(({ listKey, matches }) => value[listKey] !== undefined || matches(value));
  if (source) return source;
  const keys = Object.keys(value).filter((key) => !key.startsWith("x-") || KEYWORDS.has(key));
  const isOfSchema = (key: string): boolean => asserts(key) || KEYWORDS.get(key)?.shape === "definitions";
  if (keys.some(isOfSchema) || keys.every((key) => KEYWORDS.has(key))) return undefined;
  if (typeof kind === "object") return kind;
  return keys.some((key) => MANIFEST_KEYS.includes(key))
    ? MANIFEST
    : unknown("an object without functions, tools, openapi or a keyword");
}

/** `scope` is in the source's dialect, or in JSON Schema's for a bare schema. */
export function readVersion(
  sent: SentFile,
  source: FunctionSource | undefined,
  role: Role,
  scope: Scope,
  lazy: LazyReaders,
): Version {
  if (source) {
    const file = readerOf(source, lazy)(sent, scope);
    const faults = (file.errors ?? []).slice(0, LIMITS.problems).map(
      ({ loc, type, msg, offset: _offset, ...rest }): Problem => ({
        ...rest,
        severity: "warning",
        code: type,
        message: msg,
        path: loc.slice(sent.loc.length),
      }),
    );
    const warnings = file.warningsAbout(() => true).map(({ function: _name, ...warning }) => warning);
    return { file, placesOf: file.placesOf, warnings: [...faults, ...warnings].map(withReferenced) };
  }
  const { value, placesOf } = sent.data();
  const own = scopeOfFile(sent, scope);
  const portOf = (schema: unknown): Port => ({
    type: own.read(schema, sent.loc),
    description: null,
    required: true,
    path: [],
  });
  const isInFile = ({ loc, file }: ErrorDetail): boolean => file === undefined && loc[1] === sent.loc[1];
  try {
    const asInput = once(() => portOf(isStandardSchema(value) ? jsonSchemaOf(value, "input", sent.loc) : value));
    const asOutput = once(() =>
      isStandardSchema(value) ? portOf(jsonSchemaOf(value, "output", sent.loc)) : asInput(),
    );
    const found = warningsOn((role === "output" ? asOutput : asInput)().type, "schema");
    const placed = withPlaces(
      found.filter(({ file }) => file === undefined),
      ({ path }) => path,
      placesOf,
    );
    const warnings = [...placed, ...found.filter(({ file }) => file !== undefined).map(withReferenced)];
    return { schema: (side) => (side === "inputs" ? asInput() : asOutput()), placesOf, warnings };
  } catch (error) {
    const errors = recover(error);
    const placed = withPlaces(errors.filter(isInFile), ({ loc }) => loc.slice(sent.loc.length), placesOf);
    throw new PortgaugeError([...placed, ...errors.filter((one) => !isInFile(one))]);
  }
}

/** In a diff, `file` says which version a warning is about. */
function withReferenced({ file, ...warning }: Problem): DiffWarning {
  return file === undefined ? warning : { ...warning, referenced: file };
}
