// The saved workflows in IndexedDB. A write happens whole or not at all, and only over what its tab has seen.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import type { Packed } from "./saved.ts";

interface Schema extends DBSchema {
  workflows: { key: string; value: { text: string; files: string[] }; indexes: { files: string } };
  files: { key: string; value: string };
}

export interface Write {
  readonly id: string;
  /** The text that the tab last saw under this id, if any. */
  readonly seen: string | undefined;
  /** Without it, the workflow is deleted. */
  readonly packed?: Packed;
}

/** Each method rejects if the browser refuses. */
export interface Database {
  readAll(): Promise<Map<string, Packed>>;
  /** False, with nothing written, if another tab has changed one of these workflows. */
  write(writes: readonly Write[]): Promise<boolean>;
}

const STORES = ["workflows", "files"] as const;

/** A browser may never answer a request to open the database, and the canvas waits for it before it is drawn. */
const OPEN_TIMEOUT_MS = 5000;

export class IndexedDatabase implements Database {
  #connection: Promise<IDBPDatabase<Schema>> | undefined;
  /** A file never changes under its fingerprint, so it is read once. */
  readonly #files = new Map<string, string>();

  async readAll(): Promise<Map<string, Packed>> {
    const transaction = (await this.#connect()).transaction(STORES);
    const read = async (): Promise<Map<string, Packed>> => {
      const workflows = transaction.objectStore("workflows");
      const [ids, records] = await Promise.all([workflows.getAllKeys(), workflows.getAll()]);
      for (const fingerprint of new Set(records.flatMap(({ files }) => files ?? []))) {
        const file = this.#files.get(fingerprint) ?? (await transaction.objectStore("files").get(fingerprint));
        if (file !== undefined) this.#files.set(fingerprint, file);
      }
      return new Map(ids.map((id, at) => [id, { text: String(records[at]?.text), files: this.#files }]));
    };
    return (await Promise.all([read(), transaction.done]))[0];
  }

  async write(writes: readonly Write[]): Promise<boolean> {
    const transaction = (await this.#connect()).transaction(STORES, "readwrite");
    const written = writeIn(transaction, writes).catch((error) => {
      // An error that is thrown at once, and not by a request, would let the earlier writes through.
      if (!transaction.error) transaction.abort();
      throw error;
    });
    return (await Promise.all([written, transaction.done]))[0];
  }

  /** Rejects if the browser takes too long. The request stays open, for the next call to wait on. */
  async #connect(): Promise<IDBPDatabase<Schema>> {
    this.#connection ??= this.#open();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => reject(new Error("IndexedDB does not answer")), OPEN_TIMEOUT_MS);
    });
    return Promise.race([this.#connection, late]).finally(() => clearTimeout(timer));
  }

  #open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => {
      this.#connection = undefined;
    };
    const connection = openDB<Schema>("portgauge", 1, {
      upgrade: (database) => {
        database.createObjectStore("workflows").createIndex("files", "files", { multiEntry: true });
        database.createObjectStore("files");
      },
      // A tab of a later release must be able to upgrade the database.
      blocking: async () => {
        forget();
        (await connection).close();
      },
      terminated: forget,
    });
    connection.catch(forget);
    return connection;
  }
}

async function writeIn(
  transaction: IDBPTransaction<Schema, typeof STORES, "readwrite">,
  writes: readonly Write[],
): Promise<boolean> {
  const [workflows, files] = [transaction.objectStore("workflows"), transaction.objectStore("files")];
  const before = await Promise.all(writes.map(({ id }) => workflows.get(id)));
  if (writes.some(({ seen }, at) => seen !== before[at]?.text)) return false;
  for (const { id, packed } of writes) {
    for (const [fingerprint, text] of packed?.files ?? [])
      if ((await files.count(fingerprint)) === 0) await files.put(text, fingerprint);
    await (packed ? workflows.put({ text: packed.text, files: [...packed.files.keys()] }, id) : workflows.delete(id));
  }
  for (const fingerprint of new Set(before.flatMap((record) => record?.files ?? [])))
    if ((await workflows.index("files").count(fingerprint)) === 0) await files.delete(fingerprint);
  return true;
}
