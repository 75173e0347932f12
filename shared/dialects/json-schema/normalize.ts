// Reads one schema of any draft into its normalized form.
import type { Budget } from "../../base/budget.ts";
import { isRecord } from "../../base/json.ts";
import { describeValue } from "../../base/words.ts";
import { expected, type KeywordError, keywordError, TYPES } from "./keyword-values.ts";
import { draftName, isInDraft, KEYWORDS, type Keyword, UNSTATED, unreadDraftOf } from "./keywords.ts";
import { mistakeIn } from "./mistakes.ts";
import { type Assertions, BY_NULLABLE, type Definition, NODE, type Normalized, WRITTEN } from "./normalized.ts";
import type { DynamicScope } from "./references.ts";
import { isReferenceAlone, type SchemaNode, schemaUnder, under } from "./resources.ts";
import { isStandardSchema } from "./standard.ts";

/** The context in which a schema is reached. */
export interface Visit {
  readonly scope: DynamicScope;
  /** See `SchemaReference.level`. */
  readonly level: number | undefined;
}

/** Receives what is found while one definition is normalized: references, errors and warnings. */
export interface Listener {
  readonly budget: Budget;
  noteLevel(visit: Visit): void;
  refer(keyword: SchemaNode, visit: Visit): Definition | undefined;
  noteDefinition(node: SchemaNode): void;
  noteAnnotation(): void;
  noteAmbiguousNullable(): void;
  checkPattern(source: string, node: SchemaNode): void;
  error(node: SchemaNode, error: KeywordError): void;
  /** True if that gave a warning. */
  unknownKey(node: SchemaNode): boolean;
  ignored(node: SchemaNode, why: string, hint: string): void;
  warn(node: SchemaNode, message: string, hint: string): void;
}

const STEPS_PER_SCHEMA = 14;
const STEPS_PER_KEY = 4;
const MAY_REFUSE_NULL = ["$ref", "const", "enum", "allOf", "anyOf", "oneOf", "not", "if"];
const EXCLUSIVE: Readonly<Record<string, string>> = { minimum: "exclusiveMinimum", maximum: "exclusiveMaximum" };

export function normalize(node: SchemaNode, visit: Visit, listener: Listener): Normalized {
  const { raw, resource } = node;
  listener.budget.spend(STEPS_PER_SCHEMA);
  if (typeof raw === "boolean") return raw;
  if (isRecord(raw) && !isStandardSchema(raw)) {
    listener.noteLevel(visit);
    const within = node === resource.root ? { ...visit, scope: visit.scope.enter(resource) } : visit;
    return new Normalizer(node, raw, within, listener).run();
  }
  listener.error(node, notASchema(raw));
  return true;
}

function notASchema(raw: unknown): KeywordError {
  if (isStandardSchema(raw))
    return {
      msg: "A schema of a validation library can stand only as a whole type",
      hint: "Convert it to JSON Schema first.",
    };
  return {
    msg: `A schema is an object, true or false, but this is ${describeValue(raw)}`,
    hint: TYPES.has(raw) ? `Write {"type": "${raw}"}.` : undefined,
  };
}

class Normalizer {
  readonly #node: SchemaNode;
  readonly #raw: Readonly<Record<string, unknown>>;
  readonly #visit: Visit;
  readonly #listener: Listener;
  readonly #normalized: Record<string | symbol, unknown>;
  /** Further subschemas for `allOf`, when two keywords normalize to the same one, as `$ref` and `$dynamicRef` do. */
  #further: Normalized[] | undefined;

  constructor(node: SchemaNode, raw: Readonly<Record<string, unknown>>, visit: Visit, listener: Listener) {
    this.#node = node;
    this.#raw = raw;
    this.#visit = visit;
    this.#listener = listener;
    this.#normalized = { [WRITTEN]: raw, [NODE]: node };
  }

  run(): Normalized {
    const [raw, listener] = [this.#raw, this.#listener];
    const { draft, file } = this.#node.resource;
    const isAlone = isReferenceAlone(this.#node);
    let hasNearMiss = false;
    for (const key of Object.keys(raw)) {
      listener.budget.spend(STEPS_PER_KEY);
      const keyword = KEYWORDS.get(key);
      if (keyword?.shape === "metadata" || raw[key] === undefined) continue;
      const node = under(this.#node, key);
      if (!keyword) hasNearMiss = listener.unknownKey(node) || hasNearMiss;
      else if (!isInDraft(keyword, draft)) {
        const hint = file.document.rules
          ? `Use the keywords of that draft, as OpenAPI does from 3.1 on${key === "nullable" ? ': add "null" to type' : ""}.`
          : 'Use that draft\'s own keywords, or remove "$schema" to have those of every draft read.';
        if (raw[key] !== false || key !== "nullable")
          listener.ignored(node, `${draftName(draft)} does not have it`, hint);
      } else if (keyword.shape === "definitions") this.#definitions(key, node);
      else if (keyword.shape === "core" && !(key === "nullable" && raw[key] === true)) this.#frame(key, node);
      else if (isAlone && key !== "$ref") {
        const reader = draft === UNSTATED ? "OpenAPI 3.0" : draftName(draft);
        listener.ignored(node, `${reader} reads nothing beside a $ref`, "Put the $ref in an allOf.");
      } else if (key !== "nullable") this.#read(key, keyword, node);
    }
    const mistake = mistakeIn(raw, { isRoot: !this.#node.up, hasNearMiss });
    if (mistake) listener.warn(under(this.#node, mistake.key), mistake.message, mistake.hint);
    if (draft === 2019 && this.#normalized.contains !== undefined && file.mentions("unevaluatedItems"))
      this.#hideContains();
    const normalized: Assertions = this.#normalized;
    if (this.#further) this.#normalized.allOf = [...(normalized.allOf ?? []), ...this.#further];
    return draft === UNSTATED && raw.nullable === true && !isAlone ? this.#orNull() : normalized;
  }

  #frame(key: string, node: SchemaNode): void {
    if (key === BY_NULLABLE && node.raw === true && this.#raw.type === "null") {
      this.#put(key, true);
      this.#listener.noteAmbiguousNullable();
    }
    const draft = key === "$schema" ? unreadDraftOf(node.raw) : undefined;
    if (draft !== undefined)
      this.#listener.warn(
        node,
        `the keywords of draft ${draft}, such as divisibleBy, extends and disallow, are not read`,
        "Convert the schema to draft 4 or later.",
      );
  }

  /** `$defs` is a keyword from 2019-09 on, and `definitions` before. The one that the draft lacks may hold anything. */
  #definitions(key: string, node: SchemaNode): void {
    const { draft } = node.resource;
    const isKeyword = draft === UNSTATED || (key === "definitions") === draft <= 7;
    if (isKeyword || isRecord(node.raw))
      this.#byName(node, (inner) => (isKeyword || isRecord(inner.raw)) && this.#listener.noteDefinition(inner));
  }

  #read(key: string, keyword: Keyword, node: SchemaNode): void {
    const { raw } = node;
    const { scope, level } = this.#visit;
    const visit = { scope, level: keyword.inPlace && level !== undefined ? level + 1 : undefined };
    const schema = (inner: SchemaNode): Normalized => normalize(inner, visit, this.#listener);
    const { shape } = keyword;
    if (shape === "schema" || shape === "items") this.#single(key, node, schema);
    else if (shape === "schemasByName") {
      if (key === "patternProperties")
        this.#byName(node, (inner) => this.#listener.checkPattern(String(inner.key), inner));
      this.#put(key, this.#byName(node, schema));
    } else if (shape === "schemas") {
      if (Array.isArray(raw) && (raw.length > 0 || key === "prefixItems")) this.#put(key, this.#listed(node, schema));
      else this.#listener.error(node, expected(key, "an array of at least one schema", raw));
    } else if (shape === "namesByName")
      this.#put(
        key,
        this.#byName(node, (inner) => this.#checked(key, "names", inner)),
      );
    else if (shape === "dependencies") this.#dependencies(node, schema);
    else if (shape !== "reference") this.#leaf(key, keyword, node);
    else if (this.#checked(key, "text", node) !== undefined) this.#put("$ref", this.#listener.refer(node, this.#visit));
  }

  #single(key: string, node: SchemaNode, schema: (node: SchemaNode) => Normalized): void {
    const { raw, resource } = node;
    if (key === "items" && Array.isArray(raw)) {
      if (resource.draft !== 2020 && this.#raw.prefixItems === undefined)
        this.#put("prefixItems", this.#listed(node, schema));
      else
        this.#listener.error(
          node,
          expected(key, "one schema", raw, "The schemas of the first items go in prefixItems."),
        );
      return;
    }
    const normalized = schema(schemaUnder(this.#node, key));
    if (key !== "additionalItems") this.#put(key, normalized);
    else if (Array.isArray(this.#raw.items)) this.#put("items", normalized);
    else if (resource.draft === UNSTATED && this.#raw.prefixItems !== undefined)
      this.#listener.ignored(node, "it counts only beside an array as items", "Beside prefixItems, write items.");
  }

  #leaf(key: string, { shape }: Keyword, node: SchemaNode): void {
    const { raw, resource } = node;
    const takesFlags = resource.draft === 4 || resource.draft === UNSTATED;
    if (shape === "exclusive" && takesFlags && typeof raw === "boolean") return;
    if (key.startsWith("x-") && (typeof raw !== "string" || raw.trim() === "")) return;
    const value = this.#checked(key, shape === "exclusive" && resource.draft === 4 ? "flag" : shape, node);
    if (value === undefined) return;
    if (shape === "pattern") this.#listener.checkPattern(String(value), node);
    else if (shape === "text") this.#listener.noteAnnotation();
    const exclusive = shape === "number" ? EXCLUSIVE[key] : undefined;
    this.#put(exclusive && takesFlags && this.#raw[exclusive] === true ? exclusive : key, value);
  }

  #dependencies(node: SchemaNode, schema: (node: SchemaNode) => Normalized): void {
    const read = (inner: SchemaNode): unknown =>
      Array.isArray(inner.raw) ? this.#checked("dependencies", "names", inner) : schema(inner);
    const entries = Object.entries(this.#byName(node, read));
    for (const [key, isNames] of Object.entries({ dependentRequired: true, dependentSchemas: false })) {
      const own = entries.filter(([, value]) => Array.isArray(value) === isNames);
      if (own.length > 0) this.#put(key, Object.fromEntries(own));
    }
  }

  #listed(node: SchemaNode, schema: (node: SchemaNode) => Normalized): Normalized[] | undefined {
    const schemas = Array.from(node.raw as unknown[], (_, at) => schema(schemaUnder(node, at)));
    return schemas.length > 0 ? schemas : undefined;
  }

  #byName<Value>(node: SchemaNode, read: (inner: SchemaNode) => Value): Record<string, Value> {
    // Without a prototype `__proto__` is an ordinary key.
    const byName: Record<string, Value> = Object.create(null);
    if (!isRecord(node.raw)) this.#listener.error(node, expected(String(node.key), "an object", node.raw));
    else for (const name of Object.keys(node.raw)) byName[name] = read(schemaUnder(node, name));
    return byName;
  }

  #checked(key: string, shape: Keyword["shape"], node: SchemaNode): unknown {
    const error = keywordError(key, shape, node.raw, this.#listener.budget);
    return error ? void this.#listener.error(node, error) : node.raw;
  }

  #put(key: string, value: unknown): void {
    if (value === undefined) return;
    if (this.#normalized[key] === undefined) this.#normalized[key] = value;
    else this.#further = [...(this.#further ?? []), { [key]: value }];
  }

  /**
   * In 2019-09, `contains` evaluates no items for `unevaluatedItems`. A double negation keeps its meaning and hides it.
   */
  #hideContains(): void {
    const keys = ["contains", "minContains", "maxContains"].filter((key) => key in this.#normalized);
    const hidden = Object.fromEntries(keys.map((key) => [key, this.#normalized[key]]));
    for (const key of keys) delete this.#normalized[key];
    this.#put("not", { not: hidden });
  }

  #orNull(): Normalized {
    const normalized: Assertions = this.#normalized;
    const union = this.#node.up?.key;
    const isMember = typeof this.#node.key === "number" && (union === "anyOf" || union === "oneOf");
    if (isMember && Object.keys(normalized).length === 0) return { ...normalized, type: "null" };
    const widened =
      normalized.type === undefined
        ? normalized
        : { ...normalized, type: [...new Set([normalized.type, "null"].flat())] };
    if (!MAY_REFUSE_NULL.some((key) => key in normalized)) return widened;
    // OpenAPI 3.0.4 lets `nullable` widen `type` alone, and the other keywords may still refuse null.
    this.#listener.noteAmbiguousNullable();
    return { [NODE]: this.#node, anyOf: [widened, { type: "null", [BY_NULLABLE]: true }] };
  }
}
