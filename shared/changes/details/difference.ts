// One thing that differs between two schemas of the same value, before its path and its level are known.
import type { Budget } from "../../base/budget.ts";
import type { Assertions, Normalized } from "../../dialects/json-schema/normalized.ts";
import { NODE } from "../../dialects/json-schema/normalized.ts";
import type { Patterns } from "../../dialects/json-schema/pattern.ts";
import type { SchemaNode } from "../../dialects/json-schema/resources.ts";
import type { Side } from "../../documents/signature.ts";
import type { DetailCode, RemarkCode } from "../change.ts";
import { type ChangeSite, siteOf } from "../site.ts";
import type { MemberMatcher } from "./members.ts";
import type { Outline, Outlines } from "./outline.ts";

export interface Difference {
  readonly code: DetailCode;
  /** The field that it is about. */
  readonly field?: string;
  readonly message: string;
  readonly hint?: string | undefined;
  /** Absent if the new schema is `true` or `false`, and so has no place of its own. */
  readonly site: ChangeSite | undefined;
  /** The one rule of the target that the source may no longer meet. Without it, the difference is harmless. */
  readonly rule?: Normalized | undefined;
  /** The values that must meet `rule`, if those are not all the source's. */
  readonly source?: Normalized;
  /** It is only a doubt, and is dropped if the source meets the rule. */
  readonly isDoubt?: true;
  /** A server passes over a field that has left its request, which is a risk that no type shows. */
  readonly isRisky?: boolean;
  /** A field that takes any value came or went. That is a change though the two schemas have the same values. */
  readonly isFreeField?: boolean;
}

/** A difference in what a schema says beside its values, such as its default. */
export interface Remark {
  readonly code: RemarkCode;
  readonly message: string;
  readonly site: ChangeSite | undefined;
}

/** Two schemas of a part of the value, or of a case of it, which are compared in their turn. */
export interface InnerPair {
  readonly old: Outline;
  readonly next: Outline;
  /** The field, the index or `"*"`. A case of the same value has none. */
  readonly step?: string | number;
  /** Its metadata was compared with that of the value around it. */
  readonly isBare?: boolean;
  /** It stands where a wider schema may make the whole narrower, as under `not`. It cannot be judged alone. */
  readonly isTied?: boolean;
}

/** The remarks on the metadata of two schemas. Each list has the outermost schema first. */
export type Remarker = (old: readonly Assertions[], next: readonly Assertions[]) => Remark[];

/** What the comparison of two outlines works with, and what it adds to. */
export interface OutlinePair {
  readonly old: Outline;
  readonly next: Outline;
  /** For an input, the source is the old version and the target the new. For an output it is the other way round. */
  readonly source: Outline;
  readonly target: Outline;
  readonly side: Side;
  /** Whether it is part of an HTTP request or answer, whose fields count by their names too. */
  readonly isHttp: boolean;
  readonly outlines: Outlines;
  readonly matcher: MemberMatcher;
  readonly patterns: Patterns;
  readonly budget: Budget;
  readonly differences: Difference[];
  readonly inner: InnerPair[];
}

/** Where the first of these keywords is written, or else the schema itself. */
export function siteOfKeyword(
  { parts, node }: Pick<Outline, "parts" | "node">,
  ...keywords: string[]
): ChangeSite | undefined {
  const isWritten = (own: SchemaNode | undefined, key: string): boolean => Object.hasOwn(Object(own?.raw), key);
  for (const { [NODE]: own } of parts) {
    const keyword = keywords.find((key) => isWritten(own, key));
    if (own && keyword !== undefined) return siteOf(own, keyword);
  }
  return node && siteOf(node);
}
