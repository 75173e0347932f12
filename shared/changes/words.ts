// Speaks of two versions where a connection's problem speaks of a source and a target.
import type { Side } from "../documents/signature.ts";

export const SIDE_WORDS = { inputs: "input", outputs: "output" } as const;

/** What stands in quotes is the user's, and is passed over. */
const END_OR_QUOTE = /"(?:[^"\\]|\\.)*"|\b([Tt]he) (source|target)\b/g;

export function inVersionWords(reason: string, side: Side): string {
  return reason.replace(END_OR_QUOTE, (found, article: string | undefined, end: string) =>
    article ? `${article} ${(end === "source") === (side === "inputs") ? "old" : "new"} version` : found,
  );
}
