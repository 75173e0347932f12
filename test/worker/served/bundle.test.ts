import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BUNDLE } from "../../../cli/tasks/build.ts";

// One other character makes workerd widen the whole script, which slows a cold start.
// The bundler escapes strings, but not regular expressions or String.raw.
test("the bundle is ASCII", () => {
  expect(readFileSync(BUNDLE, "utf8").match(/.{0,40}\P{ASCII}/gu)).toBeNull();
});
