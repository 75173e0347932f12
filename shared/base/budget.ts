// Counts the work of one request, so that no input within the size limits can run for long.
import { OverBudget } from "./errors.ts";
import { LIMITS, MAX_WALK_DEPTH } from "./limits.ts";

/** A step is about the work of visiting one node of a type. */
export class Budget {
  depth = 0;
  /** What a proof leaves for the rest of the request, so that one hard pair does not fail a batch. */
  reserve: number = LIMITS.steps / 4;
  #left: number;

  constructor(steps: number = LIMITS.steps) {
    this.#left = steps;
  }

  get left(): number {
    return this.#left;
  }

  spend(steps = 1): void {
    this.#left -= steps;
    if (this.#left < 0) {
      overBudget(
        `This request needs more than the limit of ${LIMITS.steps} steps of work; split it or simplify its types`,
      );
    }
  }

  /** Text that is read or written costs in proportion to its length, which also bounds the answer. */
  spendOn(text: string): string {
    this.spend(1 + (text.length >> 1));
    return text;
  }

  descend(levels = 1): void {
    this.spend(levels);
    this.depth += levels;
    if (this.depth > MAX_WALK_DEPTH) overBudget(`These types unfold past the limit of ${MAX_WALK_DEPTH} levels`);
  }

  ascend(levels = 1): void {
    this.depth -= levels;
  }

  /** Runs optional work on an allowance of its own, and gives up on it when that runs out. */
  attempt<Result>(steps: number, work: (allowance: Budget) => Result): Result | undefined {
    const allowance = new Budget(steps);
    allowance.depth = this.depth;
    let result: Result | undefined;
    try {
      result = work(allowance);
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
    }
    this.spend(steps - Math.max(allowance.#left, 0));
    return result;
  }
}

function overBudget(msg: string): never {
  throw new OverBudget([{ loc: ["body"], msg, type: "limit" }]);
}
