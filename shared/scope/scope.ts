// The scope in which one request uses a dialect.
import { Budget } from "../base/budget.ts";
import { type ErrorDetail, PortgaugeError, recover, refuse } from "../base/errors.ts";
import { asMap, type Path } from "../base/json.ts";
import { shorten } from "../base/words.ts";
import type { Rank } from "../compare/findings.ts";
import { rankOf, relate } from "../compare/relate.ts";
import type { Type } from "../model/type.ts";
import { resolveDeclarations } from "../syntax/declarations.ts";
import { type Names, NO_NAMES, readType } from "../syntax/parse-state.ts";
import type { Comparison, Dialect, DialectName, Dialects, Operand, ScopeView } from "./dialect.ts";

/** A type, with the scope of its dialect. */
export interface Typed extends Operand {
  readonly scope: Scope;
  /** A generic name has brought a part from another dialect into it. */
  readonly isMixed?: boolean | undefined;
}

/** A dialect, the names declared for one request, and that request's budget. */
export class Scope implements ScopeView {
  readonly dialect: Dialect;
  readonly declared: ReadonlyMap<string, Type>;
  readonly budget: Budget;

  constructor(dialect: Dialect, declared: ReadonlyMap<string, Type> = NO_NAMES, budget: Budget = new Budget()) {
    this.dialect = dialect;
    this.declared = declared;
    this.budget = budget;
  }

  /** Gives a scope with further declarations, and the errors in them. */
  extend(written: ReadonlyMap<string, unknown>, loc: Path): { scope: Scope; errors: readonly ErrorDetail[] } {
    const { dialect, budget } = this;
    const { types, errors } = resolveDeclarations(written, loc, dialect.define, this.declared, budget);
    return { scope: new Scope(dialect, types, budget), errors: dialect.amendErrors?.(errors, undefined) ?? errors };
  }

  read(expression: unknown, loc: Path, names: Names = this.declared): Type {
    if (typeof expression === "boolean" && this.dialect.name !== "json-schema")
      refuse(
        "invalid",
        loc,
        `${loc.at(-1) ?? "It"} must be a type expression, as text or an object, but is ${expression}`,
      );
    try {
      return readType(this.dialect.grammar, expression, loc, names, this.budget);
    } catch (error) {
      const errors = recover(error);
      const amended = this.dialect.amendErrors?.(errors, expression, this) ?? errors;
      if (amended === errors) throw error;
      throw new PortgaugeError(amended, error instanceof PortgaugeError && error.truncated);
    }
  }

  /** Compares by this dialect's engine. */
  compare(source: Typed, target: Typed, lenient?: boolean): Comparison {
    const { engine } = this.dialect;
    return "decide" in engine
      ? relate(source.type, target.type, engine, this.budget)
      : engine.prove(source, target, lenient);
  }

  /** The rank alone, for two types of this dialect. */
  rankOf(source: Type, target: Type): Rank {
    const { engine } = this.dialect;
    if ("decide" in engine) return rankOf(source, target, engine, this.budget);
    return engine.prove({ type: source, scope: this }, { type: target, scope: this }).rank;
  }

  print(type: Type): string {
    return this.budget.spendOn(this.dialect.print(type, this.budget));
  }

  /** Prints the type that was read from `expression`, unless that is its normal spelling already. */
  normalize(expression: unknown, type: Type): string {
    // A scalar prints as its name, which is quicker than any test of the text.
    const isNormal = type.kind !== "scalar" && typeof expression === "string" && this.dialect.isNormal?.(expression);
    return isNormal ? this.budget.spendOn(expression) : this.print(type);
  }

  /** A type as it is named in a message. */
  brief(type: Type): string {
    return shorten(this.print(type));
  }
}

/** The scope of a request, with its `types`. */
export function openScope(dialect: Dialect, types: unknown, budget?: Budget): Scope {
  const bare = new Scope(dialect, NO_NAMES, budget);
  const written = asMap(types);
  if (!written?.size) return bare;
  const { scope, errors } = bare.extend(written, ["body", "types"]);
  if (errors.length > 0) throw new PortgaugeError(errors);
  return scope;
}

interface ScopeRequest {
  readonly dialect?: DialectName | null | undefined;
  readonly types?: unknown;
}

/** The scope of a request that may name its `dialect`. */
export function scopeFor({ dialect, types }: ScopeRequest, dialects: Dialects, budget = new Budget()): Scope {
  return openScope(dialects(dialect ?? undefined)(budget), types, budget);
}
