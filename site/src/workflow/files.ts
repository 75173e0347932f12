// Brings manifests and workflows in from files, and the workflow out to one. A bad file changes nothing.

import type { ErrorDetail, ManifestReport, WorkflowRequest } from "../../../shared/index.ts";
import { LIMITS } from "../../../shared/index.ts";
import { decode, decodeDocument, versionFault } from "../../../shared/internal.ts";
import { post } from "../scripts/api.ts";
import { type Notify, noticeOf } from "./notice.ts";
import { completed, type Workflow } from "./stored.ts";
import type { History } from "./use-history.ts";

export async function loadManifest(
  file: File,
  history: History,
  loaded: readonly ManifestReport[],
  notify: Notify,
): Promise<void> {
  const { workflow, edit } = history;
  const { text } = decodeDocument(await bytesOf(file));
  const refusal = `${file.name} was not loaded. `;
  const answer = await post<ManifestReport>("/manifests/validate", { text, types: workflow.types });
  if (answer.kind !== "answered")
    return notify(noticeOf(answer, () => loadManifest(file, history, loaded, notify), refusal));
  const { name, valid, problems, functions } = answer.body;
  const errors = problems
    .filter(({ severity }) => severity === "error")
    .map(({ line, column, message, hint = "" }) => `Line ${line}, column ${column}: ${message}. ${hint}`);
  if (!valid || name === null)
    return notify({
      tone: "error",
      text: refusal + (errors.slice(0, 3).join(" ") || "It has no name, so no node can refer to its functions."),
    });
  const outdated = workflow.manifests.filter((_, index) => loaded[index]?.name === name);
  edit((current) => ({
    ...current,
    manifests: [...current.manifests.filter((other) => other !== text && !outdated.includes(other)), text],
  }));
  notify({ tone: "safe", text: `Loaded ${name}: ${Object.keys(functions).join(", ")}.` });
}

export async function importWorkflow(file: File, history: History, notify: Notify): Promise<void> {
  const { text } = decode(await bytesOf(file));
  const refusal = `${file.name} was not imported. `;
  let stored: WorkflowRequest & { format_version?: unknown };
  try {
    stored = JSON.parse(text) ?? {};
  } catch {
    stored = { nodes: [] };
  }
  const fault = versionFault(stored);
  if (fault) return notify({ tone: "error", text: `${refusal}${fault}.` });
  // The worker judges the file's shape, and says where its JSON is wrong.
  const answer = await post("/workflows/validate", stored.deploy ? { ...stored, deploy: false } : text);
  const opens = answer.kind === "answered" || (answer.kind === "rejected" && answer.detail.every(isAboutUnit));
  if (!opens) return notify(noticeOf(answer, () => importWorkflow(file, history, notify), refusal));
  history.edit((current) => completed(stored, current.manifests));
  notify({ tone: "safe", text: `Imported ${file.name}. Undo brings the earlier canvas back.` });
}

/** An earlier release may have taken a unit that is now refused. The file must open all the same, to be mended. */
function isAboutUnit({ type, code = type }: ErrorDetail): boolean {
  return ["ambiguous_unit", "unknown_unit", "wrong_dimension"].includes(code);
}

export function exportWorkflow(workflow: Workflow): void {
  const href = URL.createObjectURL(new Blob([`${JSON.stringify(workflow, null, 2)}\n`], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: "workflow.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}

/** Enough to be past the limit, which the worker then names. */
async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, 3 * LIMITS.bodyBytes).arrayBuffer());
}
