// What can be changed about the selected nodes and wires.
import { type ReactElement, useEffect, useRef } from "react";
import { plural } from "../../../../shared/internal.ts";
import { copied, paste } from "../actions/clipboard.ts";
import { feed, removeSelected } from "../actions/nodes.ts";
import { openInputs } from "../model/feeding.ts";
import { describeEdge, edgesById } from "../model/ids.ts";
import type { Workbench } from "../use-workbench.ts";
import { NodeFields } from "./NodeFields.tsx";
import { WireFields } from "./WireFields.tsx";

export function Inspector({ bench }: { bench: Workbench }): ReactElement | null {
  const { workflow, selection } = bench;
  const nodes = workflow.nodes.filter(({ node_key }) => selection.nodes.has(node_key));
  const edges = [...edgesById(workflow.edges)].filter(([id]) => selection.edges.has(id));
  const count = nodes.length + edges.length;
  const section = useRef<HTMLElement>(null);
  // The panels scroll, and this one is the first of them.
  useEffect(() => void (selection && section.current?.parentElement?.scrollTo({ top: 0 })), [selection]);
  if (count === 0) return null;
  const node = nodes.length === 1 ? nodes[0] : undefined;
  const wire = count === 1 ? edges[0] : undefined;
  const open = openInputs(selection.nodes, bench.ports, workflow.edges);
  const several = nodes.length > 0 ? plural(nodes.length, "node") : plural(edges.length, "wire");
  return (
    <section className="card stack" aria-label="Selection" ref={section}>
      <h2>{node?.node_key ?? (wire ? describeEdge(wire[1]) : several)}</h2>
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
      {node && <NodeFields bench={bench} node={node} />}
      {wire && <WireFields key={wire[0]} bench={bench} id={wire[0]} edge={wire[1]} />}
    </section>
  );
}
