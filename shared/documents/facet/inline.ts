// Reads what stands after a key: literals, inline lists and maps, references, inputs and pipelines.

import type { Budget } from "../../base/budget.ts";
import { PortgaugeError } from "../../base/errors.ts";
import { lazyPattern, NAME_PART, NAME_START } from "../../base/letters.ts";
import { LIMITS } from "../../base/limits.ts";
import { quote } from "../../base/words.ts";
import { KEYWORDS } from "../../dialects/facet/parse.ts";
import { Scanner } from "../../syntax/scanner.ts";
import type { Argument, Call, Entry, Name, Value } from "./syntax.ts";

const STEPS_PER_VALUE = 20;
const KEY = lazyPattern(`[${NAME_START}][${NAME_PART}-]*`, "uy");
const SEGMENT = lazyPattern(`[${NAME_PART}]+`, "uy");
const NAMED_ARGUMENT = /\w+ *=/y;
const PIPE_ON_NEXT_LINE = /\n(?: *\n)* +\|>/y;

/** Stays on its line, except between brackets. */
export class InlineReader extends Scanner {
  readonly budget: Budget;
  /** Open brackets. Inside them a line end is only space. */
  brackets = 0;
  depth = 0;

  constructor(text: string, budget: Budget) {
    super(text, []);
    this.budget = budget;
  }

  override skipSpace(): number {
    const { text } = this;
    for (;;) {
      const next = text[this.position];
      // A block's header ends a bracket that was never closed, so that the error does not swallow the rest.
      if (next === " " || next === "\t" || (next === "\n" && this.brackets > 0 && !this.#headerFollows()))
        this.position++;
      else if (next === "#") this.position = this.endOfLine(this.position);
      else return this.position;
    }
  }

  override unexpected(wanted: string): never {
    const next = this.peek();
    if (next === "\u00a0")
      return this.fail(`Expected ${wanted}, but found a no-break space; use a plain one`, this.position);
    return next === "\n" ? this.fail(`Expected ${wanted}, but the line ends`, this.position) : super.unexpected(wanted);
  }

  endOfLine(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }

  atLineEnd(): boolean {
    return this.peek() === "\n" || this.peek() === "";
  }

  expectLineEnd(): void {
    if (!this.atLineEnd()) this.unexpected("the end of the line");
  }

  key(what: string): Name {
    const offset = this.skipSpace();
    return { offset, name: this.peek() === '"' ? this.quoted() : this.match(KEY()) || this.unexpected(what) };
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > LIMITS.nesting) {
      throw new PortgaugeError([
        this.detail("limit", `The value is nested deeper than the limit of ${LIMITS.nesting} levels`, this.position, 1),
      ]);
    }
    const result = read();
    this.depth--;
    return result;
  }

  value(): Value {
    const head = this.#atom();
    const lenses: Call[] = [];
    while (this.#takePipe()) {
      const offset = this.skipSpace();
      const name = this.word() || this.unexpected("the name of a lens");
      this.budget.spend(STEPS_PER_VALUE);
      lenses.push({ offset, name, arguments: this.arguments(`after the lens, as in ${name.slice(0, 40)}()`) });
    }
    return lenses.length === 0 ? head : { kind: "pipeline", offset: head.offset, head, lenses };
  }

  arguments(purpose: string): Argument[] {
    this.expect("(", purpose);
    return this.#items(")", () => {
      const offset = this.skipSpace();
      const name = this.match(NAMED_ARGUMENT).replace(/ *=/, "") || undefined;
      return { offset, name, value: this.value() };
    });
  }

  #atom(): Value {
    this.budget.spend(STEPS_PER_VALUE);
    const offset = this.skipSpace();
    if (this.peek() === '"') return { kind: "primitive", offset, value: this.budget.spendOn(this.quoted()) };
    if (this.peek() === "'") this.fail("Strings take double quotes", offset);
    if (this.take("[")) return { kind: "list", offset, items: this.#items("]", () => this.value()) };
    if (this.take("{")) return { kind: "map", offset, entries: this.#items("}", () => this.#entry()) };
    if (this.take("$")) return this.#reference(offset);
    if (this.take("@")) {
      if (this.word() !== "input")
        this.fail("Only @input may stand in a value; a block starts at the beginning of its line", offset);
      return { kind: "input", offset, arguments: this.arguments('after @input, as in @input(type="string")') };
    }
    const number = this.number();
    if (number !== undefined)
      return {
        kind: "primitive",
        offset,
        value: number,
        isFloat: /[.eE]/.test(this.text.slice(offset, this.position)),
      };
    const word = this.word() || this.unexpected("a value");
    const keyword = KEYWORDS.get(word);
    if (keyword === undefined)
      this.fail(`${quote(word)} is not a value; put text in double quotes, and $ before a variable`, offset);
    return { kind: "primitive", offset, value: keyword };
  }

  #entry(): Entry {
    const key = this.key("a key");
    this.expect(":", "after the key");
    return { ...key, value: this.value() };
  }

  #reference(offset: number): Value {
    const segments: Name[] = [];
    do {
      const start = this.position;
      const name = this.match(SEGMENT());
      if (name === "" || this.position - name.length !== start) this.fail("Expected a name, as in $user.name", start);
      this.budget.spend(STEPS_PER_VALUE);
      segments.push({ offset: start, name });
    } while (this.text[this.position] === "." && this.take("."));
    return { kind: "reference", offset, name: segments[0]?.name ?? "", fields: segments.slice(1) };
  }

  #items<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    this.brackets++;
    this.nested(() => {
      while (this.peek() !== closer) {
        items.push(readItem());
        const comma = this.skipSpace();
        if (this.peek() === closer) break;
        if (!this.take(",")) this.unexpected(`"," or "${closer}"`);
        if (this.peek() === closer) this.fail(`FACET allows no comma before "${closer}"`, comma);
      }
    });
    this.position++;
    this.brackets--;
    return items;
  }

  #takePipe(): boolean {
    if (this.match(PIPE_ON_NEXT_LINE)) return true;
    if (!this.text.startsWith("|>", this.position)) return false;
    this.position += 2;
    return true;
  }

  #headerFollows(): boolean {
    return this.text[this.position + 1] === "@";
  }
}
