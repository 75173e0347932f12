// Unpacks Debian's packages into a folder of ours. That changes nothing on the machine, and so needs no password.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { writeLauncher } from "./programs.ts";
import { ROOT } from "./tools.ts";

const MOST_MINUTES = 10;

/**
 * Gives the folder that serves as `/`. It holds the packages, and those of their dependencies that the machine lacks.
 */
export async function unpackFromDebian(packages: readonly string[], folder: string): Promise<string> {
  const root = join(folder, "root");
  if (existsSync(root)) return root;
  // Other systems with apt have other packages: Ubuntu's chromium only points to a snap.
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  if (!/^ID="?debian"?$/m.test(release)) throw new Error("this machine does not run Debian");

  const work = join(folder, "work");
  const [lists, archives, unpacked] = [join(work, "lists"), join(work, "archives"), join(work, "root")];
  for (const path of [lists, archives]) mkdirSync(join(path, "partial"), { recursive: true });
  const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${work}`, "Debug::NoLocking=true"];
  const apt = (...args: string[]): Promise<void> =>
    runQuietly("apt-get", [...settings.flatMap((setting) => ["-o", setting]), "-qq", ...args]);
  try {
    await apt("update");
    await apt("install", "--download-only", "--reinstall", "--no-install-recommends", ...packages);
    for (const name of readdirSync(archives))
      if (name.endsWith(".deb")) await runQuietly("dpkg-deb", ["--extract", join(archives, name), unpacked]);
    // This comes last, so that an interrupted run leaves nothing that looks complete.
    renameSync(unpacked, root);
    return root;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** Gives the path of a script that starts it. `name` is its package's, and its program's. */
export async function browserFromDebian(name: "chromium" | "firefox-esr"): Promise<string> {
  const folder = join(ROOT, "node_modules/.cache/portgauge", name);
  const [launcher, fontSettings] = [join(folder, name), join(folder, "fonts.conf")];
  if (!existsSync(launcher)) console.log(`Fetching Debian's ${name} for the tests…`);
  const root = await unpackFromDebian([name, "fonts-dejavu-core"], folder);
  // A bare machine has no fonts and no settings for them, and text would be drawn with no size.
  const fonts = '<dir prefix="relative">root/usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  writeFileSync(fontSettings, `<fontconfig>${fonts}</fontconfig>\n`);
  const settings = { LD_LIBRARY_PATH: libraryPath(root), FONTCONFIG_FILE: fontSettings };
  return writeLauncher(launcher, join(root, "usr/lib", name, name), settings);
}

/** The folders of shared libraries under `root`, as `LD_LIBRARY_PATH` lists them. */
export function libraryPath(root: string): string {
  const parents = ["usr/lib", "lib"].map((path) => join(root, path)).filter((path) => existsSync(path));
  const folders = parents.flatMap((parent) =>
    readdirSync(parent).flatMap((name) => (name.includes("-linux-") ? join(parent, name) : [])),
  );
  return folders.flatMap((path) => [path, join(path, "pulseaudio")]).join(":");
}

/** Throws with the last line of the program's error output. */
export async function runQuietly(program: string, args: readonly string[]): Promise<void> {
  try {
    await promisify(execFile)(program, args, { timeout: MOST_MINUTES * 60_000 });
  } catch (error) {
    const { stderr = "", stdout = "", message }: { stderr?: string; stdout?: string; message: string } = Object(error);
    const lines = `${stdout}\n${stderr}`.split("\n").filter((line) => /^(?:E|Error):/.test(line));
    throw new Error(lines.at(-1) ?? message.split("\n")[0]);
  }
}
