// Shows a problem as a compiler does: its place, the source line, a caret and a hint.
import type { ErrorDetail, Problem } from "../shared/index.ts";
import { placed, placeOf, type Standing } from "../shared/internal.ts";
import { plain, type Terminal } from "./terminal.ts";

export interface Diagnostic extends Pick<Problem, "code" | "message"> {
  readonly severity: Problem["severity"] | Standing;
  /** Further lines, each under its label. */
  readonly notes?: readonly (readonly [label: string, text: string])[];
  /** It is shown without its source line. */
  readonly isBrief?: boolean;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly hint?: string | undefined;
  /** The ways to mend it, of which a person must choose one. */
  readonly choices?: readonly string[];
  /** The file that it is in, if that is not the one being shown. */
  readonly elsewhere?: NamedText | undefined;
}

export interface CheckedDocument {
  /** What --json writes. */
  readonly answer: { readonly valid: boolean; readonly truncated?: true; readonly detail?: readonly ErrorDetail[] };
  readonly diagnostics: readonly Diagnostic[];
}

export interface NamedText {
  readonly name: string;
  readonly text: string;
}

const COLOURS = {
  error: "red",
  breaking: "red",
  warning: "yellow",
  risky: "yellow",
  compatible: "green",
  accepted: "green",
} as const;
const WIDEST_LINE = 120;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u;

export function showDiagnostics(out: Terminal, own: NamedText, diagnostics: readonly Diagnostic[]): void {
  const readers = new Map<NamedText, LineReader>();
  for (const {
    severity,
    code,
    message,
    line,
    column = 1,
    hint,
    choices = [],
    notes = [],
    isBrief,
    elsewhere,
  } of diagnostics) {
    const source = elsewhere ?? own;
    const charactersAt = readers.get(source) ?? lineReader(source.text);
    readers.set(source, charactersAt);
    const colour = COLOURS[severity];
    const place = line === undefined ? source.name : `${source.name}:${line}:${column}`;
    const gutter = " ".repeat(String(line ?? "").length + 1);
    out.line(`${out.paint("bold", `${place}:`)} ${out.paint(colour, `${severity}[${code}]:`)} ${plain(message)}`);
    if (line !== undefined && !isBrief && source.text !== "") {
      const { shown, indent, marked } = excerpt(charactersAt(line), column);
      out.line(`${out.paint("blue", ` ${line} |`)} ${plain(shown)}`);
      out.line(`${out.paint("blue", `${gutter} |`)} ${" ".repeat(indent)}${out.paint(colour, "^".repeat(marked))}`);
    }
    for (const [label, text] of notes) out.line(`${gutter} ${out.paint("cyan", `${label}:`)} ${plain(text)}`);
    if (hint) out.line(`${gutter} ${out.paint("cyan", "hint:")} ${plain(hint)}`);
    for (const choice of choices) out.line(`${gutter} ${out.paint("cyan", "choice:")} ${plain(choice)}`);
    if (!isBrief) out.line();
  }
  if (diagnostics.at(-1)?.isBrief) out.line();
}

/** Gives the characters of the line with this number. */
type LineReader = (line: number) => readonly string[];

/** A minified file has thousands of problems on one line, so each line is split into characters only once. */
function lineReader(text: string): LineReader {
  const lines = text.split("\n");
  const known = new Map<number, readonly string[]>();
  return (line) => {
    const characters = known.get(line) ?? [...(lines[line - 1] ?? "")];
    known.set(line, characters);
    return characters;
  };
}

/** The part of a line around `column`, and the position and width of the word to underline. */
function excerpt(line: readonly string[], column: number): { shown: string; indent: number; marked: number } {
  const from = line.length > WIDEST_LINE ? Math.max(0, column - WIDEST_LINE / 2) : 0;
  const rest = line.slice(from, from + WIDEST_LINE);
  const before = [...(from > 0 ? ["…"] : []), ...rest.slice(0, column - 1 - from)];
  const after = rest.slice(column - 1 - from).join("");
  return {
    shown: before.join("") + after,
    indent: widthOf(before),
    marked: widthOf([...(/^[$@]?[\p{L}\p{N}_]+/u.exec(after)?.[0] ?? " ")]),
  };
}

function widthOf(characters: readonly string[]): number {
  return characters.reduce((width, character) => width + (DOUBLE_WIDTH.test(character) ? 2 : 1), 0);
}

/** A request's error as a diagnostic, at `offset` in `text` if that is known. */
export function diagnosticOf(detail: ErrorDetail, text: string, offset: number | undefined): Diagnostic {
  const place = offset === undefined ? detail : placeOf(text, offset);
  const message =
    offset === undefined && detail.line === undefined ? placed(detail.loc.slice(2), detail.msg) : detail.msg;
  return {
    severity: "error",
    code: detail.code ?? detail.type,
    message,
    line: place.line,
    column: place.column,
    hint: detail.hint,
  };
}
