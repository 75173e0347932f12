// Is this FACET document well typed?
import * as v from "valibot";
import { refuse } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { checkNesting, checkRequest, userKeyed } from "../base/request.ts";
import { describeValue } from "../base/words.ts";
import { facet } from "../dialects/facet/index.ts";
import { checkDocument, type FacetContents } from "../documents/facet/check.ts";
import { type Lens, STANDARD_LENSES } from "../documents/facet/lenses.ts";
import { sourcesOf } from "../documents/facet/sources.ts";
import { typeExpression, types } from "../scope/request-fields.ts";
import { openScope, type Scope } from "../scope/scope.ts";
import type { Decoded } from "../text/decode.ts";
import { fileContent, openDocument } from "../text/file-content.ts";
import type { DocumentReport } from "../text/places.ts";

const HostLens = v.object({ input: typeExpression, output: typeExpression });

export const FacetRequest = v.object({
  text: fileContent,
  files: v.nullish(
    userKeyed("The files that it imports, by path from its own folder. Give it to have imports followed.", fileContent),
  ),
  inputs: v.nullish(userKeyed("Run-time values by variable name. Give it to have them checked.")),
  lenses: v.nullish(userKeyed("A host's own lenses by name.", HostLens)),
  types,
});
export type FacetRequest = v.InferInput<typeof FacetRequest>;

export interface FacetReport extends DocumentReport, FacetContents {}

/**
 * Resolves a FACET document and checks its types, without running it.
 *
 * @example
 * validateFacet({ text: "@vars\n  bad: 42 |> trim()\n" }).problems[0]?.code; // "F451"
 */
export function validateFacet(request: FacetRequest): FacetReport {
  const checked = checkRequest(FacetRequest, request);
  const scope = openScope(facet, checked.types);
  const inputs = checked.inputs ?? undefined;
  for (const [name, value] of Object.entries(inputs ?? {})) checkNesting(value, ["body", "inputs", name]);
  const lenses = new Map([...STANDARD_LENSES, ...hostLenses(checked.lenses ?? {}, scope)]);
  const sources = sourcesOf(
    openDocument(checked.text, ["body", "text"], LIMITS.bodyBytes),
    checked.files ? filesOf(checked.files) : undefined,
  );
  const { problems } = sources;
  let contents: FacetContents = { variables: {}, tools: [] };
  problems.withinBudget(() => {
    contents = checkDocument(sources, { scope, lenses, inputs });
  });
  return { ...problems.report(), ...contents };
}

function filesOf(written: Readonly<Record<string, unknown>>): [string, Decoded][] {
  const entries = Object.entries(written);
  if (entries.length > LIMITS.files)
    refuse("limit", ["body", "files"], `There are ${entries.length} files, and the limit is ${LIMITS.files}`);
  return entries.map(([path, content]) => {
    const loc = ["body", "files", path];
    if (!v.is(fileContent, content))
      return refuse("invalid", loc, `A file must be text, but is ${describeValue(content)}`);
    return [path, openDocument(content, loc, LIMITS.bodyBytes)];
  });
}

function hostLenses(written: Readonly<Record<string, unknown>>, scope: Scope): [string, Lens][] {
  return Object.entries(written).map(([name, lens]) => {
    const loc = ["body", "lenses", name];
    const { input, output } = checkRequest(HostLens, lens, loc);
    return [name, { input: scope.read(input, [...loc, "input"]), output: scope.read(output, [...loc, "output"]) }];
  });
}
