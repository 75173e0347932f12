// The most costly requests we know of that fit in a body. Tests check their answers, and the benchmark their cost.
import { BATCH, CHECK, call, chain, input, PARSE, SCHEMA, signature, times, VALUE, wire } from "./graphs.ts";
import { HARD_ADAPTERS } from "./hard-adapters.ts";
import { HARD_APIS } from "./hard-apis.ts";
import { HARD_FUNCTIONS } from "./hard-functions.ts";
import { HARD_SCHEMAS } from "./hard-schemas.ts";
import { HARD_WIRING } from "./hard-wiring.ts";

const nest = (depth, open, core, close = "") => open.repeat(depth) + core + close.repeat(depth);
const named = (length, make) => Object.fromEntries(times(length, (i) => [`T${i}`, make(i)]));
const struct = (width, type, name = "f") => `{${times(width, (i) => `${name}${i}: ${type}`)}}`;
const pairs = (length, source, target) => times(length, () => ({ source, target }));
const ring = (length) => `${nest(length, "<rec a:", `~${length - 1}?`, ">")}`;
const port = (type) => `name: x\nfunctions:\n  f:\n    inputs:\n      p:\n        type: ${type}\n`;
const [MANIFEST, WORKFLOW, FACET] = ["/manifests/validate", "/workflows/validate", "/facet/validate"];
const facet = (request) => ({ dialect: "facet", ...request });
const xelf = (request) => ({ dialect: "xelf", ...request });

/** `[name, route, make the body, whether it is served or refused as past a limit]` */
export const WORST_CASES = [
  ...HARD_SCHEMAS,
  ...HARD_FUNCTIONS,
  ...HARD_ADAPTERS,
  ...HARD_WIRING,
  ...HARD_APIS,
  [
    "64 levels",
    CHECK,
    () => ({ source: nest(64, "list[", "String", "]"), target: nest(64, "list[", "Mass", "]") }),
    "served",
  ],
  [
    "a full batch that repeats a hundred warnings",
    BATCH,
    () => ({ pairs: pairs(5000, "Force", "Float"), types: named(200, () => ({ parent: "Force", units: "kN" })) }),
    "served",
  ],
  ["65 levels", PARSE, () => ({ type: nest(65, "list[", "Force", "]") }), "limit"],
  ["65 levels of FACET", PARSE, () => facet({ type: nest(65, "list<", "int", ">") }), "limit"],
  ["65 levels of xelf", PARSE, () => xelf({ type: nest(65, "list|", "int") }), "limit"],
  ["an expression past 64 KiB in bytes alone", PARSE, () => ({ type: `literal["${"é".repeat(33_000)}"]` }), "limit"],
  [
    "two wide structs with no field in common",
    CHECK,
    () => ({ source: struct(3000, "Mass", "left"), target: struct(3000, "Mass", "right") }),
    "served",
  ],
  [
    "a full batch of refused structs",
    BATCH,
    () => ({ pairs: pairs(5000, "{a: Length[mm], b: String, c: Torsor}", "{a: Length, b: Mass, d: Torsor}") }),
    "served",
  ],
  ["a full batch of typos", BATCH, () => ({ pairs: pairs(5000, "Lenght", "list<Forse>") }), "served"],
  [
    "a full batch of long units",
    BATCH,
    () => ({ pairs: pairs(5000, `Length[${"psi/ksi*".repeat(7)}m]`, "Length") }),
    "limit",
  ],
  [
    "a full batch of units as engineers write them",
    BATCH,
    () => ({ pairs: pairs(5000, "Moment[ft-lb]", "Moment[KNm]") }),
    "served",
  ],
  ["a full batch of unknown units", BATCH, () => ({ pairs: pairs(5000, "Length[smoot]", "Length") }), "served"],
  [
    "a full batch of units with many readings",
    BATCH,
    () => ({ pairs: pairs(5000, "Length[lb/lb·lb/lb·lb/lb·lb]", "Length") }),
    "limit",
  ],
  [
    "a full batch of symbols run together",
    BATCH,
    () => ({ pairs: pairs(5000, `Length[${"mmmmmmmmmmmmmmm/".repeat(3)}m]`, "Length") }),
    "limit",
  ],
  [
    "declared units with many readings",
    PARSE,
    () => ({ type: "Force", types: named(100, () => ({ parent: "Float", unit: "lb/lb·lb/lb·√lb/√lb·√psi" })) }),
    "limit",
  ],
  [
    "a batch over one large declaration",
    BATCH,
    () => ({
      pairs: pairs(5000, "T", "U"),
      types: { T: { type: struct(4000, "Mass") }, U: { type: struct(4000, "Time") } },
    }),
    "limit",
  ],
  ["one pair too many", BATCH, () => ({ pairs: pairs(5001, "Force", "Float") }), "limit"],
  [
    "a chain of 5,000 parents, last first",
    CHECK,
    () => ({
      source: "T0",
      target: "Force",
      types: named(5000, (i) => ({ parent: i < 4999 ? `T${i + 1}` : "Force" })),
    }),
    "served",
  ],
  [
    "declarations that double",
    SCHEMA,
    () => ({ type: "T39", types: named(40, (i) => ({ type: i ? `{a: T${i - 1}, b: T${i - 1}}` : "Force" })) }),
    "limit",
  ],
  [
    "a long name, doubled",
    PARSE,
    () =>
      facet({
        type: "T11",
        types: named(12, (i) =>
          i ? `struct { a: T${i - 1}, b: T${i - 1} }` : `struct { ${"n".repeat(60_000)}: int }`,
        ),
      }),
    "limit",
  ],
  ["a million numbers", VALUE, () => ({ type: "list[Force]", value: times(1_000_000, () => 1) }), "served"],
  ["600,000 empty objects", VALUE, () => ({ type: "list[Object]", value: times(600_000, () => ({})) }), "served"],
  [
    "faults under a long key",
    VALUE,
    () => ({ type: "dict[str, list[Force]]", value: { ["k".repeat(2_000_000)]: times(200, () => "") } }),
    "limit",
  ],
  ["a value 129 deep", VALUE, () => ({ type: "Object", value: JSON.parse(nest(129, "[", "", "]")) }), "limit"],
  [
    "wide unions",
    CHECK,
    () =>
      facet({
        source: times(2500, (i) => `struct{a${i}:int}`).join("|"),
        target: times(2500, (i) => `struct{b${i}:int}`).join("|"),
      }),
    "limit",
  ],
  [
    "the schema of a wide union",
    SCHEMA,
    () => facet({ type: times(2500, (i) => `struct{a${i}:int}`).join("|") }),
    "limit",
  ],
  [
    "a pattern that repeats",
    PARSE,
    () => facet({ type: { type: "string", pattern: `(${"a".repeat(900)}){1000}` } }),
    "limit",
  ],
  [
    "a pattern with many states on long text",
    VALUE,
    () =>
      facet({
        type: { type: "string", pattern: "(a|b)*a[ab]{900}c" },
        value: times(7000, (i) => "ab"[((i * i) % 7) & 1]).join(""),
      }),
    "served",
  ],
  [
    "a plain pattern on 1 MB",
    VALUE,
    () => facet({ type: { type: "string", pattern: "^[a-z]+\\b$" }, value: "a".repeat(1_000_000) }),
    "served",
  ],
  [
    "a batch of patterns",
    BATCH,
    () => facet({ pairs: pairs(5000, 'string(pattern="(?i)[\\\\pL\\\\pN]{50}")', "string") }),
    "limit",
  ],
  [
    "patterns that fold wide ranges",
    BATCH,
    () => facet({ pairs: pairs(5000, 'string(pattern="(?i)[B-\\\\x{1e942}]")', "string") }),
    "limit",
  ],
  ["two rings of records", CHECK, () => xelf({ source: ring(61), target: ring(59) }), "limit"],
  [
    "nested alts",
    VALUE,
    () => xelf({ type: "<rec a:<alt ~0 <rec a:~1 b?:int>>>", value: JSON.parse(nest(120, '{"a":', "1", "}")) }),
    "limit",
  ],
  [
    "bindings that double",
    "/xelf/unify",
    () => ({
      a: `<func ${times(40, (i) => `@${i + 1}`).join(" ")}>`,
      b: `<func ${times(40, (i) => `<rec a:@${i + 2} b:@${i + 2}>`).join(" ")}>`,
    }),
    "limit",
  ],
  [
    "a chain of 3,000 variables",
    "/xelf/unify",
    () => ({
      a: `<func ${times(3000, (i) => `@${i + 1}`).join(" ")}>`,
      b: `<func ${times(3000, (i) => `@${i + 2}`).join(" ")}>`,
    }),
    "served",
  ],
  ["a path of 900,000 segments", "/xelf/select", () => ({ type: "any", path: "/a".repeat(900_000) }), "limit"],
  [
    "a fault deep in records that each refer twice to their parent",
    CHECK,
    () =>
      xelf({
        source: `<rec k:${nest(50, "<rec a:~1? b:~1? k:", "int", ">")}>`,
        target: nest(50, "<rec k:", "int", ">"),
      }),
    "limit",
  ],
  [
    "alts within alts, on a deep value",
    VALUE,
    () =>
      xelf({ type: `<rec a:${nest(60, "<alt? int ", "~0", ">")}>`, value: JSON.parse(nest(127, '{"a":', "1", "}")) }),
    "limit",
  ],
  [
    "the schema of large bits, used often",
    SCHEMA,
    () =>
      xelf({
        type: `<rec ${times(5000, (i) => `f${i}:~b`).join(" ")}>`,
        types: { b: { bits: named(100_000, () => 1) } },
      }),
    "limit",
  ],
  [
    "interface lines that never close",
    FACET,
    () => ({ text: `@interface I\n${"  fn f(a: {\n".repeat(150_000)}"` }),
    "limit",
  ],
  [
    "unknown names at the end of long types",
    FACET,
    () => ({
      text: `@var_types\n${times(30, (i) => `  a${i}: "${" ".repeat(60_000)}${"nope|".repeat(99)}int"\n`).join("")}`,
    }),
    "limit",
  ],
  ["a million blank lines", FACET, () => ({ text: `@vars\n  a: 1${"\n".repeat(1_000_000)}` }), "served"],
  ["the longest chain", WORKFLOW, () => chain(5000), "served"],
  ["one node too many", WORKFLOW, () => chain(5001), "limit"],
  [
    "10,000 refused edges",
    WORKFLOW,
    () => ({
      function_versions: { f: signature({ a: "Mass", b: "Time" }) },
      nodes: [input("v", "Force"), ...times(4999, (i) => call(`n${i}`, "f"))],
      edges: times(9998, (i) => wire("v", `n${i >> 1}.${"ab"[i & 1]}`)),
    }),
    "served",
  ],
  [
    "10,000 edges to misspelt ports",
    WORKFLOW,
    () => ({
      function_versions: { f: signature(named(20, () => "Mass")) },
      nodes: [input("v", "Mass"), call("n", "f")],
      edges: times(10_000, (i) => wire("v", `n.port${i}`)),
    }),
    "served",
  ],
  [
    "millions of open ports",
    WORKFLOW,
    () => ({
      function_versions: { f: signature(named(5000, () => "Mass")) },
      nodes: times(5000, (i) => call(`n${i}`, "f")),
    }),
    "limit",
  ],
  [
    "a manifest of 3,000 ports",
    MANIFEST,
    () => ({
      text:
        port("Mass") +
        times(3000, (i) => `      p${i}:\n        type: Length\n        description: Span, in mm\n`).join(""),
    }),
    "served",
  ],
  [
    "3,000 ports described in prose",
    MANIFEST,
    () => {
      const prose = "Gap in the joint (measured), in millimetres, as given in drawings and in tables";
      return {
        text: port("Mass") + times(3000, (i) => `      p${i}: {type: Length, description: "${prose}"}\n`).join(""),
      };
    },
    "served",
  ],
  [
    "a description of many letters",
    MANIFEST,
    () => ({ text: `${port("Length")}        description: "${"(h) (min) ".repeat(100_000)}"` }),
    "limit",
  ],
  [
    "a description of many units, over a wide struct",
    MANIFEST,
    () => ({
      text: `${port(`"${struct(3000, "Length")}"`)}        description: ${times(3000, (i) => `f${i} in MM`).join("; ")}`,
    }),
    "limit",
  ],
  ["a million YAML items", MANIFEST, () => ({ text: `a: [${"b,".repeat(1_000_000)}]` }), "limit"],
  ["80,000 YAML mappings", MANIFEST, () => ({ text: `a: [${"{},".repeat(80_000)}]` }), "served"],
  ["YAML of empty pairs", MANIFEST, () => ({ text: `a: [${":,".repeat(150_000)}]` }), "limit"],
  ["YAML that is all slips", MANIFEST, () => ({ text: "a: {type: list[Mass]}\n".repeat(2000) }), "served"],
  ["YAML brackets closed under their keys", MANIFEST, () => ({ text: "- [\n]\n".repeat(40_000) }), "served"],
  ["YAML that is all errors", MANIFEST, () => ({ text: "a: [b}\n".repeat(9000) }), "served"],
  [
    "a YAML scalar of 2 MB",
    MANIFEST,
    () => ({ text: `${port("Length")}        description: "${"in mm ".repeat(330_000)}"` }),
    "limit",
  ],
  [
    "aliases that double",
    MANIFEST,
    () => ({
      text: `l0: &l0 Force\n${times(40, (i) => `l${i + 1}: &l${i + 1} {a: *l${i}, b: *l${i}}\n`).join("")}${port("*l40")}`,
    }),
    "limit",
  ],
  [
    "merges that grow",
    MANIFEST,
    () => ({ text: `l0: &l0 {}\n${times(5000, (i) => `l${i + 1}: &l${i + 1} {k${i}: 1, <<: *l${i}}\n`).join("")}` }),
    "limit",
  ],
  ["deep YAML", MANIFEST, () => ({ text: nest(20_000, "- ", "a") }), "limit"],
  [
    "a chain of 20,000 FACET variables",
    FACET,
    () => ({ text: `@vars\n${times(20_000, (i) => `  v${i}: $v${i + 1}\n`).join("")}  v20000: 1\n` }),
    "served",
  ],
  [
    "FACET values that double",
    FACET,
    () => ({ text: `@vars\n  v0: 1\n${times(60, (i) => `  v${i + 1}: { a: $v${i}, b: $v${i} }\n`).join("")}` }),
    "limit",
  ],
  ["a million FACET items", FACET, () => ({ text: `@vars\n  v: [${"1,".repeat(1_000_000)}1]\n` }), "limit"],
  ["FACET that is all errors", FACET, () => ({ text: "@vars\n  a: [\n".repeat(120_000) }), "limit"],
  [
    "imports that double at each file",
    FACET,
    () => ({
      text: '@import "T0"',
      files: named(60, (i) => (i < 59 ? `@import "T${i + 1}"\n`.repeat(2) : "@vars\n  a: {b: 1}")),
    }),
    "limit",
  ],
  [
    "a chain of a thousand imports",
    FACET,
    () => ({ text: '@import "T0"', files: named(1000, (i) => `@import "T${i + 1}"`) }),
    "limit",
  ],
  [
    "missing imports among a thousand files",
    FACET,
    () => ({ text: times(5000, (i) => `@import "U${i}"`).join("\n"), files: named(1000, () => "# ".padEnd(1000)) }),
    "limit",
  ],
  [
    "a deep map merged from many blocks",
    FACET,
    () => ({ text: times(1000, (i) => `@vars\n  a: ${nest(100, "{a: ", `{k${i}: 1}`, "}")}`).join("\n") }),
    "served",
  ],
  [
    "a policy that matches many tools by prefix",
    FACET,
    () => ({
      text: `@interface A\n${times(3000, (i) => `  fn f${i}() -> int (effect="read")\n`).join("")}@policy\n  deny: [${times(3000, () => '{op: "tool_call", name: "B.*"}')}]`,
    }),
    "limit",
  ],
  ["a block's name that is almost a host's", FACET, () => ({ text: `@x_a${"_".repeat(1_000_000)}-\n` }), "served"],
  [
    "a policy that matches a long id by prefix",
    FACET,
    () => ({
      text: `@user\n  content: "a"\n  id: "${".a".repeat(400_000)}"\n@policy\n  deny: [${times(5000, () => '{op: "message_emit", name: "b.*"}')}]`,
    }),
    "limit",
  ],
  [
    "content that doubles by reference",
    FACET,
    () => ({
      text: `@vars\n  v0: [1]\n${times(60, (i) => `  v${i + 1}: [$v${i}, $v${i}]\n`).join("")}${"@user\n  content: $v60\n".repeat(5000)}`,
    }),
    "served",
  ],
  [
    "many messages with one long list of faulty items",
    FACET,
    () => ({ text: `@vars\n  v: [${times(20_000, () => "1")}]\n${"@user\n  content: $v\n".repeat(5000)}` }),
    "limit",
  ],
  [
    "values that are types",
    VALUE,
    () => xelf({ type: "list|typ", value: times(30_000, () => ({ typ: "<rec a:<alt int ~0> b:lsit>" })) }),
    "served",
  ],
  [
    "a long span",
    VALUE,
    () => xelf({ type: "list|span", value: times(15, () => `${"1".repeat(10_000)}h`.repeat(13)) }),
    "served",
  ],
  [
    "unknown keys under an anchor that many ports use",
    MANIFEST,
    () => ({
      text: `x-p: &p {type: Length, ${times(3000, (i) => `k${i}: 1`)}}\nfunctions: {f: {inputs: {${times(3000, (i) => `p${i}: *p`)}}}}`,
    }),
    "limit",
  ],
  [
    "many other keys, each with a tree below it",
    MANIFEST,
    () => ({
      text: `a: &a {${times(1500, (i) => `k${i}: {}`)}}\n${times(30_000, (i) => `other${i}: *a\n`).join("")}functions: {f: {}}`,
    }),
    "limit",
  ],
  [
    "a large value into many ports",
    WORKFLOW,
    () => ({
      function_versions: { f: signature({ p: "list[Force]" }) },
      nodes: [input("v", "list[Float]"), ...times(4999, (i) => call(`n${i}`, "f"))],
      edges: times(4999, (i) => wire("v", `n${i}.p`)),
      inputs: { v: times(200_000, () => 1), ...named(20_000, () => 1) },
    }),
    "served",
  ],
  [
    "thousands of units into one dict",
    WORKFLOW,
    () => ({
      function_versions: { f: signature({ p: "dict[str, Float]" }) },
      nodes: [
        call("f", "f"),
        ...times(4999, (i) => input(`n${i}`, `Length[${["mm", "m", "in"][i % 3]}]`, { unit: "mm" })),
      ],
      edges: times(4999, (i) => wire(`n${i}`, "f.p")),
    }),
    "served",
  ],
];
