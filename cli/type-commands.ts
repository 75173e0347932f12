// `check`, `schema` and `catalog`.
import {
  type Adapter,
  type ConnectionRequest,
  checkConnection,
  getCatalog,
  PortgaugeError,
  suggestAdapters,
  toJsonSchema,
  type Verdict,
} from "../shared/index.ts";
import { placed } from "../shared/internal.ts";
import { withConnection, withExpressions } from "./expressions.ts";
import { givenType } from "./given-types.ts";
import { readDeclarations } from "./option-files.ts";
import { type Options, UsageError } from "./options.ts";
import { plain, stdout } from "./terminal.ts";

export function check(words: readonly string[], options: Options): Promise<number> {
  return withConnection("check", words, options, (request, typesFail) => {
    const verdict = checkConnection(request);
    if (options.format === "json") stdout.json(verdict);
    else {
      // A key of --types that is not read has been shown at its place in that file.
      showVerdict({ ...verdict, problems: verdict.problems.filter(({ code }) => code !== "unknown_key") });
      if (verdict.compatibility === "REFUSED") showBestAdapter(request);
    }
    const isWarned = typesFail || (options.errorOnWarnings && verdict.problems.length > 0);
    return verdict.compatibility === "ALLOWED" && !isWarned ? 0 : 1;
  });
}

/** The verdict stands even if the search runs past a limit. */
function showBestAdapter(request: ConnectionRequest): void {
  let adapters: readonly Adapter[] = [];
  try {
    adapters = suggestAdapters(request).adapters;
  } catch (error) {
    if (!(error instanceof PortgaugeError)) throw error;
  }
  const [best] = adapters;
  const others = adapters.length > 1 ? ` It is one of ${adapters.length}.` : "";
  if (best)
    stdout.line(
      `  ${stdout.paint("cyan", "adapter:")} ${plain(best.summary + others)} ${plain(JSON.stringify(best.steps))}`,
    );
}

export async function schema(words: readonly string[], options: Options): Promise<number> {
  const [type] = words;
  if (type === undefined || words.length > 1)
    throw new UsageError("schema takes one TYPE; quote a type that has spaces or brackets");
  const given = await givenType("type", type, options.dialect, options);
  const { dialect } = given;
  const { types, fails } = await readDeclarations({ ...options, dialect });
  return withExpressions({ type: given }, dialect === "json-schema" ? types : undefined, options, (read) => {
    const result = toJsonSchema({ type: read("type"), dialect, types });
    if (options.format === "json") stdout.json(result);
    else stdout.json(result.schema, 2);
    return fails ? 1 : 0;
  });
}

export async function catalog(words: readonly string[], options: Options): Promise<number> {
  if (words.length > 0) throw new UsageError("catalog takes no arguments");
  const { types, fails } = await readDeclarations(options);
  const listed = getCatalog({ dialect: options.dialect, types });
  if (options.format === "json") stdout.json(listed);
  const [nameWidth = 0, parentWidth = 0, unitWidth = 0] = (["name", "parent", "unit"] as const).map((key) =>
    Math.max(...listed.types.map((entry) => entry[key]?.length ?? 0)),
  );
  for (const category of options.format === "json" ? [] : listed.categories) {
    stdout.line(stdout.paint("bold", category));
    for (const { name, parent, unit, description } of listed.types.filter((entry) => entry.category === category)) {
      const columns = [(parent ?? "").padEnd(parentWidth), (unit ?? "").padEnd(unitWidth), description].filter(Boolean);
      stdout.line(`  ${stdout.paint("cyan", name.padEnd(nameWidth))}  ${plain(columns.join("  "))}`);
    }
  }
  return fails ? 1 : 0;
}

function showVerdict({ compatibility, fit, reason, problems, counterexample, xelf }: Verdict): void {
  const colour = compatibility === "REFUSED" ? "red" : fit === "checked" ? "yellow" : "green";
  stdout.line(`${stdout.paint(colour, compatibility)} (${xelf ? `${fit}, ${xelf.cmp}` : fit}): ${plain(reason)}`);
  const isListed = problems.length > 1 || problems[0]?.code === "unknown_keyword";
  for (const { severity, code, path, message, hint } of problems) {
    if (isListed)
      stdout.line(
        `  ${stdout.paint(severity === "error" ? "red" : "yellow", `${severity}[${code}]:`)} ${plain(placed(path, message))}`,
      );
    if (hint) stdout.line(`${isListed ? "    " : "  "}${stdout.paint("cyan", "hint:")} ${plain(hint)}`);
  }
  if (counterexample)
    stdout.line(`  ${stdout.paint("cyan", "counterexample:")} ${plain(JSON.stringify(counterexample.value))}`);
}
