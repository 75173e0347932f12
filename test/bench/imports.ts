// What one import adds to an editor's bundle.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../../cli/tasks/tools.ts";
import { browserBundle } from "../support/browser-bundle.ts";
import { line } from "./measure.ts";

const ENTRIES = [
  ["portgauge/mecapy", "entries/mecapy.ts", 32],
  ["portgauge/json-schema", "entries/json-schema.ts"],
  ["portgauge/facet", "entries/facet.ts"],
  ["portgauge/xelf", "entries/xelf.ts"],
  ["portgauge", "index.ts"],
  ["portgauge/adapters, suggestAdapters", "entries/adapters.ts", undefined, "suggestAdapters"],
];

export async function imports() {
  console.log("checkConnection, bundled, minified and gzipped");
  for (const [name, file, most, exported = "checkConnection"] of ENTRIES) {
    const size = gzipSync((await browserBundle(exported, join(ROOT, "shared", file))).code).length / 1000;
    line(name, `${size.toFixed(1)} KB`, most && `${most} at most`, size <= most);
  }
}
