import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../../cli/tasks/tools.ts";
import * as facet from "../../../shared/entries/facet.ts";
import * as jsonSchema from "../../../shared/entries/json-schema.ts";
import * as mecapy from "../../../shared/entries/mecapy.ts";
import * as xelf from "../../../shared/entries/xelf.ts";
import * as whole from "../../../shared/index.ts";
import { browserBundle } from "../../support/browser-bundle.ts";

describe.each([
  ["mecapy", mecapy, "list[Force]", "list[String]", "Force", /facet|xelf|re2js|yaml|sets|regexpp/],
  ["facet", facet, "list<int>", "list<string>", "int", /mecapy|xelf|yaml|sets|regexpp/],
  ["xelf", xelf, "list|int", "list|str", "int", /mecapy|facet|re2js|yaml|sets|regexpp/],
  [
    "json-schema",
    jsonSchema,
    "items: {type: integer}",
    { items: { type: "string" } },
    "integer",
    /mecapy|facet|xelf|re2js/,
  ],
])("portgauge/%s", (dialect, entry, source, target, name, others) => {
  const requests = {
    checkConnection: { source, target },
    checkConnections: { pairs: [{ source, target }] },
    getCatalog: {},
    getCatalogEntry: { name },
    parseType: { type: source },
    toJsonSchema: { type: source },
    validateValue: { type: source, value: ["a"] },
  };

  test("exports the /types functions, the error and the limits", () => {
    const own = dialect === "mecapy" ? ["getUnits"] : [];
    expect(Object.keys(entry).sort()).toEqual([...Object.keys(requests), ...own, "LIMITS", "PortgaugeError"].sort());
    expect(entry.PortgaugeError).toBe(whole.PortgaugeError);
  });

  test.each(Object.entries(requests))("%s answers as portgauge does, with or without the dialect", (run, request) => {
    const expected = { ...whole }[run]({ ...request, dialect });
    expect([entry[run](request), entry[run]({ ...request, dialect })]).toEqual([expected, expected]);
  });

  test("refuses another dialect, and says where to find it", () => {
    const other = dialect === "xelf" ? "facet" : "xelf";
    expect(() => entry.checkConnection({ source, target, dialect: other })).toThrow(`import from portgauge/${other}`);
    expect(() => entry.checkConnection({ source, target, target_dialect: other })).toThrow(
      `import from portgauge/${other}`,
    );
  });

  test("bundles without the other dialects or any document reader", async () => {
    const { sources } = await browserBundle("checkConnection", join(ROOT, `shared/entries/${dialect}.ts`));
    const paths = sources.map((path) => path.replace(ROOT, ""));
    expect(paths).toContainEqual(expect.stringMatching(`dialects.${dialect}`));
    expect(paths.filter((path) => others.test(path) || /adapters|documents|workflow/.test(path))).toEqual([]);
  });
});
