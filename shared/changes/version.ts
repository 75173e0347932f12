// Opens one side of a diff, and tells from its content what it is.
import type { Budget } from "../base/budget.ts";
import { PortgaugeError, recover, refuse } from "../base/errors.ts";
import { isRecord, type Path } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import type { Problem } from "../base/problems.ts";
import { noteOn } from "../base/unknown-keys.ts";
import { describeValue } from "../base/words.ts";
import { asserts, KEYWORDS } from "../dialects/json-schema/keywords.ts";
import type { Manifest } from "../documents/manifest/manifest.ts";
import { validManifest } from "../documents/manifest/read.ts";
import type { Port } from "../documents/signature.ts";
import { openJsonOrFile } from "../documents/tools/list.ts";
import { type ToolList, validTools } from "../documents/tools/read.ts";
import { warningsOn } from "../explain/warnings.ts";
import type { Scope } from "../scope/scope.ts";
import { apparentKind, looksLikeTools } from "../text/apparent-kind.ts";
import { type Data, type Locator, withPlaces } from "../text/data.ts";
import { openDocument } from "../text/file-content.ts";
import { placesInAnyOrder } from "../text/places.ts";

export type Opened = { readonly loc: Path } & (
  | { readonly kind: "manifest"; readonly text: string }
  | { readonly kind: "tool list" | "schema"; readonly data: Data }
);

export type Version = { readonly placesOf: Locator | undefined; readonly warnings: readonly Problem[] } & (
  | { readonly kind: "manifest"; readonly manifest: Manifest }
  | { readonly kind: "tool list"; readonly tools: ToolList }
  | { readonly kind: "schema"; readonly port: Port }
);

const HAS_FUNCTIONS = /^functions *:[^[\n]*$/m;
const MANIFEST_KEYS = ["functions", "name", "package", "types"];

export function openVersion(content: unknown, loc: Path, budget: Budget): Opened {
  const isFile = typeof content === "string" || content instanceof Uint8Array;
  const text = isFile ? openDocument(content, loc).text : undefined;
  if (text !== undefined && HAS_FUNCTIONS.test(text)) return { kind: "manifest", text, loc };
  const data = openJsonOrFile(content, loc, budget);
  const kind = kindOf(data.value, loc);
  if (kind !== "manifest") return { kind, data, loc };
  return text === undefined
    ? refuse("invalid", loc, "A manifest is given as its text, and not as an object")
    : { kind, text, loc };
}

/** Any object is a schema by the letter, one that takes every value. Two such would never differ, so this asks for more. */
function kindOf(value: unknown, loc: Path): Opened["kind"] {
  const unknown = (what: string): never => {
    const msg = `The ${loc.at(-1)} version is no manifest, tool list or JSON Schema: it is ${what}`;
    throw new PortgaugeError([{ loc, type: "invalid", msg, line: 1, column: 1 }]);
  };
  if (typeof value === "boolean") return "schema";
  if (Array.isArray(value)) return "tool list";
  if (!isRecord(value)) return unknown(value === undefined || value === null ? "empty" : describeValue(value));
  const seemsToBe = apparentKind(value);
  if (Array.isArray(value.nodes)) return unknown("a workflow");
  if (seemsToBe === "an OpenAPI document") return unknown(seemsToBe);
  if (value.functions !== undefined) return "manifest";
  if (looksLikeTools(value) || value.tools !== undefined) return "tool list";
  const keys = Object.keys(value).filter((key) => !key.startsWith("x-") || KEYWORDS.has(key));
  const isOfSchema = (key: string): boolean => asserts(key) || KEYWORDS.get(key)?.shape === "shelf";
  if (keys.some(isOfSchema) || keys.every((key) => KEYWORDS.has(key))) return "schema";
  if (seemsToBe === "a tool list") return "tool list";
  return keys.some((key) => MANIFEST_KEYS.includes(key))
    ? "manifest"
    : unknown("an object without functions, tools or a keyword");
}

/** `scope` is MecaPy's for a manifest, and else JSON Schema's. */
export function readVersion(opened: Opened, scope: Scope): Version {
  const { loc } = opened;
  if (opened.kind === "manifest") {
    const manifest = validManifest(opened.text, loc, scope);
    const unknown = manifest.unknownKeys.slice(0, LIMITS.problems);
    const places = placesInAnyOrder(
      opened.text,
      unknown.map(({ offset }) => offset),
    );
    const warnings = unknown.map((key, index): Problem => ({ severity: "warning", ...noteOn(key), ...places[index] }));
    return { kind: "manifest", manifest, placesOf: manifest.placesOf, warnings };
  }
  const { value, placesOf } = opened.data;
  if (opened.kind === "tool list") {
    const tools = validTools(opened.data, loc, scope);
    const warnings = tools.warnings.flatMap(({ tool: _named, ...warning }) =>
      warning.code === "untyped_function" ? [] : warning,
    );
    return { kind: "tool list", tools, placesOf, warnings };
  }
  try {
    const type = scope.read(value, loc);
    const warnings = withPlaces(warningsOn(type, "schema"), ({ path }) => path, placesOf);
    return { kind: "schema", port: { type, description: null, required: true, path: [] }, placesOf, warnings };
  } catch (error) {
    throw new PortgaugeError(withPlaces(recover(error), (fault) => fault.loc.slice(loc.length), placesOf));
  }
}
