// JSON as people write it on one line: with a space after each comma and colon, where a long line can also break.

export function spacedJson(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=[[{])\n *|\n *(?=[\]}])/g, "")
    .replace(/\n */g, " ");
}
