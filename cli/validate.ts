// `validate`: tells what kind of document each file is, checks it, and shows the result.

import { type Declarations, type ManifestReport, validateManifest } from "../shared/index.ts";
import { type DocumentKind, documentKind, plural } from "../shared/internal.ts";
import { type Checked, showDiagnostics } from "./diagnostics.ts";
import { checkFacetFile } from "./facet-file.ts";
import { readSource, type SourceFile } from "./files.ts";
import { readDeclarations, readLenses } from "./option-files.ts";
import { type Options, UsageError } from "./options.ts";
import { plain, stderr, stdout } from "./terminal.ts";
import { checkWorkflowFile } from "./workflow-file.ts";
import type { ManifestFile } from "./workflow-manifests.ts";

interface Opened {
  readonly file: SourceFile;
  readonly kind: DocumentKind;
  /** For a manifest, which is checked first since a workflow may need it. */
  readonly report?: ManifestReport | undefined;
}

export async function validate(paths: readonly string[], options: Options): Promise<number> {
  if (paths.length === 0) throw new UsageError("validate takes at least one FILE, or - for standard input");
  const { types, fails } = await readDeclarations(options);
  const [facetTypes, mecapyTypes] = options.dialect === "facet" ? [types, undefined] : [undefined, types];
  const lenses = await readLenses(options, facetTypes);

  const given: Opened[] = [];
  for (const path of options.manifestFiles) given.push(opened(await readSource(path), "manifest", types));
  const broken = given.filter(({ report }) => !report?.valid);
  for (const { file, report } of broken)
    if (report) show(file, { answer: report, diagnostics: report.problems }, options);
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
      const kind = documentKind(file.text, file.name, options.dialect === "facet" ? "facet" : "manifest");
      documents.push(opened(file, kind, mecapyTypes));
    });
  }
  const manifests = { given: validAmong(given), nearby: validAmong(documents) };
  const check = async ({ file, kind, report }: Opened): Promise<Checked> => {
    if (report) return { answer: report, diagnostics: report.problems };
    return kind === "workflow"
      ? checkWorkflowFile(file, manifests, types, options)
      : checkFacetFile(file, { types: facetTypes, lenses });
  };
  for (const document of documents) {
    await orUnreadable(async () => {
      const checked = await check(document);
      show(document.file, checked, options);
      if (!passes(checked, options)) status = Math.max(status, 1);
    });
  }
  return status;
}

function opened(file: SourceFile, kind: DocumentKind, types: Declarations | undefined): Opened {
  return { file, kind, report: kind === "manifest" ? validateManifest({ text: file.bytes, types }) : undefined };
}

function validAmong(documents: readonly Opened[]): ManifestFile[] {
  return documents.flatMap(({ file, report }) => (report?.valid ? { ...file, packageName: report.name } : []));
}

function passes({ answer, diagnostics }: Checked, { errorOnWarnings }: Options): boolean {
  return answer.valid && !(errorOnWarnings && diagnostics.length > 0);
}

function show(file: SourceFile, checked: Checked, options: Options): void {
  const { answer, diagnostics } = checked;
  if (options.json) {
    stdout.json({ file: file.name, ...answer });
    return;
  }
  showDiagnostics(stdout, file, diagnostics);
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? plural(count, severity) : [];
  });
  const summary = [
    answer.valid ? stdout.paint("green", "valid") : stdout.paint("red", "invalid"),
    ...counts,
    ...(answer.truncated ? ["and more not shown"] : []),
    ...(answer.valid && !passes(checked, options) ? [stdout.paint("red", "failed by --error-on-warnings")] : []),
  ];
  stdout.line(`${plain(file.name)}: ${summary.join(", ")}`);
}
