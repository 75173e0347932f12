// How a search box matches, and in which order the site's search lists what it finds.

export interface Findable {
  readonly title: string;
  readonly kind: string;
  readonly href: string;
  readonly text: string;
  /** Further names that count as its title does. */
  readonly aliases?: readonly string[];
}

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

/** Letter case comes first, since mPa is not MPa. Entries that rank alike stay in the order of the index. */
export function search(query: string, index: readonly Findable[]): Findable[] {
  const wanted = query.trim();
  const rankOf = ({ title, aliases = [], kind, text }: Findable): number => {
    const names = [title, ...aliases];
    return [
      () => title === wanted,
      () => aliases.includes(wanted),
      () => names.some((name) => fold(name) === fold(wanted)),
      () => fold(title).startsWith(fold(wanted)),
      () => matches(wanted, title),
      () => fold(text).includes(fold(wanted)),
      () => matches(wanted, `${title} ${kind} ${text}`),
    ].findIndex((test) => test());
  };
  return index
    .map((entry) => ({ entry, rank: rankOf(entry) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ entry }) => entry);
}
