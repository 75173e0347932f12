// Finding one's way: a type's page, the converter, the search and the API reference.
import { execSync } from "node:child_process";
import { expect } from "vitest";
import { checkConnection } from "../../shared/index.ts";
import { expectAccessible, origin, status, test, textOf } from "./browser.ts";

const listed = (page, title, fit) =>
  page.locator("section", { hasText: title }).locator(`[data-fit="${fit}"] a`).allInnerTexts();

test("a type's page shows its place in the tree, and what refuses it as a link to that try", async ({ open }) => {
  const page = await open("/catalog/Force/");
  const tree = page.getByRole("navigation", { name: "Its place in the tree" });
  expect(await tree.locator("li:has([aria-current]) > .entry a").allInnerTexts()).toEqual([
    "Numeric",
    "Float",
    "Force",
  ]);
  await page.locator("section", { hasText: "Force is refused by" }).getByRole("link", { name: "Length" }).click();
  await status(page).toContain("Force and Length are siblings");
});

test.for([
  ["xelf", "obj", ["<obj o.a>", "<obj o.b>"], "rec"],
  ["xelf", "rec", ["<rec a:bool>", "<rec n?:time b:list|int>"], "obj"],
  ["facet", "union", ["image | audio", "list<int> | list<bool>", "int(min=0) | int(max=-2)", "float | any"], "int"],
  ["facet", "list", ["list<image>", "list<int | null>"], "union"],
])(
  "what %s's %s is said to fit holds for types that the page never tried",
  async ([dialect, name, others, varying], { open }) => {
    const page = await open(`/catalog/${dialect}/${name}/`);
    const types = dialect === "xelf" ? { "o.a": { obj: "<rec a:bool>" }, "o.b": { obj: "<rec n?:time>" } } : {};
    for (const [title, side] of [
      ["can feed", "source"],
      ["is refused by", "source"],
      ["can be fed by", "target"],
      ["refuses", "target"],
    ]) {
      const links = page
        .locator("section", { hasText: `${name} ${title}` })
        .locator('[data-fit]:not([data-fit="varies"]) a');
      for (const [href, fit] of await links.evaluateAll((all) =>
        all.map((link) => [link.href, link.parentElement.dataset.fit]),
      )) {
        const asked = Object.fromEntries(new URL(href).searchParams);
        for (const other of others) {
          const request = { ...asked, [side]: other, types: { ...JSON.parse(asked.types ?? "{}"), ...types } };
          expect(checkConnection(request).fit.replace("identical", "safe"), JSON.stringify(request)).toBe(fit);
        }
      }
    }
    expect(await listed(page, "can feed", "varies")).toContain(varying);
  },
);

test("the converter takes any spelling of the type's units, and no number that may be misread", async ({ open }) => {
  const page = await open("/catalog/Temperature/");
  for (const [value, from, to, answer] of [
    ["100", "°C", "degF", /= 212 degF$/],
    ["1,5", "°C", "K", /without a comma/],
    ["1", "kg", "K", /kg is a unit of Mass/],
  ]) {
    for (const [label, text] of Object.entries({ Value: value, From: from, To: to }))
      await page.getByLabel(label, { exact: true }).fill(text);
    await status(page).toMatch(answer);
  }
});

test("the catalog's filter is in the address", async ({ open }) => {
  const page = await open("/catalog/");
  await page.getByLabel("Filter").fill("ksi");
  await page.waitForURL("**/catalog/?filter=ksi");
  await page.goto(page.url());
  await expect
    .poll(() => page.locator("[data-search] a:visible").allInnerTexts())
    .toEqual(["Numeric", "Float", "Stress"]);
});

test.for([
  ["rpm", "rad/s", null, /multiply by 0.1047197551/],
  ["lb/in", "N/mm", null, /lbf\/in[\s\S]*multiply by 0.175126835/],
  ["kg/cm²", "bar", "Use kgf/cm²", /multiply by 0.980665/],
  ["Hz", "rad/s", "Convert it to SI instead", /same unit/],
])("%s to %s has a way on, and shows no internal name", async ([unit, to, way, answer], { open }) => {
  const page = await open(`/units/?${new URLSearchParams({ unit, to })}`);
  await status(page).toMatch(/^On a port(?![\s\S]*MyQuantity)/);
  if (way) await page.getByRole("button", { name: way }).click();
  await status(page).toMatch(answer);
});

test.for([
  ["torsor", "/catalog/Torsor/"],
  ["uuid", "/catalog/xelf/uuid/"],
  ["MPa", "/units/?unit=MPa"],
  ["scatter", "/docs/wiring/#scatter"],
  ["describe-ports", "/docs/api-reference/#postWorkflowsDescribePorts"],
])("a search for %s leads to %s", async ([words, path], { open }) => {
  const page = await open("/matrix/");
  await page.keyboard.press("Control+k");
  await page.keyboard.type(words);
  await page.getByRole("dialog").getByRole("link").first().waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(() => page.url()).toBe(origin + path);
});

test("the search can be retried, passes axe, and gives the focus back", async ({ open }) => {
  const page = await open("/docs/");
  await page.route("**/search-index.json", (route) => route.abort(), { times: 1 });
  await page.getByRole("button", { name: "Search" }).click();
  await page.keyboard.type("<b> unit");
  await page.getByRole("button", { name: "Retry" }).click();
  await textOf(page.getByRole("dialog")).toMatch(/\d+ found/);
  await page.getByRole("searchbox").fill("unit");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await textOf(page.locator(":focus")).toBe("Search");
});

test("the API reference types nested fields and links to schemas, and each call gives the answer that it shows", async ({
  open,
}) => {
  const page = await open("/docs/api-reference/");
  const section = page.locator("section", { has: page.locator("#postWorkflowsValidate") });
  await textOf(section).toMatch(/input_spec object[\s\S]*type_expr string/);
  await section.getByRole("link", { name: "WorkflowReport" }).click();
  expect(page.url()).toContain("#WorkflowReport");
  const calls = await page
    .locator("section:has(.call)")
    .evaluateAll((all) => all.map((one) => [...one.querySelectorAll("pre")].map((pre) => pre.textContent)));
  expect(calls.length).toBeGreaterThan(20);
  for (const [command, shown] of calls) {
    const words = execSync(`curl() { printf '%s\\0' "$@"; }; ${command}`, { shell: "sh", encoding: "utf8" }).split(
      "\0",
    );
    const [url, init] = words[0] === "-X" ? [words[2], { method: words[1], body: words[4] }] : [words[0]];
    const response = await fetch(url.replace("localhost:8787", origin), init);
    expect([response.status, JSON.stringify(await response.json(), null, 2)], command).toEqual([
      200,
      expect.stringContaining(shown.replace(/\n…$/, "")),
    ]);
  }
});

test("the front page says what it is for, and shows a refusal being mended", async ({ open }) => {
  const page = await open("/", { javaScriptEnabled: false });
  await textOf(page.locator("h1 + .lead")).toContain("typed ports of a workflow");
  await textOf(page.locator(".showcase > li").first()).toMatch(/REFUSED[\s\S]*MENDED.*12\smm into 0.012\sm/);
});
