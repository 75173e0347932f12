// Text that looks normal is given back without being printed, so it must be just what printing gives.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { isNormal } from "../../../../shared/dialects/mecapy/print.ts";
import { parseType } from "../../../../shared/index.ts";

const types = { Blacklist: { parent: "Length" }, str: { type: "{a: Force}" }, Alias: { type: "list[Mass]" } };
const one = fc.constantFrom;
const or = (usual, ...odd) => fc.oneof({ weight: 12, arbitrary: fc.constant(usual) }, one(...odd));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const [gap, space, close] = [or("", " ", "\n"), or(" ", "", "  ", "\t"), or("", ",", ", ", " ")];

const leaf = fc.oneof(
  { weight: 3, arbitrary: one("Force", "Force3", "Object", "File", "Torsor", "Blacklist", "str", "Alias") },
  one("Blacklist[um]", "Length[um]", "File[PDF]", "Literal[1]", "literal[01]", "literal[True]", '"Force"'),
);

function expressions(depth) {
  if (depth === 0) return leaf;
  const part = expressions(depth - 1);
  const field = (...names) => joined(one(...names), gap, one(":"), space, part);
  const second = fc.oneof(one(""), joined(gap, one(","), space, field("b", "dict", "_", '"b"')));
  return fc.oneof(
    leaf,
    joined(one("list"), gap, one("["), gap, part, close, one("]")),
    joined(one("dict[str,"), space, part, close, one("]")),
    joined(one("{"), gap, field("a", "list", "true", "e\u0301", "'a'"), second, close, one("}")),
  );
}

test("a type's normalized spelling does not depend on whether it was printed", async () => {
  let skipped = 0;
  const agrees = fc.property(expressions(3), (text) => {
    if (isNormal(text)) skipped++;
    expect(parseType({ type: text, types }).type).toBe(parseType({ type: ` ${text}`, types }).type);
  });
  await fc.assert(agrees, { seed: 11, numRuns: 5000 });
  expect(skipped).toBeGreaterThan(1000);
  expect(isNormal(" Force")).toBe(false);
});
