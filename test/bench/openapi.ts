// `diff` on generated OpenAPI documents: beside api-smart-diff, and at ten times the size.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { apiCompare } from "api-smart-diff";
import { ROOT } from "../../cli/tasks/tools.ts";
import { diff } from "../../shared/index.ts";
import { generatedApi, graphApi } from "../support/apis.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";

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
  for (const [name, make, size] of [
    ["shaped like InvokeAI's", graphApi, 307],
    ["900 operations that all change", generatedApi, 300],
  ]) {
    const texts = versionsOf(make, size);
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
      make === graphApi && "20 or more",
      median(peer) / median(own) >= 20,
    );
  }

  spawnSync(join(ROOT, "node_modules/.bin/tsc"), ["-p", "cli/tsconfig.package.json"], { cwd: ROOT });
  const folder = mkdtempSync(join(tmpdir(), "portgauge-bench-"));
  const measured = (make, size) => {
    const texts = versionsOf(make, size);
    const paths = texts.map((_, at) => join(folder, `${size}.${at}.json`));
    for (const [at, path] of paths.entries()) writeFileSync(path, texts[at]);
    return { size: mebibytes(texts[1]), run: () => command(paths) };
  };
  try {
    const sizes = {
      graphs: measured(graphApi, 307),
      small: measured(generatedApi, 350),
      large: measured(generatedApi, 3500),
    };
    const rounds = await interleaved(3, { graphs: sizes.graphs.run, small: sizes.small.run, large: sizes.large.run });
    const seconds = median(rounds.graphs.map((round) => round.seconds));
    line("portgauge diff, shaped like InvokeAI's", `${seconds.toFixed(2)} s`, "under 2 s", seconds < 2);
    const [time, memory] = ["seconds", "megabytes"].map((key) =>
      [rounds.small, rounds.large].map((all) => median(all.map((round) => round[key]))),
    );
    line(`portgauge diff, ${sizes.small.size}`, `${time[0].toFixed(2)} s, ${memory[0].toFixed(0)} MB`);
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
