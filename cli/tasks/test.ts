// `npm test`: builds, finds two browsers and a Python, and runs every test. Further arguments go to Vitest.
import { globSync } from "node:fs";
import { findBrowser } from "./browser.ts";
import { build } from "./build.ts";
import { findFirefox } from "./firefox.ts";
import type { FoundProgram } from "./programs.ts";
import { findPython } from "./python.ts";
import { ROOT, run, task } from "./tools.ts";

/** A program that some tests need. They read its path from `variable`. */
interface Need {
  readonly what: string;
  readonly variable: string;
  readonly tests: string;
  readonly find: () => Promise<FoundProgram>;
}

const NEEDS: readonly Need[] = [
  { what: "Chrome, Chromium or Edge", variable: "CHROME_PATH", tests: "test/site/**/*.test.ts", find: findBrowser },
  { what: "Firefox", variable: "FIREFOX_PATH", tests: "test/firefox/*.test.ts", find: findFirefox },
  { what: "Python 3.8 or later", variable: "PORTGAUGE_PYTHON", tests: "test/**/python.test.ts", find: findPython },
];

export async function runTests(args: readonly string[]): Promise<void> {
  const unmet = new Map<Need, readonly string[]>();
  for (const need of NEEDS) {
    const found = await need.find();
    if ("path" in found) process.env[need.variable] = found.path;
    else unmet.set(need, found.causes);
  }
  if (unmet.size > 0) process.env.PORTGAUGE_SKIP_TESTS = Array.from(unmet.keys(), ({ tests }) => tests).join();
  try {
    await run("vitest", ["run", ...args]);
  } finally {
    for (const [need, causes] of unmet) tellOfSkipped(need, causes);
  }
}

function tellOfSkipped({ what, variable, tests }: Need, causes: readonly string[]): void {
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  const lines = [
    "These tests did not run:",
    ...indented(globSync(tests, { cwd: ROOT }).sort()),
    `They need ${what}, and none could be had:`,
    ...indented(causes),
    `Install one, or give its path in ${variable}.`,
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
