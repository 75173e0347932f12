// The version of a stored workflow: an exported file or a saved canvas.
import { isRecord } from "../base/json.ts";
import { describeValue } from "../base/words.ts";
import type { WorkflowEdge, WorkflowNode } from "./request.ts";

interface NodesAndEdges {
  readonly nodes: readonly WorkflowNode[];
  readonly edges?: readonly WorkflowEdge[] | null | undefined;
}

const VERSIONS: readonly unknown[] = [1, 2];

/** The lowest version that can hold the workflow. A release that knows only version 1 would pass over these fields. */
export function versionNeeded({ nodes, edges }: NodesAndEdges): number {
  const isUsed = (field: unknown): boolean => Array.isArray(field) && field.length > 0;
  const inNodes = nodes.some(
    ({ values, scatter }) => (isRecord(values) && Object.keys(values).length > 0) || isUsed(scatter),
  );
  return inNodes || edges?.some(({ adapter, target_path }) => isUsed(adapter) || isUsed(target_path)) ? 2 : 1;
}

/** Why a stored workflow cannot be opened by this release, if it cannot. One without a version is version 1. */
export function versionError(workflow: { readonly format_version?: unknown }): string | undefined {
  const version = workflow.format_version ?? 1;
  if (VERSIONS.includes(version)) return undefined;
  const shown = typeof version === "object" ? describeValue(version) : JSON.stringify(version).slice(0, 20);
  return `This workflow has format_version ${shown}, and this release of Portgauge reads versions ${VERSIONS.join(" and ")}`;
}
