// What the reader of a manifest or a tool list passed over is as much a fault of each workflow that uses the function.
import { LIMITS } from "../base/limits.ts";
import { noteOn } from "../base/unknown-keys.ts";
import { quote } from "../base/words.ts";
import type { Manifest } from "../documents/manifest/manifest.ts";
import type { ToolList } from "../documents/tools/read.ts";
import { placesOf } from "../text/places.ts";
import type { Warnings } from "./report.ts";
import type { WorkflowNode } from "./request.ts";

/** Each is told once, at the first node that uses the function. */
export class RepeatedWarnings {
  readonly #firstUses: ReadonlyMap<string | undefined, string>;
  readonly #warnings: Warnings;

  constructor(nodes: readonly WorkflowNode[], warnings: Warnings) {
    this.#firstUses = new Map(nodes.toReversed().map((node) => [node.function_version_id?.normalize(), node.node_key]));
    this.#warnings = warnings;
  }

  ofManifest({ name, functions, unknownKeys }: Manifest, text: string): void {
    if (unknownKeys.length === 0 || this.#warnings.isFull) return;
    const firstNodeOf = (key: string): string | undefined => this.#firstUses.get(`${name}/${key}`);
    const anyNode = [...functions.keys()].map(firstNodeOf).find((key) => key !== undefined);
    const told = unknownKeys
      .flatMap((key) => {
        const node_key = key.within === undefined ? anyNode : firstNodeOf(key.within);
        return node_key === undefined ? [] : { key, node_key };
      })
      .slice(0, LIMITS.problems + 1)
      .sort((a, b) => a.key.offset - b.key.offset);
    const places = placesOf(
      text,
      told.map(({ key }) => key.offset),
    );
    for (const [index, { key, node_key }] of told.entries()) {
      const message = `In the manifest ${quote(name ?? "")}, line ${places[index]?.line}: ${key.message}`;
      this.#warnings.add(() => ({ severity: "warning", ...noteOn(key), message, node_key, ...places[index] }));
    }
  }

  ofTools({ warnings }: ToolList, index: number): void {
    for (const { tool, ...warning } of warnings) {
      // A node whose tool has no schema is at fault already.
      const node_key =
        tool === undefined || warning.code === "untyped_function" ? undefined : this.#firstUses.get(tool);
      if (node_key !== undefined)
        this.#warnings.add(() => ({ ...warning, path: ["tools", index, ...warning.path], node_key }));
    }
  }
}
