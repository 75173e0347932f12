// Runs the generated Python in a real interpreter.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { pythonPath } from "../../../cli/tasks/python.ts";
import { applyAdapter, toAdapterCode } from "../../../shared/index.ts";
import { sampleAdapters } from "../../support/adapters.ts";
import { times } from "../../support/graphs.ts";

const RUNNER = `
import json, sys

def outcome(adapt, value):
    try:
        return {"value": adapt(value)}
    except LookupError as error:
        return {"error": str(error).split(":")[0]}

def run(code, values):
    module = {}
    exec(code.encode("utf-8"), module)
    return [outcome(module["adapt"], value) for value in values]

print(json.dumps([run(*case) for case in json.loads(sys.stdin.buffer.read())]))
`;

async function inPython(cases) {
  const input = JSON.stringify(
    cases.map(({ request, values }) => [toAdapterCode({ ...request, language: "python" }).code, values]),
  );
  // A warning, such as one for a bad escape in a string, fails the run.
  const output = execFileSync(await pythonPath(), ["-I", "-W", "error", "-c", RUNNER], { input, maxBuffer: 2 ** 28 });
  return JSON.parse(output.toString());
}

test("the Python gives what apply gives", async () => {
  const cases = await sampleAdapters(Number(process.env.FUZZ_RUNS ?? 150));
  const results = await inPython(cases);
  for (const [at, { request, expected }] of cases.entries())
    expect(JSON.stringify(results[at]), JSON.stringify(request)).toBe(JSON.stringify(expected));
  const written = JSON.stringify(cases);
  for (const part of [
    '"pick":"__proto__"',
    '"pick":"\\n"',
    '"pick":"\\""',
    '"convert"',
    '"each"',
    '"default"',
    '"absent"',
  ])
    expect(written).toContain(part);
});

test("the deepest and the longest adapters still compile", async () => {
  const nest = (depth, core, around) => times(depth, () => 0).reduce(around, core);
  const cases = [
    {
      source: nest(32, "Length[mm]", (type) => `list[${type}]`),
      steps: nest(32, [{ convert: "m" }], (each) => [{ each }]),
      value: nest(32, 8, (value) => [value]),
    },
    { source: "Length", steps: times(64, (at) => ({ convert: at % 2 ? "in" : "ft" })), value: 1 },
    { source: "Length", steps: times(64, () => ({ wrap: "list" })), value: 1 },
    { source: "Object", steps: [{ pick: "a" }, { default: nest(120, 1, (value) => [value]) }], value: {} },
  ];
  const results = await inPython(cases.map(({ value, ...request }) => ({ request, values: [value] })));
  expect(results).toEqual(cases.map((request) => [applyAdapter(request)]));
});
