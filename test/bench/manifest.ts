// Checking a whole manifest, beside a YAML library that only parses it.
import { parse } from "yaml";
import { validateManifest } from "../../shared/index.ts";
import { times } from "../support/graphs.ts";
import { example } from "../support/helpers.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";

/** The example, with its functions repeated under new names. */
function manifestOfBytes(bytes) {
  const [head, functions] = example("bracket.mecapy.yml").split(/(?<=^functions:\n)/m);
  const copies = times(Math.ceil(bytes / functions.length), (i) => functions.replace(/^ {2}\w+/gm, `$&_${i}`));
  return JSON.parse(JSON.stringify(head + copies.join("\n")));
}

export async function manifest() {
  const texts = new Array(100).fill(manifestOfBytes(10_000));
  const validate = (text) => {
    if (!validateManifest({ text }).valid) throw new Error("The benchmark's manifest is not valid");
  };
  const { own, peer } = await interleaved(21, {
    own: () => microsecondsEach(texts, validate),
    peer: () => microsecondsEach(texts, parse),
  });
  const ratio = median(own.map((time, round) => time / peer[round]));
  console.log(`A manifest of ${(texts[0].length / 1000).toFixed(1)} KB`);
  line("Portgauge validating, yaml parsing", `${median(own).toFixed(0)} µs, ${median(peer).toFixed(0)} µs`);
  line("Portgauge ÷ yaml", ratio.toFixed(2), "0.3 at most", ratio <= 0.3);
}
