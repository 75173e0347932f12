// Chooses the files of functions that a workflow file is checked against. Those on the command line override its own.

import {
  type Declarations,
  type ManifestReport,
  type ToolsReport,
  validateManifest,
  validateTools,
} from "../shared/index.ts";
import {
  decodeSource,
  type FunctionSource,
  groupBy,
  isRecord,
  isUsableReport,
  qualifiedId,
  quote,
  replacedBy,
  SOURCE_FIELDS,
  type SourceField,
  sourceIn,
} from "../shared/internal.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { readSource, type SourceFile } from "./files.ts";
import { Neighbourhood } from "./folder.ts";
import type { Options } from "./options.ts";
import { plain, stderr } from "./terminal.ts";

export interface CheckedFile extends SourceFile {
  readonly source: FunctionSource;
  readonly report: ManifestReport | ToolsReport;
  readonly neighbours: Neighbourhood;
  /** What a workflow holds in its place. */
  readonly sent: object;
}

export interface FunctionFiles {
  /** From --manifest and --tools. Each is used. */
  readonly given: readonly CheckedFile[];
  /**
   * The valid ones among the files being validated. A workflow uses one if it names its package or one of its tools.
   */
  readonly nearby: readonly CheckedFile[];
}

const VALIDATORS = { manifests: validateManifest, tools: validateTools };

export function functionFile(
  file: SourceFile,
  source: FunctionSource,
  types: Declarations | undefined,
  { dialect }: Options,
): CheckedFile {
  const neighbours = new Neighbourhood(file);
  const own = (dialect ?? "mecapy") === source.dialect ? types : undefined;
  const report = source.isData
    ? validateTools({ text: neighbours.sent, types: own })
    : validateManifest({ text: file.bytes, types: own });
  return {
    ...file,
    ...decodeSource(source, file.bytes),
    source,
    report,
    neighbours,
    sent: source.isData ? neighbours.sent : file.bytes,
  };
}

export function isUsable({ report }: CheckedFile): boolean {
  return isUsableReport(report);
}

export function diagnosticsOf({ report, neighbours }: CheckedFile): Diagnostic[] {
  return report.problems.map((problem) => ({
    ...problem,
    elsewhere: problem.line === undefined ? undefined : neighbours.textOf(problem.file),
  }));
}

export async function givenFiles(types: Declarations | undefined, options: Options): Promise<CheckedFile[]> {
  const given: CheckedFile[] = [];
  for (const field of SOURCE_FIELDS)
    for (const path of options.functionFiles[field])
      given.push(functionFile(await readSource(path), sourceIn(field), types, options));
  return given;
}

/**
 * A file replaces the embedded one with the same package or tools, in place, so that every index still points into the
 * workflow.
 */
export function filesFor(
  field: SourceField,
  embedded: readonly unknown[],
  nodes: unknown,
  files: FunctionFiles,
): unknown[] {
  const given = files.given.filter(({ source }) => source.field === field);
  const nearby = files.nearby.filter(({ source }) => source.field === field);
  const chosen = [...given, ...usedAmong(nearby, nodes, given)];
  if (chosen.length === 0) return [...embedded];
  const own = embedded.map((text) => {
    const copy = readEmbedded(field, text);
    return (copy && chosen.findLast((file) => isVersionOf(file, copy))?.sent) ?? text;
  });
  return [...own, ...chosen.map(({ sent }) => sent).filter((sent) => !own.includes(sent))];
}

type Read = Pick<CheckedFile, "source" | "report">;

/** Two tool lists with different names are two servers, whatever tools they share. */
function isVersionOf(file: Read, copy: Read): boolean {
  const [name, other] = [file.report.name, copy.report.name];
  const names = new Set(namesOf(file));
  return (!name || !other || name === other) && namesOf(copy).some((one) => names.has(one));
}

/** Two unrelated APIs may share a route, so `withRoutes` is only for finding what a node uses. */
function namesOf({ source, report: { name, functions } }: Read, withRoutes = false): string[] {
  const routes = withRoutes ? Object.values(functions).flatMap(({ route }) => route ?? []) : [];
  const own = replacedBy(source, name, new Set([...Object.keys(functions), ...routes])).flatMap((one) => one ?? []);
  return name && !source.isPackage ? [...own, ...own.map((tool) => qualifiedId(name, tool))] : own;
}

function readEmbedded(field: SourceField, content: unknown): Read | undefined {
  const source = sourceIn(field);
  const isReadable = typeof content === "string" || (source.isData && typeof content === "object" && content !== null);
  return isReadable ? { source, report: VALIDATORS[field]({ text: content as string }) } : undefined;
}

function usedAmong(nearby: readonly CheckedFile[], nodes: unknown, given: readonly CheckedFile[]): CheckedFile[] {
  const ids = (Array.isArray(nodes) ? nodes : []).flatMap((node: unknown) =>
    isRecord(node) && typeof node.function_version_id === "string" ? node.function_version_id.normalize() : [],
  );
  const taken = new Set(given.flatMap((file) => namesOf(file, true)));
  const offers = nearby.flatMap((file) => {
    const isUsed = (name: string): boolean =>
      ids.some((id) => (file.source.isPackage ? id.startsWith(`${name}/`) : id === name));
    return namesOf(file, true).flatMap((name) => (!taken.has(name) && isUsed(name) ? { name, file } : []));
  });
  const used = [...groupBy(offers, ({ name }) => name)].flatMap(([name, [{ file: first }, ...others]]) => {
    const rival = others.find(({ file }) => file.text !== first.text)?.file;
    if (!rival) return first;
    const share = first.source.isPackage ? "are both" : "both have";
    const clash = `${first.name} and ${rival.name} ${share} ${quote(name)}, so neither is used; choose one with ${first.source.flag}`;
    stderr.line(`portgauge: ${plain(clash)}`);
    return [];
  });
  return [...new Set(used)];
}
