// Addresses that are neither a route nor a page, through the assets' router as it is deployed.
import { expect, inject, test } from "vitest";

const origin = inject("origin");

test.each([
  ["POST", "/workflow/validate", ["/workflows/validate"]],
  ["POST", "/workflows/validate/", ["/workflows/validate"]],
  ["POST", "/workflow", ["/workflows/validate", "/workflows/check-edges", "/workflows/describe-ports"]],
  ["POST", "/workflows/check", ["/workflows/validate", "/workflows/check-edges", "/workflows/describe-ports"]],
  ["PUT", "/api/v1/Types/parse", ["/types/parse"]],
  ["POST", "/check_connection", ["/types/check-connection"]],
  ["GET", "/type/catalog/Force", ["/types/catalog/{name}"]],
  ["GET", "/openapi", ["/openapi.json"]],
  ["POST", "/validate", ["/manifests/validate", "/tools/validate", "/workflows/validate", "/facet/validate"]],
  ["POST", "/", undefined],
  ["GET", "/_astro/gone.js", undefined],
])("%s %s is our 404, and suggests %j", async (method, path, suggestions) => {
  const response = await fetch(origin + path, { method, body: method === "GET" ? undefined : "{}" });
  const [detail] = (await response.json()).detail;
  expect([response.status, detail.type, detail.suggestions]).toEqual([404, "not_found", suggestions]);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "access-control-allow-origin": "*",
    "cache-control": "no-store",
  });
});

test("a preflight passes, so that a page's script gets to see the 404", async () =>
  expect((await fetch(`${origin}/workflow/validate`, { method: "OPTIONS" })).status).toBe(204));

test.each(["/nothing", "/_astro/gone.js", "/types/nothing"])(
  "a browser at %s gets the page, uncached",
  async (path) => {
    const response = await fetch(origin + path, { headers: { accept: "text/html,*/*" } });
    expect([response.status, response.headers.get("cache-control"), await response.text()]).toEqual([
      404,
      "no-store",
      expect.stringContaining("<html"),
    ]);
  },
);

test.each(["/", "/catalog", "/workflow"])("the page %s is served though the worker sees it first", async (path) => {
  const response = await fetch(origin + path);
  expect([response.status, response.headers.get("content-security-policy")]).toEqual([
    200,
    expect.stringContaining("'self'"),
  ]);
});
