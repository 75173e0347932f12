// Finds a Firefox for the tests: an installed one, or else Debian's. Playwright drives only a Firefox of its own making,
// and Puppeteer drives the one that people use.
import { type Browser, launch } from "puppeteer-core";
import { browserFromDebian } from "./debian.ts";
import { type FoundProgram, findProgram, installed } from "./programs.ts";

const USUAL_PLACES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:/Program Files/Mozilla Firefox/firefox.exe",
];

/** One that the user names is the only one tried. */
export function findFirefox(): Promise<FoundProgram> {
  const named = process.env.FIREFOX_PATH;
  const sources = named
    ? [{ name: "FIREFOX_PATH", get: async () => named }]
    : [
        ...installed(["firefox-esr", "firefox"], USUAL_PLACES),
        { name: "Debian's Firefox", get: () => browserFromDebian("firefox-esr") },
      ];
  return findProgram(sources, async (path) => (await launchAt(path)).close());
}

export async function launchFirefox(): Promise<Browser> {
  // `npm test` has found one already, and says where in FIREFOX_PATH.
  const found = process.env.FIREFOX_PATH ? { path: process.env.FIREFOX_PATH } : await findFirefox();
  if ("causes" in found) throw new Error(`No Firefox could be had. ${found.causes.join(". ")}`);
  return launchAt(found.path);
}

function launchAt(executablePath: string): Promise<Browser> {
  return launch({ browser: "firefox", executablePath, defaultViewport: { width: 1280, height: 800 } });
}
