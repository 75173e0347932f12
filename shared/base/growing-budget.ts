// The budget of the library and the command, which take far larger documents than a route does.
import { Budget } from "./budget.ts";
import { nestsDeeperThan } from "./json.ts";
import { DOCUMENT_BYTES, LIMITS } from "./limits.ts";

/** Dense YAML takes about six steps a byte to read. The rest is for comparing it. */
const STEPS_PER_BYTE = 16;
/** The usual budget is enough for documents up to this size, so small ones get the same answers as from a route. */
const USUAL_BYTES = 128 * 1024;

export class GrowingBudget extends Budget {
  #bytes = 0;

  /** Raises the budget in proportion to one more document. */
  admit(bytes: number): void {
    this.#bytes += Math.min(bytes, DOCUMENT_BYTES);
    const more = LIMITS.steps + STEPS_PER_BYTE * Math.max(this.#bytes - USUAL_BYTES, 0) - this.steps;
    this.steps += more;
    this.spend(-more);
  }
}

/** `content` is text, bytes or a JSON value. A route's budget stays as it is. */
export function admit(budget: Budget, content: unknown): void {
  if (budget instanceof GrowingBudget) budget.admit(sizeOf(content));
}

function sizeOf(content: unknown): number {
  if (typeof content === "string" || content instanceof Uint8Array) return content.length;
  try {
    const isData = typeof content === "object" && content !== null && !("~standard" in content);
    return !isData || nestsDeeperThan(content, 2 * LIMITS.nesting) ? 0 : (JSON.stringify(content)?.length ?? 0);
  } catch {
    // Its reader will say what is wrong with it.
    return 0;
  }
}
