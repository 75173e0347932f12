// Reads one schema, of any draft, into its plain form.
import type { Budget } from "../../base/budget.ts";
import { isRecord } from "../../base/json.ts";
import { describeValue } from "../../base/words.ts";
import { draftName, isInDraft, KEYWORDS, type Keyword, UNSTATED, unreadDraftOf } from "./keywords.ts";
import { mistakeIn } from "./mistakes.ts";
import { type Assertions, BY_NULLABLE, type Definition, type Plain, WRITTEN } from "./plain.ts";
import type { DynamicScope } from "./references.ts";
import { type Spot, schemaUnder, under } from "./resources.ts";
import { expected, type Misshape, misshapeOf, TYPES } from "./shapes.ts";
import { isStandardSchema } from "./standard.ts";

/** The way by which a schema is reached. */
export interface Way {
  readonly scope: DynamicScope;
  /** As in a `Reference`. */
  readonly level: number | undefined;
}

/** What the reader of a whole definition does with what is met in it. */
export interface Listener {
  readonly budget: Budget;
  meet(way: Way): void;
  refer(keyword: Spot, way: Way): Definition | undefined;
  shelve(spot: Spot): void;
  claim(): void;
  disputeNull(): void;
  checkPattern(source: string, spot: Spot): void;
  fault(spot: Spot, misshape: Misshape): void;
  /** True if that gave a warning. */
  unknownKey(spot: Spot): boolean;
  ignored(spot: Spot, why: string, hint: string): void;
  warn(spot: Spot, message: string, hint: string): void;
}

const STEPS_PER_SCHEMA = 14;
const STEPS_PER_KEY = 4;
const MAY_REFUSE_NULL = ["$ref", "const", "enum", "allOf", "anyOf", "oneOf", "not", "if"];
const EXCLUSIVE: Readonly<Record<string, string>> = { minimum: "exclusiveMinimum", maximum: "exclusiveMaximum" };

export function normalize(spot: Spot, way: Way, listener: Listener): Plain {
  const { raw, resource } = spot;
  listener.budget.spend(STEPS_PER_SCHEMA);
  if (typeof raw === "boolean") return raw;
  if (isRecord(raw) && !isStandardSchema(raw)) {
    listener.meet(way);
    const within = spot === resource.root ? { ...way, scope: way.scope.enter(resource) } : way;
    return new SchemaReading(spot, raw, within, listener).run();
  }
  listener.fault(spot, notASchema(raw));
  return true;
}

function notASchema(raw: unknown): Misshape {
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

class SchemaReading {
  readonly #spot: Spot;
  readonly #raw: Readonly<Record<string, unknown>>;
  readonly #way: Way;
  readonly #listener: Listener;
  readonly #plain: Record<string | symbol, unknown>;
  /** What two spellings both say under one keyword, such as `$ref` and `$dynamicRef`. */
  #further: Plain[] | undefined;

  constructor(spot: Spot, raw: Readonly<Record<string, unknown>>, way: Way, listener: Listener) {
    this.#spot = spot;
    this.#raw = raw;
    this.#way = way;
    this.#listener = listener;
    this.#plain = { [WRITTEN]: raw };
  }

  run(): Plain {
    const [raw, listener] = [this.#raw, this.#listener];
    const { draft, file } = this.#spot.resource;
    const isReferenceAlone = draft <= 7 && raw.$ref !== undefined;
    let hasNearMiss = false;
    for (const key of Object.keys(raw)) {
      listener.budget.spend(STEPS_PER_KEY);
      const keyword = KEYWORDS.get(key);
      if (keyword?.shape === "annotation" || raw[key] === undefined) continue;
      const spot = under(this.#spot, key);
      if (!keyword) hasNearMiss = listener.unknownKey(spot) || hasNearMiss;
      else if (!isInDraft(keyword, draft)) {
        const hint = 'Use that draft\'s own keywords, or remove "$schema" to have those of every draft read.';
        if (raw[key] !== false || key !== "nullable")
          listener.ignored(spot, `${draftName(draft)} does not have it`, hint);
      } else if (keyword.shape === "shelf") this.#definitions(key, spot);
      else if (keyword.shape === "frame") this.#frame(key, spot);
      else if (isReferenceAlone && key !== "$ref")
        listener.ignored(spot, `${draftName(draft)} reads nothing beside a $ref`, "Put the $ref in an allOf.");
      else this.#read(key, keyword, spot);
    }
    const mistake = mistakeIn(raw, { isRoot: !this.#spot.up, hasNearMiss });
    if (mistake) listener.warn(under(this.#spot, mistake.key), mistake.message, mistake.hint);
    if (draft === 2019 && this.#plain.contains !== undefined && file.mentions("unevaluatedItems")) this.#hideContains();
    const plain: Assertions = this.#plain;
    if (this.#further) this.#plain.allOf = [...(plain.allOf ?? []), ...this.#further];
    return draft === UNSTATED && raw.nullable === true ? this.#orNull() : plain;
  }

  #frame(key: string, spot: Spot): void {
    if (key === BY_NULLABLE && spot.raw === true && this.#raw.type === "null") {
      this.#put(key, true);
      this.#listener.disputeNull();
    }
    const draft = key === "$schema" ? unreadDraftOf(spot.raw) : undefined;
    if (draft !== undefined)
      this.#listener.warn(
        spot,
        `the keywords of draft ${draft}, such as divisibleBy, extends and disallow, are not read`,
        "Convert the schema to draft 4 or later.",
      );
  }

  /** Before 2019-09 `$defs` is no keyword, and from then on `definitions` is none, so that one may hold anything. */
  #definitions(key: string, spot: Spot): void {
    const { draft } = spot.resource;
    const isKeyword = draft === UNSTATED || (key === "definitions") === draft <= 7;
    if (isKeyword || isRecord(spot.raw))
      this.#byName(spot, (inner) => (isKeyword || isRecord(inner.raw)) && this.#listener.shelve(inner));
  }

  #read(key: string, keyword: Keyword, spot: Spot): void {
    const { raw } = spot;
    const { scope, level } = this.#way;
    const way = { scope, level: keyword.inPlace && level !== undefined ? level + 1 : undefined };
    const schema = (inner: Spot): Plain => normalize(inner, way, this.#listener);
    const { shape } = keyword;
    if (shape === "schema" || shape === "items") this.#single(key, spot, schema);
    else if (shape === "schemasByName") {
      if (key === "patternProperties")
        this.#byName(spot, (inner) => this.#listener.checkPattern(String(inner.key), inner));
      this.#put(key, this.#byName(spot, schema));
    } else if (shape === "schemas") {
      if (Array.isArray(raw) && (raw.length > 0 || key === "prefixItems")) this.#put(key, this.#listed(spot, schema));
      else this.#listener.fault(spot, expected(key, "an array of at least one schema", raw));
    } else if (shape === "namesByName")
      this.#put(
        key,
        this.#byName(spot, (inner) => this.#checked(key, "names", inner)),
      );
    else if (shape === "dependencies") this.#dependencies(spot, schema);
    else if (shape !== "reference") this.#leaf(key, keyword, spot);
    else if (this.#checked(key, "text", spot) !== undefined) this.#put("$ref", this.#listener.refer(spot, this.#way));
  }

  #single(key: string, spot: Spot, schema: (spot: Spot) => Plain): void {
    const { raw, resource } = spot;
    if (key === "items" && Array.isArray(raw)) {
      if (resource.draft !== 2020 && this.#raw.prefixItems === undefined)
        this.#put("prefixItems", this.#listed(spot, schema));
      else
        this.#listener.fault(
          spot,
          expected(key, "one schema", raw, "The schemas of the first items go in prefixItems."),
        );
      return;
    }
    const plain = schema(schemaUnder(this.#spot, key));
    if (key !== "additionalItems") this.#put(key, plain);
    else if (Array.isArray(this.#raw.items)) this.#put("items", plain);
    else if (resource.draft === UNSTATED && this.#raw.prefixItems !== undefined)
      this.#listener.ignored(spot, "it counts only beside an array as items", "Beside prefixItems, write items.");
  }

  #leaf(key: string, { shape }: Keyword, spot: Spot): void {
    const { raw, resource } = spot;
    const takesFlags = resource.draft === 4 || resource.draft === UNSTATED;
    if (shape === "exclusive" && takesFlags && typeof raw === "boolean") return;
    if (key === "x-unit" && (typeof raw !== "string" || raw.trim() === "")) return;
    const value = this.#checked(key, shape === "exclusive" && resource.draft === 4 ? "flag" : shape, spot);
    if (value === undefined) return;
    if (shape === "pattern") this.#listener.checkPattern(String(value), spot);
    else if (shape === "text") this.#listener.claim();
    const exclusive = shape === "number" ? EXCLUSIVE[key] : undefined;
    this.#put(exclusive && takesFlags && this.#raw[exclusive] === true ? exclusive : key, value);
  }

  #dependencies(spot: Spot, schema: (spot: Spot) => Plain): void {
    const read = (inner: Spot): unknown =>
      Array.isArray(inner.raw) ? this.#checked("dependencies", "names", inner) : schema(inner);
    const entries = Object.entries(this.#byName(spot, read));
    for (const [key, isNames] of Object.entries({ dependentRequired: true, dependentSchemas: false })) {
      const own = entries.filter(([, value]) => Array.isArray(value) === isNames);
      if (own.length > 0) this.#put(key, Object.fromEntries(own));
    }
  }

  #listed(spot: Spot, schema: (spot: Spot) => Plain): Plain[] | undefined {
    const schemas = Array.from(spot.raw as unknown[], (_, at) => schema(schemaUnder(spot, at)));
    return schemas.length > 0 ? schemas : undefined;
  }

  #byName<Value>(spot: Spot, read: (inner: Spot) => Value): Record<string, Value> {
    // Without a prototype `__proto__` is an ordinary key.
    const byName: Record<string, Value> = Object.create(null);
    if (!isRecord(spot.raw)) this.#listener.fault(spot, expected(String(spot.key), "an object", spot.raw));
    else for (const name of Object.keys(spot.raw)) byName[name] = read(schemaUnder(spot, name));
    return byName;
  }

  #checked(key: string, shape: Keyword["shape"], spot: Spot): unknown {
    const misshape = misshapeOf(key, shape, spot.raw, this.#listener.budget);
    return misshape ? void this.#listener.fault(spot, misshape) : spot.raw;
  }

  #put(key: string, value: unknown): void {
    if (value === undefined) return;
    if (this.#plain[key] === undefined) this.#plain[key] = value;
    else this.#further = [...(this.#further ?? []), { [key]: value }];
  }

  /** Only from 2020-12 on does `contains` count for `unevaluatedItems`, and nothing counts under a `not`. */
  #hideContains(): void {
    const keys = ["contains", "minContains", "maxContains"].filter((key) => key in this.#plain);
    const hidden = Object.fromEntries(keys.map((key) => [key, this.#plain[key]]));
    for (const key of keys) delete this.#plain[key];
    this.#put("not", { not: hidden });
  }

  #orNull(): Plain {
    const plain: Assertions = this.#plain;
    const union = this.#spot.up?.key;
    const isMember = typeof this.#spot.key === "number" && (union === "anyOf" || union === "oneOf");
    if (isMember && Object.keys(plain).length === 0) return { ...plain, type: "null" };
    const widened = plain.type === undefined ? plain : { ...plain, type: [...new Set([plain.type, "null"].flat())] };
    if (!MAY_REFUSE_NULL.some((key) => key in plain)) return widened;
    // OpenAPI 3.0.4 lets `nullable` widen `type` alone, and the other keywords may still refuse null.
    this.#listener.disputeNull();
    return { anyOf: [widened, { type: "null", [BY_NULLABLE]: true }] };
  }
}
