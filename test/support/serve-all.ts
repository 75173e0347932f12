// Serves the built site and worker, and finds a browser, once for all browser tests.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { serve } from "../../cli/tasks/serve.ts";
import { ROOT } from "../../cli/tasks/tools.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];

export async function findBrowser() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.CHROME_PATH || [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
  if (installed) return { executablePath: installed, env: {} };
  if (process.platform !== "linux")
    throw new Error("The browser tests need Chrome, Chromium or Edge. Install one, or set CHROME_PATH.");
  const { default: bundled, inflate } = await import("@sparticuz/chromium");
  await inflate(join(ROOT, "node_modules/@sparticuz/chromium/bin/al2023.tar.br"));
  const fonts = existsSync("/etc/fonts/fonts.conf") ? {} : { FONTCONFIG_PATH: join(tmpdir(), "fonts") };
  return {
    executablePath: await bundled.executablePath(),
    env: { LD_LIBRARY_PATH: join(tmpdir(), "al2023/lib"), ...fonts },
  };
}

export default async function setup(project) {
  project.provide("browser", await findBrowser());
  const server = await serve(0);
  project.provide("origin", server.url);
  return server.close;
}
