// Reads all the schemas of a document in one pass, so that a fault spoils only those that lead to it.

import { addToGroup } from "../base/groups.ts";
import { once } from "../base/once.ts";
import { reachable } from "../base/reachable.ts";
import { writtenKeysOf } from "../dialects/json-schema/conjuncts.ts";
import { type PlacedSchemaError, placedAt } from "../dialects/json-schema/errors.ts";
import { withSubschemas } from "../dialects/json-schema/generics.ts";
import { Definition, type Normalized } from "../dialects/json-schema/normalized.ts";
import { SchemaReader } from "../dialects/json-schema/read.ts";
import type { SchemaNode } from "../dialects/json-schema/resources.ts";
import { composedSchema, type ReadSchema } from "../dialects/json-schema/schema.ts";
import type { SchemaStore } from "../dialects/json-schema/store.ts";
import type { Side } from "../documents/signature.ts";
import { NO_NAMES } from "../syntax/parse-state.ts";
import { DirectionalView, MARKS } from "./directions.ts";

export class ApiSchemas {
  readonly definitions: readonly Definition[];
  readonly errors: PlacedSchemaError[] = [];
  readonly #store: SchemaStore;
  readonly #roots = new Map<SchemaNode, Definition>();
  readonly #referrers = new Map<Definition, Definition[]>();
  readonly #faults = new Map<Definition, PlacedSchemaError>();
  readonly #annotated: ReadonlySet<Definition>;
  readonly #withAmbiguousNullable: ReadonlySet<Definition>;
  readonly #views = { inputs: once(() => this.#viewFor("inputs")), outputs: once(() => this.#viewFor("outputs")) };

  constructor(nodes: readonly SchemaNode[], store: SchemaStore) {
    this.#store = store;
    const own: [Definition, PlacedSchemaError][] = [];
    const reader = new SchemaReader(store, NO_NAMES, (node, error, within) => {
      const placed = placedAt(node, error);
      store.budget.spend(20 + placed.path.length + (error.msg.length >> 2));
      this.errors.push(placed);
      if (within) own.push([within, placed]);
    });
    for (const node of nodes) this.#roots.set(node, reader.add(node));
    this.definitions = reader.run();
    for (const definition of this.definitions)
      for (const { target } of definition.references) addToGroup(this.#referrers, target, definition);
    // A file that cannot be seen comes first, since a diff must never take it to be unchanged.
    for (const isElsewhere of [true, undefined])
      this.#spread(own.filter(([, error]) => error.isElsewhere === isElsewhere));
    this.#annotated = this.#leadingTo(({ hasAnnotations }) => hasAnnotations);
    this.#withAmbiguousNullable = this.#leadingTo(({ hasAmbiguousNullable }) => hasAmbiguousNullable);
  }

  /** Only for a node that was given to the constructor. */
  definitionAt(node: SchemaNode | undefined): Definition | undefined {
    return node && this.#roots.get(node);
  }

  /** A fault in the schema, or in one that it leads to. */
  faultIn(node: SchemaNode | undefined): PlacedSchemaError | undefined {
    const definition = this.definitionAt(node);
    return definition && this.#faults.get(definition);
  }

  /** The union of schemas that have no fault. One that is absent takes any value. Without `side`, no field is taken out. */
  typeOf(nodes: readonly (SchemaNode | undefined)[], side: Side | undefined, at: SchemaNode): ReadSchema {
    this.#store.budget.spend(40 * nodes.length);
    const read = nodes.flatMap((node) => this.definitionAt(node) ?? []);
    const members = read.length < nodes.length ? [] : read.map((one) => (side ? this.#views[side]().of(one) : one));
    // Several media types usually refer to one schema.
    const bodies = [...new Map(members.map((one) => [one.alias ?? one, one.body])).values()];
    const node = members[0]?.node ?? at;
    const root = new Definition(
      node,
      members.map((target) => ({ target, node, level: undefined })),
    );
    root.body = bodies.length > 1 ? { anyOf: bodies } : (bodies[0] ?? true);
    root.hasAnnotations = read.some((one) => this.#annotated.has(one));
    root.hasAmbiguousNullable = read.some((one) => this.#withAmbiguousNullable.has(one));
    return composedSchema(root, this.#store);
  }

  #spread(faults: readonly [Definition, PlacedSchemaError][]): void {
    const queue = [...faults];
    for (const [definition, error] of queue) {
      if (this.#faults.has(definition)) continue;
      this.#faults.set(definition, error);
      for (const referrer of this.#referrers.get(definition) ?? []) queue.push([referrer, error]);
    }
  }

  #leadingTo(test: (definition: Definition) => boolean): Set<Definition> {
    return reachable(this.definitions.filter(test), (definition) => this.#referrers.get(definition) ?? []);
  }

  #viewFor(side: Side): DirectionalView {
    const { budget } = this.#store;
    const mentions = ({ node }: Definition, keyword: string): boolean => node.resource.file.mentions(keyword);
    const hasMark = (body: Normalized): boolean => {
      if (typeof body === "boolean") return false;
      let isFound = writtenKeysOf(body)[MARKS[side]] === true;
      const search = (inner: Normalized): Normalized => {
        isFound ||= hasMark(inner);
        return inner;
      };
      withSubschemas(body, search, budget);
      return isFound;
    };
    const marked = this.#leadingTo((definition) => mentions(definition, MARKS[side]) && hasMark(definition.body));
    const hasUnevaluated = this.definitions.some((definition) => mentions(definition, "unevaluatedProperties"));
    return new DirectionalView(side, marked, hasUnevaluated, budget);
  }
}
