// Finds an installed browser, and starts it without its own network traffic.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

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
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];

function findBrowser() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.CHROME_PATH || [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
  if (installed) return installed;
  throw new Error(
    "The browser tests need Chrome, Chromium or Edge. Install one (on Debian: apt-get install chromium), or set CHROME_PATH.",
  );
}

export const launchBrowser = () => chromium.launch({ executablePath: findBrowser(), args: FLAGS });
