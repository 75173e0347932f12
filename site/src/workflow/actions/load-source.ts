// Loads a file of functions. One that cannot be used, or conflicts with another, changes nothing.
import { type DiffReport, LIMITS } from "../../../../shared/index.ts";
import { decodeLines, decodeSource, kindOfText, plural, recover, sourceIn } from "../../../../shared/internal.ts";
import { jsonIn, withoutIndentation } from "../../lib/json.ts";
import { type Answer, post } from "../../scripts/api.ts";
import { bytesOf } from "../../scripts/files.ts";
import { readSource, readSources } from "../checks/use-sources.ts";
import {
  definitionsOf,
  functionsOf,
  isSameSource,
  isUsable,
  kindOfSource,
  olderVersionOf,
  packageOf,
  type ReadSource,
  type Source,
  sourcesOf,
  titleOf,
  typesFor,
  withoutSource,
  withSource,
  withSources,
} from "../model/sources.ts";
import { requestOf, type Workflow } from "../model/workflow.ts";
import type { Workbench } from "../use-workbench.ts";
import { withRoom } from "./nodes.ts";
import { errorNotice, type Notice, noticeOf } from "./notice.ts";

/** A new version that waits for the user to confirm it. */
export interface Replacement {
  readonly title: string;
  readonly fileName: string;
  readonly diff: DiffReport;
  /** False when the workflow cannot be read with either version. */
  readonly coversWorkflow: boolean;
  readonly accept: () => void;
  /** Loads it beside the old one. Absent if the two cannot be loaded together. */
  readonly keepBoth: (() => void) | undefined;
}

export interface Loading {
  readonly file: File;
  /** The kind of file expected, unless its content says otherwise. */
  readonly format: Source["format"];
  readonly replacing?: ReadSource;
  readonly propose: (replacement: Replacement) => void;
}

const MOST_NAMED = 8;

export async function loadSource(bench: Workbench, loading: Loading): Promise<void> {
  const { doc, notify } = bench;
  const { file, replacing, propose } = loading;
  const refusal = `${file.name} was not loaded. `;
  const retry = (): Promise<void> => loadSource(bench, loading);
  let written: Source;
  try {
    written = sourceOfFile(await bytesOf(file), loading);
  } catch (error) {
    return notify(errorNotice(recover(error), refusal));
  }
  const answer = await readSource(written, doc.workflow);
  if (answer.kind !== "answered") return notify(noticeOf(answer, retry, refusal));
  const source = { ...written, report: answer.body };
  const error = errorOf(source);
  if (error) return notify({ tone: "error", text: refusal + error });

  const loaded = await readSources(sourcesOf(doc.workflow), doc.workflow);
  if (loaded.some((other) => isSameSource(other, source)))
    return notify({ tone: "identical", text: `${titleOf(source)} is loaded already, in this version.` });
  const old = replacing ?? olderVersionOf(source, loaded);
  const others = loaded.filter((other) => !old || !isSameSource(other, old));
  const conflict = await conflictOf(source, others, doc.workflow, retry);
  if (conflict) return notify({ ...conflict, text: refusal + conflict.text });

  const loadInPlaceOf = (gone: ReadSource | undefined): void => {
    doc.edit((workflow) => {
      const changed = withSource(gone ? withoutSource(workflow, gone) : workflow, written);
      return withRoom(bench, workflow, changed, definitionsOf(changed, [...(gone ? others : loaded), source]));
    });
    const names = Object.keys(answer.body.functions);
    const listed =
      names.length > MOST_NAMED || names.length === 0
        ? plural(names.length, kindOfSource(source).functionNoun)
        : names.join(", ");
    const faults = answer.body.valid ? "" : ` Operations that use one of its faults are left out. ${faultsIn(source)}`;
    notify({
      tone: faults ? "warning" : "safe",
      text: `Loaded ${packageOf(source) ?? file.name}: ${listed}.${faults}`,
    });
  };
  // An old version that cannot be read gives no diff, so it is replaced without asking.
  if (!old || (old.report && !isUsable(old))) return loadInPlaceOf(old);
  const versions = { old: old.content, new: source.content, types: typesFor(source, doc.workflow) };
  const whole = await post<DiffReport>("/diff", { ...versions, workflows: [requestOf(doc.workflow)] });
  const diff = whole.kind === "rejected" ? await post<DiffReport>("/diff", versions) : whole;
  if (diff.kind !== "answered") {
    const wayOn = `${file.name} could not be compared with ${titleOf(old)}. To load it all the same, remove that first. `;
    return notify(noticeOf(diff, retry, wayOn));
  }
  const isApart =
    !replacing && packageOf(source) === undefined && !(await conflictOf(source, loaded, doc.workflow, retry));
  propose({
    title: titleOf(old),
    fileName: file.name,
    diff: diff.body,
    coversWorkflow: diff === whole,
    accept: () => loadInPlaceOf(old),
    keepBoth: isApart ? () => loadInPlaceOf(undefined) : undefined,
  });
}

function sourceOfFile(bytes: Uint8Array, { format: expected, replacing }: Loading): Source {
  // The button that was pressed says more than the file's name does.
  const seen = replacing ? expected : kindOfText(decodeLines(bytes).text, "", expected);
  const format = sourceIn((typeof seen === "object" ? seen : expected).field);
  const { text } = decodeSource(format, bytes);
  // Much of a large document is indentation. A smaller one keeps it, so that its problems have their lines.
  const isTooLarge = format.isData && new Blob([JSON.stringify(text)]).size > LIMITS.bodyBytes;
  return { format, content: isTooLarge && jsonIn(text) !== undefined ? withoutIndentation(text) : text };
}

function errorOf(source: ReadSource): string | undefined {
  if (!isUsable(source)) return faultsIn(source);
  const isNameless = source.format.isPackage && packageOf(source) === undefined;
  return isNameless ? "It has no name, so no node can refer to its functions." : undefined;
}

/** The first few, with their lines. */
function faultsIn({ report }: ReadSource): string {
  return (report?.problems ?? [])
    .filter(({ severity }) => severity === "error")
    .slice(0, 3)
    .map(({ line, column, message, hint = "" }) => {
      const lacksPlace = line && !message.includes(`line ${line}, column ${column}`);
      return `${lacksPlace ? `Line ${line}, column ${column}: ` : ""}${message}. ${hint}`;
    })
    .join(" ");
}

/** Why `source` cannot be loaded together with `others`, if it cannot. */
export async function conflictOf(
  source: Source,
  others: readonly ReadSource[],
  { format_version, dialect, types }: Workflow,
  retry: () => void,
): Promise<Notice | undefined> {
  const bare = { format_version, dialect, types, nodes: [], edges: [], manifests: [] };
  const tryBeside = (beside: readonly Source[]): Promise<Answer<unknown>> =>
    post("/workflows/validate", withSources(bare, [...beside, source]));
  const sound = others.filter(isUsable);
  const together = sound.length > 0 ? await tryBeside(sound) : undefined;
  if (!together || together.kind === "answered") return undefined;
  if (together.kind === "unavailable") return noticeOf(together, retry);
  for (const other of sound) {
    const pair = await tryBeside([other]);
    if (pair.kind === "rejected") return errorNotice(pair.detail, `It disagrees with ${titleOf(other)}. `);
  }
  return errorNotice(together.detail);
}

export function removeSource({ doc, notify }: Workbench, source: ReadSource): void {
  const given = new Set(functionsOf(source).map(([id]) => id));
  const users = doc.workflow.nodes.filter((node) => given.has(node.function_version_id?.normalize() ?? "")).length;
  doc.edit((workflow) => withoutSource(workflow, source));
  const effect = users > 0 ? ` That leaves ${plural(users, "node")} without a function.` : "";
  notify({ tone: users > 0 ? "warning" : "safe", text: `Removed ${titleOf(source)}.${effect} Undo brings it back.` });
}
