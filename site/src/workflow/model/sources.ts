// The manifests, tool lists and OpenAPI documents of a workflow, and the functions that they give it.

import type {
  DialectName,
  ManifestReport,
  ToolsReport,
  TypeExpression,
  WorkflowRequest,
} from "../../../../shared/index.ts";
import {
  type FunctionSource,
  functionId,
  isRecord,
  isUsableReport,
  OPENAPI,
  qualifiedId,
  SOURCE_FIELDS,
  type SourceField,
  sourceIn,
} from "../../../../shared/internal.ts";
import { isSame } from "./same.ts";
import { dialectOf, type Unplaced, type Workflow } from "./workflow.ts";

/** A file of functions, as the workflow holds it. */
export interface Source {
  readonly format: FunctionSource;
  readonly content: NonNullable<WorkflowRequest[SourceField]>[number];
}
export type SourceReport = ManifestReport | ToolsReport;

/** Without a report until the worker has read it. */
export type ReadSource = Source & { readonly report?: SourceReport | undefined };

export interface WrittenPort {
  readonly type: TypeExpression;
  readonly required?: boolean | null | undefined;
  readonly description?: string | null;
}

export interface FunctionSpec {
  readonly dialect: DialectName;
  /** The function is offered under another id. This is an operation's route, or the bare name of a tool whose list has a name. */
  readonly isFurtherId?: boolean;
  readonly generics: Readonly<Record<string, TypeExpression | null>>;
  readonly inputs: Readonly<Record<string, WrittenPort>>;
  readonly outputs: Readonly<Record<string, WrittenPort>>;
}

export interface Definitions {
  readonly functions: ReadonlyMap<string, FunctionSpec>;
  /** Each declared type's declaration, by name. */
  readonly types: ReadonlyMap<string, unknown>;
}

export function sourcesOf(workflow: Pick<Workflow, SourceField>): Source[] {
  return SOURCE_FIELDS.flatMap((field) =>
    (workflow[field] ?? []).map((content) => ({ format: sourceIn(field), content })),
  );
}

export function withSources<Holder extends Unplaced>(workflow: Holder, sources: readonly Source[]): Holder {
  const fields = SOURCE_FIELDS.flatMap((field) => {
    const contents = sources.filter(({ format }) => format.field === field).map(({ content }) => content);
    return contents.length > 0 || workflow[field] ? [[field, contents]] : [];
  });
  return { ...workflow, ...Object.fromEntries(fields) };
}

export function isSameSource(a: Source, b: Source): boolean {
  return a.format === b.format && isSame(a.content, b.content);
}

export function withoutSource(workflow: Workflow, gone: Source): Workflow {
  return withSources(
    workflow,
    sourcesOf(workflow).filter((source) => !isSameSource(source, gone)),
  );
}

export function withSource(workflow: Workflow, added: Source): Workflow {
  return withSources(workflow, [...sourcesOf(withoutSource(workflow, added)), added]);
}

/** A workflow's own `types` belong to its dialect alone. */
export function typesFor({ format }: Source, workflow: Pick<Workflow, "dialect" | "types">): Workflow["types"] {
  return dialectOf(workflow) === format.dialect ? workflow.types : undefined;
}

export function packageOf({ report }: ReadSource): string | undefined {
  return report && "name" in report ? (report.name ?? undefined) : undefined;
}

export function isUsable({ report }: ReadSource): boolean {
  return report !== undefined && isUsableReport(report);
}

/** A workflow holds an OpenAPI document among its tool lists, and only its report tells the two apart. */
export function kindOfSource({ format, report }: ReadSource): FunctionSource {
  return report && "openapi" in report ? OPENAPI : format;
}

/** A file that has neither a name nor a title is named by its first function. */
export function titleOf(source: ReadSource): string {
  const { report, format } = source;
  const [first, second] = Object.keys(report?.functions ?? {});
  const byTools = first !== undefined && !format.isPackage && `${first}${second ? " and others" : ""}`;
  return packageOf(source) ?? apiTitleOf(source) ?? (byTools || format.kind);
}

function apiTitleOf({ report }: ReadSource): string | undefined {
  return report && "title" in report ? report.title : undefined;
}

/** The loaded file that `source` seems to be a version of: by their name or, if they have none, by their functions. */
export function olderVersionOf(source: ReadSource, loaded: readonly ReadSource[]): ReadSource | undefined {
  const name = packageOf(source);
  const peers = loaded.filter((other) => other.format === source.format && packageOf(other) === name);
  if (name !== undefined) return peers[0];
  const shareIn = ({ report }: ReadSource): number => {
    const names = Object.keys(report?.functions ?? {});
    return names.filter((one) => Object.hasOwn(source.report?.functions ?? {}, one)).length / names.length;
  };
  return peers.filter((other) => shareIn(other) > 0).sort((a, b) => shareIn(b) - shareIn(a))[0];
}

export function functionsOf(source: ReadSource): [id: string, signature: FunctionSpec][] {
  const [format, own] = [source.format, packageOf(source)];
  return Object.entries(source.report?.functions ?? {})
    .filter(([, { workflow_eligible }]) => workflow_eligible)
    .flatMap(([name, summary]): [string, FunctionSpec][] => {
      const signature = { ...summary, dialect: format.dialect };
      const names = [...new Set([name, summary.route ?? name])];
      const qualified = format.isPackage || own === undefined ? [] : names.map((one) => qualifiedId(own, one));
      const ids = [...qualified, ...names.map((one) => functionId(format, own, one))];
      return ids.map((id, index) => [id, index === 0 ? signature : { ...signature, isFurtherId: true }]);
    });
}

/** Each function once, for a user to choose from. */
export function offered(functions: Iterable<[string, FunctionSpec]>): [id: string, signature: FunctionSpec][] {
  return [...functions].filter(([, { isFurtherId }]) => !isFurtherId);
}

export function declarationsOf({ report }: ReadSource): [name: string, declaration: unknown][] {
  return report && "types" in report ? Object.entries(report.types) : [];
}

export function definitionsOf(
  workflow: Pick<Workflow, "dialect" | "types" | "function_versions">,
  sources: readonly ReadSource[],
): Definitions {
  const functions = new Map(sources.flatMap(functionsOf));
  for (const [id, version] of Object.entries(workflow.function_versions ?? {})) {
    if (!version) functions.delete(id.normalize());
    else
      functions.set(id.normalize(), {
        dialect: version.dialect ?? dialectOf(workflow),
        generics: version.generics ?? {},
        inputs: wellFormed(version.inputs),
        outputs: wellFormed(version.outputs),
      });
  }
  return { functions, types: new Map([...Object.entries(workflow.types ?? {}), ...sources.flatMap(declarationsOf)]) };
}

/** Drops malformed ports, since a workflow is drawn before they are checked. */
function wellFormed(ports: FunctionSpec["inputs"] | null | undefined): FunctionSpec["inputs"] {
  return Object.fromEntries(Object.entries(ports ?? {}).filter(([, port]) => isRecord(port)));
}
