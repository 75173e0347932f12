// The ways to mend a refused wire: as a menu where it was dropped, and in the panel of a wire that is there already.
import { type ReactElement, useMemo } from "react";
import type { EdgesResult } from "../../../../shared/index.ts";
import { FITS } from "../../lib/fits.ts";
import { type Mend, mend } from "../actions/mend.ts";
import type { RefusedWire } from "../actions/use-wiring.ts";
import { canBeMended, edgesRequest, judgementOf, type Mends } from "../checks/judge.ts";
import { useAnswer } from "../checks/use-answer.ts";
import { withField } from "../model/edits.ts";
import { describeEdge } from "../model/ids.ts";
import { isSame } from "../model/same.ts";
import { takenOut } from "../model/wiring.ts";
import type { Workbench } from "../use-workbench.ts";
import { Dialog, moveFocus } from "./controls.tsx";

function MendList({ mends, onTake }: { mends: Mends; onTake: (way: Mend) => void }): ReactElement {
  return (
    <ul className="plain-list offers" onKeyDown={moveFocus}>
      {mends.adapters.map((adapter) => (
        <li key={JSON.stringify(adapter.steps)}>
          <button type="button" onClick={() => onTake(adapter)}>
            <span>{adapter.summary}</span>{" "}
            <span className={`badge ${adapter.lossless && adapter.fit !== "checked" ? "safe" : "checked"}`}>
              {adapter.fit === "checked" ? `${FITS.checked.sign} checked` : adapter.lossless ? "lossless" : "a choice"}
            </span>
          </button>
        </li>
      ))}
      {mends.via.map((chain) => (
        <li key={JSON.stringify(chain)}>
          <button type="button" onClick={() => onTake(chain)}>
            <span>
              Through {chain.map((link) => `${link.function} (${link.input} → ${link.output})`).join(", then ")}
            </span>{" "}
            <span className="badge identical">{chain.length === 1 ? "adds a node" : "adds nodes"}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function MendMenu(props: { bench: Workbench; wire: RefusedWire; onClose: () => void }): ReactElement {
  const { bench, wire, onClose } = props;
  const take = (way: Mend): void => {
    onClose();
    mend(bench, wire.edge, way);
  };
  return (
    <Dialog title={`Mend ${describeEdge(wire.edge)}`} at={wire.onScreen} isModal={false} onClose={onClose}>
      <p className="muted">{wire.reason}</p>
      <MendList mends={wire.mends} onTake={take} />
    </Dialog>
  );
}

/** What else could join the two ports of the wire that has this id, if they do not fit as they are. */
export function OtherMends({ bench, id }: { bench: Workbench; id: string }): ReactElement | null {
  const { doc, workflow } = bench;
  const { edge, question } = useMemo(() => {
    const { rest, edge } = takenOut(workflow, id);
    const plain = edge ? [withField(edge, "adapter", undefined)] : [];
    return { edge, question: { request: JSON.stringify(edgesRequest(rest, plain, { suggest: true })), about: id } };
  }, [workflow, id]);
  const found = useAnswer<EdgesResult, string>("/workflows/check-edges", question, doc, bench.attempt);
  const [judgement] = found?.answer.kind === "answered" ? found.answer.body.results.map(judgementOf) : [];
  if (!edge || !judgement?.mends) return null;
  const adapters = judgement.mends.adapters.filter(({ steps }) => !isSame(steps, edge.adapter));
  const mends = { ...judgement.mends, adapters };
  if (!canBeMended({ ...judgement, mends })) return null;
  return (
    <div aria-busy={found?.request !== question.request}>
      <h3>{edge.adapter ? "Other ways to join them" : "Ways to mend it"}</h3>
      <MendList mends={mends} onTake={(way) => mend(bench, withField(edge, "adapter", undefined), way, id)} />
    </div>
  );
}
