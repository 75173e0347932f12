// One browser for a test file, and a fresh page for each test that may not err or leave the origin.
import { afterAll, test as base, beforeAll, expect, inject } from "vitest";
import { launchBrowser } from "../support/find-browser.ts";

export const origin = inject("origin");
let browser = null;

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

export const test = base.extend({
  open: async ({ task: _ }, use) => {
    const [contexts, complaints] = [[], []];
    await use(async (path, options = {}) => {
      const context = await browser.newContext({
        baseURL: origin,
        viewport: { width: 1280, height: 800 },
        permissions: ["clipboard-read", "clipboard-write"],
        ...options,
      });
      contexts.push(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on(
        "console",
        (message) => /Content.Security.Policy/i.test(message.text()) && complaints.push(message.text()),
      );
      page.on("request", (request) => new URL(request.url()).origin === origin || complaints.push(request.url()));
      await page.goto(path);
      return page;
    });
    for (const context of contexts) await context.close();
    expect(complaints).toEqual([]);
  },
});

export const textOf = (locator) => expect.poll(() => locator.innerText());
export const status = (page) => textOf(page.getByRole("status"));
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
