// Adds nodes, and joins two ports without a drag.
import { type ReactElement, useState } from "react";
import { FITS } from "../lib/fits.ts";
import { addNode } from "./edits.ts";
import { type Library, type Port, type Side, typeText } from "./ports.ts";
import type { Edit } from "./use-history.ts";
import type { Wiring } from "./use-wiring.ts";

export function AddNodes({ library, edit }: { library: Library; edit: Edit }): ReactElement {
  const addInput = (form: FormData): void => {
    const [name, type_expr] = [String(form.get("name")).trim() || "input", String(form.get("type"))];
    edit((workflow) =>
      addNode(workflow, { node_key: name, node_kind: "input", input_spec: { label: name, type_expr } }),
    );
  };
  return (
    <section className="card stack" aria-labelledby="add-title">
      <h2 id="add-title">Add a node</h2>
      <div className="row">
        {[...library.functions.keys()].map((id) => (
          <button
            key={id}
            type="button"
            className="chip"
            aria-label={`Add ${id}`}
            onClick={() =>
              edit((workflow) => addNode(workflow, { node_key: id.replace(/.*\//, ""), function_version_id: id }))
            }
          >
            + {id}
          </button>
        ))}
        {library.functions.size === 0 && <span className="small muted">Load a manifest to add its functions.</span>}
      </div>
      <form className="two" action={addInput}>
        <label>
          Input name
          <input type="text" name="name" required spellCheck={false} />
        </label>
        <label>
          Input type
          <input type="text" name="type" required spellCheck={false} placeholder="Length[mm]" />
        </label>
        <button type="submit">Add input</button>
      </form>
    </section>
  );
}

export function ConnectForm({ ports, wiring }: { ports: ReadonlyMap<string, Port>; wiring: Wiring }): ReactElement {
  const [chosen, setChosen] = useState({ outputs: "", inputs: "" });
  const choose = (side: Side, id: string): void => {
    setChosen({ ...chosen, [side]: id });
    const from = side === "outputs" ? ports.get(id) : undefined;
    if (from) wiring.start(from);
  };
  const picker = (side: Side, label: string): ReactElement => (
    <div>
      <label htmlFor={side}>{label}</label>
      <select id={side} required value={chosen[side]} onChange={({ target }) => choose(side, target.value)}>
        <option value="">Choose a port</option>
        {[...ports.values()]
          .filter((port) => port.side === side)
          .map(({ id, node, name, type }) => {
            const judgement = wiring.lit?.get(id);
            return (
              <option
                key={id}
                value={id}
              >{`${node}.${name}: ${typeText(type)}${judgement ? ` ${FITS[judgement.fit].sign} ${judgement.fit}` : ""}`}</option>
            );
          })}
      </select>
    </div>
  );
  return (
    <section className="card stack" aria-labelledby="connect-title">
      <h2 id="connect-title">Connect two ports</h2>
      <form
        className="two"
        onSubmit={(event) => {
          event.preventDefault();
          wiring.finish(ports.get(chosen.outputs), ports.get(chosen.inputs));
        }}
      >
        {picker("outputs", "From")}
        {picker("inputs", "To")}
        <button type="submit">Connect</button>
      </form>
    </section>
  );
}
