// Writes a diff as the summary of a pull request.

import type { DigestEntry } from "../shared/internal.ts";
import { describeDetail, groupBy, plural, STANDINGS, standingOf } from "../shared/internal.ts";
import type { Diagnostic, NamedText } from "./diagnostics.ts";
import { few, MOST_OPERATIONS } from "./few.ts";
import { plain } from "./terminal.ts";

export interface DiffPage {
  readonly title: string;
  readonly summary: string;
  readonly entries: readonly DigestEntry[];
  /** Gives the name of the file that an entry is in. */
  readonly nameOf: (file: string | undefined) => string;
  readonly broken: readonly (readonly [NamedText, Diagnostic])[];
  readonly warnings: readonly (readonly [NamedText, Diagnostic])[];
}

/** GitHub refuses a comment of more than 65,536 characters. */
const LONGEST_PAGE = 60_000;
const MOST_DETAILS = 20;
const HEADINGS = { breaking: "Breaking", risky: "Risky", compatible: "Compatible", accepted: "Accepted" };

export function markdownOf({ title, summary, entries, nameOf, broken, warnings }: DiffPage): string {
  const byStanding = groupBy(entries, ({ standing }) => standing);
  const ofDiagnostic = ([own, { code, message, line, elsewhere = own }]: readonly [NamedText, Diagnostic]): string =>
    `- ${asText(message)} (${codeSpan(code)}, ${placeIn(elsewhere.name, line)})`;
  const [breaking, ...milder] = STANDINGS.map((standing) => ({
    heading: HEADINGS[standing],
    items: (byStanding.get(standing) ?? []).map((entry) => ofEntry(entry, nameOf)),
    isFolded: standing === "compatible" || standing === "accepted",
  }));
  const sections = [
    ...(breaking ? [breaking] : []),
    { heading: "Workflows that break", items: broken.map(ofDiagnostic), isFolded: false },
    ...milder,
    { heading: "Warnings", items: warnings.map(ofDiagnostic), isFolded: true },
  ];
  const blocks = [`## Changes to ${codeSpan(title)}`, asText(summary)];
  let room = LONGEST_PAGE;
  for (const { heading, items, isFolded } of sections.filter((section) => section.items.length > 0)) {
    const fitting = items.filter((item) => {
      room -= item.length + 1;
      return room > 0;
    });
    const cut =
      fitting.length < items.length ? [`- ${items.length - fitting.length} more, for which there is no room here`] : [];
    const list = [...fitting, ...cut].join("\n");
    const name = `${heading} (${items.length})`;
    blocks.push(isFolded ? `<details><summary>${name}</summary>\n\n${list}\n\n</details>` : `### ${name}\n\n${list}`);
  }
  return blocks.join("\n\n");
}

function ofEntry(
  { code, message, hint, counterexample, uses, details, file, line, others }: DigestEntry,
  nameOf: DiffPage["nameOf"],
): string {
  const inner = [
    ...details
      .slice(0, MOST_DETAILS)
      .map(
        (detail) =>
          `${standingOf(detail)}: ${asText(describeDetail(detail))} (${codeSpan(detail.code)}, ${placeIn(nameOf(detail.file), detail.line)})`,
      ),
    ...(details.length > MOST_DETAILS ? [plural(details.length - MOST_DETAILS, "more detail")] : []),
    ...(counterexample === undefined ? [] : [`counterexample: ${codeSpan(counterexample)}`]),
    ...uses.map(({ words, operations }) => `${words} ${few(operations.map(codeSpan), MOST_OPERATIONS)}`),
    ...(hint === undefined ? [] : [`hint: ${asText(hint)}`]),
  ];
  const elsewhere = others.length > 0 ? ` and ${plural(others.length, "more place")}` : "";
  return [
    `- ${asText(message)} (${codeSpan(code)}, ${placeIn(nameOf(file), line)}${elsewhere})`,
    ...inner.map((text) => `  - ${text}`),
  ].join("\n");
}

function placeIn(name: string, line: number | undefined): string {
  return codeSpan(line === undefined ? name : `${name}:${line}`);
}

/**
 * A backslash does not stop GitHub from linking an address, a mention or an issue number, and a code span does. So each
 * quoted text, and each word with any mark in it, becomes one.
 */
export function asText(message: string): string {
  return plain(message).replace(/(?:"(?:[^"\\]|\\.)*"|\S)+/g, (word) => {
    const [, open = "", core = "", close = ""] = /^(\(?)(.*?)([.,:;)]{0,2})$/s.exec(word) ?? [];
    return /^[\p{L}\p{N}]*(?:['-]\p{L}+)*$/u.test(core) ? word : open + codeSpan(core) + close;
  });
}

/** Its fence is longer than any run of backticks in it. */
function codeSpan(written: string): string {
  const text = plain(written).replace(/[\u2028\u2029]/g, " ");
  const fence = "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0) + 1);
  const padding = /^[` ]|[` ]$|^$/.test(text) ? " " : "";
  return fence + padding + text + padding + fence;
}
