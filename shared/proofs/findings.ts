// What the solver finds against a connection, as data. `explain/solver/` puts it in words.
import type { ErrorDetail } from "../base/errors.ts";
import type { Path } from "../base/json.ts";
import type { Counterexample } from "../compare/counterexample.ts";
import { INCOMPATIBLE, type Rank } from "../compare/findings.ts";
import type { ValueSet } from "../sets/set.ts";
import type { Doubt } from "../sets/solver/witness.ts";
import type { UnmetAnnotation } from "./annotations.ts";
import type { Mismatch } from "./mismatches.ts";

/** `values` are the whole values of the source that reach the annotation. */
export type AnnotationFinding = UnmetAnnotation & { readonly values: ValueSet };

export interface Undecided {
  readonly cause: "undecided";
  readonly doubt: Doubt;
  /** What was being decided, if it was not the whole fit. */
  readonly about?: Mismatch | "annotations" | "wrong_unit" | "wrong_brand";
}

export type ProofFinding = {
  readonly rank: Rank;
  readonly path: Path;
  /** What the first step of `path` leads into, since `"*"` stands for items and for fields alike. */
  readonly container?: "array" | "object" | undefined;
  /** It shows only in values that the source's author does not mean. See `sets/declared.ts`. */
  readonly isUndeclared?: boolean;
  /** It is a constraint that `lenient` leaves to a check at run time. */
  readonly isExcused?: true;
  /** It holds only for a validator that reads `nullable` strictly. */
  readonly needsStrictNullable?: true;
} & (
  | Mismatch
  | AnnotationFinding
  | Undecided
  /** There is a counterexample, and no single place explains it. */
  | { readonly cause: "unlocated" }
  /** A type has no JSON values, so the solver cannot compare it. */
  | { readonly cause: "unmappable"; readonly error: ErrorDetail }
);

/** The finding as it would be without `lenient`. */
export function unexcused({ isExcused, ...finding }: ProofFinding): ProofFinding {
  return isExcused ? { ...finding, rank: INCOMPATIBLE } : finding;
}

export interface Proof {
  readonly rank: Rank;
  /** Several cases of a union may give findings that read the same. */
  readonly findings: readonly ProofFinding[];
  readonly counterexample?: Counterexample | undefined;
}
