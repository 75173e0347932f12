// What would mend a refused edge: adapters, and chains of the workflow's own functions.
import type { Shape } from "../adapters/shape.ts";
import type { Adapter } from "../adapters/suggest/suggest.ts";
import { ifReadable } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import { once } from "../base/once.ts";
import { fitOf } from "../compare/findings.ts";
import { isRefused } from "../explain/verdict.ts";
import { rewriteType, variablesIn } from "../model/rewrite.ts";
import { ANY, type Type } from "../model/type.ts";
import type { Typed } from "../scope/scope.ts";
import { Binder } from "./bind.ts";
import { isGeneric } from "./bind-node.ts";
import { ChainFinder } from "./chains.ts";
import type { Graph } from "./graph.ts";
import type { Suggestions } from "./report.ts";
import type { WorkflowEdge } from "./request.ts";
import { rankOfWire, type Wire } from "./wires.ts";

export const NO_SUGGESTIONS: Suggestions = { adapters: [], via: [] };

/** It spends whatever budget is left, so it must run after all else that the request asks for. */
export class Suggester {
  readonly #graph: Graph;
  readonly #strict: boolean;
  readonly #binder = once(() => new Binder(this.#graph.traced, this.#graph.scopes));
  readonly #chains = once(() => new ChainFinder(this.#graph.functions, this.#graph.scopes));
  /** Many edges of a large graph join the same two ports of the same functions. */
  readonly #known = new Map<string, Suggestions>();
  readonly #ids = new Map<Shape, number>();

  constructor(graph: Graph, strict: boolean) {
    this.#graph = graph;
    this.#strict = strict;
    graph.scopes.budget.reserve = 0;
  }

  /** For the graph's own edges, by their indexes. */
  forEdges(): (index: number | undefined) => Suggestions | undefined {
    const { wires } = this.#graph.traced;
    const byIndex = new Map<number | undefined, Wire>(wires.map((wire) => [wire.index, wire]));
    const into = groupBy(wires, ({ to }) => to);
    return (index) => {
      const wire = byIndex.get(index);
      return wire && this.forWire(wire, () => into.get(wire.to)?.filter((other) => other !== wire) ?? []);
    };
  }

  /** `beside` are the other wires into its node. Gives `undefined` if the budget runs out. */
  forWire(written: Wire, beside: () => readonly Wire[]): Suggestions | undefined {
    const { scopes } = this.#graph;
    const { budget } = scopes;
    const trying = (adapter: WorkflowEdge["adapter"]): Wire | undefined =>
      this.#binder().tryOut({ ...written, edge: { ...written.edge, adapter } }, beside);
    const find = (): Suggestions => {
      const plain = trying(undefined);
      // If the plain wire is allowed, the edge's own adapter is at fault, and removing it is all the mending needed.
      if (!plain || !isRefused(fitOf(rankOfWire(plain, scopes)), this.#strict)) return NO_SUGGESTIONS;
      const { adapters, via } = this.#between(plain);
      // An adapter changes what a generic name is inferred to be, so there it is judged again with the other edges.
      const judgedAgain = (adapter: Adapter): Adapter[] => {
        const wire = trying(adapter.steps);
        const fit = wire ? fitOf(rankOfWire(wire, scopes)) : "incompatible";
        return isRefused(fit, this.#strict) ? [] : [{ ...adapter, fit }];
      };
      const found = { adapters: isGeneric(written.to) ? adapters.flatMap(judgedAgain) : adapters, via };
      budget.spendOn(JSON.stringify(found));
      return found;
    };
    return budget.attempt(budget.left / 2, () => ifReadable(find));
  }

  #between({ source, target: pattern, to, isOptional, isRequired }: Wire): Suggestions {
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
      .adaptersFor(question, (from, into) => scopes.compare(from, into), this.#strict, scopes.budget);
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
  const isName = (part: Type): boolean => part.kind === "variable" && part.id > 0;
  const replace = (part: Type): Type | undefined => {
    if (isName(part)) return ANY;
    return variablesIn(part, scope.budget).some(isName) ? undefined : part;
  };
  return { ...pattern, type: rewriteType(type, replace, scope.dialect.tidy, scope.budget) };
}
