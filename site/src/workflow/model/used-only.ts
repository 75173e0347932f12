// A request without the functions that no node uses. The verdicts are the same, and with a large library come far sooner.
import type { WorkflowRequest } from "../../../../shared/index.ts";
import { ifReadable, isRecord, sourceIn, TOOL_LIST, toolsIn } from "../../../../shared/internal.ts";
import { jsonIn } from "../../lib/json.ts";
import type { Source } from "./sources.ts";

type Content = Source["content"];

interface PlainList {
  readonly name: string | undefined;
  readonly tools: readonly unknown[];
}

const plainLists = new Map<Content, PlainList | undefined>();

export function usedOnly(request: WorkflowRequest): WorkflowRequest {
  const { nodes, function_versions: versions, tools } = request;
  const ids = new Set(nodes.flatMap((node) => node.function_version_id?.normalize() ?? []));
  return {
    ...request,
    function_versions:
      versions && Object.fromEntries(Object.entries(versions).filter(([id]) => ids.has(id.normalize()))),
    tools: tools?.map((content) => withUsedTools(content, ids)),
  };
}

/** A file that is more than a list of tools in plain JSON is sent whole, as is an entry that is more than one named tool. */
function withUsedTools(content: Content, ids: ReadonlySet<string>): Content {
  if (!plainLists.has(content)) plainLists.set(content, plainListIn(content));
  const list = plainLists.get(content);
  const isUnused = (tool: unknown): boolean =>
    isRecord(tool) &&
    typeof tool.name === "string" &&
    !tool.tools &&
    !tool.function &&
    ![tool.name, `${list?.name}/${tool.name}`].some((id) => ids.has(id.normalize()));
  return list ? { ...list, tools: list.tools.filter((tool) => !isUnused(tool)) } : content;
}

function plainListIn(content: Content): PlainList | undefined {
  const value = typeof content === "string" ? jsonIn(content) : content;
  const list = sourceIn("tools", () => value) === TOOL_LIST ? ifReadable(() => toolsIn(value, [])) : undefined;
  return list && { name: list.name, tools: list.tools.map((tool) => tool.value) };
}
