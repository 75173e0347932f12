// Reads what a real server answers to tools/list, as it comes off the wire.
import { execSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../../../cli/tasks/tools.ts";
import { diff, validateTools, validateWorkflow } from "../../../../shared/index.ts";
import { call, input, signature, wire } from "../../../support/graphs.ts";

const script = fileURLToPath(new URL("mcp-server.ts", import.meta.url));

async function startServer(version) {
  const server = spawn(process.execPath, [script, version], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  const send = (message) => server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  let id = 0;
  const ask = async (method, params) => {
    send({ id: ++id, method, params });
    return (await lines.next()).value;
  };
  const clientInfo = { name: "portgauge-test", version: "1" };
  await ask("initialize", { protocolVersion: "2025-11-25", capabilities: {}, clientInfo });
  send({ method: "notifications/initialized" });
  return ask;
}

const workflow = {
  function_versions: { shim: signature({ gap: "Length" }) },
  nodes: [input("part", 'literal["hub"]'), call("m", "measure"), call("r", "record"), call("s", "shim")],
  edges: [wire("part", "m.part"), wire("m.grade", "r.grade"), wire("m.gap", "s.gap")],
};

test("its tools are functions, and its millimetres are caught", async () => {
  const text = await (await startServer("1"))("tools/list");
  expect(validateTools({ text })).toMatchObject({
    valid: true,
    problems: [],
    functions: {
      measure: { inputs: { part: { required: true }, repeats: { required: false } }, outputs: { gap: {}, grade: {} } },
      ping: { workflow_eligible: true },
    },
  });
  expect(validateWorkflow({ ...workflow, tools: [text] })).toMatchObject({
    unconnected_function_inputs: [],
    subtyping_violations: [{ edge: 2, problems: [{ conversion: { factor: 0.001 } }] }],
  });
});

test("the value that shows a break is one that the old server takes and the new one refuses", async () => {
  const servers = await Promise.all(["1", "2"].map(startServer));
  const [old, next] = await Promise.all(servers.map((ask) => ask("tools/list")));
  const { changes, broken } = diff({ old, new: next, workflows: [workflow] });
  expect(changes).toMatchObject([{ level: "breaking", function: "record", port: "grade" }]);
  expect(broken).toMatchObject([{ workflow: 0, edge: 1 }]);
  const params = { name: "record", arguments: { grade: changes[0].counterexample.value } };
  const answers = await Promise.all(servers.map((ask) => ask("tools/call", params)));
  expect(answers.map((answer) => JSON.parse(answer).result.isError ?? false)).toEqual([false, true]);
});

test("the manual's command saves its list", () => {
  const folder = mkdtempSync(join(tmpdir(), "portgauge-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [command] = /^npx @modelcontextprotocol.*/m.exec(readFileSync(join(ROOT, "docs/tools.md"), "utf8"));
  const saved = join(folder, "saved.json");
  const own = command.replace("server.js", `"${script}" 1`).replace("server.tools.json", `"${saved}"`);
  execSync(own, { cwd: ROOT, env: { ...process.env, npm_config_offline: "true" } });
  expect(validateWorkflow({ ...workflow, tools: [readFileSync(saved)] }).subtyping_violations).toMatchObject([
    { edge: 2, problems: [{ code: "unit_mismatch" }] },
  ]);
});
