// Adapters, chains, fields and values on the canvas.
import { expect } from "vitest";
import { validateWorkflow } from "../../shared/index.ts";
import { generic, inUnit, signature, times } from "../support/graphs.ts";
import { example } from "../support/helpers.ts";
import { expectAccessible, file, test, textOf } from "./browser.ts";
import {
  call,
  connect,
  drag,
  edge,
  exported,
  importing,
  input,
  openCanvas,
  overlaps,
  pick,
  port,
  press,
  report,
  wireLabels,
  wires,
} from "./canvas.ts";

const lightOf = (page, name) => expect.poll(() => port(page, name).getAttribute("data-fit"));
const offer = (page, name) => page.getByRole("button", { name });
const UNITS = {
  manifests: [],
  function_versions: { use: signature({ gap: "Length", load: "Force", raw: "Length[mm]" }) },
  nodes: [input("mm", "Length[mm]"), { ...call("use"), values: { load: 1, raw: 1 } }],
};

test.for([0, 300])(
  "beside %i more functions, a port that an adapter reaches looks so, and one click wires it",
  async (more, { open }) => {
    const page = await openCanvas(open);
    const others = times(more, (i) => [`f${i}`, signature({ x: "Mass" }, { y: "Time" })]);
    await importing(page, {
      ...UNITS,
      function_versions: { ...UNITS.function_versions, ...Object.fromEntries(others) },
    });
    await drag(page, "mm.value", "use.gap", async () => {
      await lightOf(page, "use.gap").toBe("mendable");
      await lightOf(page, "use.load").toBe("incompatible");
      await lightOf(page, "use.raw").toBe("identical");
    });
    await wires(page).toBe(0);
    await offer(page, /Converts the value from mm to m/).click();
    await wireLabels(page).toEqual(["× 0.001"]);
    await report(page).toContain("✓ VALID");
    const saved = await exported(page);
    expect([saved.format_version, saved.edges]).toEqual([
      2,
      [{ ...edge("mm", "use.gap"), adapter: [{ convert: "m" }] }],
    ]);
    await press(page, "Undo");
    await wires(page).toBe(0);
  },
);

test("a wire's factor follows its source's unit", async ({ open }) => {
  const page = await openCanvas(open);
  await importing(page, { ...UNITS, edges: [{ ...edge("mm", "use.gap"), adapter: [{ convert: "m" }] }] });
  await wireLabels(page).toEqual(["× 0.001"]);
  await page.route("**/describe-ports", (route) => route.abort(), { times: 1 });
  await pick(page, "mm");
  await page.getByLabel("Type", { exact: true }).fill("Length[km]");
  await wireLabels(page).toEqual(["adapter"]);
  await press(page, "Retry");
  await wireLabels(page).toEqual(["× 1000"]);
});

test("by keyboard, one of several adapters is chosen, changed for another, and removed", async ({ open }) => {
  const page = await openCanvas(open);
  const function_versions = { press: signature({ force: "Force[kN]" }) };
  await importing(page, {
    manifests: [],
    function_versions,
    nodes: [input("range", "{least: Force, most: Force}"), call("press")],
  });
  await connect(page, "range.value", "press.force");
  await textOf(page.getByRole("dialog")).toMatch(/Takes least[\s\S]*Takes most/);
  await expectAccessible(page);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await wireLabels(page).toEqual([".most × 0.001"]);
  await offer(page, /Takes least/).press("Enter");
  await wireLabels(page).toEqual([".least × 0.001"]);
  await expectAccessible(page);
  await press(page, "Remove adapter");
  await report(page).toContain("INVALID");
  await page.getByLabel("Adapter steps").fill('[{"pick": "most"}, {"convert": "kN"}]');
  await report(page).toContain("✓ VALID");
});

test("a refused wire of an import is mended from the report, by a chain of two functions", async ({ open }) => {
  const page = await openCanvas(open);
  const function_versions = {
    mass: signature({ v: "Volume" }, { m: "Mass" }),
    weight: signature({ m: "Mass" }, { f: "Force" }),
    sum: signature({ all: "dict[str, Force]" }),
  };
  const graph = [input("tank", "Volume"), input("wind", "Force"), call("sum")];
  await importing(page, {
    manifests: [],
    function_versions,
    nodes: graph,
    edges: [edge("tank", "sum.all"), edge("wind", "sum.all")],
  });
  await page.getByRole("button", { name: /^error tank.value/ }).click();
  await offer(page, /Through mass .* then weight/).click();
  await report(page).toContain("✓ VALID");
  expect((await exported(page)).edges).toEqual([
    edge("wind", "sum.all", "wind"),
    edge("tank", "mass.v"),
    edge("mass.m", "weight.m"),
    edge("weight.f", "sum.all", "tank"),
  ]);
  expect(await overlaps(page)).toEqual([]);
});

test("a struct unfolds, a wire joins two fields, and the rest is typed in or fed", async ({ open }) => {
  const page = await openCanvas(open);
  const function_versions = { bolt: signature({ loads: "{axial: Force[kN], shear: Force, twist: Moment}" }) };
  await importing(page, {
    manifests: [],
    function_versions,
    nodes: [input("t", "Torsor"), input("below", "Mass"), call("bolt")],
  });
  for (const name of ["output t.value", "output t.value.force", "input bolt.loads"])
    await press(page, `Unfold ${name}`);
  await textOf(port(page, "t.value.force[2]")).toContain("Force");
  expect(await overlaps(page)).toEqual([]);
  await press(page, "Arrange");
  await drag(page, "t.value.force[2]", "bolt.loads.axial");
  await offer(page, /Converts the value from N to kN/).click();
  await wireLabels(page).toEqual([".force[2] × 0.001"]);
  await pick(page, "bolt");
  await page.getByRole("spinbutton", { name: "loads.shear" }).fill("300");
  await textOf(port(page, "bolt.loads.shear")).toContain("= 300 N");
  await press(page, "Feed 1 open port from inputs");
  await report(page).toContain("✓ VALID");
  const saved = await exported(page);
  expect(saved.edges).toEqual([
    {
      ...edge("t", "bolt.loads"),
      target_path: ["axial"],
      adapter: [{ pick: "force" }, { pick: 2 }, { convert: "kN" }],
    },
    { ...edge("twist", "bolt.loads"), target_path: ["twist"] },
  ]);
  expect(validateWorkflow(saved)).toMatchObject({ valid: true, warnings: [] });
  await page.reload();
  await press(page, "Fold input bolt.loads");
  await wireLabels(page).toEqual([".force[2] × 0.001 into .axial", "into .twist"]);
});

test("a number, a flag, a choice and a text each have their control", async ({ open }) => {
  const page = await openCanvas(open);
  const ports = {
    d: inUnit("mm"),
    zinc: { type: "boolean" },
    grade: { enum: ["8.8", "10.9"] },
    ["__proto__"]: { type: "string" },
  };
  await importing(page, { dialect: "json-schema", function_versions: { f: signature(ports) }, nodes: [call("f")] });
  await pick(page, "f");
  await page.getByRole("spinbutton", { name: "d" }).pressSequentially("1,5");
  await report(page).toContain('"1,5"');
  await page.getByRole("spinbutton", { name: "d" }).fill("1.5");
  await page.keyboard.press("ArrowUp");
  await page.getByRole("checkbox", { name: "zinc", exact: true }).click();
  await page.getByRole("combobox", { name: "grade" }).selectOption({ label: "10.9" });
  await page.getByRole("textbox", { name: "__proto__" }).pressSequentially("12");
  await report(page).toContain("✓ VALID");
  expect(JSON.stringify((await exported(page)).nodes[0].values)).toBe(
    '{"d":2.5,"zinc":true,"grade":"10.9","__proto__":"12"}',
  );
  await expectAccessible(page);
  await press(page, "Unset");
  await report(page).toContain("f.zinc has no edge");
});

test("typing into a generic port goes on while the port takes the value's type", async ({ open }) => {
  const page = await openCanvas(open);
  await importing(page, {
    function_versions: { id: generic({ T: null }, { x: "T" }, { y: "T" }) },
    nodes: [call("id")],
  });
  await pick(page, "id");
  await page.getByRole("textbox", { name: "x", exact: true }).pressSequentially("[1]", { delay: 400 });
  expect((await exported(page)).nodes[0].values).toEqual({ x: [1] });
});

test("scatter and lenient each mend a wire", async ({ open }) => {
  const page = await openCanvas(open);
  const function_versions = { f: signature({ n: { type: "integer", minimum: 1 } }) };
  const graph = [input("counts", { type: "array", items: { type: "integer" } }), call("f")];
  await importing(page, { dialect: "json-schema", function_versions, nodes: graph, edges: [edge("counts", "f.n")] });
  await pick(page, "f");
  await page.getByLabel("Scatter over n").check();
  await report(page).toContain("at least 1");
  await page.getByLabel("Lenient").check();
  await report(page).toContain("✓ VALID");
  expect(await exported(page)).toMatchObject({ format_version: 2, lenient: true, nodes: [{}, { scatter: ["n"] }] });
});

test("a value for a port that is gone can be dropped", async ({ open }) => {
  const page = await openCanvas(open);
  await importing(page, {
    function_versions: { f: signature({}, { y: "Force" }) },
    nodes: [{ ...call("f"), values: { old: 1 } }],
  });
  await report(page).toContain("INVALID");
  await pick(page, "f");
  await offer(page, /Drop what is set for old/).click();
  await report(page).toContain("✓ VALID");
});

test("an API's response feeds the next operation by one field", async ({ open }) => {
  const page = await openCanvas(open);
  await press(page, "New");
  await page.getByLabel("Load OpenAPI document").setInputFiles(file("depot.yaml", example("depot.v1.openapi.yaml")));
  for (const name of ["addPart", "getPart"]) await press(page, `Add ${name}`);
  await textOf(port(page, "getPart.body")).toContain("Part");
  await press(page, "Unfold output addPart.body");
  await connect(page, "addPart.body.id", "getPart.id");
  await wireLabels(page).toEqual([".id"]);
});

test("a press on a handle lights the ports before any move, and letting go there changes nothing", async ({ open }) => {
  const page = await openCanvas(open);
  const before = await exported(page);
  await port(page, "load.value").locator(".react-flow__handle").hover();
  await page.mouse.down();
  await expect.poll(() => port(page, "moment.load").getAttribute("data-fit")).toBe("identical");
  await page.mouse.up();
  await expect.poll(() => page.locator("[data-fit], dialog").count()).toBe(0);
  expect(await exported(page)).toEqual(before);
});
