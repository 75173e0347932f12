// `validate`: tells what kind of document each file is, checks it, and shows the result.

import { describeWire, kindOfText, MANIFEST } from "../shared/internal.ts";
import type { CheckedDocument } from "./diagnostics.ts";
import { checkFacetFile } from "./facet-file.ts";
import { readSource, type SourceFile } from "./files.ts";
import { countsOf, showFindings, showSummary } from "./findings.ts";
import { type Fixed, fixWorkflow } from "./fix.ts";
import { type CheckedFile, diagnosticsOf, functionFile, givenFiles, isUsable } from "./function-files.ts";
import { readDeclarations, readLenses } from "./option-files.ts";
import { type Options, UsageError } from "./options.ts";
import { plain, stderr, stdout } from "./terminal.ts";
import { checkWorkflowFile, requestFrom } from "./workflow-file.ts";

/** A manifest or a tool list is checked first, since a workflow may need it. */
type Opened = CheckedFile | (SourceFile & { readonly kind: "workflow" | "FACET document" });

export async function validate(paths: readonly string[], options: Options): Promise<number> {
  if (paths.length === 0) throw new UsageError("validate takes at least one FILE, or - for standard input");
  if (options.fix && paths.includes("-"))
    throw new UsageError("--fix rewrites a file, so it cannot take standard input");
  const { types, fails } = await readDeclarations(options);
  const facetTypes = options.dialect === "facet" ? types : undefined;
  const lenses = await readLenses(options, facetTypes);

  const given = await givenFiles(types, options);
  const broken = given.filter((file) => !isUsable(file));
  for (const file of broken) show(file, { answer: file.report, diagnostics: diagnosticsOf(file) }, options);
  if (broken.length > 0) return 1;

  let status = fails ? 1 : 0;
  const orUnreadable = async (work: () => Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      stderr.line(`portgauge: ${plain(error.message)}`);
      status = 2;
    }
  };
  const documents: Opened[] = [];
  for (const path of paths) {
    await orUnreadable(async () => {
      const file = await readSource(path);
      const kind = kindOfText(file.text, file.name, options.dialect === "facet" ? "FACET document" : MANIFEST);
      documents.push(typeof kind === "object" ? functionFile(file, kind, types, options) : { ...file, kind });
    });
  }
  const nearby = documents.flatMap((file) => ("report" in file && isUsable(file) ? file : []));
  const check = async (file: Opened): Promise<CheckedDocument> => {
    if ("report" in file) return { answer: file.report, diagnostics: diagnosticsOf(file) };
    return file.kind === "workflow"
      ? checkWorkflowFile(file, { given, nearby }, types, options)
      : checkFacetFile(file, { types: facetTypes, lenses });
  };
  const fixed = async (file: Opened): Promise<Opened> => {
    if (!options.fix || "report" in file || file.kind !== "workflow") return file;
    const result = await fixWorkflow(file, () => requestFrom(file, { given, nearby }, types, options));
    showAdded(result, options);
    return { ...result.file, kind: file.kind };
  };
  for (const opened of documents) {
    await orUnreadable(async () => {
      const document = await fixed(opened);
      const checked = await check(document);
      show(document, checked, options);
      if (!passes(checked, options)) status = Math.max(status, 1);
    });
  }
  return status;
}

/** With --json this goes to standard error, since standard output holds the answers alone. */
function showAdded({ file, added }: Fixed, options: Options): void {
  for (const { edge, adapter } of added) {
    const said = `added an adapter to ${describeWire(edge)}. ${adapter.summary}`;
    if (options.format === "json") stderr.line(plain(`${file.name}: ${said}`));
    else showSummary(file.name, [plain(said)], options);
  }
}

function passes({ answer, diagnostics }: CheckedDocument, { errorOnWarnings }: Options): boolean {
  return answer.valid && !(errorOnWarnings && diagnostics.length > 0);
}

function show(file: SourceFile, checked: CheckedDocument, options: Options): void {
  const { answer, diagnostics } = checked;
  if (options.format === "json") {
    stdout.json({ file: file.name, ...answer });
    return;
  }
  showFindings(file, diagnostics, options);
  const summary = [
    answer.valid ? stdout.paint("green", "valid") : stdout.paint("red", "invalid"),
    ...countsOf(diagnostics),
    ...(answer.truncated ? ["and more not shown"] : []),
    ...(answer.valid && !passes(checked, options) ? [stdout.paint("red", "failed by --error-on-warnings")] : []),
  ];
  showSummary(file.name, summary, options);
}
