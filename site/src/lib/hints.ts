// The checker's hints, as the site shows them.

/** A hint names the command that finds adapters, and the site offers them itself. */
export function hintOnSite(hint: string, instead = ""): string {
  return hint.replace(": see portgauge adapt", instead);
}
