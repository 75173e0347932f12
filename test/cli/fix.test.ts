// `validate --fix` changes a user's file, so what it leaves alone matters as much as what it adds.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { readSource } from "../../cli/files.ts";
import { fixWorkflow } from "../../cli/fix.ts";
import { ROOT } from "../../cli/tasks/tools.ts";
import { validateWorkflow } from "../../shared/index.ts";
import { call, generic, input, signature, times, wire } from "../support/graphs.ts";

const folder = mkdtempSync(join(tmpdir(), "portgauge-"));
afterAll(() => rmSync(folder, { recursive: true }));
const MAIN = join(ROOT, "cli/main.ts");
const fix = (...args) =>
  spawnSync(process.execPath, [MAIN, "validate", "--fix", ...args], { cwd: folder, encoding: "utf8" });

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const pairs = (...all) => ({
  function_versions: Object.fromEntries(all.map(([, target], at) => [`f${at}`, signature({ x: target })])),
  nodes: all.flatMap(([source], at) => [input(`i${at}`, source), call(`n${at}`, `f${at}`)]),
  edges: all.map(([, , more], at) => ({ ...wire(`i${at}`, `n${at}.x`), ...more })),
});
const CONVERTS = ["Length[mm]", "Length"];

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const ENCODINGS = {
  "UTF-8": [(text) => Buffer.from(text), (bytes) => bytes.toString()],
  "UTF-8 with a mark": [(text) => Buffer.from(`\ufeff${text}`), (bytes) => bytes.toString().slice(1)],
  "UTF-16LE": [utf16, (bytes) => bytes.toString("utf16le").slice(1)],
  "UTF-16BE": [(text) => utf16(text).swap16(), (bytes) => Buffer.from(bytes).swap16().toString("utf16le").slice(1)],
  "Windows-1252": [
    (text) => Buffer.from(text.replace(/[^\0-\xff]/g, "?"), "latin1"),
    (bytes) => bytes.toString("latin1"),
  ],
};
const FIXABLE = [
  CONVERTS,
  ["Temperature", "Temperature[°C]"],
  ['{"é\\"": Force[kN]}', '{"é\\"": Force}'],
  ["Force", "list[Force]"],
];
const LEFT = [
  ["Force", "Force"],
  ["Force", "Length"],
  ["Torsor", "Force3"],
  ["Float", "list[Force]"],
  ["list[Force]", "list[list[Force]]"],
  [...CONVERTS, { adapter: [{ convert: "cm" }] }],
];

test("the file differs only by the adapters, and a second run changes nothing", async () => {
  const chosen = fc.array(fc.constantFrom(...FIXABLE, ...LEFT), { minLength: 1, maxLength: 5 });
  const layout = fc.record({
    indent: fc.constantFrom(0, 2, "\t"),
    end: fc.constantFrom("\n", "\r\n"),
    last: fc.constantFrom("", "\n"),
  });
  const property = fc.asyncProperty(
    chosen,
    layout,
    fc.constantFrom(...Object.values(ENCODINGS)),
    async (all, { indent, end, last }, [encode, decode]) => {
      const written = JSON.stringify({ note: "e\u0301 é 😀 \\", id: "ID", ...pairs(...all) }, null, indent);
      const before = encode((written.replace('"ID"', "1.50e+30") + last).replaceAll("\n", end));
      const path = saved("generated.json", before);
      const run = async () => {
        const file = await readSource(path);
        return (await fixWorkflow(file, () => JSON.parse(file.text))).added.map(({ edge }) => edge.target_node_key);
      };
      expect(await run()).toEqual(all.flatMap((pair, at) => (FIXABLE.includes(pair) ? `n${at}` : [])));
      const after = readFileSync(path);
      const withoutAdapters = decode(after).replace(
        /,\s*"adapter": ?\[\{"(?:convert":"(?!cm)[^"]*"|wrap":"list"|build":.*?\]\})\}\]/g,
        "",
      );
      expect(encode(withoutAdapters).equals(before)).toBe(true);
      const refused = validateWorkflow(JSON.parse(decode(after))).subtyping_violations.map(({ edge }) => all[edge]);
      expect(refused).toEqual(all.filter((pair) => LEFT.indexOf(pair) > 0));
      expect([await run(), readFileSync(path).equals(after)]).toEqual([[], true]);
    },
  );
  await fc.assert(property, { seed: 26, numRuns: 150 });
});

test("it says what it added, lists the choices, and raises a stated version", () => {
  const workflow = { format_version: 1, ...pairs([...CONVERTS, { adapter: null }], ["{a: Force, b: Force}", "Force"]) };
  const path = saved("choices.json", JSON.stringify(workflow));
  const { status, stdout } = fix("choices.json");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /added an adapter to i0.value → n0.x\. Converts.*choice: Takes a .*choice: Takes b .*invalid, 1 error/s,
  );
  const expected = JSON.stringify({ ...workflow, format_version: 2 }).replace("null", '[{"convert":"m"}]');
  expect(readFileSync(path, "utf8")).toBe(expected);
});

test("a refusal that shows only once a generic name has its type is mended in the same run", () => {
  const workflow = {
    function_versions: {
      larger: generic({ T: null }, { a: "T", b: "T" }, { value: "T" }),
      span: signature({ x: "Length" }),
    },
    nodes: [input("a", "Length[mm]"), input("b", "Length[in]"), call("larger", "larger"), call("span", "span")],
    edges: [wire("a", "larger.a"), wire("b", "larger.b"), wire("larger", "span.x")],
  };
  const path = saved("generic.json", JSON.stringify(workflow));
  const { status, stdout } = fix("generic.json", "--json");
  expect([status, JSON.parse(stdout).valid]).toEqual([0, true]);
  expect(JSON.parse(readFileSync(path, "utf8")).edges.map(({ adapter }) => adapter)).toEqual([
    undefined,
    [{ convert: "mm" }],
    [{ convert: "m" }],
  ]);
});

test("a link stays a link, and the file keeps its permissions", () => {
  const path = saved("private.json", JSON.stringify(pairs(CONVERTS)));
  chmodSync(path, 0o640);
  symlinkSync(path, join(folder, "link.json"));
  expect(fix("link.json").status).toBe(0);
  expect([lstatSync(join(folder, "link.json")).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, 0o640]);
  expect(readFileSync(path, "utf8")).toContain("adapter");
});

test("a write that fails half-way leaves the file whole, and no copy behind", () => {
  const text = JSON.stringify(pairs(...times(40, () => CONVERTS)));
  const path = saved("full.json", text);
  const limited = ["-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, MAIN, "validate", "--fix", path];
  const { status, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write .*full.json, which stays as it was/)]);
  expect(readFileSync(path, "utf8")).toBe(text);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});
