// The OpenAPI document as the API reference shows it, at build time.
import type { JsonSchema } from "@valibot/to-json-schema";
import { type OperationObject, openApiDocument } from "../../../worker/openapi/document.ts";
import type { Route } from "../../../worker/operation.ts";
import { ROUTES } from "../../../worker/routes.ts";
import { API_EXAMPLES } from "./api-examples.ts";
import { curlFor } from "./curl.ts";
import { spacedJson } from "./json.ts";

export interface ListedOperation extends OperationObject {
  readonly route: string;
  readonly request: JsonSchema | undefined;
  readonly answer: JsonSchema | undefined;
  readonly curl: string;
  /** Runs the example, and gives the start of its answer. */
  readonly answerToExample: () => Promise<string>;
}

const MOST_LINES = 40;
const ORIGIN = "localhost:8787";

const { paths, components } = openApiDocument(ROUTES);

export const API_SCHEMAS = components.schemas;

export function apiOperations(): ListedOperation[] {
  return (Object.entries(ROUTES) as [keyof typeof ROUTES, Route][]).flatMap(([path, route]) =>
    (["post", "get"] as const).flatMap((method) => {
      const [shown, example] = [path.replace(/:(\w+)/, "{$1}"), API_EXAMPLES[path]];
      const [described, run] = [paths[shown]?.[method], route[method]?.run];
      if (!described || !run) return [];
      const answerToExample = async (): Promise<string> => {
        const lines = JSON.stringify(await run(example as never), null, 2).split("\n");
        return (lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "…"] : lines).join("\n");
      };
      return {
        ...described,
        route: `${method.toUpperCase()} ${shown}`,
        request: requestOf(described),
        answer: described.responses[200]?.content?.["application/json"]?.schema,
        curl:
          method === "post"
            ? curlFor(ORIGIN + path, spacedJson(example))
            : `curl '${ORIGIN}${addressOf(path, example)}'`,
        answerToExample,
      };
    }),
  );
}

function addressOf(path: string, { name, ...rest }: Readonly<Record<string, unknown>>): string {
  const query = new URLSearchParams(Object.entries(rest).map(([key, value]) => [key, String(value)])).toString();
  return path.replace(":name", String(name)) + (query && `?${query}`);
}

function requestOf({ parameters, requestBody }: OperationObject): JsonSchema | undefined {
  if (!parameters) return requestBody?.content["application/json"]?.schema;
  const fields = parameters.map(({ name, schema, description }) => [
    name,
    { ...schema, ...(description && { description }) },
  ]);
  return {
    properties: Object.fromEntries(fields),
    required: parameters.flatMap(({ name, required }) => (required ? name : [])),
  };
}
