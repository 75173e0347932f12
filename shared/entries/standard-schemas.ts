// Lets a caller of the library give a schema of Zod, ArkType and the like where a type goes.
import { refuse } from "../base/errors.ts";
import { isRecord, type Path } from "../base/json.ts";
import { isStandardSchema, jsonSchemaOf, type Role } from "../dialects/json-schema/standard.ts";
import type { BatchRequest, ConnectionRequest } from "../operations/connections.ts";
import type { TypeRequest } from "../operations/types.ts";

type AnySchema = string | boolean | object;

/** The request with any JSON Schema, or a schema of a validation library, where a type goes. */
export type WithSchemas<Request> = {
  [Field in keyof Request]: Field extends "source" | "target" | "type"
    ? AnySchema
    : Field extends "pairs"
      ? readonly { source: AnySchema; target: AnySchema }[]
      : Request[Field];
};

/** A source gives what its schema puts out, and a target takes what its schema lets in. */
const SIDES: Readonly<Record<string, Role>> = { source: "output", target: "input" };

export function unwrapPair(request: WithSchemas<ConnectionRequest>): ConnectionRequest {
  return unwrap(request, SIDES, ["body"], request) as ConnectionRequest;
}

export function unwrapType<Request extends TypeRequest>(request: WithSchemas<Request>): Request {
  return unwrap(request, { type: "input" }, ["body"], request) as Request;
}

export function unwrapBatch(request: WithSchemas<BatchRequest>): BatchRequest {
  const written: unknown[] = isRecord(request) && Array.isArray(request.pairs) ? request.pairs : [];
  const pairs = written.map((pair, index) => unwrap(pair, SIDES, ["body", "pairs", index], request));
  const isPlain = pairs.every((pair, index) => pair === written[index]);
  return (isPlain ? request : { ...request, pairs, dialect: request.dialect ?? "json-schema" }) as BatchRequest;
}

/** Such a schema makes JSON Schema the default dialect. */
function unwrap<Holder>(holder: Holder, roles: Readonly<Record<string, Role>>, loc: Path, request: unknown): Holder {
  let unwrapped = holder;
  for (const field in roles) {
    const schema = isRecord(holder) && holder[field];
    if (!isStandardSchema(schema) || !isRecord(request)) continue;
    const dialect = request[`${field}_dialect`] ?? request.dialect ?? "json-schema";
    if (dialect !== "json-schema")
      refuse(
        "invalid",
        [...loc, field],
        `${field} is a schema of a validation library, which needs the dialect json-schema`,
      );
    unwrapped = {
      ...unwrapped,
      [field]: jsonSchemaOf(schema, roles[field] ?? "input", [...loc, field]),
      dialect: request.dialect ?? "json-schema",
    };
  }
  return unwrapped;
}
