// The deployed bundle on workerd, beside a handler with no framework that echoes its JSON.
import { gzipSync } from "node:zlib";
import { bundle, ECHO, expectOk, load, rawRequest, startWorkerd } from "../support/workerd.ts";
import { interleaved, line, median, percentile } from "./measure.ts";

const CHECK = rawRequest("/types/check-connection", { source: "Force", target: "Length" });

/** Rounds on one pair of warmed processes. */
async function roundsOnNewServers() {
  const servers = { Portgauge: await startWorkerd(bundle()), Echo: await startWorkerd(ECHO) };
  const round = (name, count) => () => load(servers[name].port, count, 16, () => CHECK, expectOk);
  try {
    for (const name of Object.keys(servers)) await round(name, 20_000)();
    return await interleaved(9, { Portgauge: round("Portgauge", 5000), Echo: round("Echo", 5000) });
  } finally {
    for (const server of Object.values(servers)) await server.stop();
  }
}

export async function throughput() {
  // One process can be steadily faster than its twin, so the rounds are spread over several.
  const results = { Portgauge: [], Echo: [] };
  for (let pair = 0; pair < 7; pair++)
    for (const [name, rounds] of Object.entries(await roundsOnNewServers())) results[name].push(...rounds);
  console.log("POST /types/check-connection, 16 connections");
  for (const [name, rounds] of Object.entries(results)) {
    const latency = (rank) => median(rounds.map(({ latencies }) => percentile(latencies, rank))).toFixed(2);
    line(
      name,
      `${median(rounds.map(({ perSecond }) => perSecond)).toFixed(0)} a second, p50 ${latency(50)} ms, p99 ${latency(99)} ms`,
    );
  }
  const ratio = median(results.Portgauge.map(({ perSecond }, index) => perSecond / results.Echo[index].perSecond));
  line("Portgauge ÷ Echo", ratio.toFixed(3), "0.9 or more", ratio >= 0.9);
}

export async function startup() {
  const firstAnswer = (modules) => async () => {
    const server = await startWorkerd(modules);
    await load(server.port, 1, 1, () => CHECK, expectOk);
    const elapsed = performance.now() - server.startedAt;
    await server.stop();
    return elapsed;
  };
  const { Portgauge, Echo } = await interleaved(31, { Portgauge: firstAnswer(bundle()), Echo: firstAnswer(ECHO) });
  const ratio = median(Portgauge.map((own, index) => own / Echo[index]));
  const size = gzipSync(Object.values(bundle()).join("")).length / 1024;
  console.log("Process start to first verdict");
  line("Portgauge, Echo", `${median(Portgauge).toFixed(1)} ms, ${median(Echo).toFixed(1)} ms`);
  line("Portgauge ÷ Echo", ratio.toFixed(2), "1.25 at most", ratio <= 1.25);
  line("All modules, gzipped", `${size.toFixed(0)} KiB`, "200 at most", size <= 200);
}
