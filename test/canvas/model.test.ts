// The canvas's editing model.
import { expect, test } from "vitest";
import { checkEdges } from "../../shared/index.ts";
import { chainFor } from "../../site/src/workflow/model/chains.ts";
import { addNode, connect, declare, move, remove, rename } from "../../site/src/workflow/model/edits.ts";
import { openInputs } from "../../site/src/workflow/model/feeding.ts";
import { declaredOtherwise, fragmentOf, withFragment } from "../../site/src/workflow/model/fragments.ts";
import { roomFor } from "../../site/src/workflow/model/geometry.ts";
import { afterEdit, NO_HISTORY, travel } from "../../site/src/workflow/model/history.ts";
import { selectionOf } from "../../site/src/workflow/model/ids.ts";
import { merged } from "../../site/src/workflow/model/merge.ts";
import { setScattered, setUnfolded, setValue } from "../../site/src/workflow/model/node-edits.ts";
import { edgeBetween, nameOf, portId, portsOf, rowOf } from "../../site/src/workflow/model/ports.ts";
import { definitionsOf } from "../../site/src/workflow/model/sources.ts";
import { usedOnly } from "../../site/src/workflow/model/used-only.ts";
import { valueAt, withValueAt } from "../../site/src/workflow/model/values.ts";
import { call, into, objectOf, seededPick, signature, times, wire } from "../support/graphs.ts";
import { inputNode, workflowOf } from "./tabs.ts";

const placed = (node) => ({ ...node, position: { x: 0, y: 0 } });
const titled = (workflow) => ({ name: "T", workflow });
const asJson = (value) => JSON.parse(JSON.stringify(value));
const SUM = { ...workflowOf("a", "b"), edges: [wire("a", "sum.all"), wire("b", "sum.all")] };
SUM.nodes.push(placed(call("sum", "sum")));

test.for([[["a", "b", "sum"]], [["a", "sum"]]])(
  "an entry without an alias keeps its key when %j are pasted",
  ([keys]) => {
    const pasted = withFragment(SUM, fragmentOf(SUM, new Set(keys), []), { x: 0, y: 0 });
    expect(pasted.edges[2]).toEqual(wire("a_2", "sum_2.all", "a"));
  },
);

test("an entry keeps its key when a file with no aliases is pasted, and a lone wire gets none", () => {
  expect(
    withFragment(SUM, SUM, { x: 0, y: 0 })
      .edges.slice(2)
      .map(({ alias }) => alias),
  ).toEqual(["a", "b"]);
  const lone = { ...SUM, edges: SUM.edges.slice(0, 1) };
  expect(withFragment(lone, lone, { x: 0, y: 0 }).edges[1].alias).toBeUndefined();
});

test("a copy's label follows its key, unless the label says something else", () => {
  const labelled = (key, label) => ({ ...inputNode(key), input_spec: { label } });
  const workflow = { ...workflowOf(), nodes: [labelled("a", "a"), labelled("b", "Snow load")] };
  const pasted = rename(withFragment(workflow, workflow, { x: 0, y: 0 }), "a_2", "wind");
  expect(pasted.nodes.map(({ input_spec }) => input_spec.label)).toEqual(["a", "Snow load", "wind", "Snow load"]);
});

test("a pasted function or type that the workflow declares otherwise is named", () => {
  const declaring = (type) => ({
    ...workflowOf("a"),
    function_versions: { f: signature({ x: type }) },
    types: { Force: type, Unused: type },
  });
  expect(declaredOtherwise(declaring("Mass"), declaring("Time"))).toEqual(["f", "Force"]);
  expect(declaredOtherwise(declaring("Mass"), declaring("Mass"))).toEqual([]);
});

test("a value that is set can be read back, touches no other, and leaves no trace when it is removed", () => {
  const pick = seededPick(5);
  const PATHS = [["a"], ["__proto__"], ["b", "x"], ["b", "__proto__", "y"], ["c", 0], ["c", 2], ["d", 1, "x"]];
  let whole = {};
  const expected = new Map();
  for (const _turn of times(500, Number)) {
    const [path, value] = [pick(PATHS), pick([undefined, undefined, 0, false, "", 1.5])];
    whole = withValueAt(whole, path, value);
    expected.set(path, value);
    expect(PATHS.map((one) => valueAt(whole && asJson(whole), one))).toEqual(PATHS.map((one) => expected.get(one)));
  }
  expect(PATHS.reduce((rest, path) => withValueAt(rest, path, undefined), whole)).toBeUndefined();
});

function unfoldedBolt() {
  const bare = { ...workflowOf("w"), function_versions: { f: signature({ loads: "{axial: Force, shear: Force}" }) } };
  const folded = addNode(bare, placed(call("f", "f")));
  const part = { type: "Force", required: true, kinds: ["number"], parts: [] };
  const described = new Map([
    [portId("f", "inputs", "loads"), { required: true, kinds: ["object"], parts: ["axial", "shear"] }],
    ...["axial", "shear"].map((key) => [portId("f", "inputs", "loads", [key]), part]),
  ]);
  const portsIn = (workflow) => portsOf(workflow, definitionsOf(workflow, []), { described });
  const [whole] = portsIn(folded).byNode.get("f");
  return { folded, whole, unfolded: setUnfolded(folded, whole, true), portsIn };
}

test("a wire into a field is drawn at its row, or at the port while that is folded", () => {
  const { folded, whole, unfolded, portsIn } = unfoldedBolt();
  const [, axial] = portsIn(unfolded).byNode.get("f");
  const edge = edgeBetween(axial, { node: "w", name: "value", path: ["x", 0] });
  expect(edge).toEqual({ ...into("w", "f.loads", "axial"), adapter: [{ pick: "x" }, { pick: 0 }] });
  expect([unfolded, folded].map((one) => nameOf(rowOf(edge, "inputs", portsIn(one))))).toEqual([
    "f.loads.axial",
    "f.loads",
  ]);
  expect(setScattered(setScattered(setUnfolded(unfolded, whole, false), whole, true), whole, false)).toStrictEqual(
    folded,
  );
});

test("a port is open as a whole until it is begun, and then by its fields", () => {
  const { unfolded, portsIn } = unfoldedBolt();
  const open = (workflow) => openInputs(["f"], portsIn(workflow), workflow.edges).map(nameOf);
  const begun = connect(unfolded, into("w", "f.loads", "axial"), false);
  const whole = setValue(begun, { node: "f", name: "loads", path: ["shear"] }, 0);
  const byOneWire = connect(unfolded, wire("w", "f.loads"), false);
  expect([unfolded, begun, whole, byOneWire].map(open)).toEqual([["f.loads"], ["f.loads.shear"], [], []]);
});

test("a chain starts with the wire's adapter, ends at its path, and uses free keys", () => {
  const refused = { ...into("a", "sum.all", "k"), adapter: [{ pick: "v" }] };
  const link = { function: "pkg/b", input: "x", output: "y" };
  const { links, last } = chainFor(SUM, refused, [link, link]);
  expect([...links.map(({ edge }) => edge), last]).toEqual([
    { ...wire("a", "b_2.x"), adapter: [{ pick: "v" }] },
    wire("b_2.y", "b_3.x"),
    into("b_3.y", "sum.all", "k"),
  ]);
});

test("when boxes grow, none covers another that it did not cover before", () => {
  const pick = seededPick(7);
  const cover = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  for (const _run of times(300, Number)) {
    const before = times(8, () => ({
      x: pick([0, 150, 300, 600]),
      y: pick(times(30, (i) => 30 * i)),
      width: 240,
      height: pick([80, 132]),
    }));
    const grown = before.map((box) => ({ ...box, height: box.height + pick([0, 0, 26, 260]) }));
    const moved = roomFor(new Map(before.entries()), new Map(grown.entries()));
    const after = grown.map((box, key) => ({ ...box, ...moved.get(key) }));
    const newly = after.flatMap((a, i) =>
      after.slice(0, i).filter((b, j) => cover(a, b) && !cover(before[i], before[j])),
    );
    expect(newly, JSON.stringify([before, grown])).toEqual([]);
  }
});

function someEdit(pick, workflow, own) {
  const key = pick([...own, own[0]]);
  const has = workflow.nodes.some(({ node_key }) => node_key === key);
  if (!has) return addNode(workflow, inputNode(key));
  return pick([
    () => move(workflow, new Map([[key, { x: pick([1, 2, 3]), y: 0 }]])),
    () => remove(workflow, selectionOf([key])),
    () => connect(workflow, wire(key, `${key}.${pick(["p", "q"])}`), false),
    () => declare(workflow, key, pick(["Force", "Mass", undefined])),
  ])();
}

test("changes to different nodes always merge, in either order, and Undo takes back only its own", () => {
  const pick = seededPick(11);
  const sorted = ({ workflow: { nodes, edges, types } }) => ({
    types,
    items: [...nodes, ...edges].map((item) => JSON.stringify(item)).sort(),
  });
  for (const _run of times(300, Number)) {
    const base = titled(workflowOf("a", "b", "x", "y"));
    const edited = (start, own) =>
      titled(times(3, Number).reduce((workflow) => someEdit(pick, workflow, own), start.workflow));
    const [ours, theirs] = [edited(base, ["a", "b", "c"]), edited(base, ["x", "y", "z"])];
    const both = merged(base, ours, theirs);
    expect(sorted(both)).toEqual(sorted(merged(base, theirs, ours)));
    const undone = travel(afterEdit(NO_HISTORY, base, ours, undefined), "undo", both);
    expect(sorted(undone.version)).toEqual(sorted(theirs));
    expect(sorted(travel(undone.history, "redo", undone.version).version)).toEqual(sorted(both));
  }
});

test.for([
  [
    "a node is removed and moved",
    (w) => remove(w, selectionOf(["a"])),
    (w) => move(w, new Map([["a", { x: 9, y: 0 }]])),
  ],
  ["a node is renamed and wired", (w) => rename(w, "a", "c"), (w) => connect(w, wire("a", "b.x"), false)],
  ["a file is removed and used", (w) => ({ ...w, manifests: [] }), (w) => addNode(w, placed(call("f", "p/f")))],
  [
    "a type is declared in two ways",
    (w) => declare(w, "T", { parent: "Float" }),
    (w) => declare(w, "T", { unit: "m" }),
  ],
])("there is no merge where %s", ([, one, other]) => {
  const base = { ...workflowOf("a", "b"), manifests: ["name: p"] };
  const [start, ours, theirs] = [base, one(base), other(base)].map(titled);
  expect([merged(start, ours, theirs), merged(start, theirs, ours)]).toEqual([undefined, undefined]);
});

test.for([
  ["an array", (tools) => JSON.stringify(tools), "", true],
  ["a named result", (tools) => ({ name: "shop", result: { tools } }), "shop/", true],
  ["a namespace", (tools) => JSON.stringify([{ type: "namespace", name: "shop", tools }]), "shop/", false],
  ["YAML", (tools) => `tools: ${JSON.stringify(tools)}`, "", false],
])("without the unused tools of %s, each verdict is the same", ([, write, prefix, isTrimmed]) => {
  const [inputSchema, outputSchema] = [
    objectOf({ n: { type: "integer" }, s: { type: "string" } }),
    objectOf({ n: { type: "integer" } }),
  ];
  const tools = [write(["a", "b", "unused"].map((name) => ({ name, inputSchema, outputSchema })))];
  const request = { tools, nodes: ["a", "b"].map((key) => call(key, prefix + key)) };
  const ask = (graph) => checkEdges({ ...graph, candidates: [wire("a.n", "b.n"), wire("a.n", "b.s")] }).results;
  expect(ask(usedOnly(request))).toEqual(ask(request));
  expect(ask(request).map(({ fit }) => fit)).toEqual(["identical", "incompatible"]);
  expect(checkEdges({ ...usedOnly({ tools, nodes: [] }), candidates: [] }).results).toEqual([]);
  expect(JSON.stringify(usedOnly(request)).includes("unused")).toBe(!isTrimmed);
});
