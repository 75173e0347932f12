// A package's functions and their typed ports, as read from a manifest or given directly.

import type { Declarations } from "../../base/request.ts";
import type { Type } from "../../model/type.ts";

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

export interface Manifest {
  readonly name: string | null;
  readonly functions: ReadonlyMap<string, Signature>;
  /** Its own declared types, resolved and as written. */
  readonly declared: ReadonlyMap<string, Type>;
  readonly declarations: Declarations;
}

export const UNTYPED: Signature = { typed: false, inputs: new Map(), outputs: new Map() };
