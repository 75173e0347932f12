// Finds a browser for the tests and the benchmark: an installed one, or else one from Debian or from its makers.
import { join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { browserFromDebian, runQuietly } from "./debian.ts";
import { type FoundProgram, findProgram, installed, type ProgramSource } from "./programs.ts";
import { ROOT } from "./tools.ts";

/** Without these, the browser contacts its maker's servers. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];

export function findBrowser(sources: readonly ProgramSource[] = usualSources()): Promise<FoundProgram> {
  return findProgram(sources, async (path) => (await launchAt(path)).close());
}

export async function launchBrowser(): Promise<Browser> {
  // `npm test` has found one already, and says where in CHROME_PATH.
  const found = process.env.CHROME_PATH ? { path: process.env.CHROME_PATH } : await findBrowser();
  if ("causes" in found) throw new Error(`No browser could be had. ${found.causes.join(". ")}`);
  return launchAt(found.path);
}

function launchAt(executablePath: string): Promise<Browser> {
  return chromium.launch({ executablePath, args: FLAGS });
}

/** A browser that the user names is the only one tried. */
function usualSources(): ProgramSource[] {
  const named = process.env.CHROME_PATH;
  if (named) return [{ name: "CHROME_PATH", get: async () => named }];
  return [
    ...installed(NAMES, [...USUAL_PLACES, chromium.executablePath()]),
    { name: "Debian's Chromium", get: () => browserFromDebian("chromium") },
    { name: "Chrome for Testing", get: fromMakers },
  ];
}

/** Google's own build, which Playwright downloads into its cache in the user's home. */
async function fromMakers(): Promise<string> {
  const installer = join(ROOT, "node_modules/playwright-core/cli.js");
  await runQuietly(process.execPath, [installer, "install", "--no-shell", "chromium"]);
  return chromium.executablePath();
}
