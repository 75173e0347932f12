import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "../../cli/tasks/tools.ts";
import manifest from "../../package.json" with { type: "json" };
import { example } from "../support/helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "portgauge-"));
afterAll(() => rmSync(folder, { recursive: true }));
const FILES = {
  "good.yml": example("bracket.mecapy.yml"),
  "bad.yml": "name: x\nfunctions:\n  f:\n    inputs:\n      a:\n        type: list[Lenght] # \u001b[2J\n",
  "graph.json": Buffer.from(`\ufeff${example("bracket.workflow.json")}`, "utf16le"),
  "metres.json": example("bracket.workflow.json").replace("Length[mm]", "Length"),
  "future.json": '{"format_version": 3, "nodes": []}',
  "broken.json": '{"nodes": [],\n}',
  "prompt.facet": example("fasteners.facet"),
  "old.json": Buffer.from('\ufeff{"type": "number",\r\n"x-unit": "kN"}', "utf16le"),
  "new.yml": "type: number\nminimun: 0\n",
  "bad-schema.json": '{"type": "object",\n "properties": {"a": {"type": "strng"}}}',
  "comma.json": '{"type": "integer",\n}',
  "fenced.json": '```json\n{"type": "integer"}\n```\n',
  "api.yml": "openapi: 3.1.0\npaths: {}\n",
  "misspelt.json": example("store.v1.tools.json").replace('"tools"', '"tols"'),
  "package-units.yml": "units: {Length: mm}\ntypes: {Pitch: {parent: Length}}\n",
  "faulty-adapter.json": example("sizing.workflow.json").replace(
    '"force" }]',
    '"force", "adapter": [{"convert": "kg"}] }]',
  ),
  "force.txt": "Force\n",
  "schemas.yml": "n.json: {type: number}\n",
  "types.yml": "P:\n  parent: Force\n",
  "bits.json": '{"s.p": {"bits": {"read": 1}}}',
  "slip-types.yml": "P:\n  parent: Force\n  units: kN\n",
  "unit.yml": "name: u\nfunctions:\n  f:\n    outputs:\n      d: {type: Length, unit: mm}\n",
  "unit.json": '{"nodes": [\n{"node_key": "n", "function_version_id": "u/f"}],\n"inputs": {"m": 1}}',
  "export.json": JSON.stringify({
    ...JSON.parse(example("bracket.workflow.json")),
    manifests: [example("bracket.mecapy.yml")],
  }),
  "edited.yml": example("bracket.mecapy.yml").replace(/(reach:\s+type: )Length\[mm\]/, "$1Length"),
  "prompts/main.facet": '@import "lib/a.facet"\n@user\n  content: $a |> x.acme.ask()\n',
  "prompts/lib/a.facet": '@import "b.facet"\n',
  "prompts/lib/b.facet": '@vars\n  a: "x"\n',
  "prompts/faulty.facet": '@import "lib/faulty.facet"\n',
  "prompts/lib/faulty.facet": "@vars\n  a: $none\n",
  "prompts/loop.facet": '@import "loop.facet"\n',
  "prompts/climbs.facet": '@import "../prompt.facet"\n',
  "prompts/linked.facet": '@import "link.facet"\n',
  "lenses.yml": "x.acme.ask: {input: string, output: string}\n",
  "bad-lenses.yml": "x.acme.ask: {input: string, output: strng}\n",
  "next.yml": Buffer.from(`\ufeff${example("bracket.v2.mecapy.yml")}`, "utf16le"),
  "tools.json": example("store.v1.tools.json"),
  "next-tools.json": example("store.v2.tools.json"),
  "inches.json": example("store.v1.tools.json").replace("in mm", "in inches"),
  "store.json": example("store.workflow.json"),
  "a,b.json": JSON.stringify([{ name: "100%\n::error::x", inputSchema: {} }]),
  "bad-types.yml": "P:\n  parent: Forse\n",
};
mkdirSync(join(folder, "prompts/lib"), { recursive: true });
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
symlinkSync(join(folder, "prompt.facet"), join(folder, "prompts/link.facet"));

const run = (line, input) =>
  spawnSync(process.execPath, [join(ROOT, "cli/main.ts"), ...line.split(" ").filter(Boolean)], {
    cwd: folder,
    input,
    encoding: "utf8",
  });

test.each([
  ["check Force Float", 0, /^ALLOWED \(safe\)/],
  ["check Force Length", 1, /Force and Length are siblings under Float/],
  ["check Float Force --strict", 1, /^REFUSED \(checked\)/],
  ["check P Force --types types.yml", 0, /safe/],
  ["check Tension Force --types good.yml", 0, /safe/],
  ["check ~s.p int --dialect xelf --types bits.json", 0, /Same/],
  ["check P Force --types bad-types.yml", 2, /bad-types.yml:2:11/],
  ["check Forse Mass", 2, /source:1:1: error\[unknown_type\]/],
  ["check Torsor Force3", 1, /adapter: Takes force from the value\. \[\{"pick":"force"\}\]/],
  ["check Pitch Length[mm] --types package-units.yml", 0, /safe/],
  ["adapt Length[mm] Length", 0, /^1\. Converts the value from mm to m\. \(identical, lossless\)/],
  ["adapt Length[mm] Length --json", 0, /^\{"fit":"incompatible","adapters":\[\{"steps":\[\{"convert":"m"/],
  ["adapt Force Float", 0, /^No adapter is needed/],
  ["adapt Force Length", 1, /^No adapter was found: Force and Length are siblings/],
  ["adapt Forse Length", 2, /source:1:1: error\[unknown_type\]/],
  ["adapt --files old.json force.txt --language javascript", 0, /^export function adapt.*\n {2}return value \* 1000;/],
  ["adapt Force3 Force --language python", 2, /--choice: there are 3 adapters/],
  ["adapt Force3 Force --language python --choice 3", 0, /^def adapt\(value\):\n {4}return value\[2\]/],
  ["adapt Force3 Force --language rust", 2, /python or javascript/],
  ["check Force Float --fix", 2, /--fix goes with validate/],
  ["validate - --fix", 2, /cannot take standard input/],
  ["validate faulty-adapter.json", 1, /faulty-adapter.json:7:\d+: .*adapter\[0\].convert: kg is a unit of Mass/],
  ["check Force", 2, /SOURCE and a TARGET/],
  ["check --files old.json new.yml", 0, /^ALLOWED \(safe\).*\n.*unknown_keyword.*\n.*Rename it to minimum/],
  ["check --files old.json force.txt", 1, /multiply by 1000/],
  ["check --files bad-schema.json new.yml --dialect json-schema", 2, /bad-schema.json:2:31: error\[invalid_schema\]/],
  ["check --files comma.json old.json", 2, /comma.json:2:1: .*no comma before/],
  ["check --files fenced.json old.json", 2, /fenced.json:1:1: .*Markdown fence/],
  ["check --files tools.json next-tools.json", 2, /tools.json is a tool list.*portgauge diff/],
  ["check --files api.yml api.yml --dialect json-schema", 2, /api.yml is an OpenAPI document/],
  ['check {"type":"integer"} {"type":"number"}', 2, /hint: .*--dialect json-schema/],
  ["validate old.json", 1, /seems to be a JSON Schema/],
  ["validate misspelt.json", 1, /"tols" in place of "tools"/],
  ["check --files old.json missing.json", 2, /Cannot read missing.json/],
  ['check Force {"type":"integer"} --to json-schema', 1, /counterexample: 1.5/],
  ['check {"$ref":"n.json"} float --dialect json-schema --to facet --types schemas.yml', 0, /identical/],
  ["check a b --from go", 2, /--from takes/],
  ["schema Force", 0, /"x-unit": "N"/],
  ["catalog --dialect facet", 0, /embedding/],
  ["validate good.yml graph.json prompt.facet --manifest good.yml", 0, /(: valid\n.*){3}/],
  ["validate metres.json --manifest good.yml", 1, /metres.json:\d+:5: error\[subtyping_violations\].*multiply by 1000/],
  ["validate graph.json --manifest bad.yml", 1, /bad.yml:6:20/],
  ["validate unit.yml --strict", 0, /unit.yml:5:25: warning\[unknown_key\][\s\S]*valid, 1 warning\n/],
  ["validate unit.yml --error-on-warnings", 1, /failed by --error-on-warnings/],
  ["validate unit.yml --error-on-warnings --json", 1, /"valid":true/],
  ["validate good.yml graph.json --error-on-warnings", 0, /graph.json: valid\n/],
  [
    "validate unit.json --manifest unit.yml",
    0,
    /unit.json:2:1: .*manifest "u", line 5[\s\S]*unit.json:3:17: warning\[unknown_input\]/,
  ],
  ["check Float Force --error-on-warnings", 1, /^ALLOWED \(checked\)/],
  ["check P Force --types slip-types.yml --error-on-warnings", 1, /slip-types.yml:3:\d+: warning\[unknown_key\]/],
  ["validate graph.json", 1, /hint: .*--manifest/],
  ["validate graph.json good.yml", 0, /^graph.json: valid\ngood.yml: valid\n$/],
  ["validate export.json --manifest good.yml", 0, /: valid/],
  ["validate export.json --manifest edited.yml", 1, /subtyping_violations.*0.001/],
  ["validate export.json edited.yml", 1, /subtyping_violations/],
  ["validate export.json edited.yml --manifest good.yml", 0, /export.json: valid/],
  ["validate export.json edited.yml good.yml unit.yml", 0, /both "bracket"/],
  ["validate export.json --manifest good.yml --manifest edited.yml", 1, /Two manifests define/],
  ["validate prompts/main.facet --lenses lenses.yml --error-on-warnings", 0, /: valid/],
  ["validate prompts/main.facet", 1, /F802[\s\S]*--lenses/],
  ["validate prompts/main.facet --lenses bad-lenses.yml", 2, /bad-lenses.yml:1:37/],
  ["validate prompts/faulty.facet", 1, /prompts.lib.faulty.facet:2:6: error\[F401\].*\n 2 \| {3}a: \$none/],
  ["validate prompts/loop.facet", 1, /loop.facet:1:1: error\[F602\][\s\S]*1 error/],
  ["validate prompts/climbs.facet", 1, /F601/],
  ["validate prompts/linked.facet", 1, /F601[\s\S]*link out of the document's folder/],
  ["validate future.json", 1, /future.json:1:20.*format_version 3/],
  ["validate broken.json", 1, /broken.json:2:1.*no comma/],
  ["validate missing.yml bad.yml", 2, /bad.yml: invalid[\s\S]*Cannot read missing.yml: there is no such file/],
  ["validate .", 2, /it is a folder/],
  ["validate store.json --tools tools.json", 0, /^store.json: valid/],
  ["validate store.json next-tools.json", 1, /store.json:\d+:5: error\[subtyping_violations\][\s\S]*tools.json: valid/],
  ["validate bad.yml --format github", 1, /^::error file=bad.yml,line=6,col=20,title=error\[unknown_type\]::Unknown/],
  ["diff good.yml good.yml", 0, /^good.yml: no change\n$/],
  ["diff good.yml next.yml", 1, /^next.yml:20:15: breaking\[type_changed\][\s\S]*needs a major version/],
  ["diff good.yml next.yml --workflow export.json", 1, /export.json:1:\d+: error\[subtyping_violations\]/],
  ["diff good.yml next.yml --json", 1, /^\{"level":"breaking","bump":"major"/],
  ["diff tools.json next-tools.json --workflow store.json", 1, /counterexample: "black"[\s\S]*1 new fault/],
  ["diff tools.json inches.json", 0, /risky\[unit_in_description\]/],
  ["diff tools.json inches.json --strict", 1, /failed by --strict/],
  ["diff old.json new.yml --role output", 0, /risky\[type_changed\]: The schema changed as an output/],
  ["diff good.yml bad.yml", 2, /bad.yml:6:20: error/],
  ["diff good.yml tools.json", 2, /a manifest, and the new one is a tool list/],
  ["diff good.yml next.yml --workflow broken.json", 2, /broken.json:2:1/],
  ["diff good.yml", 2, /OLD and a NEW/],
  ["diff - -", 2, /standard input/i],
  ["check Force Mass --format github", 2, /goes with validate and diff/],
  ["valdate x", 2, /Did you mean validate/],
  ["catalog --dialect go", 2, /mecapy, facet, xelf or json-schema/],
  ["--loud", 2, /--loud/],
  ["", 2, /Usage/],
  ["--help", 0, /Usage/],
  ["--version", 0, new RegExp(`^${manifest.version}\n$`)],
])("portgauge %s exits %i", (line, status, output) => {
  const result = run(line);
  expect(result.stdout + result.stderr).toMatch(output);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(result.status).toBe(status);
});

test("a diagnostic reads like a compiler's, with no escape sequence of ours or the file's", () => {
  expect(run("validate bad.yml").stdout.split("\n")).toEqual([
    'bad.yml:6:20: error[unknown_type]: Unknown type "Lenght"',
    " 6 |         type: list[Lenght] # \ufffd[2J",
    "   |                    ^^^^^^",
    "   hint: Did you mean Length?",
    "",
    "bad.yml: invalid, 1 error",
    "",
  ]);
});

test("a CI job pipes the main branch's version in, and gets an annotation for each change", () => {
  const { status, stdout } = run("diff - next.yml --format github", FILES["good.yml"]);
  expect([status, ...stdout.split("\n").map((line) => line.split(",title")[0])]).toEqual([
    1,
    "::error file=next.yml,line=20,col=15",
    "::notice file=next.yml,line=51,col=7",
    "::notice file=next.yml,line=54,col=3",
    expect.stringMatching(/^next.yml: breaking/),
    "",
  ]);
});

test("a name in an annotation stays text", () => {
  const [annotation, summary] = run("diff - a,b.json --format github", "[]").stdout.split("\n");
  expect(annotation).toMatch(/^::notice file=a%2Cb.json,.*"100%25\\n::error::x" is new$/);
  expect(summary).toMatch(/^a,b.json: compatible/);
});

test.each(["good.yml", "prompt.facet", "graph.json", "tools.json"])(
  "standard input is told by its content: %s",
  (name) => {
    expect(JSON.parse(run("validate - --json --manifest good.yml", FILES[name]).stdout)).toMatchObject({
      file: "<stdin>",
      valid: true,
    });
  },
);

test.each([
  [{}, true],
  [{ NO_COLOR: "1" }, false],
])("on a terminal with %j, colour is %s", (env, coloured) => {
  const asTerminal = ["--import", "data:text/javascript,process.stdout.isTTY=true"];
  const { stdout } = spawnSync(process.execPath, [...asTerminal, join(ROOT, "cli/main.ts"), "check", "Force", "Mass"], {
    env,
    encoding: "utf8",
  });
  expect(stdout.includes("\u001b[31mREFUSED")).toBe(coloured);
});

test("a workflow that a code page breaks names the encoding", () => {
  // In Shift JIS, the second byte of this letter is a backslash.
  const { status, stdout } = run("validate -", Buffer.from('{"nodes": [{"node_key": "\x95\x5cx"}]}', "latin1"));
  expect([status, stdout]).toEqual([1, expect.stringMatching(/json_invalid[\s\S]*save it as UTF-8/)]);
});

test("output that cannot be written is a failure", () => {
  const readOnly = openSync(join(folder, "force.txt"), "r");
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "cli/main.ts"), "check", "Force", "Float"], {
    stdio: ["ignore", readOnly, "pipe"],
    encoding: "utf8",
  });
  closeSync(readOnly);
  expect([status, stderr]).toEqual([2, expect.stringContaining("Cannot write to standard output")]);
});

test("on a long line, the caret stays under each fault after an emoji", () => {
  const nodes = Array.from({ length: 20 }, (_, at) => ({ node_key: `😀${at}`, function_version_id: "none" }));
  const lines = run("validate -", JSON.stringify({ nodes })).stdout.split("\n");
  const carets = lines.flatMap((line, at) => (line.endsWith("^") ? [[lines[at - 1], line.indexOf("^")]] : []));
  // An emoji is two columns wide, and two units of a string long.
  expect(carets.map(([shown, at]) => shown.slice(at, at + 6))).toEqual(nodes.map(() => '"none"'));
});
