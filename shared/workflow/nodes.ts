// Gives each node its ports, and checks the values of input nodes.

import { recover } from "../base/errors.ts";
import { checkNesting } from "../base/request.ts";
import { nearMisses } from "../base/suggest.ts";
import { placed, quote } from "../base/words.ts";
import type { Port, Signature } from "../documents/signature.ts";
import { judgeValue } from "../explain/values.ts";
import { reasonAgainst } from "../explain/verdict.ts";
import { ANY, type Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import type { Library } from "./functions.ts";
import type { Faults } from "./report.ts";
import type { WorkflowNode, WorkflowRequest } from "./request.ts";

export interface Node {
  readonly key: string;
  readonly index: number;
  /** Absent when its function is unknown or untyped. Its ports are then not judged. */
  readonly signature: Signature | undefined;
  /** An input node whose type does not parse. Its port exists, and its wires are not judged. */
  readonly broken: boolean;
  readonly successors: Node[];
}

const NO_PORTS: ReadonlyMap<string, Port> = new Map();

export function resolveNodes(request: WorkflowRequest, library: Library, faults: Faults): Map<string, Node> {
  const nodes = new Map<string, Node>();
  const repeated = new Set<string>();
  for (const [index, node] of request.nodes.entries()) {
    const key = node.node_key;
    if (nodes.has(key)) {
      if (!repeated.has(key))
        faults.add("duplicate_node_keys", { node_key: key, message: `Several nodes have the key ${quote(key)}` });
      repeated.add(key);
    } else if (node.node_kind === "input") {
      const type = inputType(node, library.scope, faults);
      checkValues(node, index, type, request.inputs, library.scope, faults);
      const outputs = new Map([["value", { type: type ?? ANY, description: null, required: true }]]);
      nodes.set(key, {
        key,
        index,
        signature: { typed: true, inputs: NO_PORTS, outputs },
        broken: !type,
        successors: [],
      });
    } else {
      nodes.set(key, { key, index, signature: functionOf(node, library, faults), broken: false, successors: [] });
    }
  }
  return nodes;
}

/** A hint for a name that is not among `names`. */
export function nearest(name: string, names: ReadonlyMap<string, unknown>, { budget }: Scope): string | undefined {
  // A search among thousands of names, for each of thousands of faults, would not be linear.
  const [meant] = names.size <= 64 ? nearMisses(name, names.keys(), budget) : [];
  return meant && `Did you mean ${quote(meant)}?`;
}

function functionOf(
  { node_key, function_version_id: id }: WorkflowNode,
  { functions, scope }: Library,
  faults: Faults,
): Signature | undefined {
  if (typeof id !== "string")
    return void faults.add("unknown_function_versions", {
      node_key,
      message: `The node ${quote(node_key)} has no function_version_id`,
    });
  const signature = functions.get(id.normalize());
  if (signature?.typed) return signature;
  const uses = `The node ${quote(node_key)} uses ${quote(id)}`;
  if (signature) faults.add("missing_io_spec", { node_key, message: `${uses}, which declares no inputs or outputs` });
  else
    faults.add(
      "unknown_function_versions",
      { node_key, message: `${uses}, which is in no manifest and not in function_versions` },
      nearest(id, functions, scope),
    );
  return undefined;
}

function inputType({ node_key, input_spec }: WorkflowNode, scope: Scope, faults: Faults): Type | undefined {
  const expression = input_spec?.type_expr ?? undefined;
  const fail = (why: string): undefined =>
    void faults.add("invalid_input_node_types", { node_key, message: `The input ${quote(node_key)} ${why}` });
  try {
    return expression === undefined ? fail("has no input_spec.type_expr") : scope.read(expression, []);
  } catch (error) {
    const causes = recover(error).map(({ loc, msg }) => placed(loc, msg));
    return fail(`has a type that cannot be read: ${causes.join("; ")}`);
  }
}

function checkValues(
  { node_key, input_spec }: WorkflowNode,
  index: number,
  type: Type | undefined,
  inputs: WorkflowRequest["inputs"],
  scope: Scope,
  faults: Faults,
): void {
  const check = (what: string, value: unknown): void => {
    if (!type) return;
    const { valid, ...report } = judgeValue(type, value, scope);
    const reason = reasonAgainst(report.problems, report.truncated ?? false);
    if (!valid)
      faults.add(
        "invalid_input_values",
        { node_key, message: `The ${what} of ${quote(node_key)} is not valid. ${reason}`, ...report },
        report.problems[0]?.hint,
      );
  };
  // Clients that write every field send null for "no default".
  const fallback = input_spec?.default ?? undefined;
  checkNesting(fallback, ["body", "nodes", index, "input_spec", "default"]);
  if (fallback !== undefined) check("default", fallback);
  if (!inputs) return;
  if (Object.hasOwn(inputs, node_key)) {
    checkNesting(inputs[node_key], ["body", "inputs", node_key]);
    check("value", inputs[node_key]);
  } else if (fallback === undefined && input_spec?.required !== false) {
    faults.add("missing_required_inputs", {
      node_key,
      message: `The input ${quote(node_key)} has no value and no default`,
    });
  }
}
