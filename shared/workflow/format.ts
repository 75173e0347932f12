// The version of a stored workflow: an exported file or a saved canvas.
import { describeValue } from "../base/words.ts";
import type { WorkflowEdge } from "./request.ts";

const VERSIONS: readonly unknown[] = [1, 2];

/** The lowest version that can hold the workflow. A release that knows only version 1 would pass over its adapters. */
export function versionNeeded(edges: readonly WorkflowEdge[]): number {
  return edges.some(({ adapter }) => Array.isArray(adapter) && adapter.length > 0) ? 2 : 1;
}

/** Why a stored workflow cannot be opened by this release, if it cannot. One without a version is version 1. */
export function versionError(workflow: { readonly format_version?: unknown }): string | undefined {
  const version = workflow.format_version ?? 1;
  if (VERSIONS.includes(version)) return undefined;
  const shown = typeof version === "object" ? describeValue(version) : JSON.stringify(version).slice(0, 20);
  return `This workflow has format_version ${shown}, and this release of Portgauge reads versions ${VERSIONS.join(" and ")}`;
}
