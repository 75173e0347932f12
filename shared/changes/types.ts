// Judges the change of one type. An input must accept all that it did before, and an output may give only what it gave
// before.
import type { Budget } from "../base/budget.ts";
import { type Problem, problemReport } from "../base/problems.ts";
import { placed } from "../base/words.ts";
import { IDENTICAL, INCOMPATIBLE, SAFE } from "../compare/findings.ts";
import type { ReadSchema } from "../dialects/json-schema/schema.ts";
import type { Side } from "../documents/signature.ts";
import { explain, reasonAgainst } from "../explain/problems.ts";
import { counterexampleOf } from "../explain/verdict.ts";
import type { Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { Found, FoundDetail } from "./change.ts";
import type { Remarker } from "./details/difference.ts";
import { ModelDetails } from "./details/model-details.ts";
import { startsWith } from "./details/paths.ts";
import { reconciled } from "./details/reconcile.ts";
import { defaultRemarks } from "./details/remarks.ts";
import { type Detailed, SchemaDetails } from "./details/schema-details.ts";
import type { ChangeSite } from "./site.ts";
import { inVersionWords } from "./words.ts";

export type Judged = Pick<Found, "level" | "problems" | "truncated" | "counterexample" | "details" | "isPartial"> & {
  /** What a message says after the name of the port. */
  readonly reason: string;
};

export interface TypeSettings {
  /** The types are those of HTTP requests and answers. */
  readonly isHttp?: boolean;
  /** Compares more metadata than the defaults. */
  readonly remarker?: Remarker;
  /** The types that the new manifest declares. */
  readonly declared?: ReadonlyMap<string, Type> | undefined;
}

export function harmless(side: Side): Judged {
  return {
    level: "compatible",
    reason: side === "inputs" ? "It takes all that it took" : "It gives only what it gave",
  };
}

export class TypeChanges {
  readonly scope: Scope;
  readonly #declared: TypeSettings["declared"];
  readonly #isHttp: boolean;
  readonly #schemas: Readonly<Record<Side, SchemaDetails>>;

  constructor(scope: Scope, { isHttp = false, remarker, declared }: TypeSettings = {}) {
    this.scope = scope;
    this.#declared = declared;
    this.#isHttp = isHttp;
    const onDefaults: Remarker = (old, next) => defaultRemarks(old, next, scope.budget);
    const detailsOn = (side: Side): SchemaDetails => new SchemaDetails(side, isHttp, remarker ?? onDefaults, scope);
    this.#schemas = { inputs: detailsOn("inputs"), outputs: detailsOn("outputs") };
  }

  /** False means only that it is not evident. A schema may be too hard to prove equal even to itself. */
  areAlike(old: Type, next: Type, side: Side): boolean {
    if (!isSchema(old) || !isSchema(next)) return false;
    const root = this.#schemas[side].pairOf(old, next);
    return root !== undefined && !root?.differs;
  }

  /** The proof and its details. Gives `undefined` if the two are the same type. `port` is where the new one is written. */
  judge(old: Type, next: Type, side: Side, port: ChangeSite): Judged | undefined {
    return this.areAlike(old, next, side)
      ? undefined
      : this.detailed(this.prove(old, next, side), old, next, side, port);
  }

  /** The proof alone, within so many `steps` if those are given. */
  prove(old: Type, next: Type, side: Side, steps?: number): Judged | undefined {
    const { scope } = this;
    const [before, after] = [
      { type: old, scope },
      { type: next, scope },
    ];
    const [source, target] = side === "inputs" ? [before, after] : [after, before];
    const comparison = withinSteps(steps, scope.budget, () => scope.compare(source, target));
    if (comparison.rank === IDENTICAL) return undefined;
    if (comparison.rank === SAFE) return harmless(side);
    const isRisky = comparison.rank !== INCOMPATIBLE && scope.dialect.name === "json-schema";
    const explanation = explain(comparison, scope, !isRisky);
    const counterexample = counterexampleOf(source, target, comparison);
    return {
      level: isRisky ? "risky" : "breaking",
      reason: inVersionWords(reasonAgainst(explanation) ?? "", side),
      ...problemReport(explanation.problems, explanation.truncated),
      ...(counterexample && { counterexample }),
    };
  }

  /** Adds to a proof what differs between the two types. `keeps` leaves out what another change tells. */
  detailed(
    proven: Judged | undefined,
    old: Type,
    next: Type,
    side: Side,
    port: ChangeSite,
    keeps: (detail: FoundDetail) => boolean = () => true,
  ): Judged | undefined {
    const whole = proven ?? harmless(side);
    const listed = this.#detailsOf(old, next, side, whole, port);
    const found = (listed?.details ?? []).filter((detail) => keeps(detail) && (proven || detail.isFreeField));
    if (!proven && found.length === 0) return this.#inContradiction(old, next, side, listed);
    const judged = withoutUnsent(whole, found, side);
    const details = reconciled(found, judged, side, port, this.scope.budget);
    // Unlisted differences must keep a rule from accepting the listed ones as the whole change.
    if (!listed) details.push({ path: [], code: "type_changed", level: judged.level, message: TOO_MANY, site: port });
    const risk = judged.level === "compatible" ? details.find(({ level }) => level === "risky") : undefined;
    return {
      ...judged,
      ...(risk && { level: "risky", reason: placed(risk.path.slice(0, -1), risk.message) }),
      details,
      isPartial: listed?.isPartial ?? true,
    };
  }

  /** What differs in the metadata of two schemas, such as a default. */
  remarks(old: Type, next: Type, side: Side, port: ChangeSite): Detailed {
    const root = isSchema(old) && isSchema(next) ? this.#schemas[side].pairOf(old, next) : null;
    if (root === null) return { details: [], isPartial: false };
    const unknown: FoundDetail = { path: [], code: "not_compared", level: "risky", message: TOO_MANY, site: port };
    return (root && this.#schemas[side].remarks(root, port)) ?? { details: [unknown], isPartial: true };
  }

  /**
   * Real APIs have schemas that no value fits, such as an `allOf` that extends a closed object. Their servers take
   * values all the same, so an edit there is a change, though the proof finds none.
   */
  #inContradiction(old: Type, next: Type, side: Side, listed: Detailed | undefined): Judged | undefined {
    if (!this.#isHttp || !listed?.details.length || !isSchema(old) || !isSchema(next)) return undefined;
    const root = this.#schemas[side].pairOf(old, next);
    const places = root ? this.#schemas[side].emptyPlaces(root, next) : [];
    this.scope.budget.spend((places.length * listed.details.length) >> 3);
    const details = listed.details
      .filter(({ path }) => places.some((place) => startsWith(path, place)))
      .map((detail): FoundDetail => ({ ...detail, level: "risky", hint: `${NO_VALUE}.` }));
    const reason = placed(places[0] ?? [], NO_VALUE);
    return details.length > 0 ? { level: "risky", reason, details, isPartial: listed.isPartial } : undefined;
  }

  #detailsOf(
    old: Type,
    next: Type,
    side: Side,
    { level, problems = [] }: Judged,
    port: ChangeSite,
  ): Detailed | undefined {
    const { budget } = this.scope;
    if (!isSchema(old) || !isSchema(next)) {
      const visit = (): FoundDetail[] =>
        new ModelDetails(side, this.#declared, this.scope).visit(old, next, [], port.at);
      const details = budget.attempt(budget.left / 3, visit);
      return details && { details, isPartial: false };
    }
    const root = this.#schemas[side].pairOf(old, next);
    if (root === null) return { details: [], isPartial: false };
    return (
      root &&
      this.#schemas[side].details(
        root,
        [old, next],
        level,
        problems.map(({ path }) => path),
        port,
      )
    );
  }
}

const NO_VALUE = "No value fits this schema as it is written, so Portgauge cannot tell what the change does";
const TOO_MANY = "The two versions differ in more places than can be listed";

/** A proof takes what is left above the reserve, so this sets that up for it. */
function withinSteps<Result>(steps: number | undefined, budget: Budget, work: () => Result): Result {
  if (steps === undefined || budget.left < 2 * steps + budget.reserve) return work();
  const { reserve } = budget;
  budget.reserve = steps;
  const result = budget.attempt(2 * steps, work);
  budget.reserve = reserve;
  return result ?? work();
}

function isSchema(type: Type): type is ReadSchema {
  return type.kind === "schema";
}

/** An open request allowed any value under a name that it did not mention. No client sent one, so that is no risk. */
function withoutUnsent(proven: Judged, details: readonly FoundDetail[], side: Side): Judged {
  const unsent = proven.level === "risky" ? details.filter(({ isUnsent }) => isUnsent) : [];
  const isOfUnsent = (problem: Problem): boolean => unsent.some(({ path }) => startsWith(problem.path, path));
  const problems = (proven.problems ?? []).filter((problem) => !isOfUnsent(problem));
  if (problems.length === (proven.problems ?? []).length) return proven;
  if (problems.length > 0)
    return { level: "risky", reason: inVersionWords(reasonAgainst({ problems }) ?? "", side), problems };
  // The list of problems may have been cut short, and the details then tell whether anything else is at risk.
  const risk = details.find(({ level }) => level !== "compatible");
  return risk ? { level: "risky", reason: placed(risk.path, risk.message) } : harmless(side);
}
