// JSON as the site reads it from a field, and writes it for people.

/** Gives `undefined` for text that is not JSON, or that has a number which JSON could not write back. */
export function jsonIn(text: string): unknown {
  let fits = true;
  try {
    const value: unknown = JSON.parse(text, (_key, part) => {
      fits &&= typeof part !== "number" || Number.isFinite(part);
      return part;
    });
    return fits ? value : undefined;
  } catch {
    return undefined;
  }
}

/** JSON text without the white space between its tokens, which stay as they are spelt. */
export function withoutIndentation(json: string): string {
  return json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
}

/** On one line, with a space after each comma and colon, where a long line can also break. */
export function spacedJson(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=[[{])\n *|\n *(?=[\]}])/g, "")
    .replace(/\n */g, " ");
}
