// Copies nodes as a workflow's JSON, and pastes such JSON.
import { isRecord, listOf, plural, recover } from "../../../../shared/internal.ts";
import { jsonIn } from "../../lib/json.ts";
import { readSources } from "../checks/use-sources.ts";
import { declaredOtherwise, fragmentOf, withFragment } from "../model/fragments.ts";
import { boundsOf, boxOf, freePlace } from "../model/geometry.ts";
import { selectionOf } from "../model/ids.ts";
import { portsOf } from "../model/ports.ts";
import {
  definitionsOf,
  isSameSource,
  olderVersionOf,
  packageOf,
  type ReadSource,
  sourcesOf,
  titleOf,
  withSource,
} from "../model/sources.ts";
import { type Workflow, workflowIn } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { laidOut } from "./files.ts";
import { conflictOf } from "./load-source.ts";
import { boxesIn } from "./nodes.ts";
import { errorNotice } from "./notice.ts";

export function copied({ workflow, selection, sources }: Workbench): Workflow {
  return fragmentOf(workflow, selection.nodes, sources.list);
}

export async function pasteText(bench: Workbench, text: string): Promise<void> {
  const value = jsonIn(text);
  if (!isRecord(value) || !value.nodes)
    return bench.notify({ tone: "warning", text: "The clipboard holds no nodes. Select some and copy them first." });
  try {
    await paste(bench, await laidOut(workflowIn(value)));
  } catch (error) {
    bench.notify(errorNotice(recover(error), "Nothing was pasted. "));
  }
}

export async function paste(bench: Workbench, fragment: Workflow): Promise<void> {
  const { doc, select, view, notify } = bench;
  const loaded = await readSources(sourcesOf(doc.workflow), doc.workflow);
  const foreign = (await readSources(sourcesOf(fragment), fragment)).filter(
    (source) => !loaded.some((other) => isSameSource(other, source)),
  );
  const [brought, differing]: [ReadSource[], string[]] = [[], declaredOtherwise(doc.workflow, fragment)];
  for (const source of foreign) {
    const own = olderVersionOf(source, loaded);
    const conflict = await conflictOf(source, loaded, doc.workflow, () => paste(bench, fragment));
    // If the workflow has the file in another version, it keeps its own.
    if (own && (packageOf(own) !== undefined || conflict?.tone === "error")) differing.push(titleOf(own));
    else if (conflict)
      return notify({ ...conflict, text: `Nothing was pasted: it needs ${titleOf(source)}. ${conflict.text}` });
    else brought.push(source);
  }

  const declared = { ...fragment.function_versions, ...doc.workflow.function_versions };
  const ports = portsOf(fragment, definitionsOf({ ...fragment, function_versions: declared }, [...loaded, ...brought]));
  const bounds = boundsOf(fragment.nodes.map((node) => boxOf(node, ports)));
  doc.edit((workflow) => {
    const place = freePlace(bounds, [...boxesIn(bench, workflow).values()], view.visible());
    const merged = withFragment(brought.reduce(withSource, workflow), fragment, {
      x: place.x - bounds.x,
      y: place.y - bounds.y,
    });
    select(selectionOf(merged.nodes.slice(workflow.nodes.length).map(({ node_key }) => node_key)));
    view.panTo(place);
    return merged;
  });
  const pasted = `Pasted ${plural(fragment.nodes.length, "node")}.`;
  const versions = `This workflow has another version of ${listOf(differing, "and")}, and what was pasted now uses that.`;
  notify(differing.length > 0 ? { tone: "warning", text: `${pasted} ${versions}` } : { tone: "safe", text: pasted });
}
