// What can be changed about one node: its key and, for an input its type, for a function its values and scatter.
import type { ReactElement } from "react";
import type { TypeExpression } from "../../../../shared/index.ts";
import { expressionOf, isRecord } from "../../../../shared/internal.ts";
import { toggleFields } from "../actions/nodes.ts";
import { changeNode, keysOf, rename, runValuesOf, setRunValue } from "../model/edits.ts";
import { edgesOver } from "../model/feeding.ts";
import { selectionOf, suffixOf } from "../model/ids.ts";
import { setScattered, setValue } from "../model/node-edits.ts";
import { type CanvasPort, portId } from "../model/ports.ts";
import { dialectOf, type PlacedNode } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { JsonField, NameField, ParsedField } from "./fields.tsx";
import { ValueField } from "./ValueField.tsx";

interface Props {
  readonly bench: Workbench;
  readonly node: PlacedNode;
}

export function NodeFields({ bench, node }: Props): ReactElement {
  const { doc, workflow, select } = bench;
  const key = node.node_key;
  const renameTo = (name: string): void => {
    doc.edit((current) => rename(current, key, name));
    select(selectionOf([name]));
  };
  const Fields = node.node_kind === "input" ? InputFields : FunctionFields;
  return (
    <>
      <NameField label="Node key" name={key} taken={() => keysOf(workflow)} onRename={renameTo} />
      <Fields key={key} bench={bench} node={node} />
    </>
  );
}

function InputFields({ bench: { doc, workflow }, node }: Props): ReactElement {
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

function FunctionFields({ bench, node }: Props): ReactElement {
  const { doc, ports } = bench;
  const rows = (ports.byNode.get(node.node_key) ?? []).filter(({ side }) => side === "inputs");
  const scatter = Array.isArray(node.scatter) ? node.scatter.filter((name) => typeof name === "string") : [];
  // A new version of the function may have dropped a port, whose value and scatter must stay within reach.
  const orphans = [...new Set([...(isRecord(node.values) ? Object.keys(node.values) : []), ...scatter])]
    .filter((name) => !ports.byId.has(portId(node.node_key, "inputs", name)))
    .map((name) => ({ node: node.node_key, name, path: [] }));
  return (
    <ul className="plain-list stack values" aria-label="Values">
      {rows.map((port) => (
        <li key={port.id} className={port.path.length > 0 ? "part" : undefined}>
          <PortValue bench={bench} port={port} isScattered={scatter.includes(port.name)} />
        </li>
      ))}
      {orphans.map((end) => (
        <li key={end.name}>
          <button
            type="button"
            onClick={() => doc.edit((current) => setScattered(setValue(current, end, undefined), end, false))}
          >
            Drop what is set for {end.name}, which is no port
          </button>
        </li>
      ))}
    </ul>
  );
}

function PortValue({
  bench,
  port,
  isScattered,
}: {
  bench: Workbench;
  port: CanvasPort;
  isScattered: boolean;
}): ReactElement {
  const { doc, workflow } = bench;
  const { holds, isUnfolded, value } = port;
  const label = port.name + suffixOf(port.path);
  const sources = edgesOver(port, workflow.edges).map((edge) => `${edge.source_node_key}.${edge.source_port}`);
  const hasField =
    (sources.length === 0 || value !== undefined) &&
    !(isUnfolded && (value === undefined || typeof value === "object"));
  // A generic port takes its type from what is typed, so its control must not follow that type.
  return (
    <>
      {hasField ? (
        <ValueField
          label={label}
          value={value}
          holds={port.declared ? undefined : holds}
          onChange={(next, group) => doc.edit((current) => setValue(current, port, next), group)}
        />
      ) : (
        <b className="small">{label}</b>
      )}
      <div className="row small muted">
        {sources.length > 0 && (
          <span>
            {value === undefined ? "From" : "Overridden by"} {sources.join(", ")}
          </span>
        )}
        {sources.length === 0 && !port.mustBeFed && <span>Optional</span>}
        {Boolean(holds?.parts.length) && (
          <button type="button" className="chip" onClick={() => toggleFields(bench, port)}>
            {isUnfolded ? "Hide" : "Show"} fields<span className="unseen"> of {label}</span>
          </button>
        )}
        {port.path.length === 0 && (
          <label title="The port takes a list, and the node runs once for each element">
            <input
              type="checkbox"
              checked={isScattered}
              onChange={({ target: { checked } }) => doc.edit((current) => setScattered(current, port, checked))}
            />{" "}
            Scatter<span className="unseen"> over {label}</span>
          </label>
        )}
      </div>
    </>
  );
}
