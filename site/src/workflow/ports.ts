// The ports of each node, and which of them a wire may join.
import type {
  BatchResult,
  Declarations,
  Fit,
  ManifestReport,
  TypeExpression,
  Verdict,
  WorkflowEdge,
  WorkflowNode,
} from "../../../shared/index.ts";
import { alwaysGives, isRecord, MAY_BE_ABSENT } from "../../../shared/internal.ts";
import { type Answer, post } from "../scripts/api.ts";
import type { Workflow } from "./stored.ts";

export type Side = "inputs" | "outputs";
export type Signature = Readonly<Record<Side, Readonly<Record<string, PortSpec>>>>;

interface PortSpec {
  readonly type: TypeExpression;
  readonly required?: boolean | null | undefined;
}

export interface Library {
  readonly functions: ReadonlyMap<string, Signature>;
  readonly types: Declarations;
}

export interface Port {
  /** Unique on the canvas, and safe in a selector. */
  readonly id: string;
  readonly node: string;
  readonly name: string;
  readonly side: Side;
  /** Absent for a port that only a wire names. */
  readonly type: TypeExpression | undefined;
  readonly required: boolean;
}

export interface Judgement {
  readonly allowed: boolean;
  readonly fit: Fit;
  readonly reason: string;
  /** The wire gives one entry of a dict port. */
  readonly asEntry: boolean;
}

export function idOf(...parts: readonly string[]): string {
  return parts
    .map((part) => `_${part.replace(/[^a-zA-Z\d]/g, (character) => `-${character.charCodeAt(0)}-`)}`)
    .join("");
}

export function typeText(type: TypeExpression | undefined): string {
  return typeof type === "object" ? JSON.stringify(type).replaceAll('"', "") : (type ?? "?");
}

export function libraryOf(workflow: Workflow, manifests: readonly ManifestReport[]): Library {
  const functions = new Map<string, Signature>();
  for (const { name, functions: listed } of manifests) {
    for (const [key, signature] of Object.entries(listed))
      if (signature.workflow_eligible) functions.set(`${name}/${key}`, signature);
  }
  for (const [id, version] of Object.entries(workflow.function_versions ?? {})) {
    if (version) functions.set(id, { inputs: wellFormed(version.inputs), outputs: wellFormed(version.outputs) });
  }
  return {
    functions,
    types: Object.fromEntries([workflow.types ?? {}, ...manifests.map(({ types }) => types)].flatMap(Object.entries)),
  };
}

/** A file that opened with a refused unit has not had these ports checked. */
function wellFormed(ports: Signature[Side] | null | undefined): Signature[Side] {
  return Object.fromEntries(Object.entries(ports ?? {}).filter(([, port]) => isRecord(port)));
}

/** Every port by its id. A port that only a wire names is there too, so that the wire can be seen and removed. */
export function portsOf(workflow: Workflow, library: Library): Map<string, Port> {
  const ports = new Map<string, Port>();
  const add = (node: string, side: Side, name: string, spec?: PortSpec): void => {
    const id = idOf(node, side, name);
    if (!ports.has(id)) ports.set(id, { id, node, side, name, type: spec?.type, required: spec?.required ?? true });
  };
  const signatureOf = (node: WorkflowNode): Signature | undefined =>
    node.node_kind === "input"
      ? {
          inputs: {},
          outputs: { value: { type: node.input_spec?.type_expr ?? "", required: alwaysGives(node.input_spec) } },
        }
      : library.functions.get(node.function_version_id ?? "");
  for (const node of workflow.nodes) {
    for (const side of ["inputs", "outputs"] as const) {
      for (const [name, spec] of Object.entries(signatureOf(node)?.[side] ?? {})) add(node.node_key, side, name, spec);
    }
  }
  for (const edge of workflow.edges) {
    add(edge.source_node_key, "outputs", edge.source_port);
    add(edge.target_node_key, "inputs", edge.target_port);
  }
  return ports;
}

export function edgeBetween(a: Port, b: Port): WorkflowEdge {
  const [source, target] = a.side === "outputs" ? [a, b] : [b, a];
  return {
    source_node_key: source.node,
    source_port: source.name,
    target_node_key: target.node,
    target_port: target.name,
  };
}

/** One batch call that judges `from` against every port on the other side. */
export async function judgeAll(
  from: Port,
  ports: Iterable<Port>,
  workflow: Workflow,
  library: Library,
): Promise<Answer<Map<string, Judgement>>> {
  const pairs: { source: TypeExpression; target: TypeExpression }[] = [];
  const indexes = new Map<string, number>();
  const ask = (source: TypeExpression, target: TypeExpression): number => {
    const key = JSON.stringify([source, target]);
    const index = indexes.get(key) ?? pairs.push({ source, target }) - 1;
    indexes.set(key, index);
    return index;
  };
  const questions = [...ports].flatMap((other) => {
    const [output, input] = from.side === "outputs" ? [from, other] : [other, from];
    const [source, target, mayBeAbsent] = [output.type, input.type, input.required && !output.required];
    if (other.side === from.side || source === undefined || target === undefined) return [];
    const entry = target === "Object" ? source : /^dict\[str, (.*)\]$/s.exec(typeText(target))?.[1];
    return [
      {
        id: other.id,
        mayBeAbsent,
        whole: ask(source, target),
        entry: entry === undefined ? undefined : ask(source, entry),
      },
    ];
  });
  const answer = await post<BatchResult>("/types/check-connections", {
    pairs,
    types: library.types,
    strict: workflow.strict,
    dialect: workflow.dialect,
  });
  if (answer.kind !== "answered") return answer;
  const judgementAt = (index: number, asEntry: boolean): Judgement => {
    const result = answer.body.results[index];
    if (result && "fit" in result)
      return { allowed: result.compatibility === "ALLOWED", fit: result.fit, reason: withHint(result), asEntry };
    return { allowed: false, fit: "incompatible", reason: result?.detail[0]?.msg ?? "", asEntry };
  };
  const judgements = questions.map(({ id, mayBeAbsent, whole, entry }): [string, Judgement] => {
    const [asWhole, asEntry] = [judgementAt(whole, false), entry === undefined ? undefined : judgementAt(entry, true)];
    const byType = !asWhole.allowed && asEntry ? asEntry : asWhole;
    const isUnchanged = !mayBeAbsent || byType.fit === "checked" || byType.fit === "incompatible";
    return [
      id,
      isUnchanged ? byType : { ...byType, allowed: !workflow.strict, fit: "checked", reason: `${MAY_BE_ABSENT}.` },
    ];
  });
  return { ...answer, body: new Map(judgements) };
}

function withHint({ reason, problems }: Verdict): string {
  const [first] = problems;
  return first?.hint && !first.conversion ? `${reason}. ${first.hint}` : `${reason}.`;
}
