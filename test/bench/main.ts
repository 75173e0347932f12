// `npm run bench`, or `npm run bench -- peers startup` for some parts. A missed target is reported, and fails nothing.
import { cpus } from "node:os";
import { bundleWorker } from "../../cli/tasks/bundle.ts";
import { adapters } from "./adapters.ts";
import { canvas } from "./canvas.ts";
import { checker } from "./checker.ts";
import { usualCost, worstCost } from "./cost.ts";
import { growth } from "./growth.ts";
import { imports } from "./imports.ts";
import { manifest } from "./manifest.ts";
import { openapi } from "./openapi.ts";
import { peers } from "./peers.ts";
import { schemas } from "./schemas.ts";
import { startup, throughput } from "./server.ts";

const PARTS = {
  peers,
  schemas,
  manifest,
  adapters,
  checker,
  openapi,
  imports,
  growth,
  throughput,
  startup,
  usual: usualCost,
  worst: worstCost,
  canvas,
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}"; choose from ${Object.keys(PARTS).join(", ")}`);

await bundleWorker();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const [name, run] of Object.entries(PARTS)) if (asked.length === 0 || asked.includes(name)) await run();
