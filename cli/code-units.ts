// Edits a JSON file in its own encoding, so that every byte outside the edit stays as it is.
import type { SourceFile } from "./files.ts";

export interface Splice {
  /** In code units. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export class CodeUnits {
  /**
   * One character for each code unit of the file. JSON's own syntax is ASCII, so this has the file's structure. A
   * byte-order mark shows as spaces.
   */
  readonly outline: string;
  readonly #bytes: Uint8Array;
  readonly #width: number;
  readonly #isBigEndian: boolean;
  readonly #isUtf8: boolean;

  constructor({ bytes, encoding }: SourceFile) {
    this.#bytes = bytes;
    this.#width = encoding === "UTF-32" ? 4 : encoding === "UTF-16" ? 2 : 1;
    this.#isBigEndian = bytes[0] === 0 || bytes[0] === 0xfe;
    this.#isUtf8 = encoding === "UTF-8";
    const buffer = Buffer.from(bytes);
    const unitAt = (at: number): number =>
      this.#isBigEndian ? buffer.readUIntBE(at, this.#width) : buffer.readUIntLE(at, this.#width);
    const units = Uint8Array.from({ length: Math.floor(bytes.length / this.#width) }, (_, index) =>
      Math.min(unitAt(index * this.#width), 0xff),
    );
    this.outline = Buffer.from(units)
      .toString("latin1")
      .replace(/^[\x80-\xff]+/, (mark) => " ".repeat(mark.length));
  }

  /** The splices must not overlap. Their text is JSON, so what the encoding may lack can be escaped. */
  with(splices: readonly Splice[]): Uint8Array {
    let done = 0;
    const parts = splices
      .toSorted((a, b) => a.start - b.start)
      .flatMap(({ start, end, text }) => {
        const kept = this.#bytes.subarray(done, start * this.#width);
        done = end * this.#width;
        return [kept, this.#encode(text)];
      });
    return Buffer.concat([...parts, this.#bytes.subarray(done)]);
  }

  #encode(json: string): Uint8Array {
    // A workflow is read in NFC, which would change a name in another form unless it is escaped.
    if (this.#isUtf8 && json === json.normalize()) return Buffer.from(json);
    const ascii = json.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    const bytes = new Uint8Array(ascii.length * this.#width);
    for (let at = 0; at < ascii.length; at++)
      bytes[at * this.#width + (this.#isBigEndian ? this.#width - 1 : 0)] = ascii.charCodeAt(at);
    return bytes;
  }
}
