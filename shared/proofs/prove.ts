// Decides whether the target takes every value of the source, by asking the solver for a value of `source ∧ ¬target`.
// Finding none proves the fit. Finding one starts a second pass, which locates each mismatch. See docs/solver.md.
import type { Budget } from "../base/budget.ts";
import { exceedsBytes, type Json } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import { IDENTICAL, INCOMPATIBLE, NARROWED, SAFE } from "../compare/findings.ts";
import type { SetType } from "../model/type.ts";
import { ANYTHING, and, not, ofKinds, size } from "../sets/build.ts";
import { contains } from "../sets/contains.ts";
import { declaredValues } from "../sets/declared.ts";
import { EVERY_KIND, OBJECT } from "../sets/kinds.ts";
import type { ValueSet } from "../sets/set.ts";
import { Solver } from "../sets/solver/solver.ts";
import { type Doubt, isDefinite, unsure, type Witness } from "../sets/solver/witness.ts";
import { conjuncts } from "../sets/structure.ts";
import { AnnotationChecker, isBrand, type UnmetAnnotation } from "./annotations.ts";
import { isContradiction } from "./compare-annotation.ts";
import { type Proof, type ProofFinding, type Undecided, unexcused } from "./findings.ts";
import { outermostOf, Projector, pathToLocation } from "./locations.ts";
import { isConstraint, type Mismatch, MismatchFinder } from "./mismatches.ts";

/**
 * The share of the remaining budget that each stage may use. No stage may take all, since the later ones still have
 * something to say when it runs out. The exact figures are a matter of judgement, and never make an answer wrong.
 */
const SHARES = {
  /** The question that decides the fit gets most, and leaves enough to explain a refusal. */
  fit: 0.6,
  /** The reverse question only tells `identical` from `safe`. Annotations are compared after it. */
  reverse: 0.5,
  /** Building the declared values, or testing one value against them, is a walk and no search, so it needs little. */
  declared: 0.2,
  /** This repeats the fit for the declared values. It decides between a refusal and a warning, so it gets nearly as much. */
  declaredFit: 0.5,
  /** Any one declared value will do, which is usually found at once. */
  anyDeclared: 0.3,
  /** Locating mismatches is the last large stage, and what it finds before it runs out is kept. */
  mismatches: 0.6,
  /** A value that passes is usually found at once. Without one the connection stays refused. */
  passing: 0.3,
  /** A shorter counterexample is a convenience. Half stays for annotations, which can still refuse. */
  shorterValue: 0.5,
  /** Half stays for the reverse question, which follows when all annotations are met. */
  annotations: 0.5,
};

/** The steps that one proof may use. */
export function stepsForProof({ left, reserve }: Budget): number {
  // A tenth stays for the words of the answer. Once a batch is down to its reserve, each pair still gets a small share.
  // A large document has a large budget, of which one hard proof must not take more than a whole request has.
  return Math.min(Math.max((left - reserve) * 0.9, left / 50), LIMITS.steps);
}

/** Validators disagree on some uses of `nullable`, so a yes must hold for both readings. Only the author's can refuse. */
export function prove(source: SetType, target: SetType, budget: Budget, lenient = false): Proof {
  const proof = proveOnce(source, target, budget, lenient);
  if (proof.rank === INCOMPATIBLE || !(source.strictNullable ?? target.strictNullable)) return proof;
  const strict = proveOnce(withStrictNullable(source), withStrictNullable(target), budget, false);
  const reported = new Set(proof.findings.map(pathKey));
  const further = strict.findings
    .filter((finding) => !reported.has(pathKey(finding)))
    .map(
      (finding): ProofFinding =>
        finding.cause === "undecided" ? finding : { ...finding, rank: NARROWED, needsStrictNullable: true },
    );
  const isMutual = proof.rank === IDENTICAL && strict.rank === IDENTICAL;
  return proofOf([...proof.findings, ...further], proof.counterexample, isMutual);
}

/** Annotations are left out, since they are the same in both readings. */
function withStrictNullable(type: SetType): SetType {
  const set = type.strictNullable ?? type.set;
  return { set, hasAnnotations: false, accepts: (value, budget) => contains(set, value, budget) };
}

function pathKey({ path }: ProofFinding): string {
  return JSON.stringify(path);
}

function proveOnce(source: SetType, target: SetType, budget: Budget, lenient: boolean): Proof {
  const proof = budget.attempt(stepsForProof(budget), () => new ProofSearch(source, target, budget, lenient).run());
  return proof ?? proofOf([undecided("out_of_work")]);
}

function proofOf(findings: readonly ProofFinding[], counterexample?: Proof["counterexample"], isMutual = false): Proof {
  const isRefused = findings.some(({ rank }) => rank === INCOMPATIBLE);
  const rank = isRefused ? INCOMPATIBLE : findings.length > 0 ? NARROWED : isMutual ? IDENTICAL : SAFE;
  return { rank, findings, counterexample };
}

function undecided(doubt: Doubt, about?: Undecided["about"]): ProofFinding {
  return { cause: "undecided", rank: NARROWED, path: [], doubt, ...(about && { about }) };
}

function findingOf(mismatch: Mismatch, isUndeclared: boolean): ProofFinding {
  const { location, witness } = mismatch;
  const path = pathToLocation(location);
  // Here the path ends in the field that is too many, so a `"*"` in it does not mean "in each field".
  const isExtra = mismatch.cause === "extra_field" || mismatch.cause === "unnamed_field";
  const container = isExtra ? undefined : outermostOf(location);
  // A path this deep shows only how far the walk got in a recursive schema, and would bury the message.
  if (witness.doubt === "out_of_work" && path.length > LIMITS.typeDepth) return undecided(witness.doubt);
  if (witness.doubt) return { ...undecided(witness.doubt, mismatch), path, container };
  const field = isExtra ? [mismatch.part.segment] : mismatch.cause === "missing_field" ? [mismatch.name] : [];
  return {
    ...mismatch,
    rank: isUndeclared ? NARROWED : INCOMPATIBLE,
    path: [...path, ...field],
    container,
    isUndeclared,
  };
}

class ProofSearch {
  readonly #source: SetType;
  readonly #target: SetType;
  readonly #solver: Solver;
  readonly #projector: Projector;
  readonly #lenient: boolean;

  constructor(source: SetType, target: SetType, budget: Budget, lenient: boolean) {
    this.#lenient = lenient;
    this.#source = source;
    this.#target = target;
    this.#solver = new Solver(budget);
    this.#projector = new Projector(this.#solver);
  }

  run(): Proof {
    const [source, target, solver] = [this.#source, this.#target, this.#solver];
    const ofBrands = this.#otherBrands();
    if (ofBrands.length > 0) return proofOf(ofBrands);
    const witness = solver.ask([source.set, not(target.set)], SHARES.fit);
    if (witness) {
      const declared = solver.within(SHARES.declared, () =>
        declaredValues(source.set, source.hasAnnotations, solver.budget),
      );
      const { findings, counterexample } = this.#refute(witness, declared);
      // The fit has failed already, so the annotations that unnamed fields lack would only be noise.
      const unmet = this.#unmetAnnotations(declared ?? source.set, target);
      const reported = new Set(findings.filter(({ isUndeclared }) => isUndeclared).map(pathKey));
      const further = unmet.filter((finding) => finding.rank === INCOMPATIBLE || !reported.has(pathKey(finding)));
      // An excuse must not let through a unit or a brand that could not be compared.
      const isSettled = !further.some(({ cause }) => cause === "undecided");
      return proofOf([...(isSettled ? findings : findings.map(unexcused)), ...further], counterexample);
    }
    const unmet = this.#unmetAnnotations(source.set, target);
    const isMutual =
      unmet.length === 0 &&
      !solver.ask([target.set, not(source.set)], SHARES.reverse) &&
      this.#unmetAnnotations(target.set, source).length === 0;
    return proofOf(unmet, undefined, isMutual);
  }

  /** A source of another brand is refused for that alone. An editor meets many such pairs, and their values cost a search. */
  #otherBrands(): ProofFinding[] {
    const [{ set, hasAnnotations }, { budget }] = [this.#source, this.#solver];
    if (!hasAnnotations || !conjuncts(set, budget).some(isBrand)) return [];
    const unmet = this.#unmetAnnotations(set, this.#target);
    return unmet.filter(({ cause, path }) => cause === "brand_mismatch" && path.length === 0);
  }

  /**
   * Explains a fit that `first` speaks against. Only a counterexample among the `declared` values refuses; any other
   * gives a warning. `declared` is undefined if the budget ran out before that set was built.
   */
  #refute(first: Witness, declared: ValueSet | undefined): Omit<Proof, "rank"> {
    const [source, solver] = [this.#source.set, this.#solver];
    const meant = this.#declaredWitness(declared, first);
    // If the source has no declared value at all, its other values must be what its author means.
    const isUndeclared = !meant && declared !== undefined && solver.ask([declared], SHARES.anyDeclared) !== undefined;
    const searched = meant ? declared : source;
    const finder = new MismatchFinder(this.#projector, this.#target.set, isUndeclared, this.#lenient);
    const isComplete =
      searched && solver.within(SHARES.mismatches, () => finder.visit({ source: searched }, this.#target.set) ?? true);
    // A walk that was cut short may have missed a mismatch that nothing excuses.
    const excuses = this.#lenient && isComplete && !isUndeclared && this.#somePasses(searched, finder.mismatches);
    const findings = finder.mismatches.map((mismatch): ProofFinding => {
      const finding = findingOf(mismatch, isUndeclared);
      const isExcused = excuses && isConstraint(mismatch) && finding.cause !== "undecided";
      return isExcused ? { ...finding, rank: NARROWED, isExcused } : finding;
    });
    const witnesses = [...finder.mismatches.map(({ witness }) => witness), meant ?? first].filter(isDefinite);
    if (!searched || witnesses.length === 0)
      return {
        findings: findings.length > 0 ? findings : [undecided(meant?.doubt ?? first.doubt ?? "out_of_work")],
        counterexample: isDefinite(first) ? this.#tested([first], source) || undefined : undefined,
      };
    const counterexample = this.#tested(witnesses, searched);
    if (counterexample === false) return { findings: [undecided("unconfirmed")] };
    if (findings.every(({ cause }) => cause === "undecided"))
      findings.unshift({ cause: "unlocated", rank: isUndeclared ? NARROWED : INCOMPATIBLE, path: [], isUndeclared });
    return { findings, counterexample };
  }

  /** Whether the target takes some value of the source. It is asked only if there is a constraint to excuse. */
  #somePasses(source: ValueSet, mismatches: readonly Mismatch[]): boolean {
    return mismatches.some(isConstraint) && isDefinite(this.#solver.ask([source, this.#target.set], SHARES.passing));
  }

  /** A declared value that the target refuses, or `undefined` if there is none. */
  #declaredWitness(declared: ValueSet | undefined, first: Witness): Witness | undefined {
    const solver = this.#solver;
    if (!declared) return unsure(EVERY_KIND, "out_of_work");
    if (declared === this.#source.set) return first;
    const found = solver.ask([declared, not(this.#target.set)], SHARES.declaredFit);
    const isFirstDeclared = (): boolean | undefined =>
      solver.within(SHARES.declared, () => contains(declared, first.value, solver.budget));
    return found?.doubt && isDefinite(first) && isFirstDeclared() ? first : found;
  }

  /** Gives `undefined` if every value is too large to show, and `false` if the two validators contradict the solver. */
  #tested(witnesses: readonly Witness[], source: ValueSet): Proof["counterexample"] | false {
    const value = this.#smallEnough(witnesses, source);
    if (value === undefined) return undefined;
    const { budget } = this.#solver;
    return this.#source.accepts(value, budget) && !this.#target.accepts(value, budget) && { value };
  }

  #smallEnough(witnesses: readonly Witness[], source: ValueSet): Json | undefined {
    const most = LIMITS.counterexampleBytes;
    const asJson = (witness: Witness | undefined): Json | undefined => {
      // A witness's length counts four characters for each number, though most need one.
      const text =
        isDefinite(witness) && witness.length <= 4 * most && this.#solver.budget.spendOn(JSON.stringify(witness.value));
      return text && !exceedsBytes(text, most) ? JSON.parse(text) : undefined;
    };
    for (const witness of witnesses) {
      const value = asJson(witness);
      if (value !== undefined) return value;
    }
    return asJson(new Solver(this.#solver.budget, most).ask([source, not(this.#target.set)], SHARES.shorterValue));
  }

  #unmetAnnotations(source: ValueSet, target: SetType): ProofFinding[] {
    if (!target.hasAnnotations) return [];
    const findings = this.#solver.within(SHARES.annotations, () =>
      new AnnotationChecker(this.#projector)
        .visit({ source }, target.set)
        .flatMap((unmet) => this.#ifReached(unmet) ?? []),
    );
    return findings ?? [undecided("out_of_work", "annotations")];
  }

  /** An annotation counts only if some whole value of the source gets to its location. */
  #ifReached(unmet: UnmetAnnotation): ProofFinding | undefined {
    const { location, isOfNames } = unmet;
    const values = this.#projector.reached(
      location,
      isOfNames ? and([ofKinds(OBJECT), size(OBJECT, "min", 1)]) : ANYTHING,
    );
    const witness = this.#projector.ask(values);
    const path = pathToLocation(location);
    if (witness?.doubt && isContradiction(unmet))
      return { ...undecided(witness.doubt, unmet.cause === "brand_mismatch" ? "wrong_brand" : "wrong_unit"), path };
    const rank = isContradiction(unmet) ? INCOMPATIBLE : NARROWED;
    return witness && { ...unmet, values, rank, path, container: outermostOf(location) };
  }
}
