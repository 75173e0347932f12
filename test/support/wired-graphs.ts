// Generated graphs in which values, paths, scatter, adapters, generics, brands and dialects all meet.
import { validateWorkflow } from "../../shared/index.ts";
import { listFaults } from "../../shared/internal.ts";
import { call, generic, input, listOf, objectOf, signature, wire } from "./graphs.ts";
import { hasTag, meets, plain, Tagged } from "./interpreter.ts";

const [text, whole, number] = [{ type: "string" }, { type: "integer" }, { type: "number" }];
const T = { $ref: "T" };
const inUnit = (unit) => ({ ...number, "x-unit": unit });
const closed = (properties, required) => objectOf(properties, required, { additionalProperties: false });
const branded = (brand) => ({ ...closed({ id: text }), "x-brand": brand });
const inSchema = (version) => ({ dialect: "json-schema", ...version });
const [mm, m] = ["mm", "m"].map((unit) => (value) => new Tagged(unit, value));
const [image, mask] = ["Image", "Mask"].map((brand) => new Tagged(brand, { id: "a" }));

/** Each has its type and the values that it may give. `undefined` is no value. */
const SOURCES = {
  mm: ["Length[mm]", "mecapy", [mm(1.5)]],
  m: [inUnit("m"), "json-schema", [m(2)]],
  count: [whole, "json-schema", [-1, 0, 7]],
  word: ["string", "facet", ["a", ""]],
  kind: [{ const: "short" }, "json-schema", ["short"]],
  maybe: [whole, "json-schema", [3, undefined], { required: false }],
  lengths: ["list[Length[mm]]", "mecapy", [[], [mm(1), mm(2)]]],
  words: [listOf(text), "json-schema", [[], ["a", "b"]]],
  record: [
    closed({ value: inUnit("mm"), note: text }, ["value"]),
    "json-schema",
    [{ value: mm(1) }, { value: mm(1), note: "a" }],
  ],
  struct: ["{value: Length}", "mecapy", [{ value: m(3) }]],
  image: [branded("Image"), "json-schema", [image]],
  mask: [branded("Mask"), "json-schema", [mask]],
};

const [isText, isWhole, isNumber] = [text, whole, number].map(meets);
const isIn = (unit) => (value) => isNumber(value) && hasTag(unit)(value);
const isBranded = (brand) => (value) => meets(closed({ id: text }))(value) && hasTag(brand)(value);
const each = (test) => (value) => Array.isArray(value) && Array.from(value).every(test);
const isThere = (value) => value !== undefined;
const hasKeys = (value, ...keys) =>
  String(Object.keys(Object(plain(value))).sort()) === String(keys) && !Array.isArray(value);
const optional = (version, name) => ({
  ...version,
  inputs: { ...version.inputs, [name]: { ...version.inputs[name], required: false } },
});

const SHAPE = {
  oneOf: [
    closed({ kind: { const: "short" }, value: inUnit("mm") }),
    closed({ kind: { const: "long" }, value: inUnit("m"), note: text }, ["kind", "value"]),
  ],
};
const LOOKUP = { ...closed({ a: whole, b: text }, []), oneOf: [{ required: ["a"] }, { required: ["b"] }] };
const isShape = meets(SHAPE);
const isLookup = meets(LOOKUP);

/** `paths` are those that an edge into `a` may have. */
const FUNCTIONS = {
  unbox: {
    version: inSchema(generic({ T: null }, { a: closed({ value: T, note: text }, ["value"]) }, { value: T })),
    takes: ({ a }) => hasKeys(a, "value") || (hasKeys(a, "note", "value") && isText(a.note)),
    run: ({ a }) => a.value,
    paths: [["value"], ["value"], ["note"]],
  },
  open: {
    version: generic({ T: null }, { a: "{value: T}" }, { value: "T" }),
    takes: ({ a }) => hasKeys(a, "value"),
    run: ({ a }) => a.value,
    paths: [["value"]],
  },
  collect: {
    version: optional(inSchema(generic({ T: null }, { a: listOf(T) }, { value: listOf(T) })), "a"),
    takes: ({ a = [] }) => each(isThere)(a),
    run: ({ a = [] }) => a,
    paths: [[0], [0], [1]],
  },
  second: {
    version: inSchema(generic({ T: null }, { a: T, b: T }, { value: T })),
    takes: ({ a, b }) => isThere(a) && isThere(b),
    run: ({ b }) => b,
    paths: [["value"]],
  },
  orElse: {
    version: optional({ dialect: "facet", ...generic({ T: null }, { a: "T", b: "T" }, { value: "T" }) }, "a"),
    takes: ({ b }) => isThere(b),
    run: ({ a, b }) => a ?? b,
    paths: [],
  },
  span: {
    version: signature({ a: "{from: Length, to: Length[mm]}" }, { value: "Length" }),
    takes: ({ a }) => hasKeys(a, "from", "to") && isIn("m")(a.from) && isIn("mm")(a.to),
    run: () => m(1),
    paths: [["from"], ["to"]],
  },
  total: {
    version: signature({ a: "list[Length[mm]]" }, { value: "Length[mm]" }),
    takes: ({ a }) => each(isIn("mm"))(a),
    run: () => mm(1),
    paths: [[0], [0], [1]],
  },
  cut: {
    version: inSchema(signature({ a: inUnit("m") }, { value: text })),
    takes: ({ a }) => isIn("m")(a),
    run: () => "a",
    paths: [],
  },
  repeat: {
    version: inSchema(signature({ a: text, b: { ...whole, minimum: 0 } }, { value: whole })),
    takes: ({ a, b }) => isText(a) && isWhole(b) && b >= 0,
    run: () => -1,
    paths: [],
  },
  blur: {
    version: inSchema(signature({ a: listOf(branded("Image")) }, { value: branded("Image") })),
    takes: ({ a }) => each(isBranded("Image"))(a),
    run: () => image,
    paths: [[0], [0, "id"], [1]],
  },
  draw: {
    version: inSchema(signature({ a: SHAPE }, { value: branded("Mask") })),
    takes: ({ a }) => isShape(a) && hasTag(a.kind === "short" ? "mm" : "m")(a.value),
    run: () => mask,
    paths: [["value"], ["value"], ["kind"], ["note"]],
  },
  either: {
    version: {
      dialect: "facet",
      ...signature({ a: "struct { x: int, y: int } | struct { x: string, y: string }" }, { value: "int" }),
    },
    takes: ({ a }) => [isWhole, isText].some((test) => test(a?.x) && test(a?.y)),
    run: () => 1,
    paths: [["x"], ["y"]],
  },
  lookup: {
    tool: { name: "lookup", inputSchema: LOOKUP, outputSchema: closed({ value: text }) },
    takes: isLookup,
    run: () => "a",
    paths: [],
  },
};

const portsOf = ({ version, tool }) => Object.keys(version?.inputs ?? tool.inputSchema.properties);

const VALUES = [
  1,
  2.5,
  -1,
  "a",
  null,
  [],
  [1],
  ["a"],
  [{ id: "a" }],
  { value: 1 },
  { value: "a" },
  { note: "a" },
  { from: 1 },
  { to: 1 },
  { from: 1, to: 2 },
  { kind: "short" },
  { kind: "long" },
  { kind: "long", value: 1 },
  { x: 1 },
  { y: "a" },
  [{ value: 1 }],
  [{ kind: "long" }],
  [{ to: 1 }],
];
const ADAPTERS = [
  [{ convert: "m" }],
  [{ convert: "mm" }],
  [{ pick: "value" }],
  [{ pick: "value" }, { convert: "m" }],
  [{ pick: "note" }],
  [{ pick: 0 }],
  [{ wrap: "list" }],
  [{ each: [{ convert: "m" }] }],
  [{ each: [{ pick: "value" }] }],
  [{ build: { value: [] } }],
  [{ default: 0 }],
];

export const DEFINITIONS = {
  function_versions: Object.fromEntries(
    Object.entries(FUNCTIONS).flatMap(([id, { version }]) => (version ? [[id, version]] : [])),
  ),
  tools: [[FUNCTIONS.lookup.tool]],
};
export const IMPLEMENTATIONS = FUNCTIONS;
const INPUTS = Object.entries(SOURCES).map(([key, [type, dialect, , more]]) => input(key, type, { dialect, ...more }));

/** `pick` chooses one of a list. */
export const sourceValues = (pick) => (key) => pick(SOURCES[key][2]);

export function someEdge(pick, nodes, { node_key, function_version_id, scatter }, port) {
  const { paths } = FUNCTIONS[function_version_id];
  const before = nodes.slice(
    0,
    nodes.findIndex((node) => node.node_key === node_key),
  );
  const from = pick([before, before.slice(-2), before.slice(-1)].map(pick)).node_key;
  const inner = port === "a" ? pick([[], ...paths]) : [];
  const path = scatter?.includes(port) ? pick([[], [0, ...inner], [0, ...inner], [1, ...inner]]) : inner;
  const adapter = pick([undefined, pick(ADAPTERS)]);
  return { ...wire(from, `${node_key}.${port}`), target_path: path, adapter };
}

function someNode(pick, key, id) {
  const ports = portsOf(FUNCTIONS[id]);
  const values = Object.fromEntries(ports.flatMap((port) => (pick([true, false]) ? [[port, pick(VALUES)]] : [])));
  return { ...call(key, id), values, ...pick([{}, {}, { scatter: [pick(ports)] }]) };
}

export const portsOfNode = (node) => portsOf(FUNCTIONS[node.function_version_id]);

/** Few graphs that are drawn at random are valid, so each node is drawn again until `isWanted` takes the report. */
export function someGraph(pick, length, options, isWanted, { ids = Object.keys(FUNCTIONS), tries = 40 } = {}) {
  let graph = { ...DEFINITIONS, ...options, nodes: INPUTS, edges: [] };
  for (let at = 0; at < length; at++) {
    // The function stays the same, or those that take anything would crowd the others out.
    const id = pick(ids);
    for (let turn = 0; turn < tries; turn++) {
      const node = someNode(pick, `n${at}`, id);
      const nodes = [...graph.nodes, node];
      const edges = portsOfNode(node).flatMap((port) =>
        Array.from({ length: pick([0, 1, 1, 1, 2]) }, () => someEdge(pick, nodes, node, port)),
      );
      const next = { ...graph, nodes, edges: [...graph.edges, ...edges] };
      const report = validateWorkflow(next);
      if (!isWanted(report, listFaults(report))) continue;
      graph = next;
      break;
    }
  }
  return graph;
}
