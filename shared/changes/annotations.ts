// Finds an MCP tool's annotation that has turned less safe. A client may run a tool unasked on the strength of one.
import { quote } from "../base/words.ts";
import type { Signature } from "../documents/signature.ts";
import type { Found } from "./change.ts";

/** The safe value of each. MCP takes an absent one to have the other value. */
const SAFE_VALUES = { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false };
/** These say nothing of a tool that only reads. */
const OF_WRITERS = ["destructiveHint", "idempotentHint"];

export function annotationChanges(name: string, old: Signature, next: Signature): Found[] {
  const onlyReads = [old, next].some(({ annotations }) => annotations?.readOnlyHint === true);
  return Object.entries(SAFE_VALUES).flatMap(([hint, safe]): Found[] => {
    const isLessSafe = old.annotations?.[hint] === safe && next.annotations?.[hint] !== safe;
    if (!isLessSafe || (onlyReads && OF_WRITERS.includes(hint))) return [];
    const message = `The ${hint} of ${quote(name)} went from ${safe} to ${!safe}`;
    return [
      { level: "risky", code: "annotation_changed", function: name, message, at: [...next.path, "annotations", hint] },
    ];
  });
}
