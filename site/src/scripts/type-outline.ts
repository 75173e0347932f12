// Lays a normalized type out with one field on each line. It follows brackets and field names, which all dialects share.
import { isRecord } from "../../../shared/internal.ts";

export interface OutlineLine {
  text: string;
  /** The names of the fields that lead here. */
  readonly fields: readonly string[] | undefined;
}

const TOKEN = /("(?:[^"\\]|\\.)*"|[\p{L}_][\p{L}\p{M}\p{N}_.-]*)(\??[:;])?|./gsu;

export function outline(type: string): OutlineLine[] {
  let line: OutlineLine = { text: "", fields: [] };
  const lines = [line];
  /** For each open bracket, the field being read directly inside it. */
  const open: (string | undefined)[] = [];
  const startLine = (text: string, isField: boolean): void => {
    const fields = open.filter((name) => name !== undefined);
    line.text = line.text.trimEnd();
    line = { text: "  ".repeat(fields.length) + text, fields: isField ? fields : undefined };
    lines.push(line);
  };

  for (const [token, name, colon] of type.matchAll(TOKEN)) {
    if (name !== undefined && colon) {
      open[open.length - 1] = name.startsWith('"') ? JSON.parse(name) : name;
      startLine(token, true);
    } else if ("]})>".includes(token) && open.pop() !== undefined) startLine(token, false);
    else line.text += token;
    if ("[{(<".includes(token)) open.push(undefined);
  }
  return lines;
}

/** The schema that a type's text holds, if it is JSON. No other dialect writes a type so. */
export function schemaIn(type: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = type.startsWith('{"') ? JSON.parse(type) : undefined;
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
