// What can be changed about the selected nodes and wires.
import type { ReactElement } from "react";
import type { TypeExpression, WorkflowEdge } from "../../../../shared/index.ts";
import { expressionOf, isRecord, listOf, plural } from "../../../../shared/internal.ts";
import { copied, paste } from "../actions/clipboard.ts";
import { feed, removeSelected } from "../actions/nodes.ts";
import { changeNode, keysOf, rename, runValuesOf, setAlias, setRunValue } from "../model/edits.ts";
import { describeEdge, edgesById, selectionOf } from "../model/ids.ts";
import { openInputs } from "../model/ports.ts";
import { dialectOf, type PlacedNode } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { JsonField, NameField, ParsedField, TextField } from "./fields.tsx";

export function Inspector({ bench }: { bench: Workbench }): ReactElement | null {
  const { workflow, selection } = bench;
  const nodes = workflow.nodes.filter(({ node_key }) => selection.nodes.has(node_key));
  const edges = [...edgesById(workflow.edges)].filter(([id]) => selection.edges.has(id));
  const count = nodes.length + edges.length;
  if (count === 0) return null;
  const node = nodes.length === 1 ? nodes[0] : undefined;
  const wire = count === 1 ? edges[0] : undefined;
  const open = openInputs(selection.nodes, bench.ports, workflow.edges);
  const several = nodes.length > 0 ? plural(nodes.length, "node") : plural(edges.length, "wire");
  return (
    <section className="card stack" aria-label="Selection">
      <h2>{node?.node_key ?? (wire ? describeEdge(wire[1]) : several)}</h2>
      {node && <NodeFields bench={bench} node={node} />}
      {wire && <AliasField key={wire[0]} bench={bench} id={wire[0]} edge={wire[1]} />}
      <div className="row">
        {nodes.length > 0 && (
          <button type="button" onClick={() => paste(bench, copied(bench))}>
            Duplicate
          </button>
        )}
        <button type="button" onClick={() => removeSelected(bench)}>
          Remove {node ? "node" : wire ? "wire" : several}
        </button>
      </div>
      {open.length > 0 && (
        <button type="button" onClick={() => feed(bench, open)}>
          Feed {plural(open.length, "open port")} from inputs
        </button>
      )}
    </section>
  );
}

function NodeFields({ bench, node }: { bench: Workbench; node: PlacedNode }): ReactElement {
  const { doc, workflow, select } = bench;
  const key = node.node_key;
  const typed = isRecord(node.values) ? Object.keys(node.values) : [];
  const scatter = Array.isArray(node.scatter) ? node.scatter.filter((port) => typeof port === "string") : [];
  const renameTo = (name: string): void => {
    doc.edit((current) => rename(current, key, name));
    select(selectionOf([name]));
  };
  return (
    <>
      <NameField label="Node key" name={key} taken={() => keysOf(workflow)} onRename={renameTo} />
      {node.node_kind === "input" && <InputFields key={key} bench={bench} node={node} />}
      {typed.length > 0 && <p className="muted">Values are typed into {listOf(typed, "and")}.</p>}
      {scatter.length > 0 && <p className="muted">It runs once for each element of {listOf(scatter, "and")}.</p>}
    </>
  );
}

function InputFields({ bench: { doc, workflow }, node }: { bench: Workbench; node: PlacedNode }): ReactElement {
  const { node_key: key, input_spec: spec } = node;
  const change = (fields: PlacedNode["input_spec"], group: object): void =>
    doc.edit(
      (current) => changeNode(current, key, (old) => ({ ...old, input_spec: { ...old.input_spec, ...fields } })),
      group,
    );
  const type = spec?.type_expr ?? "";
  const typeIn = (text: string): TypeExpression => {
    try {
      return expressionOf(text, spec?.dialect ?? dialectOf(workflow), "type_expr");
    } catch {
      // A half-typed object form stays text, and the report says what is wrong with it.
      return text;
    }
  };
  return (
    <>
      <ParsedField
        label="Type"
        value={type}
        write={(value) => (typeof value === "string" ? value : JSON.stringify(value))}
        parse={typeIn}
        onChange={(type_expr, group) => change({ type_expr }, group)}
      />
      <JsonField
        label="Default, as JSON"
        value={spec?.default}
        onChange={(value, group) => change({ default: value }, group)}
      />
      <JsonField
        label="Run value, as JSON"
        value={new Map(runValuesOf(workflow)).get(key)}
        onChange={(value, group) => doc.edit((current) => setRunValue(current, key, value), group)}
      />
    </>
  );
}

function AliasField({ bench, id, edge }: { bench: Workbench; id: string; edge: WorkflowEdge }): ReactElement {
  return (
    <TextField
      label="Alias, for an entry of a dict port"
      value={edge.alias ?? ""}
      onChange={(alias, group) => bench.doc.edit((current) => setAlias(current, id, alias), group)}
    />
  );
}
