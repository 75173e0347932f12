// What would mend a refused edge: adapters, and chains of the workflow's own functions.
import type { Shape } from "../adapters/shape.ts";
import { ifApplicable } from "../adapters/step-error.ts";
import type { AdapterStep } from "../adapters/steps.ts";
import type { Adapter } from "../adapters/suggest/suggest.ts";
import { ifReadable } from "../base/errors.ts";
import { once } from "../base/once.ts";
import { type Fit, fitOf, INCOMPATIBLE, worse } from "../compare/findings.ts";
import { isRefused } from "../explain/verdict.ts";
import { rewriteType, variablesIn } from "../model/rewrite.ts";
import { ANY, type Type } from "../model/type.ts";
import type { Typed } from "../scope/scope.ts";
import type { BoundGraph, NewWire } from "./bound-graph.ts";
import { ChainFinder } from "./chains.ts";
import type { Graph } from "./graph.ts";
import { isGeneric } from "./nodes.ts";
import type { Suggestions } from "./report.ts";
import { mayBringNothing, rankOfWire, type Wire } from "./wires.ts";

export const NO_SUGGESTIONS: Suggestions = { adapters: [], via: [] };

const MOST_ADAPTERS = 8;

/** It spends whatever budget is left, so it must run after all else that the request asks for. */
export class Suggester {
  readonly #bound: BoundGraph;
  readonly #graph: Graph;
  readonly #keepsAdapters: boolean;
  readonly #chains = once(() => new ChainFinder(this.#graph));
  /** Many edges of a large graph join the same two ports of the same functions. */
  readonly #known = new Map<string, Suggestions>();
  readonly #ids = new Map<Shape, number>();

  /** With `keepsAdapters`, what is suggested goes on from what an edge's own adapter gives. */
  constructor(bound: BoundGraph, keepsAdapters = false) {
    this.#bound = bound;
    this.#keepsAdapters = keepsAdapters;
    this.#graph = bound.graph;
    bound.graph.scopes.budget.reserve = 0;
  }

  /** For the graph's own edges, by their indexes. */
  forEdges(): (index: number | undefined) => Suggestions | undefined {
    const byIndex = new Map<number | undefined, Wire>(this.#graph.traced.wires.map((wire) => [wire.index, wire]));
    return (index) => {
      const written = byIndex.get(index);
      return written && this.forWire({ written, replaces: [written.index] });
    };
  }

  /** Gives `undefined` if the budget runs out. */
  forWire({ written, replaces }: NewWire): Suggestions | undefined {
    const { scopes, strict } = this.#graph;
    const { budget } = scopes;
    const bound = this.#bound;
    const kept = this.#keepsAdapters && Array.isArray(written.edge.adapter) ? written.edge.adapter : [];
    const trying = (steps: readonly AdapterStep[]): { wire: Wire; fit: Fit } | undefined => {
      const adapter = [...kept, ...steps];
      const addition = { written: { ...written, edge: { ...written.edge, adapter } }, replaces };
      const wire = bound.tryOut(addition);
      if (!wire) return undefined;
      const rank = rankOfWire(wire, scopes);
      const own =
        rank !== INCOMPATIBLE && bound.bearsOnInputs(wire) ? bound.consequencesOf(addition, wire).own : undefined;
      return { wire, fit: fitOf(worse(rank, own?.rank ?? rank)) };
    };
    const find = (): Suggestions => {
      const plain = trying([]);
      // If the plain wire is allowed, the edge's own adapter is at fault, and removing it is all the mending needed.
      if (!plain || plain.wire.stepError || !isRefused(plain.fit, strict)) return NO_SUGGESTIONS;
      // A wire that some case of its target takes, and not the one that holds, is tried against each.
      const fitsSomeCase = !isRefused(fitOf(rankOfWire(plain.wire, scopes)), strict);
      const cases = fitsSomeCase ? scopes.shapeOf(plain.wire.target).members() : [];
      const { adapters, via } = fitsSomeCase
        ? { adapters: cases.flatMap(({ typed }) => this.#between({ ...plain.wire, target: typed }).adapters), via: [] }
        : this.#between(plain.wire);
      // An adapter changes what a generic name is inferred to be, and which case of a union the port is. So there it is
      // judged again with the node's other inputs.
      const judgedAgain = (adapter: Adapter): Adapter[] => {
        const { fit = "incompatible" } = trying(adapter.steps) ?? {};
        return isRefused(fit, strict) ? [] : [{ ...adapter, fit }];
      };
      const needsTrying = bound.bearsOnInputs(written) || kept.length > 0;
      const fitting = needsTrying ? adapters.flatMap(judgedAgain).slice(0, MOST_ADAPTERS) : adapters;
      const found = { adapters: fitting.map((one) => ({ ...one, steps: [...kept, ...one.steps] })), via };
      budget.spendOn(JSON.stringify(found));
      return found;
    };
    return budget.attempt(budget.left / 2, () => ifReadable(() => ifApplicable(find)));
  }

  #between(wire: Wire): Suggestions {
    const { source, target: pattern, to, isRequired } = wire;
    const isOptional = mayBringNothing(wire);
    const { scopes } = this.#graph;
    const target = isGeneric(to) ? withNamesOpen(pattern) : pattern;
    const question = {
      source: { shape: scopes.shapeOf(source), mayBeAbsent: isOptional },
      target: scopes.shapeOf(target),
      isRequired,
    };
    const key = [this.#idOf(question.source.shape), this.#idOf(question.target), isOptional, isRequired].join();
    const known = this.#known.get(key);
    if (known) return known;
    const adapters = scopes
      .adapters()
      .adaptersFor(question, (from, into) => scopes.compare(from, into), this.#graph.strict, scopes.budget);
    const found = { adapters, via: this.#chains().between(source, target) };
    this.#known.set(key, found);
    return found;
  }

  #idOf(shape: Shape): number {
    const id = this.#ids.get(shape) ?? this.#ids.size;
    this.#ids.set(shape, id);
    return id;
  }
}

/** A generic name that no edge has given a type yet can take any. */
function withNamesOpen(pattern: Typed): Typed {
  const { type, scope } = pattern;
  // In a schema such a name stands for its bound already.
  if (type.kind === "schema") return pattern;
  const isName = (part: Type): boolean => part.kind === "variable" && part.id > 0;
  const replace = (part: Type): Type | undefined => {
    if (isName(part)) return ANY;
    return variablesIn(part, scope.budget).some(isName) ? undefined : part;
  };
  return { ...pattern, type: rewriteType(type, replace, scope.dialect.tidy, scope.budget) };
}
