// `check`, `schema` and `catalog`.

import { checkConnection, getCatalog, type TypeExpression, toJsonSchema, type Verdict } from "../shared/index.ts";
import { expressionOf, placed, recover } from "../shared/internal.ts";
import { diagnosticOf, showDiagnostics } from "./diagnostics.ts";
import { readDeclarations } from "./option-files.ts";
import { type Options, UsageError } from "./options.ts";
import { plain, stderr, stdout } from "./terminal.ts";

export async function check(words: readonly string[], options: Options): Promise<number> {
  const [source, target] = words;
  if (source === undefined || target === undefined || words.length > 2)
    throw new UsageError("check takes a SOURCE and a TARGET; quote a type that has spaces or brackets");
  const { dialect, strict } = options;
  const { types, fails } = await readDeclarations(options);
  return withExpressions({ source, target }, options, (read) => {
    const verdict = checkConnection({ source: read("source"), target: read("target"), dialect, strict, types });
    if (options.json) stdout.json(verdict);
    else showVerdict(verdict);
    const isWarned = fails || (options.errorOnWarnings && verdict.problems.length > 0);
    return verdict.compatibility === "ALLOWED" && !isWarned ? 0 : 1;
  });
}

export async function schema(words: readonly string[], options: Options): Promise<number> {
  const [type] = words;
  if (type === undefined || words.length > 1)
    throw new UsageError("schema takes one TYPE; quote a type that has spaces or brackets");
  const { types, fails } = await readDeclarations(options);
  return withExpressions({ type }, options, (read) => {
    const result = toJsonSchema({ type: read("type"), dialect: options.dialect, types });
    if (options.json) stdout.json(result);
    else stdout.json(result.schema, 2);
    return fails ? 1 : 0;
  });
}

export async function catalog(words: readonly string[], options: Options): Promise<number> {
  if (words.length > 0) throw new UsageError("catalog takes no arguments");
  const { types, fails } = await readDeclarations(options);
  const listed = getCatalog({ dialect: options.dialect, types });
  if (options.json) stdout.json(listed);
  const [nameWidth = 0, parentWidth = 0, unitWidth = 0] = (["name", "parent", "unit"] as const).map((key) =>
    Math.max(...listed.types.map((entry) => entry[key]?.length ?? 0)),
  );
  for (const category of options.json ? [] : listed.categories) {
    stdout.line(stdout.paint("bold", category));
    for (const { name, parent, unit, description } of listed.types.filter((entry) => entry.category === category)) {
      const columns = [(parent ?? "").padEnd(parentWidth), (unit ?? "").padEnd(unitWidth), description].filter(Boolean);
      stdout.line(`  ${stdout.paint("cyan", name.padEnd(nameWidth))}  ${plain(columns.join("  "))}`);
    }
  }
  return fails ? 1 : 0;
}

/** Runs `work`, and shows a fault in one of the `expressions` with a caret under it. */
function withExpressions(
  expressions: Readonly<Record<string, string>>,
  options: Options,
  work: (read: (name: string) => TypeExpression) => number,
): number {
  const read = (name: string): TypeExpression =>
    expressionOf(expressions[name] ?? "", options.dialect ?? "mecapy", name);
  try {
    return work(read);
  } catch (error) {
    const detail = recover(error);
    if (options.json) stdout.json({ detail });
    for (const fault of options.json ? [] : detail) {
      const name = String(fault.loc[1] ?? "portgauge");
      const text = expressions[name] ?? "";
      showDiagnostics(stderr, { name, text }, [
        diagnosticOf(fault, text, fault.loc.length === 2 ? fault.offset : undefined),
      ]);
    }
    return 2;
  }
}

function showVerdict({ compatibility, fit, reason, problems, counterexample, xelf }: Verdict): void {
  const colour = compatibility === "REFUSED" ? "red" : fit === "checked" ? "yellow" : "green";
  stdout.line(`${stdout.paint(colour, compatibility)} (${xelf ? `${fit}, ${xelf.cmp}` : fit}): ${plain(reason)}`);
  for (const { severity, code, path, message, hint } of problems) {
    if (problems.length > 1)
      stdout.line(
        `  ${stdout.paint(severity === "error" ? "red" : "yellow", `${severity}[${code}]:`)} ${plain(placed(path, message))}`,
      );
    if (hint) stdout.line(`${problems.length > 1 ? "    " : "  "}${stdout.paint("cyan", "hint:")} ${plain(hint)}`);
  }
  if (counterexample)
    stdout.line(`  ${stdout.paint("cyan", "counterexample:")} ${plain(JSON.stringify(counterexample.value))}`);
}
