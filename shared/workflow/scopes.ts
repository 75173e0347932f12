// The scope of each dialect that one graph uses, and the comparison of types from any two.
import type { Budget } from "../base/budget.ts";
import { recover } from "../base/errors.ts";
import { type Finding, INCOMPATIBLE, type Rank, type Relation } from "../compare/findings.ts";
import { relate } from "../compare/relate.ts";
import type { Type } from "../model/type.ts";
import type { DialectName, Dialects } from "../scope/dialect.ts";
import { Scope } from "../scope/scope.ts";
import { NO_NAMES } from "../syntax/reading.ts";

/** A type, with the scope that can speak of it. */
export interface Typed {
  readonly type: Type;
  readonly scope: Scope;
  /** A generic name has brought a part from another dialect into it. */
  readonly isMixed?: boolean | undefined;
}

type Relations = Map<Type, Map<Type, Relation>>;

export class Scopes {
  readonly budget: Budget;
  readonly #dialects: Dialects;
  readonly #own: DialectName;
  readonly #byName = new Map<DialectName, Scope>();
  readonly #byRules: Relations = new Map();
  readonly #byValues: Relations = new Map();

  /** `own` is the request's, and the only one with its `types`. */
  constructor(own: Scope, dialects: Dialects) {
    this.budget = own.budget;
    this.#dialects = dialects;
    this.#own = own.dialect.name;
    this.put(own);
  }

  of(name?: DialectName | null): Scope {
    return (
      this.#byName.get(name ?? this.#own) ??
      this.put(new Scope(this.#dialects(name ?? this.#own), NO_NAMES, this.budget))
    );
  }

  put(scope: Scope): Scope {
    this.#byName.set(scope.dialect.name, scope);
    return scope;
  }

  relate(source: Typed, target: Typed): Relation {
    const byRules = inOneDialect(source, target);
    const all = byRules ? this.#byRules : this.#byValues;
    const known = all.get(source.type) ?? new Map<Type, Relation>();
    const relation =
      known.get(target.type) ??
      (byRules
        ? relate(source.type, target.type, source.scope.dialect.rules, this.budget)
        : this.#across(source, target));
    all.set(source.type, known.set(target.type, relation));
    return relation;
  }

  rankOf(source: Typed, target: Typed): Rank {
    this.budget.spend(2);
    return this.relate(source, target).rank;
  }

  /** A type without JSON values is the fault of its edge, and not of the whole request. */
  #across(source: Typed, target: Typed): Relation {
    const { relateAcross } = this.#dialects("json-schema");
    if (!relateAcross) throw new Error("JSON Schema cannot compare across dialects");
    const { depth } = this.budget;
    try {
      return relateAcross({ ...source, loc: ["body"] }, { ...target, loc: ["body"] }, this.budget);
    } catch (error) {
      const findings = recover(error).map(
        ({ type: code, msg: message }): Finding => ({
          ...{ cause: "kind_mismatch", rank: INCOMPATIBLE, source: source.type, target: target.type },
          proven: { words: { code, path: [], message } },
        }),
      );
      this.budget.depth = depth;
      return { rank: INCOMPATIBLE, findings, truncated: false };
    }
  }
}

export function inOneDialect(a: Typed, b: Typed): boolean {
  return a.scope.dialect === b.scope.dialect && !a.isMixed && !b.isMixed;
}
