// One five-field pair, beside TypeBox and ArkType.
import { type } from "arktype";
import Type from "typebox";
import { checkConnection } from "../../shared/index.ts";
import { times } from "../support/graphs.ts";
import { interleaved, line, median, microsecondsEach } from "./measure.ts";

let serial = 0;
const freshNames = () => [..."abcde"].map((letter) => `${letter}${serial++}`);
const struct = (names, types) => Object.fromEntries(names.map((name, index) => [name, types[index]]));
/** Through JSON, so that the text is flat, as it is when it comes off the wire. */
const text = (names, types) =>
  JSON.parse(JSON.stringify(`{${names.map((name, index) => `${name}: ${types[index]}`).join(", ")}}`));

function assertFits(fits, expected) {
  if (fits !== expected) throw new Error("A contestant gave the wrong answer");
}

/** The last field of a refused pair is text where a number is wanted. */
function contestants(namesFor, fits) {
  const last = (number, string) => (fits ? number : string);
  return {
    Portgauge: () =>
      microsecondsEach(
        times(20_000, namesFor).map((names) => ({
          source: text(names, ["Length", "Integer", "String", "list[Force]", last("Stress", "String")]),
          target: text(names, ["Float", "Numeric", "String", "list[Float]", "Stress"]),
        })),
        (pair) => assertFits(checkConnection(pair).compatibility === "ALLOWED", fits),
      ),
    TypeBox: () =>
      microsecondsEach(times(2000, namesFor), (names) => {
        const source = Type.Object(
          struct(names, [
            Type.Number(),
            Type.Integer(),
            Type.String(),
            Type.Array(Type.Number()),
            last(Type.Number, Type.String)(),
          ]),
        );
        const target = Type.Object(
          struct(names, [Type.Number(), Type.Number(), Type.String(), Type.Array(Type.Number()), Type.Number()]),
        );
        assertFits(Type.ExtendsResult.IsExtendsTrueLike(Type.Extends({}, source, target)), fits);
      }),
    ArkType: () =>
      microsecondsEach(times(200, namesFor), (names) => {
        const source = type(
          struct(names, ["number", "number.integer", "string", "number[]", last("number", "string")]),
        );
        assertFits(source.extends(type(struct(names, ["number", "number", "string", "number[]", "number"]))), fits);
      }),
  };
}

async function race(title, entries, target) {
  const { Portgauge, ...peers } = await interleaved(11, entries);
  console.log(title);
  for (const [name, results] of Object.entries({ Portgauge, ...peers })) line(name, `${median(results).toFixed(1)} µs`);
  const ratio = median(
    Portgauge.map((own, round) => Math.min(...Object.values(peers).map((results) => results[round])) / own),
  );
  line("The faster peer ÷ Portgauge", ratio.toFixed(1), target && `${target} or more`, ratio >= target);
}

export async function peers() {
  await race("A pair never seen before, allowed", contestants(freshNames, true), 10);
  await race("A pair never seen before, refused with a counterexample", contestants(freshNames, false), 10);
  const names = freshNames();
  const { Portgauge, ArkType } = contestants(() => names, true);
  await race("The same pair again", { Portgauge, ArkType });
  const [source, target] = ["number.integer", "number"].map((second) =>
    type(struct(names, ["number", second, "string", "number[]", "number"])),
  );
  line(
    "ArkType, with both types built beforehand",
    `${microsecondsEach(times(1e5, Number), () => assertFits(source.extends(target), true)).toFixed(2)} µs`,
  );
}
