// Makes one wire, by dragging or by the form: lights the ports that fit, then adds the wire or offers what mends it.
import { useCallback, useEffect, useRef, useState } from "react";
import type { WorkflowEdge } from "../../../../shared/index.ts";
import type { Answer } from "../../scripts/api.ts";
import { canBeMended, type Judgement, judgePorts, type Mends } from "../checks/judge.ts";
import { edgesBeside } from "../model/edits.ts";
import { describeEdge } from "../model/ids.ts";
import { type CanvasPort, edgeBetween } from "../model/ports.ts";
import { isSame } from "../model/same.ts";
import { describeWiring, wired } from "../model/wiring.ts";
import type { Position, Workflow } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { noticeOf } from "./notice.ts";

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

type Lit = ReadonlyMap<string, Judgement>;

export interface Wiring {
  /** While a wire is being made, how each port on the other side would take it. */
  readonly lit: Lit | undefined;
  readonly loose: LooseWire | undefined;
  readonly refused: RefusedWire | undefined;
  readonly start: (from: CanvasPort | undefined) => void;
  readonly finish: (from: CanvasPort | undefined, to: CanvasPort | undefined, onScreen: Position) => Promise<void>;
  readonly suggest: (from: CanvasPort, onScreen: Position, at?: Position) => void;
  readonly cancel: () => void;
}

interface Underway {
  readonly from: string;
  readonly workflow: Workflow;
  answer: Promise<Answer<Lit>>;
}

/** The search for mends tries each function for each port. Past this many tries, the ports light up before it is done. */
const MOST_TRIES_AT_ONCE = 500;

export function useWiring({ doc, workflow, ports, definitions, notify }: Workbench): Wiring {
  const [lighting, setLighting] = useState<{ workflow: Workflow; lit: Lit }>();
  const [loose, setLoose] = useState<LooseWire>();
  const [refusal, setRefusal] = useState<{ workflow: Workflow; wire: RefusedWire }>();
  const underway = useRef<Underway>(undefined);

  const cancel = useCallback((): void => {
    underway.current = undefined;
    setLighting(undefined);
    setLoose(undefined);
    setRefusal(undefined);
  }, []);

  useEffect(() => {
    const listening = new AbortController();
    document.addEventListener("keydown", ({ key }) => key === "Escape" && cancel(), listening);
    return () => listening.abort();
  }, [cancel]);

  const start = async (from: CanvasPort | undefined): Promise<void> => {
    cancel();
    if (!from) return;
    const others = [...ports.byId.values()].filter(({ side }) => side !== from.side);
    const suggest = others.length * (definitions.functions.size + 1) <= MOST_TRIES_AT_ONCE;
    const started: Underway = { from: from.id, workflow, answer: judgePorts(from, others, workflow, { suggest }) };
    underway.current = started;
    const first = await started.answer;
    if (underway.current !== started || first.kind !== "answered") return;
    setLighting({ workflow, lit: first.body });

    const refused = others.filter(({ id }) => first.body.get(id)?.allowed === false);
    const second =
      suggest || refused.length === 0 ? undefined : await judgePorts(from, refused, workflow, { suggest: true });
    if (underway.current !== started || second?.kind !== "answered") return;
    // A port that nothing mends keeps its judgement, and so is not drawn again.
    const lit = new Map([...first.body, ...[...second.body].filter(([, judgement]) => canBeMended(judgement))]);
    started.answer = Promise.resolve({ ...second, body: lit });
    setLighting({ workflow, lit });
  };

  const finish: Wiring["finish"] = async (from, to, onScreen) => {
    const started = underway.current;
    cancel();
    if (!from || !to || from.id === to.id) return;
    if (from.side === to.side) return notify({ tone: "error", text: "A wire runs from an output to an input." });
    const [judged, edge] = [doc.workflow, edgeBetween(from, to)];
    const isThere = edgesBeside(judged, edge).some(
      (other) => describeEdge(other) === describeEdge(edge) && isSame(other.adapter ?? [], edge.adapter ?? []),
    );
    if (isThere) return notify({ tone: "identical", text: `${describeEdge(edge)} is connected already.` });

    const batch = started?.from === from.id && started.workflow === judged ? await started.answer : undefined;
    const known = batch?.kind === "answered" ? batch.body.get(to.id) : undefined;
    const answer =
      batch && (known?.allowed || known?.mends) ? batch : await judgePorts(from, [to], judged, { suggest: true });
    const retry = (): Promise<void> => finish(from, to, onScreen);
    if (answer.kind !== "answered") return notify(noticeOf(answer, retry, "Not connected. "));
    // The answer is about a graph that has changed since.
    if (doc.workflow !== judged) return retry();
    const judgement = answer.body.get(to.id);
    if (judgement?.allowed) {
      doc.edit((current) => wired(current, judged, edge, judgement));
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
    lit: lighting?.workflow === workflow ? lighting.lit : undefined,
    refused: refusal?.workflow === workflow ? refusal.wire : undefined,
    loose,
    start,
    finish,
    suggest,
    cancel,
  };
}
