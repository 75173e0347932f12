// Has the worker read each file of functions: once, and again when the workflow's own types change.
import { useEffect, useMemo, useState } from "react";
import { isUsableReport } from "../../../../shared/internal.ts";
import { type Answer, post } from "../../scripts/api.ts";
import { type ReadSource, type Source, type SourceReport, sourcesOf, typesFor } from "../model/sources.ts";
import type { Workflow } from "../model/workflow.ts";

type Declaring = Pick<Workflow, "dialect" | "types">;

interface Readings {
  /** By the field and the declarations that it was read with. */
  readonly answers: Map<string, Answer<SourceReport>>;
  /** A half-typed declaration spoils the reading, and the nodes must not lose their ports for that. */
  lastUsable?: SourceReport;
}

const MOST_ANSWERS = 4;
const byContent = new Map<Source["content"], Readings>();

function readingsOf(source: Source, workflow: Declaring): { readings: Readings; key: string } {
  const readings = byContent.get(source.content) ?? { answers: new Map() };
  byContent.set(source.content, readings);
  return { readings, key: JSON.stringify([source.format.field, typesFor(source, workflow)]) };
}

export async function readSource(source: Source, workflow: Declaring): Promise<Answer<SourceReport>> {
  const { readings, key } = readingsOf(source, workflow);
  const known = readings.answers.get(key);
  if (known && known.kind !== "unavailable") return known;
  const request = { text: source.content, types: typesFor(source, workflow) };
  const answer = await post<SourceReport>(`/${source.format.field}/validate`, request);
  for (const old of [...readings.answers.keys()].slice(0, -MOST_ANSWERS)) readings.answers.delete(old);
  readings.answers.set(key, answer);
  if (answer.kind === "answered" && isUsableReport(answer.body)) readings.lastUsable = answer.body;
  return answer;
}

export function readSources(sources: readonly Source[], workflow: Declaring): Promise<ReadSource[]> {
  return Promise.all(
    sources.map(async (source) => {
      const answer = await readSource(source, workflow);
      return { ...source, report: answer.kind === "answered" ? answer.body : undefined };
    }),
  );
}

export interface Sources {
  readonly list: readonly ReadSource[];
  /** The worker has answered about each source, or failed to. */
  readonly isSettled: boolean;
  readonly failure: Answer<never> | undefined;
}

/** A new `attempt` asks again about those that failed. */
export function useSources({ manifests, tools, dialect, types }: Workflow, attempt: object): Sources {
  const [lastRead, setLastRead] = useState<object>();
  useEffect(() => {
    let isWanted = true;
    readSources(sourcesOf({ manifests, tools }), { dialect, types }).then(() => isWanted && setLastRead({ attempt }));
    return () => {
      isWanted = false;
    };
  }, [manifests, tools, dialect, types, attempt]);
  return useMemo(() => {
    const known = sourcesOf({ manifests, tools }).map((source) => {
      const { readings, key } = readingsOf(source, { dialect, types });
      const answer = readings.answers.get(key);
      return { answer, source: { ...source, report: answer?.kind === "answered" ? answer.body : readings.lastUsable } };
    });
    return {
      list: known.map(({ source }) => source),
      isSettled: known.every(({ answer }) => answer),
      failure: known.map(({ answer }) => answer).find((answer) => answer?.kind === "unavailable"),
    };
  }, [manifests, tools, dialect, types, lastRead]);
}
