// Marks the changes that a team has decided to live with.
import * as v from "valibot";
import type { Budget } from "../base/budget.ts";
import { ErrorCollector } from "../base/error-collector.ts";
import { PortgaugeError, refuse } from "../base/errors.ts";
import { isRecord, type Path } from "../base/json.ts";
import { LIMITS } from "../base/limits.ts";
import type { Problem } from "../base/problems.ts";
import { checkRequest, described, documented } from "../base/request.ts";
import { didYouMean, nearMisses } from "../base/suggest.ts";
import { formatPath, listOf, quote, shorten } from "../base/words.ts";
import { CHANGE_CODES, type Change, type ChangeDetail, type ChangeLevel, DETAIL_CODES, worstOf } from "./change.ts";

const path = described<Path | string>(
  (value) =>
    typeof value === "string" ||
    (Array.isArray(value) && value.every((key) => ["string", "number"].includes(typeof key))),
  "an array of field names and indexes, or its text, such as items[*].id",
  {
    type: ["array", "string"],
    items: { type: ["string", "integer"] },
    description: "A detail's whole path, or its text, such as items[*].id.",
  },
);

export const AcceptRule = v.object({
  code: v.nullish(documented(v.string(), "The code of a change or of a detail.")),
  function: v.nullish(documented(v.string(), "A function's name or, for an operation, also its method and path.")),
  port: v.nullish(v.string()),
  path: v.nullish(path),
  schema: v.nullish(documented(v.string(), "The name of the shared schema that a detail is in.")),
  reason: v.nullish(documented(v.string(), "For people. It plays no part in matching.")),
});
export type AcceptRule = v.InferInput<typeof AcceptRule>;

const KEYS = Object.keys(AcceptRule.entries);
const MATCHED = ["code", "function", "port", "path", "schema"] as const;
const CODES: readonly string[] = [...new Set([...CHANGE_CODES, ...DETAIL_CODES])];

/** A rule with a misspelt key, or with none, would accept more than its author means. */
export function checkRules(rules: readonly unknown[], budget: Budget): AcceptRule[] {
  const collector = new ErrorCollector();
  const checked: AcceptRule[] = [];
  for (const [index, written] of rules.entries())
    collector.run(() => {
      const loc = ["body", "accept", index];
      const rule = checkRequest(AcceptRule, written, loc);
      const keys = isRecord(written) ? Object.keys(written) : [];
      const unknown = keys.find((key) => !KEYS.includes(key));
      if (unknown !== undefined) {
        const hint = didYouMean(nearMisses(unknown, KEYS, budget)) ?? `A rule has ${listOf(KEYS, "and")}.`;
        throw new PortgaugeError([
          { loc: [...loc, unknown], type: "invalid", msg: `A rule has no key ${quote(unknown)}`, hint },
        ]);
      }
      if (MATCHED.every((key) => (rule[key] ?? undefined) === undefined))
        refuse("invalid", loc, `A rule needs one of ${listOf(MATCHED)}, or it would accept every change`);
      checked.push(rule);
    });
  collector.throwAny();
  return checked;
}

export class Acceptance {
  readonly #rules: readonly AcceptRule[];
  readonly #used = new Set<AcceptRule>();
  readonly #budget: Budget;

  constructor(rules: readonly AcceptRule[], budget: Budget) {
    this.#rules = rules;
    this.#budget = budget;
  }

  /** With `isPartial` a detail stands for further paths than its own, which a rule for one path does not cover. */
  apply(change: Change, isPartial: boolean): Change {
    this.#budget.spend(this.#rules.length);
    const rules = this.#rules.filter(
      (rule) =>
        agrees(rule.port?.normalize(), change.port) &&
        [change.function, change.route].some((name) => agrees(rule.function?.normalize(), name)),
    );
    if (rules.length === 0) return change;
    const matching = (
      own: Pick<ChangeDetail, "schema"> & { readonly code: string; readonly path?: Path },
    ): AcceptRule[] => {
      this.#budget.spend(1 + (rules.length >> 1));
      const found = rules.filter(
        (rule) => agrees(rule.code, own.code) && agrees(rule.schema, own.schema) && isAt(rule.path, own.path),
      );
      for (const rule of found) this.#used.add(rule);
      return found;
    };
    const matches = (change.details ?? []).map((detail) => ({ detail, rules: matching(detail) }));
    const details = matches.map(
      ({ detail, rules }): ChangeDetail => (rules.length > 0 ? { ...detail, accepted: true } : detail),
    );
    const grave = matches.filter(({ detail }) => detail.level !== "compatible");
    const deciding = grave.length > 0 ? grave : matches;
    const isCovered =
      deciding.length > 0 &&
      deciding.every(({ rules }) => rules.some((rule) => !isPartial || isAt(rule.path, undefined)));
    const isAccepted = matching(change).length > 0 || isCovered;
    return { ...change, ...(change.details && { details }), ...(isAccepted && { accepted: true }) };
  }

  unusedRules(): Problem[] {
    const unused = [...this.#rules.entries()].filter(([, rule]) => !this.#used.has(rule)).slice(0, LIMITS.problems);
    return unused.map(([index, { reason: _reason, ...rule }]): Problem => {
      const isKnown = !rule.code || CODES.includes(rule.code);
      const meant = isKnown
        ? undefined
        : (didYouMean(nearMisses(rule.code ?? "", CODES, this.#budget)) ?? "No change has that code.");
      const message = `The rule ${shorten(JSON.stringify(rule))} matches no change`;
      return {
        severity: "warning",
        code: "unused_rule",
        path: ["accept", index],
        message,
        hint: meant ?? "Remove it, or it may hide a later change.",
      };
    });
  }
}

/** How much a change still counts. One whose worst details are accepted counts as the worst of the others. */
export function countedLevelOf({ level, accepted, details = [] }: Change): ChangeLevel | undefined {
  const open = details.filter((detail) => !detail.accepted && detail.level !== "compatible");
  if (accepted) return undefined;
  return open.length > 0 && details.some((detail) => detail.accepted)
    ? worstOf(open.map((detail) => detail.level))
    : level;
}

function agrees(wanted: string | null | undefined, given: string | undefined): boolean {
  return wanted === null || wanted === undefined || wanted === given;
}

function isAt(wanted: AcceptRule["path"], given: Path | undefined): boolean {
  if (wanted === null || wanted === undefined) return true;
  if (!given || typeof wanted === "string") return given !== undefined && wanted === formatPath(given);
  return wanted.length === given.length && wanted.every((key, at) => String(key) === String(given[at]));
}
