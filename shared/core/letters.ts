// Patterns over the letters of every script. They are made on first use, since each would slow a cold start.

/** The insides of character classes: what may start a name, and what may go on with it. */
export const NAME_START = "\\p{L}_";
export const NAME_PART = "\\p{L}\\p{M}\\p{N}_";

export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
