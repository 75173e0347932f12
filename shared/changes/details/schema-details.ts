// Lists what differs between two versions of a schema, each place with its own level.
//
// A difference is judged by a small proof: does the source, at that place, meet the one rule of the target that
// differs? A schema is monotone in its parts, so if each of those holds, the whole does. Where it is not, as under
// `not`, a difference takes the level of all such keywords of the schema around it.
import type { Path } from "../../base/json.ts";
import type { Counterexample } from "../../compare/counterexample.ts";
import { INCOMPATIBLE, SAFE } from "../../compare/findings.ts";
import type { Normalized } from "../../dialects/json-schema/normalized.ts";
import type { ReadSchema } from "../../dialects/json-schema/schema.ts";
import type { Side } from "../../documents/signature.ts";
import type { Comparison } from "../../scope/dialect.ts";
import type { Scope } from "../../scope/scope.ts";
import { type ChangeLevel, type FoundDetail, milderOf, worseOf } from "../change.ts";
import { type ChangeSite, siteOf } from "../site.ts";
import { tiedRulesOf } from "./conditions.ts";
import type { Difference, Remarker } from "./difference.ts";
import { PairGraph, type PairNode } from "./pairs.ts";
import { type PairAtPath, pairsAtPaths } from "./paths.ts";
import { SchemaKeys } from "./schema-keys.ts";

export interface Detailed {
  readonly details: readonly FoundDetail[];
  /** Some of them hold at further paths too. */
  readonly isPartial: boolean;
}

type Question = Pick<Difference, "rule" | "source" | "isDoubt">;

interface Judgement {
  readonly level: ChangeLevel;
  readonly counterexample?: Counterexample | undefined;
}

/** Each proof builds a whole value, so those for one wide object would take quadratic time. */
const MOST_PROOFS_PER_PAIR = 24;
const STEPS_PER_DETAIL = 40;
const OF_OVERLAP = ["several_members", "undecided", "unlocated"];

export class SchemaDetails {
  readonly #side: Side;
  readonly #isHttp: boolean;
  readonly #remarker: Remarker;
  readonly #scope: Scope;
  readonly #judgements = new Map<Question, Judgement>();
  readonly #tied = new Map<PairNode, Question>();
  readonly #proofCounts = new Map<PairNode, number>();
  readonly #keys: SchemaKeys;
  readonly #proofs = new Map<string, Comparison>();
  #graph: PairGraph | undefined;

  constructor(side: Side, isHttp: boolean, remarker: Remarker, scope: Scope) {
    this.#side = side;
    this.#isHttp = isHttp;
    this.#remarker = remarker;
    this.#scope = scope;
    this.#keys = new SchemaKeys(scope.budget);
  }

  /** Gives null if nothing differs, and `undefined` if the work for that ran out. */
  pairOf(old: ReadSchema, next: ReadSchema): PairNode | null | undefined {
    const { budget } = this.#scope;
    const settings = {
      side: this.#side,
      isHttp: this.#isHttp,
      remarker: this.#remarker,
      patterns: next.store.patterns,
      budget,
    };
    const graph = this.#graph ?? new PairGraph(settings);
    const root = budget.attempt(budget.left / 2, () => graph.pairOf(old.root.body, next.root.body));
    this.#graph = root === undefined ? undefined : graph;
    return root;
  }

  /** No detail is worse than `level`, the whole's. Gives `undefined` if there are too many to list. */
  details(
    root: PairNode,
    types: readonly [ReadSchema, ReadSchema],
    level: ChangeLevel,
    wanted: readonly Path[],
    port: ChangeSite,
  ): Detailed | undefined {
    const listed = this.#listed(root, "differs", wanted, ({ differences }) => differences);
    const details = listed?.entries.flatMap(({ item, pair }): FoundDetail[] => {
      const { code, field, message, hint, isDoubt, isRisky, isFreeField = false, rule } = item;
      const judged = pair.isTied && !isDoubt ? untied(pair) : pair;
      const question = judged === pair ? item : this.#tiedAt(judged.node);
      const own: Judgement = level === "compatible" ? { level } : this.#judge(question, judged.node, types);
      if (isDoubt && own.level === "compatible") return [];
      return [
        {
          path: field === undefined ? pair.path : [...pair.path, field],
          code,
          level: worseOf(milderOf(own.level, level), isRisky ? "risky" : "compatible"),
          message,
          hint,
          ...(own.counterexample && { counterexample: { ...own.counterexample, path: judged.path } }),
          site: item.site ?? siteAt(pair, port),
          isFreeField,
          isUnsent:
            code === "field_added" && rule === undefined && !pair.isTied && this.#isHttp && this.#side === "inputs",
        },
      ];
    });
    return details && { details, isPartial: listed?.isPartial ?? false };
  }

  /** The places that differ and that no value of the new version reaches. */
  emptyPlaces(root: PairNode, next: ReadSchema): Path[] {
    const scope = this.#scope;
    const isEmpty = (schema: Normalized): boolean =>
      scope.compare({ type: next.partOf(schema), scope }, { type: next.partOf(false), scope }).rank <= SAFE;
    const placesAt = ({ node, path }: PairAtPath): Path[] => {
      if (isEmpty(node.next.body)) return [path];
      const steps = node.inner.flatMap((inner) => (inner.node.differs ? inner.step : []));
      return [...new Set([...steps, ...node.differences.map(({ field }) => field)])]
        .filter((field): field is string => typeof field === "string" && field !== "*")
        .filter((field) => isEmpty({ allOf: [node.next.body], type: "object", required: [field] }))
        .map((field) => [...path, field]);
    };
    const search = (): Path[] => pairsAtPaths(root, "differs", [], scope.budget).pairs.flatMap(placesAt);
    return scope.budget.attempt(scope.budget.left / 3, search) ?? [];
  }

  remarks(root: PairNode, port: ChangeSite): Detailed | undefined {
    const listed = this.#listed(root, "hasRemarks", [], ({ remarks }) => remarks);
    const details = listed?.entries.map(
      ({ item: { code, message, site }, pair }): FoundDetail => ({
        path: pair.path,
        code,
        level: "risky",
        message,
        site: site ?? siteAt(pair, port),
      }),
    );
    return details && { details, isPartial: listed?.isPartial ?? false };
  }

  #listed<Item extends { readonly message: string }>(
    root: PairNode,
    flag: "differs" | "hasRemarks",
    wanted: readonly Path[],
    itemsOf: (node: PairNode) => readonly Item[],
  ): { entries: { item: Item; pair: PairAtPath }[]; isPartial: boolean } | undefined {
    const { budget } = this.#scope;
    return budget.attempt(budget.left / 3, () => {
      const { pairs, isPartial } = pairsAtPaths(root, flag, wanted, budget);
      const entries = pairs.flatMap((pair) =>
        itemsOf(pair.node).map((item) => {
          budget.spend(STEPS_PER_DETAIL + 2 * pair.path.length + (item.message.length >> 1));
          return { item, pair };
        }),
      );
      return { entries, isPartial };
    });
  }

  /** Asks whether the source meets all the target's rules at a place that are not monotone. */
  #tiedAt(node: PairNode): Question {
    const [source, target] = this.#side === "inputs" ? [node.old, node.next] : [node.next, node.old];
    const question = this.#tied.get(node) ?? { rule: tiedRulesOf(target, source) };
    this.#tied.set(node, question);
    return question;
  }

  /** One that no proof can be spent on is taken to be as bad as the whole. */
  #judge(difference: Question, node: PairNode, [old, next]: readonly [ReadSchema, ReadSchema]): Judgement {
    const { rule, isDoubt } = difference;
    const known = this.#judgements.get(difference);
    if (known || rule === undefined) return known ?? { level: "compatible" };
    const scope = this.#scope;
    const count = this.#proofCounts.get(node) ?? 0;
    if ((count >= MOST_PROOFS_PER_PAIR && !isDoubt) || scope.budget.left < scope.budget.reserve)
      return { level: "breaking" };
    this.#proofCounts.set(node, count + 1);
    const [from, to, { body }] = this.#side === "inputs" ? [old, next, node.old] : [next, old, node.next];
    const values = difference.source ?? body;
    const key = this.#keys.of(values, rule);
    const proof =
      this.#proofs.get(key) ?? scope.compare({ type: from.partOf(values), scope }, { type: to.partOf(rule), scope });
    this.#proofs.set(key, proof);
    const level = levelOf(proof, difference);
    const judgement: Judgement = {
      level,
      counterexample: proof.prover && level === "breaking" ? proof.counterexample : undefined,
    };
    this.#judgements.set(difference, judgement);
    return judgement;
  }
}

function levelOf({ rank, findings }: Comparison, { isDoubt, source }: Question): ChangeLevel {
  // A `oneOf` is in doubt only for its overlap. What else its members lack is told by their own differences.
  const isOverlap = isDoubt && source !== undefined;
  if (rank <= SAFE || (isOverlap && !findings.some(({ cause }) => OF_OVERLAP.includes(cause)))) return "compatible";
  return rank === INCOMPATIBLE ? "breaking" : "risky";
}

/** The nearest pair around this one in which the whole is still monotone. */
function untied(pair: PairAtPath): PairAtPath {
  let own = pair;
  while (own.isTied && own.outer) own = own.outer;
  return own;
}

function siteAt({ written }: PairAtPath, port: ChangeSite): ChangeSite {
  return written ? siteOf(written) : port;
}
