// What a user does on the canvas, and sees there.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { file, status, textOf } from "./browser.ts";

export const report = (page) => textOf(page.getByRole("region", { name: "Report" }));
export const port = (page, name) => page.locator(`[data-port="${name}"]`);
export const wires = (page) => expect.poll(() => page.locator(".react-flow__edge").count());
export const storedFile = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");

export async function openCanvas(open) {
  const page = await open("/workflow/");
  await report(page).toContain("✓ VALID");
  await textOf(port(page, "margin.stress")).toContain("Stress[MPa]");
  return page;
}

export async function drag(page, from, to, whileDragging = () => {}) {
  await port(page, from).locator(".react-flow__handle").hover();
  await page.mouse.down();
  const { x, y, width, height } = await port(page, to).locator(".react-flow__handle").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 6 });
  await whileDragging();
  await page.mouse.up();
}

export async function addInput(page, name, type) {
  await page.getByLabel("Input name").fill(name);
  await page.getByLabel("Input type").fill(type);
  await page.keyboard.press("Enter");
}

export async function download(page) {
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Export workflow" }).click(),
  ]);
  return { name: saved.suggestedFilename(), content: JSON.parse(readFileSync(await saved.path(), "utf8")) };
}

/** Without its title. */
export async function exported(page) {
  const { title: _title, ...workflow } = (await download(page)).content;
  return workflow;
}

export const isSaved = (page) => textOf(page.locator(".saving")).toBe("Saved in this browser");
/** Without the × that a faulty node gets whenever its report arrives. */
export const keys = (page) =>
  expect.poll(async () => (await page.locator(".node-title b").allInnerTexts()).map((key) => key.replace(/^× /, "")));
export const wireLabels = (page) => expect.poll(() => page.locator(".react-flow__edge-text").allTextContents());

export const node = (page, key) => page.locator(`.react-flow__node[aria-label="Node ${key}"]`);
export const nodes = (page) => expect.poll(() => page.locator(".react-flow__node").count());
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const titles = (page) => expect.poll(() => page.locator("#open-workflow option").allInnerTexts());
export const choose = (page, label) => page.getByLabel("Workflow", { exact: true }).selectOption({ label });
export const pick = (page, key, options) => node(page, key).locator(".node-title").click(options);
export const zoomOf = (page) =>
  page.locator(".react-flow__viewport").evaluate((view) => new DOMMatrix(getComputedStyle(view).transform).a);

export const input = (node_key, type_expr) => ({ node_key, node_kind: "input", input_spec: { type_expr } });
export const call = (node_key, function_version_id = node_key) => ({ node_key, function_version_id });

export function edge(from, to, alias) {
  const [[source_node_key, source_port = "value"], [target_node_key, target_port]] = [from.split("."), to.split(".")];
  return { source_node_key, source_port, target_node_key, target_port, ...(alias && { alias }) };
}

export async function importing(page, workflow, name = "imported") {
  await page.getByLabel("Import workflow").setInputFiles(file(`${name}.json`, JSON.stringify(workflow)));
  await status(page).toContain(`Imported ${name}.json`);
  await nodes(page).toBe(workflow.nodes.length);
  await page.locator('.report [aria-busy="false"], .report > .banner').waitFor();
}

export async function connect(page, from, to) {
  for (const [label, name] of Object.entries({ From: from, To: to })) {
    const picker = page.getByLabel(label, { exact: true });
    await picker.selectOption(await picker.locator("option", { hasText: `${name}:` }).getAttribute("value"));
  }
  await press(page, "Connect");
}

export async function dropOnEmptySpace(page, from) {
  await port(page, from).locator(".react-flow__handle").hover();
  await page.mouse.down();
  const { x, y, width, height } = await page.locator(".canvas").boundingBox();
  await page.mouse.move(x + width / 2, y + height - 40, { steps: 6 });
  await page.mouse.up();
}

/** Pairs of nodes that cover one another, as they are drawn. */
export function overlaps(page) {
  return page.locator(".react-flow__node .node").evaluateAll((drawn) => {
    const boxes = drawn.map((each) => ({ ...each.getBoundingClientRect().toJSON(), text: each.textContent }));
    const cover = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return boxes.flatMap((a, index) => boxes.slice(0, index).flatMap((b) => (cover(a, b) ? [[a.text, b.text]] : [])));
  });
}

export async function isInView(page, locator) {
  const [frame, box] = [await page.locator(".canvas").boundingBox(), await locator.boundingBox()];
  const [x, y] = [box.x - frame.x, box.y - frame.y];
  return x >= 0 && y >= 0 && x + box.width <= frame.width && y + box.height <= frame.height;
}
