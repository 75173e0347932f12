// A function and its typed ports, as read from a document or given directly.
import type { Type } from "../model/type.ts";

export interface Port {
  readonly type: Type;
  readonly description: string | null;
  readonly required: boolean;
}

export interface Signature {
  /** False for a function with neither inputs nor outputs, which cannot be a workflow node. */
  readonly typed: boolean;
  readonly inputs: ReadonlyMap<string, Port>;
  readonly outputs: ReadonlyMap<string, Port>;
}

export const UNTYPED: Signature = { typed: false, inputs: new Map(), outputs: new Map() };
