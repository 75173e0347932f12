// A chain of functions in place of a refused wire.
import type { ChainLink, WorkflowEdge, WorkflowNode } from "../../../../shared/index.ts";
import { keysOf, withField } from "./edits.ts";
import { freeName } from "./ids.ts";
import type { Workflow } from "./workflow.ts";

export interface Chain {
  /** Each with the edge that feeds it. */
  readonly links: readonly { readonly node: WorkflowNode; readonly edge: WorkflowEdge }[];
  /** From the chain's end into the wire's target. */
  readonly last: WorkflowEdge;
}

export function functionNode(id: string): WorkflowNode {
  const [route] = /\b[A-Z]+ \/.*/.exec(id) ?? [];
  // `GET /parts/{id}` gives `get_parts_id`, and `bracket/wall_moment` gives `wall_moment`.
  const node_key = route ? (route.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("_") : id.replace(/.*\/(?=.)/, "");
  return { node_key, function_version_id: id };
}

/** The first edge keeps the wire's adapter, and the last one its path and alias. */
export function chainFor(workflow: Workflow, wire: WorkflowEdge, via: readonly ChainLink[]): Chain {
  const taken = keysOf(workflow);
  let last = wire;
  const links = via.map(({ function: id, input, output }) => {
    const node_key = freeName(taken, functionNode(id).node_key);
    taken.push(node_key);
    const { source_node_key, source_port, adapter } = last;
    const edge = {
      source_node_key,
      source_port,
      target_node_key: node_key,
      target_port: input,
      ...(adapter && { adapter }),
    };
    last = { ...withField(last, "adapter", undefined), source_node_key: node_key, source_port: output };
    return { node: { node_key, function_version_id: id }, edge };
  });
  return { links, last };
}
