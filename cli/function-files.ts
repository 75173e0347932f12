// The manifests and tool lists against which a workflow file is checked: those on the command line come before its own.
import {
  type Declarations,
  type ManifestReport,
  type ToolsReport,
  validateManifest,
  validateTools,
} from "../shared/index.ts";
import { decodeLines, groupBy, isRecord, quote } from "../shared/internal.ts";
import { readSource, type SourceFile } from "./files.ts";
import type { Options } from "./options.ts";
import { plain, stderr } from "./terminal.ts";

/** By the field of a workflow that holds them. */
export type Field = "manifests" | "tools";

export interface FunctionFile extends SourceFile {
  readonly field: Field;
  readonly report: ManifestReport | ToolsReport;
}

export interface FunctionFiles {
  /** From --manifest and --tools. Each is used. */
  readonly given: readonly FunctionFile[];
  /** The valid ones among the files to validate. One is used by a workflow that names its package or one of its tools. */
  readonly nearby: readonly FunctionFile[];
}

const FLAGS: Readonly<Record<Field, string>> = { manifests: "--manifest", tools: "--tools" };

export function functionFile(
  file: SourceFile,
  field: Field,
  types: Declarations | undefined,
  { dialect }: Options,
): FunctionFile {
  const isOwn = (dialect ?? "mecapy") === (field === "manifests" ? "mecapy" : "json-schema");
  const request = { text: file.bytes, types: isOwn ? types : undefined };
  return field === "manifests"
    ? { ...file, field, report: validateManifest(request) }
    : { ...file, ...decodeLines(file.bytes), field, report: validateTools(request) };
}

export async function givenFiles(types: Declarations | undefined, options: Options): Promise<FunctionFile[]> {
  const given: FunctionFile[] = [];
  for (const path of options.manifestFiles)
    given.push(functionFile(await readSource(path), "manifests", types, options));
  for (const path of options.toolFiles) given.push(functionFile(await readSource(path), "tools", types, options));
  return given;
}

/** A file takes the place of the embedded one that has a name of its own, so that every index still points into the workflow. */
export function filesFor(field: Field, embedded: readonly unknown[], nodes: unknown, files: FunctionFiles): unknown[] {
  const given = files.given.filter((file) => file.field === field);
  const nearby = files.nearby.filter((file) => file.field === field);
  const chosen = [...given, ...usedAmong(nearby, nodes, given)];
  if (chosen.length === 0) return [...embedded];
  const byName = new Map(chosen.flatMap((file) => namesOf(file.report).map((name) => [name, file])));
  const own = embedded.map((text) => {
    const [file] = embeddedNames(field, text).flatMap((name) => byName.get(name) ?? []);
    return file?.bytes ?? text;
  });
  return [...own, ...chosen.map(({ bytes }) => bytes).filter((bytes) => !own.includes(bytes))];
}

/** A manifest is known by its package, and a tool list by each of its tools. */
function namesOf(report: FunctionFile["report"]): string[] {
  return "name" in report ? (report.name === null ? [] : [report.name]) : Object.keys(report.functions);
}

function embeddedNames(field: Field, text: unknown): string[] {
  if (field === "manifests") return typeof text === "string" ? namesOf(validateManifest({ text })) : [];
  return typeof text === "string" || (typeof text === "object" && text) ? namesOf(validateTools({ text })) : [];
}

function usedAmong(nearby: readonly FunctionFile[], nodes: unknown, given: readonly FunctionFile[]): FunctionFile[] {
  const ids = (Array.isArray(nodes) ? nodes : []).flatMap((node: unknown) =>
    isRecord(node) && typeof node.function_version_id === "string" ? node.function_version_id.normalize() : [],
  );
  const taken = new Set(given.flatMap(({ report }) => namesOf(report)));
  const offers = nearby.flatMap((file) => {
    const isUsed = (name: string): boolean =>
      ids.some((id) => (file.field === "tools" ? id === name : id.startsWith(`${name}/`)));
    return namesOf(file.report).flatMap((name) => (!taken.has(name) && isUsed(name) ? { name, file } : []));
  });
  const used = [...groupBy(offers, ({ name }) => name)].flatMap(([name, [{ file: first }, ...others]]) => {
    const rival = others.find(({ file }) => file.text !== first.text)?.file;
    if (!rival) return first;
    const share = first.field === "tools" ? "both have" : "are both";
    const clash = `${first.name} and ${rival.name} ${share} ${quote(name)}, so neither is used; choose one with ${FLAGS[first.field]}`;
    stderr.line(`portgauge: ${plain(clash)}`);
    return [];
  });
  return [...new Set(used)];
}
