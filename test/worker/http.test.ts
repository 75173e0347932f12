// Runs inside workerd.
import { exports } from "cloudflare:workers";
import { Hono } from "hono";
import { hc } from "hono/client";
import { describe, expect, test, vi } from "vitest";
import app from "../../dist/bundle/index.js";
import { LIMITS } from "../../shared/index.ts";
import { createApp } from "../../worker/app.ts";
import { call } from "../support/graphs.ts";

const CHECK = "/types/check-connection";
const pair = JSON.stringify({ source: "Force", target: "Length" });
const send = (path, init) => exports.default.fetch(`http://localhost${path}`, init);
const post = (path, body, headers) => send(path, { method: "POST", body, headers });
const OPEN = { "access-control-allow-origin": "*", "x-content-type-options": "nosniff" };

test.each([pair, `\ufeff${pair}`])("the main job, whatever the content type: %j", async (body) => {
  const response = await post(CHECK, body, { "content-type": "application/x-www-form-urlencoded" });
  expect(Object.fromEntries(response.headers)).toMatchObject(OPEN);
  expect(await response.json()).toMatchObject({
    compatibility: "REFUSED",
    reason: "Force and Length are siblings under Float",
  });
});

test("a GET takes lenient", async () => {
  const query = { dialect: "json-schema", source: '{"type": "integer"}', target: '{"minimum": 0}', lenient: "true" };
  expect(await (await send(`${CHECK}?${new URLSearchParams(query)}`)).json()).toMatchObject({ fit: "checked" });
});

test("a GET takes the same fields, and can be cached", async () => {
  const path = `${CHECK}?${new URLSearchParams({ source: "Force", target: "P", strict: "true", types: '{"P": {"parent": "Force"}}' })}`;
  const response = await send(path);
  expect(await response.json()).toMatchObject({ compatibility: "REFUSED", fit: "checked" });
  expect(response.headers.get("cache-control")).toMatch(/max-age/);
  expect((await send(path, { headers: { "if-none-match": `W/${response.headers.get("etag")}` } })).status).toBe(304);
  expect((await send("/types/catalog", { headers: { "if-none-match": response.headers.get("etag") } })).status).toBe(
    200,
  );
});

test.each([
  ["POST", CHECK, '{"source": "a",\n}', 422, { type: "json_invalid", line: 2, column: 1 }],
  ["POST", CHECK, "[]", 422, { type: "invalid", loc: ["body"] }],
  ["POST", CHECK, '{"source": "Force"}', 422, { type: "missing", loc: ["body", "target"] }],
  [
    "POST",
    CHECK,
    '{"source": "Force", "target": "Force", "dialect": "constructor"}',
    422,
    { type: "invalid", loc: ["body", "dialect"] },
  ],
  ["POST", "/types/validate-value", '{"type": "Force"}', 422, { type: "missing", loc: ["body", "value"] }],
  ["GET", `${CHECK}?source=Force&target=Nope`, undefined, 422, { type: "unknown_type", loc: ["query", "target"] }],
  ["GET", "/types/catalog/%E0%A4%A", undefined, 404, { type: "not_found" }],
  ["GET", "/types/catalog/Forse", undefined, 404, { suggestions: ["Force"] }],
  ["GET", "/types/nothing", undefined, 404, { type: "not_found" }],
  ["GET", "/types/parse", undefined, 405, { type: "method_not_allowed" }],
])("%s %s %s is a %i", async (method, path, body, status, detail) => {
  const response = await send(path, { method, body });
  expect([response.status, await response.json()]).toMatchObject([status, { detail: [detail] }]);
  expect(Object.fromEntries(response.headers)).toMatchObject(
    status === 405 ? { ...OPEN, allow: "POST, OPTIONS" } : OPEN,
  );
});

test("a preflight allows the headers asked for", async () => {
  const response = await send(CHECK, {
    method: "OPTIONS",
    headers: { "access-control-request-headers": "authorization" },
  });
  expect([response.status, Object.fromEntries(response.headers)]).toMatchObject([
    204,
    { ...OPEN, "access-control-allow-headers": "authorization" },
  ]);
});

test("a document route takes a file's own bytes", async () => {
  const bytes = Uint8Array.from("name: caf\xe9\r\nfunctions: {f: {}}\r\n", (character) => character.charCodeAt(0));
  expect(await (await post("/manifests/validate", bytes)).json()).toMatchObject({ valid: true, name: "café" });
});

test.each([
  [[], 200],
  [[call("a", "unknown")], 409],
  [[call("a", "unknown"), call("b", "untyped")], 400],
])("deploying %j is a %i", async (nodes, status) => {
  const response = await post(
    "/workflows/validate",
    JSON.stringify({ nodes, function_versions: { untyped: null }, deploy: true }),
  );
  expect([response.status, (await response.json()).valid]).toEqual([status, status === 200]);
});

describe.each(["declared", "chunked"])("a %s body", (kind) => {
  const bodyOf = (length) => {
    const text = pair.padEnd(length);
    return kind === "declared" ? text : new Blob([text]).stream().pipeThrough(new TransformStream());
  };
  test("at the limit is served", async () =>
    expect((await (await post(CHECK, bodyOf(LIMITS.bodyBytes))).json()).fit).toBe("incompatible"));
  test.each([CHECK, "/manifests/validate"])("past it is a 413 on %s", async (path) => {
    const response = await post(path, bodyOf(LIMITS.bodyBytes + 1));
    expect([response.status, (await response.json()).detail[0].type]).toEqual([413, "limit"]);
  });
});

test.each([
  ["gzip", { "content-encoding": "gzip" }],
  ["gzip", {}],
  ["deflate", { "content-encoding": "deflate" }],
])("a body packed with %s and sent with %j is a 415", async (format, headers) => {
  const packed = await new Response(new Blob([pair]).stream().pipeThrough(new CompressionStream(format))).arrayBuffer();
  for (const path of [CHECK, "/manifests/validate"]) {
    const response = await post(path, packed, headers);
    expect([response.status, (await response.json()).detail]).toMatchObject([
      415,
      [{ type: "unsupported_encoding", msg: expect.stringContaining(format) }],
    ]);
  }
});

test.each(["identity", "utf-8", "gzip"])("a plain body is read though it claims to be %s", async (encoding) =>
  expect((await post(CHECK, pair, { "content-encoding": encoding })).status).toBe(200),
);

describe("mounted in a host", () => {
  const hostWith = (middleware, prefix = "/ports") => {
    const host = new Hono();
    host.use(async (context, next) => {
      await middleware(context.req);
      await next();
    });
    return host.route(prefix, app);
  };
  const init = { method: "POST", body: pair, headers: { "content-type": "application/json" } };

  test("it can be called through the typed client", async () => {
    const client = hc("http://localhost/ports", { fetch: hostWith(() => {}).request });
    const response = await client.types.catalog[":name"].$get({ param: { name: "Force" } });
    expect((await response.json()).unit).toBe("N");
  });

  test.each(["json", "text", "arrayBuffer", "blob", "parseBody"])(
    "a middleware may read the body by %s()",
    async (read) => {
      const response = await hostWith((request) => request[read]()).request(`/ports${CHECK}`, init);
      expect((await response.json()).fit).toBe("incompatible");
    },
  );

  test("a body that the host has read still has its limit", async () => {
    const body = pair.padEnd(LIMITS.bodyBytes + 1);
    expect((await hostWith((request) => request.text()).request(`/ports${CHECK}`, { ...init, body })).status).toBe(413);
  });

  test("a body that the host has used up is named as the cause", async () => {
    const response = await hostWith((request) => request.raw.text()).request(`/ports${CHECK}`, init);
    expect([response.status, (await response.json()).detail[0].msg]).toEqual([422, expect.stringContaining("used up")]);
  });

  test("the host's parameters stay the host's", async () => {
    const host = hostWith(() => {}, "/:name/:dialect/:source");
    const answers = ["types/catalog/Force", "types/check-connection?source=Force&target=Float"].map(async (path) =>
      (await host.request(`/Mass/go/Time/${path}`)).json(),
    );
    expect(await Promise.all(answers)).toMatchObject([{ name: "Force" }, { source: "Force", fit: "safe" }]);
  });

  test.each([
    ["/", "/openapi.json", "/"],
    ["/api/ports", "/api/ports/openapi.json", "/api/ports"],
    ["/:team", "/acme/openapi.json", "/acme"],
  ])("under %s, %s gives the server %s", async (prefix, path, url) =>
    expect((await (await hostWith(() => {}, prefix).request(path)).json()).servers).toEqual([{ url }]),
  );
});

test("a bug is a 500 that is logged with its id and without the user's text", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const run = (input) => {
    throw new TypeError(`cannot handle\n    at ${input.source}`);
  };
  const response = await createApp({ "/bug": { post: { summary: "", run } } }).request("/bug", {
    method: "POST",
    body: '{"source": "secret"}',
  });
  const [body, [[entry]]] = [await response.text(), log.mock.calls];
  log.mockRestore();
  expect(response.status).toBe(500);
  expect(JSON.parse(entry)).toMatchObject({
    id: response.headers.get("x-request-id"),
    route: "/bug",
    error: "TypeError",
  });
  expect(entry + body).not.toContain("secret");
  expect(body).not.toContain(".ts");
});

describe("curl -d to a route that takes a file", () => {
  const curl = async (path, body) =>
    (await post(path, body, { "content-type": "application/x-www-form-urlencoded" })).json();
  const manifest = "name: p\nfunctions:\n  f:\n    inputs: {a: {type: P}}\n";

  test("is read as the request that it is", async () => {
    const request = { types: { P: { parent: "Force" } }, text: manifest };
    expect(await curl("/manifests/validate", JSON.stringify(request))).toMatchObject({ valid: true, name: "p" });
    expect(await curl("/tools/validate", '{"text": [{"name": "t", "inputSchema": {}}]}')).toMatchObject({
      functions: { t: {} },
    });
    expect(await curl("/facet/validate", '{"text": "@vars",}')).toMatchObject({ detail: [{ type: "json_invalid" }] });
  });

  test("leaves a file that has a key named text a file", async () => {
    expect(
      await curl("/tools/validate", '{"text": "hello", "tools": [{"name": "t", "inputSchema": {}}]}'),
    ).toMatchObject({ functions: { t: {} } });
  });

  test.each([
    ["/manifests/validate", manifest],
    ["/facet/validate", "# A prompt\n@vars\n  a: $none\n"],
  ])("has a hint where it flattened the file for %s", async (path, text) => {
    const { problems } = await curl(path, text.replaceAll("\n", ""));
    expect(problems[0].hint).toContain("--data-binary");
    expect(JSON.stringify(await curl(path, text))).not.toContain("--data-binary");
  });
});

test("a JSON file that is sent as a request is said to be the file", async () => {
  const response = await post("/tools/validate", '{"tools": []}', { "content-type": "application/json" });
  expect((await response.json()).detail).toMatchObject([
    { type: "missing", msg: expect.stringContaining("a tool list itself") },
  ]);
});
