// A unit of measure, once it is read.
import type { Exact } from "./exact.ts";

/** `SI value = value × scale + offset` */
export interface Unit {
  readonly symbol: string;
  /** The exponent of each base unit. */
  readonly dimension: readonly number[];
  readonly scale: Exact;
  readonly offset: Exact;
}
