// Does the target take every value of the source? A yes is a proof, and a no has a value or a unit to show for it.
import type { Budget } from "../base/budget.ts";
import { exceedsBytes, type Json } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { not } from "../sets/build.ts";
import { declaredValues } from "../sets/declared.ts";
import { holds } from "../sets/holds.ts";
import { EVERY_KIND } from "../sets/kinds.ts";
import type { ValueSet } from "../sets/set.ts";
import { OUT_OF_WORK, Solver } from "../sets/solver/solver.ts";
import { isSure, unsure, type Witness } from "../sets/solver/witness.ts";
import { ClaimFinder, type UnmetClaim } from "./claims.ts";
import { excused, undecided, type Words, wordGap } from "./gap-words.ts";
import { type Gap, GapFinder } from "./gaps.ts";
import { outermostOf, Places, pathOf } from "./places.ts";

/** One end of a connection. */
export interface End {
  readonly set: ValueSet;
  /** Its values for a validator that reads `nullable` by the letter of OpenAPI 3.0, if those may be others. */
  readonly byTheLetter?: ValueSet | undefined;
  readonly hasClaims: boolean;
  readonly isJsonSchema: boolean;
  /** Its own validator, by which a counterexample is tested. */
  readonly accepts: (value: unknown, budget: Budget) => boolean;
}

export interface Objection {
  readonly isRefusal: boolean;
  readonly words: Words;
  /** What the first step of its path leads into, since `"*"` stands for elements and for fields alike. */
  readonly container?: "array" | "object" | undefined;
}

export interface Proof {
  /** Without any, the target takes every value of the source. */
  readonly objections: readonly Objection[];
  /** And the source every value of the target. */
  readonly isMutual: boolean;
  readonly counterexample?: { readonly value: Json } | undefined;
}

const NULLABLE_HINT =
  'There nullable adds null only to the type beside it, and an enum, a $ref or an allOf may still refuse it. Add null to the enum, or write an anyOf with {"type": "null"}.';

/** Where validators disagree on `nullable`, a yes must hold for both kinds. Only what the author means can refuse. */
export function prove(source: End, target: End, budget: Budget): Proof {
  const proof = proveOnce(source, target, budget);
  if (proof.objections.some(({ isRefusal }) => isRefusal) || !(source.byTheLetter ?? target.byTheLetter)) return proof;
  const { objections, isMutual } = proveOnce(readByTheLetter(source), readByTheLetter(target), budget);
  const told = new Set(proof.objections.map(placeOf));
  const further = objections.flatMap((objection): Objection[] => {
    const { words } = objection;
    if (told.has(placeOf(objection))) return [];
    if (words.code === "undecided") return [objection];
    const message = `${words.message}, for a validator that keeps to OpenAPI 3.0`;
    return [{ ...objection, isRefusal: false, words: { ...words, code: "narrowing", message, hint: NULLABLE_HINT } }];
  });
  return { ...proof, objections: [...proof.objections, ...further], isMutual: proof.isMutual && isMutual };
}

/** Its claims are left out, since they are the same in both readings. */
function readByTheLetter(end: End): End {
  const set = end.byTheLetter ?? end.set;
  return {
    set,
    hasClaims: false,
    isJsonSchema: end.isJsonSchema,
    accepts: (value, budget) => holds(set, value, budget),
  };
}

function placeOf({ words }: Objection): string {
  return JSON.stringify(words.path);
}

function proveOnce(source: End, target: End, budget: Budget): Proof {
  const steps = Math.max((budget.left - budget.reserve) * 0.9, budget.left / 50);
  return (
    budget.attempt(steps, (allowance) => new Prover(source, target, allowance).run()) ?? {
      objections: [cannotTell(OUT_OF_WORK)],
      isMutual: false,
    }
  );
}

function cannotTell(doubt: string): Objection {
  return { isRefusal: false, words: { ...undecided(doubt), path: [] } };
}

class Prover {
  readonly #source: End;
  readonly #target: End;
  readonly #solver: Solver;
  readonly #places: Places;

  constructor(source: End, target: End, budget: Budget) {
    this.#source = source;
    this.#target = target;
    this.#solver = new Solver(budget);
    this.#places = new Places(this.#solver);
  }

  run(): Proof {
    const [source, target] = [this.#source, this.#target];
    const witness = this.#solver.ask([source.set, not(target.set)], 0.6);
    if (witness) {
      const solver = this.#solver;
      const declared = solver.within(0.2, () => declaredValues(source.set, source.hasClaims, () => solver.budget));
      const { objections, counterexample } = this.#refute(witness, declared);
      // The fit is no proof by now, and what unnamed fields fail to promise would only be noise.
      const claims = this.#claims(declared ?? source.set, target);
      const told = new Set(objections.filter(({ words }) => words.code === "narrowing").map(placeOf));
      const further = claims.filter((claim) => claim.isRefusal || !told.has(placeOf(claim)));
      return { objections: distinct([...objections, ...further]), isMutual: false, counterexample };
    }
    const claims = this.#claims(source.set, target);
    const isMutual =
      claims.length === 0 &&
      !this.#solver.ask([target.set, not(source.set)], 0.5) &&
      this.#claims(target.set, source).length === 0;
    return { objections: distinct(claims), isMutual };
  }

  /**
   * `first` is a value, or a doubt, that stands against the fit. Only a value of `declared`, the part of the source that
   * its author means, is a refusal. That set is absent if the work ran out before it was made.
   */
  #refute(first: Witness, declared: ValueSet | undefined): Pick<Proof, "objections" | "counterexample"> {
    const source = this.#source.set;
    const meant = this.#among(declared, first);
    // A source with no value but those with unnamed fields or a broken format does mean them.
    const isExcused = !meant && declared !== undefined && this.#solver.ask([declared], 0.3) !== undefined;
    const walked = meant ? declared : source;
    const { gaps, objections } = walked ? this.#gaps(walked, isExcused) : { gaps: [], objections: [] };
    const shown = [...gaps.map(({ witness }) => witness), meant ?? first].filter(isSure);
    if (!walked || shown.length === 0) {
      const doubts = objections.length > 0 ? objections : [cannotTell(meant?.doubt ?? first.doubt ?? OUT_OF_WORK)];
      return {
        objections: doubts,
        counterexample: isSure(first) ? this.#tested([first], source) || undefined : undefined,
      };
    }
    const counterexample = this.#tested(shown, walked);
    if (counterexample === false)
      return { objections: [cannotTell("the value that the solver found does not bear it out")] };
    if (objections.some(({ words }) => words.code !== "undecided")) return { objections, counterexample };
    const message = "The source has values that the target does not take";
    const whole = { isRefusal: !isExcused, words: { code: isExcused ? "narrowing" : "constraint", path: [], message } };
    return { objections: [whole, ...objections], counterexample };
  }

  /** A value of `declared` that the target refuses, a doubt, or nothing if there is no such value. */
  #among(declared: ValueSet | undefined, first: Witness): Witness | undefined {
    const solver = this.#solver;
    if (!declared) return unsure(EVERY_KIND, OUT_OF_WORK);
    if (declared === this.#source.set) return first;
    const found = solver.ask([declared, not(this.#target.set)], 0.5);
    const isFirstMeant = (): boolean | undefined =>
      solver.within(0.2, () => holds(declared, first.value, solver.budget));
    return found?.doubt && isSure(first) && isFirstMeant() ? first : found;
  }

  /** What is found before the work runs out is kept. */
  #gaps(source: ValueSet, isExcused: boolean): { gaps: readonly Gap[]; objections: readonly Objection[] } {
    const places = this.#places;
    const { isJsonSchema } = this.#source;
    const finder = new GapFinder(places, this.#target.set, isExcused);
    const objections: Objection[] = [];
    const objectionTo = (gap: Gap): Objection => {
      const words = wordGap(gap, places, isJsonSchema);
      // These name the fields themselves, and are not about what each one holds.
      const container = gap.cause === "extra" || gap.cause === "unnamed" ? undefined : outermostOf(gap.place);
      if (words.code === "undecided") return { isRefusal: false, words, container };
      return { isRefusal: !isExcused, words: isExcused ? excused(words, gap, places, isJsonSchema) : words, container };
    };
    this.#solver.within(0.6, () => finder.visit({ source }, this.#target.set) ?? true);
    this.#solver.within(0.6, () => finder.gaps.map((gap) => objections.push(objectionTo(gap))));
    return { gaps: finder.gaps, objections };
  }

  /** Nothing if every value is too large to show, and false if the two validators do not bear the value out. */
  #tested(witnesses: readonly Witness[], source: ValueSet): Proof["counterexample"] | false {
    const value = this.#smallEnough(witnesses, source);
    if (value === undefined) return undefined;
    const { budget } = this.#solver;
    return this.#source.accepts(value, budget) && !this.#target.accepts(value, budget) && { value };
  }

  #smallEnough(witnesses: readonly Witness[], source: ValueSet): Json | undefined {
    const most = LIMITS.counterexampleBytes;
    const asJson = (witness: Witness | undefined): Json | undefined => {
      // A witness counts four for each number, and most take one.
      const text =
        isSure(witness) && witness.length <= 4 * most && this.#solver.budget.spendOn(JSON.stringify(witness.value));
      return text && !exceedsBytes(text, most) ? JSON.parse(text) : undefined;
    };
    for (const witness of witnesses) {
      const value = asJson(witness);
      if (value !== undefined) return value;
    }
    return asJson(new Solver(this.#solver.budget, most).ask([source, not(this.#target.set)], 0.5));
  }

  #claims(source: ValueSet, target: End): Objection[] {
    if (!target.hasClaims) return [];
    const places = this.#places;
    const objections = this.#solver.within(0.5, () =>
      new ClaimFinder(places).visit({ source }, target.set).flatMap((unmet) => {
        const witness = places.ask(places.reached(unmet.place, unmet.values));
        return witness ? this.#objection(unmet, witness) : [];
      }),
    );
    return objections ?? [cannotTell(`its units and formats were not all compared, since ${OUT_OF_WORK}`)];
  }

  #objection(
    { place, values: _values, promise, isRefusal, conversion, ...said }: UnmetClaim,
    { doubt }: Witness,
  ): Objection {
    const path = pathOf(place);
    const hint =
      said.hint ??
      (promise && this.#source.isJsonSchema ? `Give the source ${promise}, if that is what it gives.` : undefined);
    if (isRefusal && doubt)
      return {
        isRefusal: false,
        words: { ...undecided(`the units differ, if a value gets here, but ${doubt}`), path },
      };
    const words = { ...said, path, hint, ...(conversion && { conversion }) };
    return { isRefusal: isRefusal ?? false, words, container: outermostOf(place) };
  }
}

/** The refusals first. Several cases of one source often say the same. */
function distinct(objections: readonly Objection[]): Objection[] {
  const byWords = new Map(objections.map((one) => [JSON.stringify([one.words.path, one.words.message]), one]));
  return [...byWords.values()].sort((a, b) => Number(b.isRefusal) - Number(a.isRefusal));
}
