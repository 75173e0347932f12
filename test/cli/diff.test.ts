// `diff` as a release gate, and the files that a document refers to.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import * as fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { asText } from "../../cli/markdown.ts";
import { ProgressLine } from "../../cli/progress.ts";
import { hasRisen } from "../../cli/semver.ts";
import { ROOT } from "../../cli/tasks/tools.ts";
import { api, generatedApi } from "../support/apis.ts";
import { call, objectOf } from "../support/graphs.ts";
import { example } from "../support/helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "portgauge-"));
afterAll(() => rmSync(folder, { recursive: true }));
const referring = ($ref) => stringify(api({ gives: { $ref } }, { Id: { type: "integer" } }));
const versioned = (version, type) => `version: ${version}\ntype: ${type}\n`;
const split = (side, type) => ({
  [`${side}/api.yaml`]: referring("./schemas/pet.yaml"),
  [`${side}/schemas/pet.yaml`]: `properties:\n  id: {$ref: "../api.yaml#/components/schemas/Id"}\n  tag: {$ref: "t%C3%A4g.json"}\n  young: {$ref: pet.yaml}\n`,
  [`${side}/schemas/täg.json`]: `{\n"type": "${type}"}`,
  [`${side}/bare.json`]: '{"$ref": "schemas/täg.json"}',
  [`${side}/tools.json`]: JSON.stringify([{ name: "t", inputSchema: objectOf({ a: { $ref: "schemas/täg.json" } }) }]),
});
const FILES = {
  "v1.yaml": example("depot.v1.openapi.yaml"),
  "v2.yaml": example("depot.v2.openapi.yaml"),
  "v3.yaml": example("depot.v2.openapi.yaml").replace("1.5.0", "2.0.0"),
  "all.yml": "accept:\n  - code: value_added\n  - {function: POST /parcels, path: note}\n  - {schema: Gone}\n",
  "typo.yml": "- code: value_added\n  prot: body\n",
  "none.yml": "# Nothing is accepted in this release.\n",
  "1.9.yml": versioned("1.9", "integer"),
  "1.10.yml": versioned("1.10", "number"),
  "item.json": '{"$defs": {"Item": {"required": ["id", "name"]}}}',
  "secret.yaml": "type: string",
  "graph.json": JSON.stringify({ nodes: [call("n", "POST /f")] }),
  "large.json": JSON.stringify(generatedApi(700), null, 1),
  ...split("old", "string"),
  ...split("new", "integer"),
  ...Object.fromEntries(
    [
      "gone.yaml",
      "../secret.yaml",
      "/etc/hostname",
      "link.yaml",
      "https://example.com/a.json",
      "huge.yaml",
      "a.yaml",
      "broken.yaml",
      "faulty.yaml",
    ].map(($ref, at) => [`bad/${at}.yaml`, referring($ref)]),
  ),
  "bad/secret.yaml": "type: string",
  "bad/huge.yaml": "",
  "bad/a.yaml": "$ref: b.yaml",
  "bad/b.yaml": "$ref: a.yaml",
  "bad/broken.yaml": "a: [",
  "bad/faulty.yaml": "\ntype: strng",
};
for (const [name, content] of Object.entries(FILES)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
}
symlinkSync(join(folder, "secret.yaml"), join(folder, "bad/link.yaml"));
truncateSync(join(folder, "bad/huge.yaml"), 33 * 2 ** 20);

function run(line, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(ROOT, "cli/main.ts"), ...line.split(" ")], {
    cwd: folder,
    input,
    encoding: "utf8",
  });
  return [status, stdout + stderr];
}

test.each([
  [
    "diff v1.yaml v2.yaml --accept all.yml",
    0,
    /all.yml:4:5: warning\[unused_rule\].*nothing unaccepted, 2 accepted changes/s,
  ],
  ["diff v1.yaml v2.yaml --accept typo.yml", 2, /typo.yml:2:9: error.*"prot".*Did you mean port/s],
  ["diff v1.yaml v2.yaml --accept none.yml", 1, /2 breaking changes/],
  ["diff v1.yaml v2.yaml --semver", 1, /failed by --semver: the version went from 1.4.0 to 1.5.0/],
  ["diff v1.yaml v3.yaml --semver", 0, /breaking.*passed by --semver/],
  ["diff v1.yaml v3.yaml --semver --json", 0, /"semver":\{"old":"1.4.0","new":"2.0.0","passes":true\}/],
  ["diff 1.9.yml 1.10.yml --semver", 0, /from 1.9 to 1.10/],
  ["diff secret.yaml 1.9.yml --semver", 2, /secret.yaml has none/],
  ["diff v1.yaml v2.yaml --format markdown", 1, /^## Changes to `v2.yaml`.*### Breaking \(2\).*`addPart`, `getPart`/s],
  ["diff v1.yaml v2.yaml --format github", 1, /^::error file=v2.yaml,line=44/],
  ["validate v1.yaml --semver", 2, /go with diff/],
  ["diff large.json large.json", 0, /no change/],
  [
    "diff old/api.yaml new/api.yaml",
    1,
    /^new.schemas.täg.json:2:9: breaking\[type_changed\].*\n 2 \| "type": "integer"/,
  ],
  ["diff old/bare.json new/bare.json", 1, /^new.schemas.täg.json:2:9: breaking/],
  ["diff old/tools.json new/tools.json", 1, /breaking\[type_changed\]: The type went .*täg.json:2/],
  ["validate graph.json --tools new/api.yaml", 0, /graph.json: valid/],
  ["validate graph.json new/api.yaml", 0, /graph.json: valid/],
  ["validate graph.json --tools bad/0.yaml", 1, /cannot be read: Cannot read the file "gone.yaml"/],
  ["check --files v1.yaml#/components/schemas/Part item.json#/$defs/Item", 0, /^ALLOWED \(safe\)/],
  ["check --files old/schemas/täg.json new/bare.json", 1, /^REFUSED/],
  ["check --files v1.yaml#/components/schemas/Prt item.json", 2, /there is no "Prt".*Did you mean Part/s],
  ["check --files v1.yaml#/components/schemas v1.yaml#/components/schemas/Part", 2, /is no schema/],
  ["schema --files new/api.yaml#/paths/~1f/post/responses/200/content/application~1json/schema", 0, /"young"/],
])("%s", (line, status, output) => expect(run(line)).toEqual([status, expect.stringMatching(output)]));

test.each([
  [0, /0.yaml:\d+:\d+: .*"gone.yaml": there is no such file/],
  [1, /1.yaml:\d+:\d+: .*outside the folder/],
  [2, /2.yaml:\d+:\d+: .*outside the folder/],
  [3, /3.yaml:\d+:\d+: .*a link out of the document's folder/],
  [4, /4.yaml:\d+:\d+: .*is a URL, and nothing is fetched/],
  [5, /5.yaml:\d+:\d+: .*larger than the limit of 32 MiB/],
  [6, /bad.[ab].yaml:1:7: .*leads back to itself/],
  [7, /7.yaml:\d+:\d+: .*"broken.yaml": Line 1/],
  [8, /bad.faulty.yaml:2:7: .*\n 2 \| type: strng/],
])("a reference that cannot be followed is told at its place: %i", (index, output) => {
  expect(run(`validate bad/${index}.yaml`)).toEqual([1, expect.stringMatching(output)]);
});

test("a version on standard input has no neighbours, and does not borrow the other's", () => {
  expect(run("diff - new/api.yaml --strict", FILES["old/api.yaml"])).toEqual([
    1,
    expect.stringMatching(/not_compared.*standard input has no folder/),
  ]);
});

test.each([
  ["1.2.3", "2.0.0", "major", true],
  ["1.2.3", "1.3.0", "major", false],
  ["1.2.3", "1.2.4", "minor", false],
  ["1.2.3", "1.2.3", "none", true],
  ["1.2.3", "1.2.2", "none", false],
  ["0.2.3", "0.3.0", "major", true],
  ["0.2.3", "0.2.4", "major", false],
  ["0.2.3", "0.2.4", "minor", true],
])("from %s to %s, for the bump %s: %s", (old, next, bump, passes) => {
  expect(hasRisen(...[old, next].map((text) => text.split(".").map(Number)), bump)).toBe(passes);
});

test("in Markdown, no mark of a user's stands outside a code span", async () => {
  const text = fc
    .array(fc.constantFrom(...'`*_<>[]()!#@|\\"~&:/.-\n a1', "www.", "<!--"), { maxLength: 16 })
    .map((parts) => parts.join(""));
  const property = fc.property(text, (own) => {
    const outside = asText(`The field ${own} is gone`).replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/gs, "");
    expect(outside).toMatch(/^[\p{L}\d .,:;()'-]*$/u);
    expect(outside).not.toMatch(/www\.\S*\w/);
  });
  await fc.assert(property, { seed: 28, numRuns: 2000 });
});

describe("progress", () => {
  const shown = (isTTY, times) => {
    let text = "";
    const clock = [0, ...times.flatMap((time) => [time, time])];
    const line = new ProgressLine({ isTTY, write: (part) => (text += part) }, () => clock.shift() ?? 0);
    for (const done of times.keys()) line.comparing(done, 9);
    line.clear();
    return text;
  };

  test("shows on a terminal after a second, and is wiped", () =>
    expect(shown(true, [2000])).toBe(`\rComparing 1 of 9…\r${" ".repeat(17)}\r`));
  test("never shows for a short run, or in a pipe", () =>
    expect([shown(true, [10]), shown(false, [2000])]).toEqual(["", ""]));
});

test("the manual's job fails a pull request that breaks a neighbouring file, and passes once that is accepted", () => {
  const [, job] = /```yaml\n(name: API.*?)```/s.exec(readFileSync(join(ROOT, "docs/changes.md"), "utf8"));
  const script = `
    npx() { shift; "$NODE" "$MAIN" "$@"; }
    git() { command git -c user.name=a -c user.email=a@example.com "$@"; }
    export RUNNER_TEMP=$(mktemp -d -p "$PWD") GITHUB_BASE_REF=main
    export GITHUB_STEP_SUMMARY=$RUNNER_TEMP/summary
    git init -qb main "$RUNNER_TEMP/origin" && cp -r old "$RUNNER_TEMP/origin/api" && cp -r new "$RUNNER_TEMP/next" && cd "$RUNNER_TEMP/origin"
    mv api/api.yaml api/openapi.yaml && sed -i.old s/api.yaml/openapi.yaml/ api/schemas/pet.yaml
    git add . && git commit -qm Base && git clone -q . ../clone && cd ../clone
    cp ../next/schemas/t*.json api/schemas/ && echo "$RULES" > api/accepted.yml
    mkdir workflows && echo '{"nodes": []}' > workflows/shipping.json
    trap 'cat "$GITHUB_STEP_SUMMARY"' EXIT
    ${parse(job).jobs.diff.steps.at(-1).run}`;
  const runWith = (RULES) => {
    const env = { ...process.env, RULES, NODE: process.execPath, MAIN: join(ROOT, "cli/main.ts") };
    const { status, stdout } = spawnSync("bash", ["-eo", "pipefail", "-c", script], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
    return [status, stdout];
  };
  expect(runWith("")).toEqual([1, expect.stringMatching(/::error file=api.schemas.täg.json,line=2.*### Breaking/s)]);
  expect(runWith("- path: tag")).toEqual([0, expect.stringContaining("Accepted (1)")]);
});
