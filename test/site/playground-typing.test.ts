// Nothing that is typed into the playground is lost, whenever its scripts come.
import { expect } from "vitest";
import { editor, holdBack, status, test, textOf } from "./browser.ts";

const TABS = [
  ["Document", "#document-text", "@vars\n  a: $b\n", "F401"],
  ["Compare", "#compare-old", '{"type": "integer"}', "Give two versions"],
  ["Value", "#value-json", '"mine"', "mine"],
];

test.for(TABS)(
  "offline, the %s tab says so, and Retry or a reload finds the text",
  async ([name, field, text, answer], { open }) => {
    for (const isReloaded of [false, true]) {
      const page = await open("/try/");
      await status(page).toContain("REFUSED");
      await page.context().setOffline(true);
      await page.getByRole("tab", { name }).click();
      await status(page).toContain("could not be loaded");
      await page.locator(field).fill(text);
      await page.context().setOffline(false);
      await (isReloaded ? page.reload() : page.getByRole("button", { name: "Retry" }).click());
      await status(page).toContain(answer);
      expect(await page.locator(field).inputValue()).toBe(text);
    }
  },
);

test.for(TABS)(
  "text that is typed while the %s tab loads wins over an example and older text",
  async ([name, field, text, answer], { open }) => {
    const page = await open("/docs/");
    await page.evaluate((key) => sessionStorage.setItem(key, "older"), `portgauge.1.${field.slice(1)}`);
    const release = await holdBack(page, "**/*-tab.*.js");
    await page.goto(`/try/?tab=${name}&example=manifests`, { waitUntil: "commit" });
    await status(page).toContain("Loading");
    await page.locator(field).fill(text);
    release();
    await status(page).toContain(answer);
    expect(await page.locator(field).inputValue()).toBe(text);
  },
);

test.for([
  ["/try/?source=Force&target=Float", "#source", "Mass", "Float takes every Mass"],
  ["/units/?unit=psi", "#unit", "ft", "0.3048"],
  ["/catalog/?filter=force", "#filter", null, "of 29 types"],
])("on %s, what is typed before any script wins over the link", async ([path, field, text, answer], { open }) => {
  const page = await open("/docs/");
  const release = await holdBack(page, "**/*.js");
  await page.goto(path, { waitUntil: "commit" });
  if (text) await page.locator(field).fill(text);
  release();
  await status(page).toContain(answer);
});

test("the front page keeps its text over a reload", async ({ open }) => {
  const page = await open("/");
  await page.getByLabel("Source").fill("{mine: Mass}");
  await page.reload();
  await status(page).toContain("mine: Mass");
});

test("text that storage would not keep makes the page ask before it closes", async ({ open }) => {
  const page = await open("/try/?tab=value");
  await page.getByLabel("JSON value").click();
  await page.keyboard.type("1");
  await page.evaluate("Storage.prototype.setItem = () => { throw new Error('full') }; 0");
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.accept();
});

test("a second long link gives its own verdict, and the first can be brought back", async ({ open }) => {
  const link = (target) => `/try/#${new URLSearchParams({ source: `Force${" ".repeat(7000)}`, target })}`;
  const page = await open(link("Mass"));
  await status(page).toContain("Force and Mass are siblings");
  await page.goto(link("Float"));
  await status(page).toContain("ALLOWED");
  await page.getByRole("button", { name: "Bring back what you typed" }).click();
  await status(page).toContain("Force and Mass are siblings");
});

test("a question that is too long for an address outlasts a reload", async ({ open }) => {
  const page = await open("/try/?dialect=json-schema&source=true&target=true");
  await editor(page, "Source").waitFor();
  await page.evaluate(() => {
    const source = document.querySelector("#source");
    source.value = JSON.stringify({ description: "{".repeat(800_000), type: "integer" });
    source.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await page.reload();
  await textOf(page.locator(".sides")).toContain("integer");
});
