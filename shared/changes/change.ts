// What differs between two versions, and how much that matters.
import type { Path } from "../base/json.ts";
import type { Problem } from "../base/problems.ts";
import type { Counterexample } from "../compare/counterexample.ts";
import type { FaultList, WorkflowFault } from "../workflow/report.ts";
import type { ChangeSite, FilePlace } from "./site.ts";

/** The worst first. */
export const LEVELS = ["breaking", "risky", "compatible"] as const;
export type ChangeLevel = (typeof LEVELS)[number];

export function worstOf(levels: readonly ChangeLevel[]): ChangeLevel | undefined {
  return LEVELS.find((level) => levels.includes(level));
}

export function worseOf(a: ChangeLevel, b: ChangeLevel): ChangeLevel {
  return worstOf([a, b]) ?? a;
}

export function milderOf(a: ChangeLevel, b: ChangeLevel): ChangeLevel {
  return worseOf(a, b) === a ? b : a;
}

/** These are about what a schema says beside its values. Such a change and its details have the same code. */
export const REMARK_CODES = ["unit_in_description", "default_changed", "not_compared"] as const;
export type RemarkCode = (typeof REMARK_CODES)[number];

export const CHANGE_CODES = [
  "function_removed",
  "function_added",
  "port_removed",
  "port_added",
  "required_changed",
  "type_changed",
  "annotation_changed",
  ...REMARK_CODES,
] as const;

export const DETAIL_CODES = [
  "field_added",
  "field_removed",
  "required_changed",
  "value_added",
  "value_removed",
  "constraint_changed",
  "type_changed",
  ...REMARK_CODES,
] as const;
export type DetailCode = (typeof DETAIL_CODES)[number];

/** One place in a type that differs. */
export interface ChangeDetail extends FilePlace {
  /** Into the port's value, with `"*"` for each item or entry. */
  readonly path: Path;
  readonly code: DetailCode;
  readonly level: ChangeLevel;
  readonly message: string;
  readonly hint?: string;
  /** A part of a value that shows this break, and the path of that part. */
  readonly counterexample?: Counterexample & { readonly path: Path };
  /** The name of the shared schema that it is written in. */
  readonly schema?: string;
  readonly accepted?: true;
}

/** A detail before its line is known. */
export type FoundDetail = Pick<ChangeDetail, "path" | "code" | "level" | "message" | "counterexample"> & {
  readonly hint?: string | undefined;
  readonly site: ChangeSite;
  /** See `Difference`. */
  readonly isFreeField?: boolean;
  /** It is a new optional field of a request, which no client has sent. */
  readonly isUnsent?: boolean;
};

export interface Change extends FilePlace {
  readonly level: ChangeLevel;
  readonly code: (typeof CHANGE_CODES)[number];
  readonly function?: string;
  /** For an operation: its method and path. */
  readonly route?: string;
  readonly side?: "input" | "output";
  readonly port?: string;
  /** For an operation: the status of the answer, and the media types of the body, that it is about. */
  readonly status?: string;
  readonly media_types?: readonly string[];
  /** The port's type in each version that has it. */
  readonly old?: string;
  readonly new?: string;
  readonly message: string;
  /** From an old input to the new one, or from a new output to the old one. */
  readonly problems: readonly Problem[];
  readonly truncated?: true;
  /** A value that the old input took and the new one refuses, or that the new output gives and the old one never did. */
  readonly counterexample?: Counterexample;
  readonly hint?: string;
  /** The worst first. */
  readonly details?: readonly ChangeDetail[];
  /** A rule accepts it, so it does not count. */
  readonly accepted?: true;
}

/** A change before its line is known. */
export type Found = Omit<Change, "problems" | "hint" | "details" | "accepted" | keyof FilePlace> &
  ChangeSite & {
    readonly problems?: readonly Problem[];
    readonly hint?: string | undefined;
    readonly details?: readonly FoundDetail[];
    /** Some details hold at further paths too. */
    readonly isPartial?: boolean;
  };

/** A fault that a workflow has with the new version, and not with the old. */
export interface BrokenFault extends WorkflowFault {
  /** The workflow's index. */
  readonly workflow: number;
  /** The list of the report that holds it, or `unreadable` if the workflow can no longer be read. */
  readonly code: FaultList | "unreadable";
}

export interface DiffWarning extends Problem {
  /** The file that `line` and `column` are in, if it is one that the version refers to. */
  readonly referenced?: string;
}

export interface DiffReport {
  readonly level: ChangeLevel | "none";
  readonly bump: "major" | "minor" | "none";
  /** The worst first. */
  readonly changes: readonly Change[];
  readonly broken: readonly BrokenFault[];
  /** Mistakes in how either file is written, which may hide a change. `file` is `old` or `new`. */
  readonly warnings: readonly DiffWarning[];
}
