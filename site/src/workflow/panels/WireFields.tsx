// What can be changed about one wire.
import type { ReactElement } from "react";
import type { WorkflowEdge } from "../../../../shared/index.ts";
import { isAdapter } from "../../../../shared/internal.ts";
import { setOnEdge } from "../model/edits.ts";
import { pathOf } from "../model/ids.ts";
import type { Workbench } from "../use-workbench.ts";
import { JsonField, TextField } from "./fields.tsx";
import { OtherMends } from "./Mends.tsx";

export function WireFields({ bench, id, edge }: { bench: Workbench; id: string; edge: WorkflowEdge }): ReactElement {
  const set = (field: "alias" | "adapter", value: unknown, group?: object): void =>
    bench.doc.edit((current) => setOnEdge(current, id, field, value), group);
  const shorthand = bench.shorthandOf(edge);
  return (
    <>
      {shorthand && (
        <p>
          It does <code>{shorthand}</code>
        </p>
      )}
      <OtherMends bench={bench} id={id} />
      <JsonField
        label="Adapter steps, as JSON"
        value={edge.adapter ?? undefined}
        onChange={(steps, group) => set("adapter", steps, group)}
      />
      {isAdapter(edge.adapter) && (
        <button type="button" onClick={() => set("adapter", undefined)}>
          Remove adapter
        </button>
      )}
      {(pathOf(edge).length === 0 || edge.alias) && (
        <TextField
          label="Alias, for an entry of a dict port"
          value={edge.alias ?? ""}
          onChange={(alias, group) => set("alias", alias || undefined, group)}
        />
      )}
    </>
  );
}
