// Opens an OpenAPI document, and follows the references between its objects.
import type { Budget } from "../base/budget.ts";
import { PortgaugeError } from "../base/errors.ts";
import { isRecord, type Path } from "../base/json.ts";
import { DOCUMENT_BYTES } from "../base/limits.ts";
import { describeValue, quote } from "../base/words.ts";
import { documentOf, type OpenApiRules } from "../dialects/json-schema/document.ts";
import { type PlacedSchemaError, placedAt } from "../dialects/json-schema/errors.ts";
import { draftOf, UNSTATED } from "../dialects/json-schema/keywords.ts";
import { SchemaFile, type SchemaNode, under } from "../dialects/json-schema/resources.ts";
import { SchemaStore } from "../dialects/json-schema/store.ts";
import type { SentFile } from "../documents/function-file.ts";
import { resolverFor } from "../documents/neighbours.ts";

/** A place in the document, or in a file that it refers to, that holds an object. */
export type ObjectNode = SchemaNode & { readonly raw: Readonly<Record<string, unknown>> };

/** YAML reads an unquoted `3.0` as the number 3. */
const KNOWN_VERSION = /^3(?:\.([0-2])(?:\.\d+(?:-[\w.]+)?)?)?$/;
const CONVERT_SWAGGER =
  "Convert it to OpenAPI 3 first, as with: npx swagger2openapi swagger.yaml --outfile openapi.yaml";

export class ApiDocument {
  readonly file: SchemaFile;
  readonly store: SchemaStore;
  readonly budget: Budget;
  /** Where each chain of references ends. Many operations may share a long one. */
  readonly #ends = new Map<unknown, ObjectNode | PlacedSchemaError>();

  /** `rules` are for a file that is no OpenAPI document itself. */
  constructor(sent: SentFile, rules: OpenApiRules | undefined, budget: Budget) {
    this.file = new SchemaFile(
      { ...documentOf(sent.data(), sent.loc, DOCUMENT_BYTES, budget), rules },
      undefined,
      budget,
    );
    this.store = new SchemaStore(budget, resolverFor(sent, budget, this.file, rulesOf));
    this.budget = budget;
  }

  /** The object at a place, past any references, or why there is none. `what` names it, as in "A parameter". */
  objectAt(start: SchemaNode, what: string): ObjectNode | PlacedSchemaError {
    const chain = new Set<unknown>();
    let found: SchemaNode | PlacedSchemaError = start;
    while ("raw" in found && isReference(found.raw)) {
      const { raw }: SchemaNode = found;
      const isCircle = chain.has(raw);
      chain.add(raw);
      found = isCircle ? circleAt(start) : (this.#ends.get(raw) ?? this.targetOf(found));
    }
    const end = !("raw" in found) || isObjectNode(found) ? found : notAnObject(found, what);
    for (const reference of chain) this.#ends.set(reference, end);
    return end;
  }

  /** Follows the `$ref` of this object by one step. */
  targetOf(holder: SchemaNode): SchemaNode | PlacedSchemaError {
    const reference = under(holder, "$ref");
    this.budget.spend(8);
    const target = this.store.resolver.resolve(String(reference.raw), holder.resource);
    return "raw" in target ? target : placedAt(reference, target);
  }
}

export function isReference(raw: unknown): raw is { readonly $ref: string } {
  return isRecord(raw) && typeof raw.$ref === "string";
}

export function isObjectNode(node: SchemaNode): node is ObjectNode {
  return isRecord(node.raw);
}

export function notAnObject(node: SchemaNode, what: string): PlacedSchemaError {
  return placedAt(node, { type: "invalid", msg: `${what} is an object, but this is ${describeValue(node.raw)}` });
}

export function circleAt(holder: SchemaNode): PlacedSchemaError {
  const reference = under(holder, "$ref");
  const msg = `${quote(String(reference.raw))} leads round in a circle of references, and never to an object`;
  return placedAt(reference, { type: "invalid", msg });
}

/** The value under a key, if there is one. YAML gives null for a key with nothing after it. */
export function given(holder: SchemaNode | undefined, key: string): SchemaNode | undefined {
  const isThere = holder && isRecord(holder.raw) && Object.hasOwn(holder.raw, key);
  const node = isThere ? under(holder, key) : undefined;
  return node?.raw === undefined || node.raw === null ? undefined : node;
}

/** Gives `undefined` for anything but an OpenAPI 3 document of a known version. */
export function rulesOf(value: unknown): OpenApiRules | undefined {
  const known = isRecord(value) && KNOWN_VERSION.exec(versionOf(value));
  if (!known) return undefined;
  // Without a stated draft, `nullable` and a boolean `exclusiveMinimum` are read as 3.0 means them.
  if ((known[1] ?? "0") === "0") return { draft: UNSTATED, isReferenceAlone: true };
  return { draft: draftOf(value.jsonSchemaDialect) ?? 2020, isReferenceAlone: false };
}

export function versionOf({ openapi }: Readonly<Record<string, unknown>>): string {
  return typeof openapi === "string" || typeof openapi === "number" ? String(openapi).trim() : "";
}

/** Throws for a version that is not read, or for a document whose operations cannot be found. */
export function checkedRulesOf(sent: SentFile): OpenApiRules {
  const { value, placesOf } = sent.data();
  const fail = (path: Path, msg: string, hint?: string): never => {
    const error = { loc: [...sent.loc, ...path], type: "invalid", msg, ...(hint && { hint }) };
    throw new PortgaugeError([{ ...error, ...placesOf?.([path])[0] }]);
  };
  const root = isRecord(value) ? value : {};
  if (root.openapi === undefined || /^[12]\b/.test(versionOf(root))) {
    const key = root.openapi === undefined ? "swagger" : "openapi";
    fail([key], "This is a Swagger 2.0 document, and only OpenAPI 3.0, 3.1 and 3.2 are read", CONVERT_SWAGGER);
  }
  if (root.paths !== undefined && root.paths !== null && !isRecord(root.paths))
    fail(["paths"], `paths must be an object, but is ${describeValue(root.paths)}`);
  // Two documents with no operations would never differ, so a misspelt `paths` must not pass for one.
  if ([root.paths, root.webhooks, root.components].every((part) => part === undefined))
    fail([], "An OpenAPI document needs paths, and this one has none");
  return (
    rulesOf(root) ?? fail(["openapi"], `Only OpenAPI 3.0, 3.1 and 3.2 are read, and this is ${quote(versionOf(root))}`)
  );
}
