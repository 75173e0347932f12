// What a user made stays reachable until they discard it, and no save is claimed that did not happen.
import { expect, test } from "vitest";
import { clear } from "../../site/src/workflow/actions/workflows.ts";
import { addNode, changeNode, connect, move, remove } from "../../site/src/workflow/model/edits.ts";
import { selectionOf } from "../../site/src/workflow/model/ids.ts";
import { pack } from "../../site/src/workflow/store/saved.ts";
import { seededPick, times, wire } from "../support/graphs.ts";
import { Browser, inputNode, olderEntry, workflowOf } from "./tabs.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 250);
const OLD_KEY = "portgauge.workflows.old";

/** Each piece of work holds a mark of its own, such as w17, by which it can be found again. */
const marksIn = (...saved) =>
  new Set(JSON.stringify(saved.map(({ name, workflow }) => [name, workflow])).match(/\bw\d+\b/g));
const marksAt = ({ store }) => marksIn(...store.docs);

async function play(seed, seen) {
  const pick = seededPick(seed);
  const browser = new Browser();
  const [made, discardedBy, log, falseClaims] = [new Set(), new Map(), [], []];
  const mark = () => [...made.add(`w${made.size}`)].at(-1);
  const discard = (marks, who) => {
    for (const one of marks) discardedBy.set(one, new Set(discardedBy.get(one)).add(who));
  };
  const older = [mark()];
  browser.local.set(OLD_KEY, olderEntry("Old", workflowOf(...older)));
  const tabs = [await browser.openTab(), await browser.openTab()];
  const stepsOf = new Map();

  /** An edit discards what it takes off the screen. The model keeps what each step changed, as Undo does. */
  const edit = (tab, change) => {
    const doc = tab.store.open;
    const before = doc.saved;
    change(doc);
    if (doc.saved === before) return;
    const [had, has] = [marksIn(before), marksIn(doc)];
    discard(had.difference(has), tab);
    stepsOf.set(doc, { undo: [...(stepsOf.get(doc)?.undo ?? []), had.symmetricDifference(has)], redo: [] });
  };
  const travel = (direction, other) => (tab) => {
    const doc = tab.store.open;
    const [steps, had] = [stepsOf.get(doc), marksIn(doc)];
    const own = steps?.[direction].pop();
    expect(doc.can(direction)).toBe(own !== undefined);
    const isDone = doc.travel(direction);
    const has = marksIn(doc);
    expect([...had.symmetricDifference(has).difference(own ?? new Set())], "changed beyond the step").toEqual([]);
    if (own && isDone) steps[other].push(had.symmetricDifference(has));
    discard(had.difference(has), tab);
    for (const back of has.difference(had)) discardedBy.get(back)?.delete(tab);
    if (own) seen[isDone ? "undone" : "leftAsItIs"]++;
  };
  const onNode = (change) => (tab) =>
    edit(tab, (doc) => doc.workflow.nodes.length > 0 && doc.edit((w) => change(w, pick(w.nodes).node_key)));

  const actions = {
    add: (tab) => edit(tab, (doc) => doc.edit((w) => addNode(w, inputNode(mark())))),
    type: onNode((w, key) =>
      changeNode(w, key, (node) => ({ ...node, input_spec: { ...node.input_spec, default: mark() } })),
    ),
    move: onNode((w, key) => move(w, new Map([[key, { x: pick([1, 2, 3]), y: 0 }]]))),
    wire: onNode((w, key) =>
      connect(w, { ...wire("", `.${mark()}`), source_node_key: key, target_node_key: key }, false),
    ),
    remove: onNode((w, key) => remove(w, selectionOf([key]))),
    load: (tab) => edit(tab, (doc) => doc.edit((w) => ({ ...w, manifests: [...w.manifests, `name: ${mark()}`] }))),
    rename: (tab) => edit(tab, (doc) => doc.rename(mark())),
    undo: travel("undo", "redo"),
    redo: travel("redo", "undo"),
    choose: ({ store }) => store.show(pick(store.docs)),
    import: ({ store }) => store.show(store.add("Imported", workflowOf(mark(), mark()))),
    clear: (tab) => {
      const { open, docs } = tab.store;
      const had = marksIn(open);
      const notify = ({ text }) => {
        if (!text.includes("kept as")) return;
        seen.cleared++;
        // The user may have opened the copy and changed it before it was written.
        if (!browser.committed.has(copy.stored?.text)) falseClaims.push(text);
      };
      const before = new Map(Array.from(had, (one) => [one, discardedBy.get(one)]));
      edit(tab, (doc) => void clear(tab.store, doc, notify));
      const copy = tab.store.docs.find((doc) => !docs.includes(doc));
      // Clear discards nothing.
      for (const [one, who] of before) discardedBy.set(one, who);
    },
    delete: (tab) => {
      discard(marksIn(tab.store.open), "a deletion");
      tab.store.delete(tab.store.open);
    },
    reload: async (tab) => {
      // A user who is asked, and leaves all the same, discards what the page could not save.
      if (!tab.store.prepareToLeave()) {
        if (pick([true, true, false])) return;
        discard(marksIn(...tab.store.docs.filter(({ isAtRisk }) => isAtRisk)), "leaving");
      }
      seen.leftUnsaved += Number(tab.store.docs.some(({ isAtRisk }) => isAtRisk));
      tabs[tabs.indexOf(tab)] = await browser.reload(tab);
    },
    olderTab: () => {
      older.push(mark());
      browser.local.set(OLD_KEY, olderEntry("Old", workflowOf(...older)));
      browser.tell();
    },
    disk: () => {
      browser.room = pick([0, 1, Infinity, Infinity]);
      browser.local.isFull = pick([true, false, false]);
    },
  };
  const often = ["add", "add", "type", "type", "undo", "undo", "undo", "redo"];
  for (const _turn of times(50, Number)) {
    const [name, at] = [pick([...Object.keys(actions), ...often]), pick([0, 1])];
    log.push(`${at}:${name}`);
    await actions[name](tabs[at]);
    for (const _step of times(pick([0, 1, 2, 5, 12]), Number)) await browser.step(pick([0, 0, 1, 2]));
    for (const doc of tabs.flatMap(({ store }) => store.docs).filter((one) => !one.isUnsaved && !one.isDeleted))
      expect(browser.committed.has(pack(doc.saved).text), `${doc.name} is shown as saved`).toBe(true);
    seen.refused += Number(tabs[at].store.isRefused);
    seen.split += tabs[at].store.list.notes.length;
    tabs[at].store.dismissNotes();
  }

  [browser.room, browser.local.isFull] = [Infinity, false];
  for (const tab of [...tabs]) await browser.reload(tab);
  await browser.settle();
  const owed = [...made].filter((one) => !discardedBy.get(one)?.size);
  const [stored, story] = [marksIn(...(await browser.stored())), `seed ${seed}: ${log.join(" ")}`];
  expect(
    owed.filter((one) => !stored.has(one)),
    story,
  ).toEqual([]);
  for (const tab of browser.tabs) expect([...marksAt(tab)].sort(), story).toEqual([...stored].sort());
  expect(
    [...browser.local.keys()].filter((key) => key.includes("unsaved")),
    story,
  ).toEqual([]);
  expect(falseClaims, story).toEqual([]);
  seen.owed += owed.length;
}

test("two tabs lose nothing, whatever they do and whichever writes fail", async () => {
  const seen = { owed: 0, undone: 0, leftAsItIs: 0, cleared: 0, refused: 0, split: 0, leftUnsaved: 0 };
  for (const seed of times(RUNS, (run) => run + Number(process.env.FUZZ_SEED ?? 1))) await play(seed, seen);
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(0);
});
