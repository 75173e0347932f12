// Repeats the warnings about a file of functions in the report of each workflow that uses those functions.
import type { Path } from "../base/json.ts";
import { quote } from "../base/words.ts";
import type { FunctionFile } from "../documents/function-file.ts";
import { functionId, qualifiedId } from "../function-sources/table.ts";
import type { Warnings } from "./report.ts";
import type { WorkflowNode } from "./request.ts";

/** Each is reported once, at the first node that uses the function. */
export class RepeatedWarnings {
  readonly #firstUses: ReadonlyMap<string | undefined, string>;
  readonly #warnings: Warnings;

  constructor(nodes: readonly WorkflowNode[], warnings: Warnings) {
    this.#firstUses = new Map(nodes.toReversed().map((node) => [node.function_version_id?.normalize(), node.node_key]));
    this.#warnings = warnings;
  }

  /** `filePath` is where the file stands in the workflow. */
  add({ source, name, listName, functions, warningsAbout }: FunctionFile, filePath: Path): void {
    if (this.#warnings.isFull) return;
    const firstUseAs = (own: string): string | undefined =>
      (listName === undefined ? undefined : this.#firstUses.get(qualifiedId(listName, own))) ??
      this.#firstUses.get(functionId(source, name, own));
    const firstUseOf = (own: string): string | undefined =>
      firstUseAs(own) ?? firstUseAs(functions.get(own)?.route ?? own);
    // The rest of a package, such as its declared types, bears on all its functions.
    const anyUse = source.isPackage
      ? [...functions.keys()].map(firstUseOf).find((key) => key !== undefined)
      : undefined;
    const nodeFor = (own: string | undefined): string | undefined => (own === undefined ? anyUse : firstUseOf(own));
    const warnings = warningsAbout((own) => nodeFor(own) !== undefined);
    if (!source.isData) warnings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
    for (const { function: own, ...warning } of warnings) {
      // A path can lead into a JSON value. A file that is text has its line named instead.
      const place = source.isData
        ? { path: [...filePath, ...warning.path] }
        : { message: `In the ${source.kind} ${quote(name ?? "")}, line ${warning.line}: ${warning.message}` };
      this.#warnings.add(() => ({ ...warning, ...place, node_key: nodeFor(own) ?? "" }));
    }
  }
}
