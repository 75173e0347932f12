// What a dialect brings to the shared engine.
import type { Budget } from "../base/budget.ts";
import type { ErrorDetail } from "../base/errors.ts";
import type { Path } from "../base/json.ts";
import type { Conversion, ProblemReport } from "../base/problems.ts";
import type { Keys, UnknownKey } from "../base/unknown-keys.ts";
import type { Finding, Rank, Refusal, Relation } from "../compare/findings.ts";
import type { Rules } from "../compare/relate.ts";
import type { Tidy } from "../model/rewrite.ts";
import type { Type } from "../model/type.ts";
import type { FaultCause } from "../model/values.ts";
import type { Define } from "../syntax/declarations.ts";
import type { Grammar, Names } from "../syntax/reading.ts";

export const DIALECT_NAMES = ["mecapy", "facet", "xelf", "json-schema"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/**
 * The dialects that an entry point has, by the name that a request gives in `field`, if it gives one.
 * Operations take this and import no dialect, so a bundle holds only those that it asks for.
 */
export type Dialects = (name: DialectName | undefined, field?: string) => Dialect;

/** What a dialect may use of a request's scope to word its advice and its faults. */
export interface Wording {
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

/** A type, with what is needed to speak of it beside one of another dialect. */
export interface Foreign {
  readonly type: Type;
  readonly scope: Wording;
  readonly loc: Path;
}

export interface Dialect {
  readonly name: DialectName;
  readonly grammar: Grammar;
  readonly define: Define;
  /** The keys in a request's declarations that are passed over, if the dialect has such keys. */
  readonly declarationKeys?: (types: Keys | undefined, path: Path, budget: Budget) => UnknownKey[];
  /** Spends from the budget as it goes, if its text can be far longer than the expression that was read. */
  readonly print: (type: Type, budget: Budget) => string;
  /** Given text that was read without fault, true only if `print` would write the same. */
  readonly isNormal?: (text: string) => boolean;
  readonly rules: Rules;
  /** JSON Schema's alone: compares types of any two dialects by their values. */
  readonly relateAcross?: (source: Foreign, target: Foreign, budget: Budget) => Relation;
  readonly advise: (finding: Finding, scope: Wording) => Advice | undefined;
  /** The dialect's own problem codes, if it has any. */
  readonly codeOf?: (cause: Refusal | FaultCause) => string;
  /** Adds to the faults of an expression that could not be read. */
  readonly annotate?: (faults: readonly ErrorDetail[], expression: unknown, scope?: Wording) => readonly ErrorDetail[];
  /** Adds what the dialect has of its own to a verdict, if it has anything. */
  readonly complete?: <Verdict extends ProblemReport>(
    verdict: Verdict,
    source: Type,
    target: Type,
    rank: Rank,
    budget: Budget,
  ) => Verdict;
  /** A source's value as its target gets it, if the dialect converts values on their way. */
  readonly deliver?: (value: unknown, source: Type, target: Type, budget: Budget) => unknown;
  /** For a dialect in which a new part can change the form of the whole, as in a union. */
  readonly tidy?: Tidy;
  /** How an expression refers to a declared name, if not by the name alone. */
  readonly referTo?: (name: string) => string;
  /** Schemas are for tool calls: structs are closed and complete, and unions are `oneOf` where they can be. */
  readonly toolSchemas?: boolean;
}
