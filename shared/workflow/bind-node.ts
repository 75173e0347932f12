// Infers the generic names of one node from the edges into it, and substitutes them into its wires.
import { PortgaugeError, recover } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import { quote } from "../base/words.ts";
import { INCOMPATIBLE, type Rank, SAFE } from "../compare/findings.ts";
import { variableOf } from "../model/parts.ts";
import { ANY, type Type } from "../model/type.ts";
import type { Typed } from "../scope/scope.ts";
import { GenericMatcher } from "./generic-matcher.ts";
import { type Inference, infer } from "./infer.ts";
import { isGeneric, type Node } from "./nodes.ts";
import { pathTreeOf } from "./path-tree.ts";
import type { TypeCandidate } from "./schema-matcher.ts";
import type { GraphScopes } from "./scopes.ts";
import { type DoubtfulPort, isCrowding } from "./trace.ts";
import { UnwiredNames } from "./unwired-names.ts";
import { adapted, describeSource, type Feed, isBroken, portNameOf, type Wire } from "./wires.ts";

/** A candidate type for a generic name, with where it came from. */
interface Binding extends TypeCandidate {
  /** The output that first gave the type, and the last one that passed it on. */
  readonly origin: string;
  readonly by: string;
}

/** The type of each generic name of a node, by the name's id. */
export type NodeBindings = ReadonlyMap<number, Binding>;

interface Fed {
  /** With the generic names in its source substituted, and adapted. */
  readonly wire: Wire;
  readonly candidates: readonly Binding[];
}

/**
 * A type that one edge must fit in place of the inferred one: a bound that it misses, or a rival that it clashes with.
 */
interface Requirement {
  readonly typed: Typed;
  readonly remark: () => string;
  readonly rank: Rank;
  readonly clashes?: true;
}

const STEPS_PER_GENERIC_WIRE = 30;
export const MOST_REMARKS = 4;

export function nameOf({ signature }: Node, id: number): string {
  return signature?.generics.get(id)?.name ?? "";
}

function describeBinding(node: Node, { id, type, scope, origin, by }: Binding): string {
  return `${nameOf(node, id)} is ${scope.brief(type)}, from ${origin}${by === origin ? "" : ` by way of ${by}`}`;
}

export class NodeBinder {
  readonly #scopes: GraphScopes;
  readonly #matcher: GenericMatcher;
  /** The bindings of the nodes upstream. */
  readonly #namesOf: (node: Node) => NodeBindings;
  readonly #outputs = new WeakMap<NodeBindings, Map<Type, Pick<Wire, "source" | "remarks">>>();

  constructor(scopes: GraphScopes, namesOf: (node: Node) => NodeBindings) {
    this.#scopes = scopes;
    this.#matcher = new GenericMatcher(scopes);
    this.#namesOf = namesOf;
  }

  /** Whether the wire's source has a generic name in it. */
  passesOn({ from, source }: Wire): boolean {
    return this.#namesIn(from, source.type).length > 0;
  }

  /** Whether the wire's port has a generic name in it. */
  binds({ to, port }: Wire): boolean {
    return this.#namesIn(to, port).length > 0;
  }

  bind(node: Node, wires: readonly Wire[], doubtful: readonly DoubtfulPort[]): { judged: Wire[]; names: NodeBindings } {
    const unsure = new Set(doubtful.flatMap(({ type }) => this.#namesIn(node, type)));
    const doubt = ({ port }: Wire): void => {
      for (const id of this.#namesIn(node, port)) unsure.add(id);
    };
    const arrivals = groupBy(wires, portNameOf);
    const overlaps = [...arrivals.values()].flatMap((atPort) => (atPort.length > 1 ? pathTreeOf(atPort).overlaps : []));
    const crowded = new Set<Feed>(overlaps.filter(isCrowding).flatMap(({ earlier, later }) => [earlier, later]));
    const fed = wires.flatMap((traced): Fed[] => {
      this.#scopes.budget.spend(STEPS_PER_GENERIC_WIRE + this.#namesIn(node, traced.port).length);
      const wire = crowded.has(traced) ? undefined : this.withSource(traced);
      if (!wire) doubt(traced);
      return wire ? [{ wire, candidates: wire.stepError ? [] : this.#candidatesOf(wire, traced.source.type) }] : [];
    });

    const fitting = fed
      .flatMap(({ candidates }) => candidates)
      .filter((candidate) =>
        this.#closedBounds(node, candidate.id).every((bound) => this.#scopes.rankOf(candidate, bound) !== INCOMPATIBLE),
      );
    const inferences = new Map(
      Array.from(
        groupBy(fitting, ({ id }) => id),
        ([id, candidates]) => [id, infer(candidates, this.#scopes)],
      ),
    );
    const judged = fed.map((one) => this.#withTarget(one, inferences));
    for (const wire of judged)
      if (isBroken(wire) || this.#scopes.rankOf(wire.source, wire.target) === INCOMPATIBLE) doubt(wire);

    const names = new Map(Array.from(inferences, ([id, { widest }]) => [id, widest]));
    const isSettled = (id: number): boolean => names.has(id) || unsure.has(id);
    if (![...(node.signature?.generics.keys() ?? [])].every(isSettled)) {
      const unwired = new UnwiredNames(node, this.#matcher, this.#scopes, (id) => this.#closedBounds(node, id));
      for (const { by, ...candidate } of unwired.typesFor(isSettled, arrivals))
        names.set(candidate.id, { ...candidate, origin: by, by });
    }
    return { judged, names: new Map([...names].filter(([id]) => !unsure.has(id))) };
  }

  /** The port's type with the node's names substituted. A name that has no type stands for its bound. */
  filled(node: Node, port: Type, names: NodeBindings): Typed {
    return isGeneric(node) ? this.#fill(node, port, (id) => names.get(id)) : { type: port, scope: node.scope };
  }

  /** Says where the generic names in a port got their types. */
  remarksOn(node: Node, port: Type, names: NodeBindings): string[] {
    const used = this.#namesIn(node, port).flatMap((id) => names.get(id) ?? []);
    return used.slice(0, MOST_REMARKS).map((binding) => describeBinding(node, binding));
  }

  /** `written` is the source as its function declares it. */
  #candidatesOf({ source, target, from, to, edge, adapter, entered = [] }: Wire, written: Type): Binding[] {
    const by = describeSource(edge);
    const passed = this.#namesIn(from, written).flatMap((id) => this.#namesOf(from).get(id) ?? []);
    const origins = new Map(passed.map(({ type, origin }) => [type, origin]));
    const whole = variableOf(written) && !adapter ? passed[0]?.origin : undefined;
    const found = this.#matcher
      .candidatesIn(source, target)
      .map((candidate) => ({ ...candidate, origin: whole ?? origins.get(candidate.type) ?? by, by }));
    // Edges into the parts of a name are held to its bound, so that is all that is known of it.
    return [...found, ...entered.map((id) => ({ ...this.#loosest(to, id), id, origin: by, by }))];
  }

  /** Substitutes the generic names in the wire's source, and then adapts it. Gives `undefined` if a name is unbound. */
  withSource(wire: Wire): Wire | undefined {
    const filled = this.#withNames(wire);
    return filled && adapted(filled, this.#scopes);
  }

  #withNames(wire: Wire): Wire | undefined {
    const { from, source } = wire;
    const ids = this.#namesIn(from, source.type);
    if (ids.length === 0) return wire;
    this.#scopes.budget.spend(STEPS_PER_GENERIC_WIRE + ids.length);
    const names = this.#namesOf(from);
    const used = ids.flatMap((id) => names.get(id) ?? []);
    if (used.length < ids.length) return undefined;
    const outputs = this.#outputs.get(names) ?? new Map<Type, Pick<Wire, "source" | "remarks">>();
    const filled = outputs.get(source.type) ?? {
      source: this.#fill(from, source.type, (id) => names.get(id)),
      remarks: () => used.map((binding) => describeBinding(from, binding)),
    };
    this.#outputs.set(names, outputs.set(source.type, filled));
    return { ...wire, ...filled };
  }

  #withTarget({ wire, candidates }: Fed, inferences: ReadonlyMap<number, Inference<Binding>>): Wire {
    const { to: node, target: pattern } = wire;
    const requirements = new Map<number, Requirement>();
    for (const candidate of candidates) {
      for (const requirement of this.#requirementsOn(node, candidate, inferences))
        if (requirement.rank > (requirements.get(candidate.id)?.rank ?? SAFE))
          requirements.set(candidate.id, requirement);
    }
    const taken = (id: number): Typed | undefined => inferences.get(id)?.widest;
    const target = this.#fill(
      node,
      pattern.type,
      (id) => requirements.get(id)?.typed ?? taken(id) ?? this.#closedBounds(node, id)[0],
    );
    const own = [...requirements.values()];
    const variable = variableOf(pattern.type);
    return {
      ...wire,
      target,
      clashes: own.some(({ clashes }) => clashes),
      generic: variable && nameOf(node, variable.id),
      remarks: () => [...(wire.remarks?.() ?? []), ...own.map(({ remark }) => remark())],
    };
  }

  *#requirementsOn(
    node: Node,
    candidate: Binding,
    inferences: ReadonlyMap<number, Inference<Binding>>,
  ): Iterable<Requirement> {
    for (const written of node.signature?.generics.get(candidate.id)?.bounds ?? []) {
      const typed = this.#fill(node, written, (id) => inferences.get(id)?.widest);
      const remark = (): string => `${nameOf(node, candidate.id)} must fit ${typed.scope.brief(typed.type)}`;
      yield { typed, remark, rank: this.#scopes.rankOf(candidate, typed) };
    }
    const rival = inferences.get(candidate.id)?.clashes.get(candidate);
    if (rival) yield { typed: rival, remark: () => describeBinding(node, rival), rank: INCOMPATIBLE, clashes: true };
  }

  /** The bounds that use no generic name. In xelf a bound may use one, and is then checked after inference. */
  #closedBounds(node: Node, id: number): Typed[] {
    const bounds = node.signature?.generics.get(id)?.bounds ?? [];
    this.#scopes.budget.spend(bounds.length);
    return bounds.flatMap((type) => (this.#namesIn(node, type).length === 0 ? { type, scope: node.scope } : []));
  }

  #loosest(node: Node, id: number): Typed {
    return this.#closedBounds(node, id)[0] ?? { type: ANY, scope: node.scope };
  }

  #fill(node: Node, type: Type, typeOf: (id: number) => Typed | undefined): Typed {
    try {
      return this.#matcher.fill({ type, scope: node.scope }, typeOf, ["body", "nodes", node.index]);
    } catch (error) {
      const grown = `A generic port of the node ${quote(node.key)} grows too large`;
      throw new PortgaugeError(recover(error).map((error) => ({ ...error, msg: `${grown}. ${error.msg}` })));
    }
  }

  /** Only a function has generic names. In an input node, `@1` is an ordinary type. */
  #namesIn(node: Node, type: Type): readonly number[] {
    return isGeneric(node) ? this.#matcher.namesIn(type) : [];
  }
}
