// Puts the YAML library's errors in words that name what people usually did.
import type { YAMLError } from "yaml";
import type { DocumentProblems } from "./places.ts";

/** Marks of text pasted from a page or a chat. The library trips over them somewhere else, or many times. */
const PASTE_MARKS = [
  { pattern: /^```/m, message: "This line is a Markdown fence, not YAML", hint: "Remove the ``` lines." },
  {
    pattern: /^ *[\u00a0\u2000-\u200a\u202f\u3000]/m,
    message: "This line is indented with no-break spaces",
    hint: "Indent with plain spaces.",
  },
  {
    pattern: /^ *[\w-]+:[\u00a0\u202f]/m,
    message: "A no-break space follows this key",
    hint: "Use a plain space after the colon.",
  },
];

/** Says whether there was anything to report. */
export function reportSyntax(errors: readonly YAMLError[], problems: DocumentProblems): boolean {
  const { text } = problems;
  if (errors.length === 0) return false;
  for (const { pattern, ...note } of PASTE_MARKS) {
    const offset = text.search(pattern);
    if (offset < 0) continue;
    problems.error(offset, { code: "yaml_syntax", ...note });
    return true;
  }
  // One slip sets off several errors on its line, and the first says enough.
  let reportedUpTo = -1;
  for (const error of [...errors].sort((a, b) => a.pos[0] - b.pos[0])) {
    const [offset] = error.pos;
    if (offset <= reportedUpTo) continue;
    const lineEnd = text.indexOf("\n", offset);
    reportedUpTo = lineEnd < 0 ? text.length : lineEnd;
    const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, reportedUpTo).slice(0, 200);
    const tabbed = /^ *\t/.test(line);
    const message = tabbed
      ? "This line is indented with a tab, which YAML does not allow"
      : `Invalid YAML: ${error.message.slice(0, 200)}`;
    problems.error(offset, { code: "yaml_syntax", message, hint: tabbed ? "Indent with spaces." : hintFor(line) });
  }
  return true;
}

function hintFor(line: string): string | undefined {
  const bracketed = /:\s*(\w+\[(?:[^[\]{}]|\[(?:[^[\]{}]|\[[^[\]{}]*\])*\])*\])/.exec(line)?.[1];
  if (bracketed)
    return `Inside { }, YAML reads brackets as its own: quote the type, as in ${JSON.stringify(bracketed)}.`;
  if (/:\s*\w+\[/.test(line)) return "YAML reads the marks in this type as its own: put the whole type in quotes.";
  return /:\s+[^\s"'{[].*:\s/.test(line) ? 'Quote a value that holds ": ".' : undefined;
}
