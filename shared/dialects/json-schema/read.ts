// Reads a schema and all that it refers to, or throws with every error.
import type { Budget } from "../../base/budget.ts";
import { PortgaugeError } from "../../base/errors.ts";
import { cycleThrough, stronglyConnected } from "../../base/graph.ts";
import { isRecord } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { quote } from "../../base/words.ts";
import { type Names, NO_NAMES } from "../../syntax/parse-state.ts";
import { type SchemaError, SchemaErrors, warningAt } from "./errors.ts";
import { KEYWORDS } from "./keywords.ts";
import { type Listener, normalize, type Visit } from "./normalize.ts";
import { Definition, type SchemaReference } from "./normalized.ts";
import type { DynamicScope } from "./references.ts";
import { pathTo, type SchemaFile, type SchemaNode } from "./resources.ts";
import type { ReadSchema } from "./schema.ts";
import type { SchemaStore } from "./store.ts";

const STEPS_PER_DEFINITION = 40;
/**
 * Matches the key that YAML makes of JavaScript's `{type:"string"}`, or of a JavaScript comment and the key after it.
 */
const SWALLOWED_KEYWORD = /^([\w$]{2,30}):\S|^\/[/*].*\s"?([\w$]{2,30})"?$/s;
const TOO_DEEP = { type: "limit", msg: `References nest schemas deeper than the limit of ${LIMITS.nesting} levels` };

/** Takes an error, and the definition that it spoils. One in a schema that nothing refers to spoils none. */
type Report = (node: SchemaNode, error: SchemaError, within: Definition | undefined) => void;

/** A `$ref` in `file` itself may name a variable among `names`. */
export function readSchema(file: SchemaFile, store: SchemaStore, names: Names = NO_NAMES): Definition {
  const errors = new SchemaErrors(store.budget);
  const reader = new SchemaReader(store, names, (node, error) => errors.add(node, error));
  const root = reader.add(file.root);
  try {
    reader.run();
    errors.throwIfAny();
    return root;
  } catch (error) {
    // The next pair of a batch may reach the same declared schema.
    if (error instanceof PortgaugeError) reader.forget();
    throw error;
  }
}

export class SchemaReader implements Listener {
  readonly budget: Budget;
  readonly #store: SchemaStore;
  readonly #names: Names;
  readonly #report: Report;
  readonly #made = new Map<Definition, { readonly scope: DynamicScope; readonly forget: () => void }>();
  readonly #unreferenced: SchemaNode[] = [];
  /** Undefined while the definitions that nothing refers to are checked for errors. */
  #current: Definition | undefined;

  constructor(store: SchemaStore, names: Names, report: Report) {
    this.#store = store;
    this.#names = names;
    this.budget = store.budget;
    this.#report = report;
  }

  /** Its body is filled in by `run`. */
  add(node: SchemaNode): Definition {
    return this.#definitionAt(node, this.#store.outermost);
  }

  /** Reads what was added and all that it refers to, and gives those definitions. */
  run(): Definition[] {
    for (const [definition, { scope }] of this.#made) {
      this.#current = definition;
      definition.body = normalize(definition.node, { scope, level: 0 }, this);
    }
    this.#current = undefined;
    const made = [...this.#made.keys()];
    const read = new Set(made.map(({ node }) => node.raw));
    for (const unused of this.#unreferenced)
      if (!read.has(unused.raw)) normalize(unused, { scope: this.#store.outermost, level: undefined }, this);
    this.#checkInPlace();
    return made;
  }

  /** Drops the half-read definitions from the store. */
  forget(): void {
    for (const { forget } of this.#made.values()) forget();
  }

  noteLevel({ level }: Visit): void {
    if (this.#current && level !== undefined) this.#current.levels = Math.max(this.#current.levels, level);
  }

  refer(node: SchemaNode, { scope, level }: Visit): Definition | undefined {
    if (!this.#current) return undefined;
    const reference = String(node.raw);
    const target = this.#genericName(reference, node) ?? this.#resolve(reference, node, scope);
    if (target) this.#current.references.push({ target, node, level });
    return target;
  }

  #genericName(reference: string, node: SchemaNode): Definition | undefined {
    const variable = node.resource.file.name === undefined ? this.#names.get(reference.normalize()) : undefined;
    if (variable?.kind !== "variable") return undefined;
    const definition = new Definition(node);
    definition.variable = variable;
    definition.label = variable.label;
    const bound = (variable.constraint as ReadSchema | undefined)?.root;
    if (!bound) return definition;
    definition.body = { $ref: bound };
    definition.references.push({ target: bound, node, level: 0 });
    definition.levels = bound.levels;
    return definition;
  }

  #resolve(reference: string, node: SchemaNode, scope: DynamicScope): Definition | undefined {
    const found = this.#store.resolver.resolve(reference, node.resource);
    if (!("raw" in found)) return void this.error(node, found);
    return this.#definitionAt(scope.redirect(String(node.key), reference, found), scope);
  }

  noteDefinition(node: SchemaNode): void {
    this.#unreferenced.push(node);
  }

  noteAnnotation(): void {
    if (this.#current) this.#current.hasAnnotations = true;
  }

  noteAmbiguousNullable(): void {
    if (this.#current) this.#current.hasAmbiguousNullable = true;
  }

  checkPattern(source: string, node: SchemaNode): void {
    const error = this.#store.patterns.errorIn(source);
    if (error) this.error(node, error);
  }

  error(node: SchemaNode, error: SchemaError): void {
    this.#report(node, error, this.#current);
  }

  unknownKey(node: SchemaNode): boolean {
    const key = String(node.key);
    const swallowed = node.resource.file.document.placesOf && SWALLOWED_KEYWORD.exec(key)?.slice(1).find(Boolean);
    if (swallowed && KEYWORDS.has(swallowed)) {
      const hint = "In YAML a space follows each colon, and a comment starts with #.";
      this.error(node, { msg: `${quote(key)} is read as one key, and not as ${swallowed}`, hint });
    }
    const meant = this.#current && !key.startsWith("x-") ? this.#store.keywordLike(key) : undefined;
    // Text under `note` is no misspelling of `not`, which takes a schema.
    if (meant === undefined || (KEYWORDS.get(meant)?.shape === "schema" && meant.length < 5 && !isRecord(node.raw)))
      return false;
    this.ignored(node, `it is no keyword, and looks like ${meant}`, `Rename it to ${meant}.`);
    return true;
  }

  ignored(node: SchemaNode, why: string, hint: string): void {
    this.warn(node, `${quote(String(node.key))} is not read: ${why}`, hint);
  }

  warn(node: SchemaNode, message: string, hint: string): void {
    const warnings = this.#current?.warnings;
    if (warnings && warnings.length <= LIMITS.problems) warnings.push(warningAt(node, message, hint));
  }

  #definitionAt(node: SchemaNode, from: DynamicScope): Definition {
    const scope = from.enter(node.resource);
    const definitions = this.#store.definitionsIn(node.resource.file);
    const key = this.budget.spendOn(`${scope.id}${JSON.stringify(pathTo(node))}`);
    const known = definitions.get(key);
    if (known) return known;
    this.budget.spend(STEPS_PER_DEFINITION);
    const definition = new Definition(node);
    definitions.set(key, definition);
    this.#made.set(definition, { scope, forget: () => definitions.delete(key) });
    return definition;
  }

  /** Reports a cycle, or too long a chain, among the new definitions that apply to one and the same value. */
  #checkInPlace(): void {
    const inPlace = ({ references }: Definition): SchemaReference[] =>
      references.filter(({ level }) => level !== undefined);
    const successors = (from: Definition): Definition[] =>
      inPlace(from).flatMap(({ target }) => (this.#made.has(target) ? target : []));
    const groups = stronglyConnected(this.#made.keys(), successors);
    const tooDeep = new Set<Definition>();
    for (const group of groups) {
      const [first] = group;
      if (!first) continue;
      const [, next] = cycleThrough(first, group, successors) ?? [];
      for (const { target, node, level = 0 } of inPlace(first)) {
        if (target === next)
          this.#report(
            node,
            { msg: `${quote(String(node.raw))} leads back to itself, through no property or item` },
            first,
          );
        first.levels = Math.max(first.levels, target.levels + (first.alias ? 0 : level + 1));
        // A chain is reported where it passes the limit, and not again at each schema that leads there.
        const isFirstPast = first.levels > LIMITS.nesting && target.levels <= LIMITS.nesting && !tooDeep.has(first);
        if (isFirstPast) this.#report(node, TOO_DEEP, first);
        if (first.levels > LIMITS.nesting) tooDeep.add(first);
      }
    }
  }
}
