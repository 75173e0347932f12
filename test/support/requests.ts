// A good and a faulty request for each route that takes a body.
import { call, generic, having, input, into, objectOf, signature, wire } from "./graphs.ts";
import { example } from "./helpers.ts";

const manifest = example("bracket.mecapy.yml");
const facet = example("fasteners.facet");
const workflow = { ...JSON.parse(example("bracket.workflow.json")), manifests: [manifest] };
const types = { P: { parent: "Force", unit: "kN" }, B: { type: { d: "Length[mm]" } } };
const xelfTypes = {
  k: "int?",
  "s.e": { enum: ["a"] },
  "s.b": { bits: { r: 1, w: 4 } },
  "s.o": { obj: "<rec id:int up:~s.o?>" },
};
const schemas = { "id.json": { $id: "urn:id", type: "integer", format: "int32", minimum: 1 } };
const order = (size) => ({
  type: "object",
  properties: {
    id: { $ref: "id.json" },
    size,
    parts: { type: "array", items: { $ref: "#" }, uniqueItems: true },
    kind: { oneOf: [{ const: "bolt" }, { type: "string", pattern: "^M\\d{1,2}$" }] },
  },
  required: ["id"],
  if: { required: ["kind"] },
  else: { maxProperties: 3 },
  unevaluatedProperties: false,
});
const schemaRequest = (request) => ({ dialect: "json-schema", types: schemas, ...request });
const [tools, nextTools] = ["v1", "v2"].map((version) => example(`store.${version}.tools.json`));
const store = JSON.parse(example("store.workflow.json"));
const loose = { node_key: "load", node_kind: "input", input_spec: { type_expr: "Float" } };
const adapter = {
  types,
  source: "{b: list[B], p: Pressure}",
  steps: [
    {
      build: {
        d: [{ pick: "b" }, { pick: 0 }, { pick: "d" }, { convert: "m" }, { default: 0 }],
        all: [{ pick: "p" }, { as: "Stress" }, { wrap: "list" }],
      },
    },
  ],
};
const adapted = {
  suggest: true,
  types,
  function_versions: {
    g: generic({ T: null }, { all: "dict[str, T]" }, { value: "T" }),
    f: signature({ d: "Length" }),
    size: signature({ b: "B" }, { d: "Length" }),
  },
  nodes: [input("a", adapter.source), input("b", "B"), call("g", "g"), call("f", "f"), call("h", "f")],
  edges: [
    { ...wire("a", "g.all", "k"), adapter: adapter.steps },
    { ...wire("g", "f.d"), adapter: [{ pick: "d" }] },
    wire("b", "h.d"),
  ],
  inputs: { a: { b: [], p: 1 }, b: { d: 1 } },
};

const cases = {
  oneOf: [
    objectOf({ kind: { const: "a" }, size: { type: "number", "x-unit": "mm" } }),
    objectOf({ kind: { const: "b" }, id: { $ref: "id.json", "x-brand": "Id" } }),
  ],
};
const wired = {
  dialect: "json-schema",
  types: schemas,
  lenient: true,
  suggest: true,
  tools: [{ name: "shop", tools: [{ name: "buy", inputSchema: cases, outputSchema: { type: "array" } }] }],
  function_versions: {
    first: generic(
      { T: null },
      { a: objectOf({ all: { type: "array", items: { $ref: "T" } } }) },
      { value: { $ref: "T" } },
    ),
    draw: signature({ shape: cases }),
    solve: { dialect: "mecapy", ...signature({ k: "Matrix", loads: "{f: Force3, m: dict[str, Length]}" }) },
  },
  nodes: [
    input("a", "{d: Length}", { dialect: "mecapy" }),
    input("n", { type: "integer" }, { required: false }),
    having("first", "first", {}, ["a"]),
    having("draw", "draw", { shape: { kind: "b" } }),
    having("buy", "shop/buy", { kind: "a" }, ["size"]),
    having("solve", "solve", { k: [[1]], loads: { f: [1, 2], m: { a: 1 } } }),
  ],
  edges: [
    { ...into("a", "first.a", 0, "all", 0), adapter: [{ pick: "d" }] },
    wire("first", "buy.size"),
    into("n", "draw.shape", "id"),
    into("n", "solve.k", 1, 0),
    into("n", "solve.loads", "m", "b"),
  ],
};

export const REQUESTS = {
  "/types/check-connection": [
    {
      source: "{a: Length[mm], b: list[Float], p: P}",
      target: { a: "Length", b: "Force3", q: "B" },
      strict: true,
      types,
    },
    {
      dialect: "facet",
      source: "struct { a: int(min=0) | null }",
      target: { type: "string", pattern: "^a{2}" },
      types: { Id: "int" },
    },
    {
      dialect: "xelf",
      source: "<rec @k e:~s.e up:list|~0>",
      target: "<rec? k:num e:<alt str ~s.b>>",
      types: xelfTypes,
    },
    schemaRequest({
      source: order({ type: "number", "x-unit": "mm" }),
      target: order({ multipleOf: 0.5, "x-unit": "m" }),
    }),
    { source: "{id: Integer, d: Length}", target: "required: [id]\nminPropertis: 1", target_dialect: "json-schema" },
    { source_dialect: "xelf", source: "<rec id:int?>", target_dialect: "facet", target: "struct { id: int }" },
  ],
  "/types/check-connections": [
    {
      pairs: [
        { source: "Force", target: "Float" },
        { source: "force", target: "File[a]" },
      ],
    },
  ],
  "/types/parse": [
    { type: "dict[str, literal[1, 'a']]" },
    { dialect: "facet", type: "image(format=png) | embedding<size=2>" },
    schemaRequest({ type: order({ nullable: true, enum: [1] }) }),
  ],
  "/types/validate-value": [
    { type: "Torsor", value: { force: [1, 2], x: null } },
    { dialect: "xelf", type: "<rec t:time b:~s.b o:~s.o?>", value: ["2026-01-02", "r|w", { id: 1 }], types: xelfTypes },
    schemaRequest({ type: order(true), value: { id: 0, kind: "M123", parts: [{}, {}] } }),
  ],
  "/types/json-schema": [
    { type: "{m: Matrix, f: File[a]}" },
    { dialect: "xelf", type: "list|~s.o", types: xelfTypes },
    schemaRequest({ type: order(false) }),
  ],
  "/adapters/suggest": [
    { source: "{bolts: list[B], p: P, t: Torsor}", target: "{bolts: list[{d: Length}], load: Force}", types },
    schemaRequest({
      source: order({ type: ["integer", "null"], "x-unit": "mm" }),
      target: { type: "number", "x-unit": "m", default: 1 },
    }),
    {
      source_dialect: "xelf",
      source: "<rec id:int tags:list|str>",
      target_dialect: "facet",
      target: "struct { id: list<int> }",
      strict: true,
    },
  ],
  "/adapters/check": [
    { ...adapter, target: "{d: Length, all: list[Stress]}" },
    schemaRequest({
      source: order({ type: "number", "x-unit": "mm", exclusiveMinimum: 0 }),
      steps: [{ pick: "parts" }, { each: [{ pick: "size" }, { convert: "in" }] }],
      target: true,
    }),
  ],
  "/adapters/apply": [
    { ...adapter, value: { b: [{ d: 8 }], p: 1 } },
    {
      dialect: "xelf",
      source: "<rec a?:int b:cont|str>",
      steps: [{ build: { a: [{ pick: "A" }], b: [{ pick: "b" }, { each: [] }] } }],
      value: [1, null],
    },
    { dialect: "facet", source: "list<int | null>", steps: [{ pick: 1 }, { default: 0 }], value: [1] },
  ],
  "/adapters/code": ["python", "javascript"].map((language) => ({ ...adapter, language })),
  "/manifests/validate": [
    { text: manifest },
    { text: `units: {Length: mm, Force: kN}\n${manifest}` },
    { text: manifest.replace("Force\n", "force\n") },
  ],
  "/workflows/validate": [
    { ...workflow, inputs: { load: "1" }, deploy: true },
    {
      ...workflow,
      nodes: [loose, ...workflow.nodes.slice(2)],
      edges: [...workflow.edges, { ...workflow.edges[0], target_port: "reach" }],
    },
    {
      nodes: [{ node_key: "a", function_version_id: "f" }],
      function_versions: { f: null, g: { inputs: { a: { type: "Mass" } } } },
      deploy: true,
    },
    {
      nodes: [loose, input("a", "Length[mm]", { required: false }), input("b", "Length"), call("f", "f")],
      edges: [wire("a", "f.all"), wire("b", "f.all", "k"), wire("load", "f.one")],
      function_versions: { f: signature({ all: "dict[str, Float]", one: "literal[1]" }) },
      inputs: { load: 2, c: 1 },
    },
    {
      dialect: "xelf",
      nodes: [input("a", "<rec n:num on:bool t:typ>"), call("f", "f")],
      edges: [wire("a", "f.all")],
      function_versions: { f: signature({ all: "cont|<alt int typ>" }) },
      inputs: { a: [1.5, true, { typ: "idxr|int" }] },
    },
    {
      tools: [JSON.parse(tools)],
      nodes: [...store.nodes, input("n", "list|int", { dialect: "xelf" }), call("x", "x"), call("g", "g")],
      edges: [...store.edges, wire("n", "x.a"), wire("x", "g.a"), wire("length", "g.b"), wire("g", "find.finish")],
      function_versions: {
        x: { dialect: "xelf", ...signature({ a: "list|@1|num" }, { value: "<rec v:@1>" }) },
        g: generic({ T: null, U: "Float" }, { a: "{v: T}", b: "U" }, { value: "{t: list[T], u: U}" }),
      },
    },
    adapted,
    wired,
  ],
  "/workflows/check-edges": [
    { ...adapted, keep_adapters: true, candidates: [{ ...wire("b", "g.all"), adapter: [{ pick: "d" }] }] },
    { ...adapted, candidates: [wire("b", "g.all"), { ...wire("b", "f.d"), adapter: [{ pick: "d" }] }] },
    {
      ...wired,
      candidates: [into("n", "solve.loads", "f", 2), into("n", "first.a", 2, "all", 0), wire("n", "buy.id")],
    },
    { ...workflow, candidates: [...workflow.edges, wire("load", "moment.reach"), wire("nobody", "moment.load")] },
    {
      function_versions: { g: generic({ T: "Float" }, { all: "dict[str, T]" }, { value: "T" }) },
      nodes: [input("a", "Length[mm]"), input("b", "Length"), call("g", "g"), call("h", "g")],
      edges: [wire("a", "g.all", "k")],
      candidates: [wire("b", "g.all"), wire("g", "h.all"), wire("h", "g.all")],
    },
  ],
  "/workflows/describe-ports": [
    {
      ...wired,
      ports: [
        { node_key: "solve", side: "inputs", port: "loads", path: ["f"] },
        { node_key: "first", side: "inputs", port: "a" },
        { node_key: "buy", side: "inputs", port: "id" },
        { node_key: "n", side: "outputs", port: "value", adapter: [{ wrap: "list" }] },
      ],
    },
    { ...adapted, ports: [{ node_key: "b", side: "outputs", port: "value", adapter: [{ pick: "d" }] }] },
  ],
  "/tools/validate": [
    { text: tools },
    { text: { nextCursor: "2", tools: [{ type: "function", function: { name: "f", parameters: order(1) } }] } },
  ],
  "/diff": [
    { old: manifest, new: example("bracket.v2.mecapy.yml"), workflows: [workflow] },
    { old: JSON.parse(tools), new: nextTools, workflows: [store] },
    { old: order({ type: "integer" }), new: order({ minimun: 1 }), role: "both", types: schemas },
    {
      old: example("depot.v1.openapi.yaml"),
      new: example("depot.v2.openapi.yaml"),
      workflows: [JSON.parse(example("depot.workflow.json"))],
      accept: [{ code: "value_added", schema: "Part" }, { path: ["a"] }],
      new_types: schemas,
    },
  ],
  "/facet/validate": [
    { text: facet },
    {
      text: '@import "lib/a.facet"\n@policy\n  deny: [{ id: "r", when: { any: [true, $b] } }]\n@user(when=$a.on)\n  content: [$a]\n',
      files: {
        "lib/a.facet": '@vars\n  a: { on: 1 }\n@policy\n  deny: [{ id: "r", op: "lens_call", name: "x.h.*" }]\n',
      },
    },
    { text: facet, inputs: { question: 1 }, lenses: { trim: { input: "int", output: "any" } } },
  ],
  "/xelf/unify": [
    { a: "<func @1|num list|@1>", b: "<func int @2>" },
    { a: "<rec a:@1 b:~0?>", b: "<alt str @1>" },
    { a: "int", b: "str" },
  ],
  "/xelf/common": [{ a: "<rec a:int b:~0?>", b: "<rec a:real b:~0?>" }],
  "/xelf/choose": [{ type: "<rec a:<alt int real ~0>>" }],
  "/xelf/select": [{ type: "<rec a:<list|rec b:int>>", path: "a/b" }],
};
