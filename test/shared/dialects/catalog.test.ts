import { expect, test } from "vitest";
import data from "../../../shared/dialects/mecapy/catalog.json" with { type: "json" };
import { describeCatalog } from "../../../shared/dialects/mecapy/catalog.ts";
import { checkCatalog } from "../../../shared/dialects/mecapy/catalog-check.ts";
import { getCatalog, getCatalogEntry, parseType, validateValue } from "../../../shared/index.ts";

test.each(["mecapy", "facet", "xelf"])("each %s entry parses, and takes its own example", (dialect) => {
  for (const { expression: type, example: value } of getCatalog({ dialect }).types) {
    expect(parseType({ dialect, type }).type).toBe(type);
    if (value !== null) expect(validateValue({ dialect, type, value }).problems).toEqual([]);
  }
});

test("an entry gives its dimension and common units, and changing it changes nothing else", () => {
  getCatalogEntry({ name: "Force" }).common_units.length = 0;
  expect(getCatalogEntry({ name: "Force" })).toMatchObject({
    unit: "N",
    dimension: "kg·m·s⁻²",
    common_units: expect.arrayContaining(["N", "kN"]),
  });
});

const stiffness = {
  name: "Stiffness",
  kind: "scalar",
  category: "physical",
  parent: "Float",
  unit: "N/m",
  description: "Force per length.",
};
const withEntry = (change) =>
  describeCatalog(
    checkCatalog(JSON.parse(JSON.stringify({ ...data, types: [{ ...stiffness, ...change }, ...data.types] }))),
  );

test("a new entry needs nothing but its data", () => {
  expect(withEntry({}).types[0]).toMatchObject({ name: "Stiffness", parent: "Float", dimension: "kg·s⁻²" });
});

test.each([
  [{ parent: "Flaot" }, /Stiffness: its parent Flaot/],
  [{ parent: "Stiffness" }, /Stiffness.*itself/],
  [{ unit: "N/smoot" }, /Stiffness: Unknown unit "smoot"/],
  [{ common_units: ["kg"] }, /Stiffness: kg is a unit of Mass/],
  [{ category: "other" }, /Stiffness: its category/],
  [{ description: undefined }, /Stiffness: "description" is missing/],
  [{ units: "m" }, /Stiffness: "units" is not a key/],
  [{ example: "stiff" }, /Stiffness: its example/],
  [{ name: "Force" }, /catalog:\n {2}- Force: it is listed twice$/],
  [{ name: "xelf" }, /xelf: its page/],
  [{ kind: "scalr" }, /Stiffness: "kind" is wrong \(it must be scalar, /],
])("a bad entry %j is named", (change, message) => expect(() => withEntry(change)).toThrow(message));
