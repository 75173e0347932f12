// `diff` on generated OpenAPI documents: beside api-smart-diff, and at ten times the size.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { apiCompare } from "api-smart-diff";
import { ROOT } from "../../cli/tasks/tools.ts";
import { diff } from "../../shared/index.ts";
import { generatedApi, operation, ref } from "../support/apis.ts";
import { objectOf, times } from "../support/graphs.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";

/** As in an API for graphs of nodes: a few operations each carry a union of all the other schemas. */
function withGraphs(size, version) {
  const document = generatedApi(size, version);
  const nodes = times(size, (at) => ({ allOf: [ref(`Thing${at}`)], ...objectOf({ kind: { const: `k${at}` } }) }));
  document.components.schemas.Graph = objectOf({ nodes: { type: "object", additionalProperties: { oneOf: nodes } } });
  for (const at of times(10, (i) => i))
    document.paths[`/graphs${at}`] = { put: operation({ takes: ref("Graph"), gives: ref("Graph") }) };
  return document;
}

const versionsOf = (make, size) => [1, 2].map((version) => JSON.stringify(make(size, version), null, 2));
const mebibytes = (text) => `${(text.length / 2 ** 20).toFixed(1)} MiB`;

/** The whole command, as it is installed, and the most memory that its process held. */
function command(paths) {
  const peak = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
  const start = performance.now();
  const args = ["--import", peak, join(ROOT, "dist/package/cli/main.js"), "diff", ...paths];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 1) throw new Error(`The diff should have found a break: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stderr) / 1000 };
}

export async function openapi() {
  console.log("A diff of two OpenAPI documents");
  for (const [name, make] of Object.entries({
    "separate resources": generatedApi,
    "resources in a shared union": withGraphs,
  })) {
    const texts = versionsOf(make, 300);
    const timed = (compare) => () => microsecondsEach([texts], compare) / 1e6;
    const { own, peer } = await interleaved(3, {
      own: timed(([old, next]) => diff({ old, new: next })),
      peer: timed((both) => apiCompare(...both.map((text) => JSON.parse(text)))),
    });
    line(
      `${mebibytes(texts[1])}, ${name}`,
      `Portgauge ${median(own).toFixed(2)} s, api-smart-diff ${median(peer).toFixed(2)} s`,
    );
    line(
      "api-smart-diff ÷ Portgauge",
      (median(peer) / median(own)).toFixed(1),
      make === withGraphs && "20 or more",
      median(peer) / median(own) >= 20,
    );
  }

  spawnSync(join(ROOT, "node_modules/.bin/tsc"), ["-p", "cli/tsconfig.package.json"], { cwd: ROOT });
  const folder = mkdtempSync(join(tmpdir(), "portgauge-bench-"));
  const measured = (size) => {
    const texts = versionsOf(generatedApi, size);
    const paths = texts.map((_, at) => join(folder, `${size}.${at}.json`));
    for (const [at, path] of paths.entries()) writeFileSync(path, texts[at]);
    return { size: mebibytes(texts[1]), run: () => command(paths) };
  };
  try {
    const sizes = { small: measured(350), large: measured(3500) };
    const rounds = await interleaved(3, { small: sizes.small.run, large: sizes.large.run });
    const [time, memory] = ["seconds", "megabytes"].map((key) =>
      [rounds.small, rounds.large].map((all) => median(all.map((round) => round[key]))),
    );
    line(
      `portgauge diff, ${sizes.small.size}`,
      `${time[0].toFixed(2)} s, ${memory[0].toFixed(0)} MB`,
      "under 2 s",
      time[0] < 2,
    );
    line(`portgauge diff, ${sizes.large.size}`, `${time[1].toFixed(2)} s, ${memory[1].toFixed(0)} MB`);
    const [slower, larger] = [time, memory].map(([small, large]) => large / small);
    line(
      "Ten times the document",
      `time × ${slower.toFixed(1)}, memory × ${larger.toFixed(1)}`,
      "12 at most",
      slower <= 12 && larger <= 12,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
