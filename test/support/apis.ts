// Builds OpenAPI documents, and generates them together with other ways to write the same one.
import * as fc from "fast-check";
import { objectOf, times } from "./graphs.ts";
import { SCHEMAS } from "./schemas.ts";

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema) => ({ content: { "application/json": { schema } } });
export const parameter = (name, where, schema, more) => ({ name, in: where, schema, ...more });

export const operation = ({ takes, gives, ...more } = {}) => ({
  ...(takes !== undefined && { requestBody: { required: true, ...json(takes) } }),
  responses: { 200: { description: "Done", ...(gives !== undefined && json(gives)) } },
  ...more,
});

export const documentOf = (paths, schemas = {}, { components, ...more } = {}) => ({
  openapi: "3.1.0",
  info: { title: "Test", version: "1.0.0" },
  paths,
  components: { schemas, ...components },
  ...more,
});

/** A document whose one operation is `f`, at `POST /f`. */
export const api = (own, schemas, more) =>
  documentOf({ "/f": { post: operation({ operationId: "f", ...own }) } }, schemas, more);

/**
 * Like a generator's output: `size` resources, each with three operations and two schemas, which share a few others.
 * In the second version every tenth resource has changed, and so has a schema that all of them use.
 */
export function generatedApi(size, version = 1) {
  const text = (title) => ({
    type: "string",
    title,
    description: `The ${title} of this thing, as a person would say it.`,
  });
  const schemas = {
    State: { type: "string", enum: ["new", "ready", "gone", ...(version > 1 ? ["waiting"] : [])] },
    Owner: objectOf({ id: { type: "integer" }, name: text("name") }),
    Failure: objectOf({ detail: { type: "array", items: objectOf({ msg: text("message") }) } }),
  };
  const paths = {};
  for (let at = 0; at < size; at++) {
    const isChanged = version > 1 && at % 10 === 0;
    const fields = Object.fromEntries(
      times(8, (i) => [`field_${i}`, { anyOf: [text(`field ${i}`), { type: "null" }], default: null }]),
    );
    schemas[`Draft${at}`] = objectOf({ ...fields, size: { type: "integer", maximum: isChanged ? 50 : 100 } }, ["size"]);
    schemas[`Thing${at}`] = objectOf({ ...fields, id: { type: "integer" }, state: ref("State"), owner: ref("Owner") });
    const failing = (own) => ({
      ...own,
      responses: { ...own.responses, 422: { description: "Bad", ...json(ref("Failure")) } },
    });
    const id = parameter("id", "path", { type: "integer" }, { required: true });
    paths[`/things${at}`] = {
      get: failing(operation({ operationId: `list${at}`, gives: { type: "array", items: ref(`Thing${at}`) } })),
      post: failing(operation({ operationId: `add${at}`, takes: ref(`Draft${at}`), gives: ref(`Thing${at}`) })),
    };
    paths[`/things${at}/{id}`] = {
      get: failing(operation({ operationId: `get${at}`, parameters: [id], gives: ref(`Thing${at}`) })),
    };
  }
  return documentOf(paths, schemas);
}

/**
 * Of the size and shape of InvokeAI's API: 189 operations, of which nine carry a union of 307 nodes, whose fields refer to
 * shared types. In the second version every tenth node has another field, and a type that most of them use has changed.
 */
export function graphApi(size, version) {
  const document = generatedApi(60, version);
  const { schemas } = document.components;
  const fieldOf = (node, at) => ({
    anyOf: [at % 3 === 0 ? ref(`Thing${(node + at) % 60}`) : { type: "integer", minimum: 0 }, { type: "null" }],
    default: null,
    description: `The input ${at} of this node, as a person would say it.`,
  });
  for (const node of times(size, (at) => at)) {
    const fields = times(version > 1 && node % 10 === 0 ? 20 : 19, (at) => [`input_${at}`, fieldOf(node, at)]);
    schemas[`Node${node}`] = objectOf({ type: { const: `node_${node}` }, ...Object.fromEntries(fields) }, ["type"]);
  }
  const nodes = { type: "object", additionalProperties: { oneOf: times(size, (at) => ref(`Node${at}`)) } };
  schemas.Graph = objectOf({ nodes });
  for (const at of times(9, (i) => i))
    document.paths[`/graphs${at}`] = {
      put: operation({ takes: at === 0 ? ref("Graph") : undefined, gives: ref("Graph") }),
    };
  return document;
}

/** In a document, `#` is not the schema itself. */
export const asComponent = (schema, name) =>
  JSON.parse(JSON.stringify(schema).replaceAll('"#"', `"#/components/schemas/${name}"`));

const one = fc.constantFrom;
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const leaf = one({ type: "string" }, { type: "integer", minimum: 0 }, { enum: ["a", "b", "c"] }, ref("A"), ref("B"));
const field = fc.tuple(
  leaf,
  one({}, {}, { readOnly: true }, { writeOnly: true }, { default: 1 }, { description: "Words" }),
);
const object = fc
  .tuple(
    fc.dictionary(
      one("a", "b", "description", "__proto__"),
      field.map(([own, more]) => ({ allOf: [own], ...more })),
    ),
    fc.subarray(["a", "b"]),
  )
  .map(([properties, required]) => objectOf(properties, required));
const schema = fc.oneof(
  leaf,
  object,
  one("anyOf", "oneOf", "allOf").chain((key) =>
    fc.array(fc.oneof(leaf, object), { minLength: 1, maxLength: 3 }).map((all) => ({ [key]: all })),
  ),
);
const content = fc.dictionary(
  one("application/json", "application/xml"),
  schema.map((own) => ({ schema: own })),
  { minKeys: 1 },
);
const parameters = fc.uniqueArray(
  fc.oneof(
    fc
      .tuple(
        one("id", "body", "__proto__"),
        one("query", "header", "cookie"),
        leaf,
        some({ required: fc.boolean(), explode: fc.boolean() }),
      )
      .map((parts) => parameter(...parts)),
    one({ $ref: "#/components/parameters/Page" }),
  ),
  { maxLength: 3, selector: (own) => `${own.name} ${own.in}` },
);
const answer = fc.oneof(
  some({ content, headers: fc.dictionary(one("ETag", "X-Rate"), fc.record({ schema: leaf, required: fc.boolean() })) }),
  one({ $ref: "#/components/responses/Failure" }),
);
const security = fc.subarray([{ key: [] }, { oauth: ["read", "write"] }]);
const operations = some({
  parameters,
  requestBody: fc.record({ content, required: fc.boolean() }),
  responses: fc.dictionary(one("200", "201", "404"), answer),
  security,
  callbacks: fc.record({
    done: fc.record({
      "{$request.query.id}": fc.record({ post: fc.record({ parameters, requestBody: fc.record({ content }) }) }),
    }),
  }),
});
const pathItem = some({ get: operations, post: operations, parameters });

export const APIS = fc
  .tuple(
    one("3.0.3", "3.1.0", "3.2.0"),
    fc.dictionary(one("/a", "/b/{id}"), pathItem, { minKeys: 1 }),
    SCHEMAS,
    object,
    some({ security }),
  )
  .map(([openapi, paths, A, B, more]) => {
    const components = {
      parameters: { Page: parameter("page", "query", ref("A")) },
      responses: { Failure: { description: "Bad", ...json(ref("B")) } },
      securitySchemes: {
        key: { type: "apiKey", name: "k", in: "header" },
        oauth: { type: "oauth2", flows: { implicit: { scopes: { read: "Read" } } } },
      },
    };
    return JSON.parse(
      JSON.stringify(documentOf(paths, { A: asComponent(A, "A"), B }, { openapi, components, ...more })),
    );
  });

const UNORDERED = ["parameters", "required", "enum", "anyOf", "oneOf", "allOf", "type", "security", "oauth"];
const mapValues = (value, map) => Object.fromEntries(Object.entries(value).map(([key, part]) => [key, map(part, key)]));

/** Reverses every object's keys, and every list whose order says nothing. */
export function reordered(value, key, isData = false) {
  if (typeof value !== "object" || value === null) return value;
  const inner = (part, name) => reordered(part, name, isData || key === "enum" || key === "const");
  if (!Array.isArray(value)) return Object.fromEntries(Object.entries(mapValues(value, inner)).reverse());
  return UNORDERED.includes(key) && !isData
    ? value.map((item) => inner(item)).reverse()
    : value.map((item) => inner(item));
}

/** Writes each reference out, except one inside its own target. */
export function inlined(document) {
  const visit = (value, within) => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => visit(item, within));
    if (typeof value.$ref !== "string" || within.includes(value.$ref))
      return mapValues(value, (part) => visit(part, within));
    const target = value.$ref
      .split("/")
      .slice(1)
      .reduce((holder, name) => holder[name], document);
    return visit(target, [...within, value.$ref]);
  };
  return { ...document, paths: visit(document.paths, []) };
}
