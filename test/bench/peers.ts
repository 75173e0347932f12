// One five-field pair, beside TypeBox and ArkType.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { interleaved, line, median } from "./measure.ts";

/** Each contestant has a heap of its own: ArkType keeps every type it has seen, which would slow the others. */
async function race(title, pair, peerNames, target) {
  const threads = ["Portgauge", ...peerNames].map((name) => [
    name,
    new Worker(new URL("contestant.ts", import.meta.url), { workerData: { name, ...pair } }),
  ]);
  const roundOn = (thread) => async () => {
    thread.postMessage("round");
    return (await once(thread, "message"))[0];
  };
  const results = await interleaved(21, Object.fromEntries(threads.map(([name, thread]) => [name, roundOn(thread)])));
  for (const [, thread] of threads) await thread.terminate();

  console.log(title);
  for (const [name, rounds] of Object.entries(results)) line(name, `${median(rounds).toFixed(1)} µs`);
  if (!target) return;
  const ratio = median(
    results.Portgauge.map((own, round) => Math.min(...peerNames.map((name) => results[name][round])) / own),
  );
  line("The faster peer ÷ Portgauge", ratio.toFixed(1), `${target} or more`, ratio >= target);
}

export async function peers() {
  const both = ["TypeBox", "ArkType"];
  await race("A pair never seen before, allowed", { fresh: true, fits: true }, both, 10);
  await race("A pair never seen before, refused with a counterexample", { fresh: true, fits: false }, both, 4);
  await race("The same pair again", { fresh: false, fits: true }, ["ArkType", "ArkType, types built beforehand"]);
}
