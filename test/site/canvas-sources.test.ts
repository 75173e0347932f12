// The manifests and tool lists of a workflow on the canvas.

import { expect } from "vitest";
import { example } from "../support/helpers.ts";
import { expectAccessible, file, status, test, textOf } from "./browser.ts";
import { call, connect, exported, importing, openCanvas, overlaps, pick, port, press, report } from "./canvas.ts";

const listed = (page) => expect.poll(() => page.locator(".source b").allInnerTexts());
const load = (page, label, name, content = example(name)) => page.getByLabel(label).setInputFiles(file(name, content));

test("a new version of a manifest shows what it breaks before it replaces the old", async ({ open }) => {
  const page = await openCanvas(open);
  await load(page, "Load manifest", "bracket.v2.mecapy.yml");
  await textOf(page.getByRole("dialog")).toMatch(/BREAKING[\s\S]*Breaks in this workflow[\s\S]*moment.reach/i);
  await expectAccessible(page);
  await press(page, "Keep the old version");
  expect((await exported(page)).manifests).toEqual([example("bracket.mecapy.yml")]);
  await load(page, "Replace bracket", "bracket.v2.mecapy.yml");
  await press(page, "Replace it");
  await report(page).toContain("INVALID");
  expect((await exported(page)).manifests).toEqual([example("bracket.v2.mecapy.yml")]);
});

test("a manifest that declares a name differently is refused, and one that agrees is not", async ({ open }) => {
  const page = await openCanvas(open);
  const declaring = (parent) =>
    `name: other\ntypes: {Tension: {parent: ${parent}}}\nfunctions: {f: {inputs: {t: {type: Tension}}}}`;
  await load(page, "Load manifest", "other.yml", declaring("Stress"));
  await status(page).toMatch(/not loaded. It disagrees with bracket.*declare Tension differently/);
  await listed(page).toEqual(["bracket"]);
  await load(page, "Load manifest", "other.yml", declaring("Force"));
  await listed(page).toEqual(["bracket", "other"]);
});

test("a file that cannot be read is told of as the kind that was asked for, with its place once", async ({ open }) => {
  const page = await openCanvas(open);
  await load(page, "Load OpenAPI document", "api.yaml", "info: {title: Depot}");
  await status(page).toMatch(/api.yaml was not loaded.*OpenAPI/);
  await load(page, "Load tool list", "tools.json", '{"tools":[],}');
  await status(page).toContain("tools.json was not loaded. Invalid JSON at line 1, column 13");
});

test("an import whose manifests disagree opens, wires nothing, and is mended by removing one", async ({ open }) => {
  const page = await openCanvas(open);
  const declaring = (name, parent) =>
    `name: ${name}\ntypes: {T: {parent: ${parent}}}\nfunctions: {f: {inputs: {i: {type: T}}, outputs: {o: {type: T}}}}`;
  const manifests = [declaring("a", "Force"), declaring("b", "Mass")];
  await importing(page, { manifests, nodes: [call("a", "a/f"), call("b", "b/f")] });
  await connect(page, "a.o", "b.i");
  await status(page).toMatch(/Not connected.*declare T differently/);
  await press(page, "Remove b");
  await status(page).toContain("leaves 1 node without a function");
  await report(page).toContain("b/f");
  await press(page, "Undo");
  await listed(page).toEqual(["a", "b"]);
});

test("a new version of a tool list leads to Replace, by either button", async ({ open }) => {
  const page = await openCanvas(open);
  await load(page, "Load tool list", "store.v1.tools.json");
  await listed(page).toEqual(["bracket", "find_bolt and others"]);
  await importing(page, JSON.parse(example("store.workflow.json")));
  await report(page).toContain("✓ VALID");
  await load(page, "Load tool list", "store.v2.tools.json");
  await textOf(page.getByRole("dialog")).toMatch(/^Replace find_bolt(?![\s\S]*Keep both)/);
  await press(page, "Keep the old version");
  await load(page, "Replace find_bolt", "store.v2.tools.json");
  await textOf(page.getByRole("dialog")).toMatch(/BREAKING[\s\S]*For example/);
  await press(page, "Replace it");
  expect((await exported(page)).tools).toEqual([example("store.v2.tools.json")]);
});

test("an OpenAPI document gives nodes by id and by route, also with a fault in it, and is replaced after its changes are seen", async ({
  open,
}) => {
  const page = await openCanvas(open);
  const faulty = example("depot.v1.openapi.yaml").replace(
    "paths:",
    "paths:\n  /a/{b}: {get: {}, put: {parameters: 1}}",
  );
  await load(page, "Load OpenAPI document", "depot.yaml", faulty);
  await status(page).toMatch(/Loaded depot.yaml: GET \/a\/\{b\}, addPart.*left out. Line 6/);
  await press(page, "Add GET /a/{b}");
  expect((await exported(page)).nodes.at(-1).node_key).toBe("get_a_b");
  await importing(page, JSON.parse(example("depot.workflow.json")));
  await report(page).toContain("✓ VALID");
  await textOf(page.locator("li.source").last()).toContain("OpenAPI document, 4 functions, with errors");
  await load(page, "Replace Depot", "depot.v2.openapi.yaml");
  await textOf(page.getByRole("dialog")).toMatch(/send.body[\s\S]*"retired" is new[\s\S]*addPart and getPart/);
});

test("two tool lists that agree on the tools that they share can both be kept", async ({ open }) => {
  const page = await openCanvas(open);
  const list = (...names) => JSON.stringify(names.map((name) => ({ name, inputSchema: { type: "object" } })));
  await load(page, "Load tool list", "a.json", list("a", "ping"));
  await listed(page).toHaveLength(2);
  await load(page, "Load tool list", "b.json", list("b", "ping"));
  await press(page, "Keep both");
  await listed(page).toEqual(["bracket", "a and others", "b and others"]);
});

test("nodes make room when their manifest comes after the import", async ({ open }) => {
  const page = await openCanvas(open);
  await press(page, "Remove bracket");
  await importing(page, { nodes: ["a", "b", "c", "d"].map((key) => call(key, "bracket/bolt_margin")) });
  await load(page, "Load manifest", "bracket.mecapy.yml");
  await textOf(port(page, "d.bolt")).toContain("Bolt");
  expect(await overlaps(page)).toEqual([]);
});

test("a paste into a workflow with another version of the package says so", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "moment");
  await page.keyboard.press("Control+c");
  await importing(page, { manifests: [example("bracket.v2.mecapy.yml")], nodes: [] });
  await page.locator(".canvas").focus();
  await page.keyboard.press("Control+v");
  await status(page).toContain("another version of bracket");
});

test("a document that is too large only by its indentation is loaded without that", async ({ open }) => {
  const page = await openCanvas(open);
  const tools = [{ name: 'a "  b', inputSchema: { type: "object" } }];
  await load(page, "Load tool list", "wide.json", `${JSON.stringify(tools, null, 2)}${" ".repeat(2 ** 21)}`);
  await status(page).toContain("Loaded wide.json");
  expect((await exported(page)).tools).toEqual([JSON.stringify(tools)]);
  await load(page, "Load tool list", "long.json", JSON.stringify([{ ...tools[0], description: "x".repeat(2 ** 21) }]));
  await status(page).toMatch(/larger than the limit.*portgauge command/);
});
