// Shows a diff: each change at its place in the new file, and what breaks in each workflow.

import type { DiffReport, WorkflowRequest } from "../shared/index.ts";
import {
  countsIn,
  type DigestEntry,
  describeDetail,
  digestOf,
  groupBy,
  plural,
  standingOf,
} from "../shared/internal.ts";
import type { AcceptFile } from "./accept-file.ts";
import type { Diagnostic, NamedText } from "./diagnostics.ts";
import { few, MOST_OPERATIONS } from "./few.ts";
import type { SourceFile } from "./files.ts";
import { countsOf, showFindings, showSummary } from "./findings.ts";
import type { Neighbourhood } from "./folder.ts";
import { markdownOf } from "./markdown.ts";
import type { Options } from "./options.ts";
import { stdout } from "./terminal.ts";
import { workflowDiagnostics } from "./workflow-file.ts";

export type VersionFile = SourceFile & { readonly neighbours: Neighbourhood };

export interface DiffFiles {
  readonly old: VersionFile;
  readonly new: VersionFile;
  readonly workflows: readonly (SourceFile & { readonly request: WorkflowRequest })[];
  readonly accept: AcceptFile | undefined;
}

/** What a flag adds to the summary. */
export interface Ruling {
  readonly words: string;
  readonly fails: boolean;
}

const COLOURS = { breaking: "red", risky: "yellow", compatible: "green", none: "green" } as const;
const MOST_PLACES = 8;

export function showDiff(report: DiffReport, files: DiffFiles, rulings: readonly Ruling[], options: Options): void {
  const { level, bump, changes, broken } = report;
  const entries = digestOf(changes);
  const warnings = placedWarnings(report, files);
  const faults = [...groupBy(broken, ({ workflow }) => workflow)].flatMap(([index, own]) => {
    const file = files.workflows[index];
    return file ? workflowDiagnostics(file, file.request, own).map((one) => [file, one] as const) : [];
  });
  const verdict =
    level !== "none" ? `${level}, needs a ${bump} version` : changes.length > 0 ? "nothing unaccepted" : "no change";
  const counts = [
    ...countsIn(entries),
    ...(broken.length > 0 ? [`${plural(broken.length, "new fault")} in workflows`] : []),
    ...countsOf(report.warnings),
  ];
  const nameOf = (file: string | undefined): string => (files.new.neighbours.textOf(file) ?? files.new).name;
  if (options.format === "markdown") {
    const summary = `${[verdict, ...counts, ...rulings.map(({ words }) => words)].join(", ")}.`.replace(/^./, (first) =>
      first.toUpperCase(),
    );
    stdout.line(markdownOf({ title: files.new.name, summary, entries, nameOf, broken: faults, warnings }));
    return;
  }
  const ofChanges = entries.map((entry) => [files.new, diagnosticOfEntry(entry, files.new, nameOf)] as const);
  for (const placed of [warnings, ofChanges, faults])
    for (const [file, own] of groupBy(placed, ([text]): NamedText => text))
      showFindings(
        file,
        own.map(([, diagnostic]) => diagnostic),
        options,
      );
  const ruled = rulings.map(({ words, fails }) => stdout.paint(fails ? "red" : "green", words));
  showSummary(files.new.name, [stdout.paint(COLOURS[level], verdict), ...counts, ...ruled], options);
}

function placedWarnings({ warnings }: DiffReport, files: DiffFiles): (readonly [NamedText, Diagnostic])[] {
  return warnings.flatMap((warning): (readonly [NamedText, Diagnostic])[] => {
    const { file, referenced, path, code } = warning;
    if (file === "old" || file === "new")
      return [[files[file], { ...warning, elsewhere: files[file].neighbours.textOf(referenced) }]];
    // A key of --types that is not read has been shown at its place in that file.
    return code === "unused_rule" && files.accept
      ? [[files.accept, { ...warning, ...files.accept.placeOf(path.slice(1)) }]]
      : [];
  });
}

function diagnosticOfEntry(
  entry: DigestEntry,
  { neighbours }: VersionFile,
  nameOf: (file: string | undefined) => string,
): Diagnostic {
  const { standing, code, message, hint, line, column, counterexample, uses, others, details } = entry;
  const placeOf = (own: Pick<DigestEntry, "file" | "line">): string => {
    const name = own.file === entry.file ? "" : nameOf(own.file);
    return own.line === undefined ? name : name ? `${name}:${own.line}` : `line ${own.line}`;
  };
  const notes: Diagnostic["notes"] = [
    ...details.map((detail): [string, string] => {
      const place = placeOf(detail);
      return [
        `${standingOf(detail)}[${detail.code}]`,
        `${describeDetail(detail)}${place && ` (${place})`}${detail.hint ? `. ${detail.hint}` : ""}`,
      ];
    }),
    ...(counterexample === undefined ? [] : [["counterexample", counterexample] as const]),
    ...uses.map(({ words, operations }) => [words, few(operations, MOST_OPERATIONS)] as const),
    ...(others.length > 0 ? [["also at", few(others.map(placeOf), MOST_PLACES)] as const] : []),
  ];
  // An API gains hundreds of harmless things in a release, and those must not bury the rest.
  const isBrief = (standing === "compatible" || standing === "accepted") && entry.isOfApi;
  return {
    severity: standing,
    code,
    message,
    hint,
    line,
    column,
    notes,
    isBrief,
    elsewhere: neighbours.textOf(entry.file),
  };
}
