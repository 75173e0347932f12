// The interface of a dialect. docs/extending.md gives the steps to add one.
import type { Budget } from "../base/budget.ts";
import type { ErrorDetail } from "../base/errors.ts";
import type { Path } from "../base/json.ts";
import type { CappedList, Conversion, Problem, ProblemReport } from "../base/problems.ts";
import type { Keys, UnknownKey } from "../base/unknown-keys.ts";
import type { Finding, Rank, Refusal, Relation } from "../compare/findings.ts";
import type { Rules } from "../compare/relate.ts";
import type { Tidy } from "../model/rewrite.ts";
import type { Field, Schema, Type } from "../model/type.ts";
import type { ViolationCause } from "../model/values.ts";
import type { Unpromised } from "../proofs/exclusive.ts";
import type { Proof, ProofFinding } from "../proofs/findings.ts";
import type { Define } from "../syntax/declarations.ts";
import type { Grammar, Names } from "../syntax/parse-state.ts";
import type { Unit } from "../units/unit.ts";

export const DIALECT_NAMES = ["mecapy", "facet", "xelf", "json-schema"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/** Gives one request its dialect. JSON Schema makes a new one each time, which holds that request's schemas. */
export type DialectFactory = (budget: Budget) => Dialect;

/**
 * Looks up a dialect by the name that a request gives in `field`, or the default if it gives none.
 * Operations take this and import no dialect, so a bundle holds only the dialects that it asks for.
 */
export type Dialects = (name: DialectName | undefined, field?: string) => DialectFactory;

/** The part of a request's scope that a dialect may use to word its advice and its errors. */
export interface ScopeView {
  readonly budget: Budget;
  readonly declared: Names;
  readonly dialect: Dialect;
  print(type: Type): string;
  brief(type: Type): string;
}

/** What a dialect adds to, or says in place of, the usual words for a finding. */
export interface Advice {
  readonly message?: string;
  readonly hint?: string | undefined;
  readonly conversion?: Conversion;
}

/** A problem before it is given its severity. */
export type ProblemText = Pick<Problem, "code" | "path" | "message"> & {
  readonly [Key in "source" | "target" | "hint" | "conversion"]?: Problem[Key] | undefined;
};

export type WordedFinding = Pick<ProofFinding, "rank" | "container"> & { readonly words: ProblemText };

/** A type of any dialect, for the prover. `loc` is where an error about it is reported. */
export interface Operand {
  readonly type: Type;
  readonly scope: ScopeView;
  readonly loc?: Path;
}

/** Compares types of any dialects by their values. It comes with JSON Schema, so that other imports need not load it. */
export interface Prover {
  /** Throws `unmappable` for a type that has no JSON values. With `lenient`, a constraint that some value meets only narrows. */
  prove(source: Operand, target: Operand, lenient?: boolean): Proven;
  word(proof: Proven): CappedList<WordedFinding>;
  areExclusive(first: Unpromised, second: Unpromised | Unit): boolean;
}

export type Proven = Proof & { readonly prover: Prover; readonly isSourceSchema: boolean };

/** How a source fits a target, by either engine. */
export type Comparison = Proven | (Relation & { readonly prover?: undefined });

/** Makes a schema from other types, among which may be foreign parts. Each method throws `limit` for too large a one. */
export interface Composer {
  list(element: Type): Type;
  /** An array of exactly these items. */
  tuple(items: readonly Type[]): Type;
  /** An object with no other fields. */
  object(fields: readonly Field[]): Type;
  union(members: readonly Type[]): Type;
  /** Substitutes each generic name for which `typeOf` gives a type. */
  fill(pattern: Schema, typeOf: (id: number) => Type | undefined): Type;
}

export interface Dialect {
  readonly name: DialectName;
  readonly grammar: Grammar;
  readonly define: Define;
  /** Takes declarations that an earlier request has checked, if the dialect keeps any state about them. */
  readonly adopt?: (declarations: ReadonlyMap<string, unknown>) => void;
  /** The same dialect for one file, whose references `resolver` follows. */
  readonly resolvingBy?: (resolver: object) => Dialect;
  /** Gives this request its own copy of a type that an earlier one has read, if types keep any state. */
  readonly renew?: (type: Type) => Type;
  /** Finds the unknown keys in a request's declarations. */
  readonly declarationKeys?: (types: Keys | undefined, path: Path, budget: Budget) => UnknownKey[];
  /**
   * Gives the normalized spelling. It must charge the budget if that can be far longer than the expression that was
   * read.
   */
  readonly print: (type: Type, budget: Budget) => string;
  /** A shortcut for `print`. Given a valid expression, it may be true only if `print` would give the same text. */
  readonly isNormal?: (text: string) => boolean;
  /** How its types are compared: by rules for the structural walk, or by proof. */
  readonly engine: Rules | Prover;
  /** Without it, a type is put together from the model's own lists, structs and unions. */
  readonly composer?: Composer;
  readonly advise?: (finding: Finding, scope: ScopeView) => Advice | undefined;
  /** The dialect's own problem codes, if it has any. */
  readonly codeOf?: (cause: Refusal | ViolationCause) => string;
  /** Adds hints or codes to the errors of an expression that could not be read. */
  readonly amendErrors?: (
    errors: readonly ErrorDetail[],
    expression: unknown,
    scope?: ScopeView,
  ) => readonly ErrorDetail[];
  /** Adds the dialect's own fields or warnings to a verdict. */
  readonly complete?: <Verdict extends ProblemReport>(
    verdict: Verdict,
    source: Type,
    target: Type,
    rank: Rank,
    budget: Budget,
  ) => Verdict;
  /** Converts a source's value to what the target receives, if the dialect converts values. */
  readonly deliver?: (value: unknown, source: Type, target: Type, budget: Budget) => unknown;
  /** Normalizes a type after a part was replaced, as by flattening a union. */
  readonly tidy?: Tidy;
  /** How an expression refers to a declared name, if not by the name alone. */
  readonly referTo?: (name: string) => string;
  /** Schemas are for tool calls: structs are closed and complete, and unions are `oneOf` where they can be. */
  readonly toolSchemas?: boolean;
}
