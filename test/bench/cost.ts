// What single requests cost on workerd: usual ones, and the worst that the limits let in.
import { chain, times } from "../support/graphs.ts";
import { REQUESTS } from "../support/requests.ts";
import { bundle, ECHO, load, rawRequest, startWorkerd } from "../support/workerd.ts";
import { WORST_CASES } from "../support/worst-cases.ts";
import { manifestOf } from "./growth.ts";
import { line, median } from "./measure.ts";

const ISOLATE_MB = 128;
const pairs = (length) => ({ pairs: times(length, (i) => ({ source: "Force", target: i % 2 ? "Float" : "Mass" })) });
const USUAL = [
  ["the echo handler", "/", {}, ECHO],
  ...Object.entries(REQUESTS).map(([path, [body]]) => [path, path, body]),
  ...[200, 5000].map((length) => [`a batch of ${length}`, "/types/check-connections", pairs(length)]),
  ...[200, 5000].map((length) => [`a chain of ${length} nodes`, "/workflows/validate", chain(length)]),
  ["a manifest of 10 KB", "/manifests/validate", { text: manifestOf(30) }],
];

/** Each request's time, in a new process. */
async function timesOf(path, body, count, modules = bundle()) {
  const server = await startWorkerd(modules, ISOLATE_MB);
  const [request, idleMb] = [rawRequest(path, body), server.residentMb()];
  const failOn5xx = (status) => {
    if (status >= 500) throw new Error(`${path} answered ${status}`);
  };
  try {
    const { latencies } = await load(server.port, count, 1, () => request, failOn5xx);
    return { latencies, grownMb: server.residentMb() - idleMb };
  } finally {
    await server.stop();
  }
}

export async function usualCost() {
  console.log("One request on workerd: the first of a process, and once warm");
  for (const [name, path, body, modules] of USUAL) {
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push((await timesOf(path, body, 30, modules)).latencies);
    line(
      name,
      `${median(runs.map(([first]) => first)).toFixed(1)} ms, ${median(runs.flatMap((run) => run.slice(10))).toFixed(1)} ms`,
    );
  }
}

export async function worstCost() {
  console.log(
    `The costliest of ${WORST_CASES.length} hard requests, each the first of a process with a ${ISOLATE_MB} MB heap`,
  );
  const results = [];
  for (const [name, path, makeBody] of WORST_CASES) {
    const runs = [];
    for (let run = 0; run < 3; run++) runs.push(await timesOf(path, makeBody(), 1));
    results.push({
      name,
      ms: median(runs.map(({ latencies }) => latencies[0])),
      mb: median(runs.map(({ grownMb }) => grownMb)),
    });
  }
  for (const { name, ms } of results.toSorted((a, b) => b.ms - a.ms).slice(0, 4))
    line(name, `${ms.toFixed(0)} ms`, "1000 at most", ms <= 1000);
  for (const { name, mb } of results.toSorted((a, b) => b.mb - a.mb).slice(0, 4))
    line(name, `process grew by ${mb.toFixed(0)} MB`, `${ISOLATE_MB} at most`, mb <= ISOLATE_MB);
}
