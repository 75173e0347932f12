// What the user must know about saving: that it failed, or that another tab changed or deleted the same workflow.
import type { ReactElement } from "react";
import { listOf } from "../../../../shared/internal.ts";
import type { WorkflowStore } from "../store/workflow-store.ts";

function Alert({ text, action, onAction }: { text: string; action: string; onAction: () => void }): ReactElement {
  return (
    <p className="banner small error" role="alert">
      {text}{" "}
      <button type="button" onClick={onAction}>
        {action}
      </button>
    </p>
  );
}

export function SaveAlerts({ store }: { store: WorkflowStore }): ReactElement {
  const { open, list, isRefused, isRead } = store;
  const unsaved = store.docs.filter(({ isUnsaved }) => isUnsaved).map(({ name }) => `“${name}”`);
  const them = unsaved.length > 1 ? "them" : "it";
  const refusal = `This browser would not save ${listOf(unsaved, "and")}. Export ${them} before you leave`;
  const text = isRead
    ? `${refusal}, or delete another workflow to make room.`
    : `${refusal}. It would not open its database at all, so workflows that you saved earlier are not in the list.`;
  return (
    <>
      {isRefused && unsaved.length > 0 && <Alert text={text} action="Save it again" onAction={store.save} />}
      {open.isDeleted && (
        <Alert text="This workflow was deleted in another tab." action="Save it again" onAction={() => open.keep()} />
      )}
      {list.notes.length > 0 && (
        <Alert text={list.notes.join(" ")} action="Dismiss" onAction={() => store.dismissNotes()} />
      )}
    </>
  );
}
