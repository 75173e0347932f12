// The canvas as an editor.
import { expect } from "vitest";
import { validateWorkflow } from "../../shared/index.ts";
import { file, status, test, textOf } from "./browser.ts";
import {
  addInput,
  call,
  connect,
  edge,
  exported,
  importing,
  input,
  isInView,
  node,
  nodes,
  openCanvas,
  overlaps,
  pick,
  port,
  press,
  report,
  wires,
  zoomOf,
} from "./canvas.ts";

const FIELDS = "{diameter: Length, pitch: Length, area: Area, strength: Stress, quality_class: String}";
const WIDE = `name: joint\nfunctions:\n${["check", "preload", "torque", "bearing", "stresses"]
  .map(
    (name) => `  ${name}:\n    inputs: {bolt: {type: "${FIELDS}"}, loads: {type: "{axial: Force, shear: Force}"}}
    outputs: {valid: {type: Boolean}, least: {type: Force}, most: {type: Force}, detail: {type: "${FIELDS}"}}\n`,
  )
  .join("")}`;

function chain(count) {
  const function_versions = { step: { inputs: { x: { type: "Force" } }, outputs: { y: { type: "Force" } } } };
  const steps = Array.from({ length: count - 1 }, (_, index) => call(`n${index}`, "step"));
  const edges = steps.map((_, index) => edge(index < 10 ? "start" : `n${index - 10}.y`, `n${index}.x`));
  return { function_versions, nodes: [input("start", "Force"), ...steps], edges };
}

test("a package of wide functions is built without typing a type, and no node covers another", async ({ open }) => {
  const page = await openCanvas(open);
  await page.getByLabel("Load manifest").setInputFiles(file("joint.yml", WIDE));
  await status(page).toContain("Loaded joint");
  await page.getByRole("button", { name: /zoom in/i }).click();
  await expect.poll(() => zoomOf(page)).toBeGreaterThan(0.8);
  const zoom = await zoomOf(page);
  for (const name of ["check", "preload", "torque", "bearing", "stresses"]) {
    await press(page, `Add joint/${name}`);
    await expect.poll(() => isInView(page, node(page, name))).toBe(true);
  }
  await page.keyboard.press("Control+a");
  await press(page, "Feed 10 open ports from inputs");
  await status(page).toContain("with 2 new inputs");
  await report(page).toContain("✓ VALID");
  expect([await overlaps(page), await zoomOf(page)]).toEqual([[], zoom]);
  const cutOff = (all) => all.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.textContent);
  expect(await page.locator(".port > :is(code, span)").evaluateAll(cutOff)).toEqual([]);
  await port(page, "check.bolt").focus();
  await textOf(page.getByRole("tooltip")).toMatch(/diameter: Length,[\s\S]*quality_class: String/);
  await page.keyboard.press("Control+z");
  await nodes(page).toBe(12);
});

test("an import is laid out from left to right, and Arrange does so on request", async ({ open }) => {
  const page = await openCanvas(open);
  const graph = [
    call("b", "joint/torque"),
    call("c", "joint/bearing"),
    call("a", "joint/check"),
    input("__proto__", "Mass"),
  ];
  const workflow = { manifests: [WIDE], nodes: graph, edges: [edge("a.detail", "b.bolt"), edge("a.detail", "c.bolt")] };
  await importing(page, workflow);
  const laidOut = await exported(page);
  const [b, , a] = laidOut.nodes;
  expect([await overlaps(page), a.position.x < b.position.x]).toEqual([[], true]);
  await importing(page, { ...workflow, nodes: graph.map((each) => ({ ...each, position: { x: 5, y: 5 } })) }, "heap");
  expect(await overlaps(page)).toHaveLength(6);
  await press(page, "Arrange");
  await expect.poll(() => overlaps(page)).toEqual([]);
  expect(await exported(page)).toEqual(laidOut);
});

test("in a graph of 200 nodes, a report entry brings its node or its wire into view", async ({ open }) => {
  const page = await openCanvas(open);
  const workflow = chain(200);
  workflow.edges.pop();
  workflow.nodes[0].input_spec.type_expr = "Float";
  await importing(page, workflow);
  expect(await overlaps(page)).toEqual([]);
  await expect.poll(() => page.locator(".react-flow__minimap-node").count()).toBe(200);
  await page.getByRole("button", { name: /n198.x has no edge/ }).click();
  await expect.poll(() => zoomOf(page)).toBeGreaterThanOrEqual(0.6);
  expect([await isInView(page, node(page, "n198")), await isInView(page, node(page, "start"))]).toEqual([true, false]);
  await page
    .getByRole("button", { name: /Float is wider than Force/ })
    .first()
    .click();
  await expect.poll(() => isInView(page, page.locator(".react-flow__edge.selected"))).toBe(true);
  expect(await isInView(page, node(page, "start"))).toBe(true);
});

test("Undo and Redo by keyboard take a word of typing at a time", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "load");
  const type = page.getByLabel("Type", { exact: true });
  await type.fill("");
  await page.keyboard.type("{axial: Force}");
  for (const [keys, text] of [
    ["Control+z", "{axial: "],
    ["Control+z", "{"],
    ["Control+Shift+z", "{axial: "],
    ["Control+y", "{axial: Force}"],
  ]) {
    await page.keyboard.press(keys);
    expect(await type.inputValue()).toBe(text);
  }
  await page.getByLabel("Input name").pressSequentially("x");
  await page.keyboard.press("Control+z");
  expect([await page.getByLabel("Input name").inputValue(), await type.inputValue()]).toEqual(["", "{axial: Force}"]);
});

test("a run value is edited and checked, and follows its node through a rename", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "load");
  await page.getByLabel("Run value").fill("1e999");
  await report(page).toContain("INVALID");
  await page.getByLabel("Run value").fill("");
  await page.keyboard.type("1.50");
  await report(page).toContain("✓ VALID");
  expect(await page.getByLabel("Run value").inputValue()).toBe("1.50");
  await page.getByLabel("Node key").fill("reach");
  await page.keyboard.press("Enter");
  await textOf(page.getByRole("alert")).toContain("reach is taken");
  await page.getByLabel("Node key").fill("__proto__");
  await page.keyboard.press("Enter");
  const workflow = await exported(page);
  expect([Object.entries(workflow.inputs), workflow.edges[0].source_node_key]).toEqual([
    [["__proto__", 1.5]],
    "__proto__",
  ]);
  expect(validateWorkflow(workflow).valid).toBe(true);
});

test("a rename keeps the key of a dict's entry, which can be changed by itself", async ({ open }) => {
  const page = await openCanvas(open);
  const function_versions = { sum: { inputs: { all: { type: "dict[str, Force]" } } } };
  const edges = [edge("a", "sum.all"), edge("b", "sum.all")];
  await importing(page, { function_versions, nodes: [input("a", "Force"), input("b", "Force"), call("sum")], edges });
  await pick(page, "a");
  await page.getByLabel("Node key").fill("c");
  await page.keyboard.press("Enter");
  await page.getByLabel("Wire from b.value").press("Enter");
  await page.getByLabel("Alias").fill("snow");
  expect((await exported(page)).edges).toEqual([edge("c", "sum.all", "a"), edge("b", "sum.all", "snow")]);
});

test("several nodes are selected, moved as one step, and removed", async ({ open }) => {
  const page = await openCanvas(open);
  const before = await exported(page);
  await pick(page, "load");
  await pick(page, "reach", { modifiers: ["Control"] });
  await pick(page, "spacing", { modifiers: ["Shift"] });
  await page.keyboard.press("ArrowLeft");
  expect((await exported(page)).nodes.map(({ position }) => position.x < 0).slice(0, 4)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  await page.keyboard.press("Control+z");
  expect(await exported(page)).toEqual(before);
  await press(page, "Remove 3 nodes");
  await nodes(page).toBe(4);
});

test("a box selects what is inside it", async ({ open }) => {
  const page = await openCanvas(open);
  const [top, bottom] = [await node(page, "load").boundingBox(), await node(page, "reach").boundingBox()];
  await page.keyboard.down("Shift");
  await page.mouse.move(top.x - 10, top.y - 10);
  await page.mouse.down();
  await page.mouse.move(bottom.x + bottom.width + 10, bottom.y + bottom.height + 10, { steps: 4 });
  await page.mouse.up();
  await page.keyboard.up("Shift");
  await page.keyboard.press("Delete");
  await nodes(page).toBe(5);
  await wires(page).toBe(4);
});

test("copied nodes are pasted with their wires, and into another workflow with their manifest", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "load");
  await pick(page, "moment", { modifiers: ["Control"] });
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+v");
  await nodes(page).toBe(9);
  expect((await exported(page)).edges.slice(6)).toEqual([edge("load_2", "moment_2.load")]);
  expect(await overlaps(page)).toEqual([]);

  await importing(page, { manifests: [], nodes: [] });
  await page.locator(".canvas").focus();
  await page.keyboard.press("Control+v");
  await textOf(port(page, "moment.reach")).toContain("Length[mm]");
  await page.keyboard.press("Control+x");
  await nodes(page).toBe(0);
  await page.evaluate("navigator.clipboard.writeText('{\"nodes\": [3]}')");
  await page.keyboard.press("Control+v");
  await status(page).toMatch(/Nothing was pasted.*nodes\[0\]/);
});

test("functions are searched by name, port and type", async ({ open }) => {
  const page = await openCanvas(open);
  for (const [words, names] of [
    ["WALL", ["+ bracket/wall_moment"]],
    ["spacing", ["+ bracket/bolt_tension"]],
    ["zzz", []],
    ["mpa", ["+ bracket/bolt_margin"]],
  ]) {
    await page.getByLabel("Search functions").fill(words);
    expect(await page.locator(".functions button").allInnerTexts()).toEqual(names);
  }
  await page.keyboard.press("Enter");
  await nodes(page).toBe(8);
});

test("MecaPy's own positions place a node, and follow it when it moves", async ({ open }) => {
  const page = await openCanvas(open);
  await importing(page, {
    nodes: [
      { ...input("a", "Force"), position_x: 300, position_y: -40 },
      { ...input("b", "Mass"), position_x: 0, position_y: 200 },
    ],
  });
  expect((await exported(page)).nodes.map(({ position }) => position)).toEqual([
    { x: 300, y: -40 },
    { x: 0, y: 200 },
  ]);
  await report(page).not.toContain("position");
  await press(page, "Arrange");
  const [moved] = (await exported(page)).nodes;
  expect(moved.position).not.toEqual({ x: 300, y: -40 });
  expect({ x: moved.position_x, y: moved.position_y }).toEqual(moved.position);
});

test("a wire that would close a cycle is refused, and one that breaks another says so", async ({ open }) => {
  const page = await openCanvas(open);
  const ports = (type) => ({ inputs: { x: { type } }, outputs: { y: { type } } });
  await importing(page, {
    function_versions: { relay: { generics: { T: null }, ...ports("T") }, use: ports("Length") },
    nodes: [input("m", "Length"), input("mm", "Length[mm]"), call("relay"), call("use")],
    edges: [edge("m", "relay.x"), edge("relay.y", "use.x")],
  });
  await connect(page, "use.y", "relay.x");
  await status(page).toContain("would close a cycle: use → relay → use");
  await connect(page, "mm.value", "relay.x");
  await status(page).toContain("It breaks relay.y → use.x");
});

test("Feed knows an input by the key that it shows", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "load");
  await press(page, "Duplicate");
  await nodes(page).toBe(8);
  await page.getByLabel("Node key").fill("wind");
  await page.keyboard.press("Enter");
  await pick(page, "load");
  await press(page, "Remove node");
  await pick(page, "moment");
  await press(page, "Feed 1 open port from inputs");
  await status(page).toContain("with 1 new input");
  expect((await exported(page)).edges.at(-1)).toEqual(edge("load", "moment.load"));
});

test("a refused node key does not follow to the next node", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "load");
  await page.getByLabel("Node key").fill("reach");
  await pick(page, "bolt");
  await expect.poll(() => page.getByLabel("Node key").inputValue()).toBe("bolt");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a struct that is written as JSON text is shown as a struct", async ({ open }) => {
  const page = await openCanvas(open);
  await importing(page, { nodes: [input("a", '{"d": "Length", "grade": "String"}')] });
  await textOf(port(page, "a.value")).toContain("{2 fields}");
});

test("a workflow's own types are declared, changed and removed, and a broken one is named", async ({ open }) => {
  const page = await openCanvas(open);
  await page.getByLabel("Name to declare").fill("Stiffness");
  await page.getByLabel("Declaration", { exact: true }).fill('{"parent": "Float", "unit": "N/m"}');
  await page.keyboard.press("Enter");
  await addInput(page, "spring", "Stiffness[N/mm]");
  await textOf(port(page, "spring.value")).toContain("Stiffness");
  await report(page).toContain("✓ VALID");
  await page.getByLabel("Stiffness", { exact: true }).fill('{"parent": "Flo');
  await report(page).toContain("In the declaration of Stiffness");
  await textOf(port(page, "moment.reach")).toContain("Length[mm]");
  await page.reload();
  expect(await page.getByLabel("Stiffness", { exact: true }).inputValue()).toBe('{"parent": "Flo');
  await press(page, "Remove the type Stiffness");
  await report(page).toMatch(/Unknown type "Stiffness"/);
  expect(await exported(page)).not.toHaveProperty("types");
});

test("a name that is typed without Enter outlasts a click on another node, and a reload", async ({ open }) => {
  const page = await openCanvas(open);
  await pick(page, "load");
  await page.getByLabel("Node key").fill("wind");
  await pick(page, "bolt");
  await node(page, "wind").waitFor();
  await page.getByLabel("Title").fill("Roof");
  await page.reload();
  await expect.poll(() => page.getByLabel("Title").inputValue()).toBe("Roof");
});
