// What a wire that was dropped on empty space could be joined to.
import { type ReactElement, useEffect, useState } from "react";
import { FITS } from "../../lib/fits.ts";
import type { Answer } from "../../scripts/api.ts";
import { matches } from "../../scripts/search.ts";
import { inBrief } from "../../scripts/type-outline.ts";
import { type Addition, add, inputFor } from "../actions/nodes.ts";
import { noticeOf } from "../actions/notice.ts";
import type { LooseWire } from "../actions/use-wiring.ts";
import { candidatesFor, type Judgement, judgeNewInput, type PortCandidate } from "../checks/judge.ts";
import { functionNode } from "../model/chains.ts";
import { selectionOf } from "../model/ids.ts";
import { edgeBetween, nameOf } from "../model/ports.ts";
import { textOf } from "../model/type-text.ts";
import { describeWiring, wired } from "../model/wiring.ts";
import type { Workbench } from "../use-workbench.ts";
import { Dialog, moveFocus, SearchBox } from "./controls.tsx";

const MOST_SHOWN = 50;
const LONGEST_TYPE = 28;

export function Candidates(props: { bench: Workbench; wire: LooseWire; onClose: () => void }): ReactElement {
  const { bench, wire, onClose } = props;
  const { workflow, definitions, notify } = bench;
  const { from, at } = wire;
  const [query, setQuery] = useState("");
  const [answer, setAnswer] = useState<Answer<PortCandidate[]>>();
  useEffect(() => {
    let isWanted = true;
    setAnswer(undefined);
    candidatesFor(from, workflow, definitions).then((candidates) => isWanted && setAnswer(candidates));
    return () => {
      isWanted = false;
    };
  }, [from, workflow, definitions]);

  const take = (node: Addition["node"], name: string, judgement: Judgement): void => {
    const join: Addition["wire"] = (current, key) =>
      wired(current, workflow, edgeBetween(from, { node: key, name, path: [] }), judgement);
    const key = add(bench, { node, beside: from, at, wire: join });
    bench.select(selectionOf([key]));
    notify(describeWiring(workflow, edgeBetween(from, { node: key, name, path: [] }), judgement));
    onClose();
  };
  const candidates = answer?.kind === "answered" ? answer.body : [];
  const found = candidates.filter(({ functionId, port }) => matches(query, `${functionId} ${port}`));
  const [first] = found;
  const takeCandidate = ({ functionId, port, judgement }: PortCandidate): void =>
    take(functionNode(functionId), port, judgement);
  const input = from.side === "inputs" && from.type !== undefined ? inputFor(bench, from) : undefined;
  const takeInput = async (node: Addition["node"]): Promise<void> => {
    onClose();
    const judged = await judgeNewInput(from, node, workflow);
    if (judged.kind !== "answered") return notify(noticeOf(judged, () => takeInput(node), "Not connected. "));
    const [judgement] = judged.body;
    if (judgement?.allowed) take(node, "value", judgement);
    else notify({ tone: "error", text: `Refused a new input for ${nameOf(from)}. ${judgement?.reason}` });
  };

  return (
    <Dialog title={`${from.side === "inputs" ? "Feed" : "Send"} ${nameOf(from)}`} at={wire.onScreen} onClose={onClose}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the controls inside */}
      <div className="stack" onKeyDown={moveFocus}>
        {input && (
          <button type="button" onClick={() => takeInput(input)}>
            New input of type <code>{inBrief(textOf(input.input_spec?.type_expr, from.dialect), LONGEST_TYPE)}</code>
          </button>
        )}
        <SearchBox
          label="Search what fits"
          query={query}
          onQuery={setQuery}
          takeFirst={first && (() => takeCandidate(first))}
        />
        <ul className="plain-list offers">
          {found.slice(0, MOST_SHOWN).map((candidate) => (
            <li key={JSON.stringify([candidate.functionId, candidate.port])}>
              <button type="button" onClick={() => takeCandidate(candidate)}>
                <span>
                  {candidate.functionId} <code>{candidate.port}</code>
                </span>{" "}
                <span className={`badge ${candidate.judgement.fit}`}>
                  {FITS[candidate.judgement.fit].sign} {candidate.judgement.fit}
                </span>
              </button>
            </li>
          ))}
        </ul>
        <p className="muted" aria-live="polite">
          {!answer && "Looking for functions that fit…"}
          {answer && answer.kind !== "answered" && noticeOf(answer, onClose).text}
          {answer?.kind === "answered" && found.length === 0 && "No loaded function fits."}
          {found.length > MOST_SHOWN && `Search to see the other ${found.length - MOST_SHOWN}.`}
        </p>
      </div>
    </Dialog>
  );
}
