// The ports of the open workflow, with what the worker says that each holds and that each adapter does.
import { useCallback, useMemo, useState } from "react";
import {
  LIMITS,
  type PortDescription,
  type PortQuestion,
  type PortsResult,
  type WorkflowEdge,
} from "../../../../shared/index.ts";
import { isAdapter } from "../../../../shared/internal.ts";
import type { Answer } from "../../scripts/api.ts";
import { type CanvasPorts, type PortFacts, portId, portsOf } from "../model/ports.ts";
import type { Definitions } from "../model/sources.ts";
import { usedOnly } from "../model/used-only.ts";
import { requestOf, type Workflow } from "../model/workflow.ts";
import type { WorkflowDocument } from "../store/workflow-document.ts";
import { type Asked, useAnswer } from "./use-answer.ts";

export interface LivePorts {
  readonly ports: CanvasPorts;
  readonly facts: PortFacts;
  readonly failure: Answer<never> | undefined;
  /** What an edge's adapter does, once the worker has said so. */
  readonly shorthandOf: (edge: WorkflowEdge) => string | undefined;
}

type Described = ReadonlyMap<string, PortDescription>;

const NOTHING: Described = new Map();

export function usePorts(
  doc: WorkflowDocument,
  definitions: Definitions,
  resolved: PortFacts["resolved"],
  attempt: object,
): LivePorts {
  const { workflow } = doc;
  // The rows follow from the last answer, and the next question from the rows, until each unfolded part is described.
  const [known, setKnown] = useState({ doc, described: NOTHING });
  const described = known.doc === doc ? known.described : NOTHING;
  const facts = useMemo(() => ({ resolved, described }), [resolved, described]);
  const ports = useMemo(() => portsOf(workflow, definitions, facts), [workflow, definitions, facts]);
  const question = useMemo(() => questionAbout(workflow, ports), [workflow, ports]);
  const latest = useAnswer<PortsResult, readonly string[]>("/workflows/describe-ports", question, doc, attempt);
  const [read, setRead] = useState(latest);
  if (latest !== read) {
    setRead(latest);
    if (latest?.answer.kind === "answered") setKnown({ doc, described: describedIn(latest.answer.body, latest.about) });
  }
  // The rows may stay as they were while the worker cannot answer, but a factor may have changed since.
  const isTrusted = latest?.answer.kind === "answered";
  const shorthandOf = useCallback(
    (edge: WorkflowEdge) => (isTrusted ? described.get(adapterId(edge, ports))?.shorthand : undefined),
    [ports, described, isTrusted],
  );
  return { ports, facts, shorthandOf, failure: latest?.answer.kind === "unavailable" ? latest.answer : undefined };
}

/** It holds the output's type, so that a factor is never shown on a wire whose unit has changed. */
function adapterId({ source_node_key, source_port, adapter }: WorkflowEdge, { byId }: CanvasPorts): string {
  const output = portId(source_node_key, "outputs", source_port);
  return JSON.stringify([output, byId.get(output)?.text, adapter]);
}

function questionAbout(workflow: Workflow, ports: CanvasPorts): Asked<readonly string[]> {
  const asked = new Map<string, PortQuestion>();
  for (const edge of workflow.edges.filter(({ adapter }) => isAdapter(adapter))) {
    const { source_node_key: node_key, source_port: port, adapter } = edge;
    asked.set(adapterId(edge, ports), { node_key, side: "outputs", port, adapter });
  }
  for (const { id, node: node_key, side, name: port, path } of ports.byId.values())
    asked.set(id, { node_key, side, port, ...(path.length > 0 && { path }) });
  const request = { ...usedOnly(requestOf(workflow)), ports: [...asked.values()].slice(0, LIMITS.pairs) };
  return { request: JSON.stringify(request), about: [...asked.keys()] };
}

function describedIn({ results }: PortsResult, ids: readonly string[]): Described {
  return new Map(results.flatMap((result, at) => ("detail" in result ? [] : [[ids[at] ?? "", result] as const])));
}
