// Takes a schema apart: a tool's schema into ports, and any schema into the part that a generic name matches.
import type { Budget } from "../../base/budget.ts";
import { addToGroup } from "../../base/groups.ts";
import { isRecord, type Path } from "../../base/json.ts";
import type { GenericSite, Schema, SchemaField, SchemaParts } from "../../model/type.ts";
import { unmentioned } from "../../proofs/locations.ts";
import { kindBounds } from "../../sets/structure.ts";
import type { Compiler } from "./compile.ts";
import { schemasOfField } from "./field-schemas.ts";
import { type Assertions, type Definition, type Normalized, WRITTEN } from "./normalized.ts";
import { pathTo } from "./resources.ts";
import type { SchemaStore } from "./store.ts";

/** A schema that every value meets: the root, or one that it reaches by `$ref` and `allOf`. */
interface Conjunct {
  readonly normalized: Assertions;
  readonly path: Path;
}

const STEPS_PER_PART = 40;

export class Parts implements SchemaParts {
  readonly #root: Definition;
  readonly #schemaOf: (body: Normalized) => Schema;
  readonly #compiler: Compiler;
  readonly #budget: Budget;
  readonly #conjuncts: Conjunct[] = [];
  #fields: Map<string, SchemaField> | undefined;
  #sites: GenericSite[] | undefined;

  constructor(root: Definition, schemaOf: (body: Normalized) => Schema, { compiler, budget }: SchemaStore) {
    this.#root = root;
    this.#schemaOf = schemaOf;
    this.#compiler = compiler;
    this.#budget = budget;
    const reached = new Map([[root.body, pathTo(root.node)]]);
    for (const [normalized, path] of reached) {
      budget.spend(8 + path.length);
      if (typeof normalized === "boolean") continue;
      this.#conjuncts.push({ normalized, path });
      const { $ref, allOf = [] } = normalized;
      const isOwn = $ref?.node.resource.file === root.node.resource.file;
      if ($ref) reached.set($ref.body, isOwn ? pathTo($ref.node) : path);
      for (const [index, part] of allOf.entries()) reached.set(part, [...path, "allOf", index]);
    }
  }

  kinds(): ReturnType<SchemaParts["kinds"]> {
    return kindBounds(this.#compiler.definition(this.#root));
  }

  fields(): ReadonlyMap<string, SchemaField> {
    if (this.#fields) return this.#fields;
    const homes = new Map<string, Conjunct[]>();
    for (const conjunct of this.#conjuncts)
      for (const name in conjunct.normalized.properties) addToGroup(homes, name, conjunct);
    const required = new Set(this.#conjuncts.flatMap(({ normalized }) => normalized.required ?? []));
    const fields = Array.from(new Set([...homes.keys(), ...required]), (name): [string, SchemaField] => {
      const [home] = homes.get(name) ?? [];
      const field = {
        type: this.#allOf((normalized) => schemasOfField(normalized, name, this.#compiler.patterns, this.#budget)),
        required: required.has(name),
        description: home ? descriptionOf(home.normalized, name) : null,
        path: home ? [...home.path, "properties", name] : ["required"],
      };
      return [name, field];
    });
    this.#fields = new Map(fields);
    return this.#fields;
  }

  items(): Schema {
    return this.#allOf(({ prefixItems = [], items = true, maxItems = Infinity, "x-unit": unit }) => [
      anyOf(maxItems > prefixItems.length ? [...prefixItems, items] : prefixItems),
      unit === undefined || { "x-unit": unit },
    ]);
  }

  values(): Schema {
    return this.#allOf(({ properties = {}, patternProperties = {}, additionalProperties = true }) => [
      anyOf([...Object.values(properties), ...Object.values(patternProperties), additionalProperties]),
    ]);
  }

  genericSites(): readonly GenericSite[] {
    const isGeneric = (schema: Schema): boolean => schema.variables().length > 0;
    this.#sites ??= this.#conjuncts
      .flatMap(({ normalized }) => this.#sitesIn(normalized))
      .filter(
        (site) => site.at === "value" || (site.at === "union" ? site.members.some(isGeneric) : isGeneric(site.schema)),
      );
    return this.#sites;
  }

  /** `not`, the condition of an `if` and `propertyNames` are left out, since they give no value a type. */
  #sitesIn(own: Assertions): GenericSite[] {
    const schemas = (bodies: readonly (Normalized | undefined)[]): Schema[] => {
      this.#budget.spend(10 * bodies.length);
      return bodies.flatMap((body) => (body === undefined ? [] : this.#schemaOf(body)));
    };
    const { $ref, prefixItems = [], properties = {}, patternProperties = {}, dependentSchemas = {} } = own;
    const names = Object.keys(properties);
    const [from, except] = [prefixItems.length, new Set(names)];
    const unions = [own.anyOf ?? [], own.oneOf ?? [], [own.then], [own.else], Object.values(dependentSchemas)];
    const others = [...Object.values(patternProperties), own.additionalProperties, own.unevaluatedProperties];
    return [
      ...($ref?.variable ? [{ at: "value", id: $ref.variable.id } as const] : []),
      ...unions.map((members): GenericSite => ({ at: "union", members: schemas(members) })),
      ...schemas(Object.values(properties)).map(
        (schema, at): GenericSite => ({ at: "part", key: names[at] ?? "", schema }),
      ),
      ...schemas(prefixItems).map((schema, key): GenericSite => ({ at: "part", key, schema })),
      ...schemas([own.items, own.unevaluatedItems, own.contains]).map(
        (schema): GenericSite => ({ at: "items", from, schema }),
      ),
      ...schemas(others).map((schema): GenericSite => ({ at: "entries", except, schema })),
    ];
  }

  besides(names: readonly string[]): Schema {
    const free = Object.fromEntries(names.map((name) => [name, true]));
    return this.#rewritten(({ properties: _named, required: _needed, ...rest }) => {
      const limitsOthers = (rest.additionalProperties ?? rest.unevaluatedProperties) !== undefined;
      if (limitsOthers) this.#budget.spend(4 * names.length);
      return limitsOthers ? { ...rest, properties: free } : rest;
    });
  }

  withOptional(names: readonly string[]): Schema {
    const optional = new Set(names);
    return this.#rewritten((own) => ({ ...own, required: (own.required ?? []).filter((name) => !optional.has(name)) }));
  }

  /** A copy in which `rewrite` has changed each schema that every value meets. */
  #rewritten(rewrite: (own: Assertions) => Assertions): Schema {
    const copy = (normalized: Normalized): Normalized => {
      if (typeof normalized === "boolean") return normalized;
      const { $ref, allOf = [], ...own } = normalized;
      this.#budget.spend(STEPS_PER_PART);
      const inner = this.#budget.nested(() => [...($ref ? [$ref.body] : []), ...allOf].map(copy));
      return { ...rewrite(own), ...(inner.length > 0 && { allOf: inner }) };
    };
    return this.#schemaOf(copy(this.#root.body));
  }

  withoutUnmentioned(names: readonly string[]): Schema {
    const absent = unmentioned(names, this.#compiler.definition(this.#root), this.#budget);
    const { body } = this.#root;
    return this.#schemaOf(absent.length > 0 ? { allOf: [body, { propertyNames: { not: { enum: absent } } }] } : body);
  }

  #allOf(pick: (normalized: Assertions) => Normalized[]): Schema {
    const rules = this.#conjuncts
      .flatMap(({ normalized }) => pick(normalized))
      .filter((normalized) => normalized !== true);
    this.#budget.spend(STEPS_PER_PART + 2 * this.#conjuncts.length);
    return this.#schemaOf(rules.length > 1 ? { allOf: rules } : (rules[0] ?? true));
  }
}

function anyOf(members: readonly Normalized[]): Normalized {
  const possible = members.filter((member) => member !== false);
  return possible.includes(true) || (possible.length > 1 ? { anyOf: possible } : (possible[0] ?? false));
}

/** The field's own description, or else that of the schema that it refers to. */
function descriptionOf(holder: Assertions, name: string): string | null {
  const [written, normalized] = [holder[WRITTEN]?.properties, holder.properties?.[name]];
  const named = typeof normalized === "object" ? normalized.$ref?.node.raw : undefined;
  const descriptions = [isRecord(written) && written[name], named].map((raw) => isRecord(raw) && raw.description);
  return descriptions.find((text) => typeof text === "string") ?? null;
}
