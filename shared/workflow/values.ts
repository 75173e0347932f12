// Checks the run values and defaults of input nodes, against their own types and every port that they feed.

import type { Budget } from "../base/budget.ts";
import { groupBy } from "../base/groups.ts";
import { checkNesting } from "../base/request.ts";
import { nearMisses } from "../base/suggest.ts";
import { describeValue, quote } from "../base/words.ts";
import { judgeValue, type ValueReport } from "../explain/values.ts";
import { reasonAgainst } from "../explain/verdict.ts";
import type { Type } from "../model/type.ts";
import { accepts } from "../model/values.ts";
import { hasDefault } from "./absence.ts";
import type { Node } from "./nodes.ts";
import type { Faults, Warnings } from "./report.ts";
import type { WorkflowRequest } from "./request.ts";
import { inOneDialect, type Typed } from "./scopes.ts";
import { describeTarget, type Wire } from "./wires.ts";

interface Given {
  readonly what: "value" | "default";
  readonly node: Node;
  readonly value: unknown;
}

/** `wires` are those whose types can fit. A value on any other would repeat that wire's fault. */
export function checkValues(
  { nodes: written, inputs }: WorkflowRequest,
  nodes: ReadonlyMap<string, Node>,
  wires: readonly Wire[],
  faults: Faults,
): void {
  const wiresFrom = groupBy(wires, ({ from }) => from);
  for (const node of nodes.values()) {
    if (!node.isInput) continue;
    const { key, index } = node;
    const spec = written[index]?.input_spec;
    const type = node.broken ? undefined : node.signature?.outputs.get("value")?.type;
    const check = (what: Given["what"], value: unknown): void =>
      type && follow({ what, node, value }, type, wiresFrom.get(node) ?? [], faults);
    checkNesting(spec?.default, ["body", "nodes", index, "input_spec", "default"]);
    if (hasDefault(spec)) check("default", spec?.default);
    if (inputs && Object.hasOwn(inputs, key)) {
      checkNesting(inputs[key], ["body", "inputs", key]);
      check("value", inputs[key]);
    } else if (inputs && !hasDefault(spec) && spec?.required !== false) {
      faults.add("missing_required_inputs", {
        node_key: key,
        message: `The input ${quote(key)} has no value and no default`,
      });
    }
  }
}

function follow({ what, node, value }: Given, type: Type, wires: readonly Wire[], faults: Faults): void {
  const { scope } = node;
  const refuse = ({ valid: _false, ...report }: ValueReport, verdict: string, about?: { edge: number }): void => {
    const reason = reasonAgainst(report.problems, report.truncated ?? false);
    const message = `The ${what} of ${quote(node.key)} ${verdict}. ${reason}`;
    faults.add("invalid_input_values", { node_key: node.key, ...about, message, ...report }, report.problems[0]?.hint);
  };
  const own = judgeValue(type, value, scope);
  if (!own.valid) {
    refuse(own, "is not valid");
    return;
  }
  // A large value may feed many ports, most of them of one type.
  const keyOf = (typed: Typed): string => `${typed.scope.dialect.name} ${typed.scope.print(typed.type)}`;
  const reports = new Map(wires.length > 0 ? [[keyOf({ type, scope }), own]] : []);
  for (const { source, target, edge, index } of wires) {
    const spelling = keyOf(target);
    const deliver = inOneDialect(source, target) ? scope.dialect.deliver : undefined;
    const report = reports.get(spelling) ?? judgeAt(target, deliver?.(value, type, target.type, scope.budget) ?? value);
    reports.set(spelling, report);
    if (report.valid) continue;
    scope.budget.spend(20 * report.problems.length);
    refuse(report, `does not fit ${describeTarget(edge)}`, { edge: index });
  }
}

/** No one dialect can word the faults of a value in a mixed type. */
function judgeAt({ type, scope, isMixed }: Typed, value: unknown): ValueReport {
  if (!isMixed) return judgeValue(type, value, scope);
  const valid = accepts(type, value, scope.budget);
  const message = `Expected ${scope.brief(type)}, but found ${describeValue(value)}`;
  return { valid, problems: valid ? [] : [{ severity: "error", code: "wrong_type", path: [], message }] };
}

/** A value under a key that no input node has would leave the node that was meant with its default. */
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
        ...{ severity: "warning", code: "unknown_input", path: ["inputs", key] },
        message: `The run value ${quote(key)} is not used: ${cause}`,
        hint:
          meant === undefined ? "A run value goes under the key of an input node." : `Did you mean ${quote(meant)}?`,
      };
    });
  }
}
