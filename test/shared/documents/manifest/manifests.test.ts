import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { validateManifest } from "../../../../shared/index.ts";
import { example } from "../../../support/helpers.ts";

const text = example("bracket.mecapy.yml");
const withPorts = (side, ...lines) =>
  `name: demo\nfunctions:\n  f:\n    ${side}:\n${lines.map((line) => `      ${line}\n`).join("")}`;
const problemsOf = (source) => validateManifest({ text: source }).problems;

describe("the example, saved again", () => {
  const clean = validateManifest({ text });
  const utf16 = () => Buffer.from(`\ufeff${text}`, "utf16le");

  test("is valid as it is", () => {
    expect(clean).toMatchObject({
      valid: true,
      name: "bracket",
      problems: [],
      types: { Tension: { parent: "Force" } },
    });
    expect(clean.functions.wall_moment.outputs.moment).toEqual({
      type: "Moment[N·mm]",
      description: null,
      required: true,
    });
  });

  test.each(
    Object.entries({
      "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
      "UTF-16 LE": utf16(),
      "UTF-16 BE": utf16().swap16(),
      "UTF-16 without a mark": utf16().subarray(2),
      "Windows-1252": Buffer.from(text, "latin1"),
      "UTF-8 with a stray byte": Buffer.concat([Buffer.from("# caf\xe9\n", "latin1"), Buffer.from(text)]),
      CRLF: text.replaceAll("\n", "\r\n"),
      CR: text.replaceAll("\n", "\r"),
      "four-space indents": text.replace(/^ +/gm, "$&$&"),
      "trailing spaces": text.replaceAll("\n", "  \n"),
      "document markers": `---\n${text}---\n`,
      "tabs after colons": text.replaceAll("type: ", "type:\t"),
      "JSON, indented with tabs": JSON.stringify(parse(text, { schema: "failsafe" }), null, "\t"),
      "a joined file's second mark": text.replace("\nname:", "\n\ufeffname:"),
    }),
  )("%s gives the same result", (_, saved) => expect(validateManifest({ text: saved })).toEqual(clean));

  test.each([
    ["tabs", text.replace(/^ {2}/gm, "\t"), /tab/],
    ["no-break spaces", text.replace(/^ +/gm, (indent) => "\u00a0".repeat(indent.length)), /no-break/],
    ["a no-break space after a key", text.replace("handler: ", "handler:\u00a0"), /no-break/],
    ["a Markdown fence", `\`\`\`yaml\n${text}\`\`\`\n`, /fence/],
    ["another code page", Buffer.from(text.replaceAll("·", "\xa1\xa4"), "latin1"), /Windows-1252/],
  ])("%s gives a message that names the cause", (_, saved, cause) => {
    expect(problemsOf(saved).map(({ message, hint }) => `${message} ${hint}`)).toContainEqual(
      expect.stringMatching(cause),
    );
  });
});

test("Windows-1252 is not read as Latin-1", () => {
  const { functions } = validateManifest({
    text: Buffer.from(withPorts("inputs", "a: {type: Float, description: 5 \x80}"), "latin1"),
  });
  expect(functions.f.inputs.a.description).toBe("5 €");
});

test("keys are text, and anchors and merges work", () => {
  const source = withPorts(
    "inputs",
    "on: &port {type: {y: Length, 1: Mass}, required: no}",
    "__proto__: {required: yes, <<: *port}",
  );
  expect(Object.entries(validateManifest({ text: source }).functions.f.inputs)).toEqual([
    ["on", { type: '{y: Length, "1": Mass}', description: null, required: false }],
    ["__proto__", { type: '{y: Length, "1": Mass}', description: null, required: true }],
  ]);
});

test("every fault is reported at its own word", () => {
  const source = withPorts(
    "inputs",
    "a:",
    "  type: list[Lenght]",
    "b:",
    '  type: "{\\"é\\": force, c: Tme}"',
    "c:",
    "  type: >",
    "    dict[str,",
    "    Mas]",
  );
  expect(problemsOf(source)).toMatchObject([
    { code: "unknown_type", line: 6, column: 20, hint: "Did you mean Length?" },
    { line: 8, column: 24 },
    { line: 8, column: 34 },
    { line: 12, column: 11 },
  ]);
});

test.each([
  [
    withPorts("inputs", "a: { type: list[Torsor] }"),
    { code: "yaml_syntax", line: 5, hint: expect.stringContaining('"list[Torsor]"') },
  ],
  [withPorts("inputs", "a: *nowhere"), { code: "yaml_syntax", line: 5 }],
  [withPorts("inputs", "a: &a {type: *a}"), { code: "yaml_syntax", line: 5 }],
  [withPorts("inputs", "a: {type: Force}", "a: {type: Mass}"), { code: "duplicate_key", line: 6 }],
  [withPorts("inputs", "a: Force"), { code: "invalid_manifest", hint: expect.stringContaining("type: Force") }],
  [withPorts("inputs", "a: {type: Force, required: maybe}"), { code: "invalid_manifest", column: 34 }],
  [withPorts("outputs", "a:", "  type:", "    b: list[Object]"), { code: "object_output", line: 7, column: 19 }],
  [withPorts("outputs", "a: {type: Force, required: false}"), { code: "optional_output" }],
  [
    `types:\n  A: {parent: Nope}\n${withPorts("inputs", "a: {type: A}")}`,
    { code: "invalid_declaration", line: 2, column: 15 },
  ],
  ["", { code: "invalid_manifest", line: 1 }],
  ["name: x\nfunctions: {}\n", { code: "invalid_manifest", line: 2 }],
])("one fault in %j", (source, problem) => expect(problemsOf(source)).toMatchObject([problem]));
