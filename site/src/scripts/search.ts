// How a search box matches.

/** So that m2 finds m², and N*m finds N·m. */
function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/[·*^]/g, "");
}

export function matches(query: string, text: string): boolean {
  const searched = fold(text);
  return fold(query)
    .split(/\s+/)
    .every((word) => searched.includes(word));
}
