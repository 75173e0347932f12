// The linter holds the layout. These show that its rules can fail.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../cli/tasks/tools.ts";

/** The rules that the files break. Each file only imports a type from the path given. */
function brokenRules(imports) {
  const folder = mkdtempSync(join(tmpdir(), "portgauge-layout-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["biome.json", ".gitignore"]) copyFileSync(join(ROOT, name), join(folder, name));
  for (const [path, from] of Object.entries(imports)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `import type { Part as Other } from "${from}";\nexport type Part = [Other];\n`);
  }
  const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=json"], { cwd: folder, encoding: "utf8" });
  return [...new Set(JSON.parse(stdout).diagnostics.map(({ category }) => category.split("/").at(-1)))];
}

test.each([
  ["shared/base/a.ts", "../text/b.ts"],
  ["shared/sets/a.ts", "../model/b.ts"],
  ["shared/sets/solver/a.ts", "../../dialects/json-schema/b.ts"],
  ["shared/proofs/a.ts", "../dialects/json-schema/b.ts"],
  ["shared/model/a.ts", "../dialects/xelf/b.ts"],
  ["shared/workflow/a.ts", "../operations/b.ts"],
  ["shared/workflow/a.ts", "../changes/b.ts"],
  ["shared/changes/a.ts", "../operations/b.ts"],
  ["shared/operations/a.ts", "../index.ts"],
  ["shared/dialects/facet/a.ts", "../mecapy/b.ts"],
  ["shared/dialects/facet/a.ts", "../../documents/facet/b.ts"],
  ["shared/dialects/xelf/a.ts", "./inference/b.ts"],
  ["shared/dialects/xelf/inference/a.ts", "../../../index.ts"],
  ["shared/documents/facet/a.ts", "../manifest/b.ts"],
  ["shared/unlisted/a.ts", "../base/b.ts"],
  ["worker/openapi/a.ts", "../routes.ts"],
  ["cli/a.ts", "../shared/base/b.ts"],
  ["site/src/lib/a.ts", "../../../shared/text/b.ts"],
])("%s may not import %s", (path, from) => expect(brokenRules({ [path]: from })).toEqual(["noRestrictedImports"]));

test("a folder may import one above it", () => {
  expect(brokenRules({ "shared/dialects/xelf/a.ts": "../../model/b.ts", "cli/a.ts": "../shared/index.ts" })).toEqual(
    [],
  );
});

test("files may not form a cycle, even of types", () => {
  expect(brokenRules({ "shared/base/a.ts": "./b.ts", "shared/base/b.ts": "./a.ts" })).toEqual(["noImportCycles"]);
});
