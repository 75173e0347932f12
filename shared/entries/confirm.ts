// Tests a verdict with a validation library's own checks, since its JSON Schema leaves out `undefined`, flags and
// refinements.
import { Budget } from "../base/budget.ts";
import { ifReadable } from "../base/errors.ts";
import { type Json, nestsDeeperThan } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import type { Problem } from "../base/problems.ts";
import type { Fit } from "../compare/findings.ts";
import { isJson } from "../dialects/json-schema/keyword-values.ts";
import { type Issue, isStandardSchema, jsonSchemaOf, outcomeOf } from "../dialects/json-schema/standard.ts";
import { reasonAgainst } from "../explain/problems.ts";
import { MAY_BE_ABSENT } from "../explain/sentences.ts";
import { isRefused } from "../explain/verdict.ts";
import { type ConnectionRequest, checkConnection, type Verdict } from "../operations/connections.ts";
import { validateValue } from "../operations/types.ts";
import type { Dialects } from "../scope/dialect.ts";

/** The two sides as the caller gave them. At least one is a library's schema. */
interface Given {
  readonly source: unknown;
  readonly target: unknown;
}

/** No value shows these problems, so a library cannot confirm or refute them. */
const ANNOTATION_CODES: readonly string[] = ["unit_mismatch", "wrong_dimension", "brand_mismatch"];

/** `plain` is the request that gave the verdict, with JSON Schema on both sides. */
export function confirmed(verdict: Verdict, given: Given, plain: ConnectionRequest, dialects: Dialects): Verdict {
  return new Confirmation(given, plain, dialects).of(verdict);
}

export function problemOf({ message, path = [] }: Issue): Problem {
  const keys = Array.from(path, (step) => (typeof step === "object" ? step.key : step));
  return {
    severity: "error",
    code: "not_allowed",
    path: keys.map((key) => (typeof key === "number" ? key : String(key))),
    message,
  };
}

class Confirmation {
  readonly #given: Given;
  readonly #plain: ConnectionRequest;
  readonly #dialects: Dialects;

  constructor(given: Given, plain: ConnectionRequest, dialects: Dialects) {
    this.#given = given;
    this.#plain = plain;
    this.#dialects = dialects;
  }

  of(verdict: Verdict): Verdict {
    const tested = verdict.counterexample ? this.#withCounterexample(verdict, verdict.counterexample.value) : verdict;
    return this.#withUndefined(
      tested.fit === "identical" || tested.fit === "safe" ? this.#withSamples(tested) : tested,
    );
  }

  #withCounterexample(verdict: Verdict, value: Json): Verdict {
    if (this.#sourceCanGive(value) && this.#takes("target", value) === false) return verdict;
    const { counterexample: _unconfirmed, ...rest } = verdict;
    if (verdict.fit === "checked") return rest;
    const problems = verdict.problems.map((problem): Problem => {
      if (problem.severity === "warning" || [...ANNOTATION_CODES, "narrowing", "undecided"].includes(problem.code))
        return problem;
      const message = `${problem.message}, going by the JSON Schema, but the library's own check does not confirm it`;
      const hint =
        "A pattern's flags, a refinement and a coercion are not in the JSON Schema. Check the values at run time.";
      return { ...problem, ...this.#risk("undecided", message, hint), path: problem.path };
    });
    return this.#restated(
      rest,
      problems.some(({ code }) => ANNOTATION_CODES.includes(code)) ? "incompatible" : "checked",
      problems,
    );
  }

  /**
   * Tests a yes on one value of the source. It also tries that value in other letter cases, to catch a pattern's flag
   * `i`.
   */
  #withSamples(verdict: Verdict): Verdict {
    const { source } = this.#given;
    const example = checkConnection(
      { ...this.#plain, target: { not: {} }, target_dialect: "json-schema" },
      this.#dialects,
    ).counterexample;
    if (!example) return verdict;
    const inCase = (recase: (text: string) => string): Json =>
      JSON.parse(JSON.stringify(example.value), (_, part) => (typeof part === "string" ? recase(part) : part));
    const samples = [example.value, inCase((text) => text.toUpperCase()), inCase((text) => text.toLowerCase())];
    // The source's output is what its check returns for a sample, which may differ from the sample, as with a default.
    const made = isStandardSchema(source)
      ? samples
          .map((sample) => outcomeOf(source, sample))
          .flatMap((outcome) => (outcome && "value" in outcome ? [outcome.value] : []))
      : [example.value];
    const tested = made.filter(
      (one): one is Json => !nestsDeeperThan(one, LIMITS.nesting) && isJson(one, new Budget()),
    );
    const value = tested.find((one) => this.#takes("target", one) === false);
    if (value === undefined) return verdict;
    const message = "The source gives a value that the target refuses, by a rule that their JSON Schemas leave out";
    const hint = "Look for a pattern's flags or a refinement on either side.";
    const isExcused = this.#plain.lenient && tested.some((one) => this.#takes("target", one));
    const problem: Problem = isExcused
      ? this.#risk("narrowing", message, hint)
      : { severity: "error", code: "constraint", path: [], message, hint };
    const fit = isExcused ? "checked" : "incompatible";
    return { ...this.#restated(verdict, fit, [problem, ...verdict.problems]), counterexample: { value } };
  }

  /** JSON Schema cannot say `undefined`. A source that may give it is treated as an optional output. */
  #withUndefined(verdict: Verdict): Verdict {
    const [given, taken] = [this.#given.source, this.#given.target].map((side) =>
      isStandardSchema(side) ? outcomeOf(side, undefined) : undefined,
    );
    const gives = given !== undefined && "value" in given && given.value === undefined;
    const takes = taken !== undefined && "value" in taken;
    if (takes && !gives && verdict.fit === "identical") return this.#restated(verdict, "safe", verdict.problems);
    if (takes || !gives || verdict.fit === "incompatible") return verdict;
    const absence = this.#risk("narrowing", MAY_BE_ABSENT, "Give the source a default, or make the target optional.");
    return this.#restated(verdict, "checked", [absence, ...verdict.problems]);
  }

  /**
   * Whether the source could give this value. A library can only test inputs, so an output that is no input, as after a
   * pipe, passes.
   */
  #sourceCanGive(value: Json): boolean {
    const { source } = this.#given;
    if (!isStandardSchema(source) || this.#takes("source", value)) return true;
    const type = ifReadable(() => Object(jsonSchemaOf(source, "input", [])));
    return !(type && ifReadable(() => validateValue({ dialect: "json-schema", type, value }, this.#dialects))?.valid);
  }

  /** Gives `undefined` if the library cannot say. */
  #takes(side: keyof Given, value: Json): boolean | undefined {
    const [schema, plain] = [this.#given[side], this.#plain];
    if (isStandardSchema(schema)) {
      const outcome = outcomeOf(schema, structuredClone(value));
      return outcome && "value" in outcome;
    }
    const dialect = plain[`${side}_dialect`] ?? plain.dialect;
    const types = dialect === plain.dialect ? plain.types : undefined;
    return validateValue({ dialect, types, type: plain[side], value }, this.#dialects).valid;
  }

  #risk(code: string, message: string, hint: string): Problem {
    return { severity: this.#plain.strict ? "error" : "warning", code, path: [], message, hint };
  }

  #restated(verdict: Verdict, fit: Fit, problems: readonly Problem[]): Verdict {
    const causes = problems.filter(({ code }) => !code.startsWith("unknown_"));
    return {
      ...verdict,
      compatibility: isRefused(fit, this.#plain.strict ?? false) ? "REFUSED" : "ALLOWED",
      reason: reasonAgainst({ ...verdict, problems: causes }) ?? "The target takes whatever the source gives",
      fit,
      problems,
    };
  }
}
