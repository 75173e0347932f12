// Opens a schema that comes as a value, as JSON text or as YAML text.
import type { Budget } from "../../base/budget.ts";
import { type ErrorDetail, PortgaugeError, recover, refuse } from "../../base/errors.ts";
import { exceedsBytes, type Path } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { checkNesting } from "../../base/request.ts";
import { decodeLines } from "../../text/decode.ts";
import { offsetsInJson } from "../../text/json-places.ts";
import { parseJson } from "../../text/json-text.ts";
import { DocumentProblems, type Place, placesOf } from "../../text/places.ts";
import { jsonOf } from "../../text/yaml-json.ts";
import { locate, readYaml } from "../../text/yaml-tree.ts";

export interface Document {
  readonly value: unknown;
  readonly loc: Path;
  /** The value as JSON, in which a keyword can be looked for without a walk. */
  readonly json: string;
  /** For a schema that came as text. */
  readonly placesOf?: (paths: readonly Path[]) => Place[];
}

const LOOKS_LIKE_JSON = /^\s*(?:\{\s*["\u201c}/]|\/[/*])/;

export function openSchema(expression: unknown, loc: Path, budget: Budget): Document {
  const { value, ...located } =
    typeof expression === "string" ? fromText(expression, loc, budget) : { value: expression };
  checkNesting(value, loc);
  let json: string;
  try {
    json = JSON.stringify(value) ?? "";
  } catch {
    return refuse("invalid_schema", loc, "The schema holds a value that JSON cannot");
  }
  checkLength(json, loc);
  budget.spend(20 + (json.length >> 4));
  return { value, loc, json, ...located };
}

function checkLength(text: string, loc: Path): void {
  if (exceedsBytes(text, LIMITS.schemaBytes))
    refuse("limit", loc, `The schema is larger than the limit of ${LIMITS.schemaBytes / 2 ** 20} MiB`);
}

/** Unlike a manifest it is not brought to NFC, which would change the strings that it lists. */
function fromText(written: string, loc: Path, budget: Budget): Pick<Document, "value" | "placesOf"> {
  checkLength(written, loc);
  const { text } = decodeLines(written);
  const placed = (offsets: readonly number[]): Place[] => {
    budget.spend(text.length >> 3);
    const rising = offsets.toSorted((a, b) => a - b);
    const places = placesOf(text, rising);
    return offsets.flatMap((offset) => places[rising.indexOf(offset)] ?? []);
  };
  if (LOOKS_LIKE_JSON.test(text)) {
    try {
      return { value: parseJson(text, loc), placesOf: (paths) => placed(offsetsInJson(budget.spendOn(text), paths)) };
    } catch (error) {
      throw new PortgaugeError(recover(error).map((fault) => ({ ...fault, type: "invalid_schema" })));
    }
  }
  const problems = new DocumentProblems(text);
  const node = readYaml(problems, budget);
  const report = problems.report();
  if (!node || !report.valid)
    throw new PortgaugeError(
      report.problems.map(({ code, message, line = 1, column = 1, hint }): ErrorDetail => {
        const msg = `Line ${line}, column ${column}: ${message}`;
        return { loc, type: code === "limit" ? code : "invalid_schema", msg, line, column, ...(hint && { hint }) };
      }),
    );
  const offsetOf = (path: Path): number => locate({ keyOffset: node.offset, node }, path, undefined, text);
  return {
    value: text.trim() === "" ? undefined : jsonOf(node, budget),
    placesOf: (paths) => placed(paths.map(offsetOf)),
  };
}
