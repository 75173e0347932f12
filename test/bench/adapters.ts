// What a suggestion costs, counted in refused checks of the same pair.
import { checkConnection, suggestAdapters } from "../../shared/index.ts";
import { inUnit, objectOf, times } from "../support/graphs.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";

const bolt = (length, stress) =>
  objectOf({
    d: inUnit(length),
    p: inUnit(length),
    Re: inUnit(stress),
    n: { type: "integer" },
    grade: { type: "string" },
  });
const BOLT = "{d: Length, p: Length, As: Area, Re: Stress, grade: String}";

const PAIRS = [
  ["one field in another unit", { source: BOLT.replace("Length", "Length[mm]"), target: BOLT }],
  [
    "four fields in other units",
    { source: "{d: Length[mm], p: Length[mm], As: Area[mm²], Re: Stress[MPa], grade: String}", target: BOLT },
  ],
  ["one field dropped and one renamed", { source: BOLT, target: "{d: Length, pitch: Length, As: Area, Re: Stress}" }],
  ["no adapter", { source: BOLT, target: BOLT.replace("Area", "Mass") }],
  [
    "JSON Schema, three fields in other units",
    { dialect: "json-schema", source: bolt("mm", "MPa"), target: bolt("m", "Pa") },
  ],
];

export async function adapters() {
  console.log("Suggesting for five fields ÷ the refused check");
  for (const [name, pair] of PAIRS) {
    const inputs = times(300, () => JSON.parse(JSON.stringify(pair)));
    const { suggesting, checking } = await interleaved(21, {
      suggesting: () => microsecondsEach(inputs, suggestAdapters),
      checking: () => microsecondsEach(inputs, checkConnection),
    });
    const ratio = median(suggesting.map((time, round) => time / checking[round]));
    line(name, `${ratio.toFixed(1)} (${median(suggesting).toFixed(0)} µs)`, "20 at most", ratio <= 20);
  }
}
