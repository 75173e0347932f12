// Ten times the input: how much more time and memory?
import { GCProfiler, getHeapStatistics } from "node:v8";
import {
  checkConnection,
  checkConnections,
  diff,
  suggestAdapters,
  validateManifest,
  validateWorkflow,
} from "../../shared/index.ts";
import {
  call,
  chain,
  generic,
  genericChain,
  having,
  input,
  into,
  listOf,
  objectOf,
  signature,
  times,
  wire,
} from "../support/graphs.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";

const struct = (width, type) => `{${times(width, (i) => `f${i}: ${type}`).join(", ")}}`;
export const manifestOf = (functions) =>
  `name: big\nfunctions:\n${times(functions, (i) => `  f${i}:\n    inputs:\n${times(4, (port) => `      p${port}:\n        type: Length[mm]\n        description: A span\n`).join("")}    outputs:\n      out:\n        type: Force\n`).join("")}`;

const dialect = "json-schema";
const schemas = (make) => (n) =>
  JSON.parse(JSON.stringify({ dialect, source: make(n, { type: "integer" }), target: make(n, { type: "number" }) }));

/** Half of the functions take the source and half give the target, and only the last two of them meet. */
const converters = (n) => ({
  suggest: true,
  function_versions: {
    sink: signature({ p: "Length" }),
    ...Object.fromEntries(
      times(n, (i) => [
        `f${i}`,
        i % 2
          ? signature({ p: "Force" }, { q: `{a${i}: Mass}` })
          : signature({ p: `{${i === n - 2 ? "a" : "b"}${i + 1}: Mass}` }, { q: "Length" }),
      ]),
    ),
  },
  nodes: [input("load", "Force"), call("sink", "sink")],
  edges: [wire("load", "sink.p")],
});

const T = { $ref: "T" };

/** Each node runs over a list, of which it gets the first element by an edge and the second as a value. */
const scattered = (n) => ({
  dialect,
  function_versions: { step: generic({ T: null }, { a: objectOf({ all: listOf(T) }) }, { value: T }) },
  nodes: [
    input("n0", listOf({ type: "integer" })),
    ...times(n - 1, (i) => having(`n${i + 1}`, "step", { a: [{}, { all: [1] }] }, ["a"])),
  ],
  edges: times(n - 1, (i) => into(`n${i}`, `n${i + 1}.a`, 0, "all")),
});

const intoOnePort = (dialect, element, version) => (n) => ({
  dialect,
  function_versions: { gather: version },
  nodes: [...times(n, (i) => input(`n${i}`, element)), call("all", "gather")],
  edges: times(n, (i) => into(`n${i}`, "all.a", i)),
});

const CASES = [
  ["fields", 100, checkConnection, (n) => ({ source: struct(n, "Force"), target: struct(n, "Float") })],
  [
    "pairs",
    200,
    checkConnections,
    (n) => ({ pairs: times(n, (i) => ({ source: `{f${i}: Force}`, target: `{f${i}: ${i % 2 ? "Float" : "Mass"}}` })) }),
  ],
  [
    "properties of a schema",
    100,
    checkConnection,
    schemas((n, leaf) => objectOf(Object.fromEntries(times(n, (i) => [`p${i}`, leaf])))),
  ],
  [
    "members of an enum",
    100,
    checkConnection,
    (n) => ({ dialect, source: { enum: times(n, (i) => `v${i}`) }, target: { enum: times(n + 1, (i) => `v${i}`) } }),
  ],
  [
    "members of a tagged union",
    20,
    checkConnection,
    schemas((n, leaf) => ({ oneOf: times(n, (i) => objectOf({ kind: { const: `k${i}` }, [`p${i}`]: leaf })) })),
  ],
  ["fields to adapt", 100, suggestAdapters, (n) => ({ source: struct(n, "Length[mm]"), target: struct(n, "Length") })],
  ["functions searched for chains", 100, validateWorkflow, converters],
  ["nodes", 100, validateWorkflow, chain],
  ["generic nodes", 100, validateWorkflow, (n) => genericChain(n, "Length[mm]", "T")],
  ["scattered generic nodes", 100, validateWorkflow, scattered],
  ["edges into one list", 100, validateWorkflow, intoOnePort("mecapy", "Force", signature({ a: "list[Force]" }))],
  [
    "edges into one generic schema",
    100,
    validateWorkflow,
    intoOnePort(dialect, { type: "integer" }, generic({ T: null }, { a: listOf(T) }, { value: T })),
  ],
  ["functions in a diff", 20, diff, (n) => ({ old: manifestOf(n), new: manifestOf(n).replaceAll("[mm]", "") })],
  ["functions in a manifest", 20, validateManifest, (n) => ({ text: manifestOf(n) })],
];

/** All that was allocated, which bounds the peak from above. */
function bytesAllocated(run) {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  run();
  const after = getHeapStatistics().used_heap_size;
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return freed.reduce((total, bytes) => total + bytes, after - before);
}

export async function growth() {
  console.log("Ten times the input");
  for (const [name, usual, operation, make] of CASES) {
    const measured = (size, repeats) => {
      const inputs = new Array(repeats).fill(make(size));
      return () => ({
        time: microsecondsEach(inputs, operation),
        memory: bytesAllocated(() => microsecondsEach(inputs, operation)) / repeats,
      });
    };
    const { small, large } = await interleaved(15, { small: measured(usual, 50), large: measured(10 * usual, 5) });
    const [time, memory] = ["time", "memory"].map((key) =>
      median(large.map((round, index) => round[key] / small[index][key])),
    );
    line(
      `${usual} → ${10 * usual} ${name}`,
      `time × ${time.toFixed(1)}, memory × ${memory.toFixed(1)}`,
      "12 at most",
      time <= 12 && memory <= 12,
    );
  }
}
