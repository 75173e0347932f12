// Can this output feed that input?

import * as v from "valibot";
import { type ErrorDetail, recover } from "../base/errors.ts";
import type { Path } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { both, checkCount, checkRequest, described } from "../base/request.ts";
import { relate } from "../compare/relate.ts";
import type { XelfGrade } from "../dialects/xelf/grade.ts";
import { type CoreVerdict, type Side, verdictOf } from "../explain/verdict.ts";
import type { Dialects } from "../scope/dialect.ts";
import { dialect, strict, typeExpression, types } from "../scope/request-fields.ts";
import type { Scope } from "../scope/scope.ts";
import { scopeFor } from "../scope/scope.ts";

const Pair = v.object({ source: typeExpression, target: typeExpression });
type Pair = v.InferInput<typeof Pair>;

export const ConnectionRequest = v.object({ ...Pair.entries, dialect, strict, types });
export type ConnectionRequest = v.InferInput<typeof ConnectionRequest>;

/** Each pair is checked in its own turn, so that a bad one does not spoil the batch. */
const pairs = /* @__PURE__ */ described<readonly Pair[]>(
  Array.isArray,
  "an array",
  { type: "array", maxItems: LIMITS.pairs },
  Pair,
);

export const BatchRequest = v.object({ pairs, dialect, strict, types });
export type BatchRequest = v.InferInput<typeof BatchRequest>;

export interface Verdict extends CoreVerdict {
  /** xelf's own grade, in that dialect. */
  readonly xelf?: XelfGrade;
}

export interface BatchResult {
  /** In the order asked: a verdict, or the errors of a pair that does not parse. */
  readonly results: readonly (Verdict | { readonly detail: readonly ErrorDetail[] })[];
}

export function checkConnection(request: ConnectionRequest, dialects: Dialects): Verdict {
  const checked = checkRequest(ConnectionRequest, request);
  return judge(checked, ["body"], scopeFor(checked, dialects), checked.strict ?? false);
}

export function checkConnections(request: BatchRequest, dialects: Dialects): BatchResult {
  checkCount(request, "pairs", LIMITS.pairs);
  const checked = checkRequest(BatchRequest, request);
  const scope = scopeFor(checked, dialects);
  const results = checked.pairs.map((pair, index) => {
    const loc = ["body", "pairs", index];
    try {
      return judge(checkRequest(Pair, pair, loc), loc, scope, checked.strict ?? false);
    } catch (error) {
      return { detail: recover(error) };
    }
  });
  return { results };
}

function judge(pair: Pair, loc: Path, scope: Scope, isStrict: boolean): Verdict {
  const [source, target] = both(
    () => readSide(pair.source, [...loc, "source"], scope),
    () => readSide(pair.target, [...loc, "target"], scope),
  );
  const relation = relate(source.type, target.type, scope.dialect.rules, scope.budget);
  const verdict = verdictOf(source, target, relation, scope, isStrict);
  const grade = scope.dialect.grade?.(source.type, target.type, relation.rank, scope.budget);
  return grade ? { ...verdict, ...grade } : verdict;
}

function readSide(expression: unknown, loc: Path, scope: Scope): Side {
  const type = scope.read(expression, loc);
  return { type, text: scope.normalize(expression, type) };
}
