import { execSync } from "node:child_process";
import { expect } from "vitest";
import { example } from "../support/helpers.ts";
import { editor, file, retype, status, test, textOf } from "./browser.ts";

const CHECK = "**/types/check-connection";
const marked = (page) => expect.poll(() => page.locator(".cm-lintRange-error:visible").allInnerTexts());
const bringBack = (page) => page.getByRole("button", { name: "Bring back what you typed" }).click();

test("the front page answers above the fold, as one types or clicks", async ({ open }) => {
  const page = await open("/");
  await status(page).toMatch(/REFUSED[\s\S]*Force and Length are siblings under Float/);
  const { y, height } = await page.getByRole("status").boundingBox();
  expect(y + height).toBeLessThan(800);
  await page.getByLabel("Target", { exact: true }).fill("Float");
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
  await page.getByLabel("Dialect", { exact: true }).selectOption("xelf");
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
  await page.getByLabel("Target", { exact: true }).fill("Mass");
  const late = await held.promise;
  await page.getByLabel("Target", { exact: true }).fill("Float");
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
  await page.getByLabel("Target", { exact: true }).fill("Numeric");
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
  await page.locator(".cm-content").waitFor();
  const faulty = example("bracket.mecapy.yml").replace("Stress[MPa]", "Stres");
  await page.getByLabel("Open a file").setInputFiles(file("mecapy.yml", Buffer.from(`\ufeff${faulty}`, "utf16le")));
  await status(page).toMatch(/47:15 error unknown_type[\s\S]*Did you mean Stress/);
  await page.getByRole("button", { name: "47:15" }).click();
  await marked(page).toEqual(["Stres"]);
  await page.keyboard.type("Stress");
  await status(page).toContain("✓ VALID");
  await marked(page).toEqual([]);
  await retype(page, "Paste", "@vars\n  a: $b\n");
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
    ["ArrowRight", "Compare"],
    ["End", "Document"],
    ["Home", "Connection"],
  ]) {
    await page.keyboard.press(key);
    expect(await page.getByRole("tab", { selected: true }).innerText(), key).toBe(name);
  }
});

test.for([
  ["A unit mistake", /multiply by 0.001/],
  ["A schema that does not fit", /REFUSED[\s\S]*Counterexample[\s\S]*"M\d{3}"/],
  ["A breaking change", /BREAKING[\s\S]*major[\s\S]*"reach"/],
])("the front page's first screen shows %s, and a click runs it", async ([name, answer], { open }) => {
  const page = await open("/", { viewport: { width: 390, height: 800 } });
  const { y, height } = await page.locator(".showcase > li", { hasText: name }).boundingBox();
  expect(y + height).toBeLessThan(800);
  await page.getByRole("link", { name }).click();
  await status(page).toMatch(answer);
});

test.for(["FACET", "Facet", "facet"])("a link's dialect %s is read", async (dialect, { open }) => {
  const page = await open(`/try/?source=int&target=true&dialect=${dialect}&target_dialect=JSON_Schema`);
  await status(page).toContain("ALLOWED");
  await expect.poll(() => page.url()).toContain("dialect=facet&target_dialect=json-schema");
});

test("a link's unknown dialect is named", async ({ open }) => {
  const page = await open("/try/?source=int&target=int&dialect=<b>fact");
  await textOf(page.locator("#link-fault")).toContain("“<b>fact”");
});

test("each side has its dialect, which goes with it and with its declarations through a swap", async ({ open }) => {
  const page = await open(`/try/?source=Count&target=Float&types={"Count": {"parent": "Integer"}}`);
  await status(page).toContain("ALLOWED");
  await page.getByLabel("Target dialect").selectOption("json-schema");
  await retype(page, "Target", '{"type": "integer", "minimum": 1}');
  await status(page).toMatch(/REFUSED[\s\S]*Counterexample/);
  await page.getByRole("button", { name: "Swap" }).click();
  await status(page).toContain("ALLOWED");
  await page.reload();
  await status(page).toContain("ALLOWED");
  expect(await page.getByLabel("Target", { exact: true }).inputValue()).toBe("Count");
  await textOf(page.locator("#curl")).toContain('"source_dialect":"json-schema"');
});

test("the editor is fetched for a schema alone, and marks its fault in place", async ({ open }) => {
  const page = await open("/try/");
  const fetched = () => page.evaluate("performance.getEntries().some(({ name }) => name.includes('code-editor'))");
  await status(page).toContain("siblings");
  expect(await fetched()).toBe(false);
  await page.getByLabel("Dialect", { exact: true }).selectOption("json-schema");
  await retype(page, "Source", '{"title": "🔩",\n "description": "🔩", "type": "strin"}');
  await marked(page).toEqual(['"strin"']);
  await status(page).toContain("Did you mean string?");
  expect(await fetched()).toBe(true);
  await page.keyboard.press("Tab");
  await textOf(page.locator(":focus")).toContain("Swap");
});

test("without the editor's script, the text area still works", async ({ open }) => {
  const page = await open("/try/");
  await page.route("**/code-editor*", (route) => route.abort());
  await page.getByRole("tab", { name: "Document" }).click();
  await page.getByLabel("Paste or drop").fill("@vars\n  a: $b\n");
  await status(page).toContain("2:6 error F401");
});

test("typed text that an example replaces comes back, also after a reload", async ({ open }) => {
  const page = await open("/try/?tab=document");
  await retype(page, "Paste", "name: first");
  await page.getByRole("button", { name: "Example manifest" }).click();
  await status(page).toContain("wall_moment");
  await page.getByRole("button", { name: "Example FACET document" }).click();
  await page.reload();
  await retype(page, "Paste", "name: second");
  for (const text of ["name: first", "name: second"]) {
    await bringBack(page);
    await textOf(editor(page, "Paste")).toBe(text);
  }

  await page.getByRole("tab", { name: "Connection" }).click();
  await page.getByLabel("Source").fill("{mine: Mass}");
  await page.getByRole("button", { name: "Into a JSON Schema" }).click();
  await status(page).toContain("at least 1");
  await bringBack(page);
  await status(page).toContain("mine: Mass");
});

test("Compare says what a version breaks, and marks it in the new text", async ({ open }) => {
  const page = await open("/try/?tab=compare");
  await status(page).toMatch(/BREAKING[\s\S]*multiply by 0.001/);
  await page.getByRole("button", { name: "Line 20" }).click();
  await marked(page).toHaveLength(1);
  await retype(page, "Old version", '{"type": "integer"}');
  await status(page).toContain("The old version is a schema, and the new one is a manifest");
  await page.getByLabel("Open the new file").setInputFiles(file("new.json", '\ufeff{"type": "number"}'));
  await status(page).toContain("✓ COMPATIBLE");
  await page.getByLabel("Bare schemas describe").selectOption("output");
  await status(page).toMatch(/BREAKING[\s\S]*For example/);
  await page.getByRole("button", { name: "Two tool lists" }).click();
  await status(page).toContain("find_bolt");
  await bringBack(page);
  await textOf(editor(page, "Old version")).toBe('{"type": "integer"}');
});

test("Compare lists an edit to an API once, and leads to each detail's line", async ({ open }) => {
  const page = await open("/try/?tab=compare&example=apis");
  await status(page).toMatch(/2 breaking changes[\s\S]*In Part, at state[\s\S]*addPart and getPart/);
  await retype(page, "Old version", '{"properties": {"a": {"type": "string"}, "b": {"type": "string"}}}');
  await retype(page, "New version", '{"properties": {"a": {"type": "integer"},\n"b": {"type": "boolean"}}}');
  await page.getByRole("button", { name: "Line 2" }).click();
  await marked(page).toEqual(['"integer"', '"boolean"']);
});
