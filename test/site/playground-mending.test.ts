// The playground's ways out: adapters, and the right dialect.
import { expect } from "vitest";
import { expectAccessible, retype, status, test, textOf } from "./browser.ts";

const fetched = (page, name) =>
  page.evaluate((part) => performance.getEntries().some((entry) => entry.name.includes(part)), name);

test("a refusal shows its adapters, a value before and after, and code that gives the same", async ({ open }) => {
  const page = await open("/try/?source={least: Force, most: Force}&target=Force[kN]");
  await page.getByLabel("Takes most").check();
  const { most } = JSON.parse(await page.getByLabel("Before").inputValue());
  await textOf(page.locator(".after")).toBe(String(most / 1000));
  await page.getByLabel("Before").fill('{"least": 1, "most": 2500}');
  await textOf(page.locator(".after")).toBe("2.5");
  await page.getByLabel("Language").selectOption("JavaScript");
  await status(page).toContain("export function adapt");
  await page.getByRole("button", { name: "Copy the code" }).click();
  const { adapt } = await import(
    `data:text/javascript,${encodeURIComponent(await page.evaluate("navigator.clipboard.readText()"))}`
  );
  expect(adapt({ least: 1, most: 2500 })).toBe(2.5);
  await expectAccessible(page);

  await page.getByLabel("Source").fill("Force");
  await page.getByRole("button", { name: "Use an example instead" }).waitFor();
  expect(await page.getByLabel("Before").inputValue()).toBe('{"least": 1, "most": 2500}');
  await page.getByRole("button", { name: "Use an example instead" }).click();
  await textOf(page.locator(".after")).toMatch(/^0\.01/);
});

test("the adapters' script is fetched only when there is one to show, and can be asked for again", async ({ open }) => {
  const page = await open("/try/");
  await page.waitForLoadState("networkidle");
  expect([
    await fetched(page, "adapter-view"),
    await fetched(page, "-tab."),
    await fetched(page, "search-index"),
  ]).toEqual([false, false, false]);
  await page.route("**/adapter-view*", (route) => route.abort(), { times: 1 });
  await page.getByRole("button", { name: "Millimetres into metres" }).click();
  await page.getByRole("button", { name: "Retry" }).click();
  await status(page).toContain("An adapter mends it");
});

test.for(["/", "/try/"])("on %s, two pasted schemas get one offer of JSON Schema", async (path, { open }) => {
  const page = await open(path);
  await page.getByLabel("Source").fill('{"type": "object", "properties": {"a": {"type": "string", "title": "A"}}}');
  await page.getByLabel("Target", { exact: true }).fill('{"properties": {"a": {"title": "A"}, "b": {"title": "B"}}}');
  await status(page).toMatch(/^Both sides look like JSON Schema[^\n]*$/);
  await page.getByRole("button", { name: "Read as JSON Schema" }).click();
  await status(page).toContain("ALLOWED");
  expect(await page.getByLabel("Dialect", { exact: true }).isVisible()).toBe(true);
});

test("the declarations' dialect is shown, can be chosen, and is offered when a name is not found", async ({ open }) => {
  const page = await open("/try/?source=Force&target=Float");
  await page.getByLabel("Dialect", { exact: true }).selectOption("json-schema");
  await page.getByLabel("Target dialect").selectOption("mecapy");
  await retype(page, "Source", '{"type": "number"}');
  await page.getByRole("button", { name: "Swap" }).click();
  await page.getByText("Declare types of your own").click();
  expect(await page.getByLabel("Declared in").inputValue()).toBe("mecapy");
  await page.getByLabel("Declarations, as JSON").fill('{"Count": {"parent": "Integer"}}');
  await page.getByLabel("Source").fill("Count");
  await status(page).toContain("ALLOWED");
  await page.getByLabel("Declared in").selectOption("json-schema");
  await status(page).toContain("Count is declared, but the declarations are read as JSON Schema");
  await page.getByRole("button", { name: "Read the declarations as MecaPy" }).click();
  await status(page).toContain("ALLOWED");
});

test.for(['{"A": ', '{"A": {"parent": "Flot"}}'])(
  "the broken declarations %s are named as the cause in each tab that reads them",
  async (types, { open }) => {
    const page = await open(`/try/?${new URLSearchParams({ source: "Force", target: "Force", types })}`);
    await status(page).toMatch(/^The declarations/);
    await page.getByRole("tab", { name: "Value" }).click();
    await status(page).toMatch(/^The declarations in the Connection tab/);
  },
);

test.for(["True", "TRUE", "1"])("a link's strict=%s is read", async (strict, { open }) => {
  await status(await open(`/try/?source=Float&target=Force&strict=${strict}`)).toContain("REFUSED");
});

test("a completion in the middle of a word replaces all of it", async ({ open }) => {
  const page = await open("/try/");
  await page.getByLabel("Source").fill("list[Lngth]");
  await page.getByLabel("Source").evaluate((field) => field.setSelectionRange(6, 6));
  await page.keyboard.type("e");
  await page.keyboard.press("Enter");
  expect(await page.getByLabel("Source").inputValue()).toBe("list[Length]");
});

test("the Value tab's example follows its dialect, and typed text stays", async ({ open }) => {
  const page = await open("/try/?tab=value");
  for (const dialect of ["facet", "json-schema", "xelf"]) {
    await page.getByLabel("Type system").selectOption(dialect);
    await page.locator("#value-answer:not([aria-busy])").waitFor();
    await status(page).toMatch(/^× INVALID/);
  }
  await page.locator("#value-type").fill("int");
  await page.getByLabel("Type system").selectOption("facet");
  expect(await page.locator("#value-type").inputValue()).toBe("int");
});

test("the Document tab lists an API's operations in brief", async ({ open }) => {
  const page = await open("/try/?tab=document");
  const buffer = await (await page.request.get("/docs/examples/depot.v1.openapi.yaml")).body();
  await page.getByLabel("Open a file").setInputFiles({ name: "depot.yaml", mimeType: "text/yaml", buffer });
  await status(page).toMatch(/✓ VALID[\s\S]*addPart\n {2}in {3}body: Part\n/);
});
