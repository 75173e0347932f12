// Generates a client from the served OpenAPI document, compiles real calls with it, and runs them.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import openapiTS, { astToString } from "openapi-typescript";
import { afterAll, expect, inject, test } from "vitest";
import { ROOT } from "../../../cli/tasks/tools.ts";
import { REQUESTS } from "../../support/requests.ts";

const origin = inject("origin");
// Inside the project, so that the client finds openapi-fetch.
const folder = mkdtempSync(join(ROOT, "dist/client-"));
afterAll(() => rmSync(folder, { recursive: true }));
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

test("a generated client compiles and makes every call", async () => {
  const document = await (await fetch(`${origin}/openapi.json`)).json();
  writeFileSync(join(folder, "api.d.ts"), astToString(await openapiTS(document)));
  const calls = Object.entries(REQUESTS).flatMap(([path, bodies]) =>
    bodies.map((body) => `(await client.POST("${path}", { body: ${JSON.stringify(body)} })).response.status`),
  );
  writeFileSync(
    join(folder, "use.ts"),
    `import createClient from "openapi-fetch";
    import type { paths } from "./api.js";
    const client = createClient<paths>({ baseUrl: "${new URL(document.servers[0].url, origin)}" });
    const statuses: number[] = [${calls.join(",\n")}];
    const entry = await client.GET("/types/catalog/{name}", { params: { path: { name: "Force" } } });
    const verdict = await client.GET("/types/check-connection", { params: { query: { source: "Float", target: "Force", strict: true } } });
    const written = await client.POST("/types/json-schema", { body: { type: { d: "Length" } } });
    console.log(JSON.stringify([statuses.includes(422), entry.data?.unit, verdict.data?.compatibility, written.data?.schema.type === "object"]));
    export const wrong = () =>
      // @ts-expect-error A port needs its type.
      client.POST("/workflows/validate", { body: { nodes: [], function_versions: { f: { inputs: { a: {} } } } } });`,
  );
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const compiled = node(tsc, ..."--ignoreConfig --strict --module nodenext --target es2022 use.ts".split(" "));
  expect([compiled.stdout, compiled.status]).toEqual(["", 0]);
  expect(JSON.parse(node("use.js").stdout)).toEqual([false, "N", "REFUSED", true]);
});
