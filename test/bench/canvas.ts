// How soon the canvas lights its ports beside a large library, and its frame times with 200 nodes, in the installed browser.
import { launchBrowser } from "../../cli/tasks/browser.ts";
import { buildSite } from "../../cli/tasks/build.ts";
import { serve } from "../../cli/tasks/serve.ts";
import * as editor from "./checker.ts";
import { line, median, percentile } from "./measure.ts";

const NODES = 200;
const MOVES = 120;
const DRAGS = 11;
const REST_MS = 150;

function graph() {
  const force = { type: "Force" };
  const keys = Array.from({ length: NODES }, (_, index) => `n${index}`);
  const feed = (from, to, target_port) => ({
    source_node_key: keys[from],
    source_port: "sum",
    target_node_key: keys[to],
    target_port,
  });
  return {
    function_versions: { add: { inputs: { a: force, b: force }, outputs: { sum: force } } },
    nodes: keys.map((node_key) => ({ node_key, function_version_id: "add" })),
    edges: keys.flatMap((_, to) => (to < 15 ? [] : [feed(to - 15, to, "a"), feed(to - 14, to, "b")])),
  };
}

async function centreOf(page, selector) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function framesOfDrag(page, { x, y }, signOfIt) {
  await page.mouse.move(x, y);
  await page.evaluate(() => {
    const times = [];
    const note = (time) => window.frameTimes === times && times.push(time) && requestAnimationFrame(note);
    window.frameTimes = times;
    requestAnimationFrame(note);
  });
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) await page.mouse.move(x + 40 * Math.sin(move / 10), y + move / 4);
  await page.locator(signOfIt).waitFor({ state: "attached", timeout: 1000 });
  await page.mouse.up();
  const times = await page.evaluate("window.frameTimes");
  return times.slice(1).map((time, index) => time - times[index]);
}

/** The same functions as the tools of one list. */
function asToolList({ types, function_versions }) {
  const within = (ports) => {
    const properties = Object.fromEntries(Object.entries(ports).map(([name, { type }]) => [name, type]));
    const required = Object.keys(ports).filter((name) => ports[name].required);
    // A tool has no shared types, so the brands stand for them.
    return JSON.parse(JSON.stringify({ type: "object", properties, required }), (_key, part) =>
      part?.$ref ? (types[part.$ref] ? { type: "object", "x-brand": part.$ref } : true) : part,
    );
  };
  const tools = Object.entries(function_versions).map(([name, { inputs, outputs }]) => ({
    name,
    description: `${name} does one step of making an image. `.repeat(12),
    inputSchema: within(inputs),
    outputSchema: within(outputs),
  }));
  return { tools: [JSON.stringify(tools)] };
}

function importInto(page, workflow) {
  const buffer = Buffer.from(JSON.stringify(workflow));
  return page.getByLabel("Import workflow").setInputFiles({ name: "large.json", mimeType: "application/json", buffer });
}

/** From the press of the button to the end of the frame in which each selector first matches. */
async function timesToLight(page, from, selectors, restMs) {
  const { x, y } = await centreOf(page, `[data-port="${from}"] .react-flow__handle`);
  await page.evaluate((all) => {
    const started = new Promise((resolve) => addEventListener("pointerdown", resolve, { once: true, capture: true }));
    const shown = (selector) =>
      new Promise((resolve) => {
        const look = () =>
          document.querySelector(selector) ? setTimeout(() => resolve(performance.now())) : requestAnimationFrame(look);
        look();
      });
    window.lit = Promise.all([started, ...all.map(shown)]).then(([{ timeStamp }, ...ends]) =>
      ends.map((end) => end - timeStamp),
    );
  }, selectors);
  await page.mouse.move(x, y);
  if (restMs > 0) await page.waitForTimeout(restMs);
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 20);
  for (const selector of selectors)
    await page.waitForFunction((one) => document.querySelector(one), selector, { polling: 200, timeout: 10_000 });
  const taken = await page.evaluate("window.lit");
  // Dropped on its own handle, the wire does nothing. Near the edge, it would pan the next drag's handle out of view.
  await page.mouse.move(x, y);
  await page.mouse.up();
  await page.locator("[data-fit]").first().waitFor({ state: "detached" });
  // The next drag has to arrive at the handle again.
  await page.mouse.move(5, 5);
  return taken;
}

async function lighting(page) {
  for (const [form, library] of [
    ["function_versions", editor.library],
    ["one tool list", asToolList(editor.library)],
  ]) {
    await importInto(page, { manifests: [], tools: [], ...library, ...editor.graph });
    await page.locator('[data-port="f45.input_2"]').waitFor();
    await page.waitForTimeout(1500);
    const size = Math.round(JSON.stringify(library).length / 1000);
    console.log(
      `A drag on the canvas over ${await page.locator(".port.inputs").count()} ports, with 307 functions as ${form} of ${size} KB`,
    );
    for (const [start, restMs] of [
      ["at once", 0],
      [`after ${REST_MS} ms on the handle`, REST_MS],
    ]) {
      const drags = [];
      for (let drag = 0; drag < DRAGS; drag++) {
        // An edit between two drags leaves the canvas no answer to use again.
        await page.getByLabel("Strict").check();
        await page.getByLabel("Strict").uncheck();
        await page.waitForTimeout(600);
        drags.push(await timesToLight(page, "f40.width", ["[data-fit]", ".mendable"], restMs));
      }
      const [lit, mendable] = [0, 1].map((at) => median(drags.map((taken) => taken[at])));
      line(
        `Pressed ${start}`,
        `lit in ${lit.toFixed(0)} ms, mends in ${mendable.toFixed(0)} ms`,
        "lit in 100 ms",
        lit <= 100,
      );
    }
  }
}

export async function canvas() {
  await buildSite();
  const [server, browser] = [await serve(0), await launchBrowser()];
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(`${server.url}/workflow/`);
    await page.getByText("✓ VALID").waitFor();
    const started = performance.now();
    await importInto(page, graph());
    await page
      .locator(".react-flow__edge")
      .nth(graph().edges.length - 1)
      .waitFor({ state: "attached" });
    console.log(`The canvas with ${NODES} nodes and ${graph().edges.length} wires, all in view`);
    line("Import, layout and first drawing", `${(performance.now() - started).toFixed(0)} ms`);
    await page.getByText("× INVALID").waitFor();
    const frame = await page.locator(".canvas").boundingBox();
    for (const [name, signOfIt, from] of [
      ["Dragging a node", ".react-flow__node.dragging", () => centreOf(page, '[aria-label="Node n100"] .node-title')],
      ["Dragging a wire", ".react-flow__connection", () => centreOf(page, '[data-port="n50.sum"] .react-flow__handle')],
      [
        "Panning",
        ".react-flow__pane.dragging",
        () => ({ x: frame.x + frame.width / 2, y: frame.y + frame.height - 50 }),
      ],
    ]) {
      const frames = await framesOfDrag(page, await from(), signOfIt);
      await page.keyboard.press("Escape");
      const [usual, slow] = [percentile(frames, 50), percentile(frames, 95)];
      line(
        name,
        `frames: p50 ${usual.toFixed(0)} ms, p95 ${slow.toFixed(0)} ms`,
        "p50 of 17 ms, p95 of 34 ms at most",
        usual < 17.5 && slow <= 34,
      );
    }
    await lighting(page);
  } finally {
    await browser.close();
    await server.close();
  }
}
