// How MecaPy, FACET and xelf each write the types that steps make.
import type { Primitive } from "../../base/json.ts";
import { lazyPattern, NAME_PART, NAME_START } from "../../base/letters.ts";
import { SmallMap } from "../../base/small-map.ts";
import { quote, quoteUnlessIdentifier } from "../../base/words.ts";
import { PRIMITIVES, primitiveNamed } from "../../dialects/facet/model.ts";
import { EXACT_STRUCT } from "../../dialects/mecapy/model.ts";
import { NAMED, optionalOf, RECORD } from "../../dialects/xelf/model.ts";
import { rewriteType } from "../../model/rewrite.ts";
import { ANY, type Field, type Struct, type StructStyle, type Type } from "../../model/type.ts";
import type { Scope } from "../../scope/scope.ts";
import { cannotApply, under } from "../step-error.ts";
import { casesOf } from "./cases.ts";

export interface Notation {
  /** The struct that `build` makes. It is closed even where the dialect's own are open, since it has no other field. */
  struct(fields: readonly Field[], scope: Scope): Type;
  /** Without it, the dialect has no null. */
  readonly orNull?: (type: Type, scope: Scope) => Type;
  /** The type of a default. Without it, the dialect has no union to add that to. */
  readonly typeOf?: (value: Exclude<Primitive, null>) => Type;
  /** Restates a part of a branded type, such as an image's width, in types that a user can name. */
  readonly inPlainTypes?: (part: Type, scope: Scope) => Type;
}

const XELF_NAME = lazyPattern(`^[${NAME_START}][${NAME_PART}.-]{0,127}$`, "u");
const CLOSED_RECORD: StructStyle = { ...EXACT_STRUCT, keyOf: RECORD.keyOf };

const mecapy: Notation = {
  struct: (fields, scope) => {
    const struct = structOf(fields, EXACT_STRUCT);
    if (!fields.some(({ optional }) => optional)) return struct;
    // MecaPy cannot write an optional field, and its plain spelling would promise one that may be missing.
    const spell = ({ name, optional, type }: Field): string =>
      `${quoteUnlessIdentifier(name)}${optional ? "?" : ""}: ${scope.print(type)}`;
    return { ...struct, label: `{${fields.map(spell).join(", ")}}` };
  },
};

/** Only a union with null makes a field optional, so this gives one even for `any`, and for null alone. */
function optionalInFacet(type: Type, { dialect, budget }: Scope): Type {
  const union = dialect.tidy?.({ kind: "union", members: [type, PRIMITIVES.null] }, [], budget);
  return union?.kind === "union" ? union : { kind: "union", members: [ANY, PRIMITIVES.null] };
}

const facet: Notation = {
  // In FACET a field is optional exactly if its type is a union with null.
  struct: (fields, scope) =>
    structOf(
      fields.map((field) => (field.optional ? { ...field, type: optionalInFacet(field.type, scope) } : field)),
      EXACT_STRUCT,
    ),
  orNull: (type, scope) => unite([type, PRIMITIVES.null], scope),
  typeOf: (value) => {
    const { string, bool, int, float } = PRIMITIVES;
    const primitive = [string, bool, int].find(({ domain }) => domain.accepts(value)) ?? float;
    return { ...primitive, constraints: { enum: new Set([value]) } };
  },
  inPlainTypes: (part, scope) => {
    const { string, int, float } = PRIMITIVES;
    const replace = (type: Type): Type | undefined => {
      if (type.kind !== "scalar" || primitiveNamed(type.name)) return undefined;
      const { accepts, samples, schema } = type.domain;
      if (schema.enum) return { ...string, constraints: { enum: new Set(samples.map(String)) } };
      const [min, max] = [schema.minimum, schema.maximum].map((bound) => (bound === undefined ? bound : Number(bound)));
      const number = schema.type === "integer" ? int : float;
      return accepts(-1) ? number : { ...number, constraints: { min, max } };
    };
    return rewriteType(part, replace, undefined, scope.budget);
  },
};

const xelf: Notation = {
  struct: (fields) => {
    const unspelt = fields.find(({ name }) => !XELF_NAME().test(name));
    if (unspelt) under([unspelt.name], () => cannotApply(`xelf cannot name a field ${quote(unspelt.name)}`));
    return structOf(fields, CLOSED_RECORD);
  },
  orNull: (type, scope) => {
    if (type.kind === "list" || type.kind === "dict") return { ...type, nullable: true };
    // An opaque type takes no `?`.
    return type.kind === "opaque" ? ANY : optionalOf(unite(casesOf(type, scope.budget).cases, scope));
  },
  typeOf: (value) => {
    const scalars = ["str", "bool", "int", "real"].map((name) => NAMED.get(name));
    return scalars.find((type) => type?.kind === "scalar" && type.domain.accepts(value)) ?? ANY;
  },
};

export function notationOf({ dialect: { name } }: Scope): Notation {
  return name === "facet" ? facet : name === "xelf" ? xelf : mecapy;
}

/** Only a dialect with unions ever gives this several types. */
export function unite(members: readonly Type[], { dialect, budget }: Scope): Type {
  const [first = ANY, second] = members;
  if (!second) return first;
  if (members.some(({ kind }) => kind === "any")) return ANY;
  return dialect.tidy?.({ kind: "union", members }, [], budget) ?? ANY;
}

function structOf(listed: readonly Field[], style: StructStyle): Struct {
  if (listed.length === 0) cannotApply("build needs at least one field in this dialect");
  const fields = new SmallMap<Field>();
  for (const field of listed) {
    const key = style.keyOf(field.name);
    const twin = fields.get(key);
    if (twin)
      under([field.name], () =>
        cannotApply(`In this dialect ${quote(twin.name)} and ${quote(field.name)} are one field`),
      );
    fields.add(key, field);
  }
  return { kind: "struct", fields, style };
}
