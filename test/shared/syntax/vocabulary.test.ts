import { expect, test } from "vitest";
import { Vocabulary } from "../../../shared/syntax/vocabulary.ts";

const vocabulary = new Vocabulary(["Force3", "Force", "Größe", "Mass"]);

test.each([
  ["Force", 0, "Force"],
  ["Force3]", 0, "Force3"],
  ["{a: Mass}", 4, "Mass"],
  ["Force[N]", 0, "Force"],
  ["Forc", 0, undefined],
  ["Force33", 0, undefined],
  ["Force_", 0, undefined],
  ["Forcé", 0, undefined],
  ["Force\u0301", 0, undefined],
  ["Gr", 0, undefined],
  ["", 0, undefined],
])("in %j at %i it finds %s", (text, start, word) => expect(vocabulary.at(text, start)).toBe(word));
