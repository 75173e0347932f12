// All of this browser's workflows, and the one that is open in this tab.

import { freeName } from "../model/ids.ts";
import { isSame } from "../model/same.ts";
import { EXAMPLE, type Workflow } from "../model/workflow.ts";
import { Sheet } from "./sheet.ts";
import { erase, keyOf, lastOpened, readText, rememberOpened, savedIds, savedIn, singleCanvas } from "./storage.ts";

export class Shelf {
  open: Sheet;
  /** Why some of what is stored cannot be opened, by key. It is left where it is. */
  readonly faults = new Map<string, string>();
  readonly #sheets = new Map<string, Sheet>();
  readonly #listeners = new Set<() => void>();
  #revision = 0;

  constructor() {
    this.#readAll();
    this.open =
      this.#takeOverSingleCanvas() ?? this.#sheets.get(lastOpened() ?? "") ?? this.sheets[0] ?? this.#firstExample();
    rememberOpened(this.open.id);
    addEventListener("storage", () => this.#readAll());
    // A page that comes back from the browser's cache has missed those events.
    addEventListener("pageshow", () => this.#readAll());
    addEventListener("beforeunload", (event) => {
      if (this.sheets.some(({ state, canUndo }) => state === "refused" && canUndo)) event.preventDefault();
    });
  }

  get sheets(): Sheet[] {
    return [...this.#sheets.values()]
      .filter((sheet) => sheet.state !== "deleted" || sheet === this.open)
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly revision = (): number => this.#revision;

  show(sheet: Sheet): void {
    this.open = sheet;
    rememberOpened(sheet.id);
    this.#changed();
  }

  /** Under a name that no other has. */
  add(name: string, workflow: Workflow, id = crypto.getRandomValues(new Uint32Array(2)).join("-")): Sheet {
    const names = this.sheets.map((other) => other.name);
    const sheet = new Sheet(id, { name: freeName(names, name, " "), workflow }, this.#changed);
    this.#sheets.set(id, sheet);
    sheet.save();
    return sheet;
  }

  /** A copy that nobody has changed, or else a new one. */
  example(): Sheet {
    const untouched = this.sheets.find(({ workflow }) => isSame(workflow, EXAMPLE));
    return untouched ?? this.add("Example", EXAMPLE);
  }

  delete(sheet: Sheet): void {
    erase(sheet.id);
    this.#sheets.delete(sheet.id);
    this.show(sheet === this.open ? (this.sheets[0] ?? this.example()) : this.open);
  }

  /** Tabs that start together share it. */
  #firstExample(): Sheet {
    return readText("example") === undefined ? this.add("Example", EXAMPLE, "example") : this.example();
  }

  readonly #changed = (): void => {
    this.#revision++;
    for (const listener of this.#listeners) listener();
  };

  #readAll(): void {
    for (const id of new Set([...savedIds(), ...this.#sheets.keys()])) {
      this.#unlessUnreadable(keyOf(id), () => {
        const known = this.#sheets.get(id);
        if (known) known.catchUp();
        else this.#sheets.set(id, new Sheet(id, savedIn(readText(id) ?? ""), this.#changed));
      });
    }
    this.#changed();
  }

  /** Its old key is given up only when the new one is written. */
  #takeOverSingleCanvas(): Sheet | undefined {
    const canvas = singleCanvas();
    if (!canvas) return undefined;
    return this.#unlessUnreadable(canvas.key, () => {
      const [workflow, earlier] = [canvas.read(), this.#sheets.get(canvas.id)];
      const sheet =
        earlier && isSame(earlier.workflow, workflow)
          ? earlier
          : this.add("My workflow", workflow, earlier ? undefined : canvas.id);
      if (sheet.state === "saved") canvas.erase();
      return sheet;
    });
  }

  #unlessUnreadable<Result>(key: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      this.faults.set(key, error instanceof Error ? error.message : String(error));
      return undefined;
    }
  }
}
