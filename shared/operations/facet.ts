// Is this FACET document well typed?
import * as v from "valibot";
import { checkNesting, checkRequest, userKeyed } from "../base/request.ts";
import { facet } from "../dialects/facet/index.ts";
import { checkDocument, type FacetContents } from "../documents/facet/check.ts";
import { type Lens, STANDARD_LENSES } from "../documents/facet/lenses.ts";
import { typeExpression, types } from "../scope/request-fields.ts";
import { openScope, type Scope } from "../scope/scope.ts";
import { fileContent, openDocument } from "../text/file-content.ts";
import { DocumentProblems, type DocumentReport } from "../text/places.ts";

const HostLens = v.object({ input: typeExpression, output: typeExpression });

export const FacetRequest = v.object({
  text: fileContent,
  inputs: v.nullish(userKeyed<unknown>("Run-time values by variable name. Give it to have them checked.")),
  lenses: v.nullish(userKeyed<v.InferInput<typeof HostLens>>("A host's own lenses by name, each as {input, output}.")),
  types,
});
export type FacetRequest = v.InferInput<typeof FacetRequest>;

export interface FacetReport extends DocumentReport, FacetContents {}

/**
 * Checks a FACET document's variables, inputs, pipelines and interfaces, without running it.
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
  const { text, encoding } = openDocument(checked.text, ["body", "text"]);
  const problems = new DocumentProblems(text);
  if (encoding !== "UTF-8") {
    const offset = encoding === "Windows-1252" ? Math.max(text.search(/[^\n\t -~]/), 0) : 0;
    problems.error(offset, {
      code: "F003",
      message: `The file is saved as ${encoding}, and FACET demands UTF-8`,
      hint: "Save it as UTF-8.",
    });
  }
  let contents: FacetContents = { variables: {}, tools: [] };
  problems.withinBudget(() => {
    contents = checkDocument({ problems, scope, lenses, inputs });
  });
  return { ...problems.report(), ...contents };
}

function hostLenses(written: Readonly<Record<string, unknown>>, scope: Scope): [string, Lens][] {
  return Object.entries(written).map(([name, lens]) => {
    const loc = ["body", "lenses", name];
    const { input, output } = checkRequest(HostLens, lens, loc);
    return [name, { input: scope.read(input, [...loc, "input"]), output: scope.read(output, [...loc, "output"]) }];
  });
}
