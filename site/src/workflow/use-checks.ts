// Keeps the function library and the report up to date with the workflow, through the worker.
import { useEffect, useMemo, useState } from "react";
import type { ManifestReport, WorkflowReport } from "../../../shared/index.ts";
import { type Answer, post } from "../scripts/api.ts";
import { type Library, libraryOf } from "./ports.ts";
import type { Workflow } from "./stored.ts";

export interface Checks {
  readonly library: Library;
  /** In the order of the workflow's manifests, once they are read. */
  readonly manifests: readonly ManifestReport[];
  readonly report: Answer<WorkflowReport> | undefined;
  /** The report is about the workflow as it is now, so its edge indexes can be trusted. */
  readonly isCurrent: boolean;
  readonly retry: () => void;
}

const TYPING_PAUSE_MS = 80;

export function useChecks(workflow: Workflow): Checks {
  const [attempt, setAttempt] = useState(0);
  // Moving a node changes nothing that is checked.
  const request = JSON.stringify({
    ...workflow,
    deploy: false,
    nodes: workflow.nodes.map(({ position: _unchecked, ...node }) => node),
  });
  const report = useAnswer(request, attempt, checkWorkflow);
  const read = useAnswer(JSON.stringify({ texts: workflow.manifests, types: workflow.types }), attempt, readManifests);
  const manifests = useMemo(() => (read?.answer.kind === "answered" ? read.answer.body : []), [read]);
  const library = useMemo(() => libraryOf(workflow, manifests), [workflow, manifests]);
  return {
    library,
    manifests,
    report: read?.answer.kind === "unavailable" ? read.answer : report?.answer,
    isCurrent: report?.request === request,
    retry: () => setAttempt(attempt + 1),
  };
}

/** The latest answer. One that comes after a newer request was made is dropped. */
function useAnswer<Body>(
  request: string,
  attempt: number,
  ask: (request: string) => Promise<Answer<Body>>,
): { request: string; attempt: number; answer: Answer<Body> } | undefined {
  const [latest, setLatest] = useState<{ request: string; attempt: number; answer: Answer<Body> }>();
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const answer = await ask(request);
      if (isWanted) setLatest({ request, attempt, answer });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [request, attempt, ask]);
  return latest;
}

function checkWorkflow(request: string): Promise<Answer<WorkflowReport>> {
  return post("/workflows/validate", request);
}

async function readManifests(request: string): Promise<Answer<ManifestReport[]>> {
  const { texts, types }: { texts: string[]; types: unknown } = JSON.parse(request);
  const reports: ManifestReport[] = [];
  for (const answer of await Promise.all(
    texts.map((text) => post<ManifestReport>("/manifests/validate", { text, types })),
  )) {
    if (answer.kind !== "answered") return answer;
    reports.push(answer.body);
  }
  return { kind: "answered", body: reports, milliseconds: 0 };
}
