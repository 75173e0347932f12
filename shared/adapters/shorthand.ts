// Writes what an adapter does in a few signs, for the label of a wire: `.force × 0.001`.
import { formatPath, shorten } from "../base/words.ts";
import { conversionBetween } from "../units/convert.ts";
import type { Formula } from "./formula.ts";
import type { Action, Plan } from "./plan.ts";

const MOST_FIELDS = 3;
const DIGITS = 6;

/** It is empty for an adapter that changes no value. */
export function shorthandOf({ steps }: Plan): string {
  return steps
    .map(({ action }) => signsFor(action))
    .join("")
    .trim();
}

function signsFor(action: Action): string {
  switch (action.kind) {
    case "pick": {
      const key = formatPath([action.part.key]);
      return typeof action.part.key === "number" ? key : `.${key}`;
    }
    case "convert":
      return arithmeticOf(action.formula);
    case "each":
      return ` each(${shorthandOf(action.plan)})`;
    case "build": {
      const fields = [...action.fields].slice(0, MOST_FIELDS).map(([name, plan]) => fieldOf(name, plan));
      return ` {${[...fields, ...(action.fields.size > MOST_FIELDS ? ["…"] : [])].join(", ")}}`;
    }
    case "wrap":
      return " in a list";
    case "default":
      return ` or ${shorten(JSON.stringify(action.value))}`;
    case "keep":
      return "";
  }
}

/** A field that comes from the one of its own name is not named twice. */
function fieldOf(name: string, plan: Plan): string {
  const [first, ...rest] = plan.steps;
  const label = formatPath([name]);
  return first?.action.kind === "pick" && first.action.part.key === name
    ? shorten(`${label} ${shorthandOf({ ...plan, steps: rest })}`.trim())
    : shorten(`${label}: ${shorthandOf(plan) || "all"}`);
}

function arithmeticOf({ from, to }: Formula): string {
  const { factor, offset } = conversionBetween(from, to);
  const shift = offset === 0 ? "" : ` ${offset < 0 ? "−" : "+"} ${numberOf(Math.abs(offset))}`;
  return `${factor === 1 ? "" : ` × ${numberOf(factor)}`}${shift}`;
}

/** A number that is rounded says so. */
function numberOf(exact: number): string {
  const rounded = Number(exact.toPrecision(DIGITS));
  return rounded === exact ? String(exact) : `≈${rounded}`;
}
