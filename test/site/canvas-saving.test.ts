// Nothing that was made on the canvas is lost.

import { readdirSync } from "node:fs";
import { expect } from "vitest";
import { file, status, test, textOf } from "./browser.ts";
import {
  addInput,
  choose,
  exported,
  importing,
  input,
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
  await textOf(page.getByRole("region", { name: "Selection" })).toMatch(/typed into note.*each element of count/s);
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
  const page = await openCanvas(open);
  // A tab gets no event for what it writes itself.
  await page.evaluate(() => {
    const entry = JSON.parse(localStorage.getItem("portgauge.workflows.example"));
    entry.workflow.nodes.push({ node_key: "unheard", position: { x: 0, y: 900 } });
    localStorage.setItem("portgauge.workflows.example", JSON.stringify(entry));
  });
  await addInput(page, "heard", "Force");
  expect((await exported(page)).nodes.slice(-2).map(({ node_key }) => node_key)).toEqual(["unheard", "heard"]);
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

test("when storage is full the canvas says so, keeps the old saved canvas, and asks before leaving", async ({
  open,
}) => {
  const page = await openCanvas(open);
  await page.evaluate((text) => localStorage.setItem("portgauge.workflow", text), storedFile("workflow-v1.json"));
  await page.evaluate(() => {
    for (let size = 2 ** 23, count = 0; size >= 1; count++) {
      try {
        localStorage.setItem(`filler${count}`, "x".repeat(size));
      } catch {
        size = Math.floor(size / 2);
      }
    }
  });
  await page.reload();
  await textOf(page.getByRole("alert")).toContain("would not save");
  expect(await page.evaluate("localStorage.getItem('portgauge.workflow')")).toBe(storedFile("workflow-v1.json"));
  await addInput(page, "mine", "Force");
  await nodes(page).toBe(4);
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.accept();
});
