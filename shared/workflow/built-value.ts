// Lays the edges into the parts of a port over the value that is typed into it, and finds the parts that stay open.
import { partOf } from "../adapters/parts.ts";
import type { Part, Shape } from "../adapters/shape.ts";
import type { Budget } from "../base/budget.ts";
import { isRecord, type Path } from "../base/json.ts";
import { ARRAY, type Kinds } from "../sets/kinds.ts";
import type { PathTree } from "./path-tree.ts";
import { containerFor } from "./target-path.ts";
import type { Feed } from "./wires.ts";

/** One part of a port's value, by where it comes from. */
export type Piece =
  { readonly from: "edge"; readonly feed: Feed } | { readonly from: "value"; readonly value: unknown } | BuiltPart;

/** An object or a list that edges feed in part. It is there even if none of them brings a value. */
export interface BuiltPart {
  readonly from: "parts";
  readonly kind: Kinds;
  readonly shape: Shape;
  readonly parts: ReadonlyMap<string | number, Piece>;
}

/** A part that is needed, and has no edge and no value. */
export interface OpenPart {
  readonly path: Path;
  readonly shape: Shape | undefined;
  /** For a long run of elements: the index of its last. */
  readonly through?: number;
  /** For a gap: the edge after it, without which the list would end sooner. */
  readonly before?: Feed | undefined;
}

/** What is typed in at one place, and is not overridden. */
export interface TypedPart {
  readonly path: Path;
  readonly value: unknown;
  /** What it must be: of a type, or a container that edges can add to. Without either, the port has no such part. */
  readonly wanted: Shape | Kinds | undefined;
}

/** A longer run of open elements is one mistake. */
const MOST_LISTED_APART = 8;
const STEPS_PER_PART = 30;

export class BuiltValue {
  readonly open: OpenPart[] = [];
  readonly typed: TypedPart[] = [];
  /** The containers whose parts may each fit, and still not go together. Inner ones come first. */
  readonly tied: { readonly path: Path; readonly container: BuiltPart }[] = [];
  readonly root: Piece;
  readonly #budget: Budget;
  readonly #isSchema: boolean;

  constructor(tree: PathTree, shape: Shape, value: unknown) {
    this.#budget = shape.typed.scope.budget;
    this.#isSchema = shape.typed.type.kind === "schema";
    this.root = this.#lay(tree, shape, value, []);
  }

  #lay(tree: PathTree, shape: Shape, value: unknown, path: Path): Piece {
    if (tree.feed) return { from: "edge", feed: tree.feed };
    const [firstKey = ""] = tree.parts.keys();
    const kind = containerFor(firstKey);
    const parts = new Map<string | number, Piece>();
    const container: BuiltPart = { from: "parts", kind, shape, parts };
    const entries = entriesOf(value, kind);
    // Editors write null for a port that holds nothing yet.
    if (!entries && value !== undefined && value !== null) this.typed.push({ path, value, wanted: kind });
    const beneath = new Map<string | number, unknown>();
    for (const [written, own] of entries ?? []) {
      const part = this.#partOf(shape, written, path);
      const key = part?.key ?? written;
      if (tree.parts.has(key)) beneath.set(key, own);
      else {
        this.typed.push({ path: [...path, written], value: own, wanted: parts.has(key) ? undefined : part?.shape });
        parts.set(key, { from: "value", value: own });
      }
    }
    for (const [key, below] of tree.parts) {
      const inner = below.feed ? shape : (this.#partOf(shape, key, path)?.shape ?? shape);
      parts.set(key, this.#lay(below, inner, beneath.get(key), [...path, key]));
    }
    if (kind === ARRAY) this.#findOpenElements(container, tree, path);
    else this.#findOpenFields(container, path);
    // A schema may require a part that it lets no value have, which only the whole shows.
    const further = kind === ARRAY ? [parts.size] : shape.names;
    const forbids = (key: string | number): boolean => !parts.has(key) && !this.#partOf(shape, key, path);
    if (!shape.isSeparable(kind) || (this.#isSchema && further.some(forbids))) this.tied.push({ path, container });
    return container;
  }

  #findOpenFields({ shape, parts }: BuiltPart, path: Path): void {
    for (const name of shape.names) {
      const part = parts.has(name) ? undefined : this.#partOf(shape, name, path);
      if (part?.isRequired && !parts.has(part.key)) this.open.push({ path: [...path, name], shape: part.shape });
    }
  }

  #findOpenElements({ shape, parts }: BuiltPart, tree: PathTree, path: Path): void {
    const isRequired = (index: number): boolean => this.#partOf(shape, index, path)?.isRequired === true;
    const note = (from: number, to: number, after?: Feed): void => {
      const isLong = to - from > MOST_LISTED_APART;
      for (let index = from; index < (isLong ? from + 1 : to); index++) {
        const before = isRequired(isLong ? to - 1 : index) ? undefined : after;
        const own = this.#partOf(shape, index, path)?.shape;
        this.open.push({ path: [...path, index], shape: own, before, ...(isLong && { through: to - 1 }) });
      }
    };
    let next = 0;
    for (const index of [...parts.keys()].map(Number).sort((a, b) => a - b)) {
      note(next, index, tree.parts.get(index)?.first);
      next = index + 1;
    }
    note(next, firstWithout(isRequired, next));
  }

  #partOf(shape: Shape, key: string | number, path: Path): Part | undefined {
    this.#budget.spend(STEPS_PER_PART + path.length + (typeof key === "string" ? key.length >> 4 : 0));
    return partOf(shape, key);
  }
}

function entriesOf(value: unknown, kind: Kinds): [string | number, unknown][] | undefined {
  if (kind === ARRAY) return Array.isArray(value) ? [...value.entries()] : undefined;
  return isRecord(value) ? Object.entries(value) : undefined;
}

/** The least index from `start` on that fails a test which all lower ones pass. A list may need billions of elements. */
function firstWithout(test: (index: number) => boolean, start: number): number {
  let [low, high] = [start, start];
  while (high < Number.MAX_SAFE_INTEGER && test(high))
    [low, high] = [high + 1, Math.min(2 * high + 1, Number.MAX_SAFE_INTEGER)];
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
