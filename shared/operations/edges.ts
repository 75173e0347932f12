// Could these edges be added to this graph?
import * as v from "valibot";
import { Budget } from "../base/budget.ts";
import { type ErrorDetail, recover } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { checkCount, checkRequest, documented } from "../base/request.ts";
import { BoundGraph } from "../workflow/bound-graph.ts";
import { EdgeChecker, type EdgeVerdict } from "../workflow/check-edge.ts";
import { readGraph } from "../workflow/graph.ts";
import { ownFunctions } from "../workflow/library.ts";
import { WorkflowEdge, type WorkflowRequest } from "../workflow/request.ts";
import type { WorkflowDialects } from "../workflow/scopes.ts";
import { Suggester } from "../workflow/suggestions.ts";

export const EdgeQuestions = v.object({
  candidates: documented(v.array(v.omit(WorkflowEdge, ["alias"])), "Edges, each judged as if it alone were added."),
  keep_adapters: v.nullish(
    documented(v.boolean(), "With suggest: go on from what a candidate's own adapter gives, and do not replace it."),
  ),
});
export type EdgesRequest = WorkflowRequest & v.InferInput<typeof EdgeQuestions>;

export interface EdgesResult {
  /** In the order asked: a verdict, or why the edge cannot be judged. */
  readonly results: readonly (EdgeVerdict | { readonly detail: readonly ErrorDetail[] })[];
}

export function checkEdges(
  request: EdgesRequest,
  dialects: WorkflowDialects,
  budget = new Budget(),
  library = ownFunctions(),
): EdgesResult {
  checkCount(request, "candidates", LIMITS.pairs);
  const { candidates: asked, keep_adapters } = checkRequest(EdgeQuestions, request);
  const graph = readGraph(request, dialects, budget, library);
  const bound = new BoundGraph(graph);
  const candidates = new EdgeChecker(bound, request);
  const judged = asked.map((edge, index) => {
    try {
      return candidates.judge(edge, ["body", "candidates", index]);
    } catch (error) {
      return { detail: recover(error) };
    }
  });
  const suggester = request.suggest && new Suggester(bound, keep_adapters ?? false);
  const results = judged.map((one) => {
    if ("detail" in one) return one;
    return suggester && one.verdict.compatibility === "REFUSED"
      ? { ...one.verdict, ...one.suggest(suggester) }
      : one.verdict;
  });
  return { results };
}
