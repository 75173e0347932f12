// Installs the packed package in an empty folder, and uses it with the machine's own Node.
import { execSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT } from "../../cli/tasks/tools.ts";

const folder = mkdtempSync(join(tmpdir(), "portgauge-package-"));
const PATH = process.env.PATH.split(delimiter)
  .filter((entry) => !entry.includes(join("node_modules", ".bin")))
  .join(delimiter);
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_(registry|cache|userconfig|globalconfig)$)/.test(name),
    ),
  ),
  PATH,
};
const sh = (command, cwd = folder) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
const compile = (file) =>
  sh(`node "${join(ROOT, "node_modules/typescript/bin/tsc")}" --strict --module nodenext --target es2022 ${file}`);

beforeAll(() => {
  sh(`npm pack --pack-destination "${folder}"`, ROOT);
  const [tarball] = readdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  sh(`npm install --prefer-offline --no-audit --no-fund ./${tarball}`);
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

test("it brings only what it needs at run time", () => {
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "@eslint-community",
    "@valibot",
    "argparse",
    "hono",
    "js-yaml",
    "portgauge",
    "re2js",
    "valibot",
  ]);
});

test("the command runs", () => {
  expect(sh(`npm exec --no -- portgauge validate "${join(ROOT, "docs/examples/bracket.mecapy.yml")}"`)).toMatch(
    /: valid/,
  );
});

test("each dialect has an import of its own", () => {
  writeFileSync(
    join(folder, "small.ts"),
    `import * as facet from "portgauge/facet";
    import * as schemas from "portgauge/json-schema";
    import * as mecapy from "portgauge/mecapy";
    import { checkConnection, type Verdict } from "portgauge/xelf";
    const verdict: Verdict = checkConnection({ source: "int", target: "num" });
    console.log(mecapy.parseType({ type: "list[ Force ]" }).type, facet.parseType({ type: "list< int >" }).type, verdict.fit, schemas.checkConnection({ source: true, target: { type: "null" } }).fit);`,
  );
  compile("small.ts");
  expect(sh("node small.js")).toBe("list[Force] list<int> safe incompatible\n");
});

test("adapters have an import of their own", () => {
  writeFileSync(
    join(folder, "mend.ts"),
    `import { type AdapterStep, applyAdapter, suggestAdapters } from "portgauge/adapters";
    const steps: readonly AdapterStep[] = suggestAdapters({ source: "Length[mm]", target: "Length" }).adapters[0].steps;
    console.log(applyAdapter({ source: "Length[mm]", steps, value: 250 }).value);`,
  );
  compile("mend.ts");
  expect(sh("node mend.js")).toBe("0.25\n");
});

test("the library and the worker run, and their declarations check", () => {
  writeFileSync(
    join(folder, "use.ts"),
    `import { hc } from "hono/client";
    import { checkConnection, type Verdict } from "portgauge";
    import app, { type App } from "portgauge/worker";
    const verdict: Verdict = checkConnection({ source: "Force", target: "Length" });
    const client = hc<App>("http://localhost", { fetch: app.request });
    const response = await client.types["check-connection"].$post({ json: { source: "Force", target: "Float" } });
    const entry = await client.types.catalog[":name"].$get({ param: { name: "Force" } });
    if (response.status === 200 && entry.status === 200) console.log(verdict.fit, (await response.json()).fit, (await entry.json()).unit);
    // @ts-expect-error A pair needs its target.
    await client.types["check-connection"].$post({ json: { source: "Force" } });`,
  );
  compile("use.ts");
  expect(sh("node use.js")).toBe("incompatible safe N\n");
});
