// A function and its typed ports: what a manifest, an entry of `function_versions` and a tool list all give.

import type { Path } from "../base/json.ts";
import type { FunctionSource } from "../function-sources/table.ts";
import type { Schema, Type } from "../model/type.ts";
import type { DialectName } from "../scope/dialect.ts";

export const SIDES = ["inputs", "outputs"] as const;
export type Side = (typeof SIDES)[number];

export interface Port {
  readonly type: Type;
  readonly description: string | null;
  readonly required: boolean;
  /** Where its type is written in its document. */
  readonly path: Path;
  /** Where the port is written, if it has further keys beside its type. */
  readonly entryPath?: Path;
  /** Its type joins those of several cases, and the other inputs decide which one holds. */
  readonly isByCase?: boolean;
}

export interface Generic {
  readonly name: string;
  /** What it must fit. Only xelf can give several. */
  readonly bounds: readonly Type[];
}

export type Ports = { readonly [Key in Side]: ReadonlyMap<string, Port> };

export interface Signature extends Ports {
  /** False for a function with neither inputs nor outputs, which cannot be a workflow node. */
  readonly typed: boolean;
  readonly dialect: DialectName;
  /** The kind of file that defines it. A function that the workflow gives directly has none. */
  readonly source?: FunctionSource;
  /** An operation's method and path, by which it is known too. */
  readonly route?: string;
  /** Why it cannot be read, in a file whose other functions can. It is then untyped. */
  readonly fault?: string;
  /** What a tool says of its own behaviour, such as `readOnlyHint`. */
  readonly annotations?: Readonly<Record<string, unknown>>;
  /** By the id of the variable that stands for each. */
  readonly generics: ReadonlyMap<number, Generic>;
  readonly path: Path;
  /** The schemas of all its inputs and all its outputs together, which may say more than the ports do one by one. */
  readonly schemas?: { readonly [Key in Side]?: (Port & { readonly type: Schema }) | undefined };
}

export const NO_PORTS: ReadonlyMap<string, Port> = new Map();
export const NO_GENERICS: ReadonlyMap<number, Generic> = new Map();

export function untyped(dialect: DialectName, path: Path): Signature {
  return { typed: false, dialect, inputs: NO_PORTS, outputs: NO_PORTS, generics: NO_GENERICS, path };
}

/** Whether an input must have an edge or a value. MecaPy asks that of an optional one too. */
export function mustBeFed({ dialect }: Pick<Signature, "dialect">, { required }: Pick<Port, "required">): boolean {
  return required || dialect === "mecapy";
}
