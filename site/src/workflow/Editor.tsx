// The workflow editor: a toolbar, the canvas and the panels beside it.
import { type ReactElement, useMemo, useState } from "react";
import { Canvas, type Selection } from "./Canvas.tsx";
import { exportWorkflow, importWorkflow, loadManifest } from "./files.ts";
import { Inspector } from "./Inspector.tsx";
import type { Notice } from "./notice.ts";
import { AddNodes, ConnectForm } from "./Palette.tsx";
import { portsOf } from "./ports.ts";
import { Report } from "./Report.tsx";
import { completed, EXAMPLE, restore } from "./stored.ts";
import { useChecks } from "./use-checks.ts";
import { useHistory } from "./use-history.ts";
import { useWiring } from "./use-wiring.ts";

const WELCOME: Notice = {
  tone: "identical",
  text: "Drag from a port, and the ports that fit light up. A wire that does not fit is refused, with the reason.",
};

export function Editor(): ReactElement {
  const [restored] = useState(restore);
  const [notice, notify] = useState<Notice>(restored.fault ? { tone: "error", text: restored.fault } : WELCOME);
  const [selection, select] = useState<Selection>({});
  const history = useHistory(restored.workflow);
  const { workflow, edit, undo } = history;
  const checks = useChecks(workflow);
  const ports = useMemo(() => portsOf(workflow, checks.library), [workflow, checks.library]);
  const wiring = useWiring(history, ports, checks.library, notify);
  const report = checks.isCurrent && checks.report?.kind === "answered" ? checks.report.body : undefined;

  return (
    <div className="editor">
      <div className="row toolbar">
        <FileButton label="Load manifest" onFile={(file) => loadManifest(file, history, checks.manifests, notify)} />
        <FileButton label="Import workflow" onFile={(file) => importWorkflow(file, history, notify)} />
        <button type="button" onClick={() => exportWorkflow(workflow)}>
          Export workflow
        </button>
        <button type="button" onClick={undo} disabled={!undo}>
          Undo
        </button>
        <button type="button" onClick={() => edit(() => completed({ nodes: [] }, []))}>
          Clear
        </button>
        <button type="button" onClick={() => edit(() => EXAMPLE)}>
          Open the example
        </button>
        <label>
          <input
            type="checkbox"
            checked={workflow.strict ?? false}
            onChange={({ target: { checked } }) => edit((current) => ({ ...current, strict: checked }))}
          />{" "}
          Strict
        </label>
      </div>
      <div className="stage">
        <div className="canvas">
          <Canvas
            history={history}
            ports={ports}
            report={report}
            wiring={wiring}
            selection={selection}
            onSelect={select}
          />
        </div>
        <p className={`banner small ${notice.tone}`} role="status">
          {notice.text}{" "}
          {notice.retry && (
            <button type="button" onClick={notice.retry}>
              Retry
            </button>
          )}
          {!history.isSaved && " This browser would not save the canvas: export it before you leave."}
        </p>
      </div>
      <div className="panels">
        <section className="card stack" aria-labelledby="report-title">
          <h2 id="report-title">Report</h2>
          <Report checks={checks} onSelect={select} />
        </section>
        <Inspector history={history} selection={selection} onRemoved={() => select({})} />
        <AddNodes library={checks.library} edit={edit} />
        <ConnectForm ports={ports} wiring={wiring} />
      </div>
    </div>
  );
}

function FileButton({ label, onFile }: { label: string; onFile: (file: File) => void }): ReactElement {
  const take = (picker: HTMLInputElement): void => {
    const file = picker.files?.[0];
    if (file) onFile(file);
    // The same file may be chosen again once it is mended.
    picker.value = "";
  };
  return (
    <label className="button">
      {label}
      <input className="unseen" type="file" onChange={({ target }) => take(target)} />
    </label>
  );
}
