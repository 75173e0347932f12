// Finds a program that the tests need, by trying each place that it can be had from.
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

/** One place to get a program from. `get` gives its path, or throws. */
export interface ProgramSource {
  readonly name: string;
  readonly get: () => Promise<string>;
}

export type FoundProgram = { readonly path: string } | { readonly causes: readonly string[] };

/** The first program that `start` can run or, failing that, why each source gave none. */
export async function findProgram(
  sources: readonly ProgramSource[],
  start: (path: string) => Promise<void>,
): Promise<FoundProgram> {
  const causes: string[] = [];
  for (const { name, get } of sources) {
    try {
      const path = await get();
      await start(path);
      return { path };
    } catch (error) {
      causes.push(`${name}: ${error instanceof Error ? error.message.split("\n")[0] : error}`);
    }
  }
  return { causes };
}

/** The programs of these names on the PATH, and those at `places`. */
export function installed(names: readonly string[], places: readonly string[] = []): ProgramSource[] {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return [...onPath, ...places]
    .filter((path) => existsSync(path))
    .map((path) => ({ name: path, get: async () => path }));
}

/** Writes a script at `path` that runs an unpacked program with the settings that it needs. */
export function writeLauncher(path: string, program: string, settings: Readonly<Record<string, string>>): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const exported = Object.entries(settings).map(([name, value]) => `${name}=${quoted(value)}`);
  writeFileSync(path, `#!/bin/sh\nexport ${exported.join(" ")}\nexec ${quoted(program)} "$@"\n`, { mode: 0o755 });
  return path;
}
