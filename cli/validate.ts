// `validate`: tells what kind of document each file is, checks it, and shows the result.

import { type Declarations, validateFacet, validateManifest } from "../shared/index.ts";
import { documentKind, plural } from "../shared/internal.ts";
import { readDeclarations } from "./declared-types.ts";
import { showDiagnostics } from "./diagnostics.ts";
import { readSource, type SourceFile } from "./files.ts";
import { type Options, UsageError } from "./options.ts";
import { plain, stderr, stdout } from "./terminal.ts";
import { type Checked, checkWorkflowFile } from "./workflow-file.ts";

export async function validate(paths: readonly string[], options: Options): Promise<number> {
  if (paths.length === 0) throw new UsageError("validate takes at least one FILE, or - for standard input");
  const types = await readDeclarations(options);
  const manifests: SourceFile[] = [];
  for (const path of options.manifestFiles) manifests.push(await readSource(path));
  const broken = manifests
    .map((file) => [file, checkManifest(file, types)] as const)
    .filter(([, { answer }]) => !answer.valid);
  for (const [file, checked] of broken) show(file, checked, options);
  if (broken.length > 0) return 1;

  let status = 0;
  for (const path of paths) {
    try {
      const file = await readSource(path);
      const checked = checkFile(file, manifests, types, options);
      show(file, checked, options);
      status = Math.max(status, checked.answer.valid ? 0 : 1);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      stderr.line(`portgauge: ${plain(error.message)}`);
      status = 2;
    }
  }
  return status;
}

function checkFile(
  file: SourceFile,
  manifests: readonly SourceFile[],
  types: Declarations | undefined,
  options: Options,
): Checked {
  const kind = documentKind(file.text, file.name, options.dialect === "facet" ? "facet" : "manifest");
  if (kind === "workflow") return checkWorkflowFile(file, manifests, types, options);
  if (kind === "manifest") return checkManifest(file, options.dialect === "facet" ? undefined : types);
  const answer = validateFacet({ text: file.bytes, types: options.dialect === "facet" ? types : undefined });
  return { answer, diagnostics: answer.problems };
}

function checkManifest(file: SourceFile, types: Declarations | undefined): Checked {
  const answer = validateManifest({ text: file.bytes, types });
  return { answer, diagnostics: answer.problems };
}

function show(file: SourceFile, { answer, diagnostics }: Checked, options: Options): void {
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
  ];
  stdout.line(`${plain(file.name)}: ${summary.join(", ")}`);
}
