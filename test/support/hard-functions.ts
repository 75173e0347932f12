// The worst cases of generic ports, tool lists and diffs, in the form of worst-cases.ts.
import { call, chain, generic, genericChain, input, objectOf, times, wire } from "./graphs.ts";

const [WORKFLOW, TOOLS, DIFF] = ["/workflows/validate", "/tools/validate", "/diff"];
const EDGES = "/workflows/check-edges";
const keyed = (length, prefix, make) => Object.fromEntries(times(length, (i) => [`${prefix}${i}`, make(i)]));
const struct = (width, type) => `{${times(width, (i) => `f${i}: ${type}`)}}`;
const tools = (length, width, leaf, prefix = "t") =>
  times(length, (i) => ({ name: `${prefix}${i}`, inputSchema: objectOf(keyed(width, "p", leaf)) }));
const manifest = (functions, more) => JSON.stringify({ name: "p", functions, ...more });
const ports = (width, port, prefix = "p") => manifest({ f: { inputs: keyed(width, prefix, () => port) } });
const versions = (make, a, b) => ({ old: make(a), new: make(b) });

export const HARD_FUNCTIONS = [
  [
    "a candidate for each node of the longest chain",
    EDGES,
    () => ({ ...genericChain(5000, "Mass", "T"), candidates: times(4999, (i) => wire("n0", `n${i + 1}.a`)) }),
    "served",
  ],
  [
    "a cycle from each node of the longest chain",
    EDGES,
    () => ({ ...chain(5000), candidates: times(4999, (i) => wire(`n${4999 - (i >> 1)}`, `n${1 + (i >> 1)}.force`)) }),
    "served",
  ],
  ...[
    [100, "served"],
    [4999, "limit"],
  ].map(([length, outcome]) => [
    `another type for each node of a chain of ${length}`,
    EDGES,
    () => {
      const graph = genericChain(length, "Mass", "T");
      const candidates = times(length - 1, (i) => wire("other", `n${i + 1}.a`));
      return { ...graph, nodes: [...graph.nodes, input("other", "Force")], candidates };
    },
    outcome,
  ]),
  [
    "a thousand types of two dialects that tie for one generic name",
    WORKFLOW,
    () => ({
      function_versions: { f: generic({ T: null }, { all: "dict[str, T]" }) },
      nodes: [
        call("f", "f"),
        ...times(1000, (i) =>
          i % 2 ? input(`n${i}`, "Float") : input(`n${i}`, { type: "number" }, { dialect: "json-schema" }),
        ),
      ],
      edges: times(1000, (i) => wire(`n${i}`, "f.all")),
    }),
    "served",
  ],
  [
    "an event stream of notifications",
    TOOLS,
    () => ({ text: `${'data: {"method":"m"}\n\n'.repeat(60_000)}data: {"result":{"tools":[]}}\n\n` }),
    "served",
  ],
  ...["dict[str, T]", "Object"].map((all) => [
    `thousands of candidates for a ${all} of thousands of edges`,
    EDGES,
    () => ({
      function_versions: { f: generic({ T: null }, { all, one: "T" }) },
      nodes: [call("f", "f"), ...times(4999, (i) => input(`n${i}`, `{f${i}: Mass}`))],
      edges: times(4999, (i) => wire(`n${i}`, "f.all")),
      candidates: times(4999, (i) => wire(`n${i}`, "f.all")),
    }),
    "limit",
  ]),
  ["the longest chain of generic nodes", WORKFLOW, () => genericChain(5000, "Length[mm]", "T"), "served"],
  ["a type that deepens at each node", WORKFLOW, () => genericChain(5000, "Force", "list[T]"), "limit"],
  ["a type that doubles at each node", WORKFLOW, () => genericChain(5000, "Force", "{a: T, b: T}"), "limit"],
  ["a wide type through the longest chain", WORKFLOW, () => genericChain(5000, struct(3000, "Mass"), "T"), "limit"],
  [
    "thousands of types for one generic name",
    WORKFLOW,
    () => ({
      function_versions: { f: generic({ T: null }, { all: "dict[str, T]" }) },
      nodes: [call("f", "f"), ...times(4999, (i) => input(`n${i}`, `{f${i}: Mass}`))],
      edges: times(4999, (i) => wire(`n${i}`, "f.all")),
    }),
    "served",
  ],
  [
    "thousands of generic names on thousands of nodes",
    WORKFLOW,
    () => ({
      function_versions: {
        f: generic(
          keyed(2000, "T", () => "Float"),
          { a: `{${times(2000, (i) => `f${i}: T${i}`)}}` },
        ),
      },
      nodes: [input("x", struct(2000, "Mass")), ...times(4999, (i) => call(`n${i}`, "f"))],
      edges: times(4999, (i) => wire("x", `n${i}.a`)),
    }),
    "limit",
  ],
  [
    "thousands of edges between dialects",
    WORKFLOW,
    () => ({
      tools: [tools(1, 1, () => ({ type: "array", items: { type: "integer" } }))],
      nodes: times(2500, (i) => [input(`x${i}`, "list[Float]"), call(`n${i}`, "t0")]).flat(),
      edges: times(2500, (i) => wire(`x${i}`, `n${i}.p0`)),
    }),
    "served",
  ],
  ["a thousand tools", TOOLS, () => ({ text: tools(1000, 5, () => ({ type: "string" })) }), "served"],
  [
    "thousands of ports that share large definitions",
    TOOLS,
    () => {
      const $defs = { d: objectOf(keyed(3000, "f", () => ({ type: "string" }))) };
      return {
        text: [
          {
            name: "t",
            inputSchema: objectOf(
              keyed(3000, "p", () => ({ $ref: "#/$defs/d" })),
              [],
              { $defs },
            ),
          },
        ],
      };
    },
    "limit",
  ],
  [
    "a diff of two hundred tools with every port changed",
    DIFF,
    () => versions((type) => JSON.stringify(tools(200, 5, () => ({ type }))), "number", "integer"),
    "served",
  ],
  [
    "a diff in which thousands of tools are renamed",
    DIFF,
    () => versions((prefix) => tools(2000, 0, () => true, prefix), "get_the_item_", "got_the_item_"),
    "served",
  ],
  [
    "a diff in which thousands of ports are renamed",
    DIFF,
    () => versions((prefix) => ports(3000, { type: "Mass" }, prefix), "the_mass_of_", "the_mass_on_"),
    "served",
  ],
  [
    "a diff of thousands of long descriptions",
    DIFF,
    () => versions((unit) => ports(2000, { type: "Float", description: `(${unit}), `.repeat(50) }), "mm", "kN"),
    "limit",
  ],
  [
    "a diff of one wide type that thousands of ports use",
    DIFF,
    () =>
      versions(
        (leaf) =>
          manifest(
            { f: { inputs: keyed(3000, "p", () => ({ type: "W" })) } },
            { types: { W: { type: struct(2000, leaf) } } },
          ),
        "Mass",
        "Force",
      ),
    "limit",
  ],
  [
    "a diff against many long workflows",
    DIFF,
    () => ({ ...versions((type) => ports(1, { type }), "Mass", "Force"), workflows: times(100, () => chain(100)) }),
    "served",
  ],
];
