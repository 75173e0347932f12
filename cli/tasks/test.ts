// `npm test`: builds, finds a browser, and runs every test. Further arguments go to Vitest.
import { globSync } from "node:fs";
import { findBrowser } from "./browser.ts";
import { build } from "./build.ts";
import { ROOT, run, task } from "./tools.ts";

const BROWSER_TESTS = "test/site/**/*.test.ts";

export async function runTests(args: readonly string[]): Promise<void> {
  const found = await findBrowser();
  if ("path" in found) process.env.CHROME_PATH = found.path;
  else process.env.PORTGAUGE_SKIP_TESTS = BROWSER_TESTS;
  try {
    await run("vitest", ["run", ...args]);
  } finally {
    if ("causes" in found) tellOfSkipped(found.causes);
  }
}

function tellOfSkipped(causes: readonly string[]): void {
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  const lines = [
    "These tests did not run:",
    ...indented(globSync(BROWSER_TESTS, { cwd: ROOT }).sort()),
    "They need Chrome, Chromium or Edge, and none could be had:",
    ...indented(causes),
    "Install one, or give its path in CHROME_PATH.",
    ...(process.env.CI ? ["CI is set, so this is a failure."] : []),
  ];
  console.error(`\n${lines.join("\n")}`);
  if (process.env.CI) process.exitCode = 1;
}

if (import.meta.main)
  await task(async () => {
    await build();
    await runTests(process.argv.slice(2));
  });
