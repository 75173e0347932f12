// Makes one wire, by dragging or by the form: lights the ports that fit, then draws it or says why not.
import { useRef, useState } from "react";
import type { Answer } from "../scripts/api.ts";
import { connect } from "./edits.ts";
import { type Notify, noticeOf } from "./notice.ts";
import { edgeBetween, type Judgement, judgeAll, type Library, type Port } from "./ports.ts";
import type { History } from "./use-history.ts";

export interface Wiring {
  /** While a wire is being made, how each port on the other side would take it. */
  readonly lit: ReadonlyMap<string, Judgement> | undefined;
  readonly start: (from: Port) => void;
  readonly finish: (from: Port | undefined, to: Port | undefined) => Promise<void>;
}

export function useWiring(
  { workflow, edit }: History,
  ports: ReadonlyMap<string, Port>,
  library: Library,
  notify: Notify,
): Wiring {
  const [lit, setLit] = useState<Wiring["lit"]>();
  const underway = useRef<{ from: Port; answer: Promise<Answer<Map<string, Judgement>>> }>(undefined);

  const start = (from: Port): void => {
    const started = { from, answer: judgeAll(from, ports.values(), workflow, library) };
    underway.current = started;
    started.answer.then(
      (answer) => underway.current === started && setLit(answer.kind === "answered" ? answer.body : undefined),
    );
  };

  const finish = async (from: Port | undefined, to: Port | undefined): Promise<void> => {
    const started = underway.current;
    underway.current = undefined;
    setLit(undefined);
    if (!from || !to || from.id === to.id) return;
    if (from.side === to.side) return notify({ tone: "error", text: "A wire runs from an output to an input." });
    const answer = await (started?.from === from ? started.answer : judgeAll(from, [to], workflow, library));
    if (answer.kind !== "answered") return notify(noticeOf(answer, () => finish(from, to)));
    const judgement = answer.body.get(to.id);
    const edge = edgeBetween(from, to);
    const ends = `${edge.source_node_key}.${edge.source_port} → ${edge.target_node_key}.${edge.target_port}`;
    if (!judgement?.allowed)
      return notify({
        tone: "error",
        text: `Refused ${ends}. ${judgement?.reason ?? "One of these ports has no type."}`,
      });
    edit((current) => connect(current, edge, judgement.asEntry));
    notify({ tone: judgement.fit, text: `Connected ${ends} (${judgement.fit}). ${judgement.reason}` });
  };

  return { lit, start, finish };
}
