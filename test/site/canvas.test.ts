// Making wires on the canvas.

import { expect } from "vitest";
import { validateWorkflow } from "../../shared/index.ts";
import { example } from "../support/helpers.ts";
import { expectAccessible, file, status, test, textOf } from "./browser.ts";
import {
  addInput,
  call,
  connect,
  drag,
  dropOnEmptySpace,
  edge,
  exported,
  importing,
  input,
  openCanvas,
  overlaps,
  pick,
  port,
  report,
  wires,
} from "./canvas.ts";

test("one batch call lights the ports, and a refused wire is not drawn", async ({ open }) => {
  const page = await openCanvas(open);
  const batches = [];
  page.on("request", (request) => request.url().includes("check-edges") && batches.push(request.url()));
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

test.for([
  ["Import workflow", '{"nodes": [}', /line 1, column 12/],
  ["Import workflow", '{"nodes": [3]}', /nodes\[0\] must be an object/],
  ["Import workflow", '{"format_version": 3, "nodes": []}', /format_version 3/],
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

const GENERIC = `name: g
functions:
  larger:
    generics: {K: Float}
    inputs: {a: {type: K}, b: {type: K}}
    outputs: {result: {type: K}, log: {type: "{K: list[K], t: Temperature[K]}"}}
  metres: {inputs: {length: {type: Length}}}
  collect: {inputs: {all: {type: Object}}}
`;

test("a generic port shows the type that it took, and is wired by that type", async ({ open }) => {
  const page = await openCanvas(open);
  const graph = [input("gap", "Length[mm]"), call("max", "g/larger"), call("m", "g/metres")];
  await importing(page, { manifests: [GENERIC], nodes: graph });
  await textOf(port(page, "max.result")).toMatch(/result\s+K$/);
  await drag(page, "gap.value", "max.a");
  await textOf(port(page, "max.result")).toContain("Length[mm]");
  await port(page, "max.log").focus();
  await textOf(page.getByRole("tooltip")).toMatch(
    /K: list\[Length\[mm\]\],\s+t: Temperature(\[K\])?\s[\s\S]*Declared as/,
  );
  await connect(page, "max.result", "m.length");
  await status(page).toMatch(/Refused.*K is Length\[mm\], from gap.value/);
});

test("a wire from a generic output that has no type yet is drawn, and judged once it has", async ({ open }) => {
  const page = await openCanvas(open);
  const graph = [input("gap", "Length[mm]"), call("max", "g/larger"), call("m", "g/metres")];
  await importing(page, { manifests: [GENERIC], nodes: graph });
  await connect(page, "max.result", "m.length");
  await status(page).toContain("not judged yet");
  await connect(page, "gap.value", "max.a");
  await expect.poll(() => page.locator(".react-flow__edge.incompatible").count()).toBe(1);
});

test("a struct wired into an Object port joins its aliased wires", async ({ open }) => {
  const page = await openCanvas(open);
  const edges = [edge("a", "c.all", "first"), edge("b", "c.all", "s")];
  const graph = [input("a", "Force"), input("b", "Mass"), input("s", "{x: Force}"), call("c", "g/collect")];
  await importing(page, { manifests: [GENERIC], nodes: graph, edges });
  await drag(page, "s.value", "c.all");
  await status(page).toContain("as an entry");
  expect((await exported(page)).edges).toEqual([...edges, edge("s", "c.all", "s_2")]);
  await report(page).toContain("✓ VALID");
});

test("a wire that takes another's place says so", async ({ open }) => {
  const page = await openCanvas(open);
  await drag(page, "spacing.value", "moment.reach");
  await status(page).toContain("It replaces what came from reach.value");
  await drag(page, "spacing.value", "moment.reach");
  await status(page).toContain("connected already");
  await wires(page).toBe(6);
});

test("a wire dropped on empty space offers what fits, exact fits first", async ({ open }) => {
  const page = await openCanvas(open);
  const taking = (type) => ({ inputs: { x: { type } } });
  const function_versions = {
    risky: taking("Force3"),
    no: taking("Mass"),
    wide: taking("list[Float]"),
    same: taking("list[Force]"),
  };
  await importing(page, { manifests: [], function_versions, nodes: [input("loads", "list[Force]")] });
  await dropOnEmptySpace(page, "loads.value");
  const offers = page.getByRole("dialog").getByRole("button");
  await expect
    .poll(() => offers.allTextContents())
    .toEqual(["same x = identical", "wide x ✓ safe", "risky x ! checked"]);
  await page.keyboard.type("wi");
  await page.keyboard.press("Enter");
  await wires(page).toBe(1);
  expect((await exported(page)).edges).toEqual([edge("loads", "wide.x")]);
  expect(await overlaps(page)).toEqual([]);
});

test("a port offers a new input of its own type, by pointer and by keyboard, in any dialect", async ({ open }) => {
  const page = await openCanvas(open);
  const function_versions = { f: { inputs: { bolt: { type: { d: "Length[mm]", grade: 'literal["8.8", "10.9"]' } } } } };
  const tools = [example("store.v1.tools.json")];
  await importing(page, { tools, function_versions, nodes: [call("f"), call("reserve")] });
  await dropOnEmptySpace(page, "f.bolt");
  await page.getByRole("button", { name: /New input of type/ }).click();
  await status(page).toContain("Connected bolt.value → f.bolt (identical)");
  for (const name of ["sku", "count"]) {
    await port(page, `reserve.${name}`).press("Enter");
    await textOf(page.getByRole("dialog")).toContain("find_bolt");
    await page.keyboard.press("Enter");
    await status(page).toContain(`Connected ${name}.value → reserve.${name} (identical)`);
  }
  await report(page).toContain("✓ VALID");
  expect(await overlaps(page)).toEqual([]);
});

test("the menu, the tip and the selection pass axe", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "bolt");
  await port(page, "margin.bolt").focus();
  await textOf(page.getByRole("tooltip")).toMatch(/Bolt = \{\s+d: Length\[mm\],\s+grade: literal/);
  await expectAccessible(page);
  await port(page, "margin.tension").press("Enter");
  await textOf(page.getByRole("dialog")).toContain("bolt_tension");
  await expectAccessible(page);
});
