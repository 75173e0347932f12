// Which workflow is open, and what can be done to it as a whole.

import { type ReactElement, useState } from "react";
import { plural } from "../../../../shared/internal.ts";
import { exportWorkflow, importWorkflow } from "../actions/files.ts";
import { arrangeAll } from "../actions/nodes.ts";
import { clear, deleteWorkflow, travel } from "../actions/workflows.ts";
import { emptied } from "../model/edits.ts";
import type { WorkflowDocument } from "../store/workflow-document.ts";
import type { WorkflowStore } from "../store/workflow-store.ts";
import type { Workbench } from "../use-workbench.ts";
import { Dialog, FileButton } from "./controls.tsx";
import { NameField } from "./fields.tsx";

function Action(props: { label: string; run: () => void; disabled?: boolean; keys?: string }): ReactElement {
  return (
    <button type="button" onClick={props.run} disabled={props.disabled} aria-keyshortcuts={props.keys}>
      {props.label}
    </button>
  );
}

export function WorkflowBar({ store, bench }: { store: WorkflowStore; bench: Workbench }): ReactElement {
  const { doc, workflow, notify } = bench;
  const { docs } = store;
  const [doomed, setDoomed] = useState<WorkflowDocument>();
  const open = (other: WorkflowDocument): void => {
    store.show(other);
    notify({ tone: "identical", text: `Opened “${other.name}”. Your other workflows are in the list above.` });
  };
  const deleteDoomed = (gone: WorkflowDocument): void => {
    setDoomed(undefined);
    deleteWorkflow(store, gone, notify);
  };
  return (
    <div className="row toolbar workflow-bar">
      <label htmlFor="open-workflow">Workflow</label>
      <select id="open-workflow" value={doc.id} onChange={({ target }) => open(docs[target.selectedIndex] ?? doc)}>
        {docs.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <NameField
        key={doc.id}
        label="Title"
        name={doc.name}
        taken={() => docs.map(({ name }) => name)}
        onRename={(name) => doc.rename(name)}
      />
      <Action label="New" run={() => open(store.add("Untitled", emptied(workflow)))} />
      <Action label="Delete" run={() => setDoomed(doc)} />
      <span className="row apart">
        <Action label="Open the example" run={() => open(store.example())} />
        <FileButton label="Import workflow" onFile={(file) => importWorkflow(file, store, bench)} />
        <Action label="Export workflow" run={() => exportWorkflow(doc)} />
      </span>
      {doomed && (
        <Dialog title={`Delete “${doomed.name}”?`} onClose={() => setDoomed(undefined)}>
          <p>It has {plural(doomed.workflow.nodes.length, "node")}. This cannot be undone.</p>
          <div className="row">
            <Action label="Keep it" run={() => setDoomed(undefined)} />
            <Action label="Delete it" run={() => deleteDoomed(doomed)} />
          </div>
        </Dialog>
      )}
    </div>
  );
}

export function EditBar({ store, bench }: { store: WorkflowStore; bench: Workbench }): ReactElement {
  const { doc, workflow, notify } = bench;
  const clearAll = (): void => {
    clear(store, doc, notify);
    bench.view.fit([]);
  };
  const option = (field: "strict" | "lenient", label: string, meaning: string): ReactElement => (
    <label title={meaning}>
      <input
        type="checkbox"
        checked={workflow[field] === true}
        onChange={({ target: { checked } }) => doc.edit((current) => ({ ...current, [field]: checked }))}
      />{" "}
      {label}
    </label>
  );
  const saving =
    doc.isDeleted || (doc.isUnsaved && store.isRefused)
      ? "Not saved"
      : doc.isUnsaved
        ? "Saving…"
        : "Saved in this browser";
  return (
    <div className="row toolbar">
      <Action
        label="Undo"
        run={() => travel(doc, "undo", notify)}
        disabled={!doc.can("undo")}
        keys="Control+Z Meta+Z"
      />
      <Action
        label="Redo"
        run={() => travel(doc, "redo", notify)}
        disabled={!doc.can("redo")}
        keys="Control+Shift+Z Meta+Shift+Z"
      />
      <Action label="Arrange" run={() => arrangeAll(bench)} />
      <Action label="Clear" run={clearAll} />
      {option("strict", "Strict", "Refuse what needs a check at run time")}
      {option("lenient", "Lenient", "Leave a constraint, such as a minimum, to a check at run time")}
      <span className="small muted saving">{saving}</span>
      <a className="small past" href="#panels">
        Skip the canvas
      </a>
    </div>
  );
}
