// The most costly graphs with values, paths, scatter and generic schemas that we know of.
import { call, generic, having, input, into, listOf, nest, objectOf, signature, times, wire } from "./graphs.ts";

const [WORKFLOW, EDGES, PORTS] = ["validate", "check-edges", "describe-ports"].map((name) => `/workflows/${name}`);
const dialect = "json-schema";
const [T, integer] = [{ $ref: "T" }, { type: "integer" }];
const named = (length, make) => Object.fromEntries(times(length, (i) => [`f${i}`, make(i)]));

/** One port of `type`, with an edge from an input of `source` at each of `paths`. */
const built = (type, source, paths, value, more = {}) => ({
  function_versions: { f: signature({ x: type }) },
  nodes: [input("s", source), having("n", "f", value === undefined ? {} : { x: value })],
  edges: paths.map((target_path) => ({ ...wire("s", "n.x"), target_path })),
  ...more,
});

/** One node, and no edge. */
const alone = (values, scatter) => ({ ...built("Force", "Force", []), nodes: [having("n", "f", values, scatter)] });

const chain = (length, output, node = (key) => call(key, "step"), path = []) => ({
  dialect,
  function_versions: { step: generic({ T: null }, { a: T }, { value: output }) },
  nodes: [input("n0", integer), ...times(length, (i) => node(`n${i + 1}`))],
  edges: times(length, (i) => into(`n${i}`, `n${i + 1}.a`, ...path)),
});

const indexes = (length, step = 1) => times(length, (i) => [i * step]);
const cases = (count) => ({ oneOf: times(count, (i) => objectOf({ kind: { const: i }, value: { minimum: -i } })) });
const tangle = {
  $ref: "#/$defs/f0",
  $defs: named(30, () => objectOf({ ...named(30, (i) => ({ $ref: `#/$defs/f${i}` })), value: T }, [])),
};

/** 2⁴⁰ ways lead through its unions to `last`. */
const ladder = (last) => ({
  $ref: "#/$defs/f0",
  $defs: named(40, (i) => {
    const rung = (maximum) => ({ $ref: `#/$defs/f${i + 1}`, properties: { a: { maximum }, b: true } });
    return i < 39 ? { anyOf: [1, 2].map(rung) } : last;
  }),
});

const described = (type, count) => ({
  dialect,
  function_versions: { f: generic({ T: null }, { x: type }) },
  nodes: [call("n", "f")],
  ports: times(count, () => ({ node_key: "n", side: "inputs", port: "x" })),
});

/** As in `WORST_CASES`. */
export const HARD_WIRING = [
  ["5,000 descriptions of a ladder of unions", PORTS, () => described(ladder({ enum: [1, 2] }), 5000), "limit"],
  ["5,000 descriptions of a tangle", PORTS, () => described(tangle, 5000), "limit"],
  ["5,000 descriptions of 5,000 choices", PORTS, () => described({ enum: times(5000, String) }, 5000), "limit"],
  ["a description of 4,000 fields", PORTS, () => described(objectOf(named(4000, () => integer)), 1), "served"],
  [
    "a path through a ladder of unions",
    WORKFLOW,
    () => built(ladder(true), integer, [["a"]], undefined, { dialect }),
    "limit",
  ],
  [
    "a value beside a path through it",
    WORKFLOW,
    () => built(ladder(true), integer, [["b"]], { a: 1 }, { dialect }),
    "limit",
  ],
  [
    "a tool whose inputs are that ladder",
    WORKFLOW,
    () => ({ tools: [[{ name: "t", inputSchema: ladder(true) }]], nodes: [call("n", "t")] }),
    "limit",
  ],
  [
    "a path through it to a generic name",
    WORKFLOW,
    () => ({
      ...built(true, integer, [["b"]]),
      dialect,
      function_versions: { f: generic({ T: null }, { x: ladder(T) }) },
    }),
    "limit",
  ],
  ["the largest index", WORKFLOW, () => built("list[Force]", "Force", [[Number.MAX_SAFE_INTEGER]]), "served"],
  ["10,000 far indexes", WORKFLOW, () => built("list[Force]", "Force", indexes(10_000, 4e9)), "served"],
  [
    "10,000 short gaps",
    WORKFLOW,
    () => built(listOf(integer), integer, indexes(10_000, 9), undefined, { dialect }),
    "limit",
  ],
  [
    "a list that needs 10¹⁵ elements",
    WORKFLOW,
    () => built({ ...listOf(true), minItems: 1e15 }, true, [[0]], undefined, { dialect }),
    "served",
  ],
  ["a path of 500,000 steps", WORKFLOW, () => built("Object", "Force", [times(500_000, () => 0)]), "limit"],
  [
    "5,000 paths of 64 steps",
    WORKFLOW,
    () =>
      built(
        "Object",
        "Force",
        times(5000, (i) => [`f${i}`, ...times(63, () => 0)]),
      ),
    "limit",
  ],
  [
    "10,000 edges at one path",
    WORKFLOW,
    () =>
      built(
        "list[Force]",
        "Force",
        times(10_000, () => [0]),
      ),
    "served",
  ],
  [
    "10,000 edges into one list",
    WORKFLOW,
    () => built(listOf(integer), integer, indexes(10_000), undefined, { dialect }),
    "served",
  ],
  [
    "10,000 edges into a list of unique items",
    WORKFLOW,
    () => built({ ...listOf(integer), uniqueItems: true }, integer, indexes(10_000), undefined, { dialect }),
    "served",
  ],
  [
    "an edge over a value of 500,000 elements",
    WORKFLOW,
    () =>
      built(
        "list[Force]",
        "Force",
        [[0]],
        times(500_000, () => 1),
      ),
    "limit",
  ],
  [
    "an edge into a union of 2,000 cases",
    WORKFLOW,
    () => built(cases(2000), integer, [["value"]], { kind: 7 }, { dialect }),
    "served",
  ],
  ["values for 100,000 ports that are not there", WORKFLOW, () => alone(named(100_000, () => 1)), "limit"],
  ["a scatter over 300,000 names", WORKFLOW, () => alone({}, Array(300_000).fill("x")), "served"],
  [
    "5,000 scattered nodes of 1,000 ports",
    WORKFLOW,
    () => ({
      dialect,
      function_versions: {
        f: signature(
          { x: integer },
          named(1000, (maximum) => ({ maximum })),
        ),
      },
      nodes: times(5000, (i) => having(`n${i}`, "f", { x: [] }, ["x"])),
    }),
    "limit",
  ],
  [
    "5,000 tools whose inputs are judged whole",
    WORKFLOW,
    () => ({
      tools: [[{ name: "t", inputSchema: cases(20) }]],
      nodes: times(5000, (i) => having(`n${i}`, "t", { kind: i % 20, value: i })),
    }),
    "limit",
  ],
  ["a schema that doubles at each node", WORKFLOW, () => chain(200, objectOf({ a: T, b: T })), "limit"],
  [
    "a schema that deepens by a definition",
    WORKFLOW,
    () => chain(4000, { $ref: "#/$defs/a", $defs: { a: { anyOf: [T, { type: "null" }] } } }),
    "limit",
  ],
  [
    "a list that deepens by scatter",
    WORKFLOW,
    () => chain(4000, T, (key) => having(key, "step", {}, ["a"]), [0]),
    "limit",
  ],
  ["4,999 generic schemas in a row", WORKFLOW, () => chain(4999, T), "served"],
  ["30 generic definitions that all refer to one another", WORKFLOW, () => chain(2, tangle), "limit"],
  [
    "a generic name from a value of 100,000 shapes",
    WORKFLOW,
    () => ({
      dialect,
      function_versions: { f: generic({ T: null }, { x: listOf(T) }, { value: T }) },
      nodes: [having("n", "f", { x: times(100_000, (i) => ({ [i]: 1 })) })],
    }),
    "limit",
  ],
  [
    "a generic name from a value 120 levels deep",
    WORKFLOW,
    () => ({
      function_versions: { f: generic({ T: null }, { x: "T" }, { value: "T" }) },
      nodes: [having("n", "f", { x: nest(120, 1, (a) => ({ a })) })],
    }),
    "served",
  ],
  [
    "5,000 candidates beside 5,000 parts",
    EDGES,
    () => ({
      ...built("list[Force]", "Force", indexes(5000)),
      candidates: indexes(5000).map((path) => into("s", "n.x", ...path)),
    }),
    "limit",
  ],
  [
    "5,000 lists that each have their own search",
    WORKFLOW,
    () => ({
      tools: times(5000, (i) => ({ name: `l${i}`, tools: [{ name: "search", inputSchema: { maxProperties: i } }] })),
      nodes: times(5000, (i) => call(`n${i}`, "search")),
      edges: [wire("n0", "n1.x")],
    }),
    "served",
  ],
  [
    "5,000 bounds to excuse",
    "/types/check-connection",
    () => ({
      dialect,
      lenient: true,
      source: objectOf(named(5000, () => integer)),
      target: objectOf(named(5000, (minimum) => ({ minimum }))),
    }),
    "served",
  ],
];
