// Chooses the manifests against which a workflow file is checked: those on the command line come before its own.
import { validateManifest } from "../shared/index.ts";
import { groupBy, isRecord, quote } from "../shared/internal.ts";
import type { SourceFile } from "./files.ts";
import { plain, stderr } from "./terminal.ts";

/** A valid manifest. */
export interface ManifestFile extends SourceFile {
  readonly packageName: string | null;
}

export interface Manifests {
  /** From --manifest. Each is used. */
  readonly given: readonly ManifestFile[];
  /** From among the files to validate. One is used by a workflow that names its package. */
  readonly nearby: readonly ManifestFile[];
}

/** A file takes the place of the embedded manifest of its name, so that every index still points into the workflow. */
export function manifestsFor(embedded: readonly unknown[], nodes: unknown, { given, nearby }: Manifests): unknown[] {
  const chosen = [...given, ...usedAmong(nearby, nodes, given)];
  if (chosen.length === 0) return [...embedded];
  const byName = new Map(chosen.map((file) => [file.packageName, file]));
  const own = embedded.map((text) => {
    const name = typeof text === "string" ? validateManifest({ text }).name : null;
    return (name !== null && byName.get(name)?.bytes) || text;
  });
  return [...own, ...chosen.map(({ bytes }) => bytes).filter((bytes) => !own.includes(bytes))];
}

function usedAmong(nearby: readonly ManifestFile[], nodes: unknown, given: readonly ManifestFile[]): ManifestFile[] {
  const ids = (Array.isArray(nodes) ? nodes : []).flatMap((node: unknown) =>
    isRecord(node) && typeof node.function_version_id === "string" ? node.function_version_id.normalize() : [],
  );
  return [...groupBy(nearby, ({ packageName }) => packageName)].flatMap(([name, [first, ...others]]) => {
    const isGiven = given.some(({ packageName }) => packageName === name);
    if (name === null || isGiven || !ids.some((id) => id.startsWith(`${name}/`))) return [];
    const rival = others.find(({ text }) => text !== first.text);
    if (!rival) return first;
    const clash = `${first.name} and ${rival.name} are both ${quote(name)}, so neither is used; choose one with --manifest`;
    stderr.line(`portgauge: ${plain(clash)}`);
    return [];
  });
}
