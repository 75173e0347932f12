// Frame times of the canvas with 200 nodes, in the installed browser.
import { launchBrowser } from "../../cli/tasks/browser.ts";
import { buildSite } from "../../cli/tasks/build.ts";
import { serve } from "../../cli/tasks/serve.ts";
import { line, percentile } from "./measure.ts";

const NODES = 200;
const MOVES = 120;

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

export async function canvas() {
  await buildSite();
  const [server, browser] = [await serve(0), await launchBrowser()];
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(`${server.url}/workflow/`);
    const centreOf = async (selector) => {
      const { x, y, width, height } = await page.locator(selector).boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    };
    await page.getByText("✓ VALID").waitFor();
    const started = performance.now();
    const buffer = Buffer.from(JSON.stringify(graph()));
    await page
      .getByLabel("Import workflow")
      .setInputFiles({ name: "large.json", mimeType: "application/json", buffer });
    await page
      .locator(".react-flow__edge")
      .nth(graph().edges.length - 1)
      .waitFor({ state: "attached" });
    console.log(`The canvas with ${NODES} nodes and ${graph().edges.length} wires, all in view`);
    line("Import, layout and first drawing", `${(performance.now() - started).toFixed(0)} ms`);
    await page.getByText("× INVALID").waitFor();
    const frame = await page.locator(".canvas").boundingBox();
    for (const [name, signOfIt, from] of [
      ["Dragging a node", ".react-flow__node.dragging", () => centreOf('[aria-label="Node n100"] .node-title')],
      ["Dragging a wire", ".react-flow__connection", () => centreOf('[data-port="n50.sum"] .react-flow__handle')],
      [
        "Panning",
        ".react-flow__pane.dragging",
        () => ({ x: frame.x + frame.width / 2, y: frame.y + frame.height - 50 }),
      ],
    ]) {
      const frames = await framesOfDrag(page, await from(), signOfIt);
      await page.keyboard.press("Escape");
      const [usual, slow] = [percentile(frames, 50), percentile(frames, 95)];
      line(name, `frames: p50 ${usual.toFixed(0)} ms, p95 ${slow.toFixed(0)} ms`, "p95 of 34 ms at most", slow <= 34);
    }
  } finally {
    await browser.close();
    await server.close();
  }
}
