// A browser with several tabs, in which a test decides when each call to IndexedDB is answered, and which ones fail.
import "fake-indexeddb/auto";
import { IDBFactory } from "fake-indexeddb";
import { WebStorage } from "../../site/src/scripts/web-storage.ts";
import { IndexedDatabase } from "../../site/src/workflow/store/database.ts";
import { unpack } from "../../site/src/workflow/store/saved.ts";
import { WorkflowStore } from "../../site/src/workflow/store/workflow-store.ts";

const full = () => new DOMException("There is no room", "QuotaExceededError");
const pause = () => new Promise(setImmediate);

class MemoryStorage extends Map {
  isFull = false;
  key = (at) => [...this.keys()][at];
  getItem = (key) => this.get(key) ?? null;
  removeItem = (key) => void this.delete(key);
  get length() {
    return this.size;
  }
  setItem(key, text) {
    if (this.isFull) throw full();
    this.set(key, text);
  }
}

/** Runs `work` with a disk that takes only so many more records. */
async function withRoomFor(records, work) {
  const { put } = IDBObjectStore.prototype;
  let left = records;
  IDBObjectStore.prototype.put = function (...args) {
    if (left-- <= 0) throw full();
    return put.apply(this, args);
  };
  try {
    return await work();
  } finally {
    IDBObjectStore.prototype.put = put;
  }
}

export class Browser {
  local = new MemoryStorage();
  tabs = [];
  /** What has been asked for and has not happened yet, oldest first. */
  waiting = [];
  /** How many records the next transaction may write. */
  room = Infinity;
  /** The text of every workflow that was ever committed. */
  committed = new Set();

  constructor() {
    globalThis.indexedDB = new IDBFactory();
  }

  async openTab(session = new MemoryStorage()) {
    const real = new IndexedDatabase();
    const tab = { session };
    // A call is carried out at one moment and answered at a later one, and its page may close between the two.
    const later = (work) =>
      new Promise((resolve, reject) => {
        const answer = (settle) => (result) => void this.waiting.push({ tab, run: () => settle(result) });
        this.waiting.push({ tab, run: () => work().then(answer(resolve), answer(reject)) });
      });
    const write = async (writes) => {
      const isWritten = await withRoomFor(this.room, () => real.write(writes));
      for (const { packed } of isWritten ? writes : []) this.committed.add(packed?.text);
      return isWritten;
    };
    tab.store = new WorkflowStore({
      database: { readAll: () => later(() => real.readAll()), write: (writes) => later(() => write(writes)) },
      local: new WebStorage(() => this.local),
      session: new WebStorage(() => session),
      announce: () => this.tell(tab),
    });
    this.tabs.push(tab);
    let isStarted = false;
    tab.store.start().then(() => {
      isStarted = true;
    });
    await pause();
    while (!isStarted) await this.step(this.waiting.findIndex((one) => one.tab === tab));
    return tab;
  }

  tell(sender) {
    for (const tab of this.tabs) if (tab !== sender) this.waiting.push({ tab, run: () => void tab.store.catchUp() });
  }

  close(tab) {
    this.tabs = this.tabs.filter((other) => other !== tab);
    this.waiting = this.waiting.filter((one) => one.tab !== tab);
  }

  async reload(tab) {
    await pause();
    tab.store.prepareToLeave();
    this.close(tab);
    return this.openTab(tab.session);
  }

  async step(at = 0) {
    await this.waiting.splice(at, 1)[0]?.run();
    await pause();
  }

  async settle() {
    await pause();
    for (let steps = 0; this.waiting.length > 0; steps++) {
      if (steps > 1000) throw new Error("The tabs never come to rest");
      await this.step();
    }
  }

  async stored() {
    return Array.from((await new IndexedDatabase().readAll()).values(), unpack);
  }
}

export const inputNode = (node_key) => ({
  node_key,
  node_kind: "input",
  input_spec: { type_expr: "Force" },
  position: { x: 0, y: 0 },
});

export const workflowOf = (...keys) => ({ format_version: 1, manifests: [], nodes: keys.map(inputNode), edges: [] });

export const olderEntry = (name, workflow) => JSON.stringify({ version: 1, name, workflow });
