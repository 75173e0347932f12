// One contestant of the race in peers.ts, on a thread of its own. Each message asks for a round.
import { parentPort, workerData } from "node:worker_threads";
import { type } from "arktype";
import Type from "typebox";
import { checkConnection } from "../../shared/index.ts";
import { times } from "../support/graphs.ts";
import { microsecondsEach } from "./measure.ts";

const { name, fresh, fits } = workerData;

let serial = 0;
const freshNames = () => [..."abcde"].map((letter) => `${letter}${serial++}`);
const struct = (names, types) => Object.fromEntries(names.map((name, index) => [name, types[index]]));
/** Through JSON, so that the text is flat, as it is when it comes off the wire. */
const text = (names, types) =>
  JSON.parse(JSON.stringify(`{${names.map((name, index) => `${name}: ${types[index]}`).join(", ")}}`));

function expectAnswer(answer) {
  if (answer !== fits) throw new Error(`${name} gave the wrong answer`);
}

const sameNames = freshNames();
const namesFor = fresh ? freshNames : () => sameNames;
/** The last field of a refused pair is text where a number is wanted. */
const last = (number, string) => (fits ? number : string);
const arkTypes = (names) => [
  type(struct(names, ["number", "number.integer", "string", "number[]", last("number", "string")])),
  type(struct(names, ["number", "number", "string", "number[]", "number"])),
];
const arkExtends = ([source, target]) => expectAnswer(source.extends(target));

const ROUNDS = {
  Portgauge: () =>
    microsecondsEach(
      times(20_000, namesFor).map((names) => ({
        source: text(names, ["Length", "Integer", "String", "list[Force]", last("Stress", "String")]),
        target: text(names, ["Float", "Numeric", "String", "list[Float]", "Stress"]),
      })),
      (pair) => expectAnswer(checkConnection(pair).compatibility === "ALLOWED"),
    ),
  TypeBox: () =>
    microsecondsEach(times(4000, namesFor), (names) => {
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
      expectAnswer(Type.ExtendsResult.IsExtendsTrueLike(Type.Extends({}, source, target)));
    }),
  ArkType: () => microsecondsEach(times(300, namesFor), (names) => arkExtends(arkTypes(names))),
  "ArkType, types built beforehand": () => microsecondsEach(new Array(100_000).fill(arkTypes(sameNames)), arkExtends),
};

parentPort.on("message", () => parentPort.postMessage(ROUNDS[name]()));
