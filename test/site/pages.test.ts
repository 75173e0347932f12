// What holds for every page, and the pages that are mostly read.
import { execFileSync } from "node:child_process";
import { globSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import { ROOT } from "../../cli/tasks/tools.ts";
import { getUnits } from "../../shared/index.ts";
import { expectAccessible, origin, retype, status, test, textOf } from "./browser.ts";

const SITE = join(ROOT, "dist/site");
const BUILT = globSync("**/index.html", { cwd: SITE }).map(
  (path) => `/${path.replaceAll("\\", "/").replace("index.html", "")}`,
);
/** Type pages share one template, so one of each kind stands for the rest. */
const DISTINCT = [
  ...BUILT.filter((path) => !/^\/catalog\/([A-Z]|[^/]+\/.)/.test(path)),
  "/catalog/Force/",
  "/catalog/Float/",
  "/catalog/Torsor/",
  "/catalog/facet/struct/",
  "/catalog/xelf/func/",
  "/no-such-page",
];
const BUSY = [
  "/try/?source={diamter: Length[mm], n: Float}&target={diameter: Length, n: Force}",
  "/try/?source=list[Lenght]&target=Force[]",
  '/try/?dialect=json-schema&source={"type": "strin"}&target={"minimum": 3, "const": null}',
  "/try/?tab=compare",
  "/units/?unit=ton",
];

describe("axe finds nothing, light or dark, and nothing overflows at 390 px", () => {
  test.for([...DISTINCT, ...BUSY])("%s", async (path, { open }) => expectAccessible(await open(path)));

  test("the playground's further tabs", async ({ open }) => {
    const page = await open("/try/");
    await page.getByRole("tab", { name: "Value" }).click();
    await status(page).toContain("INVALID");
    await expectAccessible(page);
    await page.getByRole("tab", { name: "Document" }).click();
    await retype(page, "Paste", "functions:\n  f:\n    inputs: {a: {type: Lenght}}\n  g: {}");
    await status(page).toContain("INVALID");
    await expectAccessible(page);
  });
});

test("every page has a title and a description, and every link leads somewhere", async () => {
  const links = new Set();
  for (const path of BUILT) {
    const html = readFileSync(join(SITE, path, "index.html"), "utf8");
    expect(html, path).toMatch(/<title>[^<]+<\/title>\s*<meta name="description" content="[^"]+"/);
    for (const [, href] of html.matchAll(/href="([^"?]+)/g)) links.add(new URL(href, origin + path).href);
  }
  for (const link of links) {
    expect(link.startsWith(origin), link).toBe(true);
    const response = await fetch(link);
    expect(response.status, link).toBe(200);
    expect(await response.text(), link).toContain(link.includes("#") ? `id="${link.split("#")[1]}"` : "");
  }
});

test.for([
  ["/catalog/", 10],
  ["/catalog/Force/", 10],
  ["/matrix/", 10],
  ["/", 40],
  ["/try/", 40],
  ["/units/", 40],
])("%s loads at most %i KB of gzipped script", async ([path, limit], { open }) => {
  const page = await open(path);
  await page.waitForLoadState("networkidle");
  const scripts = await page.evaluate(
    "performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname).filter((name) => name.endsWith('.js'))",
  );
  expect(
    scripts.reduce((total, script) => total + gzipSync(readFileSync(join(SITE, script))).length, 0),
  ).toBeLessThanOrEqual(limit * 1000);
});

test("pages have a Content-Security-Policy, and the address bar reaches the API", async ({ open }) => {
  const page = await open("/");
  const missing = await page.goto("/no-such-page");
  expect([missing.status(), missing.headers()["content-security-policy"]]).toEqual([
    404,
    expect.stringContaining("default-src 'self'"),
  ]);
  expect((await (await page.goto("/types/catalog")).json()).types).toHaveLength(29);
});

test("the catalog reads without scripts, and filters with them", async ({ open }) => {
  const plain = await open("/catalog/", { javaScriptEnabled: false });
  expect(await plain.locator("[data-search] a").count()).toBe(29);
  await plain.getByRole("link", { name: "xelf", exact: true }).click();
  await textOf(plain.locator("main")).toContain("uuid");

  const page = await open("/catalog/");
  for (const [words, names] of [
    ["ksi", ["Numeric", "Float", "Stress"]],
    ["kg/m3", ["Numeric", "Float", "Density"]],
    ["count of bolts", ["Numeric", "Integer"]],
    ["zzz", []],
  ]) {
    await page.getByLabel("Filter").fill(words);
    expect(await page.locator("[data-search] a:visible").allInnerTexts()).toEqual(names);
  }
});

test("a type's page leads to the playground", async ({ open }) => {
  const page = await open("/catalog/Force/");
  await textOf(page.locator("main")).toMatch(/Ancestors\s+Numeric\s+Float[\s\S]*kg·m·s⁻²[\s\S]*"x-unit": "N"/);
  await page.locator("section", { hasText: "can be fed by" }).getByRole("link", { name: "Float" }).click();
  await status(page).toContain("Float is wider than Force");
});

test.for(["/", "/catalog/"])("%s draws one tree from Numeric down to Force", async (path, { open }) => {
  const page = await open(path);
  const above = page.locator("li", { has: page.getByRole("link", { name: "Force", exact: true }) });
  expect(await above.locator("> .entry a").allInnerTexts()).toEqual(["Numeric", "Float", "Force"]);
});

test.for([
  ["xelf", "bits", /Ancestors\s+num\s+int[\s\S]*<bits shop.perm>/, "num"],
  ["facet", "image", /FACET catalog[\s\S]*image can feed/i, "any"],
  ["json-schema", "integer", /Ancestors\s+number/, "number"],
])("%s's %s has a page, which leads to the playground", async ([dialect, name, text, fed], { open }) => {
  const page = await open(`/catalog/${dialect}/`);
  await page.getByRole("link", { name, exact: true }).click();
  await textOf(page.locator("main")).toMatch(text);
  await page.locator("section", { hasText: "can feed" }).getByRole("link", { name: fed, exact: true }).click();
  await status(page).toContain("ALLOWED");
});

test("a reference in a catalog entry is resolved, and so does not go with every type", async ({ open }) => {
  const page = await open("/catalog/xelf/func/");
  const fed = page.locator("section", { hasText: "can feed" }).locator("[data-fit]");
  expect(await fed.allInnerTexts()).toEqual([
    expect.stringMatching(/safe\s+any$/i),
    expect.stringMatching(/parts\s+alt$/i),
  ]);
});

test("the units are all listed by dimension, without scripts", async ({ open }) => {
  const page = await open("/units/", { javaScriptEnabled: false });
  expect((await page.locator("tbody th a").allInnerTexts()).sort()).toEqual(
    getUnits()
      .units.map(({ symbol }) => symbol)
      .sort(),
  );
  await textOf(page.locator("#force")).toMatch(/kg·m·s⁻²[\s\S]*lbf[\s\S]*4.4482216152605/);
});

test("a typed spelling is shown as each port reads it, with its conversion", async ({ open }) => {
  const page = await open("/units/");
  for (const [unit, to, reading] of [
    ["lb", "", /Mass\[lb\][\s\S]*0.45359237[\s\S]*Force\[lbf\][\s\S]*4.4482216152605/],
    ["degC", "°F", /multiply by 1.8, then add 32/],
    ["kN/mm", "", /^In a declared type.*kg·s⁻²[\s\S]*multiply by 1,?000,?000/],
    ["N/mm^2", "MPa", /Stress[\s\S]*no conversion is needed/],
    ["mm", "kg", /^(?![\s\S]*multiply)[\s\S]*kg/],
    ["<b>x", "", /<b>x/],
    ["ton", "", /^On a port of Mass\s+"ton" may mean/],
  ]) {
    await page.getByLabel("Unit", { exact: true }).fill(unit);
    await page.getByLabel("Convert to").fill(to);
    await status(page).toMatch(reading);
  }
  await page.getByRole("button", { name: "Use short_ton" }).first().click();
  await status(page).toContain("907.18474");
  await page.reload();
  await status(page).toContain("907.18474");
});

test("a matrix cell gives its reason, by pointer and by keyboard, under headers that stay", async ({ open }) => {
  const page = await open("/matrix/");
  await page.getByRole("button", { name: "Force to Length: incompatible" }).click();
  await status(page).toContain("Force and Length are siblings under Float");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowDown");
  await status(page).toContain("Moment and Area are siblings");
  await page.locator(".frame").evaluate((frame) => frame.scrollTo(0, 9999));
  const [frame, header] = [
    await page.locator(".frame").boundingBox(),
    await page.locator("thead th").last().boundingBox(),
  ];
  expect(Math.abs(header.y - frame.y)).toBeLessThan(3);
});

test("the manual renders docs/, and the reference renders the OpenAPI document", async ({ open }) => {
  const page = await open("/docs/");
  await page.getByRole("article").getByRole("link", { name: "The xelf dialect" }).click();
  await textOf(page.getByRole("cell", { name: "list|int" }).first()).toContain("dict|list|str");
  await page.getByRole("navigation", { name: "Manual" }).getByRole("link", { name: "API reference" }).click();
  await textOf(page.getByRole("article")).toMatch(/POST \/xelf\/select[\s\S]*selects from each element/);
});

test("SIGNUP_URL adds a sign-up link", () => {
  const outDir = mkdtempSync(join(ROOT, "dist/signup-"));
  const env = { PATH: process.env.PATH, ASTRO_TELEMETRY_DISABLED: "1", SIGNUP_URL: "https://example.com/join" };
  execFileSync("astro", ["build", "--root", "site", "--outDir", outDir], {
    cwd: ROOT,
    env,
    shell: process.platform === "win32",
  });
  const html = readFileSync(join(outDir, "index.html"), "utf8");
  rmSync(outDir, { recursive: true });
  expect(html).toContain('href="https://example.com/join"');
  expect(readFileSync(join(SITE, "index.html"), "utf8")).not.toContain("Sign up");
});
