// Local or session storage, either of which may be turned off or full.

export class WebStorage {
  readonly #storage: () => Storage;

  /** Even to name the storage throws where it is turned off. */
  constructor(storage: () => Storage) {
    this.#storage = storage;
  }

  get(key: string): string | undefined {
    return this.#attempt((storage) => storage.getItem(key)) ?? undefined;
  }

  /** False when the browser would not keep it. */
  set(key: string, text: string): boolean {
    return this.#attempt((storage) => storage.setItem(key, text) ?? true) ?? false;
  }

  remove(key: string): void {
    this.#attempt((storage) => storage.removeItem(key));
  }

  keysWith(prefix: string): string[] {
    const keys = this.#attempt((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ""));
    return (keys ?? []).filter((key) => key.startsWith(prefix)).sort();
  }

  #attempt<Result>(access: (storage: Storage) => Result): Result | undefined {
    try {
      return access(this.#storage());
    } catch {
      return undefined;
    }
  }
}
