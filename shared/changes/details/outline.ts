// A schema as a diff sees it: all the keywords that apply to one value, however references and `allOf` spread them.
import type { Budget } from "../../base/budget.ts";
import type { Json } from "../../base/json.ts";
import { conjunctsOf, writtenKeysOf } from "../../dialects/json-schema/conjuncts.ts";
import { kindsOfType } from "../../dialects/json-schema/keyword-values.ts";
import { type Assertions, aliasOf, NODE, type Normalized } from "../../dialects/json-schema/normalized.ts";
import type { SchemaNode } from "../../dialects/json-schema/resources.ts";
import { canonicalText } from "../../sets/canonical.ts";
import { EVERY_KIND, type Kinds, kindOf } from "../../sets/kinds.ts";

export interface Outline {
  readonly id: number;
  /** One schema with the same values. */
  readonly body: Normalized;
  /** The outermost first. */
  readonly parts: readonly Assertions[];
  /** Those that `type`, `enum` and `const` allow. It is 0 for a schema with no values. */
  readonly kinds: Kinds;
  /** What `enum` and `const` allow, by canonical text. */
  readonly values: ReadonlyMap<string, Json> | undefined;
  /** Absent for `true` and `false`. */
  readonly node: SchemaNode | undefined;
}

export interface UnionOutline {
  readonly holder: Assertions;
  readonly keyword: "anyOf" | "oneOf";
  readonly members: readonly Normalized[];
}

export class Outlines {
  readonly budget: Budget;
  readonly #known = new Map<Normalized | string, Outline>();
  /** The end of each chain of bare references. */
  readonly #ends = new Map<Normalized, Normalized>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** Every bare reference to one definition gives the same outline, so that a change to it is worked out once. */
  of(schemas: readonly Normalized[]): Outline {
    const own = [...new Set(schemas.map((schema) => this.#resolved(schema)))].filter((schema) => schema !== true);
    const key = own.length > 1 ? own.map((schema) => this.of([schema]).id).join() : (own[0] ?? true);
    const outline = this.#known.get(key) ?? this.#outline(own);
    this.#known.set(key, outline);
    return outline;
  }

  #resolved(schema: Normalized): Normalized {
    const chain: Normalized[] = [];
    let end = schema;
    for (; typeof end === "object" && Object.keys(writtenKeysOf(end)).length <= 1 && !this.#ends.has(end); ) {
      const target = aliasOf(end);
      if (!target) break;
      chain.push(end);
      end = target.body;
    }
    end = this.#ends.get(end) ?? end;
    for (const link of chain) this.#ends.set(link, end);
    return end;
  }

  #outline(schemas: readonly Normalized[]): Outline {
    this.budget.spend(20);
    const parts = conjunctsOf(schemas, this.budget);
    const isNever =
      schemas.includes(false) || parts.some(({ $ref, allOf }) => $ref?.body === false || allOf?.includes(false));
    const typed = parts.reduce((kinds, { type }) => kinds & kindsOfType(type), isNever ? 0 : EVERY_KIND);
    const lists = parts.flatMap((part) =>
      [part.const === undefined ? [] : [[part.const]], part.enum ? [part.enum] : []].flat(),
    );
    const [first, ...others] = lists.map(
      (list) => new Map(list.map((value) => [canonicalText(value, this.budget), value])),
    );
    const values =
      first &&
      new Map([...first].filter(([text, value]) => kindOf(value) & typed && others.every((other) => other.has(text))));
    return {
      id: this.#known.size,
      body: schemas.length > 1 ? { allOf: schemas } : (schemas[0] ?? true),
      parts,
      kinds: values ? [...values.values()].reduce<Kinds>((kinds, value) => kinds | kindOf(value), 0) : typed,
      values,
      node: (parts.find((part) => !aliasOf(part)) ?? parts[0])?.[NODE],
    };
  }
}

export function unionsOf({ parts }: Outline): UnionOutline[] {
  return parts.flatMap((holder) =>
    (["anyOf", "oneOf"] as const).flatMap((keyword) => {
      const members = holder[keyword];
      return members ? { holder, keyword, members } : [];
    }),
  );
}

/** The keywords that say something of the value themselves. */
export function ownKeywordsOf(part: Assertions): string[] {
  return Object.keys(part).filter((key) => key !== "$ref" && key !== "allOf");
}
