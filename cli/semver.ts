// `--semver`: has the file's own version number risen as far as its changes ask?
import type { DiffReport } from "../shared/index.ts";
import { admit, DocumentProblems, GrowingBudget, isRecord, quote, readYaml } from "../shared/internal.ts";
import type { SourceFile } from "./files.ts";
import { UsageError } from "./options.ts";

export interface SemverCheck {
  readonly old: string;
  readonly new: string;
  readonly passes: boolean;
}

/** OpenAPI's place comes first. A manifest's top-level `version` is that of its format if it has a `package`. */
const PLACES = [["info", "version"], ["package", "version"], ["serverInfo", "version"], ["version"]];
const NUMBER = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:[-+][\w.+-]*)?$/i;

export function checkSemver(old: SourceFile, next: SourceFile, bump: DiffReport["bump"]): SemverCheck {
  const [was, is] = [versionOf(old), versionOf(next)];
  return { old: was.text, new: is.text, passes: hasRisen(was.numbers, is.numbers, bump) };
}

/** Below 1.0.0 each place moves one to the right, as npm and Cargo read it: 0.2.0 may break 0.1.0. */
export function hasRisen(old: readonly number[], next: readonly number[], bump: DiffReport["bump"]): boolean {
  const place = next.findIndex((number, at) => number !== old[at]);
  if (place < 0) return bump === "none";
  const allowed = { major: 0, minor: 1, none: 2 }[bump] + (old[0] === 0 ? 1 : 0);
  return (next[place] ?? 0) > (old[place] ?? 0) && place <= allowed;
}

function versionOf(file: SourceFile): { readonly text: string; readonly numbers: readonly number[] } {
  const root = dataOf(file.text);
  const partOf = (holder: unknown, key: string): unknown =>
    holder instanceof Map ? holder.get(key) : isRecord(holder) ? holder[key] : undefined;
  const place = partOf(root, "package") === undefined ? PLACES : PLACES.slice(1, 2);
  const written = place
    .map((path) => path.reduce(partOf, root))
    .find((value) => ["string", "number"].includes(typeof value));
  if (written === undefined)
    throw new UsageError(
      `--semver needs a version number, and ${file.name} has none under info.version, package.version or version`,
    );
  const text = String(written).trim();
  const found = NUMBER.exec(text);
  if (!found)
    throw new UsageError(`--semver needs a number such as 1.4.0, and the version of ${file.name} is ${quote(text)}`);
  return { text, numbers: found.slice(1).map((part) => Number(part ?? 0)) };
}

/** The YAML tree keeps each scalar as text, so that an unquoted `1.10` is not taken for `1.1`. */
function dataOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const budget = new GrowingBudget();
    admit(budget, text);
    return readYaml(new DocumentProblems(text), budget)?.value;
  }
}
