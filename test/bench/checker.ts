// What a drag costs an editor with a large library: one output against every input of a text-to-image graph.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { checkEdges, createChecker } from "../../shared/index.ts";
import { generic, having, into, listOf, objectOf, times, wire } from "../support/graphs.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";

/** The sizes are those of InvokeAI's node library: 307 functions with about 2,200 ports, and 72 named types. */
const [FUNCTIONS, TYPES] = [307, 72];
const CALLS = 10_000;

const ref = (index) => ({ $ref: `Field${index % TYPES}` });
const orNull = (...members) => ({ anyOf: [...members, { type: "null" }] });

/** Every named type but the first few holds earlier ones, as a model's fields hold its parts. */
const typeAt = (i) => ({
  "x-brand": `Field${i}`,
  ...objectOf(
    {
      name: { type: "string" },
      weight: { type: "number", minimum: 0, maximum: 1 + i },
      ...(i > 3 && { model: ref(i % 4), parts: listOf(ref(i >> 1)), mask: orNull(ref(i % 3)) }),
    },
    ["name"],
  ),
});

const PORT_TYPES = [
  (i) => orNull(ref(i)),
  (i) => ({ type: "integer", minimum: i % 5, maximum: 64 * (1 + (i % 16)) }),
  (i) => orNull(ref(i), listOf(ref(i))),
  () => ({ type: "boolean" }),
  (i) => ({ type: "string", enum: times(3 + (i % 20), (at) => `option_${at}`) }),
  (i) => ({ type: "number", exclusiveMinimum: 0, maximum: 1 + (i % 9) }),
  () => ({ type: "string" }),
];

const functionAt = (i) => ({
  inputs: Object.fromEntries(
    times(i % 40 === 3 ? 20 : 3 + (i % 5), (at) => [
      `input_${at}`,
      { type: PORT_TYPES[at % 7](i + at), required: at === 0 },
    ]),
  ),
  outputs: { value: { type: ref(i + 1), required: true }, width: { type: { type: "integer" }, required: true } },
});

export const library = {
  dialect: "json-schema",
  types: Object.fromEntries(times(TYPES, (i) => [`Field${i}`, typeAt(i)])),
  function_versions: {
    ...Object.fromEntries(times(FUNCTIONS - 1, (i) => [`f${i}`, functionAt(i)])),
    collect: generic({ T: null }, { item: listOf({ $ref: "T" }) }, { value: listOf({ $ref: "T" }) }),
  },
};

const ids = times(11, (i) => `f${40 + i}`);
export const graph = {
  lenient: true,
  nodes: [...ids.map((id) => having(id, id, { input_1: 8 })), having("collect", "collect", {})],
  edges: [...ids.slice(1).map((id, at) => wire(ids[at], `${id}.input_0`)), into("f40", "collect.item", 0)],
};
const dragFrom = (source) =>
  graph.nodes.flatMap(({ node_key }) =>
    Object.keys(library.function_versions[node_key].inputs).map((port) => wire(source, `${node_key}.${port}`)),
  );

function heapAfterCollection() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

export async function checker() {
  const text = JSON.stringify(library);
  const made = createChecker(JSON.parse(text));
  // A drag from the first node closes no cycle, so every port is compared.
  const question = { ...graph, candidates: dragFrom("f40") };
  console.log(
    `A drag over ${question.candidates.length} ports, with ${FUNCTIONS} functions in ${Math.round(text.length / 1000)} KB`,
  );
  // Each call has a schema of its own, so a cache that kept anything of a call would grow. This comes first,
  // since what the timing leaves to be collected would hide that.
  const heaps = [];
  for (let call = 1; call <= CALLS; call++) {
    const type_expr = { anyOf: [ref(call), { type: "string", pattern: `^a{${call % 50}}${call}$` }] };
    const nodes = [...graph.nodes, { node_key: "typed", node_kind: "input", input_spec: { type_expr } }];
    made.checkEdges({ ...graph, nodes, candidates: dragFrom("typed").slice(call % 60, (call % 60) + 8) });
    if (call % 1000 === 0) heaps.push(heapAfterCollection());
  }
  // One collection may free more than the next, so each end is a median of three.
  const growth = median(heaps.slice(-3)) - median(heaps.slice(0, 3));
  line(
    `the heap's growth over ${CALLS.toLocaleString("en")} calls`,
    `${growth.toFixed(2)} MB`,
    "1 at most",
    growth <= 1,
  );

  const milliseconds = (count, run) => () =>
    microsecondsEach(
      times(count, () => 0),
      run,
    ) / 1000;
  const { parsing, creating, plain, dragging } = await interleaved(31, {
    parsing: milliseconds(10, () => JSON.parse(text)),
    creating: milliseconds(1, () => createChecker(library)),
    plain: milliseconds(1, () => checkEdges({ ...library, ...question })),
    dragging: milliseconds(10, () => made.checkEdges(question)),
  });
  const ratio = median(dragging.map((time, round) => time / parsing[round]));
  line("checkEdges, given the library each time", `${median(plain).toFixed(1)} ms`);
  line("createChecker", `${median(creating).toFixed(1)} ms`);
  line("its checkEdges", `${median(dragging).toFixed(1)} ms`, "16 at most", median(dragging) <= 16);
  line("that ÷ JSON.parse of the library", ratio.toFixed(1), "10 at most", ratio <= 10);
}
