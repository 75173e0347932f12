import { describe, expect, test } from "vitest";
import {
  checkConnection,
  checkConnections,
  getCatalog,
  parseType,
  toJsonSchema,
  validateValue,
} from "../../../../shared/index.ts";
import { errorsOf } from "../../../support/helpers.ts";

describe("connections", () => {
  test.each([
    ["Force", "Numeric", "safe"],
    ["Integer", "Float", "safe"],
    ["Float", "Force", "checked", "narrowing", []],
    ["Float", "Integer", "incompatible", "siblings", []],
    ["Integer", "Force", "incompatible", "unrelated", []],
    ["list[Force]", "list[Length]", "incompatible", "siblings", ["*"]],
    ["dict[str, Float]", "dict[str, Mass]", "checked", "narrowing", ["*"]],
    ["list[Force]", "Force", "incompatible", "kind_mismatch", []],
    ["{a: Force, b: Mass}", "{b: Mass, a: Force}", "identical"],
    ["{a: Force, b: Mass}", "{a: Force}", "incompatible", "extra_field", ["b"]],
    ["{a: Force}", "{a: Force, toString: Mass}", "incompatible", "missing_field", ["toString"]],
    [
      "{__proto__: list[{c: Mass}]}",
      "{__proto__: list[{c: Time}]}",
      "incompatible",
      "siblings",
      ["__proto__", "*", "c"],
    ],
    ["{\u00e9: Length}", "{e\u0301: Length}", "identical"],
    ["Torsor", "{moment: Moment3, force: Force3}", "identical"],
    ["Force3", "Vector3", "safe"],
    ["Force3", "Moment3", "incompatible", "siblings", ["*"]],
    ["Force3", "list[Force]", "safe"],
    ["list[Force]", "Force3", "checked", "narrowing", []],
    ["Matrix", "list[list[Float]]", "safe"],
    ["list[list[Float]]", "Matrix", "checked", "narrowing", []],
    ["File[step]", "File", "safe"],
    ["File[tar.gz]", "File[gz]", "safe"],
    ["File[csv,txt]", "File[md,txt]", "checked", "narrowing", []],
    ["File[pdf]", "File[step]", "incompatible", "no_overlap", []],
    ["literal[1, 2]", "literal[2, 1]", "identical"],
    ["literal[1, 2]", "Integer", "safe"],
    ["literal[1, 2]", "Force", "checked", "narrowing", []],
    ["literal[1, 'a']", "Float", "incompatible", "unrelated", []],
    ["String", "literal[1]", "incompatible", "unrelated", []],
    ["dict[str, Force]", "Object", "safe"],
    ["Object", "Torsor", "checked", "narrowing", []],
  ])("%s → %s is %s", (source, target, fit, code, path) => {
    const compatibility = fit === "incompatible" ? "REFUSED" : "ALLOWED";
    expect(checkConnection({ source, target })).toMatchObject({
      compatibility,
      fit,
      problems: code ? [{ code, path }] : [],
    });
  });

  test.each([
    ["literal[true, false]", "safe"],
    ["literal[false, 1, true]", "safe"],
    ["literal[true, 1]", "checked"],
  ])("Boolean → %s is %s", (target, fit) => expect(checkConnection({ source: "Boolean", target }).fit).toBe(fit));

  test("any two physical types are siblings, and no value shows it", () => {
    const names = getCatalog().types.flatMap(({ name, category }) => (category === "physical" ? name : []));
    expect(names).toHaveLength(17);
    for (const source of names) {
      for (const target of names.filter((name) => name !== source)) {
        const verdict = checkConnection({ source, target });
        expect([verdict.reason, verdict.counterexample]).toEqual([
          `${source} and ${target} are siblings under Float`,
          undefined,
        ]);
      }
    }
  });

  test.each([
    ["Pressure", "Stress", /same dimension/],
    ["{diamter: Length}", "{diameter: Length}", /rename it to diameter/],
    ["list[Force]", "Float", /pick one element/],
    ["Force", "list[Force]", /wrap it/],
  ])("%s → %s has a hint", (source, target, hint) =>
    expect(checkConnection({ source, target }).problems[0].hint).toMatch(hint),
  );

  test("strict turns a narrowing into an error", () => {
    expect(checkConnection({ source: "Float", target: "Force", strict: true })).toMatchObject({
      compatibility: "REFUSED",
      fit: "checked",
      problems: [{ severity: "error" }],
    });
  });

  test("an error after a hundred warnings is still the reason", () => {
    const wide = (type, last) => `{${Array.from({ length: 150 }, (_, i) => `f${i}: ${type}`)}, z: ${last}}`;
    const verdict = checkConnection({ source: wide("Float", "Mass"), target: wide("Force", "Time") });
    expect(verdict).toMatchObject({ truncated: true, reason: expect.stringContaining("At z: Mass and Time") });
    expect(verdict.problems).toHaveLength(100);
  });

  test("a batch goes on after a bad pair", () => {
    const { results } = checkConnections({
      pairs: [null, { source: "Nope", target: "Mass" }, { source: "Mass", target: "Mass" }],
    });
    expect(results).toMatchObject([
      { detail: [{ type: "invalid" }] },
      { detail: [{ loc: ["body", "pairs", 1, "source"] }] },
      { fit: "identical" },
    ]);
  });
});

describe("expressions", () => {
  test.each([
    [" dict[ str,list[\u00a0Force, ] ]\n", "dict[str, list[Force]]"],
    [{ "max load": "Force", at: { x: "Length" } }, '{"max load": Force, at: {x: Length}}'],
    ['{"d": "list[Length]", "e": {"f": "Mass"}}', "{d: list[Length], e: {f: Mass}}"],
    ["File[STEP, iges, step]", "File[iges,step]"],
    ["Literal['a', \"b,]\", 1.50, True]", 'literal["a", "b,]", 1.5, true]'],
  ])("%j is %s", (type, normalized) => expect(parseType({ type }).type).toBe(normalized));

  test.each([
    "",
    "list[",
    "list[]",
    "dict[Integer, Force]",
    "{}",
    "{a: Force, a: Force}",
    "File[.pdf]",
    "Force Length",
    "literal[a]",
    "literal[1e999]",
  ])("%j is a syntax error", (type) =>
    expect(errorsOf(() => parseType({ type }))).toMatchObject([{ type: "syntax", offset: expect.any(Number) }]),
  );

  test.each([
    ["list<float>", "list[Float]"],
    ["List[Force]", "list[Force]"],
    ["Force[][]", "list[list[Force]]"],
    ["Dict[string, Mass]", "dict[str, Mass]"],
    ["File[.pdf]", "File[pdf]"],
    ["{“d”: Length}", "{d: Length}"],
    ["str", "String"],
  ])("%s is shown as %s", (type, spelling) =>
    expect(errorsOf(() => parseType({ type })).at(-1).msg).toContain(spelling),
  );

  test("every unknown name on both sides is reported", () => {
    expect(
      errorsOf(() => checkConnection({ source: "{a: force, b: Lenght}", target: { c: "constructor" } })),
    ).toMatchObject([
      { loc: ["body", "source"], offset: 4, suggestions: ["Force"] },
      { loc: ["body", "source"], offset: 14, length: 6, suggestions: ["Length"] },
      { loc: ["body", "target", "c"], type: "unknown_type" },
    ]);
  });
});

describe("values", () => {
  test.each([
    ["Force", "12", "wrong_type", []],
    ["Float", Infinity, "wrong_type", []],
    ["Integer", 1.5, "wrong_type", []],
    ["Vector3", [1, 2], "wrong_length", []],
    ["Matrix", [[1, 2], [3]], "wrong_length", [1]],
    ["Torsor", { force: [1, 2, 3], moment: [0, "x", 0] }, "wrong_type", ["moment", 1]],
    ["{d: Length}", JSON.parse('{"d": 1, "__proto__": 2}'), "extra_field", ["__proto__"]],
    ["{toString: Length}", {}, "missing_field", ["toString"]],
    ["File[step]", "step", "not_allowed", []],
  ])("%s refuses %j", (type, value, code, path) =>
    expect(validateValue({ type, value })).toMatchObject({ valid: false, problems: [{ code, path }] }),
  );

  test("a schema names the quantity and its unit, and keeps any key", () => {
    const { schema } = toJsonSchema({ type: "{__proto__: Length[mm]}" });
    expect(Object.entries(schema.properties)).toEqual([
      ["__proto__", { type: "number", title: "Length", "x-unit": "mm" }],
    ]);
  });
});
