// Generates type expressions together with their values. It knows nothing of the engine, so it can judge it.
import * as fc from "fast-check";

const real = fc.oneof(
  fc.integer({ min: -9, max: 9 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
);
const whole = fc.integer({ min: -9, max: 9 });
const text = fc.string({ maxLength: 4 });
const one = fc.constantFrom;
const leaf = (spelling, values) => ({ text: spelling, values });
const triple = fc.array(real, { minLength: 3, maxLength: 3 });
const listOf = (values) => fc.array(values, { maxLength: 3 });
const dictOf = (values) => fc.dictionary(one("a", "b", "k"), values, { noNullPrototype: true });
const anything = fc.oneof(real, text, fc.boolean(), one(null, [], {}, [1], { a: 1 }));
const image = (formats, most) =>
  fc.record({
    kind: one("image"),
    format: one(...formats),
    shape: fc.record({ width: fc.nat(most), height: fc.nat(most) }),
  });

function fieldsOf(part, names) {
  return fc.uniqueArray(fc.record({ name: one(...names), part, optional: fc.boolean() }), {
    minLength: 1,
    maxLength: 3,
    selector: ({ name }) => name,
  });
}

function recordOf(fields, mayLack = () => false) {
  const requiredKeys = fields.filter((field) => !mayLack(field)).map(({ name }) => name);
  return fc.record(Object.fromEntries(fields.map(({ name, part }) => [name, part.values])), {
    requiredKeys,
    noNullPrototype: true,
  });
}

function typesOf(leaves, composites) {
  const level = (depth) => (depth === 0 ? one(...leaves) : fc.oneof(one(...leaves), ...composites(level(depth - 1))));
  return level(3);
}

const MECAPY_LEAVES = [
  ...["Numeric", "Float", "Force", "Length", "Length[mm]", "Stress[N/mm^2]"].map((name) => leaf(name, real)),
  ...["Vector3", "Force3", "Moment3[N*mm]"].map((name) => leaf(name, triple)),
  leaf("Integer", whole),
  leaf("Boolean", fc.boolean()),
  leaf("String", text),
  leaf("Torsor", fc.record({ force: triple, moment: triple }, { noNullPrototype: true })),
  leaf("Matrix", listOf(triple)),
  leaf("Object", dictOf(anything)),
  leaf("File", one("a.pdf", "b", "c.STEP")),
  leaf("File[STEP]", one("a.step", "b.v2.STEP")),
  leaf("File[step, tar.gz]", one("a.step", "b.tar.gz")),
  leaf("literal[1, 2]", one(1, 2)),
  leaf("literal[1, 2.5, 'a\\n', true]", one(1, 2.5, "a\n", true)),
];

const FACET_LEAVES = [
  leaf("int", whole),
  leaf("float", real),
  leaf("string", text),
  leaf("bool", fc.boolean()),
  leaf("null", one(null)),
  leaf("any", anything),
  leaf("int(min=0,max=5)", fc.nat(5)),
  leaf("int(min=1)", one(1, 99)),
  leaf("int(enum=[2,3])", one(2, 3)),
  leaf("float(max=0.5)", one(0.5, -3)),
  leaf('string(enum=["M8","M10"])', one("M8", "M10")),
  leaf('string(pattern="^M[0-9]+$")', one("M8", "M123")),
  leaf("embedding<size=3>", triple),
  leaf("image", image(["png", "webp"], 900)),
  leaf("image(format=png,max_dim=64)", image(["png"], 64)),
];

const XELF_LEAVES = [
  leaf("num", real),
  leaf("real", real),
  leaf("int", whole),
  leaf("int?", fc.option(whole)),
  leaf("bool", fc.boolean()),
  ...["char", "str"].map((name) => leaf(name, text)),
  leaf("raw", one("", "a", "\\", "\\x00fF")),
  leaf("uuid", fc.uuid()),
  leaf("time", one(0, "2024-02-29T23:59:59.5+01:00", "2026-01-02")),
  leaf("span?", one(null, -5, "-12:00:01.250", "05:30", "1h30m")),
  leaf("any", anything),
  leaf("list", fc.option(listOf(anything))),
  leaf("dict", fc.option(dictOf(anything))),
  leaf("<rec v:int k:list|~0>", one({ v: 1, k: null }, { v: 1, k: [{ v: 2, k: [] }] })),
  leaf("<rec v:num k:list|~0>", one({ v: 1.5, k: [{ v: 2, k: [] }] })),
];

const eitherOf = (part, spell) =>
  fc.tuple(part, part).map(([a, b]) => leaf(spell(a.text, b.text), fc.oneof(a.values, b.values)));

export const LEAVES = { mecapy: MECAPY_LEAVES, facet: FACET_LEAVES, xelf: XELF_LEAVES };

export const TYPES = {
  mecapy: typesOf(MECAPY_LEAVES, (part) => [
    part.map((element) => leaf(`list[ ${element.text} ]`, listOf(element.values))),
    part.map((element) => leaf(`dict[str,${element.text}]`, dictOf(element.values))),
    fieldsOf(part, ["a", "b", "max load", "é"]).map((fields) =>
      leaf(`{${fields.map(({ name, part }) => `"${name}":${part.text},`).join("")}}`, recordOf(fields)),
    ),
  ]),
  facet: typesOf(FACET_LEAVES, (part) => [
    part.map((element) => leaf(`list<${element.text}>`, listOf(element.values))),
    part.map((element) => leaf(`map<string,${element.text}>`, dictOf(element.values))),
    eitherOf(part, (a, b) => `${a}|${b}`),
    fieldsOf(part, ["a", "b", "c"]).map((fields) =>
      leaf(`struct{${fields.map(({ name, part }) => `${name}:${part.text}`).join("\n")}}`, recordOf(fields)),
    ),
  ]),
  xelf: typesOf(XELF_LEAVES, (part) => [
    part.map((element) => leaf(`list|${element.text}`, fc.option(listOf(element.values)))),
    part.map((element) => leaf(`dict|${element.text}`, fc.option(dictOf(element.values)))),
    fc
      .tuple(one("idxr", "keyr", "cont"), part)
      .map(([base, { text, values }]) =>
        leaf(
          `${base}|${text}`,
          fc.option(
            fc.oneof(...(base === "keyr" ? [] : [listOf(values)]), ...(base === "idxr" ? [] : [dictOf(values)])),
          ),
        ),
      ),
    eitherOf(part, (a, b) => `<alt ${a} ${b}>`),
    fieldsOf(part, ["a", "b", "c"]).map((fields) =>
      leaf(
        `<rec ${fields.map(({ name, part, optional }) => `${name}${optional ? "?" : ""}:${part.text}`).join(", ")}>`,
        recordOf(fields, ({ optional }) => optional),
      ),
    ),
  ]),
};

/** A spelling with one leaf swapped for another. Two random types almost never fit; two neighbours often do. */
export function neighbourOf(dialect, spelling) {
  const spellings = LEAVES[dialect].map((type) => type.text);
  const stands = (old) => (at) =>
    spelling.startsWith(old, at) &&
    !/[\w"]/.test(spelling.charAt(at - 1)) &&
    !/[\w([?]/.test(spelling.charAt(at + old.length));
  const places = spellings.flatMap((old) =>
    [...Array(spelling.length).keys()].filter(stands(old)).map((at) => ({ old, at })),
  );
  if (places.length === 0) return one(spelling);
  return fc
    .tuple(one(...places), one(...spellings))
    .map(([{ old, at }, other]) => spelling.slice(0, at) + other + spelling.slice(at + old.length));
}

export function pairsOf(dialect) {
  const types = TYPES[dialect];
  return types.chain((source) =>
    fc.record({
      source: one(source.text),
      value: source.values,
      target: fc.oneof(
        { weight: 5, arbitrary: neighbourOf(dialect, source.text) },
        { weight: 1, arbitrary: types.map((type) => type.text) },
      ),
    }),
  );
}

/** xelf types with variables in them, for inference. */
export const OPEN_XELF = typesOf(
  ["@1", "@2", "@3", "@1", "@2?", "@3|num", "int", "real", "num", "str", "time", "any", "int?", "list"].map(
    (spelling) => leaf(spelling),
  ),
  (part) => [
    fc.tuple(one("list", "list", "list", "idxr", "cont"), part).map(([name, { text }]) => leaf(`${name}|${text}`)),
    fc
      .tuple(part, part, fc.boolean())
      .map(([a, b, swap]) => leaf(swap ? `<rec b:${b.text} a:${a.text}>` : `<rec a:${a.text} b:${b.text}>`)),
    fc.tuple(part, part).map(([a, b]) => leaf(`<func ${a.text} ${b.text}>`)),
    fc.tuple(one("int", "str", "real"), part).map(([a, b]) => leaf(`<alt ${a} ${b.text}>`)),
  ],
).map(({ text }) => text);
