// Realistic pairs of JSON Schemas, beside jsoncompat. Both are given text, and both answer anew each time.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { checkConnection } from "../../shared/entries/json-schema.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";
import { SCHEMA_PAIRS } from "./schema-pairs.ts";

/** Each pair's time. They take turns, as requests would. */
function round(repeats, check) {
  const turns = Array.from({ length: repeats }, () => SCHEMA_PAIRS.map((pair) => microsecondsEach([pair], check)));
  return SCHEMA_PAIRS.map((_, at) => median(turns.map((turn) => turn[at])));
}

/** Its memory grows with each call, so each round has a new thread. */
async function peerRound() {
  const thread = new Worker(new URL(import.meta.url));
  const [times] = await once(thread, "message");
  await thread.terminate();
  return times;
}

export async function schemas() {
  console.log(`${SCHEMA_PAIRS.length} pairs of JSON Schemas, at the median`);
  const results = await interleaved(7, { Portgauge: () => round(100, checkConnection), jsoncompat: peerRound });
  for (const [name, rounds] of Object.entries(results)) line(name, `${median(rounds.map(median)).toFixed(0)} µs`);
  const ratio = median(results.Portgauge.map((own, at) => median(results.jsoncompat[at]) / median(own)));
  line("jsoncompat ÷ Portgauge", ratio.toFixed(1), "25 or more", ratio >= 25);
}

if (!isMainThread) {
  const { check_compat, initSync } = await import("jsoncompat");
  initSync({ module: readFileSync(new URL("jsoncompat_wasm_bg.wasm", import.meta.resolve("jsoncompat"))) });
  parentPort.postMessage(round(15, ({ source, target }) => check_compat(target, source, "serializer")));
}
