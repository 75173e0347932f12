// The answer stays in view, and one that is out of date looks so.
import { expect } from "vitest";
import { objectOf, times } from "../support/graphs.ts";
import { file, holdBack, isOnScreen, PHONE, retype, status, test, textOf } from "./browser.ts";
import { connect, drag, openCanvas, pick, port, press, report } from "./canvas.ts";

test("while the checker is slow, the canvas does not go on saying VALID", async ({ open }) => {
  const page = await openCanvas(open);
  const release = await holdBack(page, "**/workflows/validate");
  await pick(page, "load");
  await press(page, "Remove node");
  await report(page).toMatch(/^Report\s+Checking… The last answer is out of date.\s*$/);
  release();
  await report(page).toContain("× INVALID");
});

test("while the checker is slow, the playground says that its verdict is out of date", async ({ open }) => {
  const page = await open("/try/?source=Force&target=Float");
  await status(page).toContain("ALLOWED");
  const release = await holdBack(page, "**/check-connection");
  await page.getByLabel("Target", { exact: true }).fill("Mass");
  await status(page).toMatch(/^Checking… What follows is out of date/);
  release();
  await status(page).toMatch(/^× REFUSED/);
});

test("the report stays while the side panel scrolls, From and To show their port, and Escape puts the lights out", async ({
  open,
}) => {
  const page = await openCanvas(open);
  const from = page.getByLabel("From", { exact: true });
  await from.focus();
  await from.selectOption({ label: "moment.moment: Moment[N·mm]" });
  await isOnScreen(page.locator(".report .banner")).toBe(true);
  expect((await from.boundingBox()).width).toBeGreaterThan(300);
  const lit = expect.poll(() => page.locator("[data-fit]").count());
  await lit.toBeGreaterThan(0);
  await page.keyboard.press("Escape");
  await lit.toBe(0);
});

test("on a phone, the answer to Connect and to a bad file is on the screen", async ({ open }) => {
  const page = await openCanvas((path) => open(path, PHONE));
  await connect(page, "load.value", "moment.reach");
  await status(page).toContain("Refused");
  await isOnScreen(page.getByRole("status")).toBe(true);
  await isOnScreen(page.getByRole("link", { name: "✓ no errors" })).toBe(true);
  await page.getByText("Load manifest").scrollIntoViewIfNeeded();
  await page.getByLabel("Load manifest").setInputFiles(file("bad.yml", "functions: ["));
  await status(page).toContain("was not loaded");
  await isOnScreen(page.getByRole("status")).toBe(true);

  await page.goto("/try/?tab=document");
  await page.getByLabel("Open a file").setInputFiles(file("bad.yml", "functions: ["));
  await status(page).toContain("INVALID");
  await isOnScreen(page.locator("#document-answer > .banner")).toBe(true);
});

test("on a phone, a handle is wide enough for a finger, and no tip covers the ports during a drag", async ({
  open,
}) => {
  const page = await openCanvas((path) => open(path, PHONE));
  await page.getByRole("button", { name: /fit view/i }).click();
  await expect.poll(async () => (await port(page, "load.value").boundingBox()).x).toBeGreaterThan(0);
  expect((await port(page, "moment.load").locator(".react-flow__handle").boundingBox()).width).toBeGreaterThan(20);
  await drag(page, "spacing.value", "moment.reach", async () => {
    await expect.poll(() => port(page, "moment.reach").getAttribute("data-fit")).toBe("identical");
    expect(await page.getByRole("tooltip").isVisible()).toBe(false);
  });
  await status(page).toContain("Connected");
});

test("with two long schemas, the faults stand right under the verdict, and are marked in both editors", async ({
  open,
}) => {
  const page = await open("/try/?dialect=json-schema");
  const fields = Object.fromEntries(times(60, (i) => [`f${i}`, { type: "string" }]));
  const schema = (size) => ({
    ...objectOf({ ...fields, parts: { items: { $ref: "#/$defs/part" } } }),
    $defs: { part: objectOf({ size }) },
  });
  await retype(page, "Source", JSON.stringify(schema({ type: "number" }), null, 2));
  await retype(page, "Target", JSON.stringify(schema({ type: "integer" }), null, 2));
  await status(page).toMatch(/REFUSED[\s\S]*size/);
  const [verdict, fault] = [
    await page.locator("#verdict > .banner").boundingBox(),
    await page.locator(".problems li").first().boundingBox(),
  ];
  expect(fault.y - verdict.y).toBeLessThan(300);
  await page
    .getByRole("button", { name: /^Target line/ })
    .first()
    .click();
  await expect
    .poll(() => page.locator(".cm-lintRange-error").allInnerTexts())
    .toEqual(expect.arrayContaining(['"size"', '"size"']));
});

test.for([{}, PHONE])(
  "the matrix reads out the focused cell, in view, under a resting pointer (%#)",
  async (device, { open }) => {
    const page = await open("/matrix/", device);
    await page.getByRole("button", { name: "Float to Integer:" }).click();
    for (const _row of times(26, Number)) await page.keyboard.press("ArrowDown");
    // The browser tells the cell that has come under the pointer only a moment after it has scrolled.
    await page.evaluate("new Promise((done) => setTimeout(done, 400))");
    await status(page).toMatch(/^Object → Integer/);
    await isOnScreen(page.getByRole("status")).toBe(true);
    await isOnScreen(page.locator(":focus")).toBe(true);
    await page.keyboard.press("Tab");
    await textOf(page.locator("#reading :focus")).toBe("Object");
    await page.getByRole("button", { name: "Search" }).focus();
    await page.keyboard.press("Tab");
    expect(await page.locator(":focus").getAttribute("aria-label")).toContain("Object to Integer");
  },
);
