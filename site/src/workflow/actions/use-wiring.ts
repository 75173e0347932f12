// Makes one wire, by dragging or by the form: adds it, or says why not and offers what mends it.
import { useCallback, useEffect, useState } from "react";
import type { WorkflowEdge } from "../../../../shared/index.ts";
import { canBeMended, judgePorts, type Mends } from "../checks/judge.ts";
import { edgesBeside } from "../model/edits.ts";
import { describeEdge } from "../model/ids.ts";
import { type CanvasPort, edgeBetween } from "../model/ports.ts";
import { isSame } from "../model/same.ts";
import { describeWiring, wired } from "../model/wiring.ts";
import type { Position, Workflow } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { noticeOf } from "./notice.ts";
import { type Lighting, type Lit, useLighting } from "./use-lighting.ts";

/** A wire that has no other end yet. */
export interface LooseWire {
  readonly from: CanvasPort;
  readonly onScreen: Position;
  /** On the canvas, if it was dropped there. */
  readonly at: Position | undefined;
}

/** A wire that was refused, and can be mended. */
export interface RefusedWire {
  readonly edge: WorkflowEdge;
  readonly reason: string;
  readonly mends: Mends;
  readonly onScreen: Position;
}

export interface Wiring {
  /** While a wire is being made, how each port on the other side would take it. */
  readonly lit: Lit | undefined;
  readonly loose: LooseWire | undefined;
  readonly refused: RefusedWire | undefined;
  readonly prepare: Lighting["prepare"];
  readonly start: (from: CanvasPort | undefined) => void;
  readonly finish: (from: CanvasPort | undefined, to: CanvasPort | undefined, onScreen: Position) => Promise<void>;
  readonly suggest: (from: CanvasPort, onScreen: Position, at?: Position) => void;
  readonly cancel: () => void;
}

export function useWiring(bench: Workbench): Wiring {
  const { doc, workflow, notify } = bench;
  const { lit, prepare, light, putOut, known } = useLighting(bench);
  const [loose, setLoose] = useState<LooseWire>();
  const [refusal, setRefusal] = useState<{ workflow: Workflow; wire: RefusedWire }>();

  const cancel = useCallback((): void => {
    putOut();
    setLoose(undefined);
    setRefusal(undefined);
  }, [putOut]);

  useEffect(() => {
    const listening = new AbortController();
    document.addEventListener("keydown", ({ key }) => key === "Escape" && cancel(), listening);
    return () => listening.abort();
  }, [cancel]);

  const start = (from: CanvasPort | undefined): void => {
    cancel();
    if (from) light(from);
  };

  const finish: Wiring["finish"] = async (from, to, onScreen) => {
    cancel();
    if (!from || !to || from.id === to.id) return;
    if (from.side === to.side) return notify({ tone: "error", text: "A wire runs from an output to an input." });
    const [judged, edge] = [doc.workflow, edgeBetween(from, to)];
    const isThere = edgesBeside(judged, edge).some(
      (other) => describeEdge(other) === describeEdge(edge) && isSame(other.adapter ?? [], edge.adapter ?? []),
    );
    if (isThere) return notify({ tone: "identical", text: `${describeEdge(edge)} is connected already.` });

    const retry = (): Promise<void> => finish(from, to, onScreen);
    let judgement = await known(from, to, judged);
    if (!judgement?.allowed && !judgement?.mends) {
      const answer = await judgePorts(from, [to], judged, { suggest: true });
      if (answer.kind !== "answered") return notify(noticeOf(answer, retry, "Not connected. "));
      judgement = answer.body.get(to.id);
    }
    // The answer is about a graph that has changed since.
    if (doc.workflow !== judged) return retry();
    if (judgement?.allowed) {
      const next = wired(judged, judged, edge, judgement);
      doc.edit(() => next);
      return notify(describeWiring(judged, edge, judgement));
    }
    notify({ tone: "error", text: `Refused ${describeEdge(edge)}. ${judgement?.reason}` });
    if (judgement?.mends && canBeMended(judgement))
      setRefusal({ workflow: judged, wire: { edge, reason: judgement.reason, mends: judgement.mends, onScreen } });
  };

  const suggest: Wiring["suggest"] = (from, onScreen, at) => {
    cancel();
    setLoose({ from, onScreen, at });
  };

  return {
    lit,
    prepare,
    refused: refusal?.workflow === workflow ? refusal.wire : undefined,
    loose,
    start,
    finish,
    suggest,
    cancel,
  };
}
