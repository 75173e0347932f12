// What the canvas, the panels and the actions share about the open workflow.
import { type Dispatch, type SetStateAction, useMemo, useState } from "react";
import type { Notify } from "./actions/notice.ts";
import { useView, type View } from "./canvas/use-view.ts";
import { type LivePorts, usePorts } from "./checks/use-ports.ts";
import { type LiveReport, reportOf, useReport } from "./checks/use-report.ts";
import { type Sources, useSources } from "./checks/use-sources.ts";
import { type Selection, selectionOf } from "./model/ids.ts";
import { type CanvasPorts, portsOf } from "./model/ports.ts";
import { type Definitions, definitionsOf } from "./model/sources.ts";
import type { Workflow } from "./model/workflow.ts";
import type { WorkflowDocument } from "./store/workflow-document.ts";

export interface Workbench {
  /** Its `workflow` is always the latest, which matters after an `await`. */
  readonly doc: WorkflowDocument;
  readonly workflow: Workflow;
  readonly sources: Sources;
  readonly definitions: Definitions;
  readonly ports: CanvasPorts;
  /** The ports that a changed workflow would have. */
  readonly portsIn: (workflow: Workflow, definitions?: Definitions) => CanvasPorts;
  readonly shorthandOf: LivePorts["shorthandOf"];
  readonly checked: LiveReport | undefined;
  readonly isCurrent: boolean;
  /** The worker could not be asked about the files or the ports. */
  readonly failure: Sources["failure"];
  /** It changes when the user asks to retry. */
  readonly attempt: object;
  readonly retry: () => void;
  readonly selection: Selection;
  readonly select: Dispatch<SetStateAction<Selection>>;
  readonly view: View;
  readonly notify: Notify;
}

const NOTHING = selectionOf();

export function useWorkbench(doc: WorkflowDocument, notify: Notify): Workbench {
  const { workflow } = doc;
  const { dialect, types, function_versions } = workflow;
  const [attempt, setAttempt] = useState({});
  const [selection, select] = useState(NOTHING);
  const sources = useSources(workflow, attempt);
  const { checked, isCurrent } = useReport(doc, attempt);
  const [shown, setShown] = useState(doc);
  if (shown !== doc) {
    setShown(doc);
    select(NOTHING);
  }
  const definitions = useMemo(
    () => definitionsOf({ dialect, types, function_versions }, sources.list),
    [dialect, types, function_versions, sources],
  );
  const { ports, facts, shorthandOf, failure } = usePorts(doc, definitions, reportOf(checked)?.resolved, attempt);
  return {
    doc,
    workflow,
    sources,
    definitions,
    ports,
    portsIn: (other, its = definitions) => portsOf(other, its, facts),
    shorthandOf,
    checked,
    isCurrent,
    failure: sources.failure ?? failure,
    selection,
    select,
    notify,
    attempt,
    retry: () => setAttempt({}),
    view: useView(),
  };
}
