// Tells in linear time whether two schemas are written alike, with all that they refer to. Those need no proof.
//
// Two definitions are the same unless a difference can be reached from them, which is the greatest bisimulation.
import type { Budget } from "../../base/budget.ts";
import { isDeepEqual } from "../../base/deep-equal.ts";
import { reachable } from "../../base/reachable.ts";
import { writtenKeysOf } from "../../dialects/json-schema/conjuncts.ts";
import { KEYWORDS } from "../../dialects/json-schema/keywords.ts";
import { type Assertions, type Definition, HIDDEN, type Normalized } from "../../dialects/json-schema/normalized.ts";

interface DefinitionPair {
  readonly old: Definition;
  readonly next: Definition;
  readonly referrers: DefinitionPair[];
  differs: boolean;
}

export class Sameness {
  readonly #budget: Budget;
  readonly #pairs = new Map<Definition, Map<Definition, DefinitionPair>>();

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** False means only that they are written differently, if only in a description. */
  holds(old: Normalized, next: Normalized): boolean {
    const references: [Definition, Definition][] = [];
    if (!this.#alike(old, next, references)) return false;
    const fresh: DefinitionPair[] = [];
    const pairs = references.map((reference) => this.#pairOf(reference, fresh));
    for (const pair of fresh) {
      const inner: [Definition, Definition][] = [];
      pair.differs = !this.#alike(pair.old.body, pair.next.body, inner);
      for (const reference of pair.differs ? [] : inner) {
        const target = this.#pairOf(reference, fresh);
        pair.differs ||= target.differs;
        target.referrers.push(pair);
      }
    }
    const different = fresh.filter(({ differs }) => differs);
    for (const pair of reachable(different, ({ referrers }) => referrers)) pair.differs = true;
    return pairs.every(({ differs }) => !differs);
  }

  #pairOf([old, next]: [Definition, Definition], fresh: DefinitionPair[]): DefinitionPair {
    const pairs = this.#pairs.get(old) ?? new Map<Definition, DefinitionPair>();
    let pair = pairs.get(next);
    if (pair) return pair;
    this.#budget.spend(10);
    pair = { old, next, referrers: [], differs: false };
    this.#pairs.set(old, pairs.set(next, pair));
    fresh.push(pair);
    return pair;
  }

  /** Compares all but the targets of references, which it adds to `references`. */
  #alike(old: Normalized | undefined, next: Normalized | undefined, references: [Definition, Definition][]): boolean {
    if (old === next) return true;
    if (typeof old !== "object" || typeof next !== "object") return false;
    const keys = Object.keys(old);
    this.#budget.spend(2 + keys.length);
    if (keys.length !== Object.keys(next).length || old[HIDDEN]?.size !== next[HIDDEN]?.size) return false;
    if (old.$ref && next.$ref) references.push([old.$ref, next.$ref]);
    const alike = (a: Normalized | undefined, b: Normalized | undefined): boolean => this.#alike(a, b, references);
    return (
      this.#hasSameMetadata(old, next) &&
      keys.every((key) => {
        const [a, b] = [Reflect.get(old, key), Reflect.get(next, key)];
        const shape = KEYWORDS.get(key)?.shape;
        if (b === undefined || shape === "reference") return b !== undefined;
        if (shape === "schema" || shape === "items") return alike(a, b);
        if (shape !== "schemas" && shape !== "schemasByName") return isDeepEqual(a, b, this.#budget);
        const names = Object.keys(a);
        return (
          names.length === Object.keys(b).length &&
          names.every((name) => Object.hasOwn(b, name) && alike(a[name], b[name]))
        );
      })
    );
  }

  /** Flags count too, since one that has no effect, such as a lone `exclusiveMinimum`, leaves no assertion. */
  #hasSameMetadata(old: Assertions, next: Assertions): boolean {
    const [was, is] = [writtenKeysOf(old), writtenKeysOf(next)];
    const keys = Object.keys(was);
    const isAlike = (key: string): boolean =>
      Object.hasOwn(is, key) &&
      (!(isMetadata(key) || typeof was[key] === "boolean") || isDeepEqual(was[key], is[key], this.#budget));
    return keys.length === Object.keys(is).length && keys.every(isAlike);
  }
}

/** Whether a key says nothing of a value's validity: `default`, `title`, or one that JSON Schema does not know. */
export function isMetadata(key: string): boolean {
  return (KEYWORDS.get(key)?.shape ?? "metadata") === "metadata";
}
