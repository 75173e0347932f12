// Compiles the manual's editor as it stands there, and uses it in a browser.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rolldown } from "rolldown";
import { afterAll, expect } from "vitest";
import { ROOT } from "../../cli/tasks/tools.ts";
import { status, test, textOf } from "./browser.ts";

// Inside the project, so that React is found.
const cache = join(ROOT, "node_modules/.cache");
mkdirSync(cache, { recursive: true });
const folder = mkdtempSync(join(cache, "editor-"));
afterAll(() => rmSync(folder, { recursive: true }));

const [entry, library] = [join(folder, "editor.tsx"), join(ROOT, "shared/index.ts")];
writeFileSync(entry, /^```tsx\n(.*?)^```/ms.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))[1]);

test("it compiles under strict TypeScript", () => {
  const compilerOptions = {
    jsx: "react-jsx",
    lib: ["es2023", "dom"],
    module: "preserve",
    types: ["vite/client"],
    paths: { portgauge: [library] },
  };
  const config = { extends: join(ROOT, "tsconfig.json"), compilerOptions, include: [], files: [entry] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  const { stdout, status } = spawnSync(
    process.execPath,
    [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", folder],
    { encoding: "utf8" },
  );
  expect([stdout, status]).toEqual(["", 0]);
});

async function openEditor(open) {
  const bundler = await rolldown({
    input: entry,
    platform: "browser",
    logLevel: "silent",
    resolve: { alias: { portgauge: library } },
    moduleTypes: { ".css": "empty" },
  });
  const [{ code }] = (await bundler.generate({ format: "iife" })).output;
  await bundler.close();
  const page = await open("/health");
  await page.route("**/editor", (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html><body>" }));
  await page.goto("/editor");
  await page.addStyleTag({ path: join(ROOT, "node_modules/@xyflow/react/dist/style.css") });
  await page.addScriptTag({ content: code });
  return page;
}

test("it refuses a wrong wire with its reason, replaces a wire, and checks what is typed in", async ({ open }) => {
  const page = await openEditor(open);
  const handle = (side, name) => {
    const [node, port] = name.split(".");
    return page.locator(`.${side}[data-nodeid="${node}"][data-handleid="${port}"]`);
  };
  const drag = async (from, to) => {
    await from.hover();
    await page.mouse.down();
    const { x, y, width, height } = await to.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
    await page.mouse.up();
  };
  const wire = (from, to) => drag(handle("source", from), handle("target", to));
  const wires = () => expect.poll(() => page.locator(".react-flow__edge").count());
  const [faults, run] = [page.getByRole("list"), page.getByRole("button", { name: "Run" })];

  await textOf(faults).toContain("The input soft.image has no edge");
  await wire("person.mask", "soft.image");
  await status(page).toBe('The source has the brand "Mask", but the target takes "Image"');
  await wires().toBe(0);

  await wire("photo.image", "soft.image");
  await drag(handle("target", "person.image"), handle("source", "photo.image"));
  await wires().toBe(2);
  await expect.poll(() => run.isEnabled()).toBe(true);
  await wire("soft.image", "person.image");
  await expect.poll(() => page.locator('.react-flow__edge[aria-label="Edge from soft to person"]').count()).toBe(1);
  await wires().toBe(2);

  await page.getByRole("spinbutton").fill("0");
  await textOf(faults).toContain("The value of soft.radius is not valid");
  expect(await run.isEnabled()).toBe(false);
  await wire("photo.width", "soft.radius");
  await textOf(faults).toContain("needs a number of at least 1");
  expect(await run.isEnabled()).toBe(true);
});
