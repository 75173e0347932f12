import { describe, expect, test } from "vitest";
import {
  checkConnection,
  checkConnections,
  diff,
  getCatalog,
  parseType,
  toJsonSchema,
  validateManifest,
  validateValue,
} from "../../../../shared/index.ts";
import { errorsOf } from "../../../support/helpers.ts";

describe("declared types", () => {
  const types = {
    Bolt: { type: { d: "Length[mm]", preload: "Preload" } },
    Preload: { parent: "Force", unit: "kN" },
    Shear: { parent: "Force" },
    Stiffness: { parent: "Float", unit: "N/m" },
    Count: { parent: "Integer" },
    ["__proto__"]: { parent: "Shear" },
  };

  test.each([
    ["Shear", "Force", "safe"],
    ["__proto__", "Force", "safe"],
    ["Count", "Float", "safe"],
    ["Float", "Preload", "checked"],
    ["Preload", "Shear", "incompatible"],
    ["Preload", "Force", "incompatible"],
    ["Stiffness[kN/m]", "Stiffness[N/mm]", "identical"],
    ["Bolt", "{d: Length[mm], preload: Force[kN]}", "safe"],
  ])("%s → %s is %s", (source, target, fit) => expect(checkConnection({ source, target, types }).fit).toBe(fit));

  test("they last for one request", () => {
    expect(getCatalog({ types }).types.at(-1).category).toBe("declared");
    expect(errorsOf(() => parseType({ type: "Bolt" }))[0].type).toBe("unknown_type");
  });

  test.each([
    { A: { parent: "B" }, B: { parent: "A" } },
    { A: { type: "list[A]" } },
    { Force: { parent: "Float" } },
    { list: { parent: "Float" } },
    { A: { parent: "Nope" }, B: { parent: "A", unit: "m" } },
    { A: { parent: "Torsor" } },
    { A: { parent: "String", unit: "m" } },
    { A: "Force" },
  ])("%j is refused once", (bad) =>
    expect(errorsOf(() => parseType({ type: "Force", types: bad }))).toMatchObject([{ type: "invalid_declaration" }]),
  );
});

describe("a key of a declaration that is not read", () => {
  const types = { Span: { parent: "Length", units: "mm" } };
  const pair = { source: "Span", target: "Length" };
  const text = "name: p\nfunctions: {f: {inputs: {a: {type: Span}}}}";

  test.each([
    ["a connection", () => checkConnection({ ...pair, types, strict: true }).problems],
    ["each pair of a batch", () => checkConnections({ pairs: [pair, pair], types }).results[1].problems],
    ["a type", () => parseType({ type: "Span", types }).problems],
    ["a value", () => validateValue({ type: "Span", value: 1, types }).problems],
    ["a schema", () => toJsonSchema({ type: "Span", types }).problems],
    ["a manifest", () => validateManifest({ text, types }).problems],
    ["a diff", () => diff({ old: text, new: text, types }).warnings],
  ])("is a warning for %s", (_, ask) =>
    expect(ask()).toMatchObject([
      {
        severity: "warning",
        code: "unknown_key",
        message: expect.stringContaining("types.Span"),
        hint: "Rename it to unit.",
      },
    ]),
  );
});
