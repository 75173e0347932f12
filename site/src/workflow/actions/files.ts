// Imports a workflow from a file as a new one, and exports one. A bad file changes nothing.
import { decode, parseJson, recover } from "../../../../shared/internal.ts";
import { bytesOf } from "../../scripts/files.ts";
import { readSources } from "../checks/use-sources.ts";
import { withField } from "../model/edits.ts";
import { sourcesUsed } from "../model/fragments.ts";
import { withPositions } from "../model/layout.ts";
import { definitionsOf, sourcesOf, withSources } from "../model/sources.ts";
import { dialectOf, type Titled, type Unplaced, type Workflow, workflowIn } from "../model/workflow.ts";
import type { WorkflowStore } from "../store/workflow-store.ts";
import type { Workbench } from "../use-workbench.ts";
import { errorNotice } from "./notice.ts";

const LONGEST_STEM = 60;

export async function importWorkflow(file: File, store: WorkflowStore, { sources, notify }: Workbench): Promise<void> {
  try {
    const { text, encoding } = decode(await bytesOf(file));
    const whole: Partial<Workflow> & { title?: unknown } = Object(parseJson(text, ["body"], encoding));
    const title = typeof whole.title === "string" ? whole.title.trim() : "";
    const written = title === "" ? whole : withField(whole, "title", undefined);
    const own = workflowIn(written);
    // A file that has no manifests, or no tool lists, of its own takes those that are loaded.
    const used = sourcesUsed(own, sources.list);
    const borrowed = sources.list.filter((source) => {
      const { field, isPackage, dialect } = source.format;
      return !written[field] && (used.includes(source) || (isPackage && dialect === dialectOf(own)));
    });
    const doc = store.add(
      title || file.name.replace(/(\.workflow)?\.json$/i, "") || "Imported",
      await laidOut(withSources(own, [...sourcesOf(own), ...borrowed])),
    );
    store.show(doc);
    notify({ tone: "safe", text: `Imported ${file.name} as a new workflow, “${doc.name}”.` });
  } catch (error) {
    notify(errorNotice(recover(error), `${file.name} was not imported. `));
  }
}

/** A node's height depends on its function's ports, so the sources are read first. */
export async function laidOut(workflow: Unplaced): Promise<Workflow> {
  const definitions = definitionsOf(workflow, await readSources(sourcesOf(workflow), workflow));
  return withPositions(workflow, definitions);
}

export function exportWorkflow({ name, workflow }: Titled): void {
  const text = `${JSON.stringify({ title: name, ...workflow }, null, 2)}\n`;
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  const stem = (name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["untitled"]).join("-").toLowerCase().slice(0, LONGEST_STEM);
  Object.assign(document.createElement("a"), { href, download: `${stem}.workflow.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}
