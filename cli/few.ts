// Shortens a long list of names in a diff.

export const MOST_OPERATIONS = 12;

/** `a, b and 3 more` */
export function few(names: readonly string[], most: number): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}
