// Why a step cannot apply.
import type { ErrorDetail } from "../base/errors.ts";
import type { Path } from "../base/json.ts";

type Advice = Partial<Pick<ErrorDetail, "type" | "suggestions">> & { readonly hint?: string | undefined };

/** It is no Error, because a search tries many steps that fail, and a stack trace costs more than a step does. */
export class Objection {
  readonly #msg: string;
  readonly #advice: Advice;
  /** The step's place in the adapter. Each enclosing step adds to it as the objection is thrown outwards. */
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
  throw new Objection(msg, advice);
}

/** Runs `work`, and places any objection that it throws under `path`. */
export function under<Result>(path: Path, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Objection) thrown.path = [...path, ...thrown.path];
    throw thrown;
  }
}

export function orObjection<Result>(work: () => Result): Result | Objection {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Objection) return thrown;
    throw thrown;
  }
}

export function unlessObjected<Result>(work: () => Result): Result | undefined {
  const result = orObjection(work);
  return result instanceof Objection ? undefined : result;
}
