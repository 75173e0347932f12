// What differs between two versions, drawn for the playground and the canvas.
import type { Change, DiffReport } from "../../../shared/index.ts";
import { plural } from "../../../shared/internal.ts";
import { banner, problemList } from "./answer-views.ts";
import { button, type Child, element } from "./dom.ts";

const LEVELS: Record<DiffReport["level"], { readonly tone: string; readonly title: string }> = {
  breaking: { tone: "error", title: "× BREAKING" },
  risky: { tone: "warning", title: "! RISKY" },
  compatible: { tone: "safe", title: "✓ COMPATIBLE" },
  none: { tone: "identical", title: "= NO CHANGE" },
};
const MOST_SHOWN = 200;

export function toneOf(level: DiffReport["level"]): string {
  return LEVELS[level].tone;
}

export function diffView(
  { level, bump, changes, broken, warnings }: DiffReport,
  milliseconds?: number,
  goTo?: (change: Change) => void,
): Child[] {
  const summary = level === "none" ? "" : `${plural(changes.length, "change")} · needs a ${bump} version`;
  const faults = broken.slice(0, MOST_SHOWN).map(({ message }) => element("li", "", `${message}.`));
  return [
    banner(toneOf(level), LEVELS[level].title, summary, milliseconds),
    faults.length > 0 &&
      element("div", "", element("p", "eyebrow", "Breaks in this workflow"), element("ul", "problems", ...faults)),
    changes.length > 0 &&
      element("ul", "plain-list problems", ...changes.slice(0, MOST_SHOWN).map((change) => changeView(change, goTo))),
    changes.length > MOST_SHOWN && element("p", "muted", `There are ${changes.length - MOST_SHOWN} more.`),
    problemList(
      warnings.map((warning) => ({
        ...warning,
        path: [],
        message: `In the ${warning.file} version: ${warning.message}`,
      })),
      false,
    ),
  ];
}

function changeView(change: Change, goTo: ((change: Change) => void) | undefined): HTMLElement {
  const { level, message, hint, counterexample, line } = change;
  return element(
    "li",
    "",
    element("span", `badge ${toneOf(level)}`, level),
    ` ${message}. `,
    line !== undefined && (goTo ? button(`Line ${line}`, () => goTo(change), "chip") : `Line ${line}.`),
    counterexample &&
      element("span", "formula", "For example ", element("code", "", JSON.stringify(counterexample.value))),
    hint !== undefined && element("span", "muted", hint),
  );
}
