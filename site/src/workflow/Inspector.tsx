// What can be changed about the selected node or wire.
import { type ReactElement, useState } from "react";
import type { WorkflowNode } from "../../../shared/index.ts";
import type { Selection } from "./Canvas.tsx";
import { changeNode, remove } from "./edits.ts";
import type { History } from "./use-history.ts";

type InputSpec = NonNullable<WorkflowNode["input_spec"]>;

export function Inspector({
  history: { workflow, edit },
  selection,
  onRemoved,
}: {
  history: History;
  selection: Selection;
  onRemoved: () => void;
}): ReactElement | null {
  const node = workflow.nodes.find(({ node_key }) => node_key === selection.node);
  const edge = workflow.edges[selection.edge ?? -1];
  if (!node && !edge) return null;
  const removeSelected = (): void => {
    edit((current) => remove(current, node ? [node.node_key] : [], edge ? [current.edges.indexOf(edge)] : []));
    onRemoved();
  };
  return (
    <section className="card stack" aria-label="Selection">
      <h2>
        {node
          ? node.node_key
          : `${edge?.source_node_key}.${edge?.source_port} → ${edge?.target_node_key}.${edge?.target_port}`}
      </h2>
      {node?.node_kind === "input" && (
        <InputFields
          key={node.node_key}
          spec={node.input_spec ?? {}}
          onChange={(input_spec) => edit((current) => changeNode(current, node.node_key, { input_spec }))}
        />
      )}
      <button type="button" onClick={removeSelected}>
        Remove {node ? "node" : "wire"}
      </button>
    </section>
  );
}

function InputFields({ spec, onChange }: { spec: InputSpec; onChange: (spec: InputSpec) => void }): ReactElement {
  // The text being typed stays as typed, though the workflow holds its value.
  const [draft, setDraft] = useState<string>();
  const type = spec.type_expr ?? "";
  const changeDefault = (text: string): void => {
    setDraft(text);
    onChange({ ...spec, default: text.trim() === "" ? undefined : jsonOrText(text) });
  };
  return (
    <>
      <label>
        Type
        <input
          type="text"
          spellCheck={false}
          value={typeof type === "string" ? type : JSON.stringify(type)}
          onChange={({ target }) => onChange({ ...spec, type_expr: target.value })}
        />
      </label>
      <label>
        Default, as JSON
        <input
          type="text"
          spellCheck={false}
          value={draft ?? JSON.stringify(spec.default) ?? ""}
          onChange={({ target }) => changeDefault(target.value)}
          onBlur={() => setDraft(undefined)}
        />
      </label>
    </>
  );
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
