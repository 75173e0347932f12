// Finds the keys of a workflow that are ignored though they seem meant to be read.

import type { Budget } from "../base/budget.ts";
import { asMap, isRecord, type Path } from "../base/json.ts";
import { misspeltKeys, noteOn, othersIn, type UnknownKey } from "../base/unknown-keys.ts";
import { quote, shorten } from "../base/words.ts";
import { portKeys, unitKeys, type WrittenType } from "../documents/port-keys.ts";
import { SIDES, type Signature } from "../documents/signature.ts";
import { warningsOn } from "../explain/warnings.ts";
import type { Graph } from "./graph.ts";
import type { WorkflowWarning } from "./report.ts";
import { FunctionVersion, InputSpec, WorkflowEdge, WorkflowNode, WorkflowRequest } from "./request.ts";

type About = Pick<WorkflowWarning, "node_key" | "edge">;

const KNOWN = {
  request: Object.keys(WorkflowRequest.entries),
  node: [...Object.keys(WorkflowNode.entries), "position", "position_x", "position_y"],
  input: Object.keys(InputSpec.entries),
  edge: Object.keys(WorkflowEdge.entries),
  version: Object.keys(FunctionVersion.entries),
};
/** What an editor keeps for drawing a node. Its `width` or `x` is no value, even if a port has that name. */
const DRAWING_KEYS = /^(?:position\w*|style|measured|size|dimensions|ui|layout)$/i;
const NO_KEYS: ReadonlyMap<string, unknown> = new Map();
const spell = (spelling: string): string => spelling;

/** Where other editors keep what is typed into a node. */
const VALUE_KEYS = /^(?:inputs?|param(?:eter)?s|arg(?:ument)?s|kwargs|(?:input|widgets)_?values)$/i;

/** Finds a key that seems to hold the node's values: by its name, or because it has a port's name among its own keys. */
function misplacedValues(node: unknown, signature: Signature | undefined, path: Path, budget: Budget): UnknownKey[] {
  const keys = asMap(node) ?? NO_KEYS;
  const namesPort = (held: unknown): boolean => {
    const names = isRecord(held) ? Object.keys(held) : [];
    budget.spend(names.length);
    return names.some((name) => signature?.inputs.has(name));
  };
  const holdsValues = (key: string): boolean => {
    const held = keys.get(key);
    return (
      typeof held === "object" &&
      held !== null &&
      (VALUE_KEYS.test(key) || (!DRAWING_KEYS.test(key) && namesPort(held)))
    );
  };
  return othersIn(keys, KNOWN.node, budget)
    .filter(holdsValues)
    .map((key) => ({
      path: [...path, key],
      message: `The key ${quote(key)} is not read, so what it holds feeds no port`,
      hint: () =>
        `What is typed into a node goes under values, by port. To keep this as a key of your own, rename it to x-${shorten(key)}.`,
    }));
}

/** `sent` has the right shape, and still holds the keys that checking it drops. */
export function findUnknownKeys(sent: WorkflowRequest, { nodes, table, inScope, scopes, warnings }: Graph): void {
  const scope = scopes.of();
  const warn = (unknown: readonly UnknownKey[], about?: About): void => {
    for (const key of unknown) warnings.add(() => ({ ...noteOn(key), ...about }));
  };
  const warnOfSchema = ({ type }: WrittenType, path: Path, node_key: string): void => {
    for (const warning of type ? warningsOn(type, "schema") : [])
      warnings.add(() => ({
        ...warning,
        path: warning.file ? ["types", warning.file, ...warning.path] : [...path, ...warning.path],
        node_key,
      }));
  };
  const misspelt = (value: unknown, known: readonly string[], path: Path): UnknownKey[] =>
    // Nearly every node and edge has only known keys.
    Object.keys(value ?? {}).every((key) => known.includes(key))
      ? []
      : misspeltKeys(asMap(value) ?? NO_KEYS, known, path, scope.budget);

  warn(misspelt(sent, KNOWN.request, []));
  warn(scope.dialect.declarationKeys?.(asMap(sent.types), ["types"], scope.budget) ?? []);
  const versions = new Map(Object.entries(sent.function_versions ?? {}).map((entry) => [entry[0].normalize(), entry]));
  for (const { key: node_key, index, isInput, signature, scope: own } of nodes.values()) {
    const node = sent.nodes[index];
    const typos = misspelt(node, KNOWN.node, ["nodes", index]);
    const misplaced = isInput ? [] : misplacedValues(node, signature, ["nodes", index], scope.budget);
    warn([...typos, ...misplaced.filter(({ path }) => !typos.some((typo) => typo.path.at(-1) === path.at(-1)))], {
      node_key,
    });
    if (isInput) {
      const path = ["nodes", index, "input_spec"];
      const typed = { type: signature?.outputs.get("value")?.type, spell };
      warn(misspelt(node?.input_spec, KNOWN.input, path), { node_key });
      warn(unitKeys(asMap(node?.input_spec) ?? NO_KEYS, typed, path, own), { node_key });
      warnOfSchema(typed, [...path, "type_expr"], node_key);
      continue;
    }
    const [id, version] = versions.get(node?.function_version_id?.normalize() ?? "") ?? [];
    if (id === undefined) continue;
    // A function's unknown keys are reported once, at its first node.
    versions.delete(id.normalize());
    warn(misspelt(version, KNOWN.version, ["function_versions", id]), { node_key });
    // The node's own ports may be lists, by its scatter.
    const declared = table.functions.get(id.normalize());
    for (const side of SIDES) {
      for (const [name, port] of Object.entries(version?.[side] ?? {})) {
        const typed = { type: declared && inScope(declared)[side].get(name.normalize())?.type, spell };
        warn(portKeys(asMap(port) ?? NO_KEYS, typed, ["function_versions", id, side, name], own), { node_key });
        warnOfSchema(typed, ["function_versions", id, side, name, "type"], node_key);
      }
    }
  }
  for (const [edge, written] of (sent.edges ?? []).entries())
    warn(misspelt(written, KNOWN.edge, ["edges", edge]), { edge });
}
