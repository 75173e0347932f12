// Takes a type of MecaPy, FACET or xelf apart into the cases that a value of it can be.
import type { Budget } from "../../base/budget.ts";
import { NULL as NULL_DOMAIN } from "../../model/domains.ts";
import { ANY, type Dict, type List, type Struct, type Type } from "../../model/type.ts";
import { foreignIn } from "../../scope/foreign-part.ts";
import { ARRAY, EVERY_KIND, type Kinds, kindOf, NULL, NUMBER, OBJECT, STRING } from "../../sets/kinds.ts";

export interface Cases {
  /** None is a union, and none is only null. */
  readonly cases: readonly Type[];
  /** It has null as a case of its own. A xelf list may be null without that. */
  readonly hasNull: boolean;
}

export type Composite = List | Dict | Struct;

export function casesOf(whole: Type, budget: Budget): Cases {
  const cases: Type[] = [];
  let hasNull = false;
  const visit = (type: Type): void => {
    budget.spend(2);
    if (type.kind === "union") for (const member of type.members) visit(member);
    else if (type.kind === "variable" && type.constraint && !foreignIn(type)) visit(type.constraint);
    else if (type.kind === "scalar" && type.domain === NULL_DOMAIN) hasNull = true;
    else if (type.kind === "optional") {
      hasNull = true;
      visit(type.inner);
    } else cases.push(type);
  };
  visit(whole);
  return { cases, hasNull };
}

export function kindsOfCase(type: Type): Kinds {
  switch (type.kind) {
    case "scalar":
      return kindsAmong(type.domain.samples);
    case "literal":
      return kindsAmong(type.values);
    case "file":
      return STRING;
    case "list":
      return ARRAY | (type.orKeyed ? OBJECT : 0) | (type.nullable ? NULL : 0);
    case "dict":
      return OBJECT | (type.nullable ? NULL : 0);
    case "struct":
      return OBJECT | (type.style.positional ? ARRAY : 0);
    case "branded":
      return kindsOfCase(type.body);
    case "opaque":
      return type.values ? OBJECT : 0;
    default:
      return EVERY_KIND;
  }
}

/** The lists, dicts and structs among a case's values. One that says nothing of its parts, as `any`, may hold anything. */
export function containersIn(type: Type): Composite[] {
  if (type.kind === "branded") return containersIn(type.body);
  if (type.kind === "list" && type.orKeyed) return [type, { kind: "dict", element: type.element }];
  if (type.kind === "list" || type.kind === "dict" || type.kind === "struct") return [type];
  const kinds = kindsOfCase(type);
  const forms = [...(kinds & ARRAY ? (["list"] as const) : []), ...(kinds & OBJECT ? (["dict"] as const) : [])];
  return forms.map((kind) => ({ kind, element: ANY }));
}

function kindsAmong(values: Iterable<unknown>): Kinds {
  let kinds = 0;
  for (const value of values) kinds |= typeof value === "number" ? NUMBER : kindOf(value);
  return kinds;
}
