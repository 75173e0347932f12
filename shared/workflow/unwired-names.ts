// Gives a type to a generic name that no edge gives one. Leaving it unbound would pass every edge out of its node.
import { withinLimits } from "../adapters/step-error.ts";
import type { Budget } from "../base/budget.ts";
import { ifReadable } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import { isRecord, type Json } from "../base/json.ts";
import { SAFE } from "../compare/findings.ts";
import { mustBeFed, type Port } from "../documents/signature.ts";
import { ANY, type Schema, type Type } from "../model/type.ts";
import type { Typed } from "../scope/scope.ts";
import { BuiltValue } from "./built-value.ts";
import type { GenericMatcher } from "./generic-matcher.ts";
import type { Node } from "./nodes.ts";
import { pathTreeOf } from "./path-tree.ts";
import type { TypeCandidate } from "./schema-matcher.ts";
import type { GraphScopes } from "./scopes.ts";
import { describeEnd, describeSource, type Wire } from "./wires.ts";

/** `by` says where the type came from. */
type Taken = TypeCandidate & { readonly by: string };

export class UnwiredNames {
  readonly #node: Node;
  readonly #matcher: GenericMatcher;
  readonly #scopes: GraphScopes;
  readonly #boundsOf: (id: number) => readonly Typed[];

  constructor(node: Node, matcher: GenericMatcher, scopes: GraphScopes, boundsOf: (id: number) => readonly Typed[]) {
    this.#node = node;
    this.#matcher = matcher;
    this.#scopes = scopes;
    this.#boundsOf = boundsOf;
  }

  /** A name that waits for an input which must still be fed gets no type. `arrivals` are the node's wires, by port. */
  typesFor(isSettled: (id: number) => boolean, arrivals: ReadonlyMap<string, readonly Wire[]>): Taken[] {
    const { key, signature, values } = this.#node;
    const namesIn = (type: Type): readonly number[] => this.#matcher.namesIn(type);
    this.#scopes.budget.spend(2 * (signature?.inputs.size ?? 0));
    const ports = [...(signature?.inputs ?? [])].filter(([, { type }]) => !namesIn(type).every(isSettled));
    const done = new Set(
      ports.flatMap(([name, port]) => this.#stillOpen(name, port, arrivals.get(name) ?? []).flatMap(namesIn)),
    );
    const taken: Taken[] = [];
    const settle = (pattern: Type, by: string, typeOf: (id: number) => Typed): void => {
      this.#scopes.budget.spend(namesIn(pattern).length);
      for (const id of namesIn(pattern)) {
        if (!isSettled(id) && !done.has(id)) taken.push({ ...typeOf(id), id, by });
        done.add(id);
      }
    };
    // An edge can pass without giving a name a candidate, as `Object` does into `{value: T}`.
    for (const { target, edge } of [...arrivals.values()].flat())
      settle(target.type, describeSource(edge), (id) => this.#loosest(id));
    const typedIn = ports.filter(
      ([name]) => values.has(name) && !arrivals.get(name)?.some(({ path }) => path.length === 0),
    );
    const found = typedIn.flatMap(([name, { type }]) => this.#candidatesIn(values.get(name)?.value, type));
    const candidates = groupBy(this.#matcher.united(found), ({ id }) => id);
    const typeOf = (id: number): Typed => this.#ofValues(id, candidates.get(id) ?? []) ?? this.#loosest(id);
    for (const [name, { type }] of typedIn) settle(type, `the value of ${describeEnd(key, name)}`, typeOf);
    for (const [, { type }] of ports) settle(type, "no input", typeOf);
    return taken;
  }

  /** The types of the port, or of its parts, that need an edge or a value and have neither. */
  #stillOpen(name: string, port: Port, wires: readonly Wire[]): Type[] {
    const { scope, values } = this.#node;
    const { tree } = pathTreeOf(wires);
    if (!tree) return !values.has(name) && mustBeFed({ dialect: scope.dialect.name }, port) ? [port.type] : [];
    if (tree.feed || tree.first.isEntry) return [];
    const { open } = new BuiltValue(tree, this.#scopes.shapeOf({ type: port.type, scope }), values.get(name)?.value);
    return withinLimits(["body", "nodes", this.#node.index], () =>
      open.flatMap(({ shape }) => shape?.typed.type ?? []),
    );
  }

  /** Each is a JSON Schema, whatever the node's dialect. */
  #candidatesIn(value: unknown, pattern: Type): TypeCandidate[] {
    const scope = this.#scopes.of("json-schema");
    const type = ifReadable(() => scope.read(schemaOfKind(value, scope.budget), []));
    const candidates = type
      ? this.#matcher.candidatesIn({ type, scope }, { type: pattern, scope: this.#node.scope })
      : [];
    // An empty list says nothing of its elements.
    return candidates.filter(({ type }) => type.kind !== "schema" || type.parts.kinds().possible !== 0);
  }

  /** A value is in the unit of the name's bound, so its own type is taken only if that fits the bound safely. */
  #ofValues(id: number, [own, another]: readonly TypeCandidate[]): Typed | undefined {
    if (!own) return this.#nothingFor(id);
    return !another && this.#boundsOf(id).every((bound) => this.#scopes.rankOf(own, bound) <= SAFE) ? own : undefined;
  }

  /**
   * The type without values, for a name that is given none: a node that collects nothing gives an empty list, which
   * fits any list. Only JSON Schema has that type. It is not taken if an output would then have no values.
   */
  #nothingFor(id: number): Typed | undefined {
    const { signature, scope, values } = this.#node;
    if (!scope.dialect.composer || !signature) return undefined;
    const { budget } = scope;
    const nothing = { type: scope.read(false, []), scope };
    const holds = (pattern: Type | undefined, test: (emptied: Schema) => boolean): boolean => {
      if (!pattern || !this.#matcher.namesIn(pattern).includes(id)) return true;
      const { type } = this.#matcher.fill({ type: pattern, scope }, (other) => (other === id ? nothing : undefined), [
        "body",
        "nodes",
        this.#node.index,
      ]);
      return type.kind === "schema" && test(type);
    };
    budget.spend(values.size + signature.outputs.size);
    const isGivenNone = [...values].every(([port, { value }]) =>
      holds(signature.inputs.get(port)?.type, (type) => type.accepts(value, budget)),
    );
    const givesSome = [...signature.outputs.values()].every((port) =>
      holds(port.type, (type) => type.example(budget) !== undefined),
    );
    return isGivenNone && givesSome ? nothing : undefined;
  }

  #loosest(id: number): Typed {
    return this.#boundsOf(id)[0] ?? { type: ANY, scope: this.#node.scope };
  }
}

/** The values of the same kind and fields. A function may well give other values than the ones that it was given. */
function schemaOfKind(value: unknown, budget: Budget): Json {
  budget.spend(6);
  if (Array.isArray(value)) {
    const all = value.map((item) => schemaOfKind(item, budget));
    const anyOf = Array.from(
      groupBy(all, (schema) => budget.spendOn(JSON.stringify(schema))).values(),
      ([first]) => first,
    );
    return { type: "array", items: anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? false) };
  }
  if (!isRecord(value)) return { type: value === null ? "null" : Number.isInteger(value) ? "integer" : typeof value };
  const properties = Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, schemaOfKind(part, budget)]),
  );
  return { type: "object", properties, required: Object.keys(value), additionalProperties: false };
}
