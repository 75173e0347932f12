// Gives each node its ports.
import { withinLimits } from "../adapters/step-error.ts";
import type { Budget } from "../base/budget.ts";
import { recover } from "../base/errors.ts";
import { checkNesting } from "../base/request.ts";
import { nearMisses } from "../base/suggest.ts";
import { listOf, placed, quote } from "../base/words.ts";
import { NO_GENERICS, NO_PORTS, type Side, type Signature } from "../documents/signature.ts";
import { ANY, type Type } from "../model/type.ts";
import type { Scope } from "../scope/scope.ts";
import { alwaysGives } from "./absence.ts";
import type { FunctionTable } from "./function-table.ts";
import type { Functions } from "./library.ts";
import { NodeSignatures } from "./node-signatures.ts";
import type { Faults } from "./report.ts";
import type { WorkflowNode, WorkflowRequest } from "./request.ts";

export interface Node {
  readonly key: string;
  readonly index: number;
  readonly isInput: boolean;
  /** Absent when its function is unknown or untyped. Its ports are then not judged. */
  readonly signature: Signature | undefined;
  /** The scope of its ports' dialect. */
  readonly scope: Scope;
  /** An input node whose type does not parse. Its port exists, and its wires are not judged. */
  readonly broken: boolean;
  readonly successors: Node[];
  /** By port. */
  readonly values: ReadonlyMap<string, TypedIn>;
  /** The inputs that it runs over. `signature` has the lists that these take, and that its outputs then give. */
  readonly scattered: ReadonlySet<string>;
}

/** A value that is typed into a node. */
export interface TypedIn {
  /** The port's name as the node spells it. */
  readonly port: string;
  readonly value: unknown;
}

const STEPS_PER_VALUE = 30;
const NO_VALUES: Node["values"] = new Map();
const NO_NAMES: Node["scattered"] = new Set();

export function isGeneric({ signature }: Node): boolean {
  return signature !== undefined && signature.generics.size > 0;
}

/** A node with no values and no scatter. */
export function plainNode(key: string, index: number, signature: Signature | undefined, scope: Scope): Node {
  return {
    key,
    index,
    isInput: false,
    signature,
    scope,
    broken: false,
    successors: [],
    values: NO_VALUES,
    scattered: NO_NAMES,
  };
}

export function resolveNodes(request: WorkflowRequest, functions: Functions, faults: Faults): Map<string, Node> {
  const { scopes, table, inScope } = functions;
  const signatures = new NodeSignatures(scopes);
  const nodes = new Map<string, Node>();
  const repeated = new Set<string>();
  for (const [index, node] of request.nodes.entries()) {
    const key = node.node_key;
    if (nodes.has(key)) {
      if (!repeated.has(key))
        faults.add("duplicate_node_keys", { node_key: key, message: `Several nodes have the key ${quote(key)}` });
      repeated.add(key);
    } else if (node.node_kind === "input") {
      const scope = scopes.of(node.input_spec?.dialect);
      const type = inputType(node, scope, faults);
      const path = ["nodes", index];
      const value = { type: type ?? ANY, description: null, required: alwaysGives(node.input_spec), path };
      const signature: Signature = {
        typed: true,
        dialect: scope.dialect.name,
        generics: NO_GENERICS,
        path,
        inputs: NO_PORTS,
        outputs: new Map([["value", value]]),
      };
      const plain = { ...plainNode(key, index, signature, scope), isInput: true, broken: !type };
      nodes.set(key, withOwnInputs(plain, node, signatures, faults));
    } else {
      const known = functionOf(node, table, scopes.budget, faults);
      const signature = known && withinLimits(["body", "nodes", index], () => signatures.withCasePorts(inScope(known)));
      nodes.set(
        key,
        withOwnInputs(plainNode(key, index, signature, scopes.of(signature?.dialect)), node, signatures, faults),
      );
    }
  }
  return nodes;
}

/** Adds what is typed into the node, and its scatter. */
function withOwnInputs(node: Node, written: WorkflowNode, signatures: NodeSignatures, faults: Faults): Node {
  const { key: node_key, index, signature, scope } = node;
  if (!signature || !(written.values ?? written.scatter)) return node;
  const [typed, scatter] = [
    Object.entries(written.values ?? {}).filter(([, value]) => value !== undefined),
    written.scatter ?? [],
  ];
  scope.budget.spend(STEPS_PER_VALUE * typed.length + 4 * scatter.length);
  for (const port of new Set([...typed.map(([port]) => port), ...scatter]))
    if (!signature.inputs.has(port.normalize())) {
      const hint = node.isInput
        ? "An input node takes its value from inputs, or from its default."
        : hintForPort(port, signature.inputs, scope.budget);
      faults.add("unknown_target_ports", { node_key, port, message: lacksPort(node, "inputs", port) }, hint);
    }
  const values = new Map<string, TypedIn>();
  for (const [port, value] of typed) {
    checkNesting(value, ["body", "nodes", index, "values", port]);
    if (values.has(port.normalize())) {
      const message = `The node ${quote(node_key)} has two values for ${quote(port)}, in different Unicode forms`;
      faults.add("duplicate_target_ports", { node_key, port, message });
    }
    if (signature.inputs.has(port.normalize())) values.set(port.normalize(), { port, value });
  }
  const scattered = new Set(scatter.map((port) => port.normalize()).filter((port) => signature.inputs.has(port)));
  // A misspelt port is still meant as a scatter, so the outputs are lists all the same.
  const scatters = scatter.length > 0 && !node.isInput;
  return {
    ...node,
    values,
    scattered,
    signature: scatters ? signatures.scattered(signature, scattered, index) : signature,
  };
}

export function lacksPort({ key }: Node, side: Side, name: string): string {
  return `The node ${quote(key)} has no ${side.slice(0, -1)} ${quote(name)}`;
}

export function hintForPort(name: string, ports: Signature[Side], budget: Budget): string | undefined {
  const few = ports.size > 0 && ports.size <= 8 ? `It has ${listOf([...ports.keys()].map(quote), "and")}.` : undefined;
  return nearest(name, ports, budget) ?? few;
}

/** A hint for a name that is not among `names`. */
export function nearest(name: string, names: ReadonlyMap<string, unknown>, budget: Budget): string | undefined {
  // Searching thousands of names for each of thousands of faults would take quadratic time.
  const [meant] = names.size <= 64 ? nearMisses(name, names.keys(), budget) : [];
  return meant && `Did you mean ${quote(meant)}?`;
}

function functionOf(
  { node_key, function_version_id: id, input_spec }: WorkflowNode,
  { functions, ambiguous, packages }: FunctionTable,
  budget: Budget,
  faults: Faults,
): Signature | undefined {
  if (typeof id !== "string")
    return void faults.add(
      "unknown_function_versions",
      { node_key, message: `The node ${quote(node_key)} has no function_version_id` },
      input_spec ? 'For an input node, add "node_kind": "input".' : undefined,
    );
  const signature = functions.get(id.normalize());
  if (signature?.typed) return signature;
  const uses = `The node ${quote(node_key)} uses ${quote(id)}`;
  const meanings = ambiguous.get(id.normalize())?.slice(0, 100);
  const lack = signature?.fault === undefined ? "declares no inputs or outputs" : `cannot be read: ${signature.fault}`;
  if (signature) faults.add("missing_io_spec", { node_key, message: `${uses}, which ${lack}` });
  else if (meanings)
    faults.add(
      "unknown_function_versions",
      { node_key, message: `${uses}, which is the name of different tools in several lists` },
      meanings.length > 1
        ? `Write ${listOf(meanings.map(quote))}.`
        : 'Give each OpenAPI document an "x-name" at its top, and use the operation as name/operation.',
    );
  else
    faults.add(
      "unknown_function_versions",
      { node_key, message: `${uses}, which is in no manifest, no tool list and not in function_versions` },
      nearest(id, functions, budget) ?? manifestHint(id, packages),
    );
  return undefined;
}

function manifestHint(id: string, packages: FunctionTable["packages"]): string | undefined {
  const name = id.slice(0, Math.max(id.lastIndexOf("/"), 0)).normalize();
  if (name === "") return undefined;
  return packages.has(name)
    ? `The manifest ${quote(name)} is here, and has no such function.`
    : `Give the manifest of ${quote(name)} to the command with --manifest, or send its text in manifests.`;
}

function inputType({ node_key, input_spec }: WorkflowNode, scope: Scope, faults: Faults): Type | undefined {
  const expression = input_spec?.type_expr ?? undefined;
  const fail = (why: string, hint?: string): undefined =>
    void faults.add("invalid_input_node_types", { node_key, message: `The input ${quote(node_key)} ${why}` }, hint);
  try {
    return expression === undefined ? fail("has no input_spec.type_expr") : scope.read(expression, []);
  } catch (error) {
    const detail = recover(error);
    const causes = detail.map(({ loc, msg }) => placed(loc, msg));
    return fail(`has a type that cannot be read: ${causes.join("; ")}`, detail[0]?.hint);
  }
}
