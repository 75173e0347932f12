import { execSync } from "node:child_process";
import { expect } from "vitest";
import { example } from "../support/helpers.ts";
import { file, status, test, textOf } from "./browser.ts";

const CHECK = "**/types/check-connection";

test("the front page answers above the fold, as one types or clicks", async ({ open }) => {
  const page = await open("/");
  await status(page).toMatch(/REFUSED[\s\S]*Force and Length are siblings under Float/);
  const { y, height } = await page.getByRole("status").boundingBox();
  expect(y + height).toBeLessThan(800);
  await page.getByLabel("Target").fill("Float");
  await status(page).toMatch(/ALLOWED[\s\S]*\d+ ms/);
  await page.getByRole("button", { name: "Millimetres into metres" }).click();
  await status(page).toContain("target = source × 0.001");
});

test("the state is in the address, through swap, strict and a reload", async ({ open }) => {
  const page = await open("/try/?source=Force3&target=list[Force]");
  await status(page).toContain("safe");
  await page.getByRole("button", { name: "Swap" }).click();
  await page.getByLabel("Strict").check();
  await status(page).toMatch(/REFUSED[\s\S]*checked[\s\S]*Counterexample/);
  await page.reload();
  await status(page).toMatch(/REFUSED[\s\S]*checked/);
  await page.getByLabel("Dialect").selectOption("xelf");
  expect(await page.getByLabel("Source").inputValue()).toBe("list[Force]");
});

test("a version 1 link opens whole", async ({ open }) => {
  const page = await open(
    "/try/?source=Id&target=int%28min%3D0%29&dialect=facet&strict=true&types=%7B%22Id%22%3A%22int%22%7D",
  );
  await status(page).toContain("F452");
  expect(await page.getByLabel("Strict").isChecked()).toBe(true);
});

test("the offending fields are marked on both sides", async ({ open }) => {
  const page = await open(
    "/try/?source={a: Mass, b: list[{c: Time, a: Mass}], x: Area}&target={a: Mass, b: list[{c: Mass, a: Mass}]}",
  );
  await expect
    .poll(() => page.locator(".sides .error").allTextContents())
    .toEqual(["c: Time,", "x: Area", "c: Mass,"].map((line) => expect.stringContaining(line)));
});

test("names complete by keyboard, and a click takes a suggestion", async ({ open }) => {
  const page = await open("/try/");
  await page.getByLabel("Source").fill("list[mo");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  expect(await page.getByLabel("Source").inputValue()).toBe("list[Moment3");
  await page.getByLabel("Source").fill("list[Lenght]");
  await textOf(page.locator("mark")).toBe("Lenght");
  await page.getByRole("button", { name: "Use Length" }).click();
  await status(page).toContain("list[Length] is a list");
});

test("a late answer never replaces a newer one", async ({ open }) => {
  const page = await open("/try/");
  await status(page).toContain("siblings");
  const held = Promise.withResolvers();
  await page.route(CHECK, (route) => held.resolve(route), { times: 1 });
  await page.getByLabel("Target").fill("Mass");
  const late = await held.promise;
  await page.getByLabel("Target").fill("Float");
  await status(page).toContain("ALLOWED");
  await Promise.all([page.waitForEvent("requestfinished"), late.continue()]);
  await page.evaluate("new Promise((done) => setTimeout(done, 100))");
  expect(await page.getByRole("status").innerText()).toContain("ALLOWED");
});

test.for([
  ["unreachable", (route) => route.abort()],
  ["Too many requests", (route) => route.fulfill({ status: 429, headers: { "retry-after": "10" } })],
])("when the worker is %s, the page says so and retries", async ([words, fail], { open }) => {
  const page = await open("/try/");
  await page.route(CHECK, fail);
  await page.getByLabel("Target").fill("Numeric");
  await status(page).toContain(words);
  await page.unroute(CHECK);
  await page.getByRole("button", { name: "Retry" }).click();
  await status(page).toContain("Numeric takes every Force");
});

test("what is typed stays text, in the page and in the copied command", async ({ open }) => {
  const name = "<img src=x> '; echo $(false) `false` \\";
  const source = `{${JSON.stringify(name)}: Force}`;
  const page = await open(`/try/?${new URLSearchParams({ source, target: "Torsor" })}`);
  await status(page).toContain("<img src=x>");
  expect(await page.locator("main img").count()).toBe(0);
  await page.getByRole("button", { name: "Copy as curl" }).click();
  const command = await page.evaluate("navigator.clipboard.readText()");
  const sent = execSync(`curl() { printf %s "$5"; }; ${command}`, { shell: "sh", encoding: "utf8" });
  expect(JSON.parse(sent)).toEqual({ source, target: "Torsor" });
  await page.getByRole("button", { name: "Copy as TypeScript" }).click();
  expect(await page.evaluate("navigator.clipboard.readText()")).toContain(`"source": ${JSON.stringify(source)}`);
});

test("the Value tab opens by keyboard, and keeps its text over a reload", async ({ open }) => {
  const page = await open("/try/");
  await page.getByRole("tab", { name: "Connection" }).press("ArrowRight");
  await status(page).toMatch(/INVALID[\s\S]*force\[2\]/);
  await page.getByLabel("JSON value").fill('{"force": [1, 2, 3],');
  await status(page).toContain("line 1, column 21");
  await page.getByLabel("JSON value").fill('{"force": [1, 2, 3], "moment": [0, 0, 0]}');
  await page.reload();
  await page.getByRole("tab", { name: "Value" }).click();
  await status(page).toContain("✓ VALID");
});

test("a chosen, pasted or dropped document has its faults marked on their lines", async ({ open }) => {
  const page = await open("/try/");
  await page.getByRole("tab", { name: "Document" }).click();
  const faulty = example("bracket.mecapy.yml").replace("Stress[MPa]", "Stres");
  await page.getByLabel("Open a file").setInputFiles(file("mecapy.yml", Buffer.from(`\ufeff${faulty}`, "utf16le")));
  await status(page).toMatch(/47 +type: Stres\n47:15 error unknown_type.*Did you mean Stress/);
  await page.getByLabel("Paste or drop").fill("@vars\n  a: $b\n");
  await status(page).toContain("2:6 error F401");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "a.facet"));
    return transfer;
  }, example("fasteners.facet"));
  await page.getByLabel("Paste or drop").dispatchEvent("drop", { dataTransfer });
  await status(page).toMatch(/✓ VALID[\s\S]*tool Fasteners.find/);
});

test("the arrow keys, Home and End move between the tabs, and wrap", async ({ open }) => {
  const page = await open("/try/");
  await page.getByRole("tab", { name: "Connection" }).focus();
  for (const [key, name] of [
    ["ArrowLeft", "Document"],
    ["ArrowRight", "Connection"],
    ["ArrowRight", "Value"],
    ["End", "Document"],
    ["Home", "Connection"],
  ]) {
    await page.keyboard.press(key);
    expect(await page.getByRole("tab", { selected: true }).innerText(), key).toBe(name);
  }
});
