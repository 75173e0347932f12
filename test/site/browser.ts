// One browser for a test file, and a fresh page for each test that may not err or leave the origin.
import axe from "axe-core";
import { afterAll, test as base, beforeAll, expect, inject } from "vitest";
import { launchBrowser } from "../../cli/tasks/browser.ts";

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
      context.on("weberror", (fault) => complaints.push(fault.error().message));
      context.on(
        "console",
        (message) => /Content.Security.Policy/i.test(message.text()) && complaints.push(message.text()),
      );
      context.on("request", (request) => new URL(request.url()).origin === origin || complaints.push(request.url()));
      const page = await context.newPage();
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

export async function expectAccessible(page) {
  await page.waitForLoadState("networkidle");
  await page.evaluate(axe.source);
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 390],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
    expect(
      violations.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    ).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
  }
}

/** Whether all of it is inside the window, with nothing over its middle. */
export const isOnScreen = (locator) =>
  expect.poll(() =>
    locator.evaluate((shown) => {
      const { top, bottom, x, width } = shown.getBoundingClientRect();
      return (
        top >= -1 &&
        bottom <= innerHeight + 1 &&
        shown.contains(document.elementFromPoint(x + width / 2, (top + bottom) / 2))
      );
    }),
  );

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

/** Holds back each request that matches, until the function that it gives is called. */
export async function holdBack(page, pattern) {
  const { promise, resolve } = Promise.withResolvers();
  await page.route(pattern, (route) => promise.then(() => route.continue()));
  return resolve;
}

export const editor = (page, name) => page.locator(`.cm-content[aria-label^="${name}"]`);

/** `fill` selects by script, and an update of the code editor can undo that before the text arrives. */
export async function retype(page, name, text) {
  await editor(page, name).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
