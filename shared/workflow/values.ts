// Checks the run values and defaults of input nodes, against their own types and every port that they feed.

import { GIVES_NOTHING } from "../adapters/apply.ts";
import { type Flowing, type Plan, runPlan } from "../adapters/plan.ts";
import type { Budget } from "../base/budget.ts";
import { recover } from "../base/errors.ts";
import { groupBy } from "../base/groups.ts";
import type { Json, Path } from "../base/json.ts";
import { checkNesting } from "../base/request.ts";
import { nearMisses } from "../base/suggest.ts";
import { describeValue, quote } from "../base/words.ts";
import { reasonAgainst } from "../explain/problems.ts";
import { judgeValue, type ValueReport } from "../explain/values.ts";
import type { Type } from "../model/type.ts";
import { accepts } from "../model/values.ts";
import type { Typed } from "../scope/scope.ts";
import { hasDefault } from "./absence.ts";
import type { Node } from "./nodes.ts";
import type { Faults, Warnings, WorkflowFault } from "./report.ts";
import type { WorkflowRequest } from "./request.ts";
import { inOneDialect } from "./scopes.ts";
import { describeTarget, type Wire } from "./wires.ts";

interface Given {
  readonly what: "value" | "default";
  readonly value: unknown;
  readonly type: Type;
  /** The result of checking it against its own node's type. */
  readonly own: ValueReport;
  /** By the spelling of a port's type. A large value may feed many ports, most of them of one type. */
  readonly reports: Map<string, ValueReport>;
}

export class RunValues {
  readonly #request: WorkflowRequest;
  readonly #given = new Map<Node, readonly Given[]>();

  constructor(request: WorkflowRequest) {
    this.#request = request;
  }

  /** `wires` leaves out the incompatible ones, where checking a value would only repeat the wire's fault. */
  check(nodes: ReadonlyMap<string, Node>, wires: readonly Wire[], faults: Faults): void {
    const { nodes: written, inputs } = this.#request;
    const wiresFrom = groupBy(wires, ({ from }) => from);
    for (const node of nodes.values()) {
      if (!node.isInput) continue;
      for (const given of this.#givenTo(node)) {
        const found = given.own.valid
          ? (wiresFrom.get(node) ?? []).flatMap((wire) => faultAlong(wire, given) ?? [])
          : [faultOf(node, given, given.own, "is not valid")];
        for (const fault of found) faults.add("invalid_input_values", fault);
      }
      const { key, index } = node;
      const spec = written[index]?.input_spec;
      if (inputs && !Object.hasOwn(inputs, key) && !hasDefault(spec) && spec?.required !== false)
        faults.add("missing_required_inputs", {
          node_key: key,
          message: `The input ${quote(key)} has no value and no default`,
        });
    }
  }

  /** The faults of the values that run along a wire whose types can fit. */
  along(wire: Wire): WorkflowFault[] {
    const given = wire.from.isInput ? this.#givenTo(wire.from) : [];
    return given.flatMap((one) => (one.own.valid && faultAlong(wire, one)) || []);
  }

  #givenTo(node: Node): readonly Given[] {
    const known = this.#given.get(node);
    if (known) return known;
    const { key, index, scope } = node;
    const { nodes, inputs } = this.#request;
    const spec = nodes[index]?.input_spec;
    const type = node.broken ? undefined : node.signature?.outputs.get("value")?.type;
    const given: Given[] = [];
    const note = (what: Given["what"], value: unknown, loc: Path): void => {
      checkNesting(value, loc);
      if (type) given.push({ what, value, type, own: judgeValue(type, value, scope), reports: new Map() });
    };
    if (hasDefault(spec)) note("default", spec?.default, ["body", "nodes", index, "input_spec", "default"]);
    if (inputs && Object.hasOwn(inputs, key)) note("value", inputs[key], ["body", "inputs", key]);
    this.#given.set(node, given);
    return given;
  }
}

function faultAlong(wire: Wire, given: Given): WorkflowFault | undefined {
  const { from, adapter, edge, index } = wire;
  const report = adapter ? judgeAdapted(wire, adapter, given.value) : judgePlain(wire, given);
  if (report.valid) return undefined;
  from.scope.budget.spend(20 * report.problems.length);
  const verdict = `${adapter ? "does not, once adapted," : "does not"} fit ${describeTarget(edge)}`;
  return faultOf(from, given, report, verdict, { edge: index });
}

function judgePlain(wire: Wire, { value, type, own, reports }: Given): ValueReport {
  const keyOf = (typed: Typed): string => `${typed.scope.dialect.name} ${typed.scope.print(typed.type)}`;
  if (reports.size === 0) reports.set(keyOf({ type, scope: wire.from.scope }), own);
  const spelling = keyOf(wire.target);
  const report = reports.get(spelling) ?? judgeDelivered(wire, value);
  reports.set(spelling, report);
  return report;
}

function judgeAdapted(wire: Wire, plan: Plan, value: unknown): ValueReport {
  const failed = (code: string, message: string): ValueReport => ({
    valid: false,
    problems: [{ severity: "error", code, path: [], message }],
  });
  let result: Flowing;
  try {
    result = runPlan(plan, value as Json, wire.from.scope.budget);
  } catch (error) {
    const [{ type = "", msg = "" } = {}] = recover(error);
    return failed(type, msg);
  }
  if (result !== undefined) return judgeDelivered(wire, result);
  return wire.isRequired ? failed("absent", GIVES_NOTHING) : { valid: true, problems: [] };
}

function judgeDelivered({ source, target }: Wire, value: unknown): ValueReport {
  const { dialect, budget } = source.scope;
  const deliver = inOneDialect(source, target) ? dialect.deliver : undefined;
  return judgeAt(target, deliver?.(value, source.type, target.type, budget) ?? value);
}

function faultOf(
  { key }: Node,
  { what }: Given,
  { valid: _false, ...report }: ValueReport,
  verdict: string,
  about?: { edge: number },
): WorkflowFault {
  const message = `The ${what} of ${quote(key)} ${verdict}. ${reasonAgainst(report)}`;
  const hint = report.problems[0]?.hint;
  return { node_key: key, ...about, message, ...report, ...(hint && { hint }) };
}

/** A type with parts from two dialects gets one general message, since neither dialect can word all its violations. */
export function judgeAt({ type, scope, isMixed }: Typed, value: unknown): ValueReport {
  if (!isMixed) return judgeValue(type, value, scope);
  const valid = accepts(type, value, scope.budget);
  const message = `Expected ${scope.brief(type)}, but found ${describeValue(value)}`;
  return { valid, problems: valid ? [] : [{ severity: "error", code: "wrong_type", path: [], message }] };
}

/** Warns of a run value under a key that no input node has. The node that was meant would silently keep its default. */
export function findUnknownInputs(
  inputs: WorkflowRequest["inputs"],
  nodes: ReadonlyMap<string, Node>,
  budget: Budget,
  warnings: Warnings,
): void {
  if (!inputs) return;
  const inputKeys = [...nodes.values()].flatMap(({ key, isInput }) => (isInput ? key : []));
  for (const key of Object.keys(inputs)) {
    if (nodes.get(key)?.isInput) continue;
    warnings.add(() => {
      const near = nearMisses(key, inputKeys, budget);
      const meant = near.find((name) => !Object.hasOwn(inputs, name)) ?? near[0];
      const cause = nodes.has(key) ? "that node is a function" : "no node has that key";
      return {
        code: "unknown_input",
        path: ["inputs", key],
        message: `The run value ${quote(key)} is not used: ${cause}`,
        hint:
          meant === undefined ? "A run value goes under the key of an input node." : `Did you mean ${quote(meant)}?`,
      };
    });
  }
}
