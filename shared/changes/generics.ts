// Compares generic functions: it calls the new version with the old one's input types, and infers the new generic
// names.
import { groupBy } from "../base/groups.ts";
import type { Path } from "../base/json.ts";
import { quoteUnlessIdentifier, shorten } from "../base/words.ts";
import { IDENTICAL } from "../compare/findings.ts";
import type { Signature } from "../documents/signature.ts";
import { ANY, type Type } from "../model/type.ts";
import type { Scope, Typed } from "../scope/scope.ts";
import { GenericMatcher } from "../workflow/generic-matcher.ts";
import type { TypeCandidate } from "../workflow/schema-matcher.ts";
import type { GraphScopes } from "../workflow/scopes.ts";

interface Given extends TypeCandidate {
  readonly port: string;
  /** It is an entry of a dict port, where each edge may give another type. */
  readonly isEntry: boolean;
}

/** A new port's type, with its generic names replaced by what the old version's inputs give them. */
export interface Translated {
  readonly type: Type;
  /** Every generic name in it is an old one, perhaps renamed. */
  readonly keepsNames: boolean;
}

export class GenericCall {
  /** By input port: a message, if values that could have different types must now share one. */
  readonly ties = new Map<string, string>();
  readonly #next: Signature;
  readonly #scope: Scope;
  readonly #matcher: GenericMatcher;
  readonly #taken = new Map<number, Typed>();
  /** The new names that each stand for one old name with the same bound. */
  readonly #renamed = new Set<number>();

  constructor(old: Signature, next: Signature, scopes: GraphScopes) {
    this.#next = next;
    this.#scope = scopes.of();
    this.#matcher = new GenericMatcher(scopes);
    const given = [...(next.generics.size > 0 ? next.inputs : [])].flatMap(([port, { type }]): Given[] => {
      const before = old.inputs.get(port);
      const candidates = before ? this.#matcher.candidatesIn(this.#typed(before.type), this.#typed(type)) : [];
      return candidates.map((candidate) => ({ ...candidate, port, isEntry: type.kind === "dict" }));
    });
    const uses = groupBy(given, ({ type }) => type);
    for (const [id, [first, ...others]] of groupBy(given, (candidate) => candidate.id)) {
      const name = next.generics.get(id)?.name;
      const loose = others.filter((candidate) => !isTied(candidate) || scopes.rankOf(candidate, first) !== IDENTICAL);
      for (const { port } of loose)
        this.ties.set(
          port,
          `It must now be of one type, ${name}, with ${port === first.port ? "itself throughout" : quoteUnlessIdentifier(shorten(first.port))}`,
        );
      if (first.isEntry && !isTied(first)) this.ties.set(first.port, `Its entries must now be of one type, ${name}`);
      if (loose.length === 0) this.#taken.set(id, first);
      const isSole = loose.length === 0 && uses.get(first.type)?.length === others.length + 1;
      if (isSole && first.type.kind === "variable") {
        const before = this.#typed(first.type.constraint ?? ANY);
        if (scopes.rankOf(before, this.#bound(id)) === IDENTICAL) this.#renamed.add(id);
      }
    }
  }

  /** The type that the new input accepts. */
  input(type: Type, loc: Path): Translated {
    const isKept = (id: number): boolean => this.#renamed.has(id);
    return this.#translate(type, isKept, (id) => (isKept(id) ? this.#taken.get(id) : undefined), loc);
  }

  /** What the new output gives to a caller of the old version. */
  output(type: Type, loc: Path): Translated {
    const isKept = (id: number): boolean => this.#taken.get(id)?.type.kind === "variable";
    return this.#translate(type, isKept, (id) => this.#taken.get(id), loc);
  }

  #translate(
    pattern: Type,
    isKept: (id: number) => boolean,
    typeOf: (id: number) => Typed | undefined,
    loc: Path,
  ): Translated {
    if (this.#next.generics.size === 0) return { type: pattern, keepsNames: true };
    const { type } = this.#matcher.fill(this.#typed(pattern), (id) => typeOf(id) ?? this.#bound(id), loc);
    return { type, keepsNames: this.#matcher.namesIn(pattern).every(isKept) };
  }

  #bound(id: number): Typed {
    return this.#typed(this.#next.generics.get(id)?.bounds[0] ?? ANY);
  }

  #typed(type: Type): Typed {
    return { type, scope: this.#scope };
  }
}

/**
 * Whether callers already had to give one type here. That holds for an old generic name, but two `Float` ports could
 * get a force and a length.
 */
function isTied({ type }: Given): boolean {
  const isFixed = (part: Type): boolean =>
    part.kind === "variable" || ((part.kind === "list" || part.kind === "dict") && isFixed(part.element));
  return isFixed(type);
}
