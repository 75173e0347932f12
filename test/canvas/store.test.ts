// Saving, the migration from local storage, and Undo beside another tab.
import { openDB } from "idb";
import { expect, test } from "vitest";
import { clear } from "../../site/src/workflow/actions/workflows.ts";
import { addNode, connect, move, withField } from "../../site/src/workflow/model/edits.ts";
import { times, wire } from "../support/graphs.ts";
import { Browser, inputNode, olderEntry, workflowOf } from "./tabs.ts";

const add = ({ store }, key) => store.open.edit((workflow) => addNode(workflow, inputNode(key)));
const contents = async (browser) =>
  Object.fromEntries(
    (await browser.stored()).map(({ name, workflow }) => [name, workflow.nodes.map(({ node_key }) => node_key)]),
  );

async function twoTabs() {
  const browser = new Browser();
  browser.local.set("portgauge.workflows.a", olderEntry("A", workflowOf("n")));
  const tabs = [await browser.openTab(), await browser.openTab()];
  await browser.settle();
  return [browser, ...tabs];
}

test("Undo takes back this tab's last step, and leaves what another tab did since", async () => {
  const [browser, first, second] = await twoTabs();
  add(first, "mine");
  await browser.settle();
  add(second, "theirs");
  await browser.settle();
  expect(first.store.open.travel("undo")).toBe(true);
  expect(first.store.open.can("undo")).toBe(false);
  await browser.settle();
  expect(await contents(browser)).toEqual({ A: ["n", "theirs"] });
});

test("a step that another tab has built on is not undone", async () => {
  const [browser, first, second] = await twoTabs();
  add(first, "mine");
  await browser.settle();
  second.store.open.edit((workflow) => connect(workflow, wire("mine", "n.x"), false));
  await browser.settle();
  expect(first.store.open.travel("undo")).toBe(false);
  expect(first.store.open.workflow.nodes).toHaveLength(2);
});

test("edits that cross are joined, and those that clash are both kept", async () => {
  const [browser, first, second] = await twoTabs();
  add(first, "one");
  add(second, "two");
  await browser.settle();
  expect(await contents(browser)).toEqual({ A: ["n", "one", "two"] });
  for (const [x, { store }] of [first, second].entries())
    store.open.edit((workflow) => move(workflow, new Map([["n", { x: x + 1, y: 0 }]])));
  await browser.settle();
  expect([first, second].map(({ store }) => [store.open.name, store.open.workflow.nodes[0].position.x])).toEqual([
    ["A", 1],
    ["A (copy)", 2],
  ]);
  expect(second.store.list.notes.join()).toContain("One version is now “A (copy)”");
});

test("Clear is saved together with its copy, or not at all", async () => {
  const [browser, tab] = await twoTabs();
  const notices = [];
  browser.room = 1;
  clear(tab.store, tab.store.open, ({ text }) => notices.push(text));
  await browser.settle();
  expect(await contents(browser)).toEqual({ A: ["n"] });
  expect(notices.join()).toMatch(/^(?!.*kept as).*would not save a copy/);
  expect(tab.store.prepareToLeave()).toBe(false);
});

test("a file is stored once for all the workflows that hold it, and goes with the last", async () => {
  const [browser, { store }] = await twoTabs();
  const files = async () => (await openDB("portgauge")).getAll("files");
  const docs = ["B", "C"].map((name) => store.add(name, { ...workflowOf(), tools: ["[]", { tools: [] }] }));
  await browser.settle();
  expect(await files()).toHaveLength(2);
  store.delete(docs[0]);
  await browser.settle();
  expect((await browser.stored()).find(({ name }) => name === "C").workflow.tools).toEqual(["[]", { tools: [] }]);
  docs[1].edit((workflow) => withField(workflow, "tools", undefined));
  await browser.settle();
  expect(await files()).toEqual([]);
});

test.for([0, 1, 2, 3, 4, 5])("a migration that is cut off after %i steps is finished later, once", async (steps) => {
  for (const room of [0, 1, Infinity]) {
    const browser = Object.assign(new Browser(), { room });
    browser.local.set("portgauge.workflow", JSON.stringify(workflowOf("single")));
    for (const name of ["A", "B"]) browser.local.set(`portgauge.workflows.${name}`, olderEntry(name, workflowOf(name)));
    const tab = await browser.openTab();
    expect(tab.store.docs.map(({ name }) => name)).toEqual(["A", "B", "My workflow"]);
    for (let step = 0; step < steps; step++) await browser.step();
    browser.close(tab);
    browser.room = Infinity;
    await browser.openTab();
    await browser.settle();
    expect(await contents(browser)).toEqual({ A: ["A"], B: ["B"], "My workflow": ["single"] });
  }
});

test("an older release's tab is followed until the workflow is changed here, and then gets a copy of its own", async () => {
  const [browser, tab] = await twoTabs();
  const editThere = async (...keys) => {
    browser.local.set("portgauge.workflows.a", olderEntry("A", workflowOf(...keys)));
    browser.tell();
    await browser.settle();
    return contents(browser);
  };
  expect(await editThere("n", "o")).toEqual({ A: ["n", "o"] });
  add(tab, "new");
  await editThere("n", "o", "p");
  expect(await editThere("n", "o", "p", "q")).toEqual({ A: ["n", "o", "new"], "A 2": ["n", "o", "p", "q"] });
});

test("a deleted workflow does not come back from local storage", async () => {
  const [browser, tab] = await twoTabs();
  tab.store.delete(tab.store.open);
  await browser.settle();
  await browser.reload(tab);
  await browser.settle();
  expect(Object.keys(await contents(browser))).toEqual(["Example"]);
});

test("an edit that the deleting tab has not seen stops the deletion", async () => {
  const [browser, first, second] = await twoTabs();
  add(first, "unseen");
  const outcome = second.store.delete(second.store.open);
  await browser.settle();
  expect([await outcome, await contents(browser)]).toEqual(["changed", { A: ["n", "unseen"] }]);
});

test.for([0, 1, 2])(
  "typing that goes on while a page closes, %i steps into a write, is there once after it",
  async (steps) => {
    const [browser, tab] = await twoTabs();
    tab.store.open.rename("Ro");
    for (let step = -1; step < steps; step++) await browser.step();
    tab.store.open.rename("Roof");
    await browser.reload(tab);
    await browser.settle();
    expect(await contents(browser)).toEqual({ Roof: ["n"] });
  },
);

test("a workflow that a later release has stored is never written over", async () => {
  const [browser, tab] = await twoTabs();
  const [database, later] = [await openDB("portgauge"), { text: '{"version": 3}', files: [] }];
  await database.put("workflows", later, "a");
  add(tab, "mine");
  await browser.settle();
  expect(await database.get("workflows", "a")).toEqual(later);
  expect([tab.store.open.name, tab.store.open.isUnsaved]).toEqual(["A (copy)", false]);
  expect([...tab.store.list.errors.values()]).toEqual(["It has version 3, and this release reads 2"]);
});

test("version 2 of an entry in IndexedDB, and version 1 of a closed page's changes, open whole", async () => {
  const [browser, tab] = await twoTabs();
  const entry = (name, nodes) =>
    JSON.stringify({ version: 2, name, workflow: { format_version: 1, manifests: ["f1"], nodes, edges: [] } });
  const database = await openDB("portgauge", 1);
  await database.put("files", '"name: roof"', "f1");
  await database.put("workflows", { text: entry("Roof", []), files: ["f1"] }, "roof");
  const changes = [{ id: "roof", base: entry("Roof", []), saved: entry("Roof", [inputNode("late")]) }];
  browser.local.set("portgauge.unsaved.1", JSON.stringify({ version: 1, changes, files: [["f1", '"name: roof"']] }));
  const { store } = await browser.reload(tab);
  await browser.settle();
  expect(store.docs.at(-1).workflow).toEqual({ ...workflowOf("late"), manifests: ["name: roof"] });
  expect(await contents(browser)).toEqual({ A: ["n"], Roof: ["late"] });
});

test("a workflow that edits have taken past the limit on nodes still opens", async () => {
  const [browser, tab] = await twoTabs();
  tab.store.open.edit(() => workflowOf(...times(5001, String)));
  await browser.settle();
  expect((await browser.reload(tab)).store.open.workflow.nodes).toHaveLength(5001);
});
