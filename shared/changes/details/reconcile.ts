// Makes the details agree with the proof of the whole, which decides: each of its problems lies at a detail that is as grave.
import type { Budget } from "../../base/budget.ts";
import type { Problem } from "../../base/problems.ts";
import type { Side } from "../../documents/signature.ts";
import { type ChangeLevel, type FoundDetail, milderOf } from "../change.ts";
import type { ChangeSite } from "../site.ts";
import { inVersionWords } from "../words.ts";
import { startsWith } from "./paths.ts";

interface Proven {
  readonly level: ChangeLevel;
  readonly reason: string;
  readonly problems?: readonly Problem[];
}

/** The codes of the problems that refuse nothing. */
const WARNINGS = ["narrowing", "undecided"];

export function reconciled(
  found: readonly FoundDetail[],
  { level, reason, problems = [] }: Proven,
  side: Side,
  port: ChangeSite,
  budget: Budget,
): FoundDetail[] {
  const details = [...found];
  const isNear = ({ path }: FoundDetail, problem: Problem): boolean =>
    startsWith(problem.path, path) || startsWith(path, problem.path);
  const explain = (problem: Problem, own: ChangeLevel): void => {
    const { path, message } = problem;
    const near = details.filter((one) => isNear(one, problem));
    const exact = near.filter((one) => one.path.length === path.length);
    const known = exact.find((one) => one.level !== "compatible") ?? exact[0];
    const site = near[0]?.site ?? port;
    if (known) details[details.indexOf(known)] = { ...known, level: own };
    else details.push({ path, code: "type_changed", level: own, message: inVersionWords(message, side), site });
  };
  // Once a break is proven, the place where the proof stopped says nothing: each difference has a proof of its own.
  for (const problem of problems.filter(({ code }) => code !== "undecided" || level !== "breaking")) {
    budget.spend(details.length >> 3);
    const own = WARNINGS.includes(problem.code) ? milderOf(level, "risky") : level;
    const isTold = details.some((one) => milderOf(one.level, own) === own && isNear(one, problem));
    if (!isTold) explain(problem, own);
  }
  const gravest = problems.find(({ code }) => !WARNINGS.includes(code)) ?? problems[0];
  const isReached = level === "compatible" ? details.length > 0 : details.some((one) => one.level === level);
  if (!isReached && gravest) explain(gravest, level);
  else if (!isReached) details.push({ path: [], code: "type_changed", level, message: reason, site: port });
  return details;
}
