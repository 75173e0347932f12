import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BUNDLE, workerModules } from "../../../cli/tasks/bundle.ts";
import { REQUESTS } from "../../support/requests.ts";
import { bundle, startWorkerd } from "../../support/workerd.ts";

// One other character makes workerd widen a whole module, which slows a cold start.
test.each(Object.entries(bundle()))("%s is ASCII", (_, code) => {
  expect(code.match(/.{0,40}\P{ASCII}/gu)).toBeNull();
});

function holds(name, source) {
  // The bundler's own glue has no map.
  if (!readFileSync(join(BUNDLE, name), "utf8").includes("sourceMappingURL")) return false;
  return JSON.parse(readFileSync(join(BUNDLE, `${name}.map`), "utf8")).sources.some((path) => source.test(path));
}

/** Serves the worker with each module that holds a matching source replaced by one that cannot be compiled. */
async function serveWithout(source) {
  const withheld = workerModules().filter((name) => holds(name, source));
  expect(withheld).not.toEqual([]);
  const server = await startWorkerd({ ...bundle(), ...Object.fromEntries(withheld.map((name) => [name, "}"])) });
  onTestFinished(server.stop);
  return (path, body) =>
    fetch(`http://127.0.0.1:${server.port}${path}`, { method: "POST", body: JSON.stringify(body) });
}

describe("a request compiles only what it uses", () => {
  const CHECK = "/types/check-connection";
  const facet = { dialect: "facet", source: "int", target: "float" };

  test.each([
    [
      CHECK,
      { source: "{a: Length[mm]}", target: "{a: String}" },
      /yaml|re2js|openapi|to-json-schema|facet|xelf|workflow/,
    ],
    [CHECK, { dialect: "xelf", source: "int", target: "num" }, /yaml|re2js|openapi|facet/],
    [CHECK, facet, /yaml|openapi|xelf|documents/],
    ["/manifests/validate", REQUESTS["/manifests/validate"][0], /re2js|openapi|facet|xelf/],
    [
      "/workflows/validate",
      REQUESTS["/workflows/validate"][3],
      /re2js|openapi|facet|xelf|solver|changes|adapters.suggest/,
    ],
    ["/diff", REQUESTS["/diff"][0], /re2js|openapi|facet|xelf|solver/],
  ])("%s %#", async (path, body, unused) => {
    const post = await serveWithout(unused);
    expect((await post(path, body)).status).toBe(200);
  });

  test("and fails if that is withheld, so the others prove something", async () => {
    const post = await serveWithout(/dialects\/facet/);
    expect((await post(CHECK, facet)).status).toBe(500);
  });
});

test("requests that arrive together at a cold worker are all served", async () => {
  const server = await startWorkerd(bundle());
  onTestFinished(server.stop);
  const calls = Object.entries(REQUESTS).flatMap(([path, bodies]) =>
    [...bodies, ...bodies].map((body) => [path, body]),
  );
  const answers = await Promise.all(
    calls.map(([path, body]) =>
      fetch(`http://127.0.0.1:${server.port}${path}`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      }),
    ),
  );
  expect(answers.map(({ status }) => status).filter((status) => ![200, 400, 409].includes(status))).toEqual([]);
});
