// Gives a type to a generic name that no edge gives one. Leaving it unbound would pass every edge out of its node.

import type { Budget } from "../base/budget.ts";
import { ifReadable } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import { isRecord, type Json } from "../base/json.ts";
import type { Type } from "../model/type.ts";
import type { Typed } from "../scope/scope.ts";
import type { GenericMatcher } from "./generic-matcher.ts";
import type { Node } from "./nodes.ts";
import type { TypeCandidate } from "./schema-matcher.ts";
import type { GraphScopes } from "./scopes.ts";

/** What a value that is typed into a port makes of the port's names. Each candidate is a JSON Schema. */
export function candidatesInValue(
  value: unknown,
  pattern: Typed,
  matcher: GenericMatcher,
  scopes: GraphScopes,
): TypeCandidate[] {
  const scope = scopes.of("json-schema");
  const type = ifReadable(() => scope.read(schemaOfKind(value, scope.budget), []));
  const candidates = type ? matcher.candidatesIn({ type, scope }, pattern) : [];
  // An empty list says nothing of its elements.
  return candidates.filter(({ type }) => type.kind !== "schema" || type.parts.kinds().possible !== 0);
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

/**
 * The type without values, for a name that is given none: a node that collects nothing gives an empty list, which fits
 * any list. Only JSON Schema has that type. It is not taken if an output would then have no values.
 */
export function noValues({ signature, scope }: Node, id: number, matcher: GenericMatcher): Typed | undefined {
  if (!scope.dialect.composer) return undefined;
  const nothing = { type: scope.read(false, []), scope };
  const hasValues = (pattern: Type): boolean => {
    if (!matcher.namesIn(pattern).includes(id)) return true;
    const { type } = matcher.fill({ type: pattern, scope }, (other) => (other === id ? nothing : undefined), []);
    return type.kind === "schema" && type.example(scope.budget) !== undefined;
  };
  return [...(signature?.outputs.values() ?? [])].every(({ type }) => hasValues(type)) ? nothing : undefined;
}
