// A function and its typed ports: what a manifest, an entry of `function_versions` and a tool list all give.
import type { Path } from "../base/json.ts";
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
  /** By the id of the variable that stands for each. */
  readonly generics: ReadonlyMap<number, Generic>;
  readonly path: Path;
  /** A tool's schemas, which may say more than its ports do. */
  readonly schemas?: { readonly [Key in Side]?: (Port & { readonly type: Schema }) | undefined };
}

export const NO_PORTS: ReadonlyMap<string, Port> = new Map();
export const NO_GENERICS: ReadonlyMap<number, Generic> = new Map();

export function untyped(dialect: DialectName, path: Path): Signature {
  return { typed: false, dialect, inputs: NO_PORTS, outputs: NO_PORTS, generics: NO_GENERICS, path };
}

/** A tool is called without its optional inputs. MecaPy wires every input. */
export function needsEdge({ schemas }: Signature, { required }: Port): boolean {
  return required || !schemas;
}
