// One named workflow in this tab: what it is now, what the database last held, and the steps that Undo can take back.
import { afterEdit, type History, NO_HISTORY, travel, type UndoOrRedo } from "../model/history.ts";
import { merged } from "../model/merge.ts";
import { isSame } from "../model/same.ts";
import { type Edit, inVersionNeeded, type Workflow } from "../model/workflow.ts";
import type { Saved } from "./saved.ts";

/** A workflow in the database, with the text that it is stored as. */
export interface Stored {
  readonly saved: Saved;
  readonly text: string;
}

export class WorkflowDocument {
  id: string;
  saved: Saved;
  /** What the database held when this tab last read or wrote it. */
  stored: Stored | undefined;
  /** What is being written now. */
  sent: Saved | undefined;
  /** Another tab has deleted it, and it has not been changed here since. */
  isDeleted = false;
  readonly #onChange: () => void;
  #history: History<Saved> = NO_HISTORY;
  /** False while all that is unsaved can be had again, as the example and an older release's entry can. */
  #holdsWork = false;

  constructor(id: string, saved: Saved, onChange: () => void) {
    this.id = id;
    this.saved = saved;
    this.#onChange = onChange;
  }

  get name(): string {
    return this.saved.name;
  }

  get workflow(): Workflow {
    return this.saved.workflow;
  }

  get isUnsaved(): boolean {
    return !this.isDeleted && (this.saved !== this.stored?.saved || this.sent !== undefined);
  }

  /** Something that the user made is only in this tab. */
  get isAtRisk(): boolean {
    return this.isUnsaved && this.#holdsWork;
  }

  readonly edit: Edit = (change, group) =>
    this.#step({ ...this.saved, workflow: inVersionNeeded(change(this.workflow)) }, group);

  rename(name: string): void {
    this.#step({ ...this.saved, name }, undefined);
  }

  can(direction: UndoOrRedo): boolean {
    return this.#history[direction].length > 0;
  }

  /** False if the step was left as it is, because another tab's work depends on it. */
  travel(direction: UndoOrRedo): boolean {
    if (!this.can(direction)) return true;
    const { history, version } = travel(this.#history, direction, this.saved);
    this.#history = history;
    if (version) this.keep(version);
    else this.#onChange();
    return version !== undefined;
  }

  /** Takes `saved` as the user's work, with no step for Undo. */
  keep(saved: Saved = this.saved): void {
    [this.saved, this.isDeleted, this.#holdsWork] = [saved, false, true];
    this.#onChange();
  }

  markWritten(stored: Stored): void {
    this.stored = stored;
    this.#holdsWork &&= this.saved !== stored.saved;
  }

  /** Takes in what the database holds now. False, with nothing changed, if that clashes with this tab's unsaved work. */
  catchUp(now: Stored | undefined): boolean {
    if (now?.text === this.stored?.text) return true;
    if (!now) {
      [this.isDeleted, this.stored] = [!this.isAtRisk, undefined];
      return true;
    }
    const base = this.stored?.saved;
    const isAlike = !this.isAtRisk || isSame(this.saved, now.saved);
    const saved = isAlike ? now.saved : base && merged(base, this.saved, now.saved);
    if (!saved) return false;
    [this.saved, this.isDeleted] = [saved, false];
    this.markWritten(now);
    return true;
  }

  /** Makes it a workflow of its own, apart from the one in the database. */
  splitOff(id: string, name: string): void {
    [this.id, this.stored, this.saved] = [id, undefined, { ...this.saved, name }];
  }

  #step(next: Saved, group: object | undefined): void {
    if (next.name === this.name && isSame(next.workflow, this.workflow)) return;
    this.#history = afterEdit(this.#history, this.saved, next, group);
    this.keep(next);
  }
}
