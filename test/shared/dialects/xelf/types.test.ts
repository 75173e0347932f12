import { describe, expect, test } from "vitest";
import {
  checkConnection,
  PortgaugeError,
  parseType,
  toJsonSchema,
  validateValue,
  xelfCommon,
  xelfSelect,
  xelfUnify,
} from "../../../../shared/index.ts";
import { errorsOf, rows } from "../../../support/helpers.ts";

const dialect = "xelf";
const types = {
  kind: "int",
  named: "<rec id:uuid name:str?>",
  node: "<rec next:@node?>",
  "shop.size": { enum: ["small", "large"] },
  "shop.perm": { bits: { read: 1, write: 4 } },
  "shop.item": { obj: "<rec id:int parts:list|~shop.item>" },
};

// The answers of the Go package mb0/xelf at 7e8a755.
test("the reference package's answers are ours", () => {
  const ask = {
    compare: (source, target) => checkConnection({ dialect, source, target }).xelf,
    parse: (type) => parseType({ dialect, type }),
    unify: (a, b) => xelfUnify({ a, b }),
    common: (a, b) => xelfCommon({ a, b }),
    select: (type, path) => xelfSelect({ type, path }),
  };
  for (const { op, a, b, cmp, wrap, unwrap, type } of rows(new URL("reference.jsonl", import.meta.url))) {
    const answer = () => ask[op](a, b);
    if (cmp) expect(answer(), `${a} → ${b}`).toMatchObject({ cmp, wrap, unwrap });
    else if (!type && op === "select") expect(answer).toThrow(PortgaugeError);
    else expect(answer().type, `${op} ${a} ${b}`).toBe(type ?? undefined);
  }
});

test.each([
  [{ typ: "list|any" }, "list"],
  ["list|<rec a:int, b?;>", "<list|rec a:int b?;>"],
  ["<alt int <alt str int>>", "<alt int str>"],
  ["<rec @named _:@kind? ~shop.size>", "<rec id:uuid name:str? kind:int? size:<enum shop.size>>"],
  ["<rec all:list|@kind>", "<rec all:list|int>"],
  ["@node", "<rec next:~0?>"],
  ["list|~shop.item?", "<list|obj? shop.item>"],
])("%j is %s", (type, normalized) => expect(parseType({ dialect, type, types }).type).toBe(normalized));

test.each([
  "list?",
  "typ?",
  "<rec>",
  "rec",
  "<rec a:~1>",
  "<rec x:int X:str>",
  "<rec @named id:int>",
  "<rec list|@kind>",
  "int int",
  "list|",
  "<bits shop.size>",
])("%s is a syntax error", (type) =>
  expect(errorsOf(() => parseType({ dialect, type, types }))).toMatchObject([{ type: "syntax" }]),
);

test.each([
  ["int", "int?", "safe", "Same"],
  ["int?", "int", "checked", "Same"],
  ["int?", "any", "safe", "CompAny"],
  ["<rec a?:int>", "<rec a:int>", "checked", "Same"],
  ["<rec a:int b:int>", "<rec b:int a:int>", "safe", "ConvRec"],
  ["<rec a; b:@x>", "<rec a; b:@x>", "identical", "Same"],
  ["list|num", "list|int", "checked", "ConvList"],
  ["list|char", "list|<alt uuid str>", "checked", "ConvList"],
  ["dict|int", "keyr", "safe", "CompBase"],
  ["dict|int", "idxr", "incompatible", "None"],
  ["int", "<alt num str>", "safe", "CompBase"],
  ["<alt int num>", "real", "incompatible", "None"],
  ["<alt int num>", "int", "checked", "CompSpec"],
  ["<alt int any>", "<alt? int any>", "safe", "Same"],
  ["str", "@1|num", "checked", "Infer"],
  ["<enum shop.size>", "char", "safe", "CompBase"],
  ["str", "<enum shop.size>", "checked", "Same"],
  ["~shop.item", "<rec id:num parts:list|~0>", "safe", "ConvRec"],
  ["@node", "<rec next:<rec? next:~1?>>", "identical", "Same"],
])("%s → %s is %s, %s", (source, target, fit, cmp) =>
  expect(checkConnection({ dialect, source, target, types })).toMatchObject({ fit, xelf: { cmp } }),
);

test.each([
  ["int", 2 ** 53, false],
  ["time", "2024-02-29", true],
  ["time", "2026-02-29", false],
  ["span", "1:60:00", false],
  ["<rec x:int y?:str>", [1], true],
  ["<rec x:int y?:str>", [1, "a", 2], false],
  ["<rec X:int>", { x: 1, more: 2 }, true],
  ["~shop.size", "medium", false],
  ["~shop.perm", "read|write", true],
  ["~shop.perm", 5, true],
  ["~shop.perm", 2, false],
  ["~shop.item", { id: 1, parts: [{ id: "2", parts: null }] }, false],
])("%s with %j is %s", (type, value, valid) =>
  expect(validateValue({ dialect, type, value, types }).valid).toBe(valid),
);

test.each(["<func int int>", "@1", "@unknown", "<rec a;>"])("%s has no schema", (type) =>
  expect(errorsOf(() => toJsonSchema({ dialect, type }))).toMatchObject([{ type: "unmappable" }]),
);

describe("the kinds of the Go package", () => {
  const dialect = "xelf";

  test.each([
    ["~str", "str"],
    ["~int?", "int?"],
    ["list|~num", "list|num"],
    ["<~rec a:~expr b:sym c:call d:named>", "<rec a:expr b:sym c:call d:tag>"],
    ["idxr|any", "idxr"],
    ["cont|<rec a:keyr|int>", "<cont|rec a:keyr|int>"],
    ["~str.x", "~str.x"],
    ["~other", "~other"],
    ["@str", "@str"],
  ])("%s is %s", (type, normalized) => expect(parseType({ dialect, type }).type).toBe(normalized));

  test("a declared name comes before a kind", () =>
    expect(parseType({ dialect, type: "<rec a:~str b:~named>", types: { str: "int", named: "bool" } }).type).toBe(
      "<rec a:int b:bool>",
    ));

  test.each([
    ["~str", "int", "incompatible", "None"],
    ["sym", "sym", "identical", "Same"],
    ["sym", "call", "incompatible", "None"],
    ["<rec a:int>", "cont", "safe", "CompBase"],
    ["cont", "list", "checked", "CompSpec"],
    ["idxr|int", "idxr", "safe", "CompBase"],
    ["cont|int", "keyr", "checked", "CompSpec"],
    ["list|int", "idxr|int", "safe", "ConvList"],
    ["dict|int", "cont|num", "safe", "ConvList"],
    ["keyr|int", "keyr|num", "safe", "ConvDict"],
    ["idxr|int", "list|int", "checked", "ConvList"],
    ["idxr|int", "list", "checked", "CompList"],
    ["list", "idxr|int", "checked", "CheckListAny"],
    ["<rec a:str>", "keyr|int", "checked", "CheckDictAny"],
    ["keyr|int", "<rec a:int>", "checked", "CheckDictAny"],
    ["list|str", "idxr|int", "incompatible", "None"],
    ["dict|int", "idxr|int", "incompatible", "None"],
    ["idxr|int", "keyr|int", "incompatible", "None"],
    ["int", "cont|int", "incompatible", "None"],
  ])("%s → %s is %s, %s", (source, target, fit, cmp) =>
    expect(checkConnection({ dialect, source, target })).toMatchObject({ fit, xelf: { cmp } }),
  );

  test.each([
    [
      "span",
      ["05:30", "0", "07.250", "-1:02:03", "1h30m", "-1.5h", "250ms", "1m3\u00b5s"],
      ["soon", "1h30", "1:99", "1d", "h", "1:2:3:4"],
    ],
    ["time", ["2026-01-02Z", "2026-01-02+01:00"], ["2026-01-02+", "2026-02-30Z"]],
    ["raw", ["\\x00ff", "plain", "\\y"], ["\\x0", "\\xzz"]],
    ["typ", [{ typ: "int" }, { typ: "<rec a:list|~0>" }], ["int", {}, { typ: "strng" }, { typ: 1 }, null]],
    ["cont|int", [[1], { a: 1 }, null], [["a"], { a: "a" }, 1]],
    ["keyr|int", [{ a: 1 }], [[1]]],
  ])("%s takes %j and not %j", (type, good, bad) => {
    const takes = (value) => validateValue({ dialect, type, value }).valid;
    expect([good.filter(takes), bad.filter(takes)]).toEqual([good, []]);
  });
});
