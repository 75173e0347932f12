// While a wire is being made, finds out how each port on the other side would take it.
import { useCallback, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Answer } from "../../scripts/api.ts";
import { canBeMended, type Judgement, judgePorts } from "../checks/judge.ts";
import type { CanvasPort, CanvasPorts } from "../model/ports.ts";
import type { Workflow } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";

/** By port id. */
export type Lit = ReadonlyMap<string, Judgement>;

export interface Lighting {
  readonly lit: Lit | undefined;
  /** Asks ahead, for a port that a drag may soon start from. */
  readonly prepare: (from: CanvasPort) => void;
  readonly light: (from: CanvasPort) => Promise<void>;
  readonly putOut: () => void;
  /** What has been found out already about a wire between these two, in this workflow. */
  readonly known: (from: CanvasPort, to: CanvasPort, workflow: Workflow) => Promise<Judgement | undefined>;
}

interface Asked {
  readonly from: string;
  readonly workflow: Workflow;
  readonly ports: CanvasPorts;
  answer: Promise<Answer<Lit>>;
}

/** The search for mends tries each function for each port. Past this many tries, the ports light up before it starts. */
const MOST_TRIES_AT_ONCE = 500;
/** The worker searches until a request's budget is spent, so a large library takes several requests. */
const MOST_ROUNDS = 8;

function afterNextFrame(): Promise<void> {
  return new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
}

export function useLighting({ workflow, ports, definitions }: Workbench): Lighting {
  const [shown, show] = useState<{ workflow: Workflow; lit: Lit }>();
  const asked = useRef<Asked>(undefined);
  const underway = useRef<object>(undefined);
  const othersThan = (from: CanvasPort): CanvasPort[] =>
    [...ports.byId.values()].filter(({ side }) => side !== from.side);

  const prepare = (from: CanvasPort): Asked => {
    const last = asked.current;
    if (last?.from === from.id && last.workflow === workflow && last.ports === ports) return last;
    const others = othersThan(from);
    const suggest = others.length * (definitions.functions.size + 1) <= MOST_TRIES_AT_ONCE;
    const next = { from: from.id, workflow, ports, answer: judgePorts(from, others, workflow, { suggest }) };
    asked.current = next;
    next.answer.then(({ kind }) => {
      if (kind === "unavailable" && asked.current === next) asked.current = undefined;
    });
    return next;
  };

  const light = async (from: CanvasPort): Promise<void> => {
    const [question, turn] = [prepare(from), {}];
    underway.current = turn;
    const first = await question.answer;
    if (underway.current !== turn || first.kind !== "answered") return;
    // React would otherwise draw the lights a frame later.
    flushSync(() => show({ workflow, lit: first.body }));
    await afterNextFrame();

    const lit = new Map(first.body);
    let unsearched = othersThan(from).filter(({ id }) => lit.get(id)?.allowed === false && !lit.get(id)?.mends);
    for (let round = 0; round < MOST_ROUNDS && unsearched.length > 0 && underway.current === turn; round++) {
      const answer = await judgePorts(from, unsearched, workflow, { suggest: true });
      if (underway.current !== turn || answer.kind !== "answered") return;
      // A port that nothing mends keeps its judgement, and so is not drawn again.
      const mendable = [...answer.body].filter(([, judgement]) => canBeMended(judgement));
      for (const [id, judgement] of mendable) lit.set(id, judgement);
      if (mendable.length > 0) show({ workflow, lit: new Map(lit) });
      question.answer = Promise.resolve({ ...answer, body: new Map(lit) });
      const rest = unsearched.filter(({ id }) => !answer.body.get(id)?.mends);
      unsearched = rest.length < unsearched.length ? rest : [];
    }
  };

  const putOut = useCallback((): void => {
    underway.current = undefined;
    show(undefined);
  }, []);

  const known: Lighting["known"] = async (from, to, current) => {
    const answer =
      asked.current?.from === from.id && asked.current.workflow === current ? await asked.current.answer : undefined;
    return answer?.kind === "answered" ? answer.body.get(to.id) : undefined;
  };

  return { lit: shown?.workflow === workflow ? shown.lit : undefined, prepare, light, putOut, known };
}
