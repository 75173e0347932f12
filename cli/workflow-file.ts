// Checks a workflow's JSON file, and points each entry of the report at its place there.
import {
  type BrokenFault,
  type ChainLink,
  type Declarations,
  type ErrorDetail,
  type Path,
  validateWorkflow,
  type WorkflowFault,
  type WorkflowNode,
  type WorkflowRequest,
  type WorkflowWarning,
} from "../shared/index.ts";
import {
  isRecord,
  listFaults,
  offsetsInJson,
  parseJson,
  placesInAnyOrder,
  recover,
  refuse,
  refuseOtherKinds,
  SOURCE_FIELDS,
  versionError,
} from "../shared/internal.ts";
import type { CheckedDocument, Diagnostic } from "./diagnostics.ts";
import type { SourceFile } from "./files.ts";
import { type FunctionFiles, filesFor } from "./function-files.ts";
import type { Options } from "./options.ts";

type Unplaced = Diagnostic & { readonly at: Path };

const FIELD_AT_FAULT: Partial<Record<BrokenFault["code"], Path>> = {
  unknown_source_ports: ["source_port"],
  unknown_target_ports: ["target_port"],
  unknown_function_versions: ["function_version_id"],
  missing_io_spec: ["function_version_id"],
  invalid_input_node_types: ["input_spec", "type_expr"],
};

export function checkWorkflowFile(
  file: SourceFile,
  files: FunctionFiles,
  types: Declarations | undefined,
  options: Options,
): CheckedDocument {
  try {
    const request = requestFrom(file, files, types, options);
    const report = validateWorkflow(options.fix ? { ...request, suggest: true } : request);
    return { answer: report, diagnostics: workflowDiagnostics(file, request, listFaults(report), report.warnings) };
  } catch (error) {
    const detail = recover(error);
    return { answer: { valid: false, detail }, diagnostics: unreadableWorkflow(file, detail) };
  }
}

/** Each `loc` starts with `body`, which is the file. */
export function unreadableWorkflow({ text }: SourceFile, detail: readonly ErrorDetail[]): Diagnostic[] {
  const faults = detail.map(
    ({ loc, type, msg, hint }): Unplaced => ({ severity: "error", code: type, message: msg, hint, at: loc.slice(1) }),
  );
  const [first] = detail;
  const isSyntax = first?.type === "json_invalid" && first.loc.length === 1;
  return isSyntax
    ? faults.map((fault) => ({ ...fault, line: first.line, column: first.column }))
    : withPlaces(text, faults);
}

/** The file with the command line's options on top. The library checks its shape. */
export function requestFrom(
  file: SourceFile,
  files: FunctionFiles,
  types: Declarations | undefined,
  { strict, lenient, dialect }: Options,
): WorkflowRequest {
  const stored = parseJson(file.text, ["body"], file.encoding);
  if (!isRecord(stored)) return refuse("invalid", ["body"], "A workflow is a JSON object with nodes and edges");
  refuseOtherKinds(stored);
  const fault = versionError(stored);
  if (fault) refuse("invalid", ["body", "format_version"], fault);
  const embedded = SOURCE_FIELDS.flatMap((field) => {
    const own = stored[field] ?? [];
    return Array.isArray(own) ? [[field, filesFor(field, own, stored.nodes, files)]] : [];
  });
  return {
    ...stored,
    ...Object.fromEntries(embedded),
    ...(types && { types: { ...types, ...Object(stored.types) } }),
    ...(strict && { strict }),
    ...(lenient && { lenient }),
    ...(dialect && { dialect }),
  } as WorkflowRequest;
}

export function workflowDiagnostics(
  { text }: SourceFile,
  { nodes, inputs }: WorkflowRequest,
  faults: readonly Omit<BrokenFault, "workflow">[],
  warned: readonly WorkflowWarning[] = [],
): Diagnostic[] {
  const lastIndexes = new Map(nodes.map(({ node_key }, index) => [node_key, index]));
  const pathTo = ({ edge, node_key = "" }: WorkflowFault): Path =>
    edge === undefined ? ["nodes", lastIndexes.get(node_key) ?? 0] : ["edges", edge];
  const errors = faults.map(({ code, ...fault }): Unplaced => {
    const { node_key = "", port, edge } = fault;
    const isRunValue = code === "invalid_input_values" && port === undefined && Object.hasOwn(inputs ?? {}, node_key);
    const node = nodes[lastIndexes.get(node_key) ?? 0];
    const inside =
      edge === undefined && port !== undefined && node
        ? inNode({ code, ...fault }, port, node)
        : inOwner({ code, ...fault });
    const at = isRunValue ? ["inputs", node_key] : [...pathTo(fault), ...inside];
    const { message, hint } = fault;
    return { severity: "error", code, message, hint, choices: choicesFor(fault), at: code === "unreadable" ? [] : at };
  });
  const warnings = warned.map((warning) => {
    // A warning with its own line is about a manifest or a tool list, and is shown at the node that uses it.
    const isInFile = warning.code.startsWith("unknown_") && warning.line === undefined;
    return { ...warning, at: isInFile ? warning.path : pathTo(warning) };
  });
  return withPlaces(text, [...errors, ...warnings]);
}

/** Where a fault lies within its edge or its node. */
function inOwner({ code, path, problems }: Omit<BrokenFault, "workflow">): Path {
  const step = problems?.find((problem) => problem.code === "invalid_adapter")?.path;
  if (step || !path || code === "subtyping_violations") return step ?? FIELD_AT_FAULT[code] ?? [];
  return ["target_path", path.length - 1];
}

/** For a fault about a port that no edge is to blame for: the value that is typed into it, or its place in `scatter`. */
function inNode(
  { code, path = [], problems }: Omit<BrokenFault, "workflow">,
  port: string,
  { values, scatter }: WorkflowNode,
): Path {
  if (Object.hasOwn(values ?? {}, port)) return ["values", port, ...path, ...(problems?.[0]?.path ?? [])];
  return code === "unknown_target_ports" ? ["scatter", scatter?.indexOf(port) ?? 0] : [];
}

function choicesFor({ adapters = [], via = [] }: WorkflowFault): string[] {
  const describeLink = (link: ChainLink): string => `${link.function} (${link.input} → ${link.output})`;
  return [
    ...adapters.map(
      ({ summary, steps, fit }) =>
        `${summary}${fit === "checked" ? " (checked)" : ""} "adapter": ${JSON.stringify(steps)}`,
    ),
    ...via.map((chain) => `Go through ${chain.map(describeLink).join(", and then ")}.`),
  ];
}

/** In the order of the file. A path that the file lacks is shown at its nearest ancestor. */
function withPlaces(text: string, faults: readonly Unplaced[]): Diagnostic[] {
  const offsets = offsetsInJson(
    text,
    faults.map(({ at }) => at),
  );
  const places = placesInAnyOrder(text, offsets);
  return faults
    .map((fault, index) => ({ ...fault, ...places[index], offset: offsets[index] ?? 0 }))
    .sort((a, b) => a.offset - b.offset);
}
