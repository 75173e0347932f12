// Matches a type of any dialect against a JSON Schema that has generic names in it. See `generic-matcher.ts`.
import { partOf } from "../adapters/parts.ts";
import type { Shape } from "../adapters/shape.ts";
import { ifApplicable } from "../adapters/step-error.ts";
import { SAFE } from "../compare/findings.ts";
import type { GenericSite, Schema } from "../model/type.ts";
import type { Scope, Typed } from "../scope/scope.ts";
import { ARRAY, EVERY_KIND, NULL, OBJECT } from "../sets/kinds.ts";
import type { GraphScopes } from "./scopes.ts";

/** The part of a source that is in the position of a generic name. */
export interface TypeCandidate extends Typed {
  readonly id: number;
}

type Unite = (candidates: readonly TypeCandidate[]) => TypeCandidate[];

/** A recursive source does not always come back as the same shape, so a recursive pattern is unfolded only this often. */
const MOST_UNFOLDINGS = 4;

export class SchemaMatcher {
  readonly #scopes: GraphScopes;
  /** The pattern's scope. */
  readonly #scope: Scope;
  readonly #unite: Unite;
  /** For each pattern, the sources that are being matched against it. */
  readonly #underway = new Map<Schema, Shape[]>();

  constructor(scopes: GraphScopes, scope: Scope, unite: Unite) {
    this.#scopes = scopes;
    this.#scope = scope;
    this.#unite = unite;
  }

  candidatesIn(source: Typed, pattern: Schema): TypeCandidate[] {
    if (pattern.variable) return [{ ...source, id: pattern.variable.id }];
    return this.#match(this.#scopes.shapeOf(source), pattern);
  }

  #match(source: Shape | undefined, pattern: Schema): TypeCandidate[] {
    const sources = this.#underway.get(pattern) ?? [];
    if (!source || sources.includes(source) || sources.length === MOST_UNFOLDINGS) return [];
    const { budget } = this.#scopes;
    const sites = pattern.parts.genericSites();
    budget.spend(10 + 4 * sites.length);
    this.#underway.set(pattern, [...sources, source]);
    const candidates = budget.nested(
      () => sites.flatMap((site) => ifApplicable(() => this.#at(site, source)) ?? []),
      2,
    );
    this.#underway.set(pattern, sources);
    return candidates;
  }

  #at(site: GenericSite, source: Shape): TypeCandidate[] {
    const named = (key: string | number, pattern: Schema): TypeCandidate[] => {
      const part = source.part(key);
      return part?.isExpected ? this.#match(part.shape, pattern) : [];
    };
    switch (site.at) {
      case "value":
        return [{ ...source.typed, id: site.id }];
      case "part":
        return named(site.key, site.schema);
      case "items":
        if (!(source.kinds & ARRAY)) return [];
        return site.from > 0 ? named(site.from, site.schema) : this.#match(source.elements(), site.schema);
      case "entries":
        if (!(source.kinds & OBJECT)) return [];
        if (source.hasFreeKeys) return this.#match(source.elements(), site.schema);
        return this.#unite(source.names.flatMap((name) => (site.except.has(name) ? [] : named(name, site.schema))));
      case "union":
        return this.#inMembers(source, site.members);
    }
  }

  /** In `T`, `array of T` or null, the bare `T` takes only what no other member does. */
  #inMembers(source: Shape, members: readonly Schema[]): TypeCandidate[] {
    const scopes = this.#scopes;
    scopes.budget.spend(4 * members.length);
    const closed = members.filter((member) => member.variables().length === 0);
    const isTaken = ({ typed }: Shape): boolean =>
      closed.some((type) => scopes.rankOf(typed, { type, scope: this.#scope }) <= SAFE);
    // A source that may be anything stays as it is, so that it is printed as its author wrote it.
    const losesNull = source.kinds !== EVERY_KIND && closed.some(({ parts }) => parts.kinds().certain & NULL);
    const rest = losesNull ? source.withoutNull() : source;
    if (rest.kinds === 0 || isTaken(rest)) return [];
    const open = members.filter((member) => member.variables().length > 0);
    const shapedFirst = open.toSorted((a, b) => Number(a.variable !== undefined) - Number(b.variable !== undefined));
    const inFirst = (one: Shape): TypeCandidate[] => {
      for (const member of shapedFirst) {
        const candidates = this.#mayMeet(one, member) ? this.#match(one, member) : [];
        if (candidates.length > 0) return candidates;
      }
      return [];
    };
    const cases = rest.members();
    const left = cases.filter((one) => !isTaken(one));
    const isWhole = cases.length === 0 || (open.length === 1 && left.length === cases.length);
    return isWhole ? inFirst(rest) : this.#unite(left.flatMap(inFirst));
  }

  /** False for a member that is plainly meant for other values: it takes other kinds, or needs a field that is not there. */
  #mayMeet(source: Shape, { parts, variable }: Schema): boolean {
    if (variable) return true;
    if (source.kinds === EVERY_KIND || !(source.kinds & parts.kinds().possible)) return false;
    this.#scopes.budget.spend(parts.fields().size);
    return [...parts.fields()].every(([name, { required }]) => !required || partOf(source, name)?.isExpected);
  }
}
