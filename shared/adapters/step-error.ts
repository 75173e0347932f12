// Why a step cannot apply.
import { type ErrorDetail, refuse } from "../base/errors.ts";
import type { Path } from "../base/json.ts";

type Advice = Partial<Pick<ErrorDetail, "type" | "suggestions">> & { readonly hint?: string | undefined };

/** It is no Error, because a search tries many steps that fail, and a stack trace costs more than a step does. */
export class StepError {
  readonly #msg: string;
  readonly #advice: Advice;
  /** The step's place in the adapter. Each enclosing step adds to it as the error is thrown outwards. */
  path: Path = [];

  constructor(msg: string, advice: Advice = {}) {
    this.#msg = msg;
    this.#advice = advice;
  }

  /** `loc` is where the request has the steps. */
  detail(loc: Path): ErrorDetail {
    const { type = "invalid_adapter", hint, suggestions = [] } = this.#advice;
    return {
      loc: [...loc, ...this.path],
      msg: this.#msg,
      type,
      ...(suggestions.length > 0 && { suggestions }),
      ...(hint && { hint }),
    };
  }
}

export function cannotApply(msg: string, advice?: Advice): never {
  throw new StepError(msg, advice);
}

/** Runs `work`, and places any step error that it throws under `path`. */
export function under<Result>(path: Path, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof StepError) thrown.path = [...path, ...thrown.path];
    throw thrown;
  }
}

export function orStepError<Result>(work: () => Result): Result | StepError {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof StepError) return thrown;
    throw thrown;
  }
}

/** For work on shapes outside any adapter, where the only step error is a part whose schema is too large to write out. */
export function withinLimits<Result>(loc: Path, work: () => Result): Result {
  const result = orStepError(work);
  if (result instanceof StepError)
    refuse("limit", loc, "A part of a port here has a schema past the limits of one that is sent");
  return result;
}

export function ifApplicable<Result>(work: () => Result): Result | undefined {
  const result = orStepError(work);
  return result instanceof StepError ? undefined : result;
}
