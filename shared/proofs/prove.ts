// Does the target take every value of the source? A yes is a proof, and a no has a value or a unit to show for it.
import type { Budget } from "../base/budget.ts";
import { exceedsBytes, type Json } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { not } from "../sets/build.ts";
import { declaredValues } from "../sets/declared.ts";
import type { ValueSet } from "../sets/set.ts";
import { OUT_OF_WORK, Solver } from "../sets/solver/solver.ts";
import { isSure, type Witness } from "../sets/solver/witness.ts";
import { ClaimFinder, type UnmetClaim } from "./claims.ts";
import { undecided, type Words, wordGap } from "./gap-words.ts";
import { type Gap, GapFinder } from "./gaps.ts";
import { Places, pathOf } from "./places.ts";

/** One end of a connection. */
export interface End {
  readonly set: ValueSet;
  readonly hasClaims: boolean;
  readonly isJsonSchema: boolean;
  /** Its own validator, by which a counterexample is tested. */
  readonly accepts: (value: unknown, budget: Budget) => boolean;
}

export interface Objection {
  readonly isRefusal: boolean;
  readonly words: Words;
}

export interface Proof {
  /** Without any, the target takes every value of the source. */
  readonly objections: readonly Objection[];
  /** And the source every value of the target. */
  readonly isMutual: boolean;
  readonly counterexample?: { readonly value: Json } | undefined;
}

const CLOSE_HINT = 'If the source gives no other fields, say so with "additionalProperties": false.';

export function prove(source: End, target: End, budget: Budget): Proof {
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
      const declared = solver.within(0.2, () => declaredValues(source.set, () => solver.budget)) ?? source.set;
      const { objections, counterexample } = this.#refute(witness, declared);
      // The fit is no proof by now, and what unnamed fields fail to promise would only be noise.
      const claims = this.#claims(declared, target);
      const told = new Set(
        objections.flatMap(({ words }) => (words.code === "narrowing" ? JSON.stringify(words.path) : [])),
      );
      const further = claims.filter(({ isRefusal, words }) => isRefusal || !told.has(JSON.stringify(words.path)));
      return { objections: distinct([...objections, ...further]), isMutual: false, counterexample };
    }
    const claims = this.#claims(source.set, target);
    const isMutual =
      claims.length === 0 &&
      !this.#solver.ask([target.set, not(source.set)], 0.5) &&
      this.#claims(target.set, source).length === 0;
    return { objections: distinct(claims), isMutual };
  }

  /** `first` is a value, or a doubt, that stands against the fit. */
  #refute(first: Witness, declared: ValueSet): Pick<Proof, "objections" | "counterexample"> {
    const solver = this.#solver;
    const [source, target] = [this.#source.set, this.#target.set];
    const inDeclared = declared === source ? first : solver.ask([declared, not(target)], 0.5);
    // A source with no value but those with unnamed fields does mean them.
    const isByUnnamed = isSure(first) && !inDeclared && solver.ask([declared], 0.3) !== undefined;
    const walked = inDeclared ? declared : source;
    const { gaps, words } = this.#gaps(walked, isByUnnamed);
    const shown = [...gaps.map(({ witness }) => witness), inDeclared, first].filter(isSure);
    const [sure] = shown;
    if (!sure)
      return {
        objections:
          words.length > 0
            ? words.map((said) => ({ isRefusal: false, words: said }))
            : [cannotTell(first.doubt ?? OUT_OF_WORK)],
      };

    const value = this.#smallEnough(
      isSure(inDeclared) ? shown.filter((one) => one !== first || one === inDeclared) : shown,
      walked,
    );
    const { accepts } = this.#source;
    if (value !== undefined && !(accepts(value, solver.budget) && !this.#target.accepts(value, solver.budget)))
      return { objections: [cannotTell("the value that the solver found does not bear it out")] };
    const whole: Words = {
      code: "constraint",
      path: [],
      message: "The source has values that the target does not take",
    };
    const objections = (words.some(({ code }) => code !== "undecided") ? words : [whole, ...words]).map(
      (said): Objection => {
        if (said.code === "undecided" || !isByUnnamed) return { isRefusal: said.code !== "undecided", words: said };
        return {
          isRefusal: false,
          words: { ...said, code: "narrowing", hint: this.#source.isJsonSchema ? CLOSE_HINT : undefined },
        };
      },
    );
    return { objections, counterexample: value === undefined ? undefined : { value } };
  }

  /** What is found before the work runs out is kept. */
  #gaps(source: ValueSet, stopsAtUnnamed: boolean): { gaps: readonly Gap[]; words: readonly Words[] } {
    const finder = new GapFinder(this.#places, this.#target.set, stopsAtUnnamed);
    const words: Words[] = [];
    this.#solver.within(0.6, () => finder.visit({ source }, this.#target.set) ?? true);
    this.#solver.within(0.6, () =>
      finder.gaps.map((gap) => words.push(wordGap(gap, this.#places, this.#source.isJsonSchema))),
    );
    return { gaps: finder.gaps, words };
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
    return { isRefusal: isRefusal ?? false, words: { ...said, path, hint, ...(conversion && { conversion }) } };
  }
}

/** The refusals first. Several cases of one source often say the same. */
function distinct(objections: readonly Objection[]): Objection[] {
  const byWords = new Map(objections.map((one) => [JSON.stringify([one.words.path, one.words.message]), one]));
  return [...byWords.values()].sort((a, b) => Number(b.isRefusal) - Number(a.isRefusal));
}
