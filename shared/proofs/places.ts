// Goes down into a source, one field or item at a time, to the places at which a target has something to say.
import type { Budget } from "../base/budget.ts";
import { isRecord, type Json, type Path } from "../base/json.ts";
import * as sets from "../sets/build.ts";
import { holds } from "../sets/holds.ts";
import { type Kinds, OBJECT, Unbuilt } from "../sets/kinds.ts";
import { lowerLeftovers } from "../sets/lower.ts";
import type { Conditional, Each, Every, Fields, Prefix, Union, ValueSet } from "../sets/set.ts";
import { conjuncts, containerOf, mentionedIn, reach, resolved } from "../sets/shape.ts";
import { findName } from "../sets/solver/objects.ts";
import type { Solver } from "../sets/solver/solver.ts";
import type { Witness } from "../sets/solver/witness.ts";
import { memberAt, membersMeeting } from "../sets/unions.ts";

export interface Place {
  /** Has every value that the source has here, and perhaps more: only `reached` can tell. */
  readonly source: ValueSet;
  readonly step?: Step & { readonly from: Place };
}

export interface Step {
  readonly key: string | number;
  /** The key or, where it stands for many, `"*"`. */
  readonly segment: string | number;
}

export interface Part extends Step {
  readonly target: ValueSet;
}

/** No one place may take more of the work that is left. */
const SHARE_PER_PLACE = 1 / 3;

export function pathOf({ step }: Place): Path {
  return step ? [...pathOf(step.from), step.segment] : [];
}

/** The kind of the whole value, on the way to this place. */
export function outermostOf({ step }: Place): "array" | "object" | undefined {
  return step && (outermostOf(step.from) ?? (typeof step.key === "number" ? "array" : "object"));
}

export function narrowed(place: Place, ...further: readonly ValueSet[]): Place {
  return { ...place, source: sets.and([place.source, ...further]) };
}

/** The part of a whole value that stands at the place. */
export function valueAt({ step }: Place, whole: unknown): unknown {
  if (!step) return whole;
  const container = valueAt(step.from, whole);
  return container instanceof Unbuilt ? container : Object(container)[step.key];
}

/** The names that the set gives to fields, in any branch and, if `evenNegated`, in what it rules out. */
export function namesIn(set: ValueSet, budget: Budget, evenNegated = false): Set<string> {
  const names = new Set<string>();
  for (const rule of mentionedIn([set], budget, evenNegated)) {
    const own = rule.op === "fields" ? rule.fields.keys() : rule.op === "required" ? rule.names : [];
    const listed =
      rule.op === "listed"
        ? [...rule.containers.values()].flatMap((value) => (isRecord(value) ? Object.keys(value) : []))
        : [];
    for (const name of [...own, ...listed]) names.add(name);
    budget.spend(
      listed.length + (rule.op === "fields" ? rule.fields.size : rule.op === "required" ? rule.names.size : 0),
    );
  }
  return names;
}

/** Those of `names` that the set says nothing of: not by name, by a pattern, or by a rule for all other fields. */
export function unmentioned(names: readonly string[], set: ValueSet, budget: Budget): string[] {
  const named = namesIn(set, budget, true);
  const rules = mentionedIn([set], budget).filter((rule) => rule.op === "every" || rule.op === "leftovers");
  const givesValue = (name: string): boolean =>
    rules.some(
      (rule) =>
        reach(rule.value).may !== 0 && (rule.op === "every" ? holds(rule.keys, name, budget) : rule.kind === OBJECT),
    );
  budget.spend(names.length * (1 + rules.length));
  return names.filter((name) => !named.has(name) && !givesValue(name));
}

export class Places {
  readonly #solver: Solver;
  /** Joining the same sets gives the same set, so that a walk can tell when it has come round. */
  readonly #joined = new Map<string, ValueSet>();

  constructor(solver: Solver) {
    this.#solver = solver;
  }

  get budget(): Budget {
    return this.#solver.budget;
  }

  ask(...wanted: readonly ValueSet[]): Witness | undefined {
    return this.#solver.ask(wanted, SHARE_PER_PLACE);
  }

  /** The whole values of the source that have one of `local` at the place. */
  reached(place: Place, local: ValueSet): ValueSet {
    const here = sets.and([place.source, local]);
    if (!place.step) return here;
    const { from, key } = place.step;
    return this.reached(from, sets.and([sets.ofKinds(containerOf(key)), sets.has(key, here)]));
  }

  inside(from: Place, { key, segment }: Step): Place {
    return { source: this.project(from.source, key), step: { from, key, segment } };
  }

  /** A set that has every value which `whole` has under the key. */
  project(whole: ValueSet, key: string | number): ValueSet {
    const set = resolved(whole);
    const { budget } = this;
    budget.spend(2);
    if ((reach(set).may & containerOf(key)) === 0) return sets.NOTHING;
    switch (set.op) {
      case "and":
        return this.#join(
          "and",
          conjuncts(set, budget).map((part) => this.project(part, key)),
        );
      case "or":
      case "one":
        return this.#join(
          "or",
          set.parts.map((part) => this.project(part, key)),
        );
      case "if":
        return this.#join("or", [this.project(set.met, key), this.project(set.unmet, key)]);
      case "listed": {
        const holders = [...set.containers.values()].filter((value) => Object.hasOwn(Object(value), key));
        return sets.listed(
          holders.map((value): Json => Object(value)[key]),
          budget,
        );
      }
      case "leftovers":
        return set.cases.length === 0 ? this.project(lowerLeftovers(set, budget), key) : sets.ANYTHING;
      default:
        return resolved(ruleAt(set, key, budget) ?? sets.ANYTHING);
    }
  }

  /** The fields or items of which a rule speaks. One stands for all that the source treats alike. */
  *partsOf(place: Place, rule: Fields | Every | Prefix | Each): Generator<Part> {
    if (rule.op === "fields") for (const [key, target] of rule.fields) yield { key, segment: key, target };
    else if (rule.op === "prefix")
      for (const [key, target] of rule.items.entries()) yield { key, segment: key, target };
    else if (rule.op === "every") yield* this.#fieldsOf(place, rule);
    else {
      const uniformFrom = mentionedIn([place.source], this.budget).reduce(
        (most, own) => Math.max(most, ownItems(own)),
        rule.from,
      );
      for (let key = rule.from; key <= uniformFrom; key++)
        yield { key, segment: key < uniformFrom ? key : "*", target: rule.value };
    }
  }

  *#fieldsOf({ source }: Place, { keys, value: target, field }: Every): Generator<Part> {
    const names = namesIn(source, this.budget, true);
    for (const key of names) if (holds(keys, key, this.budget)) yield { key, segment: key, target };
    const rules = mentionedIn([source], this.budget).filter((rule) => rule.op === "every");
    const wanted = [keys, sets.not(sets.named(names))];
    for (let found = findName(wanted, this.#solver); found; found = findName(wanted, this.#solver)) {
      const key = found.value;
      // The walk is given up, as it is when the work runs out.
      if (typeof key !== "string") return this.budget.spend(Infinity);
      const matched = rules.filter((rule) => holds(rule.keys, key, this.budget));
      yield { key, segment: field ?? matched.find((rule) => rule.field)?.field ?? "*", target };
      wanted.push(sets.not(sets.and(rules.map((rule) => (matched.includes(rule) ? rule.keys : sets.not(rule.keys))))));
    }
  }

  /** The place once for each branch of the first choice in its source that `matters`, if there is such a choice. */
  split(place: Place, matters: (choice: Union | Conditional) => boolean): Place[] | undefined {
    const parts = conjuncts(place.source, this.budget);
    const choices = parts.filter(
      (part) => (part.op === "or" || part.op === "one" || part.op === "if") && matters(part),
    );
    const choice = choices.find(({ op }) => op === "or") ?? choices[0];
    if (choice?.op !== "or" && choice?.op !== "one" && choice?.op !== "if") return undefined;
    const rest = parts.filter((part) => part !== choice);
    const kinds: Kinds = reach(place.source).may;
    const branches =
      choice.op === "if"
        ? branchesOf(choice)
        : membersMeeting(choice, kinds, rest, this.budget).map((at) => [
            memberAt(choice, at),
            choice.op === "one" ? sets.valuesOnly(choice) : sets.ANYTHING,
          ]);
    this.budget.spend(branches.length * (4 + rest.length));
    return branches.map((branch) => ({ ...place, source: sets.and([...rest, ...branch]) }));
  }

  #join(op: "and" | "or", joined: readonly ValueSet[]): ValueSet {
    const neutral = op === "and" ? sets.ANYTHING : sets.NOTHING;
    const parts = joined.filter((part) => part !== neutral);
    if (parts.length < 2) return parts[0] ?? neutral;
    const flat = [...new Set(parts.flatMap((part) => (part.op === op ? part.parts : part)))];
    this.budget.spend(6 + 2 * flat.length);
    const key = `${op} ${flat.map(({ notes }) => notes.id).sort()}`;
    const set = this.#joined.get(key) ?? (op === "and" ? sets.and(flat) : sets.or(flat));
    this.#joined.set(key, set);
    return set;
  }
}

/** Each branch with what leads to it. */
export function branchesOf({ condition, met, unmet }: Conditional): [when: ValueSet, branch: ValueSet][] {
  return [
    [sets.valuesOnly(condition), met],
    [sets.not(condition), unmet],
  ];
}

function ruleAt(rule: ValueSet, key: string | number, budget: Budget): ValueSet | undefined {
  if (rule.op === "has") return rule.key === key ? rule.value : undefined;
  if (typeof key === "number") {
    if (rule.op === "size" && rule.kind === containerOf(key))
      return rule.side === "max" && rule.limit <= key ? sets.NOTHING : undefined;
    return rule.op === "prefix" ? rule.items[key] : rule.op === "each" && key >= rule.from ? rule.value : undefined;
  }
  if (rule.op === "fields") return rule.fields.get(key);
  return rule.op === "every" && holds(rule.keys, key, budget) ? rule.value : undefined;
}

/** How many of the first items the rule treats each in its own way. */
function ownItems(rule: ValueSet): number {
  if (rule.op === "prefix") return rule.items.length;
  if (rule.op !== "listed") return rule.op === "each" ? rule.from : 0;
  return [...rule.containers.values()].reduce<number>(
    (most, value) => Math.max(most, Array.isArray(value) ? value.length : 0),
    0,
  );
}
