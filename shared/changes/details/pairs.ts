// Pairs the parts of two versions of a schema, and notes what differs in each pair.
//
// The pairs form a graph, in which a shared or recursive schema stands once. So a change to it is worked out once, and
// then only followed to each place that uses it.
import type { Budget } from "../../base/budget.ts";
import { reachable } from "../../base/reachable.ts";
import type { Normalized } from "../../dialects/json-schema/normalized.ts";
import type { Patterns } from "../../dialects/json-schema/pattern.ts";
import type { Side } from "../../documents/signature.ts";
import { ARRAY, OBJECT } from "../../sets/kinds.ts";
import { aligned, compareConditions, isRegrouped } from "./conditions.ts";
import { compareFields, compareItems, compareOtherFields } from "./containers.ts";
import {
  type Difference,
  type InnerPair,
  type OutlinePair,
  type Remark,
  type Remarker,
  siteOfKeyword,
} from "./difference.ts";
import { MemberMatcher } from "./members.ts";
import { type Outline, Outlines } from "./outline.ts";
import { Sameness } from "./sameness.ts";
import { compareConstraints, compareKinds, compareValues } from "./scalars.ts";
import { compareUnions, compareWithUnion } from "./unions.ts";

export interface PairNode {
  readonly old: Outline;
  readonly next: Outline;
  readonly isBare: boolean;
  readonly differences: Difference[];
  readonly remarks: Remark[];
  readonly inner: (Pick<InnerPair, "step" | "isTied"> & { readonly node: PairNode })[];
  readonly outer: PairNode[];
  /** Whether it, or a pair that it leads to, has a difference, and the same for a remark. */
  differs: boolean;
  hasRemarks: boolean;
}

export interface PairSettings {
  readonly side: Side;
  readonly isHttp: boolean;
  readonly remarker: Remarker;
  readonly patterns: Patterns;
  readonly budget: Budget;
}

const STEPS_PER_PAIR = 60;

export class PairGraph {
  readonly #settings: PairSettings;
  readonly #outlines: Outlines;
  readonly #matcher: MemberMatcher;
  readonly #sameness: Sameness;
  /** Null for two schemas that are written alike. */
  readonly #nodes = new Map<string, PairNode | null>();

  constructor(settings: PairSettings) {
    this.#settings = settings;
    this.#outlines = new Outlines(settings.budget);
    this.#matcher = new MemberMatcher(this.#outlines);
    this.#sameness = new Sameness(settings.budget);
  }

  /** Gives null if nothing differs. If the budget runs out in here, the graph must not be used again. */
  pairOf(old: Normalized, next: Normalized): PairNode | null {
    const fresh: PairNode[] = [];
    const root = this.#nodeOf({ old: this.#outlines.of([old]), next: this.#outlines.of([next]) }, fresh);
    for (const node of fresh) this.#fill(node, fresh);
    for (const flag of ["differs", "hasRemarks"] as const)
      for (const node of reachable(
        fresh.filter((one) => one[flag]),
        ({ outer }) => outer,
      ))
        node[flag] = true;
    return root?.differs || root?.hasRemarks ? root : null;
  }

  #nodeOf({ old, next, isBare = false }: InnerPair, fresh: PairNode[]): PairNode | null {
    const key = `${old.id} ${next.id} ${isBare}`;
    let node = this.#nodes.get(key);
    if (node !== undefined) return node;
    node = this.#sameness.holds(old.body, next.body)
      ? null
      : { old, next, isBare, differences: [], remarks: [], inner: [], outer: [], differs: false, hasRemarks: false };
    this.#nodes.set(key, node);
    if (node) fresh.push(node);
    return node;
  }

  #fill(node: PairNode, fresh: PairNode[]): void {
    const { old, next, differences } = node;
    const { remarker, ...settings } = this.#settings;
    settings.budget.spend(STEPS_PER_PAIR * (1 + old.parts.length + next.parts.length));
    const [source, target] = settings.side === "inputs" ? [old, next] : [next, old];
    const pair: OutlinePair = {
      ...settings,
      old,
      next,
      source,
      target,
      differences,
      inner: [],
      outlines: this.#outlines,
      matcher: this.#matcher,
    };
    const [oldParts, nextParts] = compareWithUnion(pair) ?? compareKeywords(pair);
    if (!node.isBare) node.remarks.push(...remarker(oldParts, nextParts));
    // A doubt about a `oneOf` arises only once something else differs.
    node.differs = differences.some(({ isDoubt }) => !isDoubt);
    node.hasRemarks = node.remarks.length > 0;
    if (!node.differs && isRegrouped(pair)) {
      node.differs = true;
      const message = "Its keywords are grouped in another way";
      differences.push({ code: "type_changed", message, site: siteOfKeyword(next), rule: target.body, isDoubt: true });
    }
    for (const { step, isTied = false, ...schemas } of pair.inner) {
      const inner = this.#nodeOf(schemas, fresh);
      if (!inner) continue;
      node.inner.push({ node: inner, isTied, ...(step !== undefined && { step }) });
      inner.outer.push(node);
      node.differs ||= inner.differs;
      node.hasRemarks ||= inner.hasRemarks;
    }
  }
}

function compareKeywords(pair: OutlinePair): [old: Outline["parts"], next: Outline["parts"]] {
  const { old, next } = pair;
  if (compareKinds(pair)) {
    compareValues(pair);
    compareConstraints(pair);
    if (old.kinds & next.kinds & OBJECT) {
      compareFields(pair);
      compareOtherFields(pair);
    }
    if (old.kinds & next.kinds & ARRAY) compareItems(pair);
    const inOrder = aligned(pair);
    compareUnions(inOrder);
    compareConditions(inOrder);
  }
  return [old.parts, next.parts];
}
