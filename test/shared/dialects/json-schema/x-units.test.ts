// An x-unit has no port whose dimension could confirm a loose reading.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkConnection, getUnits } from "../../../../shared/index.ts";
import { inUnit } from "../../../support/graphs.ts";

const check = (source, target) => checkConnection({ dialect: "json-schema", source, target });
const between = (from, to) => check(inUnit(from), inUnit(to));
const pairs = (text) => text.split(/;\s+/).map((pair) => pair.split(", "));

test.each(
  pairs(`mM, mol/m^3; uM, µmol/L; 1/M, L/mol; By, B; Nm, N·m; ft-lb, ft·lbf; ft-lb, lb-ft; J/kg-K, J/(kg·K); Cel, °C;
    degreeCelsius, °C; DegreeKelvin, K; ° K, K; mm_Hg, mmHg; mm-Hg, mm[Hg]; [lbf_av]/[in_i]2, psi; [sin_i], in²; cal_th, cal`),
)("%s is %s", (from, to) => expect(between(from, to).fit).toBe("identical"));

test.each([
  ...pairs(
    `degreeCelsius, degreeFahrenheit; deg Celsius, deg Fahrenheit; degreesC, degrees_F; °Celsius, °F; Cel, [degF]`,
  ).map((pair) => [...pair, 1.8, 32]),
  ["G", "T", 1e-4, 0],
  ["KiB", "B", 1024, 0],
  ["GiB", "GB", 1.073741824, 0],
  ["kibibyte", "bit", 8192, 0],
  ["Mbps", "MB/s", 0.125, 0],
  ["Mb", "MB", 0.125, 0],
  ["ft-lb", "in-lb", 12, 0],
  ["in_Hg", "mm_Hg", 25.4, 0],
  ["nauticalMile", "m", 1852, 0],
  ["[gal_us]/min", "L/min", 3.785411784, 0],
])("%s becomes %s by %d and %d", (from, to, factor, offset) =>
  expect(between(from, to).problems).toMatchObject([{ code: "unit_mismatch", conversion: { factor, offset } }]),
);

test.each(pairs("mM, mm; M, m; G, kg; kG, kg; B, %; bit/s, Hz; N/M, N/m"))(
  "%s and %s measure different things",
  (from, to) => expect(between(from, to).problems).toMatchObject([{ code: "wrong_dimension" }]),
);

test.each(
  pairs(`KN, kN; Mpa, MPa; CM, cm; KB, kB; kb, kB; dB, B; Nm, m; kg, ft-lb; kWth, kW; kW_h, kW; oz (t), g; gal (US), m^3;
    degrees_N, deg; [Btu], Btu; barG, psiG`),
)("%s into %s is undecided", (from, to) =>
  expect(between(from, to)).toMatchObject({ fit: "checked", problems: [{ code: "undecided" }] }),
);

test.each(pairs("kft3, m3; kft³/h, m³/h; KB, B"))("%s has two meanings, so no factor leads to %s", (from, to) => {
  const [problem] = between(from, to).problems;
  expect([problem.code, problem.conversion]).toEqual(["unit_mismatch", undefined]);
});

test("a symbol in another letter case is the same unit only where the table spells it so", async () => {
  const { units } = getUnits();
  const spellingsOf = ({ symbol, names, prefixes, rare_prefixes }) =>
    [symbol, ...names].flatMap((own) => ["", ...prefixes, ...rare_prefixes].map((prefix) => prefix + own));
  const listed = new Set(units.flatMap(spellingsOf));
  const names = new Set(units.flatMap((unit) => unit.names.map((name) => name.toLowerCase())));
  const symbols = units.flatMap(({ symbol, prefixes }) => ["", ...prefixes].map((prefix) => prefix + symbol));
  const property = fc.property(fc.constantFrom(...symbols), fc.nat(), (symbol, flips) => {
    const flipped = (letter) => (letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase());
    const other = Array.from(symbol, (letter, at) => ((flips >> at) & 1 ? flipped(letter) : letter)).join("");
    fc.pre(symbol.length <= 3 && /^\w+$/.test(symbol) && !listed.has(other) && !names.has(other.toLowerCase()));
    expect(between(other, symbol).fit).not.toBe("identical");
  });
  await fc.assert(property, { seed: 24, numRuns: 1000 });
});

const field = (unit) => ({ properties: { a: inUnit(unit) } });
const given = { type: "object", ...field("mm"), additionalProperties: false };
const other = { properties: { b: { type: "string" } } };

test.each([
  ["the only member with the field", { anyOf: [field("m"), other] }, "incompatible"],
  [
    "a member behind a reference",
    { allOf: [{ $ref: "#/$defs/u" }], $defs: { u: { anyOf: [other, field("m")] } } },
    "incompatible",
  ],
  ["a member of a member", { anyOf: [{ anyOf: [field("m"), {}] }, other] }, "incompatible"],
  ["a condition", { if: field("m") }, "incompatible"],
  ["a member that another makes needless", { anyOf: [field("m"), field("mm"), other] }, "safe"],
])("under unevaluatedProperties, the unit of %s counts as it should", (_, target, fit) =>
  expect(check(given, { ...target, unevaluatedProperties: false }).fit).toBe(fit),
);

test("the same holds of items, and of a field that would else be left over in another unit", () => {
  const list = { type: "array", prefixItems: [inUnit("mm")], items: false };
  const items = { anyOf: [{ prefixItems: [inUnit("m")] }, { maxItems: 5 }], unevaluatedItems: false };
  const rest = { anyOf: [field("km"), other], unevaluatedProperties: inUnit("m") };
  for (const verdict of [check(list, items), check(given, rest)])
    expect(verdict.problems[0].code).toBe("unit_mismatch");
});
