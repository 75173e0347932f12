// Values, paths, scatter, adapters and generics together, held against an interpreter and against the report.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkEdges, createChecker, describePorts, diff, validateWorkflow } from "../../shared/index.ts";
import { listFaults } from "../../shared/internal.ts";
import { seededPick } from "../support/graphs.ts";
import { interpret } from "../support/interpreter.ts";
import {
  DEFINITIONS,
  IMPLEMENTATIONS,
  portsOfNode,
  someEdge,
  someGraph,
  sourceValues,
} from "../support/wired-graphs.ts";

// One run draws hundreds of graphs.
const numRuns = Math.min(Math.ceil(Number(process.env.FUZZ_RUNS) / 8), 1000);
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 27), numRuns, endOnFailure: true };

/** Gives `check` a seeded way to choose from a list. */
const forChoices = (check, runs = RUNS) =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 2 ** 31 - 2 }), (seed) => {
      check(seededPick(seed));
    }),
    runs,
  );

const narrowings = ({ warnings }) => warnings.filter(({ code }) => code === "narrowing" || code === "undecided");
const isSure = (report) => report.valid && narrowings(report).length === 0;
const isUnfinished = (_report, faults) => faults.every(({ code }) => code === "unconnected_function_inputs");
const shown = ({ nodes, edges, strict, lenient }) =>
  JSON.stringify({ nodes: nodes.filter(({ node_kind }) => !node_kind), edges, strict, lenient });
const someOptions = (pick) => ({ lenient: pick([false, true]), strict: pick([false, false, true]) });
const candidatesFor = (pick, { nodes }) =>
  nodes.flatMap((node) =>
    node.node_kind
      ? []
      : portsOfNode(node).flatMap((port) => [1, 2, 3, 4].map(() => someEdge(pick, nodes, node, port))),
  );

test("where the report is valid with no narrowing, every node gets values of its ports' types", async () => {
  const seen = { value: 0, path: 0, scatter: 0, adapter: 0, chained: 0, all: 0 };
  await forChoices(
    (pick) => {
      const graph = someGraph(pick, 6, someOptions(pick), isSure);
      for (let run = 0; run < 6; run++)
        expect(interpret(graph, IMPLEMENTATIONS, sourceValues(pick)), shown(graph)).toEqual([]);
      const { resolved } = validateWorkflow(graph);
      seen.value += graph.nodes.filter(({ values = {} }) => Object.keys(values).length > 0).length;
      for (const { source_node_key, target_node_key, target_path, adapter } of graph.edges) {
        const { scatter } = graph.nodes.find(({ node_key }) => node_key === target_node_key);
        const features = { path: target_path.length > 0, scatter, adapter, chained: resolved[source_node_key] };
        for (const [name, isUsed] of Object.entries(features)) if (isUsed) seen[name]++;
        if (adapter && scatter && target_path.length > 1 && resolved[target_node_key]) seen.all++;
      }
    },
    { ...RUNS, numRuns: 2 * numRuns },
  );
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(numRuns / 25);
});

test("an allowed candidate adds no fault but on the edges that it breaks, and a refused one adds a fault", async () => {
  const counts = { allowed: 0, refused: 0 };
  await forChoices((pick) => {
    const graph = someGraph(pick, 4, someOptions(pick), pick([({ valid }) => valid, isUnfinished]));
    const candidates = candidatesFor(pick, graph);
    const wasValid = validateWorkflow(graph).valid;
    for (const [turn, verdict] of checkEdges({ ...graph, candidates }).results.entries()) {
      const kept = [...graph.edges.keys()].filter((index) => !verdict.replaces?.includes(index));
      const next = { ...graph, edges: [...kept.map((index) => graph.edges[index]), candidates[turn]] };
      const after = validateWorkflow(next);
      const context = `${JSON.stringify(verdict)} ${shown(next)}`;
      // An input that is still to be fed is no fault of the edge.
      const faults = listFaults(after).filter(
        ({ code, edge }) => code !== "unconnected_function_inputs" || edge === kept.length,
      );
      if (verdict.detail) expect(after.valid, context).toBe(false);
      else if (verdict.compatibility === "REFUSED") expect(++counts.refused && faults, context).not.toEqual([]);
      else if (verdict.breaks.length > 0) expect(faults, context).not.toEqual([]);
      else
        expect(
          ++counts.allowed && faults.filter(({ code }) => wasValid || code !== "unconnected_function_inputs"),
          context,
        ).toEqual([]);
      if (verdict.fit === "safe" && wasValid)
        expect(
          narrowings(after).filter(({ edge }) => edge === kept.length),
          context,
        ).toEqual([]);
    }
  });
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(numRuns);
});

test("a suggested adapter mends its edge", async () => {
  let tried = 0;
  await forChoices((pick) => {
    const isRefusedOnce = (_report, faults) =>
      faults.every(({ edge, code }) => code === "subtyping_violations" && edge !== undefined);
    const graph = someGraph(pick, 4, someOptions(pick), isRefusedOnce);
    for (const { edge, adapters = [] } of validateWorkflow({ ...graph, suggest: true }).subtyping_violations)
      for (const { steps } of adapters) {
        const next = { ...graph, edges: graph.edges.with(edge, { ...graph.edges[edge], adapter: steps }) };
        tried++;
        expect(
          validateWorkflow(next).subtyping_violations.filter((fault) => fault.edge === edge),
          shown(next),
        ).toEqual([]);
      }
  });
  expect(tried).toBeGreaterThan(numRuns / 5);
});

test("a checker gives the answers of the plain functions, whatever it was asked before", async () => {
  const checker = createChecker(DEFINITIONS);
  await forChoices((pick) => {
    const request = someGraph(pick, 5, { ...someOptions(pick), suggest: pick([false, true]) }, () =>
      pick([true, false]),
    );
    const { function_versions: _versions, tools: _tools, ...graph } = request;
    const candidates = candidatesFor(pick, graph);
    expect(checker.validateWorkflow(graph)).toEqual(validateWorkflow(request));
    expect(checker.checkEdges({ ...graph, candidates })).toEqual(checkEdges({ ...request, candidates }));
  });
});

test("the order of nodes and edges does not change valid", async () => {
  await forChoices((pick) => {
    const graph = someGraph(pick, 4, someOptions(pick), ({ valid }) => valid || pick([true, ...Array(30).fill(false)]));
    const reversed = { ...graph, nodes: graph.nodes.toReversed(), edges: graph.edges.toReversed() };
    expect(validateWorkflow(reversed).valid, shown(graph)).toBe(validateWorkflow(graph).valid);
  });
});

test("a diff's broken is the faults that the workflow has with the new version", async () => {
  const [[old]] = DEFINITIONS.tools;
  const { inputSchema } = old;
  const versions = [
    { ...old, inputSchema: { ...inputSchema, oneOf: [{ required: ["a", "b"] }] } },
    { ...old, inputSchema: { ...inputSchema, properties: { a: { type: "string" }, b: { const: "b" } } } },
    { ...old, outputSchema: { type: "array" } },
  ];
  let broken = 0;
  await forChoices(
    (pick) => {
      const graph = someGraph(pick, 3, someOptions(pick), ({ valid }) => valid, {
        ids: ["lookup", "second"],
        tries: 400,
      });
      for (const next of versions) {
        const faults = listFaults(validateWorkflow({ ...graph, tools: [[next]] }));
        broken += faults.length;
        expect(diff({ old: [old], new: [next], workflows: [graph] }).broken).toEqual(
          faults.map((fault) => ({ workflow: 0, ...fault })),
        );
      }
    },
    { ...RUNS, numRuns: Math.ceil(numRuns / 4) },
  );
  expect(broken).toBeGreaterThan(numRuns / 10);
});

test("each part that a port is said to have can be described, and each suggestion that keeps an adapter is allowed", async () => {
  const seen = { parts: 0, kept: 0 };
  await forChoices((pick) => {
    const graph = someGraph(pick, 4, someOptions(pick), isUnfinished);
    const candidates = candidatesFor(pick, graph).filter(() => pick([true, false, false]));
    const ports = candidates.map((edge) => ({
      node_key: edge.target_node_key,
      side: "inputs",
      port: edge.target_port,
    }));
    const deeper = describePorts({ ...graph, ports }).results.flatMap(({ parts }, at) =>
      parts.map((key) => ({ ...ports[at], path: [key] })),
    );
    for (const result of describePorts({ ...graph, ports: deeper }).results)
      expect(result.detail, shown(graph)).toBeUndefined();
    seen.parts += deeper.length;

    const adapted = candidates.filter(({ adapter }) => adapter?.length);
    const { results } = checkEdges({ ...graph, suggest: true, keep_adapters: true, candidates: adapted });
    const mended = results.flatMap(({ adapters = [] }, at) =>
      adapters.map(({ steps }) => {
        expect(steps.slice(0, adapted[at].adapter.length)).toEqual(adapted[at].adapter);
        return { ...adapted[at], adapter: steps };
      }),
    );
    for (const { fit } of checkEdges({ ...graph, candidates: mended }).results)
      expect(fit, shown(graph)).not.toBe("incompatible");
    seen.kept += mended.length;
  });
  expect(Math.min(seen.parts, seen.kept)).toBeGreaterThan(0);
});
