// Joins two ports without a drag.

import { type ReactElement, useMemo, useState } from "react";
import type { Side } from "../../../../shared/internal.ts";
import { inBrief } from "../../scripts/type-outline.ts";
import type { Wiring } from "../actions/use-wiring.ts";
import { LIGHTS, lightOf } from "../canvas/PortNode.tsx";
import { type CanvasPort, type CanvasPorts, nameOf } from "../model/ports.ts";

const LONGEST_TYPE = 40;

export function ConnectForm({ ports, wiring }: { ports: CanvasPorts; wiring: Wiring }): ReactElement {
  const [chosen, setChosen] = useState({ outputs: "", inputs: "" });
  const { lit } = wiring;
  const options = useMemo(() => {
    const optionOf = (port: CanvasPort): ReactElement => {
      const { id, text } = port;
      const judgement = lit?.get(id);
      const light = judgement && lightOf(judgement);
      return (
        <option key={id} value={id}>
          {`${nameOf(port)}: ${inBrief(text, LONGEST_TYPE)}${light ? ` ${LIGHTS[light].sign} ${light}` : ""}`}
        </option>
      );
    };
    const of = (side: Side): ReactElement[] =>
      [...ports.byId.values()].filter((port) => port.side === side).map(optionOf);
    return { inputs: of("inputs"), outputs: of("outputs") };
  }, [ports, lit]);
  const choose = (side: Side, id: string): void => {
    setChosen({ ...chosen, [side]: id });
    if (side === "outputs") wiring.start(ports.byId.get(id));
  };
  const picker = (side: Side, label: string): ReactElement => (
    <div>
      <label htmlFor={side}>{label}</label>
      <select id={side} required value={chosen[side]} onChange={({ target }) => choose(side, target.value)}>
        <option value="">Choose a port</option>
        {options[side]}
      </select>
    </div>
  );
  return (
    <section className="card stack" aria-labelledby="connect-title">
      <h2 id="connect-title">Connect two ports</h2>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const { left: x, top: y } = event.currentTarget.getBoundingClientRect();
          wiring.finish(ports.byId.get(chosen.outputs), ports.byId.get(chosen.inputs), { x, y });
        }}
      >
        {picker("outputs", "From")}
        {picker("inputs", "To")}
        <button type="submit">Connect</button>
      </form>
    </section>
  );
}
