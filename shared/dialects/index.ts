// The dialects, by the name a request gives.
import { type Dialect, openScope, type Scope } from "../scope/dialect.ts";
import { facet } from "./facet/index.ts";
import { mecapy } from "./mecapy/index.ts";
import { xelf } from "./xelf/index.ts";

export const DIALECT_NAMES = ["mecapy", "facet", "xelf"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

const DIALECTS: Readonly<Record<DialectName, Dialect>> = { mecapy, facet, xelf };

interface ScopeOptions {
  readonly dialect?: DialectName | null | undefined;
  readonly types?: unknown;
}

export function scopeFor({ dialect, types }: ScopeOptions): Scope {
  return openScope(DIALECTS[dialect ?? "mecapy"], types);
}
