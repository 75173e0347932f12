// A graph whose generic names have their types, and what one more wire would change in it.
import { groupBy } from "../base/groups.ts";
import { once } from "../base/once.ts";
import { INCOMPATIBLE } from "../compare/findings.ts";
import { Binder, type Rebound } from "./bind.ts";
import type { Graph } from "./graph.ts";
import { InputJudge } from "./node-inputs.ts";
import type { Node } from "./nodes.ts";
import type { InputFault } from "./report.ts";
import { asEntry, entryKeyOf, type Feed, portNameOf, type Wire } from "./wires.ts";

/** A wire as its edge is written, with the indexes of the edges that go to make room for it. */
export interface NewWire {
  readonly written: Wire;
  readonly replaces: readonly number[];
}

export interface Consequences {
  /** The wires that get new types. */
  readonly changed: readonly Wire[];
  /** The gravest new fault in the inputs of the wire's own node, if no other edge is to blame for it. */
  readonly own: InputFault | undefined;
  /** The other edges that are to blame for a new fault in the inputs of some node. */
  readonly blamed: readonly number[];
}

export class BoundGraph {
  readonly graph: Graph;
  readonly binder: Binder;
  readonly #judge: InputJudge;
  readonly #faults = new Map<Node, readonly InputFault[]>();
  readonly #present = once(() => new Map(this.binder.wires.map((wire) => [wire.index, wire])));
  readonly #wiresInto = once(() => groupBy(this.graph.traced.wires, ({ to }) => to));

  constructor(graph: Graph) {
    this.graph = graph;
    this.binder = new Binder(graph.traced, graph.scopes);
    this.#judge = new InputJudge(graph.scopes, this.binder.node);
  }

  /** The wire of one of the graph's edges, with its generic names substituted. */
  readonly wireAt = (index: number): Wire | undefined => this.#present().get(index);

  /** As their edges are written. */
  wiresInto(node: Node): readonly Wire[] {
    const wires = this.#wiresInto().get(node) ?? [];
    this.graph.scopes.budget.spend(4 * wires.length);
    return wires;
  }

  feedsOf(node: Node): readonly Feed[] {
    return this.graph.traced.feeds.get(node) ?? [];
  }

  inputFaultsOf(node: Node): readonly InputFault[] {
    const inputs = { node, feeds: this.feedsOf(node), wireAt: this.wireAt, names: this.binder.namesOf(node) };
    const faults = this.#faults.get(node) ?? this.#judge.faultsOf(inputs);
    this.#faults.set(node, faults);
    return faults;
  }

  /** The new wire with its generic names substituted. Gives `undefined` if its source has an unbound one. */
  tryOut(addition: NewWire): Wire | undefined {
    return this.binder.tryOut(addition.written, () => this.#beside(addition));
  }

  /** Whether anything but the wire's own two types can speak against it. */
  bearsOnInputs(wire: Wire): boolean {
    return this.#judge.dependsOn(wire);
  }

  /** `wire` is what `tryOut` gave. */
  consequencesOf(addition: NewWire, wire: Wire): Consequences {
    const { to, index } = wire;
    const { wires: changed, names } = this.binder.binds(wire) ? this.#rebound(addition) : this.#turnedEntry(addition);
    const wires = new Map([...changed, wire].map((one) => [one.index, one]));
    const wireAt = (at: number): Wire | undefined => wires.get(at) ?? this.wireAt(at);
    const blamed: number[] = [];
    let own: InputFault | undefined;
    for (const [node, into] of groupBy(wires.values(), (one) => one.to)) {
      if (!into.some((one) => this.bearsOnInputs(one))) continue;
      const feeds = node === to ? this.#feedsWith(addition) : this.feedsOf(node);
      const now = this.#judge.faultsOf({ node, feeds, wireAt, names: names.get(node) ?? this.binder.namesOf(node) });
      for (const found of this.#newAmong(now, node, index)) {
        const { edge } = found.fault;
        if (node === to && (edge ?? index) === index) own = own && own.rank >= found.rank ? own : found;
        else if (this.graph.strict || found.rank === INCOMPATIBLE)
          for (const culprit of edge === undefined ? into : [{ index: edge }]) blamed.push(culprit.index);
      }
    }
    return { changed, own, blamed };
  }

  /** An input that is still to be fed does not count, since a node is wired one edge at a time. A new gap does. */
  #newAmong(now: readonly InputFault[], node: Node, added: number): InputFault[] {
    const identityOf = ({ list, rank, fault: { edge, port, path } }: InputFault): string =>
      JSON.stringify(
        list === "unconnected_function_inputs" ? [list, port, edge !== undefined] : [list, rank, edge, port, path],
      );
    const before = now.length > 0 ? this.inputFaultsOf(node) : [];
    this.graph.scopes.budget.spend(4 * (before.length + now.length));
    const known = new Set(
      before
        .filter(({ list, fault }) => fault.edge !== added || list === "unconnected_function_inputs")
        .map(identityOf),
    );
    return now.filter(
      (found) =>
        !known.has(identityOf(found)) && (found.list !== "unconnected_function_inputs" || found.fault.edge === added),
    );
  }

  /** The other wires into the node after this one is added. Beside a new entry, one that gave the whole dict is an entry too. */
  #beside({ written, replaces }: NewWire): Wire[] {
    const gone = new Set(replaces);
    const others = this.wiresInto(written.to).filter(({ index }) => !gone.has(index));
    return others.map((other) =>
      written.isEntry && portNameOf(other) === portNameOf(written) ? asEntry(other) : other,
    );
  }

  #feedsWith({ written, replaces }: NewWire): Feed[] {
    const gone = new Set(replaces);
    const others = this.feedsOf(written.to).filter(({ index }) => !gone.has(index));
    const turns = (other: Feed): boolean =>
      written.isEntry && other.path.length === 0 && portNameOf(other) === portNameOf(written);
    return [
      ...others.map((other) => (turns(other) ? { ...other, isEntry: true, path: [entryKeyOf(other.edge)] } : other)),
      written,
    ];
  }

  #rebound(addition: NewWire): Rebound {
    const { written, replaces } = addition;
    const { to } = written;
    const gone = new Set(replaces);
    const port = portNameOf(written);
    const isCleared = (): boolean =>
      this.feedsOf(to).every((feed) => portNameOf(feed) !== port || gone.has(feed.index) || "source" in feed);
    const doubtful = (this.graph.traced.doubtful.get(to) ?? []).filter(({ name }) => name !== port || !isCleared());
    return this.binder.propagate(to, { wires: [...this.#beside(addition), written], doubtful });
  }

  /** The edge that gave the whole port, if it stays and becomes one entry. */
  #turnedEntry({ written, replaces }: NewWire): Rebound {
    const stays = written.isEntry && replaces.length === 0;
    const whole = stays
      ? this.wiresInto(written.to).find((other) => other.path.length === 0 && portNameOf(other) === portNameOf(written))
      : undefined;
    const held = whole && this.wireAt(whole.index);
    return { wires: held ? [asEntry(held)] : [], names: new Map() };
  }
}
