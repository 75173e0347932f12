// Takes one schema out of any file by its pointer, with all that it refers to.
import type { Budget } from "../base/budget.ts";
import { type ErrorDetail, PortgaugeError } from "../base/errors.ts";
import type { JsonObject } from "../base/json.ts";
import { describeValue, quote } from "../base/words.ts";
import { detailsOf } from "../dialects/json-schema/errors.ts";
import type { SentFile } from "../documents/function-file.ts";
import type { Side } from "../documents/signature.ts";
import { looksLikeSchema } from "../function-sources/detect.ts";
import { OPENAPI } from "../function-sources/table.ts";
import { ApiDocument, checkedRulesOf } from "./document.ts";
import { ApiSchemas } from "./schemas.ts";

/**
 * Gives a self-contained schema, or throws its errors. `fragment` is what follows the `#`. In an OpenAPI document the
 * schema is read as it would be on that `side` of an operation.
 */
export function schemaIn(sent: SentFile, fragment: string, side: Side | undefined, budget: Budget): JsonObject {
  const isApi = OPENAPI.matches(Object(sent.data().value));
  const { file, store } = new ApiDocument(sent, isApi ? checkedRulesOf(sent) : undefined, budget);
  const fail = (error: Omit<ErrorDetail, "loc">): never => {
    throw new PortgaugeError([{ loc: sent.loc, ...error }]);
  };
  const node = store.resolver.resolve(`#${fragment}`, file.root.resource);
  if (!("raw" in node)) return fail({ type: node.type, msg: node.msg, ...(node.hint && { hint: node.hint }) });
  // Strictly, a map of schemas is a schema too, and would take any value.
  const inner = Object.values(Object(node.raw));
  if (
    fragment !== "" &&
    !looksLikeSchema(node.raw) &&
    inner.some((part) => typeof part === "object" && looksLikeSchema(part))
  )
    fail({
      type: "invalid_schema",
      msg: `${quote(`#${fragment}`)} is no schema, but ${describeValue(node.raw)} that holds one`,
      hint: "Point one level deeper.",
    });
  const schemas = new ApiSchemas([node], store);
  if (schemas.errors.length > 0) throw new PortgaugeError([...detailsOf(schemas.errors).values()]);
  return schemas.typeOf([node], isApi ? side : undefined, node).write(budget);
}
