// The real rate-limiting binding, as wrangler.toml sets it up.
import { env } from "cloudflare:workers";
import { expect, test, vi } from "vitest";
import app from "../../dist/bundle/index.js";

const from = (address, bindings = env) =>
  app.request(
    "/types/parse",
    { method: "POST", body: '{"type": "Force"}', headers: { "cf-connecting-ip": address } },
    bindings,
  );

/** The window can turn over during the loop, so it allows for several. */
async function untilRefused(address) {
  for (let served = 0; served < 5000; served++) {
    const response = await from(address);
    if (response.status !== 200) return { served, response };
  }
  return undefined;
}

test("a caller past the rate gets a 429, and others are served", async () => {
  const { served, response } = await untilRefused("203.0.113.7");
  expect(served).toBeGreaterThanOrEqual(1000);
  expect([response.status, Object.fromEntries(response.headers)]).toMatchObject([
    429,
    { "retry-after": "10", "access-control-allow-origin": "*" },
  ]);
  expect((await response.json()).detail[0].type).toBe("rate_limited");
  expect((await from("203.0.113.8")).status).toBe(200);
});

test.each([
  ["127.0.0.1", 200],
  ["::1", 200],
  ["203.0.113.9", 429],
])("when the binding refuses everyone, %s gets a %i", async (address, status) => {
  expect((await from(address, { RATE_LIMITER: { limit: async () => ({ success: false }) } })).status).toBe(status);
});

test.each([{}, { RATE_LIMITER: { limit: () => Promise.reject(new Error("down")) } }])(
  "service goes on with a missing or failing binding",
  async (bindings) => {
    expect((await from("203.0.113.9", bindings)).status).toBe(200);
  },
);

test.each([
  ["203.0.113.9", "203.0.113.9"],
  ["::ffff:203.0.113.9", "203.0.113.9"],
  ["2001:db8:1:2:3:4:5:6", "2001:db8:1:2::/64"],
  ["2001:0DB8:0001:2::ffff", "2001:db8:1:2::/64"],
  ["2001:db8::7:3:4:5:6", "2001:db8:0:7::/64"],
  ["2001:db8::1", "2001:db8:0:0::/64"],
  ["2001:db8:1:3::", "2001:db8:1:3::/64"],
])("%s is counted as %s", async (address, key) => {
  const limit = vi.fn(async () => ({ success: true }));
  await from(address, { RATE_LIMITER: { limit } });
  expect(limit.mock.calls).toEqual([[{ key }]]);
});
