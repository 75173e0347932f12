// The command on workflows with values, paths and named tool lists.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "../../cli/tasks/tools.ts";
import { call, having, input, into, objectOf, signature, wire } from "../support/graphs.ts";

const folder = mkdtempSync(join(tmpdir(), "portgauge-"));
afterAll(() => rmSync(folder, { recursive: true }));

function run(files, ...args) {
  const texts = Object.fromEntries(
    Object.entries(files).map(([name, value]) => [name, JSON.stringify(value, null, 2)]),
  );
  for (const [name, text] of Object.entries(texts)) writeFileSync(join(folder, name), text);
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } };
  const { stdout, status } = spawnSync(process.execPath, [join(ROOT, "cli/main.ts"), ...args], options);
  // Each finding's code, and the rest of the line from its column on.
  const found = Array.from(stdout.matchAll(/^(\S+):(\d+):(\d+): \w+\[(\w+)\]/gm), ([, name, line, column, code]) => [
    code,
    texts[name]
      .split("\n")
      [line - 1].slice(column - 1)
      .replace(/,$/, ""),
  ]);
  return { found, status };
}

const function_versions = { f: signature({ loads: "{axial: Force, shear: Force}", all: "list[Force]" }) };

test("each fault is shown at the value, the name or the step of the path that causes it", () => {
  const workflow = {
    function_versions,
    nodes: [input("s", "Force"), having("n", "f", { loads: { shear: "five" }, lods: 11 }, ["al"])],
    edges: [into("s", "n.loads", "axial"), into("s", "n.loads", "sheer"), into("s", "n.all", 0), into("s", "n.all", 0)],
  };
  expect(run({ "a.json": workflow }, "validate", "a.json").found).toEqual([
    ["invalid_input_values", '"five"'],
    ["unknown_target_ports", "11"],
    ["unknown_target_ports", '"al"'],
    ["unknown_target_ports", '"sheer"'],
    ["duplicate_target_ports", "0"],
  ]);
});

test.for([
  [4e9, "unconnected_function_inputs"],
  [-1, "invalid"],
])("the index %i is shown where it stands", ([index, code]) => {
  const nodes = [input("s", "Force"), having("n", "f", { loads: { axial: 0, shear: 0 } })];
  expect(
    run({ "a.json": { function_versions, nodes, edges: [into("s", "n.all", index)] } }, "validate", "a.json"),
  ).toEqual({
    found: [[code, String(index)]],
    status: 1,
  });
});

test("--lenient holds for a workflow, and --strict refuses what it lets pass", () => {
  const workflow = {
    dialect: "json-schema",
    function_versions: { f: signature({ x: { minimum: 0 } }) },
    nodes: [input("s", { type: "integer" }), call("n", "f")],
    edges: [wire("s", "n.x")],
  };
  const statusWith = (flags) => run({ "a.json": workflow }, "validate", "a.json", ...flags).status;
  expect([[], ["--lenient"], ["--lenient", "--strict"]].map(statusWith)).toEqual([1, 0, 1]);
});

test("a list with a name replaces only the embedded one of that name, and serves the workflows beside it", () => {
  const list = (name, type) => ({ name, tools: [{ name: "search", inputSchema: objectOf({ query: { type } }) }] });
  const nodes = [having("a", "web/search", { query: "a" }), having("b", "code/search", { query: "b" })];
  const files = {
    "bare.json": { nodes },
    "whole.json": { nodes, tools: [list("web", "string"), list("code", "string")] },
    "web.json": list("web", "string"),
    "code.json": list("code", "integer"),
  };
  const expected = [["invalid_input_values", '"b"']];
  expect(run(files, "validate", "whole.json", "--tools", "code.json").found).toEqual(expected);
  expect(run(files, "validate", "web.json", "code.json", "bare.json").found).toEqual(expected);
});
