// Arranges a diff for people to read. In an API one edit touches many operations, and is listed once with all of them.
import { groupBy } from "../base/groups.ts";
import { isRecord } from "../base/json.ts";
import { formatPath, plural } from "../base/words.ts";
import { type Change, type ChangeDetail, type ChangeLevel, LEVELS } from "./change.ts";
import type { FilePlace } from "./site.ts";

export type Standing = ChangeLevel | "accepted";

export interface DigestEntry extends FilePlace {
  readonly standing: Standing;
  readonly isOfApi: boolean;
  readonly code: string;
  readonly message: string;
  readonly hint?: string | undefined;
  /** As JSON text, cut short if it is long. */
  readonly counterexample?: string | undefined;
  /** The operations that it touches, under such words as "breaking for the output of". */
  readonly uses: readonly { readonly words: string; readonly operations: readonly string[] }[];
  /** The other places at which the same was done. */
  readonly others: readonly FilePlace[];
  /** For a change that is listed whole. */
  readonly details: readonly ChangeDetail[];
}

interface Use {
  readonly change: Change;
  readonly detail: ChangeDetail;
}

export const STANDINGS: readonly Standing[] = [...LEVELS, "accepted"];
const LONGEST_VALUE = 200;

/** The worst first, and the accepted last. */
export function digestOf(changes: readonly Change[]): DigestEntry[] {
  const isSplit = ({ route, details }: Change): boolean => route !== undefined && details !== undefined;
  // What a client may no longer send fails at once, so it comes before what a client may now receive.
  const uses = changes
    .filter(isSplit)
    .sort((a, b) => Number(breaksInput(b)) - Number(breaksInput(a)))
    .flatMap((change) => (change.details ?? []).map((detail) => ({ change, detail })));
  const entries = [
    ...changes.filter((change) => !isSplit(change)).map(wholeEntry),
    ...Array.from(groupBy(uses, editOf).values(), sharedEntry),
  ];
  return STANDINGS.flatMap((standing) => entries.filter((entry) => entry.standing === standing));
}

function breaksInput({ side, level }: Change): boolean {
  return side === "input" && level === "breaking";
}

export function standingOf({ level, accepted }: Pick<Change, "level" | "accepted">): Standing {
  return accepted ? "accepted" : level;
}

/** `items[*].id: The field "id" is gone` */
export function describeDetail({ path, message }: ChangeDetail): string {
  return path.length > 0 ? `${formatPath(path)}: ${message}` : message;
}

/** `2 breaking changes`, `1 accepted change` */
export function countsIn(entries: readonly DigestEntry[]): string[] {
  return Array.from(
    groupBy(entries, ({ standing }) => standing),
    ([standing, all]) => plural(all.length, `${standing} change`),
  );
}

function wholeEntry(change: Change): DigestEntry {
  const { code, message, hint, counterexample, details = [] } = change;
  const text = counterexample && JSON.stringify(counterexample.value);
  // A lone remark is in the change's own message already.
  const isTold = details.length === 1 && code !== "type_changed";
  return {
    standing: standingOf(change),
    isOfApi: change.route !== undefined,
    code,
    message,
    hint,
    counterexample: text,
    ...placeOf(change),
    uses: [],
    others: [],
    details: isTold ? [] : details,
  };
}

/**
 * The uses of one edit have the same words and the same place. Generators make some edits all over a document: a new
 * case in each copy of a union, a new field in a family of schemas, or another `version` in each. Those count as one too.
 */
function editOf({ change, detail: { code, message, schema, path, file, line, column } }: Use): string {
  if (code === "not_compared") return /^"(?:[^"\\]|\\.)*"/.exec(message)?.[0] ?? message;
  const place = line === undefined ? [schema ?? [change.function, change.port], path.at(-1)] : [file, line, column];
  return JSON.stringify([code, message, code === "value_added" || code === "field_added" ? [] : place]);
}

function sharedEntry(all: readonly [Use, ...Use[]]): DigestEntry {
  const standingOfUse = ({ change, detail }: Use): Standing =>
    change.accepted && detail.level !== "compatible" ? "accepted" : standingOf(detail);
  const rankOf = (use: Use): number => ["breaking", "risky", "accepted", "compatible"].indexOf(standingOfUse(use));
  const sorted = all.toSorted((a, b) => rankOf(a) - rankOf(b) || a.detail.path.length - b.detail.path.length);
  const [first = all[0]] = sorted;
  const { change, detail } = first;
  const places = groupBy(sorted, (use) => JSON.stringify(placeOf(use.detail)));
  const schemas = new Set(sorted.map((use) => use.detail.schema));
  const operations = new Set(sorted.map((use) => use.change.function));
  const port =
    change.port === undefined
      ? ""
      : `the ${change.side} ${JSON.stringify(change.port)}${change.status === undefined ? "" : ` (${change.status})`}`;
  const owner =
    detail.schema === undefined
      ? port
      : detail.schema + (schemas.size > 1 ? ` and ${plural(schemas.size - 1, "more schema")}` : "");
  const inner =
    detail.code.startsWith("field_") || detail.code === "required_changed" ? detail.path.slice(0, -1) : detail.path;
  const where = [
    owner,
    inner.length > 0 && (detail.schema === undefined || inner === detail.path) ? `at ${formatPath(inner)}` : "",
  ].filter(Boolean);
  const isVaried = sorted.some((use) => use.detail.message !== detail.message);
  const bySide = groupBy(
    sorted,
    (use) => `${standingOfUse(use)} for${use.change.side ? ` the ${use.change.side} of` : ""}`,
  );
  return {
    standing: standingOfUse(first),
    isOfApi: true,
    code: detail.code,
    message: `${where.length > 0 ? `In ${where.join(", ")}: ` : ""}${detail.message}${isVaried ? ", and it changed in other ways elsewhere" : ""}`,
    hint: detail.hint ?? change.hint,
    counterexample:
      shownValueOf(detail) ??
      (operations.size === 1 && detail.level === "breaking"
        ? cut(JSON.stringify(change.counterexample?.value))
        : undefined),
    ...placeOf(detail),
    uses: Array.from(bySide, ([words, own]) => ({
      words,
      operations: [...new Set(own.map((use) => use.change.function ?? ""))],
    })),
    others: Array.from(places.values(), ([use]) => placeOf(use.detail)).slice(1),
    details: [],
  };
}

/** A long object is cut down to the field that the detail is about. */
function shownValueOf({ counterexample, path }: ChangeDetail): string | undefined {
  if (!counterexample) return undefined;
  const { value } = counterexample;
  const text = JSON.stringify(value);
  const field = path.length > counterexample.path.length ? String(path.at(-1)) : undefined;
  const isCut = text.length > LONGEST_VALUE && field !== undefined && isRecord(value) && Object.hasOwn(value, field);
  return cut(isCut ? `{${JSON.stringify(field)}:${JSON.stringify(value[field])},…}` : text);
}

function cut(text: string | undefined): string | undefined {
  return text && text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 1)}…` : text;
}

function placeOf({ file, line, column }: FilePlace): FilePlace {
  return { ...(file !== undefined && { file }), ...(line !== undefined && { line, column: column ?? 1 }) };
}
