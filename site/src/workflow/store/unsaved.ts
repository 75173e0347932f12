// What a closing page has not saved yet. IndexedDB may answer too late for it, and local storage answers at once.
import { entryIn, pack, type Saved, unpack } from "./saved.ts";

export const UNSAVED_PREFIX = "portgauge.unsaved.";
const UNSAVED_VERSION = 1;

export interface Unsaved<Version = Saved> {
  readonly id: string;
  readonly saved: Version;
  /** What the database held when the tab last looked. */
  readonly base?: Version | undefined;
  /** What the tab was writing, which may or may not have arrived. */
  readonly sent?: Version | undefined;
}

export function unsavedText(changes: readonly Unsaved[]): string {
  const files = new Map<string, string>();
  const packed = changes.map((change) =>
    withVersions(change, (saved) => {
      const { text, files: own } = pack(saved);
      for (const [fingerprint, file] of own) files.set(fingerprint, file);
      return text;
    }),
  );
  return JSON.stringify({ version: UNSAVED_VERSION, changes: packed, files: [...files] });
}

/** Throws for what this release cannot open. */
export function unsavedIn(text: string): Unsaved[] {
  const entry = entryIn(text, UNSAVED_VERSION);
  const files = new Map(entry.files as [string, string][]);
  return (entry.changes as Unsaved<string>[]).map((change) =>
    withVersions(change, (own) => unpack({ text: own, files })),
  );
}

function withVersions<From, To>({ id, saved, base, sent }: Unsaved<From>, change: (version: From) => To): Unsaved<To> {
  return { id, saved: change(saved), base: base && change(base), sent: sent && change(sent) } as Unsaved<To>;
}
