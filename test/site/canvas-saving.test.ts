// Nothing that was made on the canvas is lost.

import { readdirSync } from "node:fs";
import { expect } from "vitest";
import { validateWorkflow } from "../../shared/index.ts";
import { seededPick, times } from "../support/graphs.ts";
import { file, status, test, textOf } from "./browser.ts";
import {
  addInput,
  choose,
  download,
  exported,
  importing,
  input,
  isSaved,
  keys,
  nodes,
  openCanvas,
  pick,
  port,
  press,
  report,
  storedFile,
  titles,
  wires,
} from "./canvas.ts";

test.for(readdirSync(new URL("stored", import.meta.url)))(
  "%s opens whole, imported and as a saved canvas",
  async (name, { open }) => {
    const stored = JSON.parse(storedFile(name));
    const page = await openCanvas(open);
    await page.getByLabel("Import workflow").setInputFiles(file(name, storedFile(name)));
    await wires(page).toBe(stored.edges.length);
    expect(await exported(page)).toEqual(stored);

    const other = await openCanvas(open);
    await other.evaluate((text) => localStorage.setItem("portgauge.workflow", text), storedFile(name));
    for (const _visit of ["taken over", "opened again"]) {
      await other.reload();
      await report(other).toContain("✓ VALID");
      await titles(other).toEqual(["Example", "My workflow"]);
      expect(await exported(other)).toEqual(stored);
    }
  },
);

test("values, paths and scatter outlast a rename and a copy, and raise the version of a file that states none", async ({
  open,
}) => {
  const { format_version, ...stored } = JSON.parse(storedFile("workflow-v2-wiring.json"));
  const page = await openCanvas(open);
  await importing(page, stored);
  await textOf(port(page, "order.count")).toContain("array");
  await pick(page, "bolts");
  await page.getByLabel("Node key").fill("nuts");
  await page.keyboard.press("Enter");
  await pick(page, "order");
  expect(await page.getByLabel("Scatter over count").isChecked()).toBe(true);
  await press(page, "Duplicate");
  await nodes(page).toBe(4);
  const saved = await exported(page);
  expect(saved.format_version).toBe(format_version);
  expect(saved.edges).toEqual(JSON.parse(JSON.stringify(stored.edges).replaceAll("bolts", "nuts")));
  expect(saved.nodes.at(-1)).toMatchObject({ values: { note: "zinc" }, scatter: ["count"] });
});

test("a version 1 file that has keys of its own under those names opens whole", async ({ open }) => {
  const stored = JSON.parse(storedFile("workflow-v1.json"));
  const workflow = {
    ...stored,
    lenient: "yes",
    nodes: stored.nodes.map((node) => ({ ...node, values: [1], scatter: true })),
    edges: stored.edges.map((edge) => ({ ...edge, target_path: "M0,0" })),
  };
  const page = await openCanvas(open);
  await importing(page, workflow);
  await wires(page).toBe(stored.edges.length);
  expect(await exported(page)).toEqual(workflow);
});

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

test("a version 1 entry of the list opens whole, and one that cannot be read is left alone", async ({ open }) => {
  const page = await openCanvas(open);
  const workflow = JSON.parse(storedFile("workflow-v1.json"));
  const entries = {
    "portgauge.workflows.a": JSON.stringify({ version: 1, name: "<b>Roof", workflow }),
    "portgauge.workflows.b": JSON.stringify({ version: 2 }),
    "portgauge.workflow": "{half",
  };
  await page.evaluate((all) => void Object.assign(localStorage, all), entries);
  await page.reload();
  await status(page).toMatch(/portgauge.workflows.b. It has version 2.*portgauge.workflow\./);
  await choose(page, "<b>Roof");
  expect(await exported(page)).toEqual(workflow);
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(entries);
});

async function secondTab(page) {
  const other = await page.context().newPage();
  await other.goto("/workflow/");
  await report(other).toContain("VALID");
  return other;
}

test("two tabs keep in step, and neither loses the other's edit", async ({ open }) => {
  const first = await openCanvas(open);
  const second = await secondTab(first);
  await addInput(first, "one", "Force");
  await nodes(second).toBe(8);
  await addInput(second, "two", "Mass");
  await nodes(first).toBe(9);
  await press(second, "New");
  await addInput(second, "three", "Time");
  await titles(first).toEqual(["Example", "Untitled"]);
  await first.reload();
  await nodes(first).toBe(9);
  await second.reload();
  await nodes(second).toBe(1);
});

test("a tab that has not heard of a change still builds on it", async ({ open }) => {
  const first = await openCanvas(open);
  const second = await secondTab(first);
  await second.evaluate("BroadcastChannel.prototype.postMessage = () => {}");
  await addInput(second, "unheard", "Force");
  await isSaved(second);
  await addInput(first, "heard", "Force");
  await nodes(first).toBe(9);
  expect((await exported(first)).nodes.slice(-2).map(({ node_key }) => node_key)).toEqual(["unheard", "heard"]);
});

test("Undo takes back one step of its own tab, and leaves another tab's work", async ({ open }) => {
  const first = await openCanvas(open);
  const second = await secondTab(first);
  await addInput(first, "mine", "Force");
  await nodes(second).toBe(8);
  for (const name of ["b1", "b2", "b3"]) await addInput(second, name, "Mass");
  await nodes(first).toBe(11);
  await pick(first, "b3");
  await first.keyboard.press("Control+z");
  await first.keyboard.press("ArrowRight");
  await keys(second).toEqual([...Array(7).fill(expect.any(String)), "b1", "b2", "b3"]);
  await pick(second, "b3");
  await second.keyboard.press("Control+z");
  await status(second).toContain("not undone, because another tab");
  await nodes(first).toBe(10);
});

test("a new title is a step for Undo, and goes into an export and its name", async ({ open }) => {
  const page = await openCanvas(open);
  await addInput(page, "mine", "Force");
  await page.getByLabel("Title").fill("Roof / Süd 2");
  await page.keyboard.press("Enter");
  const { name, content } = await download(page);
  expect([name, content.title]).toEqual(["roof-süd-2.workflow.json", "Roof / Süd 2"]);
  expect(validateWorkflow(content)).toMatchObject({ valid: true, warnings: [] });
  await page.keyboard.press("Control+z");
  await titles(page).toEqual(["Example"]);
  await nodes(page).toBe(8);
  await importing(page, content, "download");
  await titles(page).toEqual(["Example", "Roof / Süd 2"]);
});

test("a tab of the release before goes on saving, and its work shows up here", async ({ open }) => {
  const page = await openCanvas(open);
  const old = await page.context().newPage();
  await old.goto("/docs/");
  const workflow = JSON.parse(storedFile("workflow-v1.json"));
  const saveThere = (...more) =>
    old.evaluate(
      (text) => localStorage.setItem("portgauge.workflows.a", text),
      JSON.stringify({ version: 1, name: "Roof", workflow: { ...workflow, nodes: [...workflow.nodes, ...more] } }),
    );
  await saveThere();
  await choose(page, "Roof");
  await saveThere(input("there", "Mass"));
  await nodes(page).toBe(4);
  await addInput(page, "here", "Mass");
  await saveThere(input("there", "Mass"), input("later", "Mass"));
  await titles(page).toEqual(["Example", "Roof", "Roof 2"]);
  await page.reload();
  await keys(page).toContain("here");
  await choose(page, "Roof 2");
  await keys(page).toContain("later");
});

test("a large tool list is stored once for a dozen workflows, also when local storage is full", async ({ open }) => {
  const page = await openCanvas(open);
  await fillLocalStorage(page);
  const tools = times(300, (i) => ({ name: `t${i}`, description: "x".repeat(1400), inputSchema: { type: "object" } }));
  await page.getByLabel("Load tool list").setInputFiles(file("big.json", JSON.stringify(tools)));
  await status(page).toContain("300 tools");
  for (const _workflow of times(11, Number)) await press(page, "New");
  await addInput(page, "mine", "Force");
  await press(page, "Clear");
  await status(page).toContain("kept as “Untitled 11 before Clear”");
  await page.reload();
  await choose(page, "Untitled 11 before Clear");
  await keys(page).toEqual(["mine"]);
  const count = await page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    return done((await done(indexedDB.open("portgauge"))).transaction("files").objectStore("files").count());
  });
  expect(count).toBe(2);
});

test("deleting asks first, and another tab that has it open can save it again", async ({ open }) => {
  const first = await openCanvas(open);
  await addInput(first, "mine", "Force");
  await first.getByLabel("Title").fill("Mine");
  await first.keyboard.press("Enter");
  const second = await secondTab(first);
  await press(second, "Delete");
  await press(second, "Keep it");
  await titles(second).toEqual(["Mine"]);
  await press(second, "Delete");
  await press(second, "Delete it");
  await titles(second).toEqual(["Example"]);
  await textOf(first.getByRole("alert")).toContain("deleted in another tab");
  await press(first, "Save it again");
  await choose(second, "Mine");
  await nodes(second).toBe(8);
});

test("the example and an import open as new workflows, and the earlier one outlives the page", async ({ open }) => {
  const page = await openCanvas(open);
  await addInput(page, "mine", "Force");
  const mine = await exported(page);
  await press(page, "Open the example");
  await nodes(page).toBe(7);
  await importing(page, { nodes: [input("a", "Mass")] }, "theirs");
  await page.goto("/docs/");
  await page.goto("/workflow/");
  await titles(page).toEqual(["Example", "Example 2", "theirs"]);
  await nodes(page).toBe(1);
  await choose(page, "Example");
  expect(await exported(page)).toEqual(mine);
});

test("Clear keeps the manifests, and a copy of what it cleared", async ({ open }) => {
  const page = await openCanvas(open);
  await addInput(page, "mine", "Force");
  const mine = await exported(page);
  await press(page, "Clear");
  await page.reload();
  await press(page, "Add bracket/wall_moment");
  await nodes(page).toBe(1);
  await choose(page, "Example before Clear");
  expect(await exported(page)).toEqual(mine);
});

function fillLocalStorage(page) {
  return page.evaluate(() => {
    for (let size = 2 ** 23, count = 0; size >= 1; count++) {
      try {
        localStorage.setItem(`filler${count}`, "x".repeat(size));
      } catch {
        size = Math.floor(size / 2);
      }
    }
  });
}

/** Until the page is loaded again. */
function fillDatabase(page) {
  return page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("There is no room", "QuotaExceededError");
    };
  });
}

async function reloadWhenAsked(page) {
  const [question] = await Promise.all([
    page.waitForEvent("dialog"),
    page.evaluate("setTimeout(() => location.reload())"),
  ]);
  expect(question.type()).toBe("beforeunload");
  await Promise.all([page.waitForEvent("load"), question.accept()]);
}

test("when storage is full, Clear claims no copy, and the workflow is still there after a reload", async ({ open }) => {
  const page = await openCanvas(open);
  await addInput(page, "mine", "Force");
  await isSaved(page);
  await fillLocalStorage(page);
  await fillDatabase(page);
  await press(page, "Clear");
  await status(page).toContain("would not save a copy");
  await textOf(page.getByRole("alert")).toContain("would not save “Example” and “Example before Clear”");
  await textOf(page.locator(".saving")).toBe("Not saved");
  await reloadWhenAsked(page);
  await nodes(page).toBe(8);
});

test("leaving after an import that was not saved asks, and local storage holds it meanwhile", async ({ open }) => {
  const page = await openCanvas(open);
  await press(page, "Arrange");
  await isSaved(page);
  await fillDatabase(page);
  await importing(page, { nodes: [input("a", "Mass")] });
  await textOf(page.getByRole("alert")).toContain("would not save “imported”");
  await reloadWhenAsked(page);
  await keys(page).toEqual(["a"]);
  await isSaved(page);
});

test("without IndexedDB, what an earlier release saved still opens, and the page says that it cannot save", async ({
  open,
}) => {
  const page = await open("/docs/");
  await page.evaluate((text) => localStorage.setItem("portgauge.workflow", text), storedFile("workflow-v1.json"));
  await page.addInitScript("Object.defineProperty(window, 'indexedDB', { value: undefined })");
  await page.goto("/workflow/");
  await textOf(page.getByRole("alert")).toContain("would not save “My workflow”");
  expect(await exported(page)).toEqual(JSON.parse(storedFile("workflow-v1.json")));
});

test("when IndexedDB does not answer, the canvas opens and says so, and loses nothing once it does", async ({
  open,
}) => {
  const page = await openCanvas(open);
  await addInput(page, "before", "Force");
  await isSaved(page);
  // An upgrade waits for this connection, and every later request to open waits behind it.
  const blocker = await page.context().newPage();
  await blocker.goto("/docs/");
  await page.goto("/docs/");
  await blocker.evaluate(async () => {
    const request = indexedDB.open("portgauge");
    await new Promise((resolve) => request.addEventListener("success", resolve));
    indexedDB.open("portgauge", 2).onupgradeneeded = ({ target }) => target.transaction.abort();
    globalThis.release = () => request.result.close();
  });
  await page.clock.install();
  await page.goto("/workflow/");
  await expect.poll(() => page.clock.runFor(5000).then(() => page.getByRole("alert").count())).toBe(1);
  await textOf(page.getByRole("alert")).toContain("workflows that you saved earlier are not in the list");
  await addInput(page, "meanwhile", "Mass");
  await blocker.evaluate("release()");
  await isSaved(page);
  await keys(page).toContain("meanwhile");
  await choose(page, "Example");
  await keys(page).toContain("before");
});

test("text in a form that was not sent outlasts a reload, and is gone once it is sent", async ({ open }) => {
  const page = await openCanvas(open);
  const typed = { "Input name": "wind", "Input type": "Force[k", "Name to declare": "Stiff", Declaration: '{"par' };
  const values = () => Promise.all(Object.keys(typed).map((label) => page.getByLabel(label).inputValue()));
  for (const [label, text] of Object.entries(typed)) await page.getByLabel(label).fill(text);
  await page.reload();
  expect(await values()).toEqual(Object.values(typed));
  await press(page, "Add input");
  await nodes(page).toBe(8);
  await page.reload();
  expect(await values()).toEqual(["", "", "Stiff", '{"par']);
});

test("random edits, clears and reloads in two real tabs lose no node", async ({ open }) => {
  const first = await openCanvas(open);
  const [tabs, choice, added] = [[first, await secondTab(first)], seededPick(29), []];
  const add = (page) => addInput(page, `w${added.push(`w${added.length}`) - 1}`, "Force");
  const undoAndRedo = async (page) => {
    await page.locator(".canvas").focus();
    for (const key of ["Control+z", "Control+y"]) await page.keyboard.press(key);
  };
  const actions = [add, add, add, undoAndRedo, (page) => press(page, "Clear"), (page) => page.reload()];
  for (const _turn of times(30, Number)) await choice(actions)(choice(tabs));
  for (const page of tabs) await isSaved(page);
  await first.reload();
  await isSaved(first);
  const found = new Set();
  for (const title of await first.locator("#open-workflow option").allInnerTexts()) {
    await choose(first, title);
    for (const { node_key } of (await exported(first)).nodes) found.add(node_key);
  }
  expect(added.length).toBeGreaterThan(8);
  expect(added.filter((key) => !found.has(key))).toEqual([]);
});
