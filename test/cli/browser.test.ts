// What `npm test` does about a browser that cannot be had.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findBrowser } from "../../cli/tasks/browser.ts";
import { ROOT } from "../../cli/tasks/tools.ts";

test("each source is tried in turn, and says why it gave no browser", async () => {
  const sources = [
    { name: "no browser", get: async () => process.execPath },
    { name: "offline", get: () => Promise.reject(new Error("the network is down\nand more")) },
  ];
  expect(await findBrowser(sources)).toEqual({
    causes: [expect.stringMatching(/^no browser: \S/), "offline: the network is down"],
  });
});

test.each([
  ["", 0],
  ["true", 1],
])("with CI=%j the other tests run, the rest are named, and the status is %d", (CI, expected) => {
  const script = `import { runTests } from ${JSON.stringify(new URL("../../cli/tasks/test.ts", import.meta.url))};
    await runTests(["--project", "library", "small-map"]);`;
  const missing = join(ROOT, "no-such-browser");
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    env: { PATH: process.env.PATH, CI, CHROME_PATH: missing, FIREFOX_PATH: missing, NO_COLOR: "1" },
    encoding: "utf8",
  });
  expect(stdout).toMatch(/Test Files +1 passed/);
  expect(stderr).toMatch(/did not run:\n(?: {2}test\/site\/.*\n)+.*\n {2}CHROME_PATH: /);
  expect(stderr).toMatch(/test\/firefox\/.*\nThey need Firefox/);
  expect(status).toBe(expected);
});
