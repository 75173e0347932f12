// Rewords a connection's reason for a diff, so that "the source" and "the target" become the old and the new version.
import { listOf } from "../base/words.ts";
import type { Side } from "../documents/signature.ts";

export const SIDE_WORDS = { inputs: "input", outputs: "output" } as const;

/** It also matches quoted text, so that the user's own words are skipped. */
const END_OR_QUOTE = /"(?:[^"\\]|\\.)*"|\b([Tt]he) (source|target)\b/g;

export function inVersionWords(reason: string, side: Side): string {
  return reason.replace(END_OR_QUOTE, (found, article: string | undefined, end: string) =>
    article ? `${article} ${(end === "source") === (side === "inputs") ? "old" : "new"} version` : found,
  );
}

/** `The value "off" is new` */
export function valuesAre(texts: readonly string[], fate: string): string {
  return texts.length > 1 ? `The values ${listOf(texts, "and")} are ${fate}` : `The value ${texts[0]} is ${fate}`;
}
