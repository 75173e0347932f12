// What differs between two versions, drawn for the playground and the canvas.
import type { DiffReport } from "../../../shared/index.ts";
import {
  countsIn,
  type DigestEntry,
  describeDetail,
  digestOf,
  listOf,
  type Standing,
  standingOf,
} from "../../../shared/internal.ts";
import { banner, problemList } from "./answer-views.ts";
import { button, type Child, element } from "./dom.ts";

const LEVELS: Record<DiffReport["level"], { readonly tone: string; readonly title: string }> = {
  breaking: { tone: "error", title: "× BREAKING" },
  risky: { tone: "warning", title: "! RISKY" },
  compatible: { tone: "safe", title: "✓ COMPATIBLE" },
  none: { tone: "identical", title: "= NO CHANGE" },
};
const MOST_SHOWN = 200;

type Line = Pick<DigestEntry, "file" | "line" | "column">;

export function toneOf(standing: Standing | "none"): string {
  return LEVELS[standing === "accepted" ? "none" : standing].tone;
}

export function diffView(
  { level, bump, changes, broken, warnings }: DiffReport,
  milliseconds?: number,
  goTo?: (place: Line) => void,
): Child[] {
  const entries = digestOf(changes);
  const summary = level === "none" ? "" : `${countsIn(entries).join(", ")} · needs a ${bump} version`;
  const faults = broken.slice(0, MOST_SHOWN).map(({ message }) => element("li", "", `${message}.`));
  return [
    banner(toneOf(level), LEVELS[level].title, summary, milliseconds),
    faults.length > 0 &&
      element("div", "", element("p", "eyebrow", "Breaks in this workflow"), element("ul", "problems", ...faults)),
    entries.length > 0 &&
      element("ul", "plain-list problems", ...entries.slice(0, MOST_SHOWN).map((entry) => entryView(entry, goTo))),
    entries.length > MOST_SHOWN && element("p", "muted", `There are ${entries.length - MOST_SHOWN} more.`),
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

function entryView(entry: DigestEntry, goTo: ((place: Line) => void) | undefined): HTMLElement {
  const { standing, message, hint, counterexample, uses, details } = entry;
  const lineView = (place: Line): Child =>
    place.line !== undefined &&
    (goTo ? button(`Line ${place.line}`, () => goTo(place), "chip") : `Line ${place.line}.`);
  const badge = (own: Standing): HTMLElement => element("span", `badge ${toneOf(own)}`, own);
  const detailViews = details
    .slice(0, MOST_SHOWN)
    .map((detail) =>
      element(
        "li",
        "",
        badge(standingOf(detail)),
        ` ${describeDetail(detail)}. `,
        detail.line !== entry.line && lineView(detail),
        detail.hint !== undefined && element("span", "muted", detail.hint),
      ),
    );
  return element(
    "li",
    "",
    badge(standing),
    ` ${message}. `,
    lineView(entry),
    counterexample !== undefined && element("span", "formula", "For example ", element("code", "", counterexample)),
    ...uses.map(({ words, operations }) => element("span", "muted", `It is ${words} ${listOf(operations, "and")}.`)),
    hint !== undefined && element("span", "muted", hint),
    detailViews.length > 0 && element("ul", "problems details", ...detailViews),
  );
}
