import * as fc from "fast-check";
import { expect, test } from "vitest";
import { SmallMap } from "../../../shared/base/small-map.ts";

const key = fc.oneof(fc.string({ maxLength: 2 }), fc.constantFrom("__proto__", "constructor"));

test("a SmallMap answers as a Map does, at any size and whatever place is guessed", () =>
  fc.assert(
    fc.property(fc.uniqueArray(key, { maxLength: 24, size: "max" }), key, fc.nat(30), (keys, stranger, guess) => {
      const [small, plain] = [new SmallMap(), new Map()];
      for (const [value, added] of keys.entries()) {
        small.add(added, value);
        plain.set(added, value);
        for (const asked of [...keys, stranger])
          expect([small.has(asked), small.get(asked, guess)]).toEqual([plain.has(asked), plain.get(asked)]);
      }
      expect([small.size, ...small]).toEqual([plain.size, ...plain]);
    }),
    { seed: 11, numRuns: 200 },
  ));
