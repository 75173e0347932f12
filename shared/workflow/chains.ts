// Finds chains of one or two of a workflow's own functions that lead from one type to another.
//
// Every link must be safe. A narrowing would let any `Float → Float` function turn a force into a length.
import { groupBy } from "../base/groups.ts";
import { SAFE } from "../compare/findings.ts";
import type { Port } from "../documents/signature.ts";
import type { Typed } from "../scope/scope.ts";
import { NodeBinder, type NodeBindings } from "./bind-node.ts";
import type { Functions } from "./library.ts";
import { isGeneric, type Node, plainNode } from "./nodes.ts";
import type { ChainLink } from "./report.ts";
import type { GraphScopes } from "./scopes.ts";
import { isBroken, wireOf } from "./wires.ts";

/** An input that is all that its function needs. `node` stands for the function, and has its id as the key. */
interface Entrance {
  readonly node: Node;
  readonly name: string;
  readonly port: Port;
}

interface Hop {
  readonly entrance: Entrance;
  readonly link: ChainLink;
  readonly gives: Typed;
}

const MOST_CHAINS = 8;
/** Trying every pair of functions would take quadratic time. Pairs whose types are spelt alike are always found. */
const PAIRS_PER_FUNCTION = 8;

export class ChainFinder {
  readonly #scopes: GraphScopes;
  readonly #entrances: readonly Entrance[];

  constructor({ table, inScope, scopes }: Functions) {
    this.#scopes = scopes;
    // A tool may have two ids, and is offered under the first.
    const distinct = groupBy(table.functions, ([, signature]) => signature).values();
    this.#entrances = [...distinct].flatMap(([[key, known]]) => {
      const signature = inScope(known);
      scopes.budget.spend(10 + 2 * signature.inputs.size);
      const node = plainNode(key, 0, signature, scopes.of(signature.dialect));
      const inputs = [...signature.inputs];
      const required = inputs.filter(([, port]) => port.required);
      const usable =
        required.length > 1 || signature.outputs.size === 0 ? [] : required.length === 1 ? required : inputs;
      return usable.map(([name, port]) => ({ node, name, port }));
    });
  }

  /** Shortest first. */
  between(source: Typed, target: Typed): ChainLink[][] {
    // The edge is refused for a value that may be absent, which no function can supply.
    if (this.#feeds(source, target)) return [];
    const leadsThere = ({ gives }: Hop): boolean => this.#feeds(gives, target);
    const first = this.#entrances.flatMap((entrance) => this.#hops(source, entrance));
    const direct = first.filter(leadsThere);
    const chains = direct.slice(0, MOST_CHAINS).map(({ link }) => [link]);
    // A function that gets there alone is not offered again with another before or after it.
    const enough = new Set(direct.map(({ entrance }) => entrance));
    const starts = first.filter(({ entrance }) => !enough.has(entrance));
    const ends =
      starts.length === 0 ? [] : this.#entrances.filter((one) => !enough.has(one) && this.#mayGive(one, target));
    for (const [start, end] of this.#pairs(starts, ends)) {
      if (chains.length >= MOST_CHAINS) break;
      for (const { link } of this.#hops(start.gives, end).filter(leadsThere)) chains.push([start.link, link]);
    }
    return chains.slice(0, MOST_CHAINS);
  }

  *#pairs(starts: readonly Hop[], ends: readonly Entrance[]): Generator<readonly [Hop, Entrance]> {
    if (ends.length === 0) return;
    const spell = ({ type, scope }: Typed): string => `${scope.dialect.name} ${scope.print(type)}`;
    const given = [...groupBy(starts, ({ gives }) => spell(gives))];
    const taken = groupBy(ends, ({ node, port }) => spell({ type: port.type, scope: node.scope }));
    let left = PAIRS_PER_FUNCTION * (starts.length + ends.length) + MOST_CHAINS ** 2;
    for (const [spelling, hops] of given)
      for (const end of taken.get(spelling) ?? [])
        for (const hop of hops)
          if (left-- > 0) yield [hop, end];
          else return;
    for (const [spelling, hops] of given)
      for (const [other, entrances] of taken)
        for (const end of other === spelling ? [] : entrances) {
          if (left-- <= 0) return;
          if (this.#hops(hops[0].gives, end).length > 0) for (const hop of hops.slice(0, MOST_CHAINS)) yield [hop, end];
        }
  }

  /** What a generic function gives is known only once it is fed. */
  #mayGive({ node }: Entrance, target: Typed): boolean {
    return (
      isGeneric(node) || this.#outputsOf(node).some(([, { type }]) => this.#feeds({ type, scope: node.scope }, target))
    );
  }

  #hops(source: Typed, entrance: Entrance): Hop[] {
    const { node, name: input, port } = entrance;
    const { scope } = node;
    const typeOf = isGeneric(node)
      ? this.#instantiate(source, entrance)
      : this.#feeds(source, { type: port.type, scope }) && (({ type }: Port): Typed => ({ type, scope }));
    if (!typeOf) return [];
    return this.#outputsOf(node).flatMap(([output, own]) => {
      const gives = typeOf(own);
      return gives ? { entrance, gives, link: { function: node.key, input, output } } : [];
    });
  }

  /** Binds a generic function's names as an edge from `source` would, and gives the type of each output. */
  #instantiate(source: Typed, { node, name, port }: Entrance): ((output: Port) => Typed | undefined) | undefined {
    let names: NodeBindings = new Map();
    const binder = new NodeBinder(this.#scopes, () => names);
    const edge = { source_node_key: "", source_port: "", target_node_key: node.key, target_port: name };
    const outside = { node: { ...node, signature: undefined }, port };
    const bound = binder.bind(node, [{ ...wireOf(edge, 0, outside, { node, port }), source }], []);
    if (bound.judged.some((wire) => isBroken(wire) || !this.#feeds(wire.source, wire.target))) return undefined;
    names = bound.names;
    return (output) => binder.withSource(wireOf(edge, 0, { node, port: output }, outside))?.source;
  }

  #outputsOf({ signature }: Node): [string, Port][] {
    const outputs = [...(signature?.outputs ?? [])];
    this.#scopes.budget.spend(4 * outputs.length);
    return outputs.filter(([, { required }]) => required);
  }

  #feeds(source: Typed, target: Typed): boolean {
    this.#scopes.budget.spend(8);
    return this.#scopes.rankOf(source, target) <= SAFE;
  }
}
