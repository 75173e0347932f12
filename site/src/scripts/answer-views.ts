// The pieces from which answers are drawn.

import type { ErrorDetail, Problem, ValueReport } from "../../../shared/index.ts";
import { formatPath, plural } from "../../../shared/internal.ts";
import { hintOnSite } from "../lib/hints.ts";
import type { CodeField } from "./code-field.ts";
import { button, type Child, element } from "./dom.ts";

export function banner(
  tone: string,
  title: string,
  detail: string,
  milliseconds?: number,
  sentence?: string,
): HTMLElement {
  const roundTrip = milliseconds === undefined ? "" : `${Math.max(1, Math.round(milliseconds))} ms`;
  const headline = element(
    "p",
    "headline",
    element("strong", "", title),
    element("span", "small", detail),
    element("span", "small muted", roundTrip),
  );
  return element("div", `banner ${tone}`, headline, sentence !== undefined && element("p", "", sentence));
}

/** The head of the answer about a value or a document. */
export function validityBanner({ valid, problems, truncated }: ValueReport, milliseconds: number): HTMLElement {
  const count = problems.length === 0 ? "" : `${truncated ? "over " : ""}${plural(problems.length, "problem")}`;
  return banner(valid ? "safe" : "error", valid ? "✓ VALID" : "× INVALID", count, milliseconds);
}

export function problemList(
  problems: readonly Problem[],
  truncated: boolean | undefined,
  withMessages = true,
  links: (problem: Problem) => Child[] = () => [],
): Child {
  const worthListing = problems.filter(({ hint, conversion }) => withMessages || hint || conversion);
  const items = worthListing.map((problem) => {
    const { severity, code, path, message, hint, conversion } = problem;
    const offset = conversion?.offset ? ` ${conversion.offset < 0 ? "−" : "+"} ${Math.abs(conversion.offset)}` : "";
    return element(
      "li",
      "",
      element("span", `badge ${severity}`, code),
      path.length > 0 && element("code", "", ` ${formatPath(path)}${withMessages ? ":" : ""}`),
      withMessages && ` ${message}`,
      ...links(problem),
      conversion && element("code", "formula", `target = source × ${conversion.factor}${offset}`),
      hint !== undefined && element("span", "muted", hintOnSite(hint)),
    );
  });
  return (
    items.length > 0 &&
    element("ul", "plain-list problems", ...items, truncated && element("li", "muted", "There are more."))
  );
}

/** What scrolls must be within reach of the keyboard. */
export function scrollable(listing: HTMLElement): HTMLElement {
  return Object.assign(listing, { tabIndex: 0 });
}

/** Shows an error in `field`, marked in place, with its suggestions as buttons. */
export function errorView(
  error: ErrorDetail,
  field: CodeField | undefined,
  subject = field?.label ?? "Cannot check",
): HTMLElement {
  const { msg, hint, type, line, column, offset, length = 0, suggestions = [] } = error;
  field?.addMark({ severity: "error", message: msg, hint, line, column });
  const title = element("strong", "", subject);
  if (!field || offset === undefined)
    return element("div", "banner error", element("p", "", title, ` ${msg}`), hint && element("p", "small", hint));
  const { text } = field;
  const [before, after] = [text.slice(0, offset), text.slice(offset + length)];
  const take = (suggestion: string) => (): void => {
    if (field.text !== text) return;
    field.text = type === "syntax" ? suggestion : before + suggestion + after;
    field.area.dispatchEvent(new Event("input", { bubbles: true }));
    field.focus();
  };
  return element(
    "div",
    "banner error",
    element("p", "", title, ` ${msg}`),
    element(
      "pre",
      "",
      before.slice(-200),
      element("mark", "", text.slice(offset, offset + length) || "\u00a0"),
      after.slice(0, 200),
    ),
    element("div", "row", ...suggestions.map((suggestion) => button(`Use ${suggestion}`, take(suggestion)))),
  );
}
