// Finds a Python for the tests of generated code: an installed one, or else Debian's.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { libraryPath, runQuietly, unpackFromDebian } from "./debian.ts";
import { type FoundProgram, findProgram, installed, type ProgramSource, writeLauncher } from "./programs.ts";
import { ROOT } from "./tools.ts";

const NAMES = ["python3", "python", "python.exe", "py.exe"];
const CACHE = join(ROOT, "node_modules/.cache/portgauge/python");
/** A minimal install lacks these modules, and `python` may still be Python 2. */
const PROBE = "import json, sys, unicodedata; assert sys.version_info >= (3, 8)";

export function findPython(sources: readonly ProgramSource[] = usualSources()): Promise<FoundProgram> {
  return findProgram(sources, (path) => runQuietly(path, ["-c", PROBE]));
}

export async function pythonPath(): Promise<string> {
  const found = await findPython();
  if ("causes" in found) throw new Error(`No Python could be had. ${found.causes.join(". ")}`);
  return found.path;
}

/** A Python that the user names is the only one tried. `npm test` names the one that it has found. */
function usualSources(): ProgramSource[] {
  const named = process.env.PORTGAUGE_PYTHON;
  if (named) return [{ name: "PORTGAUGE_PYTHON", get: async () => named }];
  return [...installed(NAMES), { name: "Debian's Python", get: fromDebian }];
}

async function fromDebian(): Promise<string> {
  const launcher = join(CACHE, "python3");
  if (!existsSync(launcher)) console.log("No Python is installed, so one is fetched for the tests…");
  const root = await unpackFromDebian(["python3", "python3-minimal"], CACHE);
  return writeLauncher(launcher, join(root, "usr/bin/python3"), { LD_LIBRARY_PATH: libraryPath(root) });
}
