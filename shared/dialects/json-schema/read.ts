// Reads a schema and all that it refers to, or throws with every fault.
import type { Budget } from "../../base/budget.ts";
import { PortgaugeError } from "../../base/errors.ts";
import { cycleThrough, stronglyConnected } from "../../base/graph.ts";
import { isRecord } from "../../base/json.ts";
import { LIMITS } from "../../base/limits.ts";
import { quote } from "../../base/words.ts";
import { Faults, warningAt } from "./faults.ts";
import { KEYWORDS } from "./keywords.ts";
import type { Library } from "./library.ts";
import { type Listener, normalize, type Way } from "./normalize.ts";
import { Definition, type Reference } from "./plain.ts";
import type { DynamicScope } from "./references.ts";
import { pathTo, type SchemaFile, type Spot } from "./resources.ts";
import type { Misshape } from "./shapes.ts";

const STEPS_PER_DEFINITION = 40;
/** What YAML makes of JavaScript's `{type:"string"}`, or of a comment of JavaScript's before a key. */
const SWALLOWED_KEYWORD = /^([\w$]{2,30}):\S|^\/[/*].*\s"?([\w$]{2,30})"?$/s;
const TOO_DEEP = { type: "limit", msg: `References nest schemas deeper than the limit of ${LIMITS.nesting} levels` };

export function readSchema(file: SchemaFile, library: Library): Definition {
  return new Reader(library).run(file.root);
}

class Reader implements Listener {
  readonly budget: Budget;
  readonly #library: Library;
  readonly #faults: Faults;
  readonly #made = new Map<Definition, { readonly scope: DynamicScope; readonly forget: () => void }>();
  readonly #shelved: Spot[] = [];
  /** Absent while schemas that nothing refers to are checked. */
  #current: Definition | undefined;

  constructor(library: Library) {
    this.#library = library;
    this.budget = library.budget;
    this.#faults = new Faults(library.budget);
  }

  run(spot: Spot): Definition {
    const { outermost } = this.#library;
    const root = this.#definitionAt(spot, outermost);
    try {
      for (const [definition, { scope }] of this.#made) {
        this.#current = definition;
        definition.body = normalize(definition.spot, { scope, level: 0 }, this);
      }
      this.#current = undefined;
      const read = new Set(Array.from(this.#made.keys(), ({ spot }) => spot.raw));
      for (const unused of this.#shelved)
        if (!read.has(unused.raw)) normalize(unused, { scope: outermost, level: undefined }, this);
      const order = this.#inPlaceOrder();
      this.#faults.throwIfAny();
      for (const definition of order) this.#library.compiler.definition(definition);
      return root;
    } catch (error) {
      // The next pair of a batch may reach the same declared schema.
      if (error instanceof PortgaugeError) for (const { forget } of this.#made.values()) forget();
      throw error;
    }
  }

  meet({ level }: Way): void {
    if (this.#current && level !== undefined) this.#current.levels = Math.max(this.#current.levels, level);
  }

  refer(spot: Spot, { scope, level }: Way): Definition | undefined {
    if (!this.#current) return undefined;
    const reference = String(spot.raw);
    const found = this.#library.resolver.resolve(reference, spot.resource);
    if (!("raw" in found)) return void this.#faults.add(spot, found);
    const target = this.#definitionAt(scope.redirect(String(spot.key), reference, found), scope);
    this.#current.references.push({ target, spot, level });
    return target;
  }

  shelve(spot: Spot): void {
    this.#shelved.push(spot);
  }

  claim(): void {
    if (this.#current) this.#current.hasClaims = true;
  }

  disputeNull(): void {
    if (this.#current) this.#current.hasDisputedNull = true;
  }

  checkPattern(source: string, spot: Spot): void {
    const fault = this.#library.patterns.faultIn(source);
    if (fault) this.#faults.add(spot, fault);
  }

  fault(spot: Spot, misshape: Misshape): void {
    this.#faults.add(spot, misshape);
  }

  unknownKey(spot: Spot): boolean {
    const key = String(spot.key);
    const swallowed = spot.resource.file.document.placesOf && SWALLOWED_KEYWORD.exec(key)?.slice(1).find(Boolean);
    if (swallowed && KEYWORDS.has(swallowed)) {
      const hint = "In YAML a space follows each colon, and a comment starts with #.";
      this.#faults.add(spot, { msg: `${quote(key)} is read as one key, and not as ${swallowed}`, hint });
    }
    const meant = this.#current && !key.startsWith("x-") ? this.#library.keywordLike(key) : undefined;
    // A `note` is no slip for `not`.
    if (meant === undefined || (KEYWORDS.get(meant)?.shape === "schema" && meant.length < 5 && !isRecord(spot.raw)))
      return false;
    this.ignored(spot, `it is no keyword, and looks like ${meant}`, `Rename it to ${meant}.`);
    return true;
  }

  ignored(spot: Spot, why: string, hint: string): void {
    this.warn(spot, `${quote(String(spot.key))} is not read: ${why}`, hint);
  }

  warn(spot: Spot, message: string, hint: string): void {
    const warnings = this.#current?.warnings;
    if (warnings && warnings.length <= LIMITS.problems) warnings.push(warningAt(spot, message, hint));
  }

  #definitionAt(spot: Spot, from: DynamicScope): Definition {
    const scope = from.enter(spot.resource);
    const definitions = this.#library.definitionsIn(spot.resource.file);
    const key = this.budget.spendOn(`${scope.id}${JSON.stringify(pathTo(spot))}`);
    const known = definitions.get(key);
    if (known) return known;
    this.budget.spend(STEPS_PER_DEFINITION);
    const definition = new Definition(spot);
    definitions.set(key, definition);
    this.#made.set(definition, { scope, forget: () => definitions.delete(key) });
    return definition;
  }

  /** The new definitions, each after those that it applies to the same value. */
  #inPlaceOrder(): Definition[] {
    const inPlace = ({ references }: Definition): Reference[] => references.filter(({ level }) => level !== undefined);
    const successors = (from: Definition): Definition[] =>
      inPlace(from).flatMap(({ target }) => (this.#made.has(target) ? target : []));
    const groups = stronglyConnected(this.#made.keys(), successors);
    let isTooDeep = false;
    for (const group of groups) {
      const [first] = group;
      if (!first) continue;
      const [, next] = cycleThrough(first, group, successors) ?? [];
      for (const { target, spot, level = 0 } of inPlace(first)) {
        if (target === next)
          this.#faults.add(spot, {
            msg: `${quote(String(spot.raw))} leads back to itself, through no property or item`,
          });
        first.levels = Math.max(first.levels, target.levels + (first.alias ? 0 : level + 1));
        if (!isTooDeep && first.levels > LIMITS.nesting) this.#faults.add(spot, TOO_DEEP);
        isTooDeep ||= first.levels > LIMITS.nesting;
      }
    }
    return groups.flat();
  }
}
