// Shows on a terminal that a long diff is at work. The work is synchronous, so it reports here itself.

const QUIET_MILLISECONDS = 1000;
const MILLISECONDS_APART = 100;
/** A file of this size takes about a second to read, during which nothing can be shown. */
const LARGE_BYTES = 4 * 2 ** 20;

export class ProgressLine {
  readonly #stream: Pick<NodeJS.WriteStream, "isTTY" | "write">;
  readonly #now: () => number;
  #dueAt: number;
  #width = 0;

  constructor(stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr, now: () => number = Date.now) {
    this.#stream = stream;
    this.#now = now;
    this.#dueAt = now() + QUIET_MILLISECONDS;
  }

  reading(bytes: number): void {
    if (bytes > LARGE_BYTES) this.#show(`Reading ${(bytes / 2 ** 20).toFixed(0)} MiB…`);
  }

  comparing(done: number, all: number): void {
    if (this.#now() < this.#dueAt) return;
    this.#dueAt = this.#now() + MILLISECONDS_APART;
    this.#show(`Comparing ${done + 1} of ${all}…`);
  }

  clear(): void {
    if (this.#width > 0) this.#stream.write(`\r${" ".repeat(this.#width)}\r`);
    this.#width = 0;
  }

  #show(text: string): void {
    if (!this.#stream.isTTY) return;
    this.#width = Math.max(this.#width, text.length);
    this.#stream.write(`\r${text.padEnd(this.#width)}`);
  }
}
