import { describe, expect, test } from "vitest";
import { checkConnection, getCatalog, parseType } from "../../../../shared/index.ts";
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
