// Counts the work of one request, so that no input within the size limits can run for long.
import { OverBudget } from "./errors.ts";
import { LIMITS, MAX_WALK_DEPTH } from "./limits.ts";

/** A step is about the work of visiting one node of a type. A worker's clock stands still while it computes, so time cannot be the measure. */
export class Budget {
  /** The steps that a proof leaves for the rest of the request, so that one hard pair does not fail a whole batch. */
  reserve: number = LIMITS.steps / 4;
  /** All that it may spend. Only a large document raises this. */
  steps: number = LIMITS.steps;
  #left: number = LIMITS.steps;
  #depth = 0;

  /** Inside `attempt`, this is what is left of that attempt. */
  get left(): number {
    return this.#left;
  }

  spend(steps = 1): void {
    this.#left -= steps;
    if (this.#left < 0)
      overBudget(
        `This request needs more than the limit of ${this.steps} steps of work; split it or simplify its types`,
      );
  }

  /** Charges for text that is read or written, by its length. This also bounds the size of the answer. */
  spendOn(text: string): string {
    this.spend(1 + (text.length >> 1));
    return text;
  }

  /**
   * Runs `work` one level deeper in a recursion. A recursion that takes many calls for each round counts several
   * levels.
   */
  nested<Result>(work: () => Result, levels = 1): Result {
    this.descend(levels);
    try {
      return work();
    } finally {
      this.ascend(levels);
    }
  }

  /** For where `nested` will not do, as in a generator. Call `ascend` in a `finally`. */
  descend(levels = 1): void {
    this.spend(levels);
    if (this.#depth + levels > MAX_WALK_DEPTH)
      overBudget(`These types unfold past the limit of ${MAX_WALK_DEPTH} levels`);
    this.#depth += levels;
  }

  ascend(levels = 1): void {
    this.#depth -= levels;
  }

  /** Runs optional work, such as the search for a hint. Gives `undefined` if it needs more than `steps`. */
  attempt<Result>(steps: number, work: () => Result): Result | undefined {
    const before = this.#left;
    this.#left = steps;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      return undefined;
    } finally {
      const spent = steps - Math.max(this.#left, 0);
      this.#left = before;
      this.spend(spent);
    }
  }
}

function overBudget(msg: string): never {
  throw new OverBudget([{ loc: ["body"], msg, type: "limit" }]);
}
