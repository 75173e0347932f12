// Opens a schema that comes as a value, as JSON text or as YAML text.
import type { Budget } from "../../base/budget.ts";
import { PortgaugeError, recover, refuse } from "../../base/errors.ts";
import { exceedsBytes, type Path } from "../../base/json.ts";
import { DOCUMENT_BYTES, LIMITS } from "../../base/limits.ts";
import { checkNesting } from "../../base/request.ts";
import { type Data, openData } from "../../text/data.ts";
import { decodeLines } from "../../text/decode.ts";
import type { Draft } from "./keywords.ts";

/** How the schemas of an OpenAPI document, and of the files that it refers to, are read. */
export interface OpenApiRules {
  /** For a schema that names none of its own. */
  readonly draft: Draft;
  /** OpenAPI 3.0 reads nothing beside a `$ref`. */
  readonly isReferenceAlone: boolean;
}

export interface Document extends Data {
  readonly loc: Path;
  readonly rules?: OpenApiRules | undefined;
  /** The value as JSON text, for a quick test of whether a keyword occurs anywhere. */
  readonly json: string;
}

/** A schema may be as large as the documents that its request was admitted with. */
export function openSchema(expression: unknown, loc: Path, budget: Budget): Document {
  const limit = budget.steps > LIMITS.steps ? DOCUMENT_BYTES : LIMITS.schemaBytes;
  const data = typeof expression === "string" ? fromText(expression, loc, limit, budget) : { value: expression };
  return documentOf(data, loc, limit, budget);
}

export function documentOf({ value, ...located }: Data, loc: Path, limit: number, budget: Budget): Document {
  checkNesting(value, loc);
  let json: string;
  try {
    json = JSON.stringify(value) ?? "";
  } catch {
    return refuse("invalid_schema", loc, "The schema holds a value that JSON cannot");
  }
  checkLength(json, loc, limit);
  budget.spend(20 + (json.length >> 4));
  return { value, loc, json, ...located };
}

function checkLength(text: string, loc: Path, limit: number): void {
  if (exceedsBytes(text, limit)) refuse("limit", loc, `The schema is larger than the limit of ${limit / 2 ** 20} MiB`);
}

/** Unlike a manifest, it is not normalized to NFC, which would change the strings in its enums. */
function fromText(written: string, loc: Path, limit: number, budget: Budget): Data {
  checkLength(written, loc, limit);
  try {
    return openData(decodeLines(written), loc, budget);
  } catch (error) {
    throw new PortgaugeError(
      recover(error).map((error) => (error.type === "limit" ? error : { ...error, type: "invalid_schema" })),
    );
  }
}
