// What is done to a workflow as a whole. Each says only what has really been saved.
import { emptied } from "../model/edits.ts";
import type { UndoOrRedo } from "../model/history.ts";
import { isSame } from "../model/same.ts";
import { EXAMPLE } from "../model/workflow.ts";
import type { WorkflowDocument } from "../store/workflow-document.ts";
import type { WorkflowStore } from "../store/workflow-store.ts";
import type { Notify } from "./notice.ts";

/** Undo's history is lost with the page, so what is cleared is also saved as a separate workflow. */
export async function clear(store: WorkflowStore, doc: WorkflowDocument, notify: Notify): Promise<void> {
  const { name, workflow } = doc;
  const copy = workflow.nodes.length > 0 && !isSame(workflow, EXAMPLE) && store.add(`${name} before Clear`, workflow);
  doc.edit(emptied);
  const cleared = "Cleared the nodes and wires. The manifests and tool lists stay.";
  notify({ tone: "identical", text: cleared });
  if (!copy) return;
  await store.save();
  notify(
    copy.stored
      ? { tone: "identical", text: `${cleared} What was here is kept as “${copy.name}”.` }
      : {
          tone: "error",
          text: "The nodes were cleared in this tab only, since the browser would not save a copy of them. Undo brings them back.",
        },
  );
}

export async function deleteWorkflow(store: WorkflowStore, doc: WorkflowDocument, notify: Notify): Promise<void> {
  const title = `“${doc.name}”`;
  const texts = {
    deleted: `Deleted ${title}.`,
    changed: `${title} was not deleted, because it has just been changed.`,
    refused: `The browser would not delete ${title}.`,
  };
  const outcome = await store.delete(doc);
  notify({ tone: outcome === "deleted" ? "warning" : "error", text: texts[outcome] });
}

export function travel(doc: WorkflowDocument, direction: UndoOrRedo, notify: Notify): void {
  if (doc.travel(direction)) return;
  const text = `That step was not ${direction === "undo" ? "undone" : "redone"}, because another tab has since changed or built on the same thing.`;
  notify({ tone: "warning", text });
}
