// Writes a file's diagnostics and their summary, for a reader or as GitHub's annotations.
import { plural } from "../shared/internal.ts";
import { type Diagnostic, type NamedText, showDiagnostics } from "./diagnostics.ts";
import { STANDARD_INPUT } from "./files.ts";
import type { Options } from "./options.ts";
import { plain, stdout, type Terminal } from "./terminal.ts";

const COMMANDS = {
  error: "error",
  breaking: "error",
  warning: "warning",
  risky: "warning",
  compatible: "notice",
  accepted: "notice",
} as const;

export function showFindings(
  file: NamedText,
  diagnostics: readonly Diagnostic[],
  { format }: Options,
  out: Terminal = stdout,
): void {
  if (format !== "github") showDiagnostics(out, file, diagnostics);
  else for (const diagnostic of diagnostics) stdout.line(annotationOf(diagnostic, file));
}

export function showSummary(name: string, parts: readonly string[], { format }: Options): void {
  const line = `${plain(name)}: ${parts.join(", ")}`;
  // GitHub's runner takes `::` at the start of a line, and `##[` anywhere in it, as a command.
  stdout.line(format === "github" ? line.replace(/^\s*::/, "./$&").replaceAll("##[", "# #[") : line);
}

/** `2 errors`, `1 warning` */
export function countsOf(diagnostics: readonly Diagnostic[]): string[] {
  return (["error", "warning"] as const).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? plural(count, severity) : [];
  });
}

function annotationOf(diagnostic: Diagnostic, own: NamedText): string {
  const { severity, code, message, line, column, hint, notes = [], elsewhere: { name } = own } = diagnostic;
  const place = name === STANDARD_INPUT ? {} : { file: name.replace(/^\.\//, ""), line, col: column };
  const properties = Object.entries({ ...place, title: `${severity}[${code}]` }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${escaped(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`,
  );
  const lines = [
    message,
    ...notes.map(([label, text]) => `${label}: ${text}`),
    hint && `hint: ${hint}`,
    ...(diagnostic.choices ?? []).map((choice) => `choice: ${choice}`),
  ];
  return `::${COMMANDS[severity]} ${properties.join()}::${lines.flatMap((text) => (text ? escaped(text) : [])).join("%0A")}`;
}

function escaped(text: string): string {
  return plain(text).replaceAll("%", "%25");
}
