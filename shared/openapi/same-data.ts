// Tells whether two parts of a document say the same, apart from their prose, their order and how they use references.
// It serves for all that no proof compares, such as security schemes, callbacks and extensions.
import type { Budget } from "../base/budget.ts";
import { isDeepEqual } from "../base/deep-equal.ts";
import { hashOfText } from "../base/hash.ts";
import { isRecord } from "../base/json.ts";
import type { PlacedSchemaError } from "../dialects/json-schema/errors.ts";
import { type SchemaNode, under } from "../dialects/json-schema/resources.ts";
import { type ApiDocument, isReference } from "./document.ts";

/**
 * An `object` is one of the specification's, whose keys may be prose. The keys of a `map` are the author's own names,
 * and of `names` only the keys count. Nothing in an `extension` is prose, and a `literal` has no references either.
 */
type Reading = "object" | "map" | "names" | "extension" | "literal";

interface Question {
  readonly old: SchemaNode | undefined;
  readonly next: SchemaNode | undefined;
  readonly reading: Reading;
}

const PROSE: ReadonlySet<string> = new Set([
  "title",
  "summary",
  "description",
  "example",
  "examples",
  "externalDocs",
  "tags",
  "$comment",
]);
/** These are off unless they are set. */
const FLAGS: ReadonlySet<string> = new Set([
  "deprecated",
  "required",
  "allowEmptyValue",
  "allowReserved",
  "readOnly",
  "writeOnly",
  "nullable",
]);
const READINGS: ReadonlyMap<string, Reading> = new Map([
  ..."properties patternProperties dependentSchemas $defs definitions headers content responses links callbacks webhooks variables encoding additionalOperations"
    .split(" ")
    .map((key) => [key, "map"] as const),
  ..."default const mapping dependentRequired".split(" ").map((key) => [key, "literal"] as const),
  ["scopes", "names"],
]);
const HASHED_LEVELS = 16;
const ORDERED = ["prefixItems", "prefixEncoding"];

export class SameData {
  /** The references into a file that cannot be read, which were compared by their text alone. */
  readonly unseen = new Map<unknown, PlacedSchemaError>();
  readonly #old: ApiDocument;
  readonly #next: ApiDocument;
  readonly #budget: Budget;
  /** By the two values. A pair is entered before its parts are compared, which ends a recursion. */
  readonly #answers = new Map<unknown, Map<unknown, boolean>>();
  readonly #hashes = new Map<object, number[]>();

  constructor(old: ApiDocument, next: ApiDocument) {
    this.#old = old;
    this.#next = next;
    this.#budget = next.budget;
  }

  /** The keys of two objects that differ, among those that are not prose and not `compared` in another way. */
  otherKeys(old: SchemaNode, next: SchemaNode, compared: readonly string[]): string[] {
    const keys = new Set([...meaningfulKeys(old.raw), ...meaningfulKeys(next.raw)]);
    this.#budget.spend(keys.size);
    return [...keys].filter((key) => !compared.includes(key) && !this.holdsUnder(old, next, key));
  }

  /** For the values under one key of two of the specification's objects. */
  holdsUnder(
    old: SchemaNode | undefined,
    next: SchemaNode | undefined,
    key: string,
    reading = readingOf(key),
  ): boolean {
    const [was, is] = [old, next].map((node) => (node && isMeaningful(node.raw, key) ? under(node, key) : undefined));
    return this.holds(was, is, reading);
  }

  holds(old: SchemaNode | undefined, next: SchemaNode | undefined, reading: Reading = "object"): boolean {
    const questions: Question[] = [{ old, next, reading }];
    const entered: [Map<unknown, boolean>, unknown][] = [];
    const isSame = (question: Question): boolean => {
      const [was, is] = this.#pastReferences(question);
      if (!was || !is || typeof was.raw !== "object" || typeof is.raw !== "object") return was?.raw === is?.raw;
      if (question.reading === "literal") return isDeepEqual(was.raw, is.raw, this.#budget);
      const answers = this.#answers.get(was.raw) ?? new Map<unknown, boolean>();
      const known = answers.get(is.raw);
      if (known !== undefined) return known;
      this.#answers.set(was.raw, answers.set(is.raw, true));
      entered.push([answers, is.raw]);
      return this.#addParts(was, is, question.reading, questions);
    };
    for (const question of questions) {
      this.#budget.spend(8);
      if (isSame(question)) continue;
      // Only the first pair is known to differ. The others were assumed to be the same, and may not be.
      for (const [at, [answers, raw]] of entered.entries()) at === 0 ? answers.set(raw, false) : answers.delete(raw);
      return false;
    }
    return true;
  }

  #pastReferences({ old, next, reading }: Question): (SchemaNode | undefined)[] {
    if (reading === "literal" || (reading === "extension" && isDeepEqual(old?.raw, next?.raw, this.#budget)))
      return [old, next];
    return [old && this.#follow(old, this.#old), next && this.#follow(next, this.#next)];
  }

  /** A reference that leads nowhere stays as it is. */
  #follow(node: SchemaNode, document: ApiDocument): SchemaNode {
    let end = node;
    for (
      const chain = new Set<unknown>();
      isReference(end.raw) && meaningfulKeys(end.raw).length === 1 && !chain.has(end.raw);
    ) {
      chain.add(end.raw);
      const target: SchemaNode | PlacedSchemaError = document.targetOf(end);
      if (!("raw" in target)) {
        if (target.isElsewhere && document === this.#next) this.unseen.set(end.raw, target);
        return end;
      }
      end = target;
    }
    return end;
  }

  /** Adds a question for each part. Gives false if the two do not have the same parts. */
  #addParts(old: SchemaNode, next: SchemaNode, reading: Reading, questions: Question[]): boolean {
    if (!old.raw || !next.raw || Array.isArray(old.raw) !== Array.isArray(next.raw)) return old.raw === next.raw;
    if (reading === "extension" && isDeepEqual(old.raw, next.raw, this.#budget)) return true;
    if (Array.isArray(old.raw)) {
      const isOrdered = reading === "extension" || ORDERED.includes(String(next.key));
      const own = readingOfItems(next, reading);
      const [was, is] = [
        this.#itemsOf(old, isOrdered, own, this.#old),
        this.#itemsOf(next, isOrdered, own, this.#next),
      ];
      for (const [at, item] of is.entries()) questions.push({ old: was[at], next: item, reading: own });
      return was.length === is.length;
    }
    const [was = [], is = []] = [old, next].map(({ raw }) =>
      reading === "object" ? meaningfulKeys(raw) : Object.keys(Object(raw)),
    );
    this.#budget.spend(was.length + is.length);
    const had = new Set(was);
    for (const key of reading === "names" ? [] : is) {
      const own = readingUnder(key, reading);
      const isTarget = key === "$ref" && reading === "object";
      // Each side's reference is followed as if nothing stood beside it.
      const partOf = (node: SchemaNode): SchemaNode =>
        isTarget && is.length > 1 ? { ...node, raw: { $ref: Object(node.raw).$ref } } : under(node, key);
      questions.push({ old: partOf(old), next: partOf(next), reading: own });
    }
    return was.length === is.length && is.every((key) => had.has(key));
  }

  /** Where order does not count, the items are sorted by a hash of their first levels. */
  #itemsOf(list: SchemaNode, isOrdered: boolean, reading: Reading, document: ApiDocument): SchemaNode[] {
    const items = Array.from(Object(list.raw), (_, at) => under(list, at));
    if (isOrdered || items.length < 2) return items;
    const hashed = items.map((item) => ({ item, hash: this.#hashOf(item, reading, HASHED_LEVELS, document) }));
    return hashed.sort((a, b) => a.hash - b.hash).map(({ item }) => item);
  }

  #hashOf(written: SchemaNode, reading: Reading, levels: number, document: ApiDocument): number {
    const node = (reading === "object" && this.#follow(written, document)) || written;
    const { raw } = node;
    if (typeof raw !== "object" || raw === null)
      return hashOfText(this.#budget.spendOn(`${typeof raw} ${String(raw)}`));
    const known = this.#hashes.get(raw) ?? [];
    this.#hashes.set(raw, known);
    if (levels === 0 || known[levels] !== undefined) return known[levels] ?? 0;
    const isList = Array.isArray(raw);
    let hash = Number(isList);
    for (const key of isList || reading !== "object" ? Object.keys(raw) : meaningfulKeys(raw)) {
      const own = isList ? readingOfItems(node, reading) : readingUnder(key, reading);
      const part =
        reading === "names" || key === "$ref" ? 0 : this.#hashOf(under(node, key), own, levels - 1, document);
      hash = (hash + hashOfText(this.#budget.spendOn(`${isList ? "" : key} ${part}`))) | 0;
    }
    known[levels] = hash;
    return hash;
  }
}

function readingOfItems({ key }: SchemaNode, reading: Reading): Reading {
  if (reading !== "object") return reading;
  return key === "enum" ? "literal" : key === "security" ? "map" : reading;
}

function readingUnder(key: string, holder: Reading): Reading {
  return holder === "object" ? readingOf(key) : holder === "map" ? "object" : holder;
}

function readingOf(key: string): Reading {
  return READINGS.get(key) ?? (key.startsWith("x-") ? "extension" : "object");
}

export function meaningfulKeys(raw: unknown): string[] {
  return isRecord(raw) ? Object.keys(raw).filter((key) => isMeaningful(raw, key)) : [];
}

/** A key that says what its absence would does not count. An empty `security` does say something. */
export function isMeaningful(raw: unknown, key: string): boolean {
  if (!isRecord(raw) || !Object.hasOwn(raw, key) || PROSE.has(key)) return false;
  const value = raw[key];
  const isEmpty = value === null || (typeof value === "object" && Object.keys(value).length === 0);
  const mayBeEmpty = READINGS.get(key) === "map" || key === "parameters" || key === "servers";
  return value !== undefined && !(value === false && FLAGS.has(key)) && !(isEmpty && mayBeEmpty);
}
