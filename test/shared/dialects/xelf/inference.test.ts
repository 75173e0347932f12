import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkConnection,
  XelfContext,
  xelfChoose,
  xelfCommon,
  xelfConstants,
  xelfSelect,
  xelfUnify,
} from "../../../../shared/index.ts";
import { OPEN_XELF, pairsOf } from "../../../support/arbitraries.ts";
import { errorsOf } from "../../../support/helpers.ts";

const RUNS = { seed: 5, numRuns: Number(process.env.PROPERTY_RUNS ?? 6000) };
const tree = (leaf) => `<rec v:${leaf} kids:list|~0>`;

test.each([
  ["<func @1 list|@1>", "<func int @2>", "<func int list|int>", { "@1": "int", "@2": "list|int" }],
  ["<func @1 @1 @1>", "<func int real int>", "<func num num num>", { "@1": "num" }],
  ["<rec a:@ b:@>", "<rec b:str a:int>", "<rec a:int b:str>", {}],
  ["@2|num", "@1", "@1|num", { "@2": "@1|num" }],
  ["@1|list|@2", "list|int", "list|int", { "@1": "list|int", "@2": "int" }],
  [tree("@1"), tree("int"), tree("int"), { "@1": "int" }],
  ["<alt int str>", "num", "int", {}],
])("%s and %s unify to %s", (a, b, type, bindings) =>
  expect(xelfUnify({ a, b })).toEqual({ unified: true, type, bindings }),
);

test.each([
  ["@1", "list|@1", "occurs"],
  ["<func @1 @2>", "<func list|@2 list|@1>", "occurs"],
  ["@1|int", "real", "constraint"],
  ["@1|num", "@2|str", "no_unifier"],
  ["<rec a:int>", "<rec a:int b:int>", "missing_field"],
])("%s and %s fail with %s", (a, b, code) =>
  expect(xelfUnify({ a, b })).toMatchObject({ unified: false, problems: [{ code }] }),
);

test("unification is symmetric, and its result is stable under its own bindings", async () => {
  let withBindings = 0;
  const property = fc.property(OPEN_XELF, OPEN_XELF, (a, b) => {
    const [forth, back] = [xelfUnify({ a, b }), xelfUnify({ a: b, b: a })];
    expect(back.unified).toBe(forth.unified);
    if (!forth.unified) return;
    expect(back).toEqual(forth);
    const left = [forth.type, ...Object.values(forth.bindings)].join(" ").match(/@\d+/g) ?? [];
    expect(left.filter((variable) => variable in forth.bindings)).toEqual([]);
    if (Object.keys(forth.bindings).length > 0) withBindings++;
  });
  await fc.assert(property, RUNS);
  expect(withBindings).toBeGreaterThan(300);
});

test("the common type takes both", async () => {
  const property = fc.property(pairsOf("xelf"), ({ source: a, target: b }) => {
    fc.pre(!/(list|dict)[^|\s,>]|>\|/.test(b) && !/(?<!list|dict|idxr|keyr|cont)\|/.test(b));
    const { type } = xelfCommon({ a, b });
    for (const source of [a, b])
      expect(checkConnection({ dialect: "xelf", source, target: type }).fit, type).toMatch(/identical|safe/);
  });
  await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 4 });
});

test.each([
  ["<alt int real bool>", "num"],
  ["<rec a:<alt num int> b:list|<alt str int>>", "<rec a:int b:list>"],
])("choosing in %s gives %s", (type, chosen) => expect(xelfChoose({ type }).type).toBe(chosen));

test("a path into a recursive record gives a whole type", () => {
  expect(xelfSelect({ type: tree("int"), path: "kids" }).type).toBe("<list|rec v:int kids:list|~0>");
  expect(xelfSelect({ type: tree("int"), path: "kids/kids/V" }).type).toBe("list|list|int");
  expect(errorsOf(() => xelfSelect({ type: tree("int"), path: "kids.0.kid" }))).toMatchObject([
    { type: "invalid_path", offset: 7, hint: "Did you mean kids?" },
  ]);
});

test("a context keeps its bindings, and a failure binds nothing", () => {
  const context = new XelfContext();
  const signature = context.instantiate("<func list|@7 @7 @>");
  expect([signature, context.fresh()]).toEqual(["<func list|@1 @1 @2>", "@3"]);
  expect(context.unify(signature, "<func list|int str bool>").unified).toBe(false);
  expect(context.free(signature)).toEqual(["@1", "@2"]);
  context.bind("@1", "int");
  expect([context.apply(signature), context.bound(signature)]).toEqual(["<func list|int int @2>", ["@1"]]);
  expect(errorsOf(() => context.realize(signature))[0].type).toBe("free_variable");
  expect(errorsOf(() => context.bind("@2", "list|@2"))[0].type).toBe("cannot_bind");
  context.bind("@2", "<alt int real>");
  expect(context.realize(signature)).toBe("<func list|int int num>");
});

test("constants are found by key and by value, and formatted", () => {
  const bits = xelfConstants({ bits: { Read: 1, Write: 2, Run: 4, Edit: 3 } });
  expect([bits.byKey("write").value, bits.byValue(4).name, bits.formatBits(5), bits.formatBits(7)]).toEqual([
    2,
    "Run",
    "read|run",
    "run|edit",
  ]);
  expect([2, 3].map(xelfConstants({ enum: ["small", "large"] }).formatEnum)).toEqual(["large", ""]);
});

test("a base with elements gives way in unification, and takes both in common", () => {
  const pair = { a: "idxr|@1", b: "list|int" };
  expect(xelfUnify(pair)).toMatchObject({ type: "list|int", bindings: { "@1": "int" } });
  expect(xelfCommon({ ...pair, a: "idxr|real" }).type).toBe("idxr|num");
  expect(["0", "a"].map((path) => xelfSelect({ type: "cont|int", path }).type)).toEqual(["int", "int"]);
});
