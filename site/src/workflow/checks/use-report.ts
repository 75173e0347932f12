// Keeps the report up to date with the workflow.
import { useMemo } from "react";
import type { WorkflowReport } from "../../../../shared/index.ts";
import { edgesById } from "../model/ids.ts";
import { requestOf } from "../model/workflow.ts";
import type { WorkflowDocument } from "../store/workflow-document.ts";
import { type Answered, useAnswer } from "./use-answer.ts";

/** It is about the ids of the edges that the report's indexes stand for. */
export type LiveReport = Answered<WorkflowReport, readonly string[]>;

export function useReport(
  doc: WorkflowDocument,
  attempt: object,
): { checked: LiveReport | undefined; isCurrent: boolean } {
  const { workflow } = doc;
  const question = useMemo(
    () => ({ request: JSON.stringify(requestOf(workflow)), about: [...edgesById(workflow.edges).keys()] }),
    [workflow],
  );
  const checked: LiveReport | undefined = useAnswer("/workflows/validate", question, doc, attempt);
  return { checked, isCurrent: checked?.request === question.request };
}

export function reportOf(checked: LiveReport | undefined): WorkflowReport | undefined {
  return checked?.answer.kind === "answered" ? checked.answer.body : undefined;
}
