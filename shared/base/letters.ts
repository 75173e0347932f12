// Characters beyond ASCII. Patterns over them are made on first use, since each would slow a cold start.
import { once } from "./once.ts";

/** The insides of character classes: what may start a name, and what may go on with it. */
export const NAME_START = "\\p{L}_";
export const NAME_PART = "\\p{L}\\p{M}\\p{N}_";

export const CURLY_DOUBLE_QUOTES = "“”„";
export const CURLY_SINGLE_QUOTES = "‘’";

export function isCurlyQuote(character: string): boolean {
  return character.length === 1 && `${CURLY_DOUBLE_QUOTES}${CURLY_SINGLE_QUOTES}«»`.includes(character);
}

/** Text without combining marks or what follows them in Unicode is in NFC already, and need not wait for ICU. */
export function inNfc(text: string): string {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 0x300) return text.normalize();
  return text;
}

export function lazyPattern(source: string, flags: string): () => RegExp {
  return once(() => new RegExp(source, flags));
}
