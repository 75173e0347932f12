// Checks a workflow's JSON file, and points each entry of the report at its place there.

import {
  type Declarations,
  type Path,
  validateWorkflow,
  type WorkflowFault,
  type WorkflowReport,
  type WorkflowRequest,
} from "../shared/index.ts";
import {
  FAULT_LISTS,
  type FaultList,
  isRecord,
  offsetsInJson,
  parseJson,
  placesOf,
  recover,
  refuse,
  versionFault,
} from "../shared/internal.ts";
import type { Checked, Diagnostic } from "./diagnostics.ts";
import type { SourceFile } from "./files.ts";
import type { Options } from "./options.ts";
import { type Manifests, manifestsFor } from "./workflow-manifests.ts";

type Unplaced = Diagnostic & { readonly at: Path };

const FIELD_AT_FAULT: Partial<Record<FaultList, Path>> = {
  unknown_source_ports: ["source_port"],
  unknown_target_ports: ["target_port"],
  unknown_function_versions: ["function_version_id"],
  missing_io_spec: ["function_version_id"],
  invalid_input_node_types: ["input_spec", "type_expr"],
};

export function checkWorkflowFile(
  file: SourceFile,
  manifests: Manifests,
  types: Declarations | undefined,
  options: Options,
): Checked {
  try {
    const request = requestFrom(parseJson(file.text, ["body"], file.encoding), manifests, types, options);
    const report = validateWorkflow(request);
    return { answer: report, diagnostics: withPlaces(file.text, diagnosticsOf(report, request)) };
  } catch (error) {
    const detail = recover(error);
    const faults = detail.map(
      ({ loc, type, msg, hint }): Unplaced => ({ severity: "error", code: type, message: msg, hint, at: loc.slice(1) }),
    );
    const isSyntax = detail[0]?.type === "json_invalid";
    const diagnostics = isSyntax
      ? faults.map((fault) => ({ ...fault, line: detail[0]?.line, column: detail[0]?.column }))
      : withPlaces(file.text, faults);
    return { answer: { valid: false, detail }, diagnostics };
  }
}

/** The file with the command line's options on top. The library checks its shape. */
function requestFrom(
  stored: unknown,
  manifests: Manifests,
  types: Declarations | undefined,
  { strict, dialect }: Options,
): WorkflowRequest {
  if (!isRecord(stored)) return refuse("invalid", ["body"], "A workflow is a JSON object with nodes and edges");
  const fault = versionFault(stored);
  if (fault) refuse("invalid", ["body", "format_version"], fault);
  const own = stored.manifests ?? [];
  const isMecapy = (dialect ?? stored.dialect ?? "mecapy") === "mecapy";
  const usable = isMecapy ? manifests : { ...manifests, nearby: [] };
  return {
    ...stored,
    ...(Array.isArray(own) && { manifests: manifestsFor(own, stored.nodes, usable) }),
    ...(types && { types: { ...types, ...Object(stored.types) } }),
    ...(strict && { strict }),
    ...(dialect && { dialect }),
  } as WorkflowRequest;
}

function diagnosticsOf(report: WorkflowReport, { nodes, inputs }: WorkflowRequest): Unplaced[] {
  const lastIndexes = new Map(nodes.map(({ node_key }, index) => [node_key, index]));
  const pathTo = ({ edge, node_key = "" }: WorkflowFault): Path =>
    edge === undefined ? ["nodes", lastIndexes.get(node_key) ?? 0] : ["edges", edge];
  const errors = FAULT_LISTS.flatMap((code) =>
    report[code].map((fault): Unplaced => {
      const isRunValue = code === "invalid_input_values" && Object.hasOwn(inputs ?? {}, fault.node_key ?? "");
      const at = isRunValue ? ["inputs", fault.node_key ?? ""] : [...pathTo(fault), ...(FIELD_AT_FAULT[code] ?? [])];
      return { severity: "error", code, message: fault.message, hint: fault.hint, at };
    }),
  );
  const warnings = report.warnings.map((warning) => {
    // One with a line of its own is about a manifest, and is shown at the node that uses it.
    const isInFile = warning.code.startsWith("unknown_") && warning.line === undefined;
    return { ...warning, at: isInFile ? warning.path : pathTo(warning) };
  });
  return [...errors, ...warnings];
}

/** In the order of the file. A path that the file lacks is shown at its nearest ancestor. */
function withPlaces(text: string, faults: readonly Unplaced[]): Diagnostic[] {
  const offsets = offsetsInJson(
    text,
    faults.map(({ at }) => at),
  );
  const sorted = faults
    .map((fault, index) => ({ fault, offset: offsets[index] ?? 0 }))
    .sort((a, b) => a.offset - b.offset);
  const places = placesOf(
    text,
    sorted.map(({ offset }) => offset),
  );
  return sorted.map(({ fault }, index) => ({ ...fault, ...places[index] }));
}
