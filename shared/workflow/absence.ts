// Whether a source is sure to give a value.
import type { WorkflowNode } from "./request.ts";

type InputSpec = WorkflowNode["input_spec"];

/** Clients that write every field send null for "no default". */
export function hasDefault(spec: InputSpec): boolean {
  return spec?.default !== undefined && spec.default !== null;
}

export function alwaysGives(spec: InputSpec): boolean {
  return spec?.required !== false || hasDefault(spec);
}
