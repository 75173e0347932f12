// The answer about a connection: the verdict, what is wrong right under it, the way out, and then the two types.
import type { ConnectionRequest, Problem, SuggestResult, Verdict } from "../../../shared/index.ts";
import { FITS } from "../lib/fits.ts";
import { banner, problemList, scrollable } from "./answer-views.ts";
import { post } from "./api.ts";
import type { CodeField } from "./code-field.ts";
import { button, type Child, element, fill } from "./dom.ts";
import { retryBanner } from "./live-answer.ts";
import { placesInSchema } from "./schema-places.ts";
import { outline } from "./type-outline.ts";

/** `schemas` are the fields of the sides that are JSON Schema, in which the problems are marked. */
export function verdictView(
  verdict: Verdict,
  milliseconds: number,
  request: ConnectionRequest,
  schemas: readonly CodeField[],
): Child[] {
  const { compatibility, fit, reason, problems, counterexample, xelf } = verdict;
  const tone = compatibility === "REFUSED" ? "incompatible" : fit;
  const list = problemList(problems, verdict.truncated, problems.length > 1, markIn(schemas, problems));
  const details = [fit, xelf?.cmp, list ? undefined : problems[0]?.code].filter((detail) => detail !== undefined);
  return [
    banner(tone, `${FITS[tone].sign} ${compatibility}`, details.join(" · "), milliseconds, reason),
    counterexample &&
      element(
        "div",
        "",
        element("p", "small muted", "Counterexample: the source may give this, and the target would not take it."),
        scrollable(element("pre", "counterexample", JSON.stringify(counterexample.value))),
      ),
    list,
    compatibility === "REFUSED" && adaptersFor(request, verdict),
    element(
      "div",
      "sides",
      side("Gives", verdict.source, problems, "source"),
      side("Takes", verdict.target, problems, "target"),
    ),
  ];
}

/** Gives, for each problem, the buttons that lead to its marks. */
function markIn(schemas: readonly CodeField[], problems: readonly Problem[]): (problem: Problem) => Child[] {
  // Any other warning is about how a schema is written, and its path is no place in a value.
  const placed = problems.filter(
    ({ severity, code }) => severity === "error" || code === "narrowing" || code === "undecided",
  );
  const marked = schemas.map((field) => {
    const places = placesInSchema(
      field.text,
      placed.map(({ path }) => path),
    );
    const marks = new Map(
      placed.flatMap((problem, index) =>
        places[index] ? [[problem, { ...problem, hint: undefined, ...places[index] }] as const] : [],
      ),
    );
    field.mark([...marks.values()]);
    return { field, marks };
  });
  return (problem) =>
    marked.map(({ field, marks }) => {
      const mark = marks.get(problem);
      return (
        mark && field.text.includes("\n") && button(`${field.label} line ${mark.line}`, () => field.focus(mark), "chip")
      );
    });
}

/** It fills in by itself, and its script is fetched only if there is an adapter to show. */
function adaptersFor(request: ConnectionRequest, verdict: Verdict): HTMLElement {
  const section = Object.assign(element("section", "adapters"), { ariaLive: "off" });
  const load = async (): Promise<void> => {
    const answer = await post<SuggestResult>("/adapters/suggest", request);
    const [first, ...others] = answer.kind === "answered" ? answer.body.adapters : [];
    const view = first && section.isConnected && (await import("./adapter-view.ts").catch(() => undefined));
    if (view) fill(section, ...(await view.adapterView(request, verdict, [first, ...others])));
    else
      fill(section, (first || answer.kind === "unavailable") && retryBanner("The adapters could not be loaded.", load));
  };
  load();
  return section;
}

function side(title: string, type: string, problems: readonly Problem[], key: "source" | "target"): HTMLElement {
  const identity = (fields: readonly (string | number)[]): string =>
    JSON.stringify(fields.filter((name) => name !== "*"));
  const severities = new Map(
    problems.filter((problem) => problem[key] !== undefined).map(({ path, severity }) => [identity(path), severity]),
  );
  const lines = outline(type).map(({ text, fields }) => {
    const severity = fields && severities.get(identity(fields));
    return element(
      "span",
      severity ?? "",
      text,
      severity && element("span", "muted", " ←", element("span", "unseen", ` ${severity}`)),
    );
  });
  return element("div", "", element("p", "eyebrow", title), scrollable(element("pre", "listing", ...lines)));
}
