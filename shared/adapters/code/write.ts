// Writes a plan as a function. Steps become one expression where that reads well, and statements where it does not.
import type { Budget } from "../../base/budget.ts";
import { ARRAY, CONTAINER, NULL } from "../../sets/kinds.ts";
import type { Formula } from "../formula.ts";
import type { Plan, PlannedStep } from "../plan.ts";
import type { Part, Shape } from "../shape.ts";
import { type CodeLanguage, type Helper, numberLiteral } from "./language.ts";

interface Expression {
  readonly code: string;
  /** It has an operator at its top, or is an object literal, and so needs brackets to be an operand. */
  readonly isLoose?: boolean;
  /** The conversions in it, for a comment at the end of its line. */
  readonly notes?: readonly string[];
}

/** Past these, an expression is hard to read, and Python limits how deeply brackets nest. */
const MOST_STEPS_INLINE = 4;
const DEEPEST_INLINE = 3;
const MOST_NOTES = 3;

export function writeCode(plan: Plan, language: CodeLanguage, budget: Budget): string {
  return new CodeWriter(language, budget).module(plan);
}

class CodeWriter {
  readonly #language: CodeLanguage;
  readonly #budget: Budget;
  readonly #helpers = new Set<string>();
  readonly #functions: string[] = [];
  /** How many loops are open, so that an inner one does not reuse an outer one's names. */
  #loops = 0;

  constructor(language: CodeLanguage, budget: Budget) {
    this.#language = language;
    this.#budget = budget;
  }

  module(plan: Plan): string {
    const main = this.#function("adapt", plan, true);
    const helpers = Object.entries(this.#language.helpers).flatMap(([name, code]) =>
      this.#helpers.has(name) ? code : [],
    );
    return `${this.#language.join([main, ...this.#functions, ...helpers])}\n`;
  }

  #function(name: string, plan: Plan, isMain: boolean): string {
    const language = this.#language;
    const values = statementsOf(plan).map((steps) => this.#chain(steps, "value", 0));
    const lines = values.map((value, index) => {
      if (index < values.length - 1) return this.#line(language.assign(value.code), value);
      const result = isMain && plan.output.mayBeAbsent ? this.#call("required", value.code) : value.code;
      return this.#line(language.return(result), value);
    });
    return language.define(name, lines.join("\n"), isMain);
  }

  /** Indents code, which may have several lines, and ends it with the comment on `value`. */
  #line(code: string, { notes = [] }: Expression): string {
    const { indent, comment } = this.#language;
    const said = [...new Set(notes)].slice(0, MOST_NOTES).join(", ");
    return this.#budget.spendOn(`${indent}${code.replaceAll("\n", `\n${indent}`)}${said && `${comment} ${said}`}`);
  }

  /** The steps inside an `each` or a `build`. `input` is a name, perhaps with subscripts. */
  #inner(plan: Plan, input: string, depth: number): Expression {
    const [steps = [], further] = statementsOf(plan);
    return further || depth === DEEPEST_INLINE ? this.#called(plan, input) : this.#chain(steps, input, depth + 1);
  }

  #called(plan: Plan, input: string): Expression {
    const place = this.#functions.push("") - 1;
    const name = this.#language.local(`adapt_${place + 2}`);
    this.#functions[place] = this.#function(name, plan, false);
    return { code: `${name}(${input})` };
  }

  #chain(steps: readonly PlannedStep[], input: string, depth: number): Expression {
    return steps.reduce<Expression>(
      (value, step) => {
        const next = this.#guarded(step, value, this.#step(step, value, depth));
        this.#budget.spend(4 + (next.code.length >> 3));
        return { ...next, notes: [...(value.notes ?? []), ...(next.notes ?? [])] };
      },
      { code: input },
    );
  }

  /** Lets null or an absent value pass a step that has no use for it. */
  #guarded(step: PlannedStep, { code: input }: Expression, result: Expression): Expression {
    const [mayBeNull, mayBeAbsent] = passedBy(step);
    if (!mayBeNull && !mayBeAbsent) return result;
    if (mayBeAbsent) this.#helpers.add("absent");
    const test = this.#language.isMissing(input, mayBeNull, mayBeAbsent);
    return { ...result, code: this.#language.conditional(test, input, result.code), isLoose: true };
  }

  #step(step: PlannedStep, input: Expression, depth: number): Expression {
    const { action } = step;
    const { literal, orElse } = this.#language;
    switch (action.kind) {
      case "pick":
        return {
          code: isSubscript(step)
            ? this.#language.subscript(operand(input), action.part.key)
            : this.#lookUp(action.part, input.code),
        };
      case "convert":
        return arithmetic(action.formula, operand(input));
      case "each":
        return this.#each(step, action.plan, operand(input), depth);
      case "build":
        return this.#object(action.fields, input.code, depth);
      case "wrap":
        return { code: `[${input.code}]` };
      case "default":
        return orElse
          ? { code: orElse(operand(input), literal(action.value)), isLoose: true }
          : { code: this.#call("default", input.code, literal(action.value)) };
      case "keep":
        return input;
    }
  }

  #lookUp(part: Part, input: string): string {
    const { literal } = this.#language;
    const { key, spellings, position = null } = part;
    if (isSpeltOneWay(part)) return this.#call("pick", input, literal(key));
    return this.#call("field", input, ...[key, spellings === "caseless", position].map(literal));
  }

  #each({ input: { shape } }: PlannedStep, plan: Plan, input: string, depth: number): Expression {
    const language = this.#language;
    const [key = "", item = ""] = ["key", "item"].map((name) =>
      this.#loops === 0 ? name : `${name}${this.#loops + 1}`,
    );
    this.#loops++;
    const isEither = isListOrDict(shape);
    const { code: body, notes = [] } = isEither ? this.#called(plan, item) : this.#inner(plan, item, depth);
    this.#loops--;
    const [list, dict] = [language.mapList(input, item, body), language.mapDict(input, key, item, body)];
    const code = isEither
      ? language.conditional(language.isList(input), list, dict)
      : shape.kinds & ARRAY
        ? list
        : dict;
    return plan.output.mayBeAbsent ? { code: this.#call("present", code), notes } : { code, notes, isLoose: isEither };
  }

  #object(fields: ReadonlyMap<string, Plan>, input: string, depth: number): Expression {
    const lines = Array.from(fields, ([name, plan]) => {
      const value = this.#inner(plan, input, depth);
      return `${this.#line(`${this.#language.key(name)} ${value.code},`, value)}\n`;
    });
    const code = lines.length === 0 ? "{}" : `{\n${lines.join("")}}`;
    const mayLack = [...fields.values()].some(({ output }) => output.mayBeAbsent);
    return mayLack ? { code: this.#call("present", code) } : { code, isLoose: true };
  }

  #call(helper: Helper, ...values: string[]): string {
    this.#helpers.add(helper).add("absent");
    return `${this.#language.local(helper)}(${values.join(", ")})`;
  }
}

/** Splits steps into runs that can each be one expression. A step that repeats its input must start from a plain one. */
function statementsOf({ steps }: Plan): PlannedStep[][] {
  let run: PlannedStep[] = [];
  const statements = [run];
  for (const step of steps.filter(({ action }) => action.kind !== "keep")) {
    if (run.length === MOST_STEPS_INLINE || (repeatsInput(step) && !run.every(isSubscript))) {
      run = [];
      statements.push(run);
    }
    run.push(step);
  }
  return statements;
}

function repeatsInput(step: PlannedStep): boolean {
  const { kind } = step.action;
  return kind === "build" || passedBy(step).includes(true) || (kind === "each" && isListOrDict(step.input.shape));
}

/** Only the value itself can tell which, so the code must ask. */
function isListOrDict({ kinds }: Shape): boolean {
  return (kinds & CONTAINER) === CONTAINER;
}

/** Whether a step may be given null, or nothing, which it must then pass on unchanged. */
function passedBy({ action: { kind }, input }: PlannedStep): readonly [mayBeNull: boolean, mayBeAbsent: boolean] {
  if (kind === "pick" || kind === "default") return [false, false];
  return [(kind === "convert" || kind === "each") && (input.shape.kinds & NULL) !== 0, input.mayBeAbsent];
}

function isSubscript({ action, output }: PlannedStep): boolean {
  return action.kind === "pick" && !output.mayBeAbsent && isSpeltOneWay(action.part);
}

/** ASCII has other Unicode forms only in oddities such as the Kelvin sign, which are not worth a helper in all code. */
function isSpeltOneWay({ key, spellings }: Part): boolean {
  return spellings === "exact" || (spellings === "nfc" && !/[^\0-\x7f]/.test(String(key)));
}

function operand({ code, isLoose }: Expression): string {
  return isLoose ? `(${code})` : code;
}

function arithmetic({ divides, factor, offset, from, to }: Formula, input: string): Expression {
  const shift = (sign: number): string =>
    offset === 0 ? "" : ` ${offset * sign < 0 ? "-" : "+"} ${numberLiteral(Math.abs(offset))}`;
  const scale = (mark: string): string => (factor === 1 ? "" : ` ${mark} ${numberLiteral(factor)}`);
  const shifted = offset === 0 || factor === 1 ? input + shift(-1) : `(${input}${shift(-1)})`;
  const code = divides ? shifted + scale("/") : input + scale("*") + shift(1);
  return { code, isLoose: true, notes: [`${from.symbol} to ${to.symbol}`] };
}
