// Judges each wire: whether its source's type fits, and whether its source is sure to give a value.
import { GIVE_DEFAULT, MAY_GIVE_NOTHING } from "../adapters/apply.ts";
import type { StepError } from "../adapters/step-error.ts";
import { type Problem, type ProblemReport, problemReport } from "../base/problems.ts";
import { placed } from "../base/words.ts";
import { INCOMPATIBLE, type Rank } from "../compare/findings.ts";
import { explain, reasonAgainst, withPlace } from "../explain/problems.ts";
import { LIST_FOR_ONE, MAY_BE_ABSENT, ONE_FOR_LIST } from "../explain/sentences.ts";
import { ANY, type Type } from "../model/type.ts";
import type { Comparison } from "../scope/dialect.ts";
import { MOST_REMARKS } from "./bind-node.ts";
import { ConflictFinder } from "./conflicts.ts";
import type { Faults, Warnings } from "./report.ts";
import type { GraphScopes } from "./scopes.ts";
import { describeWire, isBroken, mayBeAbsent, portNameOf, type Wire } from "./wires.ts";

/** Reports each wire that does not fit. Gives those that are not incompatible, whether or not `strict` refuses them. */
export function judgeWires(
  wires: readonly Wire[],
  scopes: GraphScopes,
  strict: boolean,
  faults: Faults,
  warnings: Warnings,
): Wire[] {
  const finder = new ConflictFinder(warnings);
  const possible: Wire[] = [];
  for (const wire of wires) {
    const { source, target, index } = wire;
    const comparison = scopes.compare(source, target);
    const canFit = comparison.rank !== INCOMPATIBLE && !isBroken(wire);
    if (canFit) possible.push(wire);
    if (canFit && comparison.findings.length === 0 && !mayBeAbsent(wire)) continue;
    if (strict || !canFit) {
      const { reason, hint, ...report } = explainWire(wire, comparison, strict);
      const fault = { edge: index, message: messageOf(wire, reason), reason, ...report };
      faults.add("subtyping_violations", fault, aliasHint(wire, comparison.rank, scopes) ?? withScatter(wire, hint));
      continue;
    }
    finder.note(wire, comparison);
    warnings.addNarrowing(() => {
      const { problems, containers } = explain(comparison, source.scope, false, 1);
      const problem = problems[0] ?? absence(wire, false);
      const more = containers.length + Number(mayBeAbsent(wire)) - 1;
      const others = more > 0 ? ` (and ${more} more)` : "";
      return { ...problem, message: messageOf(wire, withPlace(problem, containers[0]) + others), edge: index };
    });
  }
  return possible;
}

/** Why a wire is refused, or only `checked`. */
export function explainWire(
  wire: Wire,
  comparison: Comparison,
  strict: boolean,
): ProblemReport & { reason: string; hint: string | undefined } {
  const { source, clashes = false, stepError } = wire;
  if (stepError) return explainStepError(stepError);
  const plain = explain(comparison, source.scope, strict || clashes);
  const hasSeveralUnits =
    wire.isByCase &&
    comparison.findings.some((finding) => finding.cause === "unit_mismatch" && "hasAlternatives" in finding);
  const explanation = hasSeveralUnits ? { ...plain, problems: plain.problems.map(withoutFactor) } : plain;
  const tellsOfAbsence = mayBeAbsent(wire) && comparison.rank !== INCOMPATIBLE && !clashes;
  const problems = tellsOfAbsence ? [...explanation.problems, absence(wire, strict)] : explanation.problems;
  const reason = reasonAgainst({ ...explanation, problems }) ?? "Its types do not go together";
  const hint = problems.find(({ severity }) => severity === "error")?.hint;
  return { ...problemReport(problems, explanation.truncated), reason, hint };
}

/** The factor leads to the unit of one case, which need not be the case that the other parts choose. */
function withoutFactor(problem: Problem): Problem {
  const { severity, code, path } = problem;
  if (code !== "unit_mismatch") return problem;
  const message = "The source is in a unit that no case of the target takes here";
  return {
    severity,
    code,
    path,
    message,
    hint: "The node's other inputs decide the unit. Ask for adapters with suggest, or --fix.",
  };
}

/** The problem's path leads into the edge, to the step. */
function explainStepError(stepError: StepError): ReturnType<typeof explainWire> {
  const { loc: path, msg: message, hint } = stepError.detail(["adapter"]);
  const problem: Problem = { severity: "error", code: "invalid_adapter", path, message, ...(hint && { hint }) };
  return { problems: [problem], reason: placed(path, message), hint };
}

/** Adds to a reason where each generic name's type came from. */
export function withRemarks({ remarks }: Wire, reason: string): string {
  return [reason, ...(remarks?.().slice(0, MOST_REMARKS) ?? [])].join(". ");
}

function messageOf(wire: Wire, reason: string): string {
  return `${describeWire(wire.edge)}: ${withRemarks(wire, reason)}`;
}

function absence(wire: Wire, strict: boolean): Problem {
  const { from, to, source, target, adapter, isOptional, path, isEntry } = wire;
  const mend = from.isInput ? "Give the input a default or make it required" : "Make the output required";
  const { isData, functionNoun } = to.signature?.source ?? {};
  const allow = isData ? `let the ${functionNoun} do without it` : "give the target required: false";
  const canAllow = path.length === 0 || isEntry ? !to.scattered.has(portNameOf(wire)) : false;
  const isByAdapter = adapter !== undefined && !isOptional;
  return {
    severity: strict ? "error" : "warning",
    code: "narrowing",
    path: [],
    message: isByAdapter ? MAY_GIVE_NOTHING : MAY_BE_ABSENT,
    source: source.scope.print(source.type),
    target: target.scope.print(target.type),
    hint: isByAdapter ? GIVE_DEFAULT : `${mend}${canAllow ? `, or ${allow}` : ""}.`,
  };
}

/** In a graph, a list that meets one value, or one value that meets a list, may be a matter of `scatter`. */
function withScatter(wire: Wire, hint: string | undefined): string | undefined {
  if (wire.path.length > 0) return hint;
  const isScattered = wire.to.scattered.has(portNameOf(wire));
  if (hint === ONE_FOR_LIST && isScattered) return `The port takes a list only because of the node's scatter. ${hint}`;
  return hint === LIST_FOR_ONE && !isScattered
    ? `${hint} To run the node for each element, add the port to its scatter.`
    : hint;
}

/** Suggests adding or removing an alias, if the source would fit the port's dict as one entry or as the whole. */
function aliasHint(wire: Wire, rank: Rank, scopes: GraphScopes): string | undefined {
  const { source, to, port, isEntry } = wire;
  if (rank !== INCOMPATIBLE || port.kind !== "dict" || isBroken(wire) || (wire.path.length > 0 && !isEntry))
    return undefined;
  const { element } = port;
  const entry = element.kind === "variable" ? (element.constraint ?? ANY) : element;
  const other: Type = !isEntry ? entry : entry === element ? port : { ...port, element: entry };
  if (scopes.rankOf(source, { type: other, scope: to.scope }) === INCOMPATIBLE) return undefined;
  return isEntry
    ? "The source is a whole dict: to give it as one, make this the port's only edge, without an alias."
    : "To give this value as one entry of the dict, give the edge an alias.";
}
