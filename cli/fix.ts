// `validate --fix`: writes into a workflow's file each adapter that needs no person's choice.
import {
  type Adapter,
  type Path,
  PortgaugeError,
  validateWorkflow,
  type WorkflowEdge,
  type WorkflowFault,
  type WorkflowRequest,
} from "../shared/index.ts";
import { isAdapter, offsetsInJson, versionNeeded } from "../shared/internal.ts";
import { CodeUnits, type Splice } from "./code-units.ts";
import { replaceFile, type SourceFile } from "./files.ts";

export interface Fixed {
  /** As it is now. */
  readonly file: SourceFile;
  readonly added: readonly { readonly edge: WorkflowEdge; readonly adapter: Adapter }[];
}

/** By the index of the edge. */
type Fixes = ReadonlyMap<number, Adapter>;

/** A string, or what can stand in place of an adapter or a version: null, an empty list or a number. */
const SIMPLE_VALUE = /"(?:[^"\\]|\\.)*"|\[\s*\]|[\w.+-]+/y;

/** A workflow that cannot be read is left alone, for the check that follows to report. */
export async function fixWorkflow(file: SourceFile, read: () => WorkflowRequest): Promise<Fixed> {
  let added: Fixes;
  let request: WorkflowRequest;
  try {
    request = read();
    added = adaptersToAdd(request);
  } catch (error) {
    if (error instanceof PortgaugeError) return { file, added: [] };
    throw error;
  }
  if (added.size === 0) return { file, added: [] };
  const units = new CodeUnits(file);
  const splices = [
    ...adapterSplices(units.outline, request, added),
    ...versionSplices(units.outline, withAdapters(request, added)),
  ];
  const listed = (request.edges ?? []).flatMap((edge, index) => {
    const adapter = added.get(index);
    return adapter ? { edge, adapter } : [];
  });
  return { file: await replaceFile(file, units.with(splices)), added: listed };
}

/** One adapter can give a generic name its type, and so show a refusal further on. So this repeats until none is left. */
function adaptersToAdd(request: WorkflowRequest): Map<number, Adapter> {
  const added = new Map<number, Adapter>();
  for (;;) {
    const current = withAdapters(request, added);
    const refused = validateWorkflow({ ...current, suggest: true }).subtyping_violations;
    const round = new Map(refused.flatMap((fault) => onlyFix(fault, current)));
    // Two adapters into one generic name can each be right alone and clash together. Then one is taken at a time.
    const tries = [round, ...Array.from(round, (fix) => new Map([fix]))];
    const kept = round.size > 0 && tries.find((fixes) => isSettled(current, fixes));
    if (!kept) return added;
    for (const [edge, adapter] of kept) added.set(edge, adapter);
  }
}

/** An adapter that a person wrote is never replaced. */
function onlyFix({ edge, adapters = [] }: WorkflowFault, { edges }: WorkflowRequest): [number, Adapter][] {
  const [only, another] = adapters.filter(({ lossless, fit }) => lossless && fit !== "checked");
  return edge !== undefined && only && !another && !isAdapter(edges?.[edge]?.adapter) ? [[edge, only]] : [];
}

function isSettled(request: WorkflowRequest, fixes: Fixes): boolean {
  const report = validateWorkflow({ ...withAdapters(request, fixes), suggest: false });
  return !report.subtyping_violations.some(({ edge = -1 }) => fixes.has(edge));
}

function withAdapters(request: WorkflowRequest, added: Fixes): WorkflowRequest {
  if (added.size === 0) return request;
  const edges = request.edges?.map((edge, index) =>
    added.has(index) ? { ...edge, adapter: added.get(index)?.steps } : edge,
  );
  return { ...request, edges };
}

/** The key follows `target_port`, spaced as the edge's first key is. */
function adapterSplices(outline: string, { edges }: WorkflowRequest, added: Fixes): Splice[] {
  const keyIn = (index: number): string => (edges?.[index]?.adapter === undefined ? "target_port" : "adapter");
  const offsets = offsetsInJson(
    outline,
    [...added.keys()].flatMap((index): Path[] => [
      ["edges", index],
      ["edges", index, keyIn(index)],
    ]),
  );
  return Array.from(added, ([index, { steps }], at): Splice => {
    const [brace = 0, start = 0] = offsets.slice(2 * at, 2 * at + 2);
    const [end, json] = [endOfValue(outline, start), JSON.stringify(steps)];
    if (keyIn(index) === "adapter") return { start, end, text: json };
    const space = outline[start - 1] === ":" ? "" : " ";
    const newLine = /^\{[ \t]*((?:\r\n|\r|\n)[ \t]*)/.exec(outline.slice(brace, brace + 200))?.[1];
    return { start: end, end, text: `,${newLine ?? space}"adapter":${space}${json}` };
  });
}

/** A file that states no version gets none. */
function versionSplices(outline: string, request: WorkflowRequest & { readonly format_version?: unknown }): Splice[] {
  const needed = versionNeeded(request);
  if (typeof request.format_version !== "number" || request.format_version >= needed) return [];
  const [start = 0] = offsetsInJson(outline, [["format_version"]]);
  return [{ start, end: endOfValue(outline, start), text: String(needed) }];
}

function endOfValue(outline: string, start: number): number {
  SIMPLE_VALUE.lastIndex = start;
  return start + (SIMPLE_VALUE.exec(outline)?.[0].length ?? 0);
}
