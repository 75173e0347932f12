// Can this output feed that input?
import * as v from "valibot";
import type { Path } from "../base/json.ts";
import type { Problem } from "../base/problems.ts";
import { both, checkRequest } from "../base/request.ts";
import type { XelfGrade } from "../dialects/xelf/grade.ts";
import { type CoreVerdict, type PrintedType, verdictOf } from "../explain/verdict.ts";
import { declarationWarnings, withWarnings } from "../explain/warnings.ts";
import type { Dialects } from "../scope/dialect.ts";
import { dialect, lenient, portType, sideDialect, strict, types } from "../scope/request-fields.ts";
import { type Scope, scopeFor } from "../scope/scope.ts";
import { Scopes } from "../scope/scopes.ts";

export const OPTIONS = { dialect, source_dialect: sideDialect, target_dialect: sideDialect, strict, lenient, types };

export const ConnectionRequest = v.object({ source: portType, target: portType, ...OPTIONS });
export type ConnectionRequest = v.InferInput<typeof ConnectionRequest>;

export interface Verdict extends CoreVerdict {
  /** xelf's own grade, in that dialect. */
  readonly xelf?: XelfGrade;
}

export function checkConnection(request: ConnectionRequest, dialects: Dialects): Verdict {
  const checked = checkRequest(ConnectionRequest, request);
  const setting = settingOf(checked, dialects);
  setting.source.budget.reserve = 0;
  return withWarnings(verdictOn(checked, ["body"], setting), setting.warnings);
}

/** What all the pairs of a request share. */
export interface Setting {
  readonly source: Scope;
  readonly target: Scope;
  /** The scope whose dialect compares the two. */
  readonly judge: Scope;
  readonly strict: boolean;
  readonly lenient: boolean;
  /** About the request's `types`. */
  readonly warnings: readonly Problem[];
}

export function settingOf(request: Pick<ConnectionRequest, keyof typeof OPTIONS>, dialects: Dialects): Setting {
  const scopes = new Scopes(scopeFor(request, dialects), dialects);
  const source = scopes.of(request.source_dialect, "source_dialect");
  const target = scopes.of(request.target_dialect, "target_dialect");
  const judge = source === target ? source : scopes.of("json-schema");
  return {
    source,
    target,
    judge,
    strict: request.strict ?? false,
    lenient: request.lenient ?? false,
    warnings: declarationWarnings(request.types, scopes.of()),
  };
}

export function verdictOn(pair: Pick<ConnectionRequest, "source" | "target">, loc: Path, setting: Setting): Verdict {
  const [source, target] = both(
    () => readSide(pair.source, [...loc, "source"], setting.source),
    () => readSide(pair.target, [...loc, "target"], setting.target),
  );
  const { judge, strict } = setting;
  const comparison = judge.compare(source, target, setting.lenient);
  const verdict = verdictOf(source, target, comparison, strict);
  return judge.dialect.complete?.(verdict, source.type, target.type, comparison.rank, judge.budget) ?? verdict;
}

export function readSide(expression: unknown, loc: Path, scope: Scope): PrintedType {
  const type = scope.read(expression, loc);
  return { type, text: scope.normalize(expression, type), scope, loc };
}
