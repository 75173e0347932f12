// The workflow being edited: saved on each change, with a way back.
import { useCallback, useEffect, useState } from "react";
import { save, type Workflow } from "./stored.ts";

export type Edit = (change: (workflow: Workflow) => Workflow) => void;

export interface History {
  readonly workflow: Workflow;
  readonly edit: Edit;
  readonly undo: (() => void) | undefined;
  readonly isSaved: boolean;
}

const MOST_UNDONE = 200;

export function useHistory(initial: Workflow): History {
  const [{ workflow, past, edited }, setState] = useState({ workflow: initial, past: [] as Workflow[], edited: false });
  const [isSaved, setSaved] = useState(true);
  useEffect(() => setSaved(!edited || save(workflow)), [workflow, edited]);
  const edit: Edit = useCallback(
    (change) =>
      setState((state) => ({
        workflow: change(state.workflow),
        past: [...state.past.slice(-MOST_UNDONE), state.workflow],
        edited: true,
      })),
    [],
  );
  const previous = past.at(-1);
  return {
    workflow,
    edit,
    isSaved,
    undo: previous && (() => setState({ workflow: previous, past: past.slice(0, -1), edited: true })),
  };
}
