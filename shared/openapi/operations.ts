// Finds the operations of a document, each with its parameters, its body and its answers. No schema is read here.
import { flagOf } from "../base/json.ts";
import { didYouMean, nearMisses } from "../base/suggest.ts";
import { describeValue, listOf, quote } from "../base/words.ts";
import { type PlacedSchemaError, placedAt } from "../dialects/json-schema/errors.ts";
import { type SchemaNode, schemaUnder, under } from "../dialects/json-schema/resources.ts";
import {
  type ApiDocument,
  circleAt,
  given,
  isObjectNode,
  isReference,
  notAnObject,
  type ObjectNode,
} from "./document.ts";

/** An object that may have a schema: a media type, or a parameter or a header that has no `content`. */
export interface Media {
  readonly node: ObjectNode;
  readonly schema: SchemaNode | undefined;
  /** In 3.2, the schema of each item of a stream. */
  readonly itemSchema: SchemaNode | undefined;
}

/** By media type, in lower case. */
export type Content = ReadonlyMap<string, Media>;

/** A parameter, or a header of an answer. */
export interface ApiParameter {
  readonly node: ObjectNode;
  readonly name: string;
  readonly location: string;
  readonly required: boolean;
  readonly media: Media;
  /** Set if it has `content` in place of a schema. */
  readonly mediaType: string | undefined;
}

export interface ApiBody {
  readonly node: ObjectNode;
  readonly required: boolean;
  readonly content: Content;
}

export interface ApiResponse {
  readonly node: ObjectNode;
  readonly content: Content;
  /** By name, in lower case. */
  readonly headers: ReadonlyMap<string, ApiParameter>;
}

export interface ApiOperation {
  readonly node: ObjectNode;
  readonly method: string;
  readonly path: string;
  /** As in `GET /pets/{id}`. */
  readonly route: string;
  readonly id: string | undefined;
  /** The fields of its path item. */
  readonly shared: ReadonlyMap<string, SchemaNode>;
  /** By what tells them apart in a request: the location, and the name or else the position in the path. */
  readonly parameters: ReadonlyMap<string, ApiParameter>;
  readonly body: ApiBody | undefined;
  /** By status. */
  readonly responses: ReadonlyMap<string, ApiResponse>;
  /** Each fault in how it is written. `spoils` is false for one in an answer that gives no output. */
  readonly faults: readonly { readonly error: PlacedSchemaError; readonly spoils: boolean }[];
}

export interface ApiPaths {
  readonly operations: readonly ApiOperation[];
  /** The paths whose operations cannot be found. */
  readonly unread: ReadonlyMap<string, { readonly node: SchemaNode; readonly error: PlacedSchemaError }>;
  /** The keys of a path item that look like a misspelt method. */
  readonly strays: readonly PlacedSchemaError[];
}

export const METHODS: readonly string[] = [
  "get",
  "put",
  "post",
  "delete",
  "options",
  "head",
  "patch",
  "trace",
  "query",
];
const LOCATIONS = ["path", "query", "querystring", "header", "cookie"];
const STEPS_PER_OPERATION = 120;
const STEPS_PER_PART = 20;

export function isSuccess(status: string): boolean {
  return /^2(?:\d\d|XX)$/.test(status);
}

/** A path without the names in its braces, which a client never sends. */
export function templateOf(path: string): string {
  return path.replace(/\{[^{}]*\}/g, "{}");
}

export function pathsOf(document: ApiDocument): ApiPaths {
  const [operations, strays]: [ApiOperation[], PlacedSchemaError[]] = [[], []];
  const unread = new Map<string, { node: SchemaNode; error: PlacedSchemaError }>();
  for (const [path, node] of entriesOf(given(document.file.root, "paths"))) {
    const shared = path.startsWith("x-") ? new Map() : fieldsOfPathItem(node, document);
    if (!(shared instanceof Map)) {
      unread.set(path, { node, error: shared });
      continue;
    }
    const methods = entriesOf(shared.get("additionalOperations"));
    for (const [key, field] of shared) {
      const meant = key.length <= 8 && !METHODS.includes(key) ? nearMisses(key, METHODS, document.budget) : [];
      if (METHODS.includes(key)) methods.push([key.toUpperCase(), field]);
      else if (meant.length > 0 && !key.startsWith("x-"))
        strays.push(
          placedAt(field, { type: "unknown_key", msg: `The key ${quote(key)} is not read`, hint: didYouMean(meant) }),
        );
    }
    for (const [method, field] of methods) {
      const own = document.objectAt(field, "An operation");
      const reader = new OperationReader(document, path);
      operations.push(
        reader.read(method, "raw" in own ? own : { ...field, raw: {} }, shared, "raw" in own ? undefined : own),
      );
    }
  }
  return { operations, unread, strays };
}

/** A path item may have fields of its own beside a `$ref`, and those win. */
function fieldsOfPathItem(start: SchemaNode, document: ApiDocument): Map<string, SchemaNode> | PlacedSchemaError {
  const fields = new Map<string, SchemaNode>();
  const chain = new Set<unknown>();
  for (let item: SchemaNode | PlacedSchemaError = start; ; item = document.targetOf(item)) {
    if (!("raw" in item)) return item;
    if (item.raw === null) return fields;
    if (!isObjectNode(item)) return notAnObject(item, "A path item");
    if (chain.has(item.raw)) return circleAt(start);
    chain.add(item.raw);
    for (const [key, field] of entriesOf(item)) if (key !== "$ref" && !fields.has(key)) fields.set(key, field);
    document.budget.spend(STEPS_PER_PART + fields.size);
    if (!isReference(item.raw)) return fields;
  }
}

export function entriesOf(node: SchemaNode | undefined): [string, SchemaNode][] {
  return node && isObjectNode(node) ? Object.keys(node.raw).map((key) => [key, under(node, key)]) : [];
}

class OperationReader {
  readonly #document: ApiDocument;
  readonly #path: string;
  readonly #faults: ApiOperation["faults"][number][] = [];
  #spoils = true;

  constructor(document: ApiDocument, path: string) {
    this.#document = document;
    this.#path = path;
  }

  read(
    method: string,
    node: ObjectNode,
    shared: ApiOperation["shared"],
    error: PlacedSchemaError | undefined,
  ): ApiOperation {
    this.#document.budget.spend(STEPS_PER_OPERATION + this.#path.length);
    if (error) this.#fail(error);
    const { operationId } = node.raw;
    const isNamed = (typeof operationId === "string" && operationId !== "") || typeof operationId === "number";
    return {
      node,
      method,
      path: this.#path,
      route: `${method} ${this.#path}`.normalize(),
      id: isNamed ? this.#document.budget.spendOn(String(operationId)).normalize() : undefined,
      shared,
      parameters: new Map([
        ...this.#parameters(shared.get("parameters")),
        ...this.#parameters(given(node, "parameters")),
      ]),
      body: this.#body(given(node, "requestBody")),
      responses: this.#responses(given(node, "responses")),
      faults: this.#faults,
    };
  }

  #parameters(list: SchemaNode | undefined): Map<string, ApiParameter> {
    const parameters = new Map<string, ApiParameter>();
    if (!list || list.raw === null) return parameters;
    if (!Array.isArray(list.raw)) this.#invalid(list, `parameters must be an array, but is ${describeValue(list.raw)}`);
    const inPath = new Map(Array.from(this.#path.matchAll(/\{([^{}]*)\}/g), ([, name], at) => [name, at]));
    for (const index of Array.isArray(list.raw) ? list.raw.keys() : []) {
      const node = this.#object(under(list, index), "A parameter");
      const parameter = node && this.#namedParameter(node);
      if (!parameter) continue;
      const { name, location } = parameter;
      const position = location === "path" ? inPath.get(name) : undefined;
      const key = `${location} ${position === undefined ? `=${location === "header" ? name.toLowerCase() : name}` : position}`;
      const earlier = parameters.get(key)?.node.raw;
      if (earlier && this.#document.budget.spendOn(JSON.stringify(earlier)) !== JSON.stringify(node.raw))
        this.#invalid(
          under(list, index),
          `The ${location} parameter ${quote(name)} is listed twice, in different ways`,
        );
      parameters.set(key, parameter);
    }
    return parameters;
  }

  #namedParameter(node: ObjectNode): ApiParameter | undefined {
    const { name, in: location } = node.raw;
    if ((typeof name !== "string" || name === "") && typeof name !== "number")
      return this.#invalid(under(node, "name"), `A parameter needs a name, as text, but has ${describeValue(name)}`);
    if (typeof location === "string" && LOCATIONS.includes(location))
      return this.#parameter(node, String(name), location);
    const hint = location === "body" || location === "formData" ? "In OpenAPI 3 that goes in requestBody." : undefined;
    const msg = `The "in" of ${quote(String(name))} must be ${listOf(LOCATIONS)}, but is ${describeValue(location)}`;
    return this.#invalid(under(node, "in"), msg, hint);
  }

  #parameter(node: ObjectNode, name: string, location: string): ApiParameter {
    this.#document.budget.spendOn(name);
    const content = given(node, "schema") ? [] : [...this.#content(node)];
    if (content.length > 1)
      this.#invalid(under(node, "content"), `The content of ${quote(name)} must have one media type`);
    // Swagger 2.0 wrote a parameter's type here. Passing over it would let the parameter take any value.
    if (content.length === 0 && !given(node, "schema") && given(node, "type"))
      this.#invalid(under(node, "type"), `The type of ${quote(name)} is not read here`, "Put it under schema.");
    const [[mediaType, media] = [undefined, mediaAt(node)]] = content;
    return { node, name, location, required: this.#isRequired(node) || location === "path", media, mediaType };
  }

  #body(written: SchemaNode | undefined): ApiBody | undefined {
    const node = written && this.#object(written, "A request body");
    return node && { node, required: this.#isRequired(node), content: this.#content(node) };
  }

  #responses(written: SchemaNode | undefined): Map<string, ApiResponse> {
    const responses = new Map<string, ApiResponse>();
    for (const [key, entry] of entriesOf(written && this.#object(written, "responses"))) {
      if (key.startsWith("x-")) continue;
      const status = key.replace(/^(\d)xx$/i, "$1XX");
      this.#spoils = isSuccess(status);
      const node = entry.raw === null ? { ...entry, raw: {} } : this.#object(entry, "A response");
      if (node) responses.set(status, { node, content: this.#content(node), headers: this.#headers(node) });
    }
    return responses;
  }

  #headers(response: ObjectNode): Map<string, ApiParameter> {
    const headers = new Map<string, ApiParameter>();
    for (const [name, entry] of this.#entries(response, "headers")) {
      const node = this.#object(entry, "A header");
      if (headers.has(name.toLowerCase())) this.#invalid(entry, `The header ${quote(name)} is listed twice`);
      if (node) headers.set(name.toLowerCase(), this.#parameter(node, name, "header"));
    }
    return headers;
  }

  #content(holder: ObjectNode): Map<string, Media> {
    const content = new Map<string, Media>();
    for (const [written, entry] of this.#entries(holder, "content")) {
      const mediaType = this.#document.budget.spendOn(written).toLowerCase().replace(/\s+/g, "");
      const node = entry.raw === null ? { ...entry, raw: {} } : this.#object(entry, "A media type");
      if (content.has(mediaType)) this.#invalid(entry, `The media type ${quote(written)} is listed twice`);
      if (node) content.set(mediaType, mediaAt(node));
    }
    return content;
  }

  #entries(holder: ObjectNode, key: string): [string, SchemaNode][] {
    const map = given(holder, key);
    return entriesOf(map && this.#object(map, key));
  }

  #isRequired(holder: ObjectNode): boolean {
    const written = given(holder, "required");
    const flag = flagOf(written?.raw ?? false);
    if (written && flag === undefined)
      this.#invalid(written, `required must be true or false, but is ${describeValue(written.raw)}`);
    return flag ?? false;
  }

  #object(node: SchemaNode, what: string): ObjectNode | undefined {
    this.#document.budget.spend(STEPS_PER_PART);
    const found = this.#document.objectAt(node, what);
    return "raw" in found ? found : this.#fail(found);
  }

  #invalid(node: SchemaNode, msg: string, hint?: string): undefined {
    return this.#fail(placedAt(node, { type: "invalid", msg, hint }));
  }

  #fail(error: PlacedSchemaError): undefined {
    this.#faults.push({ error, spoils: this.#spoils });
    return undefined;
  }
}

function mediaAt(node: ObjectNode): Media {
  const schemaAt = (key: string): SchemaNode | undefined => given(node, key) && schemaUnder(node, key);
  return { node, schema: schemaAt("schema"), itemSchema: schemaAt("itemSchema") };
}

/** Each place in an operation that may have a schema. */
export function mediaOf({ parameters, body, responses }: ApiOperation): Media[] {
  const answers = [...responses.values()];
  return [
    ...[...parameters.values(), ...answers.flatMap(({ headers }) => [...headers.values()])].map(({ media }) => media),
    ...[body, ...answers].flatMap((holder) => [...(holder?.content.values() ?? [])]),
  ];
}
