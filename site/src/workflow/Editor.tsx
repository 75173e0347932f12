// The workflow editor: the toolbars, the canvas and the panels beside it.
import { memo, type ReactElement, useState, useSyncExternalStore } from "react";
import type { Notice } from "./actions/notice.ts";
import { useShortcuts } from "./actions/use-shortcuts.ts";
import { useWiring } from "./actions/use-wiring.ts";
import { Canvas } from "./canvas/Canvas.tsx";
import { AddNodes } from "./panels/AddNodes.tsx";
import { Candidates } from "./panels/Candidates.tsx";
import { ConnectForm } from "./panels/ConnectForm.tsx";
import { Inspector } from "./panels/Inspector.tsx";
import { MendMenu } from "./panels/Mends.tsx";
import { OwnTypes } from "./panels/OwnTypes.tsx";
import { Report, ReportInBrief } from "./panels/Report.tsx";
import { SaveAlerts } from "./panels/SaveAlerts.tsx";
import { SourceList } from "./panels/SourceList.tsx";
import { EditBar, WorkflowBar } from "./panels/Toolbar.tsx";
import type { WorkflowStore } from "./store/workflow-store.ts";
import { useWorkbench, type Workbench } from "./use-workbench.ts";

function firstNotice({ list }: WorkflowStore): Notice {
  const causes = Array.from(
    list.errors,
    ([place, cause]) => `A saved workflow cannot be opened, and stays in ${place}. ${cause}.`,
  );
  const welcome = "Drag from a port, and the ports that fit light up. Drop the wire on empty space to add what fits.";
  return causes.length > 0 ? { tone: "error", text: causes.join(" ") } : { tone: "identical", text: welcome };
}

export function Editor({ store }: { store: WorkflowStore }): ReactElement {
  useSyncExternalStore(store.subscribe, store.revision);
  const [notice, notify] = useState(() => firstNotice(store));
  const bench = useWorkbench(store.open, notify);
  useShortcuts(bench);

  return (
    <div className="editor">
      <WorkflowBar store={store} bench={bench} />
      <Workspace store={store} bench={bench} />
      <div className={`banner small notice ${notice.tone}`}>
        <ReportInBrief bench={bench} />
        <p role="status">
          {notice.text}{" "}
          {notice.retry && (
            <button type="button" onClick={notice.retry}>
              Retry
            </button>
          )}
        </p>
      </div>
    </div>
  );
}

// A wire that is being made changes none of these, and with a large library they are slow to draw.
const Still = {
  Report: memo(Report),
  Inspector: memo(Inspector),
  SourceList: memo(SourceList),
  AddNodes: memo(AddNodes),
  OwnTypes: memo(OwnTypes),
};

function Workspace({ store, bench }: { store: WorkflowStore; bench: Workbench }): ReactElement {
  const wiring = useWiring(bench);
  return (
    <>
      <div className="stage">
        <SaveAlerts store={store} />
        <EditBar store={store} bench={bench} />
        <Canvas bench={bench} wiring={wiring} />
      </div>
      <div className="panels" id="panels" tabIndex={-1}>
        <section className="card stack report" aria-labelledby="report-title">
          <h2 id="report-title">Report</h2>
          <Still.Report bench={bench} />
        </section>
        <div className="stack tools">
          <Still.Inspector bench={bench} />
          <Still.SourceList bench={bench} />
          <Still.AddNodes bench={bench} />
          <ConnectForm ports={bench.ports} wiring={wiring} />
          <Still.OwnTypes bench={bench} />
        </div>
      </div>
      {wiring.loose && <Candidates bench={bench} wire={wiring.loose} onClose={wiring.cancel} />}
      {wiring.refused && <MendMenu bench={bench} wire={wiring.refused} onClose={wiring.cancel} />}
    </>
  );
}
