// Writes the OpenAPI 3.1 document from the route table and the schemas that check requests.

import { type ConversionConfig, type JsonSchema, toJsonSchema, toJsonSchemaDefs } from "@valibot/to-json-schema";
import type { GenericSchema } from "valibot";
import { STEPS_SCHEMA } from "../../shared/adapters/steps.ts";
import type { Described } from "../../shared/base/request.ts";
import { VERSION } from "../../shared/version.ts";
import type { Operation, Route } from "../operation.ts";
import { REQUESTS } from "./requests.ts";
import { COMPONENTS, type DescribedPath, ErrorBody, RESPONSES } from "./responses.ts";
import { EACH_STEP } from "./steps.ts";

interface Content {
  readonly [mediaType: string]: { readonly schema: JsonSchema };
}

interface Parameter {
  readonly name: string;
  readonly in: "path" | "query";
  readonly required: boolean;
  readonly description: string | undefined;
  readonly schema: JsonSchema;
}

export interface OperationObject {
  readonly operationId: string;
  readonly summary: string;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: { readonly required: true; readonly content: Content };
  readonly responses: Readonly<Record<string, { readonly description: string; readonly content?: Content }>>;
}

export type OpenApiDocument = {
  readonly openapi: string;
  readonly info: Readonly<Record<string, unknown>>;
  readonly servers: readonly { readonly url: string }[];
  readonly security: readonly [];
  readonly paths: Readonly<Record<string, Readonly<Record<string, OperationObject>>>>;
  readonly components: { readonly schemas: Readonly<Record<string, JsonSchema>> };
};

const CONVERSION: ConversionConfig = {
  target: "draft-2020-12",
  overrideRef: ({ referenceId }) => `#/components/schemas/${referenceId}`,
  overrideSchema: ({ valibotSchema, jsonSchema }) => {
    const {
      description,
      jsonSchema: own,
      part,
    }: Partial<Described> & { description?: string; type: string } = valibotSchema;
    if (own === STEPS_SCHEMA) return { ...own, ...EACH_STEP };
    if (own) return withParts(own, part ? convert(part) : true);
    if (valibotSchema.type === "loose_object") return withParts(jsonSchema, true);
    return description ? { ...jsonSchema, description } : undefined;
  },
};

/** A route whose request and answer are not described fails to compile here. */
export function openApiDocument<Path extends string>(
  routes: Readonly<Record<Path, Route>> & Readonly<Record<Exclude<Path, DescribedPath>, never>>,
  serverUrl = "/",
): OpenApiDocument {
  const paths = (Object.entries(routes) as [DescribedPath, Route][]).map(([path, route]) => {
    const operations: [string, Operation][] = Object.entries(route);
    const described = operations.map(([method, operation]) => [method, describe(path, method, operation)]);
    return [path.replace(/:(\w+)/, "{$1}"), Object.fromEntries(described)];
  });
  return {
    openapi: "3.1.0",
    info: {
      title: "Portgauge",
      version: VERSION,
      summary: "Can this output feed that input, and if not, why?",
      license: { name: "MIT", identifier: "MIT" },
    },
    servers: [{ url: serverUrl }],
    security: [],
    paths: Object.fromEntries(paths),
    components: { schemas: toJsonSchemaDefs(COMPONENTS, CONVERSION) },
  };
}

function describe(path: DescribedPath, method: string, operation: Operation): OperationObject {
  const request = REQUESTS[path] && convert(REQUESTS[path]);
  const answer = (description: string, schema: GenericSchema): OperationObject["responses"][string] => ({
    description,
    content: { "application/json": { schema: convert(schema) } },
  });
  const file = operation.takesFile && {
    "application/octet-stream": { schema: { description: "The file's own bytes." } },
  };
  return {
    operationId: method + path.replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase()),
    summary: operation.summary,
    ...(request && method === "get" && { parameters: parametersOf(request, path) }),
    ...(request &&
      method === "post" && {
        requestBody: { required: true, content: { "application/json": { schema: request }, ...file } },
      }),
    responses: {
      200: answer("The answer.", RESPONSES[path]),
      ...(method === "get" && !operation.live && { 304: { description: "The same as the ETag given." } }),
      ...(operation.statusOf && { 400: answer("Deploying, and a function is untyped.", RESPONSES[path]) }),
      ...(path.includes(":") && { 404: answer("No such entry.", ErrorBody) }),
      ...(operation.statusOf && { 409: answer("Deploying, and there is another fault.", RESPONSES[path]) }),
      ...(method === "post" && {
        413: answer("The body is too large.", ErrorBody),
        415: answer("The body is compressed.", ErrorBody),
      }),
      ...(request && { 422: answer("The request cannot be read, or is past a limit.", ErrorBody) }),
      ...(!operation.live && { 429: answer("Too many requests. See Retry-After.", ErrorBody) }),
    },
  };
}

/**
 * Says what an object's values and an array's items are. Client generators otherwise type an object as having no keys.
 */
function withParts(schema: JsonSchema, part: JsonSchema | true): JsonSchema {
  const kinds = [schema.type].flat();
  return {
    ...schema,
    ...(kinds.includes("object") && { additionalProperties: part }),
    ...(kinds.includes("array") && { items: part }),
  };
}

function convert(schema: GenericSchema): JsonSchema {
  const {
    $schema: _dialect,
    $defs: _components,
    ...converted
  } = toJsonSchema(schema, { ...CONVERSION, definitions: COMPONENTS });
  return converted;
}

function parametersOf({ properties = {}, required = [] }: JsonSchema, path: string): Parameter[] {
  return Object.entries(properties).map(([name, property]) => {
    const given = typeof property === "object" ? (property.anyOf?.[0] ?? property) : {};
    const { description, ...schema } = typeof given === "object" ? given : {};
    const isJsonText = schema.type === "object" || Array.isArray(schema.type);
    return {
      name,
      in: path.includes(`:${name}`) ? "path" : "query",
      required: required.includes(name),
      description: isJsonText ? `${description} An object is given as JSON text.` : description,
      schema: isJsonText ? { type: "string" } : schema,
    };
  });
}
