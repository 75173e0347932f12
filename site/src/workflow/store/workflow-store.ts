// Keeps this tab's workflows and the database in step, and knows which workflow is open.
import type { WebStorage } from "../../scripts/web-storage.ts";
import { isSame } from "../model/same.ts";
import { EXAMPLE, type Workflow } from "../model/workflow.ts";
import type { Database } from "./database.ts";
import { isFrom, olderEntries, SINGLE_CANVAS_KEY } from "./older-releases.ts";
import { pack, type Saved } from "./saved.ts";
import { UNSAVED_PREFIX, unsavedIn, unsavedText } from "./unsaved.ts";
import type { WorkflowDocument } from "./workflow-document.ts";
import { randomId, WorkflowList } from "./workflow-list.ts";

export interface Surroundings {
  readonly database: Database;
  readonly local: WebStorage;
  readonly session: WebStorage;
  /** Has the other tabs call `catchUp`. */
  readonly announce: () => void;
}

type Deletion = "deleted" | "changed" | "refused";

const OPEN_KEY = "portgauge.1.open-workflow";

export class WorkflowStore {
  readonly list: WorkflowList = new WorkflowList(() => this.save());
  /** The browser refused the last attempt to save. */
  isRefused = false;
  /** The database has been read at least once, so the list of workflows is whole. */
  isRead = false;
  readonly #around: Surroundings;
  readonly #listeners = new Set<() => void>();
  readonly #unsavedKey = UNSAVED_PREFIX + randomId();
  /** The keys of unsaved changes that this tab has taken in, each with its text at that moment. */
  readonly #recovered = new Map<string, string>();
  #open: WorkflowDocument | undefined;
  #revision = 0;
  /** The database is asked one thing at a time. */
  #queue: Promise<unknown> = Promise.resolve();
  #nextSave: Promise<void> | undefined;
  #isBehind = true;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  /** Reads all that is stored. Call it once, before anything else. */
  async start(): Promise<void> {
    const { local, session } = this.#around;
    await this.#inTurn(() => this.#read()).catch(() => undefined);
    this.#recover();
    const taken = olderEntries(local).flatMap((entry) => this.list.takeOver(entry) ?? []);
    const canvas = taken.find(({ saved }) => saved.origin?.key === SINGLE_CANVAS_KEY);
    const last = this.list.get(session.get(OPEN_KEY) ?? local.get(OPEN_KEY) ?? "");
    // The first example has a fixed id, so that tabs that start together share it.
    this.show(canvas ?? last ?? this.docs[0] ?? this.list.add({ name: "Example", workflow: EXAMPLE }, "example"));
  }

  get open(): WorkflowDocument {
    if (!this.#open) throw new Error("The store has not started");
    return this.#open;
  }

  get docs(): WorkflowDocument[] {
    return this.list.all
      .filter((doc) => !doc.isDeleted || doc === this.#open)
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly revision = (): number => this.#revision;

  show(doc: WorkflowDocument): void {
    this.#open = doc;
    this.#rememberOpen();
    this.save();
  }

  add(name: string, workflow: Workflow): WorkflowDocument {
    const doc = this.list.add({ name, workflow });
    doc.keep();
    return doc;
  }

  /** An unchanged copy of the example, or else a new one. */
  example(): WorkflowDocument {
    const untouched = this.docs.find(({ workflow, isDeleted }) => !isDeleted && isSame(workflow, EXAMPLE));
    return untouched ?? this.list.add({ name: "Example", workflow: EXAMPLE });
  }

  /**
   * Writes all that is unsaved in one transaction, so a workflow is never cleared without the copy that Clear made.
   * Resolves when that has been tried.
   */
  readonly save = (): Promise<void> => {
    this.#changed();
    this.#nextSave ??= this.#inTurn(async () => {
      this.#nextSave = undefined;
      this.isRefused = await this.#write().then(
        () => false,
        () => true,
      );
      this.#changed();
    });
    return this.#nextSave;
  };

  /** For when another tab may have written. */
  readonly catchUp = (): Promise<void> => {
    this.#isBehind = true;
    return this.save();
  };

  /** Only the version that the user sees now is deleted. */
  async delete(doc: WorkflowDocument): Promise<Deletion> {
    const { id, saved } = doc;
    const outcome = await this.#inTurn(() => this.#delete(doc, id, saved)).catch(() => "refused" as const);
    await this.catchUp();
    return outcome;
  }

  /** For a page that may close now. False if work might be lost with it. */
  prepareToLeave(): boolean {
    const atRisk = this.list.all.filter(({ isAtRisk }) => isAtRisk);
    const changes = atRisk.map(({ id, saved, stored, sent }) => ({ id, saved, base: stored?.saved, sent }));
    if (changes.length === 0) return true;
    const isKept = this.#around.local.set(this.#unsavedKey, unsavedText(changes));
    if (isKept) this.#forgetRecovered();
    return isKept && !this.isRefused;
  }

  dismissNotes(): void {
    this.list.notes = [];
    this.#changed();
  }

  async #read(): Promise<void> {
    this.#isBehind = false;
    try {
      this.list.catchUp(await this.#around.database.readAll());
      this.isRead = true;
    } catch (error) {
      this.#isBehind = true;
      throw error;
    }
  }

  async #write(): Promise<void> {
    const { database, local, announce } = this.#around;
    if (this.#isBehind) {
      const openId = this.#open?.id;
      await this.#read();
      // Each edit in a tab of the single canvas would make one more workflow, so that is taken over only at the start.
      for (const entry of olderEntries(local)) if (entry.key !== SINGLE_CANVAS_KEY) this.list.takeOver(entry);
      if (this.#open?.id !== openId) this.#rememberOpen();
    }
    const unsaved = this.list.all.filter(({ isUnsaved }) => isUnsaved);
    const writes = unsaved.map((doc) => ({
      doc,
      saved: doc.saved,
      id: doc.id,
      seen: doc.stored?.text,
      packed: pack(doc.saved),
    }));
    if (writes.length > 0) {
      for (const { doc, saved } of writes) doc.sent = saved;
      const isWritten = await database.write(writes).finally(() => {
        for (const { doc } of writes) doc.sent = undefined;
      });
      this.#isBehind ||= !isWritten;
      if (!isWritten) return this.#write();
      for (const { doc, saved, packed } of writes) doc.markWritten({ saved, text: packed.text });
      announce();
    }
    this.#forgetRecovered();
    if (!this.list.all.some(({ isAtRisk }) => isAtRisk)) local.remove(this.#unsavedKey);
  }

  async #delete(doc: WorkflowDocument, id: string, seen: Saved): Promise<Deletion> {
    const { database, local, announce } = this.#around;
    if (doc.id !== id || !isSame(doc.saved, seen)) return "changed";
    if (doc.stored && !(await database.write([{ id, seen: doc.stored.text }]))) return "changed";
    doc.stored = undefined;
    // It was edited while the database worked, and so is saved again.
    if (!isSame(doc.saved, seen)) return "changed";
    for (const entry of olderEntries(local)) if (isFrom(seen, entry)) local.remove(entry.key);
    this.list.remove(doc);
    announce();
    if (doc === this.#open) this.show(this.docs[0] ?? this.example());
    return "deleted";
  }

  #recover(): void {
    const { local } = this.#around;
    for (const key of local.keysWith(UNSAVED_PREFIX)) {
      const text = local.get(key) ?? "";
      const changes = this.list.unlessUnreadable(`local storage as ${key}`, () => unsavedIn(text));
      for (const change of changes ?? []) this.list.recover(change);
      if (changes) this.#recovered.set(key, text);
    }
  }

  /** The tab that left one of them may have stayed open after all, and have written to it again. */
  #forgetRecovered(): void {
    const { local } = this.#around;
    for (const [key, text] of this.#recovered) if (local.get(key) === text) local.remove(key);
    this.#recovered.clear();
  }

  /** This tab's for a reload, and the last one opened anywhere for a new tab. */
  #rememberOpen(): void {
    for (const storage of [this.#around.session, this.#around.local]) storage.set(OPEN_KEY, this.open.id);
  }

  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #changed(): void {
    this.#revision++;
    for (const listener of this.#listeners) listener();
  }
}
