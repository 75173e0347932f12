// Takes the read-only fields out of an operation's inputs, and the write-only ones out of its outputs.
//
// A field is marked in one place and may be required in another, such as a sibling in an `allOf`. So the marked names
// are passed down to every schema of the same value, and a shared definition is copied once for each set of them.
import type { Budget } from "../base/budget.ts";
import { conjunctsOf, writtenKeysOf } from "../dialects/json-schema/conjuncts.ts";
import { withSubschemas } from "../dialects/json-schema/generics.ts";
import { type Assertions, Definition, HIDDEN, type Normalized } from "../dialects/json-schema/normalized.ts";
import type { Side } from "../documents/signature.ts";

export const MARKS = { inputs: "readOnly", outputs: "writeOnly" } as const;

type Hidden = ReadonlySet<string>;
const NONE: Hidden = new Set();

export class DirectionalView {
  readonly #side: Side;
  readonly #budget: Budget;
  /** The definitions that have a mark, or lead to one. Any other stays as it is. */
  readonly #marked: ReadonlySet<Definition>;
  /** Under `unevaluatedProperties`, a field that no schema names is refused, wherever it was named before. */
  readonly #keepsNames: boolean;
  readonly #copies = new Map<Definition, Map<string, Definition>>();
  readonly #unfilled: { readonly copy: Definition; readonly original: Definition; readonly hidden: Hidden }[] = [];
  readonly #mentions = new Map<Definition, ReadonlySet<string>>();
  #current: Definition | undefined;

  constructor(side: Side, marked: ReadonlySet<Definition>, hasUnevaluated: boolean, budget: Budget) {
    this.#side = side;
    this.#marked = marked;
    this.#keepsNames = hasUnevaluated;
    this.#budget = budget;
  }

  of(definition: Definition): Definition {
    const root = this.#copyOf(definition, NONE);
    // A definition may refer to itself, so each copy gets its body only after it exists.
    for (let next = this.#unfilled.pop(); next; next = this.#unfilled.pop()) {
      this.#current = next.copy;
      next.copy.body = this.#ofValue(next.original.body, next.hidden);
    }
    return root;
  }

  #copyOf(original: Definition, around: Hidden): Definition {
    const mentioned = around.size > 0 ? this.#namesIn(original) : NONE;
    const hidden = [...around].filter((name) => mentioned.has(name)).sort();
    if (hidden.length === 0 && !this.#marked.has(original)) return original;
    const copies = this.#copies.get(original) ?? new Map<string, Definition>();
    const key = this.#budget.spendOn(JSON.stringify(hidden));
    let copy = copies.get(key);
    if (copy) return copy;
    this.#budget.spend(40 + original.references.length);
    const { node, references, hasAnnotations, hasAmbiguousNullable, levels } = original;
    copy = Object.assign(new Definition(node, [...references]), { hasAnnotations, hasAmbiguousNullable, levels });
    this.#copies.set(original, copies.set(key, copy));
    this.#unfilled.push({ copy, original, hidden: new Set(hidden) });
    return copy;
  }

  /** For the schema of a whole value, or of one case of it. It gives the same object if nothing is taken out. */
  #ofValue(schema: Normalized, around: Hidden = NONE): Normalized {
    const marked = this.#conjuncts(schema).flatMap(({ properties = {} }) =>
      Object.keys(properties).filter((name) => this.#isMarked(properties[name] ?? true)),
    );
    return this.#without(schema, marked.length > 0 ? new Set([...around, ...marked]) : around);
  }

  #without(schema: Normalized, hidden: Hidden): Normalized {
    if (typeof schema === "boolean") return schema;
    this.#budget.spend(8 + hidden.size);
    const { $ref, allOf, anyOf, oneOf, then, else: otherwise, dependentSchemas, not, if: condition, ...parts } = schema;
    let isChanged = false;
    const noting = (make: (inner: Normalized) => Normalized) => (inner: Normalized) => {
      const made = make(inner);
      isChanged ||= made !== inner;
      return made;
    };
    const within = (keywords: Record<string, unknown>, make: (inner: Normalized) => Normalized): Assertions =>
      withSubschemas(
        Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined)),
        noting(make),
        this.#budget,
      );
    const own = this.#withoutFields(parts, hidden);
    const target = $ref && this.#referTo($ref, hidden);
    const copy: Assertions = {
      ...schema,
      ...own,
      ...within({ ...own }, (part) => this.#ofValue(part)),
      ...within({ allOf }, (part) => this.#without(part, hidden)),
      ...within({ anyOf, oneOf, then, else: otherwise, dependentSchemas }, (member) => this.#ofValue(member, hidden)),
      ...(target && { $ref: target }),
    };
    if (!isChanged && own === parts && target === $ref) return schema;
    const hasOtherMembers = copy.oneOf?.some((member, at) => member !== oneOf?.[at]);
    return this.#side === "outputs" && hasOtherMembers ? overlapping(copy) : copy;
  }

  /** Sending a read-only field is no fault, so an input that limits its other fields still names it. */
  #withoutFields(own: Assertions, hidden: Hidden): Assertions {
    const { properties = {}, required = [], dependentRequired = {} } = own;
    const isShown = (name: string): boolean => !hidden.has(name);
    const named = [...hidden].filter((name) => Object.hasOwn(properties, name));
    const needs = Object.entries(dependentRequired);
    if (named.length === 0 && required.every(isShown) && needs.every(([, names]) => names.every(isShown))) return own;
    const limitsOthers = this.#keepsNames || (own.additionalProperties ?? own.patternProperties) !== undefined;
    const free = this.#side === "inputs" && limitsOthers ? named.map((name) => [name, true]) : [];
    return {
      ...own,
      [HIDDEN]: new Set(named),
      ...(own.properties && {
        properties: Object.fromEntries([...Object.entries(properties).filter(([name]) => isShown(name)), ...free]),
      }),
      ...(own.required && { required: required.filter(isShown) }),
      ...(own.dependentRequired && {
        dependentRequired: Object.fromEntries(needs.map(([name, names]) => [name, names.filter(isShown)])),
      }),
    };
  }

  #referTo(original: Definition, hidden: Hidden): Definition {
    const target = this.#copyOf(original, hidden);
    if (target !== original) this.#current?.references.push({ target, node: original.node, level: undefined });
    return target;
  }

  #isMarked(field: Normalized): boolean {
    return this.#conjuncts(field).some((own) => writtenKeysOf(own)[MARKS[this.#side]] === true);
  }

  #conjuncts(schema: Normalized): Assertions[] {
    return conjunctsOf([schema], this.#budget);
  }

  /** The fields that a definition names or requires of its own value, in any of its cases. */
  #namesIn(definition: Definition): ReadonlySet<string> {
    const known = this.#mentions.get(definition);
    if (known) return known;
    const names = new Set<string>();
    const reached = new Set([definition.body]);
    for (const own of reached) {
      if (typeof own === "boolean") continue;
      const { properties = {}, required = [], dependentRequired = {}, dependentSchemas = {} } = own;
      const mentioned = [Object.keys(properties), required, ...Object.values(dependentRequired)].flat();
      const inPlace = [
        own.$ref?.body,
        own.allOf,
        own.anyOf,
        own.oneOf,
        own.then,
        own.else,
        Object.values(dependentSchemas),
      ].flat();
      this.#budget.spend(mentioned.length + inPlace.length);
      for (const name of mentioned) names.add(name);
      for (const inner of inPlace) reached.add(inner ?? true);
    }
    this.#mentions.set(definition, names);
    return names;
  }
}

/** Members that only a write-only field told apart now share values, and a `oneOf` would leave those out of the output. */
function overlapping({ oneOf = [], ...rest }: Assertions): Assertions {
  return rest.anyOf ? { ...rest, allOf: [...(rest.allOf ?? []), { anyOf: oneOf }] } : { ...rest, anyOf: oneOf };
}
