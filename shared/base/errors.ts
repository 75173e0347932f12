// The one error that bad input raises.
import type { Path } from "./json.ts";
import { LIMITS } from "./limits.ts";

/** One cause of a refused request. */
export interface ErrorDetail {
  /** Where in the request, such as `["body", "source"]`. */
  readonly loc: Path;
  readonly msg: string;
  /** Stable, for programs: `syntax`, `unknown_type`, `limit` and so on. */
  readonly type: string;
  /** In a type expression, where the error starts, from 0. */
  readonly offset?: number;
  /** How many characters from `offset` are wrong. */
  readonly length?: number;
  /** Replacements for the wrong characters or, for `syntax`, for the whole expression. */
  readonly suggestions?: readonly string[];
  /** The dialect's or the document's own code. */
  readonly code?: string;
  /** The referenced file that `line` and `column` are in, if that is not the one that was sent. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly hint?: string;
}

/**
 * Thrown for input that cannot be read. `detail` is the body of the API's 422.
 *
 * @example
 * try { parseType({ type: "force" }); }
 * catch (error) { if (error instanceof PortgaugeError) error.detail[0]?.suggestions; } // ["Force"]
 */
export class PortgaugeError extends Error {
  override readonly name: string = "PortgaugeError";
  readonly detail: readonly ErrorDetail[];
  /** True when there were more causes than `detail` holds. */
  readonly truncated: boolean;

  constructor(detail: readonly ErrorDetail[], truncated = false) {
    super(detail[0]?.msg);
    this.detail = detail.slice(0, LIMITS.problems);
    this.truncated = truncated || detail.length > LIMITS.problems;
  }
}

/** The budget has run out. Only `Budget.attempt` catches this, since no other work could go on. */
export class OverBudget extends PortgaugeError {}

export function refuse(type: string, loc: Path, msg: string): never {
  throw new PortgaugeError([{ loc, msg, type }]);
}

/** For a `catch`: gives the details of an error about bad input, and throws anything else again. */
export function recover(error: unknown): readonly ErrorDetail[] {
  if (error instanceof PortgaugeError && !(error instanceof OverBudget)) return error.detail;
  throw error;
}

/** Gives `undefined` if `read` throws an error about bad input. */
export function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    recover(error);
    return undefined;
  }
}
