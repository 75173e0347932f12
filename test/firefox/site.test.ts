// Browsing, trying and wiring in Firefox. The other tests of the site run in Chromium.
import { afterAll, afterEach, beforeAll, beforeEach, expect, inject, test } from "vitest";
import { launchFirefox } from "../../cli/tasks/firefox.ts";

let [browser, page, errors] = [];

beforeAll(async () => {
  browser = await launchFirefox();
});
afterAll(() => browser?.close());
beforeEach(async () => {
  [page, errors] = [await browser.newPage(), []];
  page.on("pageerror", (error) => errors.push(error.message));
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const visit = (path) => page.goto(inject("origin") + path);
const textOf = (selector) =>
  expect.poll(() => page.$$eval(selector, (all) => all.map((one) => one.textContent).join("\n")));
const click = (selector) => page.locator(selector).click();
const centreOf = async (name) => {
  const { x, y, width, height } = await (
    await page.waitForSelector(`[data-port="${name}"] .react-flow__handle`)
  ).boundingBox();
  return [x + width / 2, y + height / 2];
};

test("a type is found by the search, converts its units, and leads to a try", async () => {
  await visit("/catalog/?filter=ksi");
  await textOf("#filter-count").toBe("1 of 29 types");
  await click("#open-search");
  await page.keyboard.type("torsor");
  await textOf(".site-search a").toMatch(/^Torsor/);
  await Promise.all([page.waitForNavigation(), page.keyboard.press("Enter")]);
  await textOf("h1").toBe("Torsor");
  await visit("/catalog/Length/");
  await page.locator("#from").fill("ft");
  await textOf("#converted").toContain("0.3048 m");
  await Promise.all([page.waitForNavigation(), click('[data-fit="incompatible"] a')]);
  await textOf("#verdict").toContain("REFUSED");
});

test("the playground mends a refusal, and its editor takes a schema", async () => {
  await visit("/try/?source=Length[mm]&target=Length");
  await textOf(".adapters").toMatch(/Converts the value from mm to m[\s\S]*def adapt/);
  await visit(`/try/?dialect=json-schema&source=&target=${encodeURIComponent('{"type": "integer"}')}`);
  await click(".code-editor >>> .cm-content");
  await page.keyboard.type('{"type": "number"}');
  await textOf("#verdict").toMatch(/REFUSED[\s\S]*Counterexample/);
});

test("a wire is dragged and mended, and is still there after a reload", async () => {
  await visit("/workflow/");
  await textOf(".report").toContain("✓ VALID");
  await page.locator("#input-name").fill("wind");
  await page.locator("#input-type").fill("Force[kN]");
  await page.keyboard.press("Enter");
  await textOf('[data-port="wind.value"]').toContain("Force[kN]");
  await click("::-p-text(Arrange)");
  await page.locator('[data-port="wind.value"] .react-flow__handle').hover();
  await page.mouse.down();
  await page.mouse.move(...(await centreOf("moment.load")), { steps: 6 });
  await page.waitForSelector('[data-port="moment.load"].mendable');
  await page.mouse.up();
  await click("dialog button");
  await textOf(".react-flow__edge-text").toBe("× 1000");
  await page.reload();
  await textOf(".react-flow__edge-text").toBe("× 1000");
  await textOf(".report").toContain("✓ VALID");
});
