// Reads the file of --types: a mapping of declarations, or a manifest that has one under `types`.
import type { Declarations } from "../shared/index.ts";
import {
  Budget,
  DocumentProblems,
  everyDialect,
  isRecord,
  jsonObjectOf,
  locate,
  readYaml,
  recover,
  scopeFor,
} from "../shared/internal.ts";
import { showDiagnostics } from "./diagnostics.ts";
import { readSource } from "./files.ts";
import { type Options, UsageError } from "./options.ts";
import { stderr } from "./terminal.ts";

export async function readDeclarations({ typesFile, dialect }: Options): Promise<Declarations | undefined> {
  if (typesFile === undefined) return undefined;
  const file = await readSource(typesFile);
  const problems = new DocumentProblems(file.text);
  let declarations: Declarations | undefined;
  problems.withinBudget(() => {
    const budget = new Budget();
    const root = readYaml(problems, budget);
    if (root && root.kind !== "map")
      problems.error(root.offset, {
        code: "invalid_declaration",
        message: "Expected a mapping of names to declarations",
      });
    if (root?.kind !== "map" || !problems.report().valid) return;
    const data = jsonObjectOf(root, budget);
    const isWrapped =
      isRecord(data.types) &&
      !["type", "parent", "typ", "enum", "bits", "obj"].some((key) => Object.hasOwn(Object(data.types), key));
    declarations = isWrapped ? Object(data.types) : data;
    try {
      scopeFor({ dialect, types: declarations }, everyDialect);
    } catch (error) {
      for (const { loc, offset, type, msg } of recover(error)) {
        problems.error(
          locate({ keyOffset: root.offset, node: root }, loc.slice(isWrapped ? 1 : 2), offset, file.text),
          { code: type, message: msg },
        );
      }
    }
  });
  const report = problems.report();
  if (report.valid) return declarations;
  showDiagnostics(stderr, file, report.problems);
  throw new UsageError(`The types in ${file.name} cannot be used`);
}
