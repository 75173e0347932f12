// Translates a type of another dialect to the set of its values, for a check between dialects.
import type { Budget } from "../../base/budget.ts";
import { refuse } from "../../base/errors.ts";
import type { JsonObject, Path } from "../../base/json.ts";
import { ownTextLength } from "../../model/size.ts";
import type { Branded, List, Opaque, Scalar, SetType, Struct, Type } from "../../model/type.ts";
import { accepts } from "../../model/values.ts";
import { fileSchema } from "../../model/write-schema.ts";
import type { Operand } from "../../scope/dialect.ts";
import * as sets from "../../sets/build.ts";
import { ARRAY, EVERY_KIND, INTEGER, type Kinds, NULL, NUMBER, OBJECT, STRING } from "../../sets/kinds.ts";
import { testedLanguage } from "../../sets/patterns/language.ts";
import type { ValueSet } from "../../sets/set.ts";
import { openSchema } from "./document.ts";
import type { NullableReading } from "./normalized.ts";
import { readSchema } from "./read.ts";
import { SchemaFile } from "./resources.ts";
import type { SchemaStore } from "./store.ts";

export function toSetType(operand: Operand, store: SchemaStore): SetType {
  const { type } = operand;
  if (type.kind === "schema") return type;
  const translator = new SetTranslator(operand, store, "intended");
  const set = translator.whole(type);
  return {
    set,
    strictNullable: translator.hasAmbiguousNullable
      ? new SetTranslator(operand, store, "strict").whole(type)
      : undefined,
    hasAnnotations: translator.hasAnnotations,
    accepts: (value, budget) => accepts(type, value, budget),
  };
}

class SetTranslator {
  hasAnnotations = false;
  /** A generic name may have brought in a part that is a JSON Schema. */
  hasAmbiguousNullable = false;
  readonly #reading: NullableReading;
  readonly #loc: Path;
  readonly #scope: Operand["scope"];
  readonly #store: SchemaStore;
  readonly #budget: Budget;
  readonly #made = new Map<Type | JsonObject, ValueSet>();

  constructor({ scope, loc = ["body"] }: Operand, store: SchemaStore, reading: NullableReading) {
    this.#reading = reading;
    this.#loc = loc;
    this.#scope = scope;
    this.#store = store;
    this.#budget = store.budget;
  }

  whole(type: Type): ValueSet {
    const known = this.#made.get(type);
    if (known) return known;
    this.#budget.spend(20 + ownTextLength(type));
    // A placeholder first, since a record may contain itself.
    this.#made.set(
      type,
      sets.lazy(() => set),
    );
    const set = this.#setOf(type);
    this.#made.set(type, set);
    return set;
  }

  #setOf(type: Type): ValueSet {
    switch (type.kind) {
      case "any":
        return sets.ANYTHING;
      case "scalar":
        return this.#scalar(type);
      case "literal":
        return sets.enumeration(type.values, this.#budget);
      case "file":
        return sets.and([this.#read(fileSchema(type)), this.#meaning("a file")]);
      case "list":
        return this.#list(type);
      case "dict":
        return sets.and([sets.ofKinds(OBJECT | (type.nullable ? NULL : 0)), this.#entries(type.element)]);
      case "struct":
        return type.style.positional ? this.#record(type) : this.#struct(type);
      case "union":
        return sets.or(type.members.map((member) => this.whole(member)));
      case "optional":
        return sets.or([this.whole(type.inner), sets.ofKinds(NULL)]);
      case "branded":
        return this.#branded(type);
      case "schema":
        this.hasAnnotations ||= type.hasAnnotations;
        this.hasAmbiguousNullable ||= type.strictNullable !== undefined;
        return (this.#reading === "strict" && type.strictNullable) || type.set;
      case "variable":
        return type.constraint ? this.whole(type.constraint) : sets.ANYTHING;
      default:
        return type.kind === "opaque" && type.values
          ? this.#opaque(type, type.values)
          : this.#unmappable(type, "has no JSON values");
    }
  }

  #scalar(type: Scalar): ValueSet {
    const { domain, unit, nominal, constraints: { min, max, pattern, enum: members } = {} } = type;
    const rules = [this.#read(domain.schema)];
    if (domain.isWiderAsSchema) rules.push(this.#meaning(domain.noun, INTEGER));
    if (min !== undefined) rules.push(sets.bound("min", min));
    if (max !== undefined) rules.push(sets.bound("max", max));
    if (members) rules.push(sets.enumeration(members, this.#budget));
    if (pattern)
      rules.push(
        this.#read({
          pattern: pattern.inEcma(this.#budget) ?? this.#unmappable(type, "has a pattern that ECMA-262 cannot spell"),
        }),
      );
    if (unit) rules.push(sets.annotation({ about: "unit", name: unit.symbol, kinds: NUMBER, unit }));
    else if (nominal) rules.push(this.#meaning(type.name));
    this.hasAnnotations ||= unit !== undefined;
    return sets.and(rules);
  }

  #list({ element, length, nullable, rectangular, orKeyed }: List): ValueSet {
    return sets.and([
      sets.ofKinds(ARRAY | (nullable ? NULL : 0) | (orKeyed ? OBJECT : 0)),
      ...(length === undefined ? [] : [sets.size(ARRAY, "min", length), sets.size(ARRAY, "max", length)]),
      sets.each(this.whole(element)),
      rectangular ? sets.rectangular() : sets.ANYTHING,
      orKeyed ? this.#entries(element) : sets.ANYTHING,
    ]);
  }

  #entries(element: Type): ValueSet {
    return sets.every(sets.ANYTHING, this.whole(element), "rest");
  }

  #struct({ fields, style }: Struct): ValueSet {
    const byName = new Map(fields.values().map(({ name, type }) => [name, this.whole(type)]));
    return sets.and([
      sets.ofKinds(OBJECT),
      sets.required(fields.values().flatMap(({ name, optional }) => (optional ? [] : name))),
      sets.fields(byName, style.open),
      style.open ? sets.ANYTHING : sets.every(sets.not(sets.named(byName)), sets.NOTHING, "rest"),
    ]);
  }

  /** A xelf record: an object whose keys may be in any letter case, or an array of its fields in order. */
  #record({ fields, style }: Struct): ValueSet {
    const all = fields.values();
    const byKey = all.flatMap(({ name, type, optional }) => {
      const keys = this.#spellings(name, style.keyOf);
      const isGiven = sets.not(sets.and([sets.ofKinds(OBJECT), sets.every(keys, sets.NOTHING, "some", name)]));
      return [sets.every(keys, this.whole(type), "some", name), optional ? sets.ANYTHING : isGiven];
    });
    return sets.and([
      sets.ofKinds(OBJECT | ARRAY),
      sets.fields(new Map(all.map(({ name }) => [name, sets.ANYTHING])), true),
      ...byKey,
      sets.prefix(all.map(({ type }) => this.whole(type))),
      sets.size(ARRAY, "min", all.findLastIndex(({ optional }) => !optional) + 1),
      sets.size(ARRAY, "max", all.length),
    ]);
  }

  #spellings(name: string, keyOf: (name: string) => string): ValueSet {
    const cases = (letter: string): string => {
      const alike = [letter, letter.toLowerCase(), letter.toUpperCase(), "\u212a"].filter(
        (other) => keyOf(other) === keyOf(letter),
      );
      return `[${Array.from(new Set(alike), (other) => `\\u{${other.codePointAt(0)?.toString(16)}}`).join("")}]`;
    };
    return this.#store.patterns.matching(`^${Array.from(name, cases).join("")}$`);
  }

  /** FACET's media types mean more than their values show, so they get an annotation. xelf's named types get none. */
  #branded(type: Branded): ValueSet {
    const isAnnotated = type.unmappable || type.brand === "embedding";
    const set = this.whole(type.body);
    return isAnnotated
      ? sets.and([set, this.#meaning(`an ${type.brand}${type.brand === "audio" ? " clip" : ""}`)])
      : set;
  }

  /** The only opaque type with values is xelf's `typ`: an object whose field `typ` is the text of a type. */
  #opaque({ name }: Opaque, values: NonNullable<Opaque["values"]>): ValueSet {
    const test = (text: string, budget: Budget): boolean => values.accepts({ [name]: text }, budget);
    const text = sets.matching(
      testedLanguage({ identity: ` ${name}`, wording: "spells a type", example: "int", test }),
    );
    return sets.and([
      this.#read(values.schema),
      sets.fields(new Map([[name, sets.and([sets.ofKinds(STRING), text])]])),
    ]);
  }

  #meaning(name: string, kinds: Kinds = EVERY_KIND): ValueSet {
    this.hasAnnotations = true;
    return sets.annotation({ about: "meaning", name, kinds });
  }

  #read(schema: JsonObject): ValueSet {
    const [store, budget] = [this.#store, this.#budget];
    const set =
      this.#made.get(schema) ??
      store.compiler.definition(
        readSchema(new SchemaFile(openSchema(schema, this.#loc, budget), undefined, budget), store),
      );
    this.#made.set(schema, set);
    return set;
  }

  #unmappable(type: Type, why: string): never {
    return refuse(
      "unmappable",
      this.#loc,
      `${this.#scope.brief(type)} ${why}, so it cannot meet a type of another dialect`,
    );
  }
}
