// What a dialect brings to the shared engine, and the scope in which a request uses it.
import { Budget } from "../base/budget.ts";
import { type ErrorDetail, PortgaugeError, recover } from "../base/errors.ts";
import { asMap, type Json, type Path } from "../base/json.ts";
import type { Conversion } from "../base/problems.ts";
import { shorten } from "../base/words.ts";
import type { Finding, Refusal } from "../compare/findings.ts";
import type { Rules } from "../compare/relate.ts";
import type { Type } from "../model/type.ts";
import type { FaultCause } from "../model/values.ts";
import { type Define, resolveDeclarations } from "../syntax/declarations.ts";
import { type Grammar, NO_NAMES, readType } from "../syntax/reading.ts";

export interface CatalogEntry {
  readonly name: string;
  readonly kind: string;
  readonly parent: string | null;
  readonly category: string;
  readonly unit: string | null;
  readonly description: string;
  /** Field names to type expressions. */
  readonly fields: Readonly<Record<string, string>> | null;
  readonly element_type: string | null;
  readonly length: number | null;
  /** The unit in SI base units, such as `kg·m·s⁻²`. */
  readonly dimension: string | null;
  readonly common_units: readonly string[] | null;
  /** An expression that uses this entry: its name, unless it needs parameters. */
  readonly expression: string;
  /** A valid value, where the type has values. */
  readonly example: Json;
}

export interface Catalog {
  readonly types: readonly CatalogEntry[];
  readonly categories: readonly string[];
}

/** What a dialect adds to, or says in place of, the usual words for a finding. */
export interface Advice {
  readonly message?: string;
  readonly hint?: string | undefined;
  readonly conversion?: Conversion;
}

export interface Dialect {
  readonly grammar: Grammar;
  readonly define: Define;
  /** Spends from the budget as it goes, if its text can be far longer than the expression that was read. */
  readonly print: (type: Type, budget: Budget) => string;
  readonly rules: Rules;
  readonly catalog: () => Catalog;
  readonly advise: (finding: Finding, scope: Scope) => Advice | undefined;
  /** The dialect's own problem codes, if it has any. */
  readonly codeOf?: (cause: Refusal | FaultCause) => string;
  /** Adds to the faults of an expression that could not be read. */
  readonly annotate?: (faults: readonly ErrorDetail[], expression: unknown, scope?: Scope) => readonly ErrorDetail[];
  /** Schemas are for tool calls: structs are closed and complete, and unions are `oneOf` where they can be. */
  readonly toolSchemas?: boolean;
}

/** A dialect, the names declared for one request, and that request's budget. */
export class Scope {
  readonly dialect: Dialect;
  readonly declared: ReadonlyMap<string, Type>;
  readonly budget: Budget;

  constructor(dialect: Dialect, declared: ReadonlyMap<string, Type> = NO_NAMES, budget: Budget = new Budget()) {
    this.dialect = dialect;
    this.declared = declared;
    this.budget = budget;
  }

  /** A scope with further declarations, and their faults. */
  extend(written: ReadonlyMap<string, unknown>, loc: Path): { scope: Scope; faults: readonly ErrorDetail[] } {
    const { dialect, budget } = this;
    const { types, faults } = resolveDeclarations(written, loc, dialect.define, this.declared, budget);
    return { scope: new Scope(dialect, types, budget), faults: dialect.annotate?.(faults, undefined) ?? faults };
  }

  read(expression: unknown, loc: Path): Type {
    try {
      return readType(this.dialect.grammar, expression, loc, this.declared, this.budget);
    } catch (error) {
      const faults = recover(error);
      const annotated = this.dialect.annotate?.(faults, expression, this) ?? faults;
      if (annotated === faults) throw error;
      throw new PortgaugeError(annotated, error instanceof PortgaugeError && error.truncated);
    }
  }

  print(type: Type): string {
    return this.budget.spendOn(this.dialect.print(type, this.budget));
  }

  /** A type as it is named in a message. */
  brief(type: Type): string {
    return shorten(this.print(type));
  }
}

/** The scope of a request, with its `types`. */
export function openScope(dialect: Dialect, types: unknown): Scope {
  const bare = new Scope(dialect);
  const written = asMap(types);
  if (!written?.size) return bare;
  const { scope, faults } = bare.extend(written, ["body", "types"]);
  if (faults.length > 0) throw new PortgaugeError(faults);
  return scope;
}

/** A catalog entry, with `null` for all that is not given. */
export function catalogEntry(
  entry: Pick<CatalogEntry, "name" | "kind" | "category" | "description"> & Partial<CatalogEntry>,
): CatalogEntry {
  const { name, kind, category, description, ...given } = entry;
  const blank = { fields: null, element_type: null, length: null, dimension: null, common_units: null };
  return {
    name,
    kind,
    parent: null,
    category,
    unit: null,
    description,
    ...blank,
    expression: name,
    example: null,
    ...given,
  };
}
