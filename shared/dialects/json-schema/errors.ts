// Collects the errors and warnings of a schema, with their places.
import type { Budget } from "../../base/budget.ts";
import { type ErrorDetail, PortgaugeError } from "../../base/errors.ts";
import { groupBy } from "../../base/groups.ts";
import type { Path } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { charged, type Problem } from "../../base/problems.ts";
import type { KeywordError } from "./keyword-values.ts";
import { pathTo, type SchemaFile, type SchemaNode } from "./resources.ts";

export interface SchemaError extends KeywordError {
  readonly type?: string;
  /** See `Unresolved`. */
  readonly isElsewhere?: true;
}

/** An error, with the file and the place that it is written at. */
export type PlacedSchemaError = SchemaError & { readonly file: SchemaFile; readonly path: Path };

export function placedAt(node: SchemaNode, error: SchemaError): PlacedSchemaError {
  return { ...error, file: node.resource.file, path: [...pathTo(node), ...(error.path ?? [])] };
}

export class SchemaErrors {
  readonly #found = new Map<string, PlacedSchemaError>();
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  add(node: SchemaNode, error: SchemaError): void {
    const placed = placedAt(node, error);
    this.#budget.spend(20);
    // Keyed, because a schema is read again for each reference into it and would repeat its errors.
    this.#found.set(this.#budget.spendOn(JSON.stringify([placed.file.name, placed.path, error.msg])), placed);
    if (this.#found.size > LIMITS.problems) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.#found.size > 0) throw new PortgaugeError([...detailsOf([...this.#found.values()]).values()]);
  }
}

/** Finds their lines, with one pass over each file. */
export function detailsOf(errors: readonly PlacedSchemaError[]): Map<PlacedSchemaError, ErrorDetail> {
  const details = new Map<PlacedSchemaError, ErrorDetail>();
  for (const [{ document, name, isInFolder }, own] of groupBy(errors, ({ file }) => file)) {
    const places = document.placesOf?.(own.map(({ path }) => path));
    for (const [at, error] of own.entries()) {
      const { type = "invalid_schema", msg, hint, path } = error;
      const file = isInFolder && name !== undefined && { file: name };
      details.set(error, {
        loc: [...document.loc, ...path],
        type,
        msg,
        ...(hint && { hint }),
        ...file,
        ...places?.[at],
      });
    }
  }
  return details;
}

export function warningAt(node: SchemaNode, message: string, hint: string): Problem {
  const { name, budget } = node.resource.file;
  const warning: Problem = { severity: "warning", code: "unknown_keyword", path: pathTo(node), message, hint };
  return charged(name === undefined ? warning : { ...warning, file: name }, budget);
}
