// Which workflow is open, and what can be done to it as a whole.

import { type ReactElement, useState } from "react";
import { plural } from "../../../../shared/internal.ts";
import { exportWorkflow, importWorkflow } from "../actions/files.ts";
import { arrangeAll } from "../actions/nodes.ts";
import { emptied } from "../model/edits.ts";
import { isSame } from "../model/same.ts";
import { EXAMPLE } from "../model/workflow.ts";
import type { Sheet } from "../store/sheet.ts";
import type { Shelf } from "../store/shelf.ts";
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

export function ShelfBar({ shelf, bench }: { shelf: Shelf; bench: Workbench }): ReactElement {
  const { sheet, workflow, notify } = bench;
  const { sheets } = shelf;
  const [doomed, setDoomed] = useState<Sheet>();
  const open = (other: Sheet): void => {
    shelf.show(other);
    notify({ tone: "identical", text: `Opened “${other.name}”. Your other workflows are in the list above.` });
  };
  const deleteDoomed = (gone: Sheet): void => {
    shelf.delete(gone);
    setDoomed(undefined);
    notify({ tone: "warning", text: `Deleted “${gone.name}”.` });
  };
  return (
    <div className="row toolbar shelf">
      <label htmlFor="open-workflow">Workflow</label>
      <select
        id="open-workflow"
        value={sheet.id}
        onChange={({ target }) => open(sheets[target.selectedIndex] ?? sheet)}
      >
        {sheets.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <NameField
        key={sheet.id}
        label="Title"
        name={sheet.name}
        taken={() => sheets.map(({ name }) => name)}
        onRename={(name) => sheet.rename(name)}
      />
      <Action label="New" run={() => open(shelf.add("Untitled", emptied(workflow)))} />
      <Action label="Delete" run={() => setDoomed(sheet)} />
      <span className="row apart">
        <Action label="Open the example" run={() => open(shelf.example())} />
        <FileButton label="Import workflow" onFile={(file) => importWorkflow(file, shelf, bench)} />
        <Action label="Export workflow" run={() => exportWorkflow(workflow)} />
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

export function EditBar({ shelf, bench }: { shelf: Shelf; bench: Workbench }): ReactElement {
  const { sheet, workflow, notify } = bench;
  // Undo ends with the page, so what is cleared is kept as a workflow of its own.
  const clear = (): void => {
    const isWorthKeeping = workflow.nodes.length > 0 && !isSame(workflow, EXAMPLE);
    const copy = isWorthKeeping && shelf.add(`${sheet.name} before Clear`, workflow);
    sheet.edit(emptied);
    bench.view.fit([]);
    const kept = copy ? ` What was here is kept as “${copy.name}”.` : "";
    notify({ tone: "identical", text: `Cleared the nodes and wires. The manifests and tool lists stay.${kept}` });
  };
  return (
    <div className="row toolbar">
      <Action label="Undo" run={sheet.undo} disabled={!sheet.canUndo} keys="Control+Z Meta+Z" />
      <Action label="Redo" run={sheet.redo} disabled={!sheet.canRedo} keys="Control+Shift+Z Meta+Shift+Z" />
      <Action label="Arrange" run={() => arrangeAll(bench)} />
      <Action label="Clear" run={clear} />
      <label>
        <input
          type="checkbox"
          checked={workflow.strict ?? false}
          onChange={({ target: { checked } }) => sheet.edit((current) => ({ ...current, strict: checked }))}
        />{" "}
        Strict
      </label>
      <a className="small past" href="#panels">
        Skip the canvas
      </a>
    </div>
  );
}
