// Finds a function and adds it, or adds an input.

import { type ReactElement, useState } from "react";
import type { WorkflowNode } from "../../../../shared/index.ts";
import { matches } from "../../scripts/search.ts";
import { add, inputNode } from "../actions/nodes.ts";
import { functionNode } from "../model/chains.ts";
import { type FunctionSpec, offered } from "../model/sources.ts";
import { typeText } from "../model/type-text.ts";
import type { Workbench } from "../use-workbench.ts";
import { DraftField, SearchBox } from "./controls.tsx";

const MOST_SHOWN = 60;

function searchedText(id: string, { inputs, outputs }: FunctionSpec): string {
  const ports = [...Object.entries(inputs), ...Object.entries(outputs)];
  return [id, ...ports.map(([name, { type }]) => `${name} ${typeText(type)}`)].join(" ");
}

export function AddNodes({ bench }: { bench: Workbench }): ReactElement {
  const { functions } = bench.definitions;
  const [query, setQuery] = useState("");
  const found = offered(functions)
    .filter(([id, signature]) => query === "" || matches(query, searchedText(id, signature)))
    .map(([id]) => id)
    .sort((a, b) => Number(matches(query, b)) - Number(matches(query, a)));
  const [first] = found;
  const addNode = (node: WorkflowNode): void => void add(bench, { node });
  const addInput = (form: FormData): void =>
    addNode(inputNode(String(form.get("input-name")).trim() || "input", String(form.get("input-type"))));
  return (
    <section className="card stack" aria-labelledby="add-title">
      <h2 id="add-title">Add a node</h2>
      {functions.size === 0 ? (
        <p className="muted">Load a manifest, a tool list or an API to add its functions.</p>
      ) : (
        <SearchBox
          label="Search functions"
          placeholder="Search by name, port or type"
          query={query}
          onQuery={setQuery}
          takeFirst={first === undefined ? undefined : () => addNode(functionNode(first))}
        />
      )}
      <div className="row functions">
        {found.slice(0, MOST_SHOWN).map((id) => (
          <button
            key={id}
            type="button"
            className="chip"
            aria-label={`Add ${id}`}
            onClick={() => addNode(functionNode(id))}
          >
            + {id}
          </button>
        ))}
        <span className="small muted" aria-live="polite">
          {functions.size > 0 && found.length === 0 && "No function matches."}
          {found.length > MOST_SHOWN && `Search to see the other ${found.length - MOST_SHOWN}.`}
        </span>
      </div>
      <form className="two" action={addInput}>
        <DraftField label="Input name" name="input-name" />
        <DraftField label="Input type" name="input-type" placeholder="Length[mm]" />
        <button type="submit">Add input</button>
      </form>
    </section>
  );
}
