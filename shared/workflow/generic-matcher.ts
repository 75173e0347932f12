// Matches a type against a pattern, which is a type with generic names in it, and substitutes types for those names.
//
// Matching only proposes candidates. The usual comparison of the source with the substituted pattern decides, so a
// wrong candidate can refuse an edge and never allow one.

import type { Budget } from "../base/budget.ts";
import { ifReadable, PortgaugeError, recover } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { SAFE } from "../compare/findings.ts";
import { fieldOf, variableOf } from "../model/parts.ts";
import { rewriteType, variablesIn } from "../model/rewrite.ts";
import { checkSize } from "../model/size.ts";
import type { Dict, List, Schema, Struct, Type, Union } from "../model/type.ts";
import { foreignIn, partIn } from "../scope/foreign-part.ts";
import type { Scope, Typed } from "../scope/scope.ts";
import { SchemaMatcher, type TypeCandidate } from "./schema-matcher.ts";
import type { GraphScopes } from "./scopes.ts";

export class GenericMatcher {
  readonly #scopes: GraphScopes;
  readonly #budget: Budget;
  readonly #names = new Map<Type, readonly number[]>();
  /** The edges into one node fill a schema alike, and making it again costs far more than it does for other types. */
  readonly #lastFilled = new Map<Schema, { readonly taken: readonly (Typed | undefined)[]; readonly type: Type }>();
  /** The pairs of structs being matched, since a record may lead back to itself. */
  readonly #underway: (readonly [Type, Struct])[] = [];

  constructor(scopes: GraphScopes) {
    this.#scopes = scopes;
    this.#budget = scopes.budget;
  }

  /** The ids of the generic names in a pattern. */
  namesIn(pattern: Type): readonly number[] {
    const names = this.#names.get(pattern) ?? [
      ...new Set(variablesIn(pattern, this.#budget).flatMap(({ id }) => (id > 0 ? id : []))),
    ];
    this.#names.set(pattern, names);
    return names;
  }

  candidatesIn(source: Typed, { type, scope }: Typed): TypeCandidate[] {
    if (this.namesIn(type).length === 0) return [];
    const candidates = this.#budget.nested(() => this.#match(foreignIn(source.type) ?? source, type, scope));
    this.#budget.spend(4 + candidates.length);
    return candidates;
  }

  /** Substitutes each name for which `typeOf` gives a type. Throws `limit`, at `loc`, if the result is too large. */
  fill(pattern: Typed, typeOf: (id: number) => Typed | undefined, loc: Path): Typed {
    const { type: root, scope } = pattern;
    if (this.namesIn(root).length === 0) return pattern;
    const { id = 0 } = variableOf(root) ?? {};
    if (id > 0) return typeOf(id) ?? pattern;
    if (root.kind === "schema") return { type: this.#fillSchema(root, scope, typeOf, loc), scope };
    let isMixed = false;
    const replace = (part: Type): Type | undefined => {
      if (part.kind !== "variable" || part.id === 0) return this.namesIn(part).length === 0 ? part : undefined;
      const taken = typeOf(part.id);
      if (!taken) return part;
      isMixed ||= taken.scope.dialect !== scope.dialect || taken.isMixed === true;
      return partIn(scope, taken);
    };
    const type = rewriteType(root, replace, scope.dialect.tidy, this.#budget);
    checkSize(type, loc, this.#budget);
    return { type, scope, isMixed };
  }

  #fillSchema(pattern: Schema, scope: Scope, typeOf: (id: number) => Typed | undefined, loc: Path): Type {
    const taken = this.namesIn(pattern).map(typeOf);
    const last = this.#lastFilled.get(pattern);
    if (last?.taken.every((typed, at) => typed?.type === taken[at]?.type && typed?.scope === taken[at]?.scope))
      return last.type;
    const partFor = (id: number): Type | undefined => {
      const typed = typeOf(id);
      return typed && partIn(scope, typed);
    };
    try {
      const type = scope.dialect.composer?.fill(pattern, partFor) ?? pattern;
      this.#lastFilled.set(pattern, { taken, type });
      return type;
    } catch (error) {
      throw new PortgaugeError(recover(error).map((detail) => ({ ...detail, loc })));
    }
  }

  /** The members of one source union do not clash. A name gets the union of their candidates. */
  united(candidates: readonly TypeCandidate[]): TypeCandidate[] {
    return [...groupBy(candidates, ({ id }) => id).values()].flatMap((alike) => {
      const [first] = alike;
      const { tidy, composer } = first.scope.dialect;
      if (!(tidy ?? composer) || alike.length === 1 || alike.some(({ scope }) => scope !== first.scope)) return alike;
      const members = alike.map(({ type }) => type);
      const type = tidy
        ? tidy({ kind: "union", members }, [], this.#budget)
        : this.#unionOfSchemas(members, first.scope);
      return type ? { ...first, type } : alike;
    });
  }

  #unionOfSchemas(members: readonly Type[], scope: Scope): Type | undefined {
    const distinct = Array.from(groupBy(members, (type) => scope.print(type)).values(), ([type]) => type);
    return distinct.length > 1 ? ifReadable(() => scope.dialect.composer?.union(distinct)) : distinct[0];
  }

  #match(source: Typed, pattern: Type, scope: Scope): TypeCandidate[] {
    const { type } = source;
    const inside = (part: Type | undefined, wanted: Type | undefined): TypeCandidate[] =>
      part && wanted ? this.candidatesIn({ ...source, type: part }, { type: wanted, scope }) : [];
    if (pattern.kind === "schema")
      return new SchemaMatcher(this.#scopes, scope, (found) => this.united(found)).candidatesIn(source, pattern);
    if (pattern.kind === "variable")
      return [...(pattern.id > 0 ? [{ ...source, id: pattern.id }] : []), ...inside(type, pattern.constraint)];
    if (pattern.kind === "optional") return inside(type.kind === "optional" ? type.inner : type, pattern.inner);
    if (type.kind === "optional") return inside(type.inner, pattern);
    if (type.kind === "union") return this.united(type.members.flatMap((member) => inside(member, pattern)));
    if (pattern.kind === "union") return this.#inMember(source, pattern, scope);
    if (type.kind === "branded") return inside(type.body, pattern);
    if (pattern.kind === "list" || pattern.kind === "dict") return inside(elementOf(type, pattern), pattern.element);
    if (pattern.kind === "opaque" && type.kind === "opaque")
      return pattern.parameters.flatMap((wanted, index) => inside(type.parameters[index]?.type, wanted.type));
    this.#budget.spend(this.#underway.length >> 2);
    if (pattern.kind !== "struct" || this.#underway.some(([a, b]) => a === type && b === pattern)) return [];
    this.#budget.spend(pattern.fields.size);
    this.#underway.push([type, pattern]);
    const candidates = pattern.fields.values().flatMap((field) => inside(fieldOf(type, field.name), field.type));
    this.#underway.pop();
    return candidates;
  }

  /** Matches against a union. In `T | list<T> | null`, the bare `T` takes only what no other member does. */
  #inMember(source: Typed, { members }: Union, scope: Scope): TypeCandidate[] {
    const isClosed = (type: Type): boolean => this.namesIn(type).length === 0;
    if (members.some((type) => isClosed(type) && this.#scopes.rankOf(source, { type, scope }) <= SAFE)) return [];
    this.#budget.spend(4 * members.length);
    const shapedFirst = members.toSorted((a, b) => Number(a.kind === "variable") - Number(b.kind === "variable"));
    for (const type of shapedFirst) {
      const candidates = this.candidatesIn(source, { type, scope });
      if (candidates.length > 0) return candidates;
    }
    return [];
  }
}

function elementOf(source: Type, pattern: List | Dict): Type | undefined {
  if (source.kind === "schema") return pattern.kind === "list" ? source.parts.items() : source.parts.values();
  if (source.kind !== "list" && source.kind !== "dict") return undefined;
  const isEither = [source, pattern].some((type) => type.kind === "list" && type.orKeyed);
  return source.kind === pattern.kind || isEither ? source.element : undefined;
}
