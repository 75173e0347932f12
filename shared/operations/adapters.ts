// Adapters: which would mend a wire, what one gives, and its code.
import * as v from "valibot";
import { applyPlan, GIVE_DEFAULT, MAY_GIVE_NOTHING } from "../adapters/apply.ts";
import { javascript } from "../adapters/code/javascript.ts";
import { python } from "../adapters/code/python.ts";
import { writeCode } from "../adapters/code/write.ts";
import { Shapes } from "../adapters/shapes.ts";
import { StepError } from "../adapters/step-error.ts";
import { adapterSteps } from "../adapters/steps.ts";
import { type Adapter, adaptersFor } from "../adapters/suggest/suggest.ts";
import { type Adapted, adapt } from "../adapters/type-steps.ts";
import { PortgaugeError, refuse } from "../base/errors.ts";
import type { Json } from "../base/json.ts";
import type { Problem, ProblemReport } from "../base/problems.ts";
import { both, checkNesting, checkRequest, documented } from "../base/request.ts";
import { type Fit, fitOf, NARROWED } from "../compare/findings.ts";
import { isJson } from "../dialects/json-schema/keyword-values.ts";
import { problemOf } from "../explain/problems.ts";
import { judgeValue } from "../explain/values.ts";
import { isRefused, verdictOf } from "../explain/verdict.ts";
import { warningsOn, withWarnings } from "../explain/warnings.ts";
import { comparingOnce } from "../scope/comparisons.ts";
import type { Dialects } from "../scope/dialect.ts";
import { portType } from "../scope/request-fields.ts";
import type { Typed } from "../scope/scope.ts";
import { ConnectionRequest, OPTIONS, readSide, type Setting, settingOf, type Verdict } from "./connections.ts";

const STEPS = { source: portType, steps: adapterSteps };
const LANGUAGES = { python, javascript };
export const LANGUAGE_NAMES = ["python", "javascript"] as const;

export const SuggestRequest = ConnectionRequest;
export type SuggestRequest = ConnectionRequest;

export const AdapterRequest = v.object({ ...STEPS, target: v.nullish(portType), ...OPTIONS });
export type AdapterRequest = v.InferInput<typeof AdapterRequest>;

export const ApplyRequest = v.object({
  ...STEPS,
  value: documented(v.unknown(), "A value of the source's type."),
  ...OPTIONS,
});
export type ApplyRequest = v.InferInput<typeof ApplyRequest>;

export const CodeRequest = v.object({
  ...STEPS,
  language: v.picklist(LANGUAGE_NAMES, '"python" or "javascript"'),
  ...OPTIONS,
});
export type CodeRequest = v.InferInput<typeof CodeRequest>;

/** `problems` is there only when a key of a schema or of the request's `types` is not read. */
type Warned = Partial<ProblemReport>;

export interface SuggestResult extends Warned {
  /** How the source fits with no adapter. */
  readonly fit: Fit;
  /** For a refused pair, up to eight, best first. */
  readonly adapters: readonly Adapter[];
}

export interface AdapterResult extends Warned {
  /** The adapted type, in its normalized spelling. */
  readonly type: string;
  /** For some values the adapter gives nothing. */
  readonly may_be_absent: boolean;
  /** With a target: how the adapted type fits it. */
  readonly verdict?: Verdict;
}

export interface ApplyResult extends Warned {
  readonly value: Json;
}

export interface CodeResult extends Warned {
  readonly code: string;
}

const [SOURCE, TARGET, VALUE] = [
  ["body", "source"],
  ["body", "target"],
  ["body", "value"],
] as const;

export function suggestAdapters(request: SuggestRequest, dialects: Dialects): SuggestResult {
  const checked = checkRequest(SuggestRequest, request);
  const setting = settingOf(checked, dialects);
  const { judge, strict } = setting;
  judge.budget.reserve = 0;
  const [source, target] = both(
    () => readSide(checked.source, SOURCE, setting.source),
    () => readSide(checked.target, TARGET, setting.target),
  );
  const compare = comparingOnce((from, to) => judge.compare(from, to, setting.lenient));
  const fit = fitOf(compare(source, target).rank);
  const shapes = new Shapes();
  const find = (): Adapter[] => {
    const question = {
      source: { shape: shapes.of(source), mayBeAbsent: false },
      target: shapes.of(target),
      isRequired: true,
    };
    return adaptersFor(question, compare, strict, judge.budget);
  };
  return warned<SuggestResult>({ fit, adapters: isRefused(fit, strict) ? find() : [] }, setting, { source, target });
}

export function checkAdapter(request: AdapterRequest, dialects: Dialects): AdapterResult {
  const checked = checkRequest(AdapterRequest, request);
  const setting = settingOf(checked, dialects);
  const { judge, strict } = setting;
  judge.budget.reserve = 0;
  const [{ source, plan, typed }, target] = both(
    () => adapted(checked, setting),
    () => checked.target !== undefined && checked.target !== null && readSide(checked.target, TARGET, setting.target),
  );
  const result = { type: setting.source.print(typed.type), may_be_absent: plan.output.mayBeAbsent };
  if (!target) return warned<AdapterResult>(result, setting, { source });
  const given = { ...typed, text: result.type, loc: SOURCE };
  const comparison = judge.compare(given, target, setting.lenient);
  const core = verdictOf(given, target, comparison, strict);
  const plain = result.may_be_absent ? withAbsence(core, strict, setting) : core;
  const verdict = judge.dialect.complete?.(plain, given.type, target.type, comparison.rank, judge.budget) ?? plain;
  return warned<AdapterResult>({ ...result, verdict }, setting, { source });
}

export function applyAdapter(request: ApplyRequest, dialects: Dialects): ApplyResult {
  const checked = checkRequest(ApplyRequest, request);
  const { value } = checked;
  checkNesting(value, VALUE);
  const setting = settingOf(checked, dialects);
  const { budget } = setting.source;
  const { source, plan } = adapted(checked, setting);
  const { problems, truncated } = judgeValue(source.type, value, setting.source);
  const errors = problems.map(({ path, message, code, hint }) => ({
    loc: [...VALUE, ...path],
    msg: message,
    type: "invalid_value",
    code,
    ...(hint && { hint }),
  }));
  if (errors.length > 0) throw new PortgaugeError(errors, truncated);
  if (!isJson(value, budget)) refuse("invalid_value", VALUE, "The value holds something that JSON cannot");
  return warned<ApplyResult>({ value: applyPlan(plan, value, budget) }, setting, { source });
}

export function toAdapterCode(request: CodeRequest, dialects: Dialects): CodeResult {
  const checked = checkRequest(CodeRequest, request);
  const setting = settingOf(checked, dialects);
  const { source, plan } = adapted(checked, setting);
  return warned<CodeResult>({ code: writeCode(plan, LANGUAGES[checked.language], setting.source.budget) }, setting, {
    source,
  });
}

function adapted(
  request: Pick<AdapterRequest, "source" | "steps">,
  { source: scope }: Setting,
): Adapted & { source: Typed } {
  const source = { type: scope.read(request.source, SOURCE), scope };
  const loc = ["body", "steps"];
  const result = adapt(request.steps, { shape: new Shapes().of(source), mayBeAbsent: false }, loc, scope.budget);
  if (result instanceof StepError) throw new PortgaugeError([result.detail(loc)]);
  return { ...result, source };
}

/** An adapter that may give nothing is a narrowing, as an optional output is. */
function withAbsence(verdict: Verdict, strict: boolean, { source: { budget } }: Setting): Verdict {
  if (verdict.fit === "incompatible") return verdict;
  const absence = problemOf(
    NARROWED,
    { code: "narrowing", path: [], message: MAY_GIVE_NOTHING, hint: GIVE_DEFAULT },
    strict,
    budget,
  );
  const reason = verdict.problems.length === 0 ? absence.message : verdict.reason;
  return { ...withWarnings(verdict, [absence]), compatibility: strict ? "REFUSED" : "ALLOWED", reason, fit: "checked" };
}

function warned<Result extends Warned>(
  result: Result,
  { warnings }: Setting,
  sides: Readonly<Record<string, Typed>>,
): Result {
  const own: Problem[] = Object.entries(sides).flatMap(([whose, { type }]) => warningsOn(type, whose));
  return withWarnings(result, [...own, ...warnings]);
}
