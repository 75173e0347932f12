import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { validateWorkflow } from "../../shared/index.ts";
import { file, status, test, textOf } from "./browser.ts";

const report = (page) => textOf(page.getByRole("region", { name: "Report" }));
const port = (page, name) => page.locator(`[data-port="${name}"]`);
const wires = (page) => expect.poll(() => page.locator(".react-flow__edge").count());
const storedFile = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");

async function openCanvas(open) {
  const page = await open("/workflow/");
  await report(page).toContain("✓ VALID");
  await textOf(port(page, "margin.stress")).toContain("Stress[MPa]");
  return page;
}

async function drag(page, from, to, whileDragging = () => {}) {
  await port(page, from).locator(".react-flow__handle").hover();
  await page.mouse.down();
  const { x, y, width, height } = await port(page, to).locator(".react-flow__handle").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 6 });
  await whileDragging();
  await page.mouse.up();
}

async function addInput(page, name, type) {
  await page.getByLabel("Input name").fill(name);
  await page.getByLabel("Input type").fill(type);
  await page.keyboard.press("Enter");
}

async function exported(page) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Export workflow" }).click(),
  ]);
  return JSON.parse(readFileSync(await download.path(), "utf8"));
}

test("one batch call lights the ports, and a refused wire is not drawn", async ({ open }) => {
  const page = await openCanvas(open);
  const batches = [];
  page.on("request", (request) => request.url().includes("check-connection") && batches.push(request.url()));
  await drag(page, "load.value", "moment.reach", async () => {
    await expect.poll(() => port(page, "margin.tension").getAttribute("data-fit")).toBe("identical");
    expect(await port(page, "moment.reach").getAttribute("data-fit")).toBe("incompatible");
  });
  await status(page).toMatch(/Refused load.value → moment.reach.*siblings under Float/);
  expect(batches).toHaveLength(1);
  await wires(page).toBe(6);
});

test("a wire from an optional input is shown as checked, as the report then has it", async ({ open }) => {
  const page = await openCanvas(open);
  const workflow = await exported(page);
  workflow.nodes[0].input_spec = { type_expr: "Force", required: false };
  await page
    .getByLabel("Import workflow")
    .setInputFiles(file("optional.json", JSON.stringify({ ...workflow, edges: [] })));
  await wires(page).toBe(0);
  await drag(page, "load.value", "moment.load");
  await status(page).toMatch(/\(checked\).*optional/);
  await report(page).toContain("may give nothing");
});

test("a checked wire is drawn and marked, and a reload loses nothing", async ({ open }) => {
  const page = await openCanvas(open);
  await addInput(page, "loose", "Float");
  await drag(page, "loose.value", "moment.load");
  await status(page).toContain("(checked)");
  await page.locator(".react-flow__node", { hasText: "loose" }).press("Enter");
  await page.keyboard.press("ArrowRight");
  const before = await exported(page);
  await page.reload();
  await expect.poll(() => page.locator(".react-flow__edge.checked").textContent()).toContain("checked");
  expect(await exported(page)).toEqual(before);
  expect(before.nodes.at(-1).position.x).toBeGreaterThan(0);
  await page.getByRole("button", { name: /Float is wider than Force/ }).click();
  await expect
    .poll(() => page.locator(".react-flow__edge.selected").getAttribute("aria-label"))
    .toContain("loose.value");
});

test("a workflow is built from a manifest without a drag, and its export is valid", async ({ open }) => {
  const page = await openCanvas(open);
  await page.getByRole("button", { name: "Clear" }).press("Enter");
  const manifest = 'name: café\nfunctions:\n  sum:\n    inputs:\n      "<b>\\"all\\"": {type: "dict[str, Force]"}\n';
  await page.getByLabel("Load manifest").setInputFiles(file("mecapy.yml", Buffer.from(manifest, "latin1")));
  await page.getByRole("button", { name: "Add café/sum" }).press("Enter");
  await page.getByRole("button", { name: /sum.<b>"all" has no edge/ }).press("Enter");
  await textOf(page.locator(".react-flow__node.selected")).toContain("café/sum");
  for (const [index, name] of ["wind", "snow"].entries()) {
    await addInput(page, name, "Force");
    await page.getByLabel("From", { exact: true }).selectOption({ label: `${name}.value: Force` });
    await page.getByLabel("To", { exact: true }).selectOption({ index: 1 });
    await page.getByRole("button", { name: "Connect", exact: true }).press("Enter");
    await wires(page).toBe(index + 1);
  }
  await report(page).toContain("✓ VALID");
  expect(validateWorkflow(await exported(page)).valid).toBe(true);
});

test("a node is removed by keyboard, and Undo brings it back with its wires", async ({ open }) => {
  const page = await openCanvas(open);
  await page.locator(".react-flow__node", { hasText: "bolt_tension" }).press("Enter");
  await page.keyboard.press("Delete", { delay: 50 });
  await wires(page).toBe(3);
  await report(page).toContain("margin.tension has no edge");
  await page.getByRole("button", { name: "Undo" }).click();
  await wires(page).toBe(6);
});

test.for(readdirSync(new URL("stored", import.meta.url)))(
  "%s opens whole, imported and as a saved canvas",
  async (name, { open }) => {
    const stored = JSON.parse(storedFile(name));
    const page = await openCanvas(open);
    await page.getByLabel("Import workflow").setInputFiles(file(name, storedFile(name)));
    await wires(page).toBe(stored.edges.length);
    expect(await exported(page)).toEqual(stored);
    await page.evaluate((text) => localStorage.setItem("portgauge.workflow", text), storedFile(name));
    await page.reload();
    await report(page).toContain("✓ VALID");
    expect(await exported(page)).toEqual(stored);
  },
);

test("a stored workflow whose unit is now ambiguous opens whole, and a new manifest mends it", async ({ open }) => {
  const stored = JSON.parse(storedFile("workflow-v1.json"));
  const declaring = (unit) => `types: {Cp: {parent: Float, unit: ${unit}}}\n${stored.manifests[0]}`;
  const [old, mended] = [declaring("J/kg·K"), declaring("J/(kg·K)")];
  const workflow = { ...stored, manifests: [old] };
  const page = await openCanvas(open);
  await page.getByLabel("Import workflow").setInputFiles(file("old.json", JSON.stringify(workflow)));
  await report(page).toContain("may mean J/(kg·K)");
  await wires(page).toBe(stored.edges.length);
  expect(await exported(page)).toEqual(workflow);
  await textOf(port(page, "total.sum")).toContain("Force");
  await page.getByLabel("Load manifest").setInputFiles(file("roof.yml", mended));
  await report(page).toContain("✓ VALID");
});

test.for([
  ["Import workflow", '{"nodes": [}', /line 1, column 12/],
  ["Import workflow", '{"nodes": [3]}', /nodes\[0\] must be an object/],
  ["Import workflow", '{"format_version": 2, "nodes": []}', /format_version 2/],
  ["Load manifest", "name: x\nfunctions: {f: {inputs: {a: {type: Forse}}}}", /Line 2, column 36.*Did you mean Force/],
])("%s of %s changes nothing, and says why", async ([label, content, cause], { open }) => {
  const page = await openCanvas(open);
  await page.getByLabel(label).setInputFiles(file("bad", content));
  await status(page).toMatch(cause);
  await wires(page).toBe(6);
});

test("without the worker the canvas stays, and can retry", async ({ open }) => {
  const page = await openCanvas(open);
  await page.route("**/validate", (route) => route.abort());
  await page.reload();
  await report(page).toContain("unreachable");
  await wires(page).toBe(6);
  await page.unroute("**/validate");
  await page.getByRole("button", { name: "Retry" }).click();
  await report(page).toContain("✓ VALID");
});
