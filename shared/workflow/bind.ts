// Infers the generic names of a whole graph, in topological order.
import { stronglyConnected } from "../base/graph.ts";
import { groupBy } from "../base/groups.ts";
import type { Typed } from "../scope/scope.ts";
import { NodeBinder, type NodeBindings, nameOf } from "./bind-node.ts";
import { isGeneric, type Node } from "./nodes.ts";
import type { Resolved } from "./report.ts";
import type { GraphScopes } from "./scopes.ts";
import type { DoubtfulPort, Traced } from "./trace.ts";
import type { Wire } from "./wires.ts";

/** The edges into one node. */
export interface Incoming {
  readonly wires: readonly Wire[];
  readonly doubtful: readonly DoubtfulPort[];
}

const UNBOUND: NodeBindings = new Map();

/** What a change to the edges into one node makes of the generic names, there and downstream. */
export interface Rebound {
  /** The wires that get new types. */
  readonly wires: readonly Wire[];
  /** The nodes whose names get new types. */
  readonly names: ReadonlyMap<Node, NodeBindings>;
}

export class Binder {
  /**
   * The graph's wires with their generic names substituted, in the order of the edges. One whose source has an unbound
   * name is left out, since the fault that left it unbound is reported already.
   */
  readonly wires: readonly Wire[];
  readonly node: NodeBinder;
  readonly #traced: Traced;
  readonly #scopes: GraphScopes;
  /** By node: the wires that give its names their types, and the wires that pass those types on. */
  readonly #into: ReadonlyMap<Node, readonly Wire[]>;
  readonly #outOf: ReadonlyMap<Node, readonly Wire[]>;
  /** Each node's strongly connected component: the nodes whose names depend on one another in a cycle. */
  readonly #groups = new Map<Node, readonly Node[]>();
  readonly #bound = new Map<Node, NodeBindings>();
  /** While a new wire is being tried, the bindings that differ from `#bound`. */
  readonly #rebound = new Map<Node, NodeBindings>();

  constructor(traced: Traced, scopes: GraphScopes) {
    this.#traced = traced;
    this.#scopes = scopes;
    this.node = new NodeBinder(scopes, (node) => this.#rebound.get(node) ?? this.#bound.get(node) ?? UNBOUND);
    this.#into = groupBy(this.#binding(traced.wires), ({ to }) => to);
    this.#outOf = groupBy(
      traced.wires.filter((wire) => this.node.passesOn(wire)),
      ({ from }) => from,
    );
    const incoming = (node: Node): Incoming => this.#incoming(node);
    const filled = this.#inOrder(new Set([...this.#into.keys(), ...traced.nodes.filter(isGeneric)]), incoming).flatMap(
      (group) => {
        for (const node of group) this.#groups.set(node, group);
        return this.#bindGroup(group, incoming, this.#bound);
      },
    );
    this.wires = [...filled, ...this.#intoPlainPorts(traced.wires)].sort((a, b) => a.index - b.index);
  }

  resolved(): Resolved {
    const { budget } = this.#scopes;
    const byNode = [...this.#bound]
      .filter(([, names]) => names.size > 0)
      .sort(([a], [b]) => a.index - b.index)
      .map(([node, names]) => [
        budget.spendOn(node.key),
        Object.fromEntries(
          Array.from(names, ([id, { type, scope }]) => [budget.spendOn(nameOf(node, id)), scope.print(type)]),
        ),
      ]);
    return Object.fromEntries(byNode);
  }

  namesOf(node: Node): NodeBindings {
    return this.#bound.get(node) ?? UNBOUND;
  }

  /** Whether the wire gives a generic name a type. */
  binds(wire: Wire): boolean {
    return this.node.binds(wire);
  }

  /** Substitutes the names in a new wire, given the other wires into its node. The graph's bindings do not change. */
  tryOut(wire: Wire, beside: () => readonly Wire[]): Wire | undefined {
    if (!this.node.binds(wire)) return this.node.withSource(wire);
    return this.#trying(() => {
      for (const node of this.#groupOf(wire.to)) this.#rebound.set(node, UNBOUND);
      const { judged } = this.node.bind(wire.to, [...this.#binding(beside()), wire], []);
      return judged.find(({ index }) => index === wire.index);
    });
  }

  /**
   * Gives what would get new types if `changed` were the edges into `start`: its own wires, and those downstream as far
   * as a binding changes. The change must close no cycle. The graph's bindings do not change.
   */
  propagate(start: Node, changed: Incoming): Rebound {
    const own = { ...changed, wires: this.#binding(changed.wires) };
    const incoming = (node: Node): Incoming => (node === start ? own : this.#incoming(node));
    // The change may break a cycle, whose nodes can then bind one another after all.
    const stale = new Set(this.#groupOf(start));
    const rebind = (group: readonly Node[]): Wire[] => {
      if (!group.some((node) => stale.has(node))) return [];
      const filled = this.#bindGroup(group, incoming, this.#rebound);
      for (const node of group) {
        if (this.#isAsBefore(node)) this.#rebound.delete(node);
        else for (const { to } of this.#outOf.get(node) ?? []) stale.add(to);
      }
      return filled;
    };
    return this.#trying(() => {
      // Most wires change no name, and then nothing downstream is looked at.
      const alone = stale.size === 1 ? rebind([start]) : undefined;
      if (alone && this.#rebound.size === 0) return { wires: alone, names: new Map() };
      const filled = this.#inOrder(this.#downstreamOf(start), incoming).flatMap(rebind);
      const onwards = this.#intoPlainPorts([...this.#rebound.keys()].flatMap((node) => this.#outOf.get(node) ?? []));
      return { wires: [...filled, ...onwards], names: new Map(this.#rebound) };
    });
  }

  /**
   * Bindings are stored only after the whole component is done. So no node in a cycle binds another, whatever their
   * order.
   */
  #bindGroup(group: readonly Node[], incoming: (node: Node) => Incoming, kept: Map<Node, NodeBindings>): Wire[] {
    for (const node of group) kept.set(node, UNBOUND);
    const results = group.map((node) => {
      const { wires, doubtful } = incoming(node);
      return { node, ...this.node.bind(node, wires, doubtful) };
    });
    for (const { node, names } of results) kept.set(node, names);
    return results.flatMap(({ judged }) => judged);
  }

  /** The components in topological order. */
  #inOrder(nodes: ReadonlySet<Node>, incoming: (node: Node) => Incoming): Node[][] {
    return stronglyConnected(nodes, (node) => {
      const { wires } = incoming(node);
      this.#scopes.budget.spend(wires.length);
      return wires.flatMap((wire) => (nodes.has(wire.from) && this.node.passesOn(wire) ? wire.from : []));
    });
  }

  #downstreamOf(start: Node): Set<Node> {
    const reached = new Set([start]);
    for (const node of reached) {
      const wires = this.#outOf.get(node) ?? [];
      this.#scopes.budget.spend(4 + wires.length);
      for (const { to } of this.#binding(wires)) reached.add(to);
    }
    return reached;
  }

  #isAsBefore(node: Node): boolean {
    const [before, now] = [this.#bound.get(node) ?? UNBOUND, this.#rebound.get(node) ?? UNBOUND];
    return now.size === before.size && [...now].every(([id, binding]) => isSameType(binding, before.get(id)));
  }

  #trying<Result>(work: () => Result): Result {
    try {
      return work();
    } finally {
      this.#rebound.clear();
    }
  }

  #groupOf(node: Node): readonly Node[] {
    const group = this.#groups.get(node) ?? [node];
    this.#scopes.budget.spend(group.length);
    return group;
  }

  #incoming(node: Node): Incoming {
    return { wires: this.#into.get(node) ?? [], doubtful: this.#traced.doubtful.get(node) ?? [] };
  }

  #binding(wires: readonly Wire[]): Wire[] {
    return wires.filter((wire) => this.node.binds(wire));
  }

  #intoPlainPorts(wires: readonly Wire[]): Wire[] {
    return wires.flatMap((wire) => (this.node.binds(wire) ? [] : (this.node.withSource(wire) ?? [])));
  }
}

function isSameType(a: Typed, b: Typed | undefined): boolean {
  if (b === undefined || a.scope !== b.scope || !a.isMixed !== !b.isMixed) return false;
  return a.type === b.type || a.scope.print(a.type) === b.scope.print(b.type);
}
