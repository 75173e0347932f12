// The workflows that this tab knows, and how each way in which one arrives joins them without replacing anyone's work.
import { freeName } from "../model/ids.ts";
import { merged } from "../model/merge.ts";
import { isSame } from "../model/same.ts";
import { canFollow, isFrom, type OlderEntry, takenFrom } from "./older-releases.ts";
import { type Packed, type Saved, unpack } from "./saved.ts";
import type { Unsaved } from "./unsaved.ts";
import { WorkflowDocument } from "./workflow-document.ts";

export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export class WorkflowList {
  /** For each stored entry that cannot be opened, why not. Its content is left untouched. */
  readonly errors = new Map<string, string>();
  /** What the user has yet to be told about workflows that were changed in two places. */
  notes: readonly string[] = [];
  readonly #docs = new Map<string, WorkflowDocument>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get all(): WorkflowDocument[] {
    return [...this.#docs.values()];
  }

  get(id: string): WorkflowDocument | undefined {
    return this.#docs.get(id);
  }

  /** Adds a workflow under a name that no other has. */
  add(saved: Saved, id = randomId()): WorkflowDocument {
    return this.#put(id, { ...saved, name: this.#freeName(saved.name) });
  }

  remove(doc: WorkflowDocument): void {
    this.#docs.delete(doc.id);
  }

  catchUp(database: ReadonlyMap<string, Packed>): void {
    for (const doc of this.all) if (!database.has(doc.id)) doc.catchUp(undefined);
    for (const [id, packed] of database) {
      const known = this.#docs.get(id);
      if (known?.stored?.text === packed.text) continue;
      const saved = this.unlessUnreadable(`IndexedDB as ${id}`, () => unpack(packed));
      const now = saved && { saved, text: packed.text };
      if (known && (now ? known.catchUp(now) : !known.isUnsaved)) continue;
      if (known) this.#splitOff(known);
      if (now) this.#put(id, now.saved).markWritten(now);
    }
  }

  /** Gives the workflow that now holds the entry, unless one held it already. */
  takeOver(entry: OlderEntry): WorkflowDocument | undefined {
    if (this.all.some(({ saved }) => isFrom(saved, entry))) return undefined;
    const older = this.unlessUnreadable(`local storage as ${entry.key}`, entry.read);
    if (!older) return undefined;
    const follower = this.all.find(({ saved, isDeleted }) => !isDeleted && canFollow(saved, entry));
    const saved = takenFrom(entry, { ...older, name: this.#freeName(older.name, follower) });
    if (follower) return Object.assign(follower, { saved });
    const earlier = this.all.find((doc) => !doc.isDeleted && doc.saved.origin?.key === entry.key);
    // Tabs that take an entry over at once choose the same id, and so make a single workflow.
    const doc = this.#put(freeName(this.#docs.keys(), entry.id, `-${entry.fingerprint}-`), saved);
    if (earlier) this.#tellOfCopy(earlier.name, doc);
    return doc;
  }

  /** Takes in a change that a closing page left. */
  recover({ id, saved, base, sent }: Unsaved): void {
    const doc = this.#docs.get(id);
    const start = [sent, saved].find((version) => isSame(version, doc?.saved)) ?? base;
    const joined = doc && start && merged(start, saved, doc.saved);
    if (joined) doc.keep(joined);
    else if (!doc) this.add(saved, id).keep();
    else {
      const copy = this.add({ name: `${saved.name} (copy)`, workflow: saved.workflow });
      copy.keep();
      this.#tellOfCopy(doc.name, copy);
    }
  }

  unlessUnreadable<Result>(place: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      this.errors.set(place, error instanceof Error ? error.message : String(error));
      return undefined;
    }
  }

  #splitOff(doc: WorkflowDocument): void {
    const { name } = doc;
    this.remove(doc);
    doc.splitOff(randomId(), this.#freeName(`${name} (copy)`));
    this.#docs.set(doc.id, doc);
    this.#tellOfCopy(name, doc);
  }

  #tellOfCopy(name: string, copy: WorkflowDocument): void {
    const note = `“${name}” was changed in two tabs, and the changes could not be joined. One version is now “${copy.name}”.`;
    this.notes = [...this.notes, note];
  }

  #put(id: string, saved: Saved): WorkflowDocument {
    const doc = new WorkflowDocument(id, saved, this.#onChange);
    this.#docs.set(id, doc);
    return doc;
  }

  #freeName(wanted: string, owner?: WorkflowDocument): string {
    const names = this.all.flatMap((doc) => (doc === owner || doc.isDeleted ? [] : doc.name));
    return freeName(names, wanted, " ");
  }
}
