// Questions about one type: its spelling, its values, its schema.
import * as v from "valibot";
import { PortgaugeError, recover } from "../base/errors.ts";
import type { JsonObject } from "../base/json.ts";
import { checkNesting, checkRequest, dialect, documented, typeExpression, types } from "../base/request.ts";
import { scopeFor } from "../dialects/index.ts";
import { judgeValue, type ValueReport } from "../explain/values.ts";
import { writeSchema } from "../model/write-schema.ts";

export const TypeRequest = v.object({ type: typeExpression, dialect, types });
export type TypeRequest = v.InferInput<typeof TypeRequest>;

export const ValueRequest = v.object({ ...TypeRequest.entries, value: documented(v.unknown(), "Any JSON value.") });
export type ValueRequest = v.InferInput<typeof ValueRequest>;

export interface TypeResult {
  /** In its normalized spelling. */
  readonly type: string;
}

export interface SchemaResult {
  /** JSON Schema 2020-12, without `$schema`. */
  readonly schema: JsonObject;
}

const TYPE = ["body", "type"];

/**
 * Reads a type and gives its normalized spelling.
 *
 * @example
 * parseType({ type: "File[STEP, iges]" }); // { type: "File[iges,step]" }
 */
export function parseType(request: TypeRequest): TypeResult {
  const checked = checkRequest(TypeRequest, request);
  const scope = scopeFor(checked);
  return { type: scope.print(scope.read(checked.type, TYPE)) };
}

/**
 * Checks a JSON value against a type.
 *
 * @example
 * validateValue({ type: "Vector3", value: [1, 2] }).problems[0]?.code; // "wrong_length"
 */
export function validateValue(request: ValueRequest): ValueReport {
  const checked = checkRequest(ValueRequest, request);
  checkNesting(checked.value, ["body", "value"]);
  const scope = scopeFor(checked);
  return judgeValue(scope.read(checked.type, TYPE), checked.value, scope);
}

/**
 * Writes a type as JSON Schema.
 *
 * @example
 * toJsonSchema({ type: "Force" }).schema; // { type: "number", title: "Force", "x-unit": "N" }
 */
export function toJsonSchema(request: TypeRequest): SchemaResult {
  const checked = checkRequest(TypeRequest, request);
  const scope = scopeFor(checked);
  const type = scope.read(checked.type, TYPE);
  try {
    return { schema: writeSchema(type, TYPE, scope) };
  } catch (error) {
    const faults = recover(error);
    throw new PortgaugeError(scope.dialect.annotate?.(faults, undefined) ?? faults);
  }
}
